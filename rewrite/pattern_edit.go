package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/internal/ast"
)

// patternEdits gathers the changes to patterns. They are written out last,
// because the algebra may still take a predicate away into a seek.
type patternEdits struct {
	elements map[*ast.Node]*elementEdit
	holders  map[*ast.Node]*holderEdit
	// edited and held keep the order of the maps' keys.
	edited, held []*ast.Node
	// dropped holds the conjuncts that a union took over, and each WHERE that had one.
	dropped map[*ast.Node]bool
	// typesAsked remembers the type tests of each WHERE.
	typesAsked map[*ast.Node]map[*ast.Symbol][]string
}

// elementEdit changes one node or relationship pattern.
type elementEdit struct {
	// variable is our name for an anonymous element.
	variable text
	tests    []elementTest
	// removed holds the entries that leave the inline map.
	removed map[*ast.Node]bool
	// undirected drops the arrow. One of the tests then checks the direction, of
	// each repetition against from, which is then a variable of ours.
	undirected bool
	from       text
}

// elementTest is a predicate on an element.
type elementTest struct {
	// entry is the inline entry that the test replaces, if any.
	entry *ast.Node
	write func(element text) text
}

// holderEdit changes what holds paths: a MATCH, a parenthesised path, a pattern
// comprehension or a pattern predicate.
type holderEdit struct {
	// tests are added to its WHERE.
	tests []text
	// quantified turns its variable-length relationships into quantified ones.
	quantified bool
	// chains holds its relationships that paths imply, and stages what then replaces it.
	chains []chain
	stages []stage
	// before holds clauses to put ahead of the MATCH.
	before []text
	// omitted is set if those do all its work.
	omitted bool
	// wrap, if set, encloses those clauses and the MATCH, less its OPTIONAL.
	wrap func(clauses text) text
}

func (w *widener) elementEdit(n *ast.Node) *elementEdit {
	e := w.elements[n]
	if e == nil {
		if w.elements == nil {
			w.elements = map[*ast.Node]*elementEdit{}
		}
		e = &elementEdit{}
		w.elements[n], w.edited = e, append(w.edited, n)
		w.touch(n)
	}
	return e
}

func (w *widener) holderEdit(n *ast.Node) *holderEdit {
	h := w.holders[n]
	if h == nil {
		if w.holders == nil {
			w.holders = map[*ast.Node]*holderEdit{}
		}
		h = &holderEdit{}
		w.holders[n], w.held = h, append(w.held, n)
		w.touch(n)
	}
	return h
}

// holderOf returns the clause or expression that a pattern element belongs to.
func holderOf(n *ast.Node) *ast.Node {
	for n = n.Parent; n.Kind == ast.Path || n.Kind == ast.Group; {
		n = n.Parent
	}
	return n
}

// require adds a predicate to an element, in place of an inline entry if given.
func (w *widener) require(n, entry *ast.Node, write func(element text) text) {
	e := w.elementEdit(n)
	e.tests = append(e.tests, elementTest{entry, write})
	if entry != nil {
		w.removeEntry(entry)
	}
	if holder := holderOf(n); holder.Kind == ast.PatternExpression && holder.Kids[0].Has(ast.Shortest) {
		w.unsupported(n, "shortestPath in an expression cannot take the predicate that widening needs; use it in a MATCH")
	}
}

func (w *widener) removeEntry(entry *ast.Node) {
	e := w.elementEdit(entry.Parent.Parent)
	if e.removed == nil {
		e.removed = map[*ast.Node]bool{}
	}
	e.removed[entry] = true
}

// dropEntry removes an inline entry, and any test that stood in for it.
func (w *widener) dropEntry(entry *ast.Node) {
	w.removeEntry(entry)
	e := w.elementEdit(entry.Parent.Parent)
	e.tests = slices.DeleteFunc(e.tests, func(t elementTest) bool { return t.entry == entry })
}

func (w *widener) dropConjunct(where, test *ast.Node) {
	if w.dropped == nil {
		w.dropped = map[*ast.Node]bool{}
	}
	w.dropped[where], w.dropped[test] = true, true
	if owner := where.Parent; owner.Kind == ast.NodePattern || owner.Kind == ast.RelPattern {
		w.elementEdit(owner)
	} else {
		w.holderEdit(owner)
	}
}

