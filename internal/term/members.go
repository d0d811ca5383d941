package term

// Membership is a test of a node: it has one of the labels, or meets one of the rules.
// A nil Membership holds for every node.
type Membership struct {
	Labels []string
	Rules  []Rule
}

// Rule is a conjunction of conditions on a node.
type Rule struct {
	Also   []*Membership
	Links  []Neighbour
	Values []Valued
}

// Neighbour is the condition that one of some routes leads to a node.
type Neighbour struct {
	Routes []Route
	To     *Membership
}

// Valued is the condition that a node has a key, with a given value unless that is nil.
type Valued struct {
	Key    string
	Equals any
}

// Members is what a label with definitions matches.
type Members struct {
	Membership
	// Cover holds labels of which every member has one, or is nil if there are none.
	Cover []string
	// Err says why the test cannot be written.
	Err error
}
