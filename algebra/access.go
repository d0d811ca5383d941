package algebra

import (
	"slices"

	"github.com/easygraph/easygraph/internal/term"
)

const (
	// fewBranches is the most branches that may each repeat a pattern or stand for one
	// label. It keeps the text within a constant factor of the plain form.
	fewBranches = 9
	// mostBranches is the most labels, or spellings on one label, that a union has.
	mostBranches = 64
	// mostMentions bounds the labels and absent keys in all the branches of a union, which
	// could otherwise grow with the product of the spellings.
	mostMentions = 256
)

// access is the cheapest way to find one element by its own names and conditions.
type access struct {
	// conditions holds the positions of those that can be applied.
	conditions []int
	// all is how many elements have the names, rows how many pass the conditions, and
	// cost the database hits for finding those. plainCost is that of the plain form.
	all, rows, cost, plainCost float64

	asked    []string
	branches []term.Branch
	// pruned holds the names that have no branch.
	pruned []string
	// indexed counts the branches that an index serves.
	indexed int
	// native is set if Neo4j does as well with the plain form.
	native bool
	// ordered is set if indexes give the rows of each branch in the order asked for.
	ordered bool
}

func (a *access) overlaps() bool {
	return slices.ContainsFunc(a.branches, func(b term.Branch) bool { return b.Part != nil })
}

func (a *access) names() (names []string) {
	for _, b := range a.branches {
		names = union(names, b.Names)
	}
	return names
}

// accessTo plans an element, given the others that each row holds by then. With an
// order, it only uses the indexes that give rows sorted by that key.
func (p *planning) accessTo(e int, available term.Elements, order string) access {
	element := &p.Pattern[e]
	best := access{all: float64(p.graph.Total(element.Kind)), native: true}
	best.rows = best.all
	ids := 0
	for i := range p.Selection {
		if c := &p.Selection[i]; c.Element == e && c.Needs&^available == 0 {
			best.conditions = append(best.conditions, i)
			if len(c.Tests) == 1 && c.Tests[0].Key == "" {
				ids = c.Tests[0].Values
			}
			best.rows *= guess(c)
		}
	}
	best.cost = scanCost(best.all, len(best.conditions))
	best.plainCost = best.cost
	named := false
	for _, asked := range element.Names {
		if names := p.spellingsIn(e, asked); names != nil {
			if a := p.accessBy(e, asked, names, best.conditions, order); !named || a.cost < best.cost {
				best, named = a, true
			}
		}
	}
	if ids > 0 {
		n := float64(ids)
		return access{all: best.all, rows: n, cost: n, plainCost: n, native: true}
	}
	return best
}

func scanCost(elements float64, conditions int) float64 {
	return 1 + elements*float64(1+min(1, conditions))
}

func guess(c *term.Condition) float64 {
	switch {
	case c.Implied:
		return 1
	case len(c.Tests) > 0 && c.Tests[0].Operator != term.Present:
		return equalShare
	}
	return unknownShare
}

// accessBy plans an element from one list of its names.
func (p *planning) accessBy(e int, asked, names []string, conditions []int, order string) access {
	kind := p.Pattern[e].Kind
	a := access{conditions: conditions, asked: asked, ordered: order != ""}
	if len(conditions) == 0 && len(p.Pattern) > 1 {
		// No rule has a use for its branches.
		a.all, a.native, a.ordered = p.count(kind, names), true, false
		a.rows, a.cost, a.plainCost = a.all, scanCost(a.all, 0), scanCost(a.all, 0)
		return a
	}
	a.branches = make([]term.Branch, 0, min(len(names), fewBranches))
	s := source{planning: p, kind: kind, conditions: conditions}
	widened := s.findKeys(p.Pattern[e].Owner)
	simple, mentions := true, 0
	for i := range names {
		s.moveTo(names[i:i+1], asked)
		a.all += s.count
		if s.lacksNeededKey() {
			a.pruned = append(a.pruned, names[i])
			continue
		}
		if mentions > mostMentions {
			a.rows, simple = a.rows+s.rows(), false
			continue
		}
		branches, cost := s.cheapest(order)
		for _, b := range branches {
			mentions++
			for _, seek := range b.Seeks {
				mentions += len(seek.Absent)
			}
		}
		a.rows, a.cost, a.branches = a.rows+s.rows(), a.cost+cost, append(a.branches, branches...)
		if branches[0].Index != "" {
			a.indexed += len(branches)
		}
		a.ordered = a.ordered && branches[0].Index != ""
		simple = simple && s.isLookup(&branches[0], &a.branches[0])
	}
	a.native = !widened && (len(names) == 1 && len(asked) == 1 || len(names) == len(asked) && order == "" || simple && a.pruned == nil && order == "")
	a.plainCost = a.cost
	if !a.native {
		a.plainCost = max(a.cost, scanCost(a.all, len(conditions)))
	}
	if mentions > mostMentions || len(a.branches) > mostBranches && len(merged(a.branches)) > mostBranches {
		a.cost, a.branches, a.indexed, a.ordered = a.plainCost, nil, 0, false
	}
	return a
}
