package evidence

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/similarity"
)

// resemblance says how much of each of two collections has a match in the other.
type resemblance struct {
	// comparable is false if either collection is empty.
	comparable bool
	a, b       float64
	// shared counts the matched items, on the side that has fewer.
	shared int
	// particular counts the matched keys that are not commonplace.
	particular int
	// loose is most() for keys that are only near in name, or of one distinctive shape.
	loose float64
}

func (r resemblance) least() float64 { return min(r.a, r.b) }
func (r resemblance) most() float64  { return max(r.a, r.b) }

// twins reports whether two labels share too many keys for that to be common.
func (r resemblance) twins() bool { return r.shared >= 3 && r.least() >= 0.7 }

func (r resemblance) describe(v *Verdict, what string) {
	switch {
	case !r.comparable:
	case r.least() == 1:
		v.Note("the same %s", what)
	case r.most() == 0:
		v.Note("no %s in common", what)
	default:
		v.Note("%s and %s of their %s match", percent(r.a), percent(r.b), what)
	}
}

type weighted[T any] struct {
	item   T
	weight int64
}

// resemble compares two collections. It looks for matches of the heaviest items
// only, which bounds its cost.
func resemble[T any](a, b []weighted[T], match func(x, y T) bool) resemblance {
	if len(a) == 0 || len(b) == 0 {
		return resemblance{}
	}
	heavier := func(x, y weighted[T]) int { return cmp.Compare(y.weight, x.weight) }
	slices.SortStableFunc(a, heavier)
	slices.SortStableFunc(b, heavier)
	inB, sharedA := matched(a, b, match)
	inA, sharedB := matched(b, a, match)
	return resemblance{comparable: true, a: inB, b: inA, shared: min(sharedA, sharedB)}
}

func matched[T any](items, others []weighted[T], match func(x, y T) bool) (part float64, count int) {
	const mostItems, mostOthers = 60, 400
	var found, total int64
	others = others[:min(len(others), mostOthers)]
	for _, x := range items[:min(len(items), mostItems)] {
		total += x.weight
		if slices.ContainsFunc(others, func(y weighted[T]) bool { return match(x.item, y.item) }) {
			found += x.weight
			count++
		}
	}
	return share(found, total), count
}

// Shapes compares the keys of two labels or two types. It remembers a result
// for as long as their classes stay the same, and is safe for concurrent use.
type Shapes struct {
	lexicon   *similarity.Lexicon
	threshold float64

	mu      sync.Mutex
	results map[shapeID]shapeResult
}

type shapeID struct {
	kind profile.Kind
	a, b string
}

type shapeResult struct {
	// keys identifies the classes that were compared, without holding on to their profile.
	keys []map[string]*profile.Key
	resemblance
	names map[[2]string]keyLikeness
}

// ShapesFor returns old if it suits the settings and the graph, or else new Shapes.
func ShapesFor(old *Shapes, lexicon *similarity.Lexicon, threshold float64, g *profile.Graph) *Shapes {
	if old != nil && old.lexicon == lexicon && old.threshold == threshold {
		old.mu.Lock()
		defer old.mu.Unlock()
		for id := range old.results {
			if !g.Has(id.kind, id.a) || !g.Has(id.kind, id.b) {
				delete(old.results, id)
			}
		}
		return old
	}
	return &Shapes{lexicon: lexicon, threshold: threshold, results: map[shapeID]shapeResult{}}
}

// KeyMaps returns the keys of each class, for SameKeyMaps.
func KeyMaps(classes []*profile.Class) []map[string]*profile.Key {
	keys := make([]map[string]*profile.Key, len(classes))
	for i, class := range classes {
		keys[i] = class.Keys
	}
	return keys
}

// SameKeyMaps reports whether two lists hold the very same maps. A profile that
// is derived from another shares the maps of the classes that it did not change.
func SameKeyMaps(a, b []map[string]*profile.Key) bool {
	return slices.EqualFunc(a, b, func(x, y map[string]*profile.Key) bool {
		return reflect.ValueOf(x).Pointer() == reflect.ValueOf(y).Pointer()
	})
}

