package algebra

import (
	"errors"
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// mostCombinations bounds the paper's union, whose size is a product.
const mostCombinations = 4096

// Product returns the rewriting of El Malki et al.: one combination for each way to
// spell the pattern's names and the keys that it tests, less those that the graph
// lacks. A combination holds a branch of each union; no two share a match.
//
// Only the elements in spelt are spelt out. They must have one list of names.
func (p *planner) Product(q *term.Query, spelt term.Elements) (unions []*term.Union, combinations [][]*term.Branch, err error) {
	work := &planning{planner: p, Query: q}
	combinations = [][]*term.Branch{nil}
	for e := range q.Pattern {
		if !spelt.Has(e) {
			continue
		}
		u := work.everySpelling(e)
		unions = append(unions, u)
		var longer [][]*term.Branch
		for _, start := range combinations {
			for i := range u.Branches {
				if next := append(slices.Clip(start), &u.Branches[i]); work.exists(unions, next) {
					longer = append(longer, next)
				}
			}
			if len(longer) > mostCombinations {
				return nil, nil, errors.New("the paper's union would have more than 4096 branches")
			}
		}
		combinations = longer
	}
	return unions, combinations, nil
}

func (p *planning) everySpelling(e int) *term.Union {
	element := &p.Pattern[e]
	u := &term.Union{Element: e, Asked: element.Names[0]}
	for i, c := range p.Selection {
		if c.Element == e && c.Needs == 0 && !c.Implied {
			u.Decided = append(u.Decided, i)
		}
	}
	s := source{planning: p, kind: element.Kind, conditions: u.Decided}
	s.findKeys(element.Owner)
	names := p.Spellings(element.Kind, u.Asked...)
	for i := range names {
		if s.moveTo(names[i:i+1], u.Asked); s.lacksNeededKey() {
			continue
		}
		var keys []*testedKey
		for _, c := range u.Decided {
			if k := s.tested(soleKey(&p.Selection[c])); k != nil && !k.hops && !slices.Contains(keys, k) {
				keys = append(keys, k)
			}
		}
		branches := s.split(keys)
		if branches == nil {
			branches = s.split(nil)
		}
		u.Branches = append(u.Branches, branches...)
	}
	p.separate(u)
	return u
}

// exists reports whether the graph may link the names chosen so far. What the caller
// wrote is always kept.
func (p *planning) exists(unions []*term.Union, chosen []*term.Branch) bool {
	literal := true
	namesOf := func(e int) []string {
		at := slices.IndexFunc(unions, func(u *term.Union) bool { return u.Element == e })
		if at < 0 {
			return nil
		}
		literal = literal && intersect(unions[at].Asked, chosen[at].Names)
		return chosen[at].Names
	}
	for e, r := range p.Pattern {
		if r.Kind != profile.Relationship || r.Repeats {
			continue
		}
		literal = true
		types, from, to := namesOf(e), namesOf(r.From), namesOf(r.To)
		if types == nil || literal {
			continue
		}
		if !slices.ContainsFunc(p.Variants(r.Names[0], term.Ends{}), func(v term.Variant) bool {
			return v.Type == types[0] && p.mayMatch(v, from, to, r.Directed)
		}) {
			return false
		}
	}
	return true
}
