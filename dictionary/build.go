package dictionary

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/easygraph/easygraph/dictionary/internal/evidence"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/similarity"
)

var lastVersion atomic.Uint64

// Build makes the dictionary of a graph. Apart from its version, the result
// depends on the arguments alone. With a nil graph it holds what is declared.
func Build(g *profile.Graph, settings Settings) *Snapshot {
	b := newBuilder(g, settings)
	b.buildNames()
	// Hops from nodes refer to the keys of relationships.
	b.buildKeys(profile.Relationship)
	b.buildKeys(profile.Node)
	if b.matching == MatchEvidence {
		b.findHops()
	}
	b.tabulate()
	return b.Snapshot
}

// builder holds what is needed only while a snapshot is made.
type builder struct {
	*Snapshot
	// previous may be nil.
	previous   *Snapshot
	statements map[Kind][]statement
	held       map[scopeID][]Entry
	context    *evidence.Context
}

// scopeID tells the scopes that entries name apart.
type scopeID struct {
	kind, ofKind Kind
	of           string
}

func newBuilder(g *profile.Graph, settings Settings) *builder {
	s := &Snapshot{version: lastVersion.Add(1), graph: g, iris: settings.IRIs, method: method{
		matching:  cmp.Or(settings.Matching, MatchEvidence),
		threshold: cmp.Or(settings.Threshold, DefaultThreshold),
		lexicon:   cmp.Or(settings.Lexicon, similarity.Embedded()),
		rules:     slices.Clone(settings.Rules),
		definers:  settings.Definers,
	}}
	b := &builder{Snapshot: s, previous: settings.Previous, statements: map[Kind][]statement{}, held: map[scopeID][]Entry{}}
	var statements []statement
	statements, s.invalid = settings.statements()
	for _, st := range statements {
		b.statements[st.Kind] = append(b.statements[st.Kind], st)
	}
	if settings.Held == nil {
		settings.Held = settings.Previous.Held()
	}
	for _, e := range settings.Held {
		if id := (scopeID{e.Kind, e.OfKind, e.Of}); len(e.Names) > 0 && (e.Relation != OneHop || e.Via != nil) {
			b.held[id] = append(b.held[id], e)
		}
	}
	if b.previous != nil {
		s.shapes = b.previous.shapes
	}
	s.shapes = evidence.ShapesFor(s.shapes, s.lexicon, s.threshold, g)
	return b
}

// heldIn returns the entries that an earlier dictionary inferred for a scope.
func (b *builder) heldIn(sc *scope) (held []Entry) {
	if sc.kind != Key {
		return b.held[scopeID{kind: sc.kind}]
	}
	for _, owner := range sc.owners {
		held = append(held, b.held[scopeID{Key, ownerKinds[sc.element], owner}]...)
	}
	return held
}

// prepareNames gives a scope the comparisons made for its predecessor.
func (b *builder) prepareNames(sc *scope) {
	sc.names = evidence.NamesFor(b.previous.counterpart(sc).names, b.lexicon, b.threshold, sc.owners, len(sc.stored))
}

// buildNames groups the labels, and then the types by the groups at their ends.
func (b *builder) buildNames() {
	for _, kind := range elementKinds {
		sc := &scope{kind: ownerKinds[kind], element: kind, stored: b.graph.Names(kind)}
		b.prepareNames(sc)
		sc.declareGroups(b.statements[sc.kind])
		b.sides[kind].scope = sc
	}
	labels, types := b.sides[profile.Node].scope, b.sides[profile.Relationship].scope
	declared := func(kind profile.Kind, x, y string) bool { return b.sides[kind].scope.groups.Same(x, y) }
	b.context = evidence.NewContext(b.graph, labels.names, types.names, b.shapes)
	b.match(labels, b.statements[Label], b.context.Labels(declared))
	judge := b.context.Types(labels.groups.Leader, &types.inquiry)
	b.match(types, b.statements[Type], judge).findRepeats(judge)
	for _, kind := range elementKinds {
		b.sides[kind].closure = newClosure(b.sides[kind].scope)
	}
}
