package dictionary

import (
	"fmt"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/internal/profile"
)

// Reason says why a query for one name matches another. It is zero if it does
// not. It never quotes stored values.
type Reason struct {
	// Source is that of the least authoritative entry involved.
	Source   string   `json:"source"`
	Evidence []string `json:"evidence"`
}

// Why explains how a query for label or type a comes to match b.
func (s *Snapshot) Why(kind profile.Kind, a, b string) Reason {
	side := &s.sides[kind]
	if side.names[a] == nil {
		if leader, ok := s.otherForm(kind, a); ok {
			return reasonOf(side.closure.whyForm(a, leader, b))
		}
	}
	return reasonOf(side.closure.why(a, b))
}

// WhyKey explains how a query for key a on a label or type comes to read b,
// there or one hop away.
func (s *Snapshot) WhyKey(kind profile.Kind, owner, a, b string) Reason {
	side := &s.sides[kind]
	scopes := []*scope{side.keysOf(owner)}
	for _, group := range s.Key(kind, a) {
		if slices.Contains(group.Owners, owner) {
			scopes = append(scopes, mapped(group.Owners, side.keysOf)...)
		}
	}
	for _, sc := range scopes {
		if sc == nil {
			continue
		}
		if chain := s.whyKey(sc, a, b); len(chain) > 0 {
			return reasonOf(chain)
		}
	}
	return Reason{}
}

func (s *Snapshot) whyKey(sc *scope, a, b string) []*Item {
	c := newClosure(sc)
	if chain := c.why(a, b); len(chain) > 0 {
		return chain
	}
	if !sc.knows(a) && s.matching != MatchNone && !s.graph.HasKey(a) {
		if leaders := sc.keys.forms()[fold(a)]; len(leaders) == 1 && sc.mayStandFor(a, leaders[0]) {
			if chain := c.whyForm(a, leaders[0], b); len(chain) > 0 {
				return chain
			}
			a = leaders[0]
		}
	}
	for _, item := range sc.relations {
		if item.Relation == OneHop && sc.groups.Same(a, item.Names[0]) && slices.Contains(s.hops(item.Entry)[0].Keys, b) {
			return append(sc.groups.Chain(a, item.Names[0]), item)
		}
	}
	return nil
}

// whyForm explains how a name that the graph lacks matches b, through its other
// form in the group of leader.
func (c *closure) whyForm(name, leader, b string) []*Item {
	group := c.scope.groups.Group(leader)
	stored := b
	if !slices.Contains(group, b) || fold(b) != fold(name) {
		stored = group[slices.IndexFunc(group, func(member string) bool { return fold(member) == fold(name) })]
	}
	rest := c.why(stored, b)
	if stored != b && len(rest) == 0 {
		return nil
	}
	e := c.scope.entry(Same, name, stored)
	e.Source, e.Evidence = FromNameForm, []string{fmt.Sprintf("the graph has no %s, and %s differs only in case or separators", name, stored)}
	return append([]*Item{{Entry: e}}, rest...)
}

// reasonOf sums up entries. Where there are several, each line says which it is about.
func reasonOf(items []*Item) Reason {
	if len(items) == 0 {
		return Reason{}
	}
	weakest := items[0].Source
	for _, item := range items {
		if item.Source.rank() > weakest.rank() || weakest == FromNameForm && item.Source.rank() == rankEvidence {
			weakest = item.Source
		}
	}
	return Reason{Source: string(weakest), Evidence: linesOf(items, func(item *Item) []string { return item.Evidence })}
}

func linesOf(items []*Item, lines func(*Item) []string) []string {
	if len(items) == 1 {
		return lines(items[0])
	}
	var all []string
	for _, item := range items {
		if len(lines(item)) == 0 {
			continue
		}
		subject := strings.Join(item.Names, " = ")
		if item.Relation != Same {
			subject = item.String()
		}
		all = append(all, subject+": "+strings.Join(lines(item), "; "))
	}
	return all
}
