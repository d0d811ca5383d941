package algebra

import (
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
)

// Variant is one way for a stored relationship to match a pattern.
type Variant struct {
	Type string
	// Flipped is set if the relationship matches against its stored direction.
	Flipped bool
	// Along and Against hold the types that store the same fact and take
	// precedence: this variant does not match where one of them links the same
	// two nodes, in the same or the opposite stored direction.
	Along, Against []string
}

// Ends is what a pattern says about the nodes of one relationship.
type Ends struct {
	// From and To hold labels as the query spells them, of which each node has at
	// least one; nil for any node.
	From, To []string
	Directed bool
}

// Variants returns how the asked types match, in order of precedence. Spellings
// that never link such ends are pruned, unless they were asked for.
func (p *Planner) Variants(asked []string, ends Ends) []Variant {
	from, to := p.Spellings(profile.Node, ends.From...), p.Spellings(profile.Node, ends.To...)
	variants := make([]Variant, 0, 4)
	place := func(relType string, flipped bool) int {
		return slices.IndexFunc(variants, func(v Variant) bool { return v.Type == relType && v.Flipped == flipped })
	}
	for _, name := range asked {
		if place(name, false) < 0 {
			variants = append(variants, Variant{Type: name})
		}
	}
	for _, name := range asked {
		entry := p.dict.Name(profile.Relationship, name)
		if entry == nil {
			continue
		}
		var own []int
		for i, types := range [...][]string{entry.Same, entry.Narrower, entry.Inverse} {
			for _, relType := range types {
				v := Variant{Type: relType, Flipped: i == 2}
				if place(v.Type, v.Flipped) < 0 && p.mayMatch(v, from, to, ends.Directed) {
					variants = append(variants, v)
				}
				if at := place(v.Type, v.Flipped); at >= 0 {
					own = append(own, at)
				}
			}
		}
		for _, set := range entry.Repeated {
			yield(variants, own, set)
		}
	}
	return variants
}

func (p *Planner) mayMatch(v Variant, from, to []string, directed bool) bool {
	if v.Flipped {
		from, to = to, from
	}
	return p.mayLink(v.Type, from, to) || !directed && p.mayLink(v.Type, to, from)
}

// yield makes each variant of a repeated set give way to those before it.
func yield(variants []Variant, own []int, set []string) {
	for _, i := range own {
		for _, j := range own {
			later, earlier := &variants[i], variants[j]
			switch {
			case j >= i || !slices.Contains(set, later.Type) || !slices.Contains(set, earlier.Type):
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
func (p *Planner) Reached(spellings, askedTypes []string, directed, outgoing bool) []string {
	if p.scanned == nil {
		return spellings
	}
	variants := p.Variants(askedTypes, Ends{})
	unreached := func(label string) bool {
		from, to := []string{label}, []string(nil)
		if !outgoing {
			from, to = to, from
		}
		return label != spellings[0] && !slices.ContainsFunc(variants, func(v Variant) bool { return p.mayMatch(v, from, to, directed) })
	}
	if !slices.ContainsFunc(spellings, unreached) {
		return spellings
	}
	return slices.DeleteFunc(slices.Clone(spellings), unreached)
}
