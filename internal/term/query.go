// Package term holds the terms of the algebra: the queries that package rewrite
// asks about, and the expanded names, unions and routes that package algebra
// answers with.
package term

// Query is a projection of a selection of a pattern: what a run of MATCH clauses
// and the WITH or RETURN after them ask for, in the caller's spellings.
type Query struct {
	// Pattern holds at most MostElements.
	Pattern []Element
	// Selection is a conjunction.
	Selection  []Condition
	Projection Projection
}

// MostElements is the size of the largest pattern that is planned.
const MostElements = 64

// Elements is a set of positions in a pattern.
type Elements uint64

// With returns the set with one more position.
func (s Elements) With(e int) Elements { return s | 1<<e }

// Has reports whether the set holds a position.
func (s Elements) Has(e int) bool { return s&(1<<e) != 0 }

// Element is a node or a relationship of a pattern.
type Element struct {
	Owner
	// Variable is empty for an anonymous element.
	Variable string
	// Clause is the position of the first clause that has the element.
	Clause int
	// Bound is set if each row already holds the element.
	Bound bool
	// Hinted is set if the caller asked Neo4j to start here.
	Hinted bool

	// From and To are the nodes of a relationship.
	From, To int
	Directed bool
	// Repeats is set if the element stands for a path of relationships.
	Repeats bool
}

// Condition is one conjunct of a selection.
type Condition struct {
	// Element is the one that it selects, and Needs holds the others that it reads.
	Element int
	Needs   Elements
	// Keys holds the keys of Element that it reads.
	Keys []string
	// Tests, if there are any, is a disjunction that the condition implies.
	Tests []Test
	// Implied marks a condition that nobody wrote: the projection ignores the rows
	// that fail it.
	Implied bool
	Text    string
}

// Test is a comparison that fails where the key is absent.
type Test struct {
	// Key is empty for a test of the element's id.
	Key      string
	Operator Operator
	// Values is the number of values that Equal accepts.
	Values int
}

// Operator classifies a test by the indexes that serve it.
type Operator uint8

// The operators.
const (
	Present   Operator = iota // any other test that needs the key to be there
	Equal                     // = and IN
	Range                     // <, <=, > and >=
	Prefix                    // STARTS WITH
	Substring                 // CONTAINS and ENDS WITH
	Within                    // a distance or a bounding box
)

// Projection is what the next clause does with the rows.
type Projection struct {
	// Reads holds the keys that a union could return in place of the clause.
	Reads []Read
	// Counts is set if the clause only counts the rows, and the query is all that
	// the pattern asks for.
	Counts bool
	// Limited is set if the clause keeps only some rows.
	Limited bool
	// Top is set if those are the first in an order that the pattern can apply.
	Top  *Top
	Text string
}

// Read is a key of an element.
type Read struct {
	Element int
	Key     string
}

// Top is ORDER BY with LIMIT, or min or max.
type Top struct {
	// First is the first sort key. Its Element is -1 if that is not a plain key.
	First Read
	// Rows estimates how many rows are skipped or kept.
	Rows float64
}
