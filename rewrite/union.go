package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/term"
)

// unionWriter turns one union of a plan into a subquery ahead of the pattern:
//
//	CALL (x) { MATCH (n:A) WHERE n.a = x RETURN n UNION MATCH (n:B) WHERE n.b = x RETURN n }
//	MATCH (n)-->(m)
type unionWriter struct {
	*block
	*term.Union
	variable text
	// carried runs parallel to Carried.
	carried []text
}

func (b *block) write(unions []*term.Union) {
	var carried []text
	for _, clause := range b.clauses {
		if len(unions) > 0 {
			b.dropHints(clause)
		}
	}
	for _, u := range unions {
		if u.Counts {
			b.writeCounts(u)
			return
		}
		x := b.newUnionWriter(u)
		x.absorb()
		x.carry()
		x.place()
		carried = append(carried, x.carried...)
	}
	if first := b.clauses[0]; len(unions) > 0 && first.Has(ast.Optional) {
		b.wrapOptional(first, carried)
	}
}

func (b *block) newUnionWriter(u *term.Union) *unionWriter {
	return &unionWriter{block: b, Union: u, variable: b.variableOf(b.elements[u.Element].places[0])}
}

// absorb takes out of the clauses what every branch checks.
func (x *unionWriter) absorb() {
	x.absorbConditions()
	for _, place := range x.elements[x.Element].places {
		if labels := place.Child(ast.Labels); place.Kind == ast.NodePattern && slices.Equal(alternatives(labels), x.Asked) {
			x.elementEdit(place)
			x.replace(labels, nil)
			x.unlabelled = true
		}
	}
}

func (x *unionWriter) absorbConditions() {
	for _, i := range x.Decided {
		switch c := x.conditions[i]; {
		case c.node != nil && c.node.Kind == ast.Entry:
			x.dropEntry(c.node)
			x.filters--
		case c.where != nil && !x.dropped[c.node]:
			x.dropConjunct(c.where, c.node)
			x.filters--
		}
	}
}

// carry makes the projection read the values that the branches return.
func (x *unionWriter) carry() {
	for _, key := range x.Carried {
		variable := x.fresh(x.clauses[x.Clause])
		x.carried = append(x.carried, variable)
		for i, read := range x.Projection.Reads {
			if read == (term.Read{Element: x.Element, Key: key}) {
				x.replace(x.reads[i], variable)
			}
		}
	}
}

// isWhole reports whether the branches leave nothing for the MATCH to do.
func (b *block) isWhole() bool {
	const aNode = 1
	path := b.clauses[0].Kids[0]
	return len(b.clauses) == 1 && len(b.Pattern) == 1 && b.filters == 0 && b.unlabelled && len(path.Kids) == aNode &&
		path.Kids[0].Kind == ast.NodePattern && len(b.elements[0].places) == 1 && b.next != nil && len(b.elementEdit(path.Kids[0]).tests) == 0
}

func (x *unionWriter) place() {
	clause := x.clauses[x.Clause]
	h := x.holderEdit(clause)
	h.omitted = x.isWhole() || x.Top
	branches := make([]text, len(x.Branches))
	for i := range x.Branches {
		branches[i] = x.branch(&x.Branches[i], clause)
	}
	separator := " UNION "
	if x.Disjoint {
		separator = " UNION ALL "
	}
	h.before = append(h.before, format("CALL (%s) { %s }", x.imports(), join(separator, branches)))
	for _, between := range x.clauses[x.Clause:x.Pattern[x.Element].Clause] {
		if between.Kind == ast.With && between.Kids[0].Kind != ast.Star {
			x.replace(between.Kids[0], format("%s, %s", x.variable, x.current(between.Kids[0])))
		}
	}
}

