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
		side.names, side.keys = map[string]*Name{}, make(map[string][]KeyGroup, 2*len(side.keyScopes))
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

func (d *side) keysOf(owner string) *scope { return d.keyScopes[d.closure.keyLeader(owner)] }

type keyRow struct {
	key   string
	group KeyGroup
}

func (s *Snapshot) tabulateKeys(sc *scope) {
	rows := sc.keys.table
	if slices.ContainsFunc(sc.relations, func(item *Item) bool { return item.Relation == OneHop }) {
		rows = func() []keyRow { return sc.keyRows(s.hops) }
	}
	keys := s.sides[sc.element].keys
	for _, row := range rows() {
		keys[row.key] = append(slices.Clip(keys[row.key]), row.group)
		s.multivalued = s.multivalued || row.group.Multivalued || len(row.group.Narrower) > 0
	}
}

// keyRows returns the keys that are widened. Hops spells out the scope's hop entries.
func (sc *scope) keyRows(hops func(Entry) []Hop) (rows []keyRow) {
	c := newClosure(sc)
	for _, key := range sc.entered() {
		if group := c.keyGroup(key, hops); len(group.Others)+len(group.Hops) > 0 || group.Multivalued {
			rows = append(rows, keyRow{key, group})
		}
	}
	return rows
}

func (c *closure) keyGroup(key string, hops func(Entry) []Hop) KeyGroup {
	sc, n := c.scope, c.name(key)
	group := KeyGroup{Owners: sc.keys.covered, Others: slices.Concat(n.Same[1:], n.Narrower), Narrower: n.Narrower}
	for _, item := range sc.relations {
		if item.Relation == OneHop && sc.groups.Same(item.Names[0], key) {
			group.Hops = append(group.Hops, hops(item.Entry)...)
		}
		if item.Relation == Multivalued && (item.Names[0] == key || slices.Contains(group.Others, item.Names[0])) {
			group.Multivalued = true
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
		n := newClosure(holder).name(key)
		hop.Keys = slices.Concat(n.Same, n.Narrower)
	}
	if len(types.Inverse) == 0 {
		return []Hop{hop}
	}
	return []Hop{hop, {Types: types.Inverse, Outgoing: !hop.Outgoing, Labels: hop.Labels, Keys: hop.Keys}}
}
