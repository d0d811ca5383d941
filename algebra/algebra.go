// Package algebra decides what a query means over a dictionary, and in what
// form to ask it.
//
// A planner expands each name into the spellings that it matches. That alone
// gives the plain form, label disjunctions and coalesce, which is always correct
// and hides indexes from Neo4j. It then takes a query (a projection of a selection
// of a pattern) and applies named rules that replace parts of it by
// unions of index seeks, where the graph's statistics say that it pays.
//
// The package knows no Cypher syntax. It is pure: the same dictionary and query
// give the same plan. Its terms are in an internal package, since they change
// with every new rule. Other programs see its work through rewrite.Explain.
package algebra

import (
	"cmp"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// planner answers for one dictionary. It is cheap to make, remembers its last answers,
// and is not safe for concurrent use. What it returns must not be modified.
type planner struct {
	dict  *dictionary.Snapshot
	graph *profile.Graph
	facts
	keys     recent[keyQuestion, []term.Fallback]
	variants recent[string, []term.Variant]
	reached  recent[reachQuestion, []string]
	members  map[string]*term.Members
	// ranks orders the repeated types. It is fixed when a statement first asks for one,
	// so that all its patterns take the same relationship for a fact.
	ranks map[string]int
}

// recent remembers a few answers: a statement asks about the same names again and again.
type recent[Q comparable, A any] struct {
	questions [6]Q
	answers   [6]A
	count     int
}

func (r *recent[Q, A]) get(question Q, compute func() A) A {
	for i := range min(r.count, len(r.questions)) {
		if r.questions[i] == question {
			return r.answers[i]
		}
	}
	answer, at := compute(), r.count%len(r.questions)
	r.questions[at], r.answers[at] = question, answer
	r.count++
	return answer
}

// NewPlanner returns a planner that prunes by what a scan found absent, except where
// the pending writes may have changed that. With no graph it takes the dictionary's.
func NewPlanner(dict *dictionary.Snapshot, graph *profile.Graph, pending *profile.Changes) term.Planner {
	return newPlanner(dict, graph, pending)
}

func newPlanner(dict *dictionary.Snapshot, graph *profile.Graph, pending *profile.Changes) *planner {
	p := &planner{dict: dict, graph: cmp.Or(graph, dict.Profile())}
	if !pending.All() {
		p.facts = facts{scanned: p.graph, pending: pending.List()}
	}
	return p
}
