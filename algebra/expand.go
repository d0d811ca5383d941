package algebra

import (
	"maps"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// Spellings returns every stored label or type that the names match, in either
// direction, the names themselves first.
func (p *planner) Spellings(kind profile.Kind, asked ...string) []string {
	all := asked
	for _, name := range asked {
		if entry := p.dict.Name(kind, name); entry != nil {
			if len(asked) == 1 {
				all = entry.Same
			}
			all = union(union(union(all, entry.Same), entry.Narrower), entry.Inverse)
		}
	}
	return all
}

// Key returns, in order, the fallbacks of a key. There are none if the key has no
// other spelling on such an element.
func (p *planner) Key(owner term.Owner, key string) []term.Fallback {
	compute := func() []term.Fallback {
		if groups := p.dict.Key(owner.Kind, key); len(groups) > 0 {
			return p.fallbacks(owner.Kind, p.stored(owner), groups)
		}
		return nil
	}
	switch {
	case len(owner.Names) == 0:
		return p.keys.get(keyQuestion{owner.Kind, "", key}, func() []term.Fallback { return p.confine(owner.Kind, compute()) })
	case len(owner.Names) == 1 && len(owner.Names[0]) == 1:
		return p.keys.get(keyQuestion{owner.Kind, owner.Names[0][0], key}, compute)
	}
	return compute()
}

// confine spares Neo4j the guards that are long, which it tests name by name in each
// row. A short one costs little and stays, since it holds whatever is written.
func (p *planner) confine(kind profile.Kind, fallbacks []term.Fallback) []term.Fallback {
	const longestCheap = 6
	for i, f := range fallbacks {
		fallbacks[i].Confined = len(f.Guard) > longestCheap && f.Hops == nil && !p.mayStray(kind, f.Guard, f.Keys)
	}
	return fallbacks
}

type keyQuestion struct {
	kind      profile.Kind
	name, key string
}

// Multivalued reports whether a key of such an element may hold a list of its values.
func (p *planner) Multivalued(owner term.Owner, key string) bool {
	many := func(key string) bool {
		return slices.ContainsFunc(p.dict.Key(owner.Kind, key), func(g dictionary.KeyGroup) bool {
			return g.Multivalued && p.mayBeAmong(owner.Kind, p.stored(owner), g.Owners)
		})
	}
	return p.dict.Multivalued() && (many(key) || slices.ContainsFunc(p.Key(owner, key), func(f term.Fallback) bool { return slices.ContainsFunc(f.Keys, many) }))
}

// FurtherValues returns, one to a fallback, the narrower keys that such an element may
// have beside the spelling that gives a key's value.
func (p *planner) FurtherValues(owner term.Owner, key string) (found []term.Fallback) {
	if !p.dict.Multivalued() {
		return nil
	}
	byKey := map[string][]dictionary.KeyGroup{}
	for _, group := range p.dict.Key(owner.Kind, key) {
		for _, narrower := range group.Narrower {
			earlier := append([]string{key}, group.Others[:slices.Index(group.Others, narrower)]...)
			if slices.ContainsFunc(group.Owners, func(name string) bool {
				return p.mayHave(owner.Kind, name, narrower) && p.beside(owner.Kind, name, narrower, earlier) != nil
			}) {
				byKey[narrower] = append(byKey[narrower], dictionary.KeyGroup{Owners: group.Owners, Others: []string{narrower}})
			}
		}
	}
	for _, narrower := range slices.Sorted(maps.Keys(byKey)) {
		found = append(found, p.fallbacks(owner.Kind, p.stored(owner), byKey[narrower])...)
	}
	return found
}

// stored expands the owner's names into lists of stored ones, of which it has one each.
func (p *planner) stored(owner term.Owner) [][]string {
	lists := make([][]string, 0, len(owner.Names))
	for _, asked := range owner.Names {
		if cover := p.Cover(owner.Kind, asked...); cover != nil {
			lists = append(lists, cover)
		}
	}
	return lists
}

func (p *planner) fallbacks(kind profile.Kind, stored [][]string, groups []dictionary.KeyGroup) []term.Fallback {
	var certain term.Fallback
	var guarded []term.Fallback
	for _, group := range groups {
		switch {
		case len(group.Others)+len(group.Hops) == 0:
		case slices.ContainsFunc(stored, func(names []string) bool { return subset(names, group.Owners) }):
			certain.Keys = union(certain.Keys, group.Others)
			certain.Hops = append(certain.Hops, group.Hops...)
		case p.mayBeAmong(kind, stored, group.Owners):
			guarded = addGuarded(guarded, group)
		}
	}
	if certain.Keys == nil && certain.Hops == nil {
		return guarded
	}
	guarded = slices.DeleteFunc(guarded, func(f term.Fallback) bool { return f.Hops == nil && subset(f.Keys, certain.Keys) })
	return append([]term.Fallback{certain}, guarded...)
}

// addGuarded lets groups with the same spellings share one guard.
func addGuarded(guarded []term.Fallback, group dictionary.KeyGroup) []term.Fallback {
	for i := max(0, len(guarded)-8); i < len(guarded); i++ {
		if f := &guarded[i]; f.Hops == nil && len(group.Hops) == 0 && slices.Equal(f.Keys, group.Others) {
			f.Guard = append(f.Guard, group.Owners...)
			return guarded
		}
	}
	f := term.Fallback{Guard: slices.Clone(group.Owners), Keys: group.Others}
	if len(group.Hops) > 0 {
		f.Hops = group.Hops
	}
	return append(guarded, f)
}

// mayBeAmong reports whether an element with the stored names may have one of others.
func (p *planner) mayBeAmong(kind profile.Kind, stored [][]string, others []string) bool {
	for _, names := range stored {
		if !slices.ContainsFunc(names, func(name string) bool { return p.mayOverlapAny(kind, name, others) }) {
			return false
		}
	}
	return true
}

// Names returns the labels or types that have a dictionary entry and that such
// an element may be found by.
func (p *planner) Names(owner term.Owner) (found []string) {
	stored := p.stored(owner)
	for _, name := range p.dict.Names(owner.Kind) {
		if cover := p.Cover(owner.Kind, name); cover == nil || p.mayBeAmong(owner.Kind, stored, cover) {
			found = append(found, name)
		}
	}
	return found
}

// Keys returns the keys that have fallbacks on such an element.
func (p *planner) Keys(owner term.Owner) (found []string) {
	stored := p.stored(owner)
	for _, key := range p.dict.Keys(owner.Kind) {
		if len(p.fallbacks(owner.Kind, stored, p.dict.Key(owner.Kind, key))) > 0 {
			found = append(found, key)
		}
	}
	return found
}

// MayDouble reports whether such an element may have two of its labels in one
// group, or two of its keys.
func (p *planner) MayDouble(owner term.Owner, keys bool) bool {
	if !keys {
		return slices.ContainsFunc(p.Names(owner), func(name string) bool {
			return !p.disjoint(owner.Kind, p.Spellings(owner.Kind, name))
		})
	}
	for _, key := range p.Keys(owner) {
		for _, group := range p.dict.Key(owner.Kind, key) {
			for _, name := range group.Owners {
				if p.mayHave(owner.Kind, name, key) && len(p.beside(owner.Kind, name, key, group.Others)) > 0 {
					return true
				}
			}
		}
	}
	return false
}

// beside returns those of other keys that an element with the key may have too.
func (p *planner) beside(kind profile.Kind, owner, key string, others []string) (found []string) {
	for _, other := range others {
		if p.mayHave(kind, owner, other) && p.mayHaveBoth(kind, owner, key, other) {
			found = append(found, other)
		}
	}
	return found
}
