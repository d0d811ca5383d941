// Package algebra decides what a query means over a dictionary, and in what
// form to ask it.
//
// A Planner expands each name into the spellings that it matches. That alone
// gives the plain form, label disjunctions and coalesce, which is always correct
// and hides indexes from Neo4j. Planner.Plan then takes a Query (a projection of
// a selection of a pattern) and applies named rules that replace parts of it by
// unions of index seeks, where the graph's statistics say that it pays.
//
// The package knows no Cypher syntax. It is pure: the same dictionary and query
// give the same plan.
package algebra

import (
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// Planner answers for one dictionary. It is cheap to make.
type Planner struct {
	dict  *dictionary.Snapshot
	graph *profile.Graph
	facts
}

// NewPlanner returns a planner that prunes by what the dictionary's scan found
// absent, except where the pending writes may have changed that.
func NewPlanner(dict *dictionary.Snapshot, pending *profile.Changes) *Planner {
	p := &Planner{dict: dict, graph: dict.Profile()}
	if !pending.All() {
		p.facts = facts{scanned: p.graph, pending: pending.List()}
	}
	return p
}
