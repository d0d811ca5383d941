package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// relationshipTypes widens a relationship pattern: its types, its direction where
// a type has an inverse, and its matches where one fact is stored twice.
func (w *widener) relationshipTypes(rel *ast.Node) {
	asked := w.askedTypes(rel)
	if earlier := w.askedEarlier(rel); asked == nil {
		asked = earlier
	}
	if matchesNone(rel) || w.chained(rel, asked) {
		return
	}
	var variants []term.Variant
	if slices.ContainsFunc(asked, func(t string) bool { return w.dict.Name(profile.Relationship, t) != nil }) {
		variants = w.planner.Variants(asked, endsOf(rel))
	}
	if rel.Child(ast.Labels) != nil {
		x := labelExpression{widener: w, kind: profile.Relationship}
		matched := make([]string, len(variants))
		for i, v := range variants {
			matched[i] = v.Type
		}
		slices.Sort(matched)
		unmatched := func(t string) bool { _, found := slices.BinarySearch(matched, t); return !found }
		x.spellings = func(name string, negated bool, _ *ast.Node) []string {
			all := w.planner.Spellings(profile.Relationship, name)
			if negated || len(all) == 1 || !slices.ContainsFunc(all, unmatched) {
				return all
			}
			kept := slices.DeleteFunc(slices.Clone(all), unmatched)
			w.pruned(rel, all, kept)
			return kept
		}
		w.elementLabels(rel, &x)
	}
	if !isDirected(rel) {
		variants = eitherWay(variants)
	}
	w.ranked = w.ranked || slices.ContainsFunc(variants, yields)
	w.capturesInverse = w.capturesInverse || slices.ContainsFunc(variants, isFlipped) && isCaptured(rel)
	w.requireVariant(rel, variants)
}

// directions keeps a statement from reading as stored the ends of a relationship that it
// takes for an inverse elsewhere.
type directions struct {
	// capturesInverse is set once a variable may hold a relationship that was matched as an inverse.
	capturesInverse bool
	// testedEitherWay holds the relationships, of patterns with no type and no arrow, that pass a
	// test as an inverse. storedEnds holds where the ends of such a relationship are read.
	testedEitherWay []*ast.Symbol
	storedEnds      map[*ast.Symbol]*ast.Node
}

// isCaptured reports whether a variable holds a relationship, or a path with it.
func isCaptured(rel *ast.Node) bool {
	for n := rel; n.Kind == ast.RelPattern || n.Kind == ast.Path || n.Kind == ast.Group; n = n.Parent {
		// A variable comes first, and a path may be too long to search for each relationship.
		if len(n.Kids) > 0 && n.Kids[0].Kind == ast.Variable {
			return true
		}
	}
	return false
}

// readStoredEnds notes that the direction of a relationship of no known type is read. Unless
// a pattern declares it, it may be any that the statement matched before.
func (w *widener) readStoredEnds(symbol *ast.Symbol, at *ast.Node) {
	switch {
	case declaringRelationship(symbol) != nil:
		if w.storedEnds == nil {
			w.storedEnds = map[*ast.Symbol]*ast.Node{}
		}
		w.storedEnds[symbol] = at
	case w.capturesInverse || w.pathTypes != nil || w.testedEitherWay != nil:
		w.refuseEnds(at)
	}
}

func (w *widener) finishDirections() {
	for _, symbol := range w.testedEitherWay {
		if at := w.storedEnds[symbol]; at != nil {
			w.refuseEnds(at)
		}
	}
}

func (w *widener) refuseEnds(at *ast.Node) {
	w.unsupported(at, "the relationship may count as an inverse or stand for a path, so its start and end are not known; name its type in the pattern")
}

func isFlipped(v term.Variant) bool { return v.Flipped }

// requireVariant adds the test that a list of types cannot express.
func (w *widener) requireVariant(rel *ast.Node, variants []term.Variant) {
	turns := isDirected(rel) && slices.ContainsFunc(variants, isFlipped)
	if !turns && !slices.ContainsFunc(variants, yields) {
		return
	}
	if !turns && w.countsOnce(rel) {
		return
	}
	var from text
	if turns {
		from = w.turn(rel)
	}
	others := rel.Child(ast.Labels) != nil && alternatives(rel.Child(ast.Labels)) == nil
	w.require(rel, nil, func(r text) text { return w.variantTest(r, variants, from, others) })
}

// countsOnce reports whether a pattern cannot tell one relationship from two
// parallel ones: it is a single hop in a predicate, or a single shortest path.
func (w *widener) countsOnce(rel *ast.Node) bool {
	const oneHop = 3
	path := rel.Parent
	if path.Has(ast.Shortest) {
		return !path.Has(ast.AllShortest) && path.Parent.Kind == ast.PatternExpression
	}
	return path.Parent.Kind == ast.PatternExpression && len(path.Kids) == oneHop && len(rel.Kids) == 1 && rel.Kids[0].Kind == ast.Labels
}

// turn drops a relationship's arrow and names the node that the arrow left.
func (w *widener) turn(rel *ast.Node) text {
	e := w.elementEdit(rel)
	e.undirected = true
	if isRepeatedFreely(rel) {
		// Where it may drop the relationships, Neo4j searches breadth first and takes each to
		// lead both ways, so it finds false cycles and misses true ones.
		h := w.holderEdit(holderOf(rel))
		h.tests = append(h.tests, format("%s IS NOT NULL", w.variableOf(rel)))
	}
	switch {
	case rel.Parent.Has(ast.Shortest):
		w.unsupported(rel, "shortestPath cannot follow a type and its inverse in one direction; use SHORTEST, or drop the arrow")
	case repeats(rel):
		w.quantify(holderOf(rel))
		e.from = w.fresh(rel)
		return e.from
	}
	if rel.Has(ast.Left) {
		return w.variableOf(sibling(rel, 1))
	}
	return w.variableOf(sibling(rel, -1))
}

