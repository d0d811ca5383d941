package algebra

import (
	"slices"

	"github.com/easygraph/easygraph/internal/term"
)

// Step is one Rule that fired, and the Reason why.
type Step = term.Step

// planning is the work on one query.
type planning struct {
	*planner
	*term.Query
	term.Plan
	explaining bool
	// starts holds the cheapest way into each connected part of the pattern.
	starts []start
	// splits is set if there are several such parts.
	splits bool
	// links holds the statistics of each relationship, once they are needed.
	links []linkCounts
}

// Plan chooses the form of a query.
func (p *planner) Plan(q *term.Query) term.Plan { return p.plan(q, false) }

// Explain is Plan with the steps taken and the indexes that would help.
func (p *planner) Explain(q *term.Query) term.Plan { return p.plan(q, true) }

func (p *planner) plan(q *term.Query, explaining bool) term.Plan {
	// With nothing to select, a pattern of several elements can at most be counted.
	if p.graph == nil || len(q.Selection) == 0 && len(q.Pattern) > 1 && !q.Projection.Counts {
		return term.Plan{}
	}
	work := &planning{planner: p, Query: q, explaining: explaining}
	work.chooseStarts()
	fired := func(func() string) {}
	for _, r := range rules {
		if explaining {
			fired = func(reason func() string) { work.Steps = append(work.Steps, Step{Rule: r.name, Reason: reason()}) }
		}
		r.apply(work, fired)
	}
	if explaining {
		work.advise()
	}
	return work.Plan
}

// adopt makes a start the union that opens its part of the pattern.
func (p *planning) adopt(s *start) *term.Union {
	s.union = &term.Union{
		Element: s.element, Clause: s.clause, Asked: s.asked, Branches: s.branches, Decided: s.conditions,
		Disjoint: !s.overlaps() && p.disjoint(p.Pattern[s.element].Kind, s.names()),
	}
	p.Unions = p.Unions[:0]
	for i := range p.starts {
		if u := p.starts[i].union; u != nil {
			p.Unions = append(p.Unions, u)
		}
	}
	return s.union
}

// separate makes the branches of a union disjoint, by testing labels.
func (p *planning) separate(u *term.Union) {
	var earlier []string
	for i := range u.Branches {
		b := &u.Branches[i]
		at := slices.Index(earlier, b.Names[0])
		if at < 0 {
			at, earlier = len(earlier), append(earlier, b.Names[0])
		}
		b.Without = p.overlapping(p.Pattern[u.Element].Kind, b.Names[0], earlier[:at])
	}
	u.Disjoint = true
}