func (s *Shapes) compare(g *profile.Graph, kind profile.Kind, a, b string) resemblance {
	x, y := Owner{Classes: g.ClassesOf(kind, a)}, Owner{Classes: g.ClassesOf(kind, b)}
	if !x.hasKeys() || !y.hasKeys() {
		return resemblance{}
	}
	id, keys := shapeID{kind, a, b}, KeyMaps(slices.Concat(x.Classes, y.Classes))
	s.mu.Lock()
	defer s.mu.Unlock()
	old, found := s.results[id]
	if found && SameKeyMaps(old.keys, keys) {
		return old.resemblance
	}
	result := shapeResult{keys: keys, names: map[[2]string]keyLikeness{}}
	same := func(p, q field) bool {
		return p.key == q.key || sameField(p, q, s.names(p, q, old.names, result.names))
	}
	near := func(p, q field) bool {
		return p.key == q.key || nearField(p, q, s.names(p, q, old.names, result.names))
	}
	left, right := s.fields(x, a, b), s.fields(y, a, b)
	result.resemblance = resemble(left, right, same)
	if result.loose = result.most(); result.loose < 0.5 {
		result.loose = max(result.loose, resemble(left, right, near).most())
	}
	owners := slices.Concat(similarity.Words(a), similarity.Words(b))
	left = slices.DeleteFunc(left, func(f weighted[field]) bool { return commonplace(f.item.key, owners) })
	_, result.particular = matched(left, right, same)
	if !found { // Most pairs never change, and remembering for all would take much room.
		result.names = nil
	}
	s.results[id] = result
	return result.resemblance
}

var commonplaceWords = strings.Fields(`id uuid uid key code name title label description type status url
	created updated modified at on date time timestamp`)

// commonplace reports whether a key is of the kind that almost any label may have.
func commonplace(key string, ownerWords []string) bool {
	return !slices.ContainsFunc(similarity.Words(key), func(word string) bool {
		return !slices.Contains(commonplaceWords, word) && !slices.Contains(ownerWords, word)
	})
}

// field is a key of one label or type, with what is costly to know made on demand.
type field struct {
	key    string
	name   func() *similarity.Name
	values func() *column
}

func (s *Shapes) fields(o Owner, owners ...string) []weighted[field] {
	var fields []weighted[field]
	for _, key := range o.Keys() {
		fields = append(fields, weighted[field]{field{
			key:    key,
			name:   sync.OnceValue(func() *similarity.Name { return s.lexicon.Parse(key, owners...) }),
			values: sync.OnceValue(func() *column { return newColumn(o.Classes, key) }),
		}, o.KeyCount(key)})
	}
	return fields
}

// keyLikeness is what the names of two keys say.
type keyLikeness struct{ alike, near, opposed bool }

// names compares the names of two keys if their values are of one type. It looks
// the result up in old, and records it in recent.
func (s *Shapes) names(a, b field, old, recent map[[2]string]keyLikeness) keyLikeness {
	if !a.values().sameType(b.values()) {
		return keyLikeness{opposed: true}
	}
	id := [2]string{min(a.key, b.key), max(a.key, b.key)}
	names, found := recent[id]
	if found {
		return names
	}
	if names, found = old[id]; !found {
		c := similarity.Compare(a.name(), b.name())
		near := c.Relation >= similarity.Partial
		names = keyLikeness{alike: near && c.Score >= s.threshold, near: near, opposed: c.Firm}
	}
	recent[id] = names
	return names
}

// sameField matches keys with like names, or with the same values.
func sameField(a, b field, names keyLikeness) bool {
	return names.alike || !names.opposed && !a.values().numeric() && compareColumns(a.values(), b.values()).overlapping()
}

func nearField(a, b field, names keyLikeness) bool {
	return names.near || sameField(a, b, names) || !names.opposed && a.values().distinctive() && a.values().sort() == b.values().sort()
}
