package algebra

import (
	"errors"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// unfolding replaces labels by their definitions. If it is exact, it follows which classes
// of node can pass each test, and drops what decides nothing among them. Otherwise its
// lists of classes are empty and mean nothing.
type unfolding struct {
	*planner
	exact bool
	// byLabels finds a class by its joined labels.
	byLabels   map[string]*profile.Class
	hops, size int
	err        error
}

type classes = []*profile.Class

// verdict says which of some classes may pass a test, and whether all their nodes do.
type verdict struct {
	classes classes
	always  bool
}

const mostHops, mostConditions = 6, 2000

var (
	errTooLarge = errors.New("its definitions unfold into too many conditions")
	errTooDeep  = errors.New("its definitions lead on from node to node without a bound")
)

func (u *unfolding) allClasses() (all classes) {
	u.byLabels = map[string]*profile.Class{}
	for i := 0; u.exact && i < len(u.graph.Classes); i++ {
		if class := &u.graph.Classes[i]; class.Kind == profile.Node {
			all, u.byLabels[strings.Join(class.Names, "\x00")] = append(all, class), class
		}
	}
	return all
}

func (u *unfolding) none(among classes) bool { return u.exact && len(among) == 0 }

func keep(among classes, test func(*profile.Class) bool) (kept classes) {
	for _, class := range among {
		if test(class) {
			kept = append(kept, class)
		}
	}
	return kept
}

type classSet map[*profile.Class]bool

func (s classSet) has(class *profile.Class) bool { return s[class] }

func (s classSet) add(list classes) classSet {
	for _, class := range list {
		s[class] = true
	}
	return s
}

// label unfolds a label for nodes of some classes. assumed holds the labels being
// unfolded for the same node: a definition that needs one of those adds no member.
func (u *unfolding) label(label string, among classes, assumed []string) (*term.Membership, verdict) {
	m := &term.Membership{Labels: u.Spellings(profile.Node, label)}
	var definitions []*dictionary.Class
	if entry := u.dict.Name(profile.Node, label); entry != nil {
		definitions = entry.Classes
	}
	for _, c := range definitions {
		// A node with one label may appear at any time, without any pending change.
		if len(c.Labels) == 1 && len(c.Links)+len(c.Values) == 0 {
			m.Labels = union(m.Labels, u.Spellings(profile.Node, c.Labels[0]))
		}
	}
	rest := keep(among, func(class *profile.Class) bool { return !intersect(class.Names, m.Labels) })
	passes := classSet{}
	for _, c := range definitions {
		if u.size++; u.size > mostConditions {
			u.err = errTooLarge
		}
		if u.none(rest) || u.err != nil {
			break
		}
		if rule, found, possible := u.class(c, rest, append(slices.Clip(assumed), label)); possible {
			m.Rules = append(m.Rules, rule)
			passes.add(found)
		}
	}
	return m, verdict{always: u.none(rest), classes: keep(among, func(class *profile.Class) bool {
		return passes[class] || intersect(class.Names, m.Labels)
	})}
}

func (u *unfolding) class(c *dictionary.Class, among classes, assumed []string) (rule term.Rule, passes classes, possible bool) {
	if slices.ContainsFunc(c.Labels, func(label string) bool { return u.isAssumed(label, assumed) }) {
		return rule, nil, false
	}
	// Keys and links come first, since they rule out the most classes at the least cost.
	for _, value := range c.Values {
		among, rule.Values = u.holding(among, value.Key), append(rule.Values, term.Valued(value))
	}
	ends := make([]func(*profile.Class) classes, len(c.Links))
	for i, link := range c.Links {
		routes, err := u.Routes(link.Step)
		if err != nil {
			u.err = err
			return rule, nil, false
		}
		ends[i], rule.Links = u.follow(routes), append(rule.Links, term.Neighbour{Routes: routes})
		among = keep(among, func(class *profile.Class) bool { return len(ends[i](class)) > 0 })
	}
	context := among
	for i := 0; i < len(c.Labels) && !u.none(among); i++ {
		m, v := u.label(c.Labels[i], context, assumed)
		among = keep(among, classSet{}.add(v.classes).has)
		// A definition by labels alone has nothing else to be written as.
		if !v.always || assumed != nil && len(c.Links)+len(c.Values) == 0 {
			rule.Also = append(rule.Also, m)
		}
	}
	for i, link := range c.Links {
		if link.To != nil && !u.none(among) {
			rule.Links[i].To, among = u.neighbour(link.To, among, ends[i])
		}
	}
	return rule, among, !u.none(among)
}

// neighbour unfolds the class at the far end of a link, and returns the near classes that
// may then pass.
func (u *unfolding) neighbour(far *dictionary.Class, among classes, ends func(*profile.Class) classes) (*term.Membership, classes) {
	if u.hops == mostHops {
		u.err = errTooDeep
	}
	if u.err != nil {
		return nil, among
	}
	var reached classes
	seen := classSet{}
	for _, class := range among {
		fresh := keep(ends(class), func(end *profile.Class) bool { return !seen[end] })
		reached = append(reached, fresh...)
		seen.add(fresh)
	}
	u.hops++
	rule, reached, _ := u.class(far, reached, nil)
	u.hops--
	passes := classSet{}.add(reached)
	among = keep(among, func(class *profile.Class) bool { return slices.ContainsFunc(ends(class), passes.has) })
	if len(rule.Also)+len(rule.Links)+len(rule.Values) == 0 {
		return nil, among
	}
	return &term.Membership{Rules: []term.Rule{rule}}, among
}

// isAssumed reports whether whatever has the label has one of the assumed ones.
func (u *unfolding) isAssumed(label string, assumed []string) bool {
	return slices.ContainsFunc(assumed, func(other string) bool { return slices.Contains(u.Spellings(profile.Node, other), label) })
}

// holding returns the classes on which some spelling of a key occurs.
func (u *unfolding) holding(among classes, key string) classes {
	keys := []string{key}
	for _, group := range u.dict.Key(profile.Node, key) {
		if keys = union(keys, group.Others); len(group.Hops) > 0 {
			return among
		}
	}
	return keep(among, func(class *profile.Class) bool {
		return slices.ContainsFunc(keys, func(key string) bool { _, ok := class.Keys[key]; return ok })
	})
}

// follow returns a function for the classes that some routes may reach from a class.
func (u *unfolding) follow(routes []term.Route) func(*profile.Class) classes {
	if !u.exact {
		return nil
	}
	links := make([][]map[*profile.Class]classes, len(routes))
	for i, route := range routes {
		for _, leg := range route {
			links[i] = append(links[i], u.linksBy(leg))
		}
	}
	return func(from *profile.Class) (ends classes) {
		for i, route := range routes {
			at := classes{from}
			for j, leg := range route {
				at = across(at, links[i][j], leg.Repeats)
			}
			ends = append(ends, at...)
		}
		return ends
	}
}

func (u *unfolding) linksBy(leg term.Leg) map[*profile.Class]classes {
	links := map[*profile.Class]classes{}
	for i, relType := range slices.Concat(leg.Along, leg.Against) {
		for _, link := range u.graph.LinksOf(relType) {
			from, to := u.byLabels[strings.Join(link.From, "\x00")], u.byLabels[strings.Join(link.To, "\x00")]
			if i >= len(leg.Along) {
				from, to = to, from
			}
			if to != nil {
				links[from] = append(links[from], to)
			}
		}
	}
	return links
}

func across(from classes, links map[*profile.Class]classes, repeats bool) classes {
	if len(from) == 1 && !repeats {
		return links[from[0]]
	}
	var to classes
	seen := classSet{}
	if repeats {
		to, from = slices.Clone(from), slices.Clone(from)
		seen.add(from)
	}
	for i := 0; i < len(from); i++ {
		for _, end := range links[from[i]] {
			if seen[end] {
				continue
			}
			if seen[end], to = true, append(to, end); repeats {
				from = append(from, end)
			}
		}
	}
	return to
}
