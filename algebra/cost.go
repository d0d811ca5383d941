package algebra

import (
	"cmp"
	"math"
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// start is the cheapest way into one connected part of a pattern. Costs are estimated
// database hits for one input row.
type start struct {
	access
	element int
	part    term.Elements
	// clause is the first that has an element of the part.
	clause int
	// total is the cost of matching the part from here, plain that of its best start
	// in the plain form, and out the number of matches.
	total, plain, out float64
	// needed is set if a later start reads the element, which must then come first.
	needed bool
	union  *term.Union
}

// Starts returns the positions of a pattern's nodes, the cheapest to find first.
func (p *planner) Starts(q *term.Query) (nodes []int) {
	work, costs := &planning{planner: p, Query: q}, make([]float64, len(q.Pattern))
	for e, element := range q.Pattern {
		if element.Kind != profile.Node {
			continue
		}
		if nodes = append(nodes, e); !element.Bound {
			// What follows is paid for each row, and costs more than finding it.
			const perRow = 20
			a := work.accessTo(e, 0, "")
			costs[e] = 1 + a.plainCost + perRow*a.rows
		}
	}
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(costs[a], costs[b]) })
	return nodes
}

// chooseStarts orders the parts of the pattern and finds the start of each.
func (p *planning) chooseStarts() {
	parts := p.parts()
	p.splits = len(parts) > 1
	var done, anchors term.Elements
	for len(parts) > 0 {
		at, best := 0, start{}
		for i, part := range parts {
			if p.firstClause(part) != p.firstClause(parts[0]) {
				break
			}
			if s := p.startOf(part, p.available(part, done, anchors)); i == 0 || s.total < best.total {
				at, best = i, s
			}
		}
		if best.indexed > 0 {
			anchors = anchors.With(best.element)
		}
		if best.indexed > 0 && !best.native {
			p.needs(&best)
		}
		p.starts, done = append(p.starts, best), done|parts[at]
		parts = slices.Delete(parts, at, at+1)
	}
}

// needs marks the earlier starts whose element a start reads before its clause runs.
func (p *planning) needs(s *start) {
	for _, c := range s.conditions {
		for i := range p.starts {
			earlier := &p.starts[i]
			if p.Selection[c].Needs.Has(earlier.element) && p.Pattern[earlier.element].Clause >= s.clause && !earlier.needed {
				earlier.needed = true
				p.needs(earlier)
			}
		}
	}
}

// available returns the elements that each row holds before a part's first clause.
func (p *planning) available(part, done, anchors term.Elements) (available term.Elements) {
	clause := p.firstClause(part)
	for e, element := range p.Pattern {
		if element.Clause < clause && (done.Has(e) || element.Bound) || anchors.Has(e) {
			available = available.With(e)
		}
	}
	return available
}

// parts splits the pattern into connected parts, in the order of their first clauses.
func (p *planning) parts() (parts []term.Elements) {
	for e, element := range p.Pattern {
		part := term.Elements(0).With(e)
		if element.Kind == profile.Relationship {
			part = part.With(element.From).With(element.To)
		}
		parts = slices.DeleteFunc(parts, func(other term.Elements) bool {
			if other&part == 0 {
				return false
			}
			part |= other
			return true
		})
		parts = append(parts, part)
	}
	slices.SortStableFunc(parts, func(a, b term.Elements) int { return p.firstClause(a) - p.firstClause(b) })
	return parts
}

func (p *planning) firstClause(part term.Elements) int {
	first := math.MaxInt
	for e, element := range p.Pattern {
		if part.Has(e) && element.Clause >= 0 {
			first = min(first, element.Clause)
		}
	}
	return first
}

func (p *planning) startOf(part, available term.Elements) start {
	accesses := make([]access, len(p.Pattern))
	for e := range p.Pattern {
		if part.Has(e) {
			accesses[e] = p.accessTo(e, available, "")
		}
	}
	best, plain, least := start{}, math.Inf(1), math.Inf(1)
	consider := func(e int, a access) {
		cost, out := p.walk(e, a.rows, accesses)
		s := start{access: a, element: e, total: a.cost + cost, out: out}
		if a.ordered {
			s.total *= min(1, p.Projection.Top.Rows/max(1, out))
		} else {
			plain = min(plain, a.plainCost+cost)
		}
		if rank := p.rank(&s); rank < least {
			best, least = s, rank
		}
	}
	for e, element := range p.Pattern {
		switch top := p.Projection.Top; {
		case !part.Has(e) || element.Repeats:
		case element.Kind == profile.Relationship && element.From == element.To && !element.Bound:
			// Given r, Neo4j does not check that (a)-[r]->(a) is a loop.
		case element.Bound:
			consider(e, access{rows: 1, native: true})
		default:
			consider(e, accesses[e])
			if top != nil && top.First.Element == e && !p.splits {
				if a := p.accessTo(e, available, top.First.Key); a.ordered && len(a.branches) <= fewBranches {
					consider(e, a)
				}
			}
		}
	}
	best.part, best.clause, best.plain = part, p.firstClause(part), plain
	return best
}

