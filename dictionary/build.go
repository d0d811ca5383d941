package dictionary

import (
	"cmp"
	"maps"
	"slices"
	"sync/atomic"

	"github.com/easygraph/easygraph/internal/profile"
)

var lastVersion atomic.Uint64

// Build makes the dictionary of a graph. Apart from its version, the result
// depends on the arguments alone. With a nil graph it holds what is declared.
func Build(g *profile.Graph, settings Settings) *Snapshot {
	settings.Matching = cmp.Or(settings.Matching, MatchEvidence)
	settings.Threshold = cmp.Or(settings.Threshold, DefaultThreshold)
	s := &Snapshot{version: lastVersion.Add(1), graph: g, matching: settings.Matching}
	b := &builder{Snapshot: s, settings: settings}
	b.statements, s.invalid = settings.statements()
	for _, kind := range elementKinds {
		b.buildNames(kind)
	}
	// Hops from nodes refer to the keys of relationships.
	b.buildKeys(profile.Relationship)
	b.buildKeys(profile.Node)
	s.tabulate()
	return s
}

// builder holds what is needed only while a snapshot is made.
type builder struct {
	*Snapshot
	settings   Settings
	statements []statement
}

func (b *builder) statementsOf(kind Kind) []statement {
	var found []statement
	for _, st := range b.statements {
		if st.Kind == kind {
			found = append(found, st)
		}
	}
	return found
}

func (b *builder) buildNames(kind profile.Kind) {
	sc := newScope(ownerKinds[kind], b.graph.Names(kind))
	b.sides[kind].scope = sc
	statements := b.statementsOf(sc.kind)
	sc.declareGroups(statements)
	sc.declareRelations(statements)
	b.sides[kind].closure = newClosure(sc)
}

// buildKeys makes a scope for each group of labels or types that has keys.
func (b *builder) buildKeys(kind profile.Kind) {
	side := &b.sides[kind]
	statements := b.statementsOf(Key)
	owners := slices.Clone(b.graph.Names(kind))
	for _, st := range statements {
		if st.Of != "" && b.owns(kind, st.Entry) {
			owners = append(owners, st.Of)
		}
	}
	side.keyScopes = map[string]*scope{}
	for _, leader := range side.scope.leaders(owners) {
		sc := b.newKeyScope(kind, leader)
		own := slices.DeleteFunc(slices.Clone(statements), func(st statement) bool { return !b.applies(st.Entry, sc) })
		if len(sc.stored)+len(own) == 0 {
			continue
		}
		sc.declareGroups(own)
		sc.declareRelations(own)
		side.keyScopes[leader] = sc
	}
}

func (b *builder) newKeyScope(kind profile.Kind, leader string) *scope {
	side := &b.sides[kind]
	keys := map[string]*profile.Key{}
	for _, owner := range side.closure.name(leader).forward() {
		for _, class := range b.graph.ClassesOf(kind, owner) {
			maps.Copy(keys, class.Keys)
		}
	}
	sc := newScope(Key, slices.Sorted(maps.Keys(keys)))
	sc.element, sc.owners, sc.of = kind, side.scope.groups.Group(leader), leader
	if i := slices.IndexFunc(sc.owners, side.scope.has); i >= 0 {
		sc.of = sc.owners[i]
	}
	return sc
}

// owns reports whether the owner that a key entry names is of the given kind.
// An owner that is neither a known label nor a known type may be either.
func (b *builder) owns(kind profile.Kind, e Entry) bool {
	if e.Relation == OneHop {
		return kind == profile.Node
	}
	if e.OfKind != "" {
		return e.OfKind == ownerKinds[kind]
	}
	return b.sides[kind].scope.knows(e.Of) || !b.sides[1-kind].scope.knows(e.Of)
}

func (sc *scope) knows(name string) bool { return sc.declared[name] || sc.has(name) }

// applies reports whether a key entry covers a scope.
func (b *builder) applies(e Entry, sc *scope) bool {
	if e.Of != "" {
		return slices.Contains(sc.owners, e.Of) && b.owns(sc.element, e)
	}
	return e.Relation == Never || e.Relation == Different || slices.ContainsFunc(e.Names, sc.has)
}
