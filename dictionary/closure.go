package dictionary

import (
	"slices"

	"github.com/easygraph/easygraph/dictionary/internal/partition"
)

// closure follows the narrower and inverse entries of a scope from group to group.
type closure struct {
	scope *scope
	// steps maps the leader of a group to the groups that it takes in.
	steps map[string][]step
	// axioms maps the leader of a group to its definitions and chains.
	axioms   map[string][]*Item
	repeated partition.Partition[struct{}]
	// inverses groups the leaders of types that are each other's inverse.
	inverses partition.Partition[struct{}]
	mirrored map[string]bool // symmetric types that store both directions
}

type step struct {
	to       string
	reverses bool
	cause    *Item
}

// place is a group, as stored or reversed.
type place struct {
	leader   string
	reversed bool
}

// reached is a place and the entries that lead to it.
type reached struct {
	place
	causes []*Item
}

func newClosure(sc *scope) *closure {
	c := &closure{scope: sc, steps: map[string][]step{}, axioms: map[string][]*Item{}}
	for _, item := range sc.relations {
		first, last := sc.groups.Leader(item.Names[0]), sc.groups.Leader(item.Names[len(item.Names)-1])
		switch {
		case item.implied:
		case item.Relation == Narrower:
			c.steps[last] = append(c.steps[last], step{first, false, item})
		case item.Relation == Inverse:
			c.steps[last] = append(c.steps[last], step{first, true, item})
			c.steps[first] = append(c.steps[first], step{last, true, item})
			c.inverses.Join(first, last, struct{}{})
		case item.Relation == Repeated:
			c.repeat(item.Names)
		case item.Relation != OneHop:
			c.axioms[first] = append(c.axioms[first], item)
		}
	}
	return c
}

func (c *closure) repeat(names []string) {
	for _, name := range names[1:] {
		if name == names[0] {
			c.mirrored = with(c.mirrored, name)
		}
		c.repeated.Join(names[0], name, struct{}{})
	}
}

// reach returns every place that a query for name takes in, its own first.
func (c *closure) reach(name string) []reached {
	start := place{leader: c.scope.groups.Leader(name)}
	found := []reached{{place: start}}
	seen := map[place]bool{start: true}
	for i := 0; i < len(found); i++ {
		from := found[i]
		for _, s := range c.steps[from.leader] {
			next := place{s.to, from.reversed != s.reverses}
			if !seen[next] {
				seen[next] = true
				found = append(found, reached{next, append(slices.Clip(from.causes), s.cause)})
			}
		}
	}
	return found
}

// name returns all that a query for the name matches.
func (c *closure) name(name string) *Name {
	groups := &c.scope.groups
	n := &Name{Same: slices.Clip(append([]string{name}, without(groups.Group(name), name)...))}
	for i, r := range c.reach(name) {
		if c.addAxioms(n, r.place); r.reversed {
			n.Inverse = append(n.Inverse, groups.Group(r.leader)...)
		} else if i > 0 {
			n.Narrower = append(n.Narrower, groups.Group(r.leader)...)
		}
	}
	n.Narrower, n.Inverse = sortedSet(n.Narrower), sortedSet(n.Inverse)
	n.Repeated = c.repeatedAmong(slices.Concat(n.Same, n.Narrower, n.Inverse))
	return n
}

func (c *closure) repeatedAmong(names []string) [][]string {
	var sets [][]string
	for _, leader := range sortedSet(mapped(names, c.repeated.Leader)) {
		set := slices.DeleteFunc(slices.Clone(c.repeated.Group(leader)), func(member string) bool {
			return !slices.Contains(names, member)
		})
		if len(set) > 1 || c.mirrored[set[0]] {
			sets = append(sets, set)
		}
	}
	return sets
}

// keyLeader names the labels or types that share their keys with one: its spellings, and
// the inverses of a type, which store the same relationship from its other end.
func (c *closure) keyLeader(name string) string {
	return c.inverses.Leader(c.scope.groups.Leader(name))
}

// keyOwners returns those that a keyLeader names, and the same with their narrower names.
func (c *closure) keyOwners(leader string) (owners, covered []string) {
	if len(c.steps[leader]) == 0 {
		return c.scope.groups.Group(leader), c.scope.groups.Group(leader)
	}
	n := c.name(leader)
	return sortedSet(slices.Concat(mapped(c.inverses.Group(leader), c.scope.groups.Group)...)), sortedSet(slices.Concat(n.Same, n.Narrower, n.Inverse))
}

// forward returns the names that match as stored: the name's spellings and narrower names.
func (n *Name) forward() []string { return sortedSet(slices.Concat(n.Same, n.Narrower)) }

func (n *Name) widens() bool {
	return len(n.Same)+len(n.Narrower)+len(n.Inverse)+len(n.Classes)+len(n.Paths) > 1
}

// why returns the entries by which a query for a matches b.
func (c *closure) why(a, b string) []*Item {
	groups := &c.scope.groups
	for _, r := range c.reach(a) {
		if r.leader != groups.Leader(b) || a == b && !r.reversed {
			continue
		}
		var chain []*Item
		at := a
		for _, cause := range r.causes {
			enter, leave := cause.Names[1], cause.Names[0]
			if !groups.Same(at, enter) {
				enter, leave = leave, enter
			}
			chain = append(append(chain, groups.Chain(at, enter)...), cause)
			at = leave
		}
		return append(chain, groups.Chain(at, b)...)
	}
	return nil
}

func mapped[T, U any](list []T, f func(T) U) []U {
	result := make([]U, len(list))
	for i, item := range list {
		result[i] = f(item)
	}
	return result
}