// imports lists the variables that the branches read and do not declare.
func (x *unionWriter) imports() text {
	var parts []*ast.Node
	for _, i := range x.Decided {
		parts = append(parts, x.conditions[i].parts()...)
	}
	if !x.Top {
		own := x.elements[x.Element].symbol
		return x.variablesIn(parts, func(s *ast.Symbol) bool { return s != own && (x.isGiven(s) || x.elementOf(s) >= 0) })
	}
	for _, key := range x.order {
		parts = append(parts, key.by)
	}
	return x.variablesIn(append(parts, x.clauses[0]), x.isGiven)
}

// variablesIn lists those of the variables in some nodes that pass a test.
func (w *widener) variablesIn(parts []*ast.Node, wanted func(*ast.Symbol) bool) text {
	var names []string
	for _, part := range parts {
		part.Walk(func(n *ast.Node) bool {
			w.spend(1)
			// A widened use of stored names may read the element that they came from.
			for _, symbol := range [...]*ast.Symbol{w.Of(n).Symbol, w.Of(n).Subject} {
				if symbol != nil && wanted(symbol) {
					names = append(names, symbol.Name)
				}
			}
			return true
		})
	}
	slices.Sort(names)
	return nameList(slices.Compact(names))
}

// declaredBy lists the variables that a MATCH adds to the scope, ours aside.
func (w *widener) declaredBy(match *ast.Node) (variables []text) {
	for _, path := range match.Kids {
		if path.Kind != ast.Path {
			continue
		}
		path.Walk(func(n *ast.Node) bool {
			if n.Kind == ast.Variable && w.Of(n).Symbol.Decl == n {
				variables = append(variables, name(n.Name))
			}
			return n.Kind == ast.Path || n.Kind == ast.Group || n.Kind == ast.NodePattern || n.Kind == ast.RelPattern
		})
	}
	return variables
}

func (x *unionWriter) branch(b *term.Branch, clause *ast.Node) text {
	const usualPieces = 24
	swaps, template := map[*ast.Node]text{}, "MATCH (%s:%s)"
	if x.elements[x.Element].places[0].Kind == ast.RelPattern {
		template = "MATCH ()-[%s:%s]->()"
	}
	body := make(text, 0, usualPieces).add(template, x.variable, anyOf(b.Names))
	if tests := x.tests(b, swaps); tests != nil {
		body = body.add(" WHERE ").addAll(" AND ", tests)
	}
	columns := []text{x.variable}
	if x.Top && !x.isWhole() {
		body = body.add(" %s", x.matchClause(clause, true))
		if columns = x.declaredBy(clause); x.elements[x.Element].symbol == nil {
			columns = append(columns, x.variable)
		}
	}
	body = body.add(" RETURN ").addAll(", ", columns)
	for i, key := range x.Carried {
		body = body.add(", %s AS %s", x.readIn(b, key), x.carried[i])
	}
	if x.Top {
		separator := " ORDER BY "
		for _, key := range x.order {
			x.respell(b, key.by, swaps)
			if body, separator = body.add(separator).add("%s", ref(key.by)), ", "; key.descending {
				body = body.add(" DESC")
			}
		}
		body = body.add(" LIMIT %s", x.limit)
	}
	return swapped(body, swaps)
}

// tests writes the conditions of a branch, which read its keys through swaps.
func (x *unionWriter) tests(b *term.Branch, swaps map[*ast.Node]text) (tests []text) {
	for _, i := range x.Decided {
		c, condition := x.conditions[i], &x.Selection[i]
		switch {
		case condition.Implied:
			if x.Top || b.Index != "" {
				tests = append(tests, format("%s IS NOT NULL", x.readIn(b, condition.Keys[0])))
			}
		case c.node == nil || b.Part == condition:
			var parts []text
			for j, test := range condition.Tests {
				if b.Part != condition || test.Key == b.Seeks[0].Asked {
					parts = append(parts, ref(c.disjuncts[j]))
				}
			}
			tests = append(tests, enclose("(", " OR ", parts))
		case c.node.Kind == ast.Entry:
			tests = append(tests, format("%s = %s", x.readIn(b, c.node.Name), operand(c.node.Kids[0])))
		default:
			tests = append(tests, conjunct(c.node))
		}
		for _, part := range c.parts() {
			x.respell(b, part, swaps)
		}
	}
	for _, seek := range b.Seeks {
		if seek.Guard != nil {
			tests = append(tests, hasAny(x.variable, seek.Guard))
		}
		for _, earlier := range seek.Absent {
			tests = append(tests, format("%s IS NULL", x.spelling(earlier)))
		}
	}
	if b.Without != nil {
		tests = append(tests, format("NOT %s", hasAny(x.variable, b.Without)))
	}
	return tests
}

