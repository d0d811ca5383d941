package profile

import (
	"maps"
	"slices"
	"sync"
)

// lookups indexes a Graph by name. It is built on first use, so that it also
// serves a Graph that was written as a literal or read from JSON.
type lookups struct {
	owners  [2]map[string]*owner
	indexes [2]map[string][]*Index
	total   [2]int64
	names   [2]func() []string
	keys    func() map[string][]*Class
	answers func() map[string]*Answer
}

// owner gathers what is known of one label or type.
type owner struct {
	count      int64
	classes    []*Class
	companions []string
	links      []Link
	touching   []*Link
}

var (
	noGraph = &Graph{}
	noOwner = &owner{}
)

func (g *Graph) index() *lookups {
	if g == nil {
		g = noGraph
	}
	g.once.Do(func() { g.lookups = newLookups(g) })
	return g.lookups
}

func newLookups(g *Graph) *lookups {
	l := &lookups{
		keys:    sync.OnceValue(g.classesByKey),
		answers: sync.OnceValue(g.answersByID),
	}
	for kind := range l.owners {
		l.owners[kind], l.indexes[kind] = map[string]*owner{}, map[string][]*Index{}
		l.names[kind] = sync.OnceValue(func() []string { return l.storedNames(Kind(kind)) })
	}
	for i := range g.Classes {
		l.addClass(&g.Classes[i])
	}
	for _, o := range l.owners[Node] {
		slices.Sort(o.companions)
		o.companions = slices.Clip(slices.Compact(o.companions))
	}
	for i := range g.Links {
		l.addLink(&g.Links[i])
	}
	for i := range g.Indexes {
		if index := &g.Indexes[i]; len(index.Owners) == 1 {
			l.indexes[index.Kind][index.Owners[0]] = append(l.indexes[index.Kind][index.Owners[0]], index)
		}
	}
	return l
}

func (l *lookups) addLink(link *Link) {
	o := l.ensure(Relationship, link.Type)
	o.links = append(o.links, *link)
	for _, end := range [][]string{link.From, link.To} {
		for _, label := range end {
			if o := l.owners[Node][label]; o != nil && (len(o.touching) == 0 || o.touching[len(o.touching)-1] != link) {
				o.touching = append(o.touching, link)
			}
		}
	}
}

func (l *lookups) ensure(kind Kind, name string) *owner {
	o := l.owners[kind][name]
	if o == nil {
		o = &owner{}
		l.owners[kind][name] = o
	}
	return o
}

func (l *lookups) addClass(class *Class) {
	l.total[class.Kind] += class.Count
	for _, name := range class.Names {
		o := l.ensure(class.Kind, name)
		o.count += class.Count
		o.classes = append(o.classes, class)
		for _, other := range class.Names {
			if other != name {
				o.companions = append(o.companions, other)
			}
		}
	}
}

func (l *lookups) storedNames(kind Kind) []string {
	return slices.Clip(slices.Sorted(maps.Keys(l.owners[kind])))
}

func (g *Graph) classesByKey() map[string][]*Class {
	keys := map[string][]*Class{}
	for i := range g.Classes {
		for key := range g.Classes[i].Keys {
			keys[key] = append(keys[key], &g.Classes[i])
		}
	}
	return keys
}

func (g *Graph) answersByID() map[string]*Answer {
	answers := make(map[string]*Answer, len(g.Answers))
	for i := range g.Answers {
		answers[g.Answers[i].Question.ID()] = &g.Answers[i]
	}
	return answers
}

func (g *Graph) owner(kind Kind, name string) *owner {
	if o := g.index().owners[kind][name]; o != nil {
		return o
	}
	return noOwner
}

// Has reports whether some element has the label or type.
func (g *Graph) Has(kind Kind, name string) bool { return g.owner(kind, name) != noOwner }

// HasKey reports whether some node or relationship has the key.
func (g *Graph) HasKey(key string) bool { return g.ClassesWith(key) != nil }