// conjunctsOf writes what is left of a WHERE, as operands of AND.
func (w *widener) conjunctsOf(where *ast.Node) (left []text) {
	if !w.dropped[where] {
		return []text{conjunct(where.Kids[0])}
	}
	for _, test := range where.Kids[0].Conjuncts(nil) {
		if !w.dropped[test] {
			left = append(left, conjunct(test))
		}
	}
	return left
}

// variableOf names an element, giving it a variable if it has none.
func (w *widener) variableOf(n *ast.Node) text {
	if variable := n.Child(ast.Variable); variable != nil {
		// A pattern may call its variable null, which an expression must put in backticks.
		return name(variable.Name)
	}
	e := w.elementEdit(n)
	if e.variable == nil {
		e.variable = w.fresh(n)
	}
	return e.variable
}

// quantify makes a holder use quantified paths, which Neo4j does not let share a
// MATCH with variable-length relationships.
func (w *widener) quantify(holder *ast.Node) {
	h := w.holderEdit(holder)
	if h.quantified {
		return
	}
	h.quantified = true
	for _, path := range holder.Kids {
		walkElements(path, func(n *ast.Node) {
			if n.Child(ast.Length) == nil {
				return
			}
			w.elementEdit(n)
			variable := n.Child(ast.Variable)
			if n.Parent.Has(ast.Shortest) || matchesNone(n) || variable != nil && w.Of(variable).Symbol.Decl != variable {
				w.unsupported(n, "an inverse type over several hops cannot share a MATCH with shortestPath, an empty range or a bound list of relationships")
			}
		})
	}
}

// walkElements visits the nodes and relationships of a path.
func walkElements(path *ast.Node, visit func(*ast.Node)) {
	path.Walk(func(n *ast.Node) bool {
		if n.Kind == ast.NodePattern || n.Kind == ast.RelPattern {
			visit(n)
		}
		return n.Kind == ast.Path || n.Kind == ast.Group
	})
}

func (w *widener) finishPatterns() {
	// Writing a test may name a neighbour, so all tests come before any element.
	inline := map[*ast.Node][]text{}
	for _, n := range w.edited {
		if len(w.elements[n].tests) > 0 {
			inline[n] = w.placeTests(n)
		}
	}
	if w.addsPatterns {
		w.keepSelectorsGeneral()
	}
	for _, n := range w.edited {
		if holder := holderOf(n); holder.Kind == ast.PatternExpression {
			w.holderEdit(holder)
		}
		w.replace(n, w.writeElement(n, inline[n]))
	}
	for _, n := range w.held {
		w.writeHolder(n, w.holders[n])
	}
}

func (w *widener) isQuantified(n *ast.Node) bool {
	h := w.holders[holderOf(n)]
	return h != nil && h.quantified
}

// placeTests returns the tests that go inside an element. A variable-length
// relationship takes none, so its tests go to the nearest WHERE.
func (w *widener) placeTests(n *ast.Node) []text {
	element := w.variableOf(n)
	subject, apart := element, n.Child(ast.Length) != nil && !w.isQuantified(n)
	if apart {
		subject = w.local("Step")
	}
	tests := make([]text, len(w.elements[n].tests))
	for i, test := range w.elements[n].tests {
		tests[i] = test.write(subject)
	}
	if !apart {
		return tests
	}
	holder := n.Parent.Parent
	if n.Parent.Has(ast.Selective) {
		// The clause's WHERE would only filter the paths already selected.
		holder = n.Parent
	}
	h := w.holderEdit(holder)
	h.tests = append(h.tests, format("all(%s IN %s WHERE %s)", subject, element, join(" AND ", tests)))
	return nil
}

