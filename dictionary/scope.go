package dictionary

import (
	"fmt"
	"slices"

	"github.com/easygraph/easygraph/dictionary/internal/evidence"
	"github.com/easygraph/easygraph/dictionary/internal/partition"
	"github.com/easygraph/easygraph/internal/profile"
)

// scope holds the entries among names that can be compared with each other: the
// labels, the types, or the keys of one group of labels or types. It is not
// modified once its snapshot is built, so the next snapshot may share it.
type scope struct {
	kind Kind
	// element and owners say whose keys these are.
	element profile.Kind
	owners  []string
	// of is the owner by which entries name the scope.
	of string
	// stored holds the names that the graph has, sorted.
	stored []string

	declarations
	relations []*Item

	names *evidence.Names
	// verdicts holds every pair that was compared, sorted.
	verdicts    []*evidence.Verdict
	suggestions []*Item
	inquiry     evidence.Inquiry
	// keys is set for a scope of keys.
	keys *keyBasis
	// barren holds the neighbouring scopes in which no hop can be found.
	barren []*keyBasis
}

// declarations is what statements make of a scope. Inference adds to its groups.
type declarations struct {
	groups    partition.Partition[*Item]
	never     map[string]bool
	declared  map[string]bool
	denials   []Entry
	conflicts []Conflict
}

// entry returns an entry about names of this scope.
func (sc *scope) entry(relation Relation, names ...string) Entry {
	e := Entry{Relation: relation, Kind: sc.kind, Names: names}
	if sc.kind == Key {
		e.Of, e.OfKind = sc.of, ownerKinds[sc.element]
	}
	return e
}

// item restates a declared entry for some of its names.
func (sc *scope) item(declared Entry, names ...string) *Item {
	e := sc.entry(declared.Relation, names...)
	e.Via, e.Class, e.Path, e.Source, e.Evidence = declared.Via, declared.Class, declared.Path, declared.Source, declared.Evidence
	return &Item{Entry: e}
}

func (sc *scope) conflict(e Entry, format string, args ...any) {
	sc.conflicts = append(sc.conflicts, Conflict{Entry: e, Cause: fmt.Sprintf(format, args...)})
}

// declareGroups applies the statements that shape groups, in order.
func (sc *scope) declareGroups(statements []statement) {
	for _, st := range statements {
		switch {
		case st.denied:
			sc.denials = append(sc.denials, st.Entry)
		case st.Relation == Never:
			sc.exclude(st.Entry)
		case st.Relation == Different:
			sc.eachPair(st.Entry, sc.separate)
		case st.Relation == Same:
			sc.eachPair(st.Entry, sc.join)
		default:
			sc.reserve(st.Entry)
		}
	}
}

func (sc *scope) eachPair(e Entry, apply func(e Entry, a, b string)) {
	names := sortedSet(e.Names)
	if e.Relation == Same {
		names = e.Names // when a conflict splits the list, the first names stay together
	}
	for i, a := range names {
		for _, b := range names[i+1:] {
			apply(e, a, b)
		}
	}
}

// reserve notes that an entry uses its names, which a weaker Never then cannot exclude.
func (sc *scope) reserve(e Entry) {
	for _, name := range e.Names {
		if !sc.never[name] {
			sc.declared = with(sc.declared, name)
		}
	}
}

func with(set map[string]bool, name string) map[string]bool {
	if set == nil {
		set = map[string]bool{}
	}
	set[name] = true
	return set
}

func (sc *scope) exclude(e Entry) {
	for _, name := range e.Names {
		switch {
		case sc.denied(sc.entry(Never, name)):
		case sc.declared[name]:
			sc.conflict(e, "%s is used by an entry that takes precedence", name)
		default:
			sc.never = with(sc.never, name)
		}
	}
}

func (sc *scope) separate(e Entry, a, b string) {
	if !sc.denied(sc.entry(Different, a, b)) && !sc.groups.Separate(a, b, sc.item(e, a, b)) {
		sc.conflict(e, "%s and %s are joined by an entry that takes precedence", a, b)
	}
}

func (sc *scope) join(e Entry, a, b string) {
	switch {
	case sc.never[a] || sc.never[b]:
		sc.conflict(e, "%s or %s is never widened", a, b)
	case sc.groups.Join(a, b, sc.item(e, a, b)):
		sc.declared = with(with(sc.declared, a), b)
	default:
		obstacle := sc.groups.Obstacles(a, b)[0]
		sc.conflict(e, "%s and %s are held apart by %s (%s)", a, b, obstacle.Entry, obstacle.Source)
	}
}

// declareRelations applies the statements that relate groups, once those are final.
func (sc *scope) declareRelations(statements []statement) {
	for _, st := range statements {
		if st.denied || st.Relation == Same || st.permits() == 0 {
			continue
		}
		if cause := sc.relate(sc.item(st.Entry, st.Names...)); cause != "" {
			sc.conflict(st.Entry, "%s", cause)
		}
	}
}

const refused = "a person rejected it, or a rule forbids it"

// relate puts a relation in force, or says why not.
func (sc *scope) relate(item *Item) (cause string) {
	if i := slices.IndexFunc(item.Names, func(name string) bool { return sc.never[name] }); i >= 0 {
		return item.Names[i] + " is never widened"
	}
	if item.Source != FromPerson && sc.denied(item.Entry) {
		return refused
	}
	sc.relations = append(sc.relations, item)
	return ""
}

// denied reports whether a person, or a rule that prevails over its source,
// refused the entry under any spelling.
func (sc *scope) denied(e Entry) bool {
	return slices.ContainsFunc(sc.denials, func(denial Entry) bool {
		return denial.Source.rank() <= e.Source.rank() && sc.covers(denial, e)
	})
}

// covers reports whether entry a states all that entry b does.
func (sc *scope) covers(a, b Entry) bool {
	if a.Relation != b.Relation || a.condition() != b.condition() {
		return false
	}
	switch a.Relation {
	case Narrower:
		return slices.EqualFunc(a.Names, b.Names, sc.groups.Same)
	case Inverse:
		return slices.Equal(sc.leaders(a.Names), sc.leaders(b.Names))
	case OneHop:
		return sc.groups.Same(a.Names[0], b.Names[0]) && a.Via.Outgoing == b.Via.Outgoing &&
			(a.Via.Label == "") == (b.Via.Label == "")
	default:
		return !slices.ContainsFunc(b.Names, func(name string) bool { return !slices.Contains(a.Names, name) })
	}
}

func (sc *scope) leaders(names []string) []string {
	leaders := make([]string, len(names))
	for i, name := range names {
		leaders[i] = sc.groups.Leader(name)
	}
	return sortedSet(leaders)
}

func (sc *scope) has(name string) bool {
	_, found := slices.BinarySearch(sc.stored, name)
	return found
}

// entered returns the names that an entry in force mentions, with their spellings.
func (sc *scope) entered() []string {
	var names []string
	for _, group := range sc.groups.Groups() {
		names = append(names, group...)
	}
	for _, relation := range sc.relations {
		names = append(names, relation.Names...)
	}
	return sortedSet(names)
}
