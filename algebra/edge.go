package algebra

import (
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// Variants returns how the asked types match, those themselves first. Spellings
// that never link such ends are pruned, unless they were asked for.
func (p *planner) Variants(asked []string, ends term.Ends) []term.Variant {
	if len(asked) == 1 && ends.From == nil && ends.To == nil {
		return p.variants.get(asked[0], func() []term.Variant { return p.findVariants(asked, ends, true) })
	}
	return p.findVariants(asked, ends, true)
}

// MayTurn reports whether a type may match, between such ends, as the inverse of a stored one.
func (p *planner) MayTurn(relType string, ends term.Ends) bool {
	return slices.ContainsFunc(p.findVariants([]string{relType}, ends, false), func(v term.Variant) bool { return v.Flipped })
}

// findVariants leaves repeated types unranked unless the statement itself asks for these.
func (p *planner) findVariants(asked []string, ends term.Ends, ranking bool) []term.Variant {
	from, to := p.Cover(profile.Node, ends.From...), p.Cover(profile.Node, ends.To...)
	found := variantList{list: make([]term.Variant, 0, len(asked)+2)}
	for _, name := range asked {
		if v := (term.Variant{Type: name}); found.place(v) < 0 {
			found.add(v)
		}
	}
	for i := range len(found.list) {
		entry := p.dict.Name(profile.Relationship, found.list[i].Type)
		if entry == nil {
			continue
		}
		own := make([]int, 0, 8)
		for j, types := range [...][]string{entry.Same, entry.Narrower, entry.Inverse} {
			for _, relType := range types {
				v := term.Variant{Type: relType, Flipped: j == 2}
				if at := found.place(v); at >= 0 {
					own = append(own, at)
				} else if p.mayMatch(v, from, to, ends.Directed) {
					own = append(own, found.add(v))
				}
			}
		}
		if !ranking {
			continue
		}
		for _, set := range entry.Repeated {
			p.rankAmong(set, asked, entry.Same, entry.Narrower, entry.Inverse)
			p.yield(found.list, own, set)
		}
	}
	return found.list
}

// variantList finds a variant by its type and direction.
type variantList struct {
	list []term.Variant
	// places is built once a linear search would be slow.
	places map[variantID]int
}

type variantID struct {
	relType string
	flipped bool
}

func (l *variantList) place(v term.Variant) int {
	if l.places == nil {
		return slices.IndexFunc(l.list, func(other term.Variant) bool { return other.Type == v.Type && other.Flipped == v.Flipped })
	}
	if at, ok := l.places[variantID{v.Type, v.Flipped}]; ok {
		return at
	}
	return -1
}

func (l *variantList) add(v term.Variant) int {
	const largestUnindexed = 16
	if l.list = append(l.list, v); len(l.list) > largestUnindexed && l.places == nil {
		l.places = make(map[variantID]int, cap(l.list))
	}
	for at := len(l.places); l.places != nil && at < len(l.list); at++ {
		l.places[variantID{l.list[at].Type, l.list[at].Flipped}] = at
	}
	return len(l.list) - 1
}

func (p *planner) mayMatch(v term.Variant, from, to []string, directed bool) bool {
	if v.Flipped {
		// An inverse costs the pattern its direction, which is too much for a type that is not there.
		if from, to = to, from; !p.mayBeStored(v.Type) {
			return false
		}
	}
	return p.mayLink(v.Type, from, to) || !directed && p.mayLink(v.Type, to, from)
}

// rankAmong ranks those of a set's types that have no rank yet, as some lists order them.
func (p *planner) rankAmong(set []string, lists ...[]string) {
	if p.ranks == nil {
		p.ranks = map[string]int{}
	}
	for _, relType := range slices.Concat(lists...) {
		if _, ranked := p.ranks[relType]; !ranked && slices.Contains(set, relType) {
			p.ranks[relType] = len(p.ranks)
		}
	}
}

// precedes puts a symmetric type as stored before its mirror image.
func (p *planner) precedes(a, b term.Variant) bool {
	return p.ranks[a.Type] < p.ranks[b.Type] || a.Type == b.Type && !a.Flipped && b.Flipped
}

// yield makes each variant of a repeated set give way to those that precede it.
func (p *planner) yield(variants []term.Variant, own []int, set []string) {
	for _, i := range own {
		for _, j := range own {
			later, earlier := &variants[i], variants[j]
			switch {
			case !slices.Contains(set, later.Type) || !slices.Contains(set, earlier.Type) || !p.precedes(earlier, *later):
			case !p.mayParallel(later.Type, earlier.Type, later.Flipped != earlier.Flipped):
			case later.Flipped == earlier.Flipped:
				later.Along = union(later.Along, []string{earlier.Type})
			default:
				later.Against = union(later.Against, []string{earlier.Type})
			}
		}
	}
}

// Reached prunes the spellings of a label to those that a relationship of one of
// the asked types may lead to. The first spelling, the one asked for, stays.
func (p *planner) Reached(spellings, askedTypes []string, directed, outgoing bool) []string {
	if p.scanned == nil || slices.ContainsFunc(askedTypes, p.IsChained) {
		return spellings
	}
	if len(askedTypes) > 1 {
		return p.findReached(spellings, askedTypes, directed, outgoing)
	}
	return p.reached.get(reachQuestion{&spellings[0], len(spellings), askedTypes[0], directed, outgoing},
		func() []string { return p.findReached(spellings, askedTypes, directed, outgoing) })
}

// reachQuestion identifies a list of spellings by where it is, since lists are shared.
type reachQuestion struct {
	first              *string
	count              int
	relType            string
	directed, outgoing bool
}

func (p *planner) findReached(spellings, askedTypes []string, directed, outgoing bool) []string {
	variants := p.Variants(askedTypes, term.Ends{})
	unreached := func(label string) bool {
		from, to := []string{label}, []string(nil)
		if !outgoing {
			from, to = to, from
		}
		return label != spellings[0] && !slices.ContainsFunc(variants, func(v term.Variant) bool { return p.mayMatch(v, from, to, directed) })
	}
	if !slices.ContainsFunc(spellings, unreached) {
		return spellings
	}
	return slices.DeleteFunc(slices.Clone(spellings), unreached)
}