// ClassesWith returns the classes, of both kinds, in which some element has the key.
func (g *Graph) ClassesWith(key string) []*Class { return g.index().keys()[key] }

// Count returns the number of elements with the label or type.
func (g *Graph) Count(kind Kind, name string) int64 { return g.owner(kind, name).count }

// Total returns the number of nodes or of relationships.
func (g *Graph) Total(kind Kind) int64 { return g.index().total[kind] }

// Names returns the labels or the types, sorted. Like every slice that a Graph
// returns, the result is shared and must not be modified.
func (g *Graph) Names(kind Kind) []string { return g.index().names[kind]() }

// ClassesOf returns the classes whose elements have the label or type.
func (g *Graph) ClassesOf(kind Kind, name string) []*Class { return g.owner(kind, name).classes }

// IndexesOf returns the indexes that cover the label or type, and no other.
func (g *Graph) IndexesOf(kind Kind, name string) []*Index { return g.index().indexes[kind][name] }

// Companions returns every other label that shares a node with label, sorted.
func (g *Graph) Companions(label string) []string { return g.owner(Node, label).companions }

// LinksOf returns every pair of classes that the type links.
func (g *Graph) LinksOf(relationshipType string) []Link {
	return g.owner(Relationship, relationshipType).links
}

// LinksAt returns the links that have the label at either end.
func (g *Graph) LinksAt(label string) []*Link { return g.owner(Node, label).touching }

// Answer returns the measurement for a question, or nil if none was taken.
func (g *Graph) Answer(q Question) *Answer { return g.index().answers()[q.ID()] }

// KeyCount returns the number of elements with the label or type that have the
// key. It is 0 only if there is none.
func (g *Graph) KeyCount(kind Kind, owner, key string) int64 {
	var count int64
	for _, class := range g.ClassesOf(kind, owner) {
		if k, listed := class.Keys[key]; listed {
			count += k.elements()
		}
	}
	return count
}

// elements is the key's count; a key that is listed is on at least one element.
func (k *Key) elements() int64 {
	if k == nil {
		return 1
	}
	return max(k.Count, 1)
}

// Distinct estimates the number of different values of the key among the
// elements with the label or type. It is 0 when unknown.
func (g *Graph) Distinct(kind Kind, owner, key string) int64 {
	for _, index := range g.IndexesOf(kind, owner) {
		if len(index.Keys) != 1 || index.Keys[0] != key {
			continue
		}
		if index.Unique {
			return g.KeyCount(kind, owner, key)
		}
		if index.Distinct > 0 {
			return index.Distinct
		}
	}
	return g.sampledDistinct(kind, owner, key)
}

// sampledDistinct adds up the classes in which the key is close to unique, and
// takes the others to draw on one common set of values.
func (g *Graph) sampledDistinct(kind Kind, owner, key string) int64 {
	var unique, common int64
	for _, class := range g.ClassesOf(kind, owner) {
		switch k := class.Keys[key]; {
		case k == nil || k.Values == nil:
		case 2*k.Values.Distinct > k.Count:
			unique += k.Values.Distinct
		default:
			common = max(common, k.Values.Distinct)
		}
	}
	return unique + common
}

// Together reports whether an element with the label or type may have both
// keys. It is false only when the scan proved that none has.
func (g *Graph) Together(kind Kind, owner, key1, key2 string) bool {
	for _, class := range g.ClassesOf(kind, owner) {
		if count, known := class.Both(key1, key2); count > 0 || !known {
			return true
		}
	}
	return false
}

// Both counts the elements of the class that have both keys, if that is known.
func (c *Class) Both(key1, key2 string) (count int64, known bool) {
	_, has1 := c.Keys[key1]
	_, has2 := c.Keys[key2]
	if !has1 || !has2 {
		return 0, true
	}
	for _, set := range c.KeySets {
		if set.has(key1) && set.has(key2) {
			count += max(set.Count, 1)
		}
	}
	return count, len(c.KeySets) > 0
}

func (s KeySet) has(key string) bool { return slices.Contains(s.Keys, key) }
