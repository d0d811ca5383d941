package rewrite

import (
	"fmt"
	"slices"

	"github.com/easygraph/easygraph/algebra"
	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/ast"
)

// Explanation says what becomes of a statement, and why. Its lists are never nil.
type Explanation struct {
	// Statement is what Neo4j would get.
	Statement string   `json:"statement"`
	Status    Status   `json:"status"`
	Reasons   []Reason `json:"reasons"`
	// Write reports that the statement may change data, schema or server.
	Write bool `json:"write,omitempty"`
	// Names holds the spellings added, or for a write those that it will miss.
	Names []AddedName `json:"names"`
	// Plans holds the algebra of each run of MATCH clauses.
	Plans  []PlanExplanation `json:"plans"`
	Advice []algebra.Advice  `json:"advice"`
	// Paper is the union of one branch per combination of spellings, if it was asked
	// for. PaperError says why there is none.
	Paper      string `json:"paper,omitempty"`
	PaperError string `json:"paperError,omitempty"`
}

// Reason is a notice with its place in the caller's text.
type Reason struct {
	Code     Code            `json:"code"`
	Message  string          `json:"message"`
	Position cypher.Position `json:"position"`
}

// AddedName is one spelling that a name in the statement also matches.
type AddedName struct {
	// Kind is label, type or key.
	Kind  string `json:"kind"`
	Name  string `json:"name"`
	Added string `json:"added"`
	// Of is the label or type that owns a key.
	Of string `json:"of,omitempty"`
	dictionary.Reason
}

// PlanExplanation shows a part of the statement before and after the rules.
type PlanExplanation struct {
	Before string         `json:"before"`
	After  string         `json:"after"`
	Rules  []algebra.Step `json:"rules"`
	advice []algebra.Advice
}

// Explain rewrites a statement as Rewrite does and reports on it. With paper it
// adds the rewriting of El Malki et al., for comparison.
func Explain(statement string, dict *dictionary.Snapshot, o Options, paper bool) *Explanation {
	r, w := run(statement, dict, o, true)
	e := &Explanation{
		Statement: r.Statement, Status: r.Status, Write: r.Write,
		Reasons: []Reason{}, Names: []AddedName{}, Plans: []PlanExplanation{}, Advice: []algebra.Advice{},
	}
	for _, n := range r.Notices {
		e.Reasons = append(e.Reasons, Reason{n.Code, n.Message, cypher.Locate(statement, n.Offset)})
	}
	if w != nil {
		e.Names = append(e.Names, w.explainNames()...)
	}
	if w != nil && r.Status != Unsupported && !r.Write {
		e.addPlans(w)
	}
	if paper {
		var err error
		if e.Paper, err = paperUnion(statement, dict, o); err != nil {
			e.PaperError = err.Error()
		}
	}
	return e
}

func (e *Explanation) addPlans(w *widener) {
	e.Plans = append(e.Plans, w.plans...)
	for _, plan := range w.plans {
		for _, advice := range plan.advice {
			if !slices.ContainsFunc(e.Advice, func(a algebra.Advice) bool { return a.Statement == advice.Statement }) {
				e.Advice = append(e.Advice, advice)
			}
		}
	}
}

func (w *widener) explainNames() (names []AddedName) {
	seen := map[[4]string]bool{}
	for _, u := range w.uses {
		for _, other := range u.others {
			id := [4]string{u.noun(), u.name, other, u.owner}
			if seen[id] {
				continue
			}
			seen[id] = true
			added := AddedName{Kind: u.noun(), Name: u.name, Added: other, Of: u.owner}
			if u.isKey {
				added.Reason = w.dict.WhyKey(u.kind, u.owner, u.name, other)
			} else {
				added.Reason = w.dict.Why(u.kind, u.name, other)
			}
			names = append(names, added)
		}
	}
	return names
}

// pruned notes, when explaining, the spellings left out of a pattern element.
func (w *widener) pruned(element *ast.Node, all, kept []string) {
	if !w.explaining || len(kept) == len(all) {
		return
	}
	dropped := slices.DeleteFunc(slices.Clone(all), func(n string) bool { return slices.Contains(kept, n) })
	step := algebra.Step{Rule: "prune", Reason: fmt.Sprintf(
		"%s is left out of %s: the graph has no such link", listNames(dropped), w.source[element.Start:element.End])}
	if w.prunings == nil {
		w.prunings = map[*ast.Node][]algebra.Step{}
	}
	if holder := holderOf(element); !slices.Contains(w.prunings[holder], step) {
		w.prunings[holder] = append(w.prunings[holder], step)
	}
}
