package dictionary

import (
	"cmp"
	"maps"
	"slices"

	"github.com/easygraph/easygraph/dictionary/internal/evidence"
	"github.com/easygraph/easygraph/internal/profile"
)

// findHops looks next to each label for the keys that some of its nodes lack.
func (b *builder) findHops() {
	scopes := b.sides[profile.Node].keyScopes
	for leader, bare := range scopes {
		if len(bare.keys.gappy) == 0 {
			continue
		}
		// The bare scope may belong to other snapshots too.
		sc := *bare
		sc.relations, sc.suggestions, sc.inquiry = slices.Clip(sc.relations), slices.Clip(sc.suggestions), sc.inquiry.Fork()
		places := b.fruitful(&sc, b.placesAround(&sc))
		for _, key := range sc.keys.gappy {
			b.findHopsOf(&sc, key, places)
		}
		scopes[leader] = &sc
	}
}

// fruitful drops the places that have none of the keys that a scope's nodes lack,
// and notes them so that the next snapshot need not look again.
func (b *builder) fruitful(sc *scope, places []nearby) []nearby {
	old := b.previous.counterpart(sc)
	return slices.DeleteFunc(places, func(place nearby) bool {
		known := old.keys == sc.keys && slices.Contains(old.barren, place.holder.keys)
		if !known && slices.ContainsFunc(sc.keys.gappy, func(key gappyKey) bool { return place.holder.formOf(key) != "" }) {
			return false
		}
		sc.barren = append(sc.barren, place.holder.keys)
		return true
	})
}

// nearby is a place next to some nodes, named by the leaders of its groups.
type nearby struct {
	via Via
	// holder is the scope of the keys there.
	holder *scope
	links  int64
}

// placesAround lists the relationships and the neighbours of a scope's owners
// that have keys. A neighbour of their own kind has the key for itself.
func (b *builder) placesAround(sc *scope) []nearby {
	nodes, relationships := &b.sides[profile.Node], &b.sides[profile.Relationship]
	own := func(label string) bool { return slices.Contains(sc.keys.covered, label) }
	places, seen := map[Via]nearby{}, map[*profile.Link]bool{}
	add := func(via Via, holder *scope, links int64) {
		if holder != nil {
			places[via] = nearby{via, holder, places[via].links + links}
		}
	}
	for _, label := range sc.keys.covered {
		for _, link := range b.graph.LinksAt(label) {
			via, far := Via{Type: relationships.scope.groups.Leader(link.Type)}, link.From
			if slices.ContainsFunc(far, own) {
				via.Outgoing, far = true, link.To
			}
			if seen[link] || slices.ContainsFunc(far, own) || relationships.scope.never[link.Type] {
				continue
			}
			seen[link] = true
			add(via, relationships.keysOf(link.Type), link.Count)
			for _, via.Label = range nodes.scope.leaders(far) {
				if !nodes.scope.never[via.Label] {
					add(via, nodes.keysOf(via.Label), link.Count)
				}
			}
		}
	}
	return slices.SortedFunc(maps.Values(places), func(x, y nearby) int {
		if order := cmp.Or(cmp.Compare(x.via.Type, y.via.Type), cmp.Compare(x.via.Label, y.via.Label)); order != 0 || x.via == y.via {
			return order
		}
		return cmp.Compare(x.via.pattern(""), y.via.pattern(""))
	})
}

// findHopsOf puts the hop of a key in force if there is one place for it. Of
// several, a person must choose.
func (b *builder) findHopsOf(sc *scope, key gappyKey, places []nearby) {
	type candidate struct {
		item    *Item
		verdict evidence.Verdict
	}
	var candidates []candidate
	var m *matcher
	joined, kept := 0, -1
	for _, place := range places {
		farKey := place.holder.formOf(key)
		if farKey == "" {
			continue
		}
		if m == nil {
			m = b.newMatcher(sc, nil)
		}
		e := sc.entry(OneHop, key.leader)
		e.Via, e.Source = &place.via, FromData
		holds := func(owner string) bool { return b.graph.KeyCount(place.holder.element, owner, farKey) > 0 }
		types := b.sides[profile.Relationship].scope.groups.Group(e.Via.Type)
		if i := slices.IndexFunc(types, holds); i >= 0 && e.Via.Label == "" {
			e.Via.Type = types[i] // the spelling under which a person will find the key
		}
		if farKey != key.leader {
			e.Via.Key = farKey
		}
		if sc.settled(e) {
			continue
		}
		v := b.judgeHop(sc, e, place)
		if other := sc.suggestedSpelling(key.leader); other != "" && v.Outcome == evidence.Joined {
			v.Demote("the nodes that lack the key may have it as %s", other)
		}
		sameType := func(old Entry) bool {
			return old.Via != nil && b.sides[profile.Relationship].scope.groups.Same(old.Via.Type, e.Via.Type)
		}
		if slices.ContainsFunc(m.wasRelated, sameType) && m.keep(&v, e) && kept < 0 {
			kept = len(candidates)
		}
		if v.Outcome == evidence.Joined {
			joined++
		}
		candidates = append(candidates, candidate{&Item{Entry: e}, v})
	}
	for i, c := range candidates {
		if c.verdict.Outcome == evidence.Joined && joined > 1 && i != kept {
			c.verdict.Demote("the key is in several places next to these nodes")
		}
		c.item.Evidence, c.item.Values = c.verdict.Evidence, c.verdict.Values
		sc.adopt(c.item, c.verdict.Outcome)
	}
}

// suggestedSpelling returns a key whose name says that it may be the same as one of a
// group, and that waits for a person, or "".
func (sc *scope) suggestedSpelling(leader string) string {
	for _, item := range sc.suggestions {
		at := slices.IndexFunc(item.Names, func(name string) bool { return sc.groups.Same(name, leader) })
		if item.Relation != Same || at < 0 {
			continue
		}
		if v := sc.verdict(item.Names[0], item.Names[1]); v != nil && v.Grade >= evidence.Meaning {
			return item.Names[1-at]
		}
	}
	return ""
}

// formOf returns the leader of the keys that include a form of another scope's key, or "".
func (sc *scope) formOf(key gappyKey) string {
	for _, form := range key.forms {
		if leaders := sc.keys.forms()[form]; len(leaders) == 1 && !sc.never[leaders[0]] {
			return leaders[0]
		}
	}
	return ""
}

func (b *builder) judgeHop(sc *scope, e Entry, place nearby) evidence.Verdict {
	hop := b.hops(e)[0]
	return b.context.JudgeHop(evidence.NewOwner(b.graph, profile.Node, sc.keys.covered), evidence.Hop{
		Keys:   sc.groups.Group(e.Names[0]),
		Far:    profile.Far{Types: hop.Types, Outgoing: hop.Outgoing, Labels: hop.Labels, Keys: hop.Keys},
		Holder: evidence.NewOwner(b.graph, place.holder.element, place.holder.keys.covered),
		Links:  place.links,
	}, &sc.inquiry)
}
