package dictionary

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"github.com/easygraph/easygraph/internal/profile"
)

// tabulate works out the answers of Name and Key, so that a query only looks them up.
func (s *Snapshot) tabulate() {
	for _, kind := range elementKinds {
		side := &s.sides[kind]
		side.names, side.keys = map[string]*Name{}, map[string][]KeyGroup{}
		for _, name := range side.scope.entered() {
			if n := side.closure.name(name); n.widens() {
				side.names[name] = n
			}
		}
		for _, sc := range side.sortedKeyScopes() {
			s.tabulateKeys(sc)
		}
		side.sortedNames = sync.OnceValue(func() []string { return sortedKeys(side.names) })
		side.sortedKeys = sync.OnceValue(func() []string { return sortedKeys(side.keys) })
		side.nameForms = sync.OnceValue(side.scope.forms)
		side.keyForms = sync.OnceValue(func() map[string][]keyForm { return s.keyForms(kind) })
		side.storedKeys = sync.OnceValue(side.allKeys)
	}
}

func sortedKeys[V any](m map[string]V) []string { return slices.Clip(slices.Sorted(maps.Keys(m))) }

func (d *side) sortedKeyScopes() []*scope {
	return mapped(sortedKeys(d.keyScopes), func(leader string) *scope { return d.keyScopes[leader] })
}

func (d *side) keysOf(owner string) *scope { return d.keyScopes[d.scope.groups.Leader(owner)] }

func (s *Snapshot) tabulateKeys(sc *scope) {
	entered := sc.entered()
	if len(entered) == 0 {
		return
	}
	keys, c := s.sides[sc.element].keys, newClosure(sc)
	for _, key := range entered {
		if group := s.keyGroup(c, key); len(group.Others)+len(group.Hops) > 0 {
			keys[key] = append(slices.Clip(keys[key]), group)
		}
	}
}

func (s *Snapshot) keyGroup(c *closure, key string) KeyGroup {
	sc, n := c.scope, c.name(key)
	group := KeyGroup{
		Owners: s.sides[sc.element].closure.name(sc.of).forward(),
		Others: slices.Concat(n.Same[1:], n.Narrower),
	}
	for _, item := range sc.relations {
		if item.Relation == OneHop && sc.groups.Same(item.Names[0], key) {
			group.Hops = append(group.Hops, s.hops(item.Entry)...)
		}
	}
	return group
}

// hops spells out a hop entry: one hop along its type, and one against it if
// the type has inverses.
func (s *Snapshot) hops(e Entry) []Hop {
	types := s.sides[profile.Relationship].closure.name(e.Via.Type)
	hop := Hop{Types: types.forward(), Outgoing: e.Via.Outgoing}
	key := cmp.Or(e.Via.Key, e.Names[0])
	holder := s.sides[profile.Relationship].keysOf(e.Via.Type)
	if e.Via.Label != "" {
		hop.Labels = s.sides[profile.Node].closure.name(e.Via.Label).forward()
		holder = s.sides[profile.Node].keysOf(e.Via.Label)
	}
	hop.Keys = []string{key}
	if holder != nil {
		hop.Keys = append(hop.Keys, without(holder.groups.Group(key), key)...)
	}
	if len(types.Inverse) == 0 {
		return []Hop{hop}
	}
	return []Hop{hop, {Types: types.Inverse, Outgoing: !hop.Outgoing, Labels: hop.Labels, Keys: hop.Keys}}
}
