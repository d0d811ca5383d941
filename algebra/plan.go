package algebra

// Step is one rule that fired, and why.
type Step struct {
	Rule   string `json:"rule"`
	Reason string `json:"reason"`
}
