package term

import (
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// Planner is what package rewrite may ask of package algebra, which documents each
// method. It is declared here so that it can change with every new rule.
type Planner interface {
	// What a name matches.
	Spellings(kind profile.Kind, asked ...string) []string
	Reached(spellings, askedTypes []string, directed, outgoing bool) []string
	Variants(asked []string, ends Ends) []Variant
	MayTurn(relType string, ends Ends) bool
	Key(owner Owner, key string) []Fallback
	Multivalued(owner Owner, key string) bool
	FurtherValues(owner Owner, key string) []Fallback

	// What an element may hold.
	Names(owner Owner) []string
	Keys(owner Owner) []string
	MayDouble(owner Owner, keys bool) bool

	// What axioms imply.
	Members(label string) *Members
	Cover(kind profile.Kind, asked ...string) []string
	IsChained(relType string) bool
	Routes(step dictionary.Step) ([]Route, error)

	// The form of a query.
	Plan(q *Query) Plan
	Starts(q *Query) []int
	Read(q *Query, u *Union, b *Branch, key string) ([]Spelling, bool)
	Product(q *Query, spelt Elements) ([]*Union, [][]*Branch, error)

	// Explanations.
	Explain(q *Query) Plan
	Asked(q *Query) string
	Describe(q *Query, plan Plan) string
}

// Plan says in which form to ask a query. What it does not mention keeps the
// plain form.
type Plan struct {
	// Unions are in the order in which they run.
	Unions []*Union
	// Steps and Advice are only filled by Explain.
	Steps  []Step
	Advice []Advice
}

// Step is public as algebra.Step.
type Step struct {
	Rule   string `json:"rule"`
	Reason string `json:"reason"`
}

// Advice is public as algebra.Advice.
type Advice struct {
	Statement string `json:"statement"`
	Reason    string `json:"reason"`
	Saves     int64  `json:"saves"`
}