func (w *widener) writeElement(n *ast.Node, tests []text) text {
	e := w.elements[n]
	filler, quantifier := slices.Clone(e.variable), text(nil)
	for _, kid := range n.Kids {
		switch {
		case kid.Kind == ast.Quantifier:
			quantifier = ref(kid)
		case kid.Kind == ast.Length && w.isQuantified(n):
			quantifier = words(kid.Name)
		case kid.Kind == ast.Map:
			filler = append(filler, w.remainingEntries(kid, e.removed)...)
		case kid.Kind == ast.Where:
			tests = append(tests, w.conjunctsOf(kid)...)
		default:
			filler = append(filler, ref(kid)...)
		}
	}
	if len(tests) > 0 {
		filler = format("%s WHERE %s", filler, join(" AND ", tests))
	}
	switch {
	case n.Kind == ast.NodePattern:
		return format("(%s)", filler)
	case e.from != nil && n.Has(ast.Left):
		return format(" (()-[%s]-(%s))%s ", filler, e.from, quantifier)
	case e.from != nil:
		return format(" ((%s)-[%s]-())%s ", e.from, filler, quantifier)
	case e.undirected || !isDirected(n):
		return format("-[%s]-%s", filler, quantifier)
	case n.Has(ast.Left):
		return format("<-[%s]-%s", filler, quantifier)
	}
	return format("-[%s]->%s", filler, quantifier)
}

func (w *widener) remainingEntries(inline *ast.Node, removed map[*ast.Node]bool) text {
	var kept []text
	for _, entry := range inline.Kids {
		if !removed[entry] {
			kept = append(kept, ref(entry))
		}
	}
	if kept == nil {
		return nil
	}
	return format(" {%s}", join(", ", kept))
}

func (w *widener) writeHolder(n *ast.Node, h *holderEdit) {
	if n.Kind == ast.Path {
		first, last := n.Kids[0], n.Last()
		if first.Kind == ast.Variable {
			first = n.Kids[1]
		}
		w.replace(first, format("(%s", w.current(first)))
		w.replace(last, format("%s WHERE %s)", w.current(last), join(" AND ", h.tests)))
		return
	}
	if h.stages != nil {
		h.before, h.omitted = []text{w.writeStages(n, h)}, true
	} else {
		w.addTests(n, h.tests)
	}
	switch {
	case n.Kind == ast.Match && (h.before != nil || h.wrap != nil):
		w.replace(n, h.around(w.matchClause(n, h.wrap != nil)))
	case n.Kind == ast.PatternComprehension && (h.quantified || h.before != nil):
		w.replace(n, format("COLLECT { %s RETURN %s AS %s }", h.around(w.matchClause(n, true)), ref(n.Last()), w.local("Item")))
	case n.Kind == ast.PatternExpression:
		// A bare pattern takes neither new variables nor predicates.
		whole := n.Parent
		for whole.Kind == ast.Paren {
			whole = whole.Parent
		}
		if !whole.IsCall("exists") {
			whole = n
		}
		w.replace(whole, format("EXISTS { %s }", h.around(inside(n))))
	}
}

func (h *holderEdit) around(match text) text {
	clauses := join(" ", h.before)
	if !h.omitted {
		clauses = join(" ", append(slices.Clip(h.before), match))
	}
	if h.wrap != nil {
		return h.wrap(clauses)
	}
	return clauses
}

// matchClause writes a holder as a MATCH. Rebuilt, it loses OPTIONAL.
func (w *widener) matchClause(n *ast.Node, rebuild bool) text {
	switch {
	case !rebuild && n.Has(ast.Bare):
		return format("MATCH %s", inside(n))
	case !rebuild:
		return inside(n)
	}
	var paths []text
	for _, kid := range n.Kids {
		if kid.Kind == ast.Path {
			paths = append(paths, ref(kid))
		}
	}
	clause := format("MATCH %s", join(", ", paths))
	if n.Has(ast.Repeatable) {
		clause = format("MATCH REPEATABLE ELEMENTS %s", join(", ", paths))
	}
	if where := n.Child(ast.Where); where != nil {
		clause = format("%s %s", clause, ref(where))
	}
	return clause
}

// addTests puts tests in a holder's WHERE, making one if need be.
func (w *widener) addTests(n *ast.Node, tests []text) {
	where := n.Child(ast.Where)
	if len(tests) == 0 && !w.dropped[where] {
		return
	}
	if where != nil {
		if tests = append(tests, w.conjunctsOf(where)...); len(tests) == 0 {
			w.replace(where, nil)
		} else {
			w.replace(where, format("WHERE %s", join(" AND ", tests)))
		}
		return
	}
	last := n.Kids[0]
	for _, kid := range n.Kids {
		if kid.Kind == ast.Path {
			last = kid
		}
	}
	w.replace(last, format("%s WHERE %s", w.current(last), join(" AND ", tests)))
}
