package dictionary

import (
	"reflect"
	"slices"
	"sync"

	"github.com/easygraph/easygraph/dictionary/internal/evidence"
	"github.com/easygraph/easygraph/internal/profile"
)

// keyBasis is what a scope of keys was made from, by which the next snapshot
// tells whether it can share the scope.
type keyBasis struct {
	// covered holds the owners with their narrower names.
	covered    []string
	keyMaps    []map[string]*profile.Key
	statements []statement
	// told holds the joins that the scope was asked to keep, and joins those that it has.
	told, joins []Entry
	// bare is the scope without the hops that were inferred, which depend on other scopes.
	bare  *scope
	gappy []gappyKey
	forms func() map[string][]string
	// table is what tabulateKeys makes of a scope that has no hops.
	table func() []keyRow
}

// gappyKey is a group of keys that most of the owners' nodes have, but not all.
type gappyKey struct {
	leader string
	forms  []string
}

// buildKeys makes a scope for each group of labels or types that has keys.
func (b *builder) buildKeys(kind profile.Kind) {
	side := &b.sides[kind]
	owners := slices.Clone(b.graph.Names(kind))
	// An entry that names its owner is looked at for that owner alone.
	var general []int
	byLeader := map[string][]int{}
	for i, st := range b.statements[Key] {
		if st.Of == "" {
			general = append(general, i)
		} else if b.owns(kind, st.Entry) {
			leader := side.closure.keyLeader(st.Of)
			owners, byLeader[leader] = append(owners, st.Of), append(byLeader[leader], i)
		}
	}
	side.keyScopes = make(map[string]*scope, len(owners))
	for _, leader := range sortedSet(mapped(owners, side.closure.keyLeader)) {
		positions := slices.Concat(general, byLeader[leader])
		slices.Sort(positions)
		statements := mapped(positions, func(i int) statement { return b.statements[Key][i] })
		if sc := b.keyScope(kind, leader, statements); sc != nil {
			side.keyScopes[leader] = sc
		}
	}
}

// keyScope returns nil for owners that have no keys.
func (b *builder) keyScope(kind profile.Kind, leader string, statements []statement) *scope {
	side := &b.sides[kind]
	owners, covered := side.closure.keyOwners(leader)
	sc := &scope{kind: Key, element: kind, owners: owners, of: leader}
	if i := slices.IndexFunc(sc.owners, side.scope.has); i >= 0 {
		sc.of = sc.owners[i]
	}
	basis := &keyBasis{covered: covered, statements: statements, bare: sc}
	owner := evidence.NewOwner(b.graph, kind, basis.covered)
	basis.keyMaps = evidence.KeyMaps(owner.Classes)
	basis.told = slices.DeleteFunc(b.heldIn(sc), func(e Entry) bool { return e.Relation != Same })
	sc.keys = basis
	if old := b.previous.counterpart(sc).keys; old != nil && b.canShare(old.bare, sc) {
		return old.bare
	}

	sc.stored = owner.Keys()
	own := slices.DeleteFunc(slices.Clone(statements), func(st statement) bool { return !sc.concerns(st.Entry) })
	if len(sc.stored)+len(own) == 0 {
		return nil
	}
	b.prepareNames(sc)
	sc.declareGroups(own)
	b.match(sc, own, evidence.NewKeys(b.graph, owner, sc.stored, sc.names, &sc.inquiry))
	basis.joins, basis.forms = appendInferred(nil, sc.inForce()), sync.OnceValue(sc.forms)
	basis.table = sync.OnceValue(func() []keyRow { return sc.keyRows(nil) })
	for _, key := range sc.stored {
		if group := sc.groups.Group(key); group[slices.IndexFunc(group, sc.has)] == key && !reserved(key) && owner.Gaps(group) > 0 {
			basis.gappy = append(basis.gappy, gappyKey{group[0], mapped(group, fold)})
		}
	}
	return sc
}

// canShare reports whether building sc would give old again.
func (b *builder) canShare(old, sc *scope) bool {
	sameJoins := func(joins []Entry) bool {
		return slices.EqualFunc(joins, sc.keys.told, func(x, y Entry) bool { return slices.Equal(x.Names, y.Names) })
	}
	return b.sameMethod(&b.previous.method) && old.of == sc.of &&
		slices.Equal(old.owners, sc.owners) && slices.Equal(old.keys.covered, sc.keys.covered) &&
		evidence.SameKeyMaps(old.keys.keyMaps, sc.keys.keyMaps) &&
		(len(old.keys.statements)+len(sc.keys.statements) == 0 || reflect.DeepEqual(old.keys.statements, sc.keys.statements)) &&
		(sameJoins(old.keys.joins) || sameJoins(old.keys.told)) && old.inquiry.StandsIn(b.graph)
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

// concerns reports whether a key entry for these owners, or for none, has a bearing on the scope.
func (sc *scope) concerns(e Entry) bool {
	return e.Of != "" || e.Relation == Never || e.Relation == Different || slices.ContainsFunc(e.Names, sc.has)
}
