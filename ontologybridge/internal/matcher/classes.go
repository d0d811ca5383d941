package matcher

import (
	"slices"

	"github.com/easygraph/easygraph/ontologybridge/internal/ontology"
	"github.com/easygraph/easygraph/similarity"
)

// What names are worth when they are not alike as written. Under the default
// threshold of 0.8 a sole variety stands unless the structure objects, a
// shortened name needs one kind of support, and a mere nearness needs two.
const (
	soleVariety = 0.8
	shortened   = 0.72
	near        = 0.62

	support   = 0.1
	doubt     = -0.05
	objection = -0.2
	// contradiction outweighs even equal names.
	contradiction = -0.35
)

type pair struct{ left, right *ontology.Entity }

// classJudge scores a pair of classes, given the pairs of the round before.
type classJudge struct {
	mapping mapping
	// varieties maps a class to those of the other ontology whose names only add
	// a modifier to its own.
	varieties map[*ontology.Entity][]*ontology.Entity
	// sharedProperty and sharedChild give a name that supports a pair.
	sharedProperty, sharedChild map[pair]string
}

func newClassJudge(classPairs, propertyPairs []candidate) *classJudge {
	j := &classJudge{varieties: map[*ontology.Entity][]*ontology.Entity{}, sharedProperty: map[pair]string{}}
	for i := range classPairs {
		if bare, modified := classPairs[i].variety(); bare != nil {
			j.varieties[bare] = append(j.varieties[bare], modified)
		}
	}
	for _, c := range propertyPairs {
		if !alike(c.whole) {
			continue
		}
		for _, ends := range [][2][]*ontology.Entity{{c.left.Domain, c.right.Domain}, {c.left.Range, c.right.Range}} {
			if len(ends[0]) == 1 && len(ends[1]) == 1 {
				j.sharedProperty[pair{ends[0][0], ends[1][0]}] = title(c.left.Entity)
			}
		}
	}
	return j
}

// variety returns the two classes if one's name is the other's with a modifier.
func (c *candidate) variety() (bare, modified *ontology.Entity) {
	switch {
	case c.whole.Relation != similarity.Partial || c.whole.Narrower == nil:
		return nil, nil
	case slices.Contains(c.left.names, c.whole.Narrower):
		return c.right.Entity, c.left.Entity
	}
	return c.left.Entity, c.right.Entity
}

func (j *classJudge) learn(matches []Match) {
	j.mapping, j.sharedChild = mappingOf(matches), map[pair]string{}
	for _, m := range matches {
		for _, left := range m.Left.Parents {
			for _, right := range m.Right.Parents {
				j.sharedChild[pair{left, right}] = title(m.Left)
			}
		}
	}
}

func (j *classJudge) judge(c *candidate) Match {
	m := j.byNames(c)
	if name, ok := j.sharedProperty[pair{m.Left, m.Right}]; ok {
		m.add(support, "both take part in %q", name)
	}
	if name, ok := j.sharedChild[pair{m.Left, m.Right}]; ok {
		m.add(support, "both have the subclass %q", name)
	}
	j.mapping.compareAncestors(&m)
	return m
}

func (j *classJudge) byNames(c *candidate) Match {
	switch bare, modified := c.variety(); {
	case c.whole.Relation > similarity.Partial:
		return c.start(c.whole.Score, c.whole)
	case bare != nil && j.coversVarieties(bare, modified):
		m := c.start(soleVariety, c.whole)
		m.add(0, "its ontology has no other sort of %q", title(bare))
		return m
	case c.short.Relation > similarity.Partial:
		m := c.start(shortened*c.short.Score+0.02, c.short)
		m.add(0, "a name repeats that of a superclass")
		return m
	case alike(c.whole):
		return c.start(shortened, c.whole)
	case c.whole.Relation >= similarity.Related:
		return c.start(min(near, c.whole.Score+support), c.whole)
	}
	return c.start(0, c.whole)
}

// coversVarieties reports whether modified stands for all that its ontology
// calls by bare's name. Its modifier then tells nothing apart.
func (j *classJudge) coversVarieties(bare, modified *ontology.Entity) bool {
	return !slices.ContainsFunc(j.varieties[bare], func(other *ontology.Entity) bool { return !other.Within(modified) })
}

// compareAncestors asks whether the matched ancestors of each class are
// ancestors of the other too.
func (partners mapping) compareAncestors(m *Match) {
	var shared, stray *ontology.Entity
	straySides := 0
	for _, p := range []pair{{m.Left, m.Right}, {m.Right, m.Left}} {
		strayed := false
		for _, above := range p.left.Ancestors {
			switch partner := partners[above]; {
			case partner == nil || partner == p.right:
			case p.right.Within(partner):
				if shared == nil {
					shared = above
				}
			case partner.Within(p.right) || partner.Excludes(p.right):
				m.add(contradiction, "%q lies under %q, which %q cannot", title(p.left), title(above), title(p.right))
				return
			default:
				stray, strayed = above, true
			}
		}
		if strayed {
			straySides++
		}
	}
	switch {
	case shared != nil:
		m.add(support, "both lie under %q", title(shared))
	case straySides == 2:
		m.add(objection, "they lie in different branches, one under %q", title(stray))
	case straySides == 1 && len(m.Left.Parents) > 0 && len(m.Right.Parents) > 0:
		m.add(doubt, "only one lies under %q", title(stray))
	}
}