// rank orders starts. Estimates are rough, so one that the rows already hold is
// only given up for a clear gain.
func (p *planning) rank(s *start) float64 {
	const benefitOfDoubt = 4
	switch element := p.Pattern[s.element]; {
	case element.Hinted && !element.Bound:
		return -1
	case element.Bound:
		return s.total / benefitOfDoubt
	}
	return min(s.total, math.MaxFloat64)
}

// walk estimates the cost of matching a part from one element, taking the
// relationship that leaves the fewest rows first.
func (p *planning) walk(from int, rows float64, accesses []access) (cost, out float64) {
	seen := term.Elements(0).With(from)
	keep := func(e int) float64 {
		if p.Pattern[e].Bound || seen.Has(e) {
			return 1 / max(1, accesses[e].all)
		}
		return accesses[e].rows / max(1, accesses[e].all)
	}
	if r := p.Pattern[from]; r.Kind == profile.Relationship {
		cost = 2 * rows
		rows *= p.linksOf(from).both / max(1, accesses[from].all) * keep(r.From) * keep(r.To)
		seen = seen.With(r.From).With(r.To)
	}
	for {
		next, far, fan, yield := -1, 0, 0.0, math.Inf(1)
		for e, r := range p.Pattern {
			if r.Kind != profile.Relationship || seen.Has(e) || !seen.Has(r.From) && !seen.Has(r.To) {
				continue
			}
			near, other, links := r.From, r.To, p.linksOf(e)
			leaving := links.from
			if !seen.Has(near) {
				near, other, leaving = other, near, links.to
			}
			degree := leaving / max(1, accesses[near].all)
			if r.Repeats {
				degree *= 1 + degree + degree*degree
			}
			if y := degree * links.both / max(1, leaving) * keep(e) * keep(other); y < yield {
				next, far, fan, yield = e, other, degree, y
			}
		}
		if next < 0 {
			return cost, rows
		}
		// One hit to expand, and one or two for each relationship and the node behind it.
		const most = 1e30
		cost += rows * (1 + 2*fan)
		rows, seen = min(most, rows*yield), seen.With(next).With(far)
	}
}

// linkCounts counts the relationships of an element's types that fit its first node,
// its second, and both.
type linkCounts struct {
	from, to, both float64
	known          bool
}

func (p *planning) linksOf(e int) *linkCounts {
	if p.links == nil {
		p.links = make([]linkCounts, len(p.Pattern))
	}
	counts, r := &p.links[e], &p.Pattern[e]
	if counts.known {
		return counts
	}
	counts.known = true
	from, to := p.labelsOf(r.From), p.labelsOf(r.To)
	add := func(links []profile.Link, flipped bool) {
		for _, link := range links {
			if !flipped || !r.Directed {
				counts.add(link.Count, from == nil || intersect(link.From, from), to == nil || intersect(link.To, to))
			}
			if flipped || !r.Directed {
				counts.add(link.Count, from == nil || intersect(link.To, from), to == nil || intersect(link.From, to))
			}
		}
	}
	if len(r.Names) == 0 {
		add(p.graph.Links, false)
	} else {
		for _, v := range p.Variants(r.Names[0], term.Ends{}) {
			add(p.graph.LinksOf(v.Type), v.Flipped)
		}
	}
	if r.Repeats {
		counts.both = min(counts.from, counts.to)
	}
	return counts
}

func (c *linkCounts) add(count int64, from, to bool) {
	if from {
		c.from += float64(count)
	}
	if to {
		c.to += float64(count)
	}
	if from && to {
		c.both += float64(count)
	}
}

func (p *planning) labelsOf(e int) []string {
	if names := p.Pattern[e].Names; len(names) > 0 {
		return p.Cover(profile.Node, names[0]...)
	}
	return nil
}

func (p *planner) count(kind profile.Kind, names []string) (total float64) {
	for _, name := range names {
		total += float64(p.graph.Count(kind, name))
	}
	return total
}
