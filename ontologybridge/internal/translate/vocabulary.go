package translate

import (
	"maps"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
)

// vocabulary says what the IRIs of classes and properties are in one database. Answers
// depend on the layout and on the dictionary's entries. The scan's counts only steer order.
type vocabulary struct {
	layout *shape.Layout
	// dict may be nil.
	dict *dictionary.Snapshot
	// usurped holds, by kind, the names that an import has given to another IRI than the
	// dictionary means by them.
	usurped [2]map[string]bool
}

func newVocabulary(layout *shape.Layout, dict *dictionary.Snapshot) vocabulary {
	v := vocabulary{layout: layout, dict: dict, usurped: [2]map[string]bool{{}, {}}}
	for _, kind := range []profile.Kind{profile.Node, profile.Relationship} {
		s := v.side(kind)
		for iri, name := range s.defined {
			if s.imported.Taken(name) && s.imported.IRI(name) != iri && !shape.Reserved(name) {
				v.usurped[kind][name] = true
			}
		}
	}
	return v
}

// checkCurrent refuses a name whose entries are about a name that has been usurped.
func (t *translator) checkCurrent(kind profile.Kind, name string) {
	if len(t.usurped[kind]) == 0 {
		return
	}
	n := t.widened(kind, name)
	others := slices.Concat(n.Same[1:], n.Narrower, n.Inverse)
	if kind == profile.Relationship {
		others = slices.Concat(others, t.stored(kind, name), t.keySpellings(name).names())
	}
	if len(n.Classes)+len(n.Paths) == 0 && !slices.ContainsFunc(others, func(other string) bool { return other != name }) {
		return
	}
	for _, each := range append(others, name) {
		if t.usurped[kind][each] {
			t.refuse("an import has given the name %s to another IRI than the ontologies mean by it; ask again once the "+
				"dictionary has caught up, which needs the import and the server to share one state directory", rdf.Quote(each))
		}
	}
}

// side is the vocabulary of classes, or of properties.
type side struct {
	imported *shape.Vocabulary
	// defined maps to their names the IRIs that ontologies use.
	defined map[string]string
	inUse   map[string]bool
}

func (v vocabulary) side(kind profile.Kind) side {
	if kind == profile.Node {
		return side{v.layout.Names.Classes, v.dict.IRIs(dictionary.Label), v.layout.Labels}
	}
	return side{v.layout.Names.Properties, v.dict.IRIs(dictionary.Type), v.layout.Types}
}

// name returns the name of a class or a property, or "" if nothing can match it.
func (t *translator) name(kind profile.Kind, iri string) string {
	name := t.lookUp(kind, iri)
	t.checkCurrent(kind, name)
	return name
}

func (v vocabulary) lookUp(kind profile.Kind, iri string) string {
	s := v.side(kind)
	if name, ok := s.imported.Lookup(iri); ok {
		return name
	}
	if name, ok := s.defined[iri]; ok && (!s.imported.Taken(name) || v.usurped[kind][name] && v.dict.Name(kind, name) != nil) {
		return name
	}
	name := shape.LocalName(iri)
	if v.dict == nil || s.imported.Taken(name) || s.inUse[name] {
		return ""
	}
	// An unknown IRI is another form of a name only within that name's namespace.
	others := v.widened(kind, name).Same[1:]
	if kind == profile.Relationship {
		others = slices.Concat(others, v.keySpellings(name).names())
	}
	namespace, _ := rdf.Split(iri)
	if slices.ContainsFunc(others, func(other string) bool {
		its, _ := rdf.Split(s.imported.IRI(other))
		return its == namespace
	}) && !slices.Contains(slices.Collect(maps.Values(s.defined)), name) {
		return name
	}
	return ""
}

// iris returns the function from names to IRIs. It gives "" for a name that stands for none.
func (t *translator) iris(kind profile.Kind) func(name string) string {
	s := t.side(kind)
	t.spend(len(s.defined) + len(s.inUse))
	defined := make(map[string]string, len(s.defined))
	for iri, name := range s.defined {
		if t.name(kind, iri) == name {
			defined[name] = iri
		}
	}
	return func(name string) string {
		iri := s.imported.IRI(name)
		switch _, ok := s.imported.Lookup(iri); {
		case defined[name] != "":
			return defined[name]
		case ok && (s.imported.Taken(name) || s.inUse[name] || kind == profile.Relationship && t.layout.Keys[name]):
			return iri
		}
		return ""
	}
}

// widened returns all that a label or a type matches.
func (v vocabulary) widened(kind profile.Kind, name string) *dictionary.Name {
	if v.dict != nil {
		if n := v.dict.Name(kind, name); n != nil {
			return n
		}
	}
	return &dictionary.Name{Same: []string{name}}
}