// isRepeatedFreely reports whether a relationship repeats, outside a selected path.
func isRepeatedFreely(rel *ast.Node) bool {
	for n := rel.Parent; n.Kind == ast.Path || n.Kind == ast.Group; n = n.Parent {
		if n.Has(ast.Selective | ast.Shortest) {
			return false
		}
	}
	return repeatsInPath(rel)
}

// variantTest writes that r matches as one of the variants. from is nil if the
// direction needs no check. With others, the pattern matches further types.
func (w *widener) variantTest(r text, variants []term.Variant, from text, others bool) text {
	matchesAs := func(types []string, flipped bool) text {
		switch {
		case from == nil:
			return hasAny(r, types)
		case flipped:
			return format("%s AND endNode(%s) = %s", hasAny(r, types), r, from)
		}
		return format("%s AND startNode(%s) = %s", hasAny(r, types), r, from)
	}
	var all, forward, backward []string
	var tests []text
	for _, v := range variants {
		all = append(all, v.Type)
		switch {
		case yields(v):
			tests = append(tests, format("%s AND %s", matchesAs([]string{v.Type}, v.Flipped), w.notRepeated(r, v)))
		case v.Flipped:
			backward = append(backward, v.Type)
		default:
			forward = append(forward, v.Type)
		}
	}
	if backward != nil {
		tests = slices.Insert(tests, 0, matchesAs(backward, true))
	}
	if forward != nil {
		tests = slices.Insert(tests, 0, matchesAs(forward, false))
	}
	switch {
	case others && from == nil:
		tests = append(tests, format("NOT %s", hasAny(r, all)))
	case others:
		tests = append(tests, format("NOT %s AND startNode(%s) = %s", hasAny(r, all), r, from))
	}
	if from != nil {
		return directionTest(join(" OR ", tests))
	}
	return anyHolds(tests)
}

// directionTest hides a choice of types, each with its own direction, from the planner.
// Neo4j 2026 would try a scan of each type, and fails to plan that if the node is
// already bound and another pattern stands apart.
func directionTest(ways text) text { return opaqueTest(ways) }

// orientation returns the stored types that a relationship was matched by along
// and against its direction. known is false if its pattern asked for no type.
func (w *widener) orientation(v *ast.Value, symbol *ast.Symbol) (along, against []string, known bool) {
	asked := w.matchedBy(v, symbol)
	// Each test of the relationship comes here, so a long list counts against the limit.
	w.spend(len(asked))
	for _, variant := range w.planner.Variants(asked, term.Ends{}) {
		if variant.Flipped {
			against = append(against, variant.Type)
		} else {
			along = append(along, variant.Type)
		}
	}
	return along, against, asked != nil
}

// testedTypes returns the stored types that pass a test of a relationship for one
// type. An inverse type passes only if the pattern matched it the other way round.
func (w *widener) testedTypes(v *ast.Value, symbol *ast.Symbol, asked string, at *ast.Node) []string {
	w.refuseImpliedType(v, at)
	all := w.planner.Spellings(profile.Relationship, asked)
	entry := w.dict.Name(profile.Relationship, asked)
	if entry == nil || len(entry.Inverse) == 0 {
		return all
	}
	forward := slices.Concat(entry.Same, entry.Narrower)
	along, against, known := w.orientation(v, symbol)
	if rel := declaringRelationship(symbol); rel != nil && !isDirected(rel) {
		if !known {
			w.testedEitherWay = append(w.testedEitherWay, symbol)
		}
		return all
	}
	onlyInverse := func(t string) bool { return slices.Contains(entry.Inverse, t) && !slices.Contains(forward, t) }
	onlyForward := func(t string) bool { return slices.Contains(forward, t) && !slices.Contains(entry.Inverse, t) }
	if !known || slices.ContainsFunc(along, onlyInverse) || slices.ContainsFunc(against, onlyForward) {
		w.unsupported(at, "the type %s has an inverse (%s), and this test cannot tell which way round the relationship was matched; name the type in the pattern",
			listNames([]string{asked}), listNames(entry.Inverse))
	}
	return all
}

// endPoint swaps startNode and endNode for a relationship matched as an inverse.
func (w *widener) endPoint(call *ast.Node) {
	argument := call.Kids[0]
	if types := w.value(argument).Types; len(types) > 0 && slices.ContainsFunc(types[0], w.planner.IsChained) {
		w.unsupported(call, "the relationship may stand for a path, whose start and end are not its own")
	}
	along, against, known := w.orientation(w.value(argument), w.Of(argument.Unparen()).Symbol)
	if !known {
		w.readStoredEnds(w.Of(argument.Unparen()).Symbol, call)
	}
	if against == nil {
		return
	}
	if slices.ContainsFunc(against, func(t string) bool { return slices.Contains(along, t) }) {
		w.unsupported(call, "the relationship may have been matched in either direction, so its start and end are not known")
		return
	}
	own, other := "startNode", "endNode"
	if call.Name == "endnode" {
		own, other = other, own
	}
	w.mention(against)
	w.replace(call, w.once(argument, "Of", func(r text) text {
		return format("CASE WHEN %s THEN "+other+"(%s) ELSE "+own+"(%s) END", hasAny(r, against), r, r)
	}))
}
