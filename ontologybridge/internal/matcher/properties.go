package matcher

import (
	"slices"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/ontology"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/similarity"
)

// fit says how the domains, or the ranges, of two properties agree.
type fit uint8

const (
	apart fit = iota
	unknown
	nested
	equal
)

// A property means little without its ends: "name" on people is not "name" on
// ships. So ends that are apart outweigh even equal names.
var fits = [...]struct {
	points float64
	words  string
}{
	apart:   {contradiction, "the %ss differ"},
	unknown: {},
	nested:  {0, "one %s includes the other"},
	equal:   {support / 2, "the %ss match"},
}

func (partners mapping) judgeProperties(c *candidate) Match {
	var m Match
	switch {
	case c.whole.Relation > similarity.Synonym:
		m = c.start(c.whole.Score, c.whole)
	case c.whole.Relation == similarity.Inverse:
		return c.start(0, c.whole)
	case alike(c.whole):
		m = c.start(c.whole.Score+doubt, c.whole)
	case alike(c.short):
		m = c.start(c.short.Score-0.15, c.short)
		m.add(0, "a name repeats that of its domain or range")
	case c.whole.Relation == similarity.Partial:
		m = c.start(shortened, c.whole)
	default:
		m = c.start(near, c.whole)
	}
	weigh := func(f fit, end string) {
		if f != unknown {
			m.add(fits[f].points, fits[f].words, end)
		}
	}
	domains, ranges := partners.fitEnds(m.Left.Domain, m.Right.Domain), partners.fitEnds(m.Left.Range, m.Right.Range)
	weigh(domains, "domain")
	weigh(ranges, "range")
	if max(domains, ranges) == nested {
		m.add(objection, "no end matches, so one may be only a subproperty")
	}
	if a, b := valueFamily(m.Left.Datatype), valueFamily(m.Right.Datatype); a != b && a != "" && b != "" {
		m.add(fits[apart].points, "one holds a %s and the other a %s", a, b)
	}
	return m
}

// fitEnds gives the best fit between two unions of classes.
func (partners mapping) fitEnds(left, right []*ontology.Entity) fit {
	if len(left) == 0 || len(right) == 0 {
		return unknown
	}
	best := apart
	for _, a := range left {
		for _, b := range right {
			best = max(best, partners.fitClasses(a, b))
		}
	}
	if best == equal && len(left) != len(right) {
		return nested
	}
	return best
}

func (partners mapping) fitClasses(a, b *ontology.Entity) fit {
	// below reports whether low lies under high, as seen through any matched pair.
	below := func(low, high *ontology.Entity) bool {
		return slices.ContainsFunc(low.Lineage(), func(e *ontology.Entity) bool { return partners[e] != nil && partners[e].Within(high) })
	}
	switch placeA, placeB := partners.place(a), partners.place(b); {
	case partners[a] == b:
		return equal
	case below(a, b) || below(b, a):
		return nested
	case partners[placeA] == placeB:
		return unknown // Unmatched classes in one place may be one class under two names.
	}
	return apart
}

// place returns the nearest matched class at or above e, or nil.
func (partners mapping) place(e *ontology.Entity) *ontology.Entity {
	for _, above := range e.Lineage() {
		if partners[above] != nil {
			return above
		}
	}
	return nil
}

// valueFamily is "" for a datatype, such as a string, that may hold anything.
func valueFamily(datatype string) string {
	name, ok := strings.CutPrefix(datatype, rdf.XSD)
	name = strings.ToLower(name)
	holds := func(parts ...string) bool {
		return ok && slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(name, part) })
	}
	switch {
	case holds("boolean"):
		return "truth value"
	case holds("date", "time"):
		return "date"
	case holds("int", "long", "short", "byte", "decimal", "float", "double"):
		return "number"
	}
	return ""
}

// inverses matches the declared inverses of matched properties, where both are still free.
func inverses(matches []Match, threshold float64) []Match {
	taken := mappingOf(matches)
	var implied []Match
	for _, m := range matches {
		left, right := m.Left.Inverse, m.Right.Inverse
		if left == nil || right == nil || taken[left] != nil || taken[right] != nil {
			continue
		}
		inverse := Match{Left: left, Right: right, Score: round(min(m.Score, 1) + doubt)}
		if inverse.Score < threshold {
			continue
		}
		taken[left], taken[right] = right, left
		inverse.add(0, "their inverses %q and %q match", title(m.Left), title(m.Right))
		implied = append(implied, inverse)
	}
	return implied
}