// entered lists, sorted, the labels or types that are stored or that the dictionary widens.
func (v vocabulary) entered(kind profile.Kind) []string {
	names := slices.Collect(maps.Keys(v.side(kind).inUse))
	if v.dict != nil {
		names = append(names, v.dict.Names(kind)...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// stored lists the labels or types in use that a name may match, directly or along a path.
func (v vocabulary) stored(kind profile.Kind, name string) []string {
	n := v.widened(kind, name)
	names := slices.Concat(n.Same, n.Narrower, n.Inverse)
	for _, path := range n.Paths {
		for _, step := range path.Steps {
			along := v.widened(kind, step.Type)
			names = slices.Concat(names, along.Same, along.Narrower, along.Inverse)
		}
	}
	slices.Sort(names)
	inUse := v.side(kind).inUse
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return !inUse[name] })
}

// links reports whether a property may be a relationship.
func (v vocabulary) links(name string) bool {
	return name != "" && (len(v.stored(profile.Relationship, name)) > 0 || len(v.widened(profile.Relationship, name).Paths) > 0)
}

// mayRepeat reports whether the rewriter could match one triple twice, under two spellings
// that the dictionary does not hold to be one fact.
func (v vocabulary) mayRepeat(name string) bool {
	n := v.widened(profile.Relationship, name)
	types := v.stored(profile.Relationship, name)
	bothWays := func(t string) bool {
		return slices.Contains(n.Inverse, t) && (slices.Contains(n.Same, t) || slices.Contains(n.Narrower, t))
	}
	if len(n.Paths) > 0 || len(types) < 2 && !slices.ContainsFunc(types, bothWays) {
		return false
	}
	return !slices.ContainsFunc(n.Repeated, func(set []string) bool {
		return !slices.ContainsFunc(types, func(t string) bool { return !slices.Contains(set, t) })
	})
}

// spelling is a stored key that holds values of a property, on the nodes with one of some
// labels or, if those are nil, on all.
type spelling struct {
	key    string
	owners []string
}

// spellings is all the places of a property's literals.
type spellings struct {
	keys []spelling
	// widened is set if the rewriter would read more than the one key, and hops if it
	// would look next to the node.
	widened, hops bool
	// skipped is set if it would read a key that belongs to the format.
	skipped bool
}

func (s spellings) names() (names []string) {
	for _, each := range s.keys {
		names = append(names, each.key)
	}
	return names
}

func (s spellings) exist() bool { return len(s.keys) > 0 || s.hops }

func (v vocabulary) keySpellings(name string) (s spellings) {
	if name == "" {
		return s
	}
	if v.layout.Keys[name] {
		s.keys = []spelling{{key: name}}
	}
	if v.dict == nil {
		return s
	}
	owners := map[string][]string{}
	for _, group := range v.dict.Key(profile.Node, name) {
		s.hops = s.hops || len(group.Hops) > 0
		for _, other := range group.Others {
			owners[other] = append(owners[other], group.Owners...)
		}
	}
	s.widened = s.hops || len(owners) > 0
	for _, key := range slices.Sorted(maps.Keys(owners)) {
		switch {
		case key == shape.URIKey || shape.Reserved(key):
			s.skipped = true
		case !v.layout.Keys[key] || key == name:
		case slices.Contains(owners[key], shape.ResourceLabel):
			s.keys = append(s.keys, spelling{key: key})
		default:
			s.keys = append(s.keys, spelling{key, owners[key]})
		}
	}
	return s
}

// count estimates the triples that a label or a type matches.
func (v vocabulary) count(kind profile.Kind, name string) (count int64) {
	g := v.profile()
	if len(v.widened(kind, name).Classes) > 0 {
		return g.Total(kind)
	}
	for _, stored := range v.stored(kind, name) {
		count += g.Count(kind, stored)
	}
	return count
}

func (v vocabulary) keyCount(name string) (count int64) {
	for _, s := range v.keySpellings(name).keys {
		count += v.profile().KeyCount(profile.Node, shape.ResourceLabel, s.key)
	}
	return count
}

func (v vocabulary) isIndexed(key string) bool {
	g := v.profile()
	return g != nil && slices.ContainsFunc(g.Indexes, func(index profile.Index) bool {
		return index.Kind == profile.Node && index.Type == "RANGE" && slices.Equal(index.Keys, []string{key})
	})
}

func (v vocabulary) profile() *profile.Graph {
	if v.dict == nil {
		return nil
	}
	return v.dict.Profile()
}