// respell makes the keys of the element in an expression read as they do in a branch.
func (x *unionWriter) respell(b *term.Branch, e *ast.Node, swaps map[*ast.Node]text) {
	e.Walk(func(n *ast.Node) bool {
		x.spend(1)
		if read, ok := x.keyLookup(n); ok && read.Element == x.Element && x.Of(n).Item == nil {
			swaps[n] = x.readIn(b, read.Key)
		}
		return !hasPattern(n)
	})
}

func (x *unionWriter) readIn(b *term.Branch, key string) text {
	spellings, ok := x.planner.Read(&x.Query, x.Union, b, key)
	if !ok {
		k := keyRead{key: key}
		owner := x.Pattern[x.Element].Owner
		k.fallbacks[owner.Kind] = x.planner.Key(owner, key)
		return x.read(&k, x.variable)
	}
	if len(spellings) == 1 {
		return x.spelling(spellings[0])
	}
	values := make([]text, len(spellings))
	for i, s := range spellings {
		values[i] = x.spelling(s)
	}
	return firstOf(values)
}

func (x *unionWriter) spelling(s term.Spelling) text {
	if s.Guard == nil {
		return property(x.variable, s.Key)
	}
	return format("CASE WHEN %s THEN %s END", hasAny(x.variable, s.Guard), property(x.variable, s.Key))
}

// wrapOptional keeps the null row of an OPTIONAL MATCH that has become several clauses.
func (w *widener) wrapOptional(match *ast.Node, carried []text) {
	h := w.holderEdit(match)
	if h.omitted {
		h.wrap = func(call text) text { return format("OPTIONAL %s", call) }
		return
	}
	columns := append(w.declaredBy(match), carried...)
	if len(columns) == 0 {
		columns = append(columns, format("true AS %s", w.fresh(match)))
	}
	imports := w.variablesIn([]*ast.Node{match}, func(s *ast.Symbol) bool { return s.Decl.Start < match.Start })
	h.wrap = func(clauses text) text {
		return format("OPTIONAL CALL (%s) { %s RETURN %s }", imports, clauses, join(", ", columns))
	}
}

// writeCounts repeats a bare pattern once per label, and adds up the counts.
func (b *block) writeCounts(u *term.Union) {
	match, place := b.clauses[0], b.elements[u.Element].places[0]
	branches := make([]text, len(u.Branches))
	for i, branch := range u.Branches {
		labels := format(":%s", name(branch.Names[0]))
		for _, earlier := range branch.Without {
			labels = format("%s&!%s", labels, name(earlier))
		}
		branches[i] = swapped(b.matchClause(match, true), map[*ast.Node]text{place.Child(ast.Labels): labels})
	}
	if b.next == nil {
		for i, branch := range branches {
			branches[i] = format("COUNT { %s }", branch)
		}
		b.replace(match.Parent.Parent, format("(%s)", join(" + ", branches)))
		return
	}
	count := b.fresh(match)
	for i, branch := range branches {
		branches[i] = format("%s RETURN count(*) AS %s", branch, count)
	}
	b.replace(match, format("CALL () { %s }", join(" UNION ALL ", branches)))
	for _, call := range b.aggregates {
		b.replace(call, format("sum(%s)", count))
	}
}
