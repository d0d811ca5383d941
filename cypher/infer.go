package cypher

import (
	"strings"

	"github.com/easygraph/easygraph/internal/ast"
)

// expression resolves an expression's variables and returns what it holds.
func (a *analyzer) expression(n *ast.Node, s *scope) *ast.Value {
	v := a.infer(n, s)
	facts := a.Of(n)
	facts.Value, facts.Subject = v, nil
	if stored := v.Exposed(); stored != nil && stored.Subject != nil {
		if b := s.lookup(stored.Subject.Name); b != nil && b.Symbol == stored.Subject {
			facts.Subject = b.Symbol
		}
	}
	return v
}

// infer handles the expressions that open a scope or read one.
func (a *analyzer) infer(n *ast.Node, s *scope) *ast.Value {
	switch n.Kind {
	case ast.Variable:
		b := s.lookup(n.Name)
		if b == nil {
			return anything
		}
		a.Of(n).Symbol = b.Symbol
		return b.Value
	case ast.Subject:
		return a.value(n.Parent.Parent.Parent.Kids[0])
	case ast.Comprehension, ast.Quantified:
		return a.comprehension(n, s)
	case ast.Reduce:
		return a.reduce(n, s)
	case ast.PatternComprehension:
		a.patterns(n, &scope{parent: s})
		return listOf(a.value(n.Last()))
	case ast.PatternExpression:
		a.patterns(n, &scope{parent: s})
		if n.Kids[0].Has(ast.Shortest) {
			return merge(&ast.Value{May: ast.IsPath}, listOf(&ast.Value{May: ast.IsPath}))
		}
		return plain
	case ast.SubqueryExpression:
		return a.subqueryExpression(n, s)
	}
	a.parts(n.Kids, s)
	return a.combine(n)
}

func (a *analyzer) value(n *ast.Node) *ast.Value { return a.Of(n).Value }

// combine infers an expression from its analysed operands.
func (a *analyzer) combine(n *ast.Node) *ast.Value {
	switch n.Kind {
	case ast.Null:
		return null
	case ast.Paren, ast.Entry:
		return a.value(n.Kids[0])
	case ast.When:
		return a.value(n.Last())
	case ast.Case:
		if n.Has(ast.Simple) {
			return a.merged(n.Kids[1:])
		}
		return a.merged(n.Kids)
	case ast.List:
		return listOf(a.merged(n.Kids))
	case ast.Map, ast.MapProjection:
		return a.mapValue(n)
	case ast.Property:
		return fieldOf(a.value(n.Kids[0]), n.Name)
	case ast.Index:
		return a.index(n)
	case ast.Slice:
		return listOf(positional(elementOf(a.value(n.Kids[0]))))
	case ast.Arithmetic:
		return a.arithmetic(n)
	case ast.Interpolation:
		return computed(a.exposed(n.Kids))
	case ast.Function:
		return a.function(n)
	}
	return plain
}

func (a *analyzer) merged(nodes []*ast.Node) *ast.Value {
	v := null
	for _, n := range nodes {
		v = merge(v, a.value(n))
	}
	return v
}

// exposed returns the stored names in any of the expressions.
func (a *analyzer) exposed(nodes []*ast.Node) (stored *ast.Stored) {
	for _, n := range nodes {
		stored = mergeStored(stored, a.value(n).Exposed())
	}
	return stored
}

// positional is an element chosen by its place. Among a node's labels or keys,
// places differ from those of the cleaned graph.
func positional(element *ast.Value) *ast.Value {
	if element.Stored != nil && element.Stored.Shows&(ast.ShowsLabel|ast.ShowsKey) != 0 && element.May == ast.IsPlain {
		return computed(element.Stored)
	}
	return element
}

func (a *analyzer) index(n *ast.Node) *ast.Value {
	subject, index := a.value(n.Kids[0]), n.Kids[1].Unparen()
	switch {
	case index.Kind == ast.String:
		return fieldOf(subject, index.Name)
	case subject.May != ast.IsList:
		return anyFieldOf(subject)
	}
	// The order of labels is arbitrary, so queries that read the first or the
	// last take it for the only one.
	element := elementOf(subject)
	atEnd := index.Kind == ast.Number && index.Name == "0" ||
		index.Kind == ast.Arithmetic && index.Name == "-_" && index.Kids[0].Name == "1"
	if stored := subject.Elem.Stored; stored != nil && stored.Whole && (!atEnd || stored.Shows != ast.ShowsLabel) {
		return positional(element)
	}
	return element
}

// arithmetic allows for + and || joining lists, and adding an element to one.
func (a *analyzer) arithmetic(n *ast.Node) *ast.Value {
	all := a.merged(n.Kids)
	if all.May&^ast.IsPlain == 0 || !strings.ContainsAny(n.Name, "+|") {
		return computed(a.exposed(n.Kids))
	}
	element := null
	for _, kid := range n.Kids {
		element = merge(element, merge(elementOf(a.value(kid)), withoutLists(a.value(kid))))
	}
	if all.May == ast.IsAnything {
		return element
	}
	return listOf(element)
}

func (a *analyzer) mapValue(n *ast.Node) *ast.Value {
	entries := n.Kids
	var stored *ast.Stored
	rest := plain
	if n.Kind == ast.MapProjection {
		entries = entries[1:]
		if n.Child(ast.Star) != nil {
			all := a.properties(n.Kids[0])
			stored, rest = all.Stored, anyFieldOf(all)
		}
	}
	var fields map[string]*ast.Value
	for _, entry := range entries {
		v := a.value(entry)
		if entry.Kind == ast.Selector {
			v = fieldOf(a.value(n.Kids[0]), entry.Name)
		}
		if entry.Kind == ast.Star || isSimple(v) && stored == nil && rest == plain {
			continue
		}
		if fields == nil {
			fields = map[string]*ast.Value{}
		}
		fields[entry.Name] = merge(fields[entry.Name], v)
	}
	return mapOf(fields, rest, stored)
}

func (a *analyzer) comprehension(n *ast.Node, s *scope) *ast.Value {
	inner := &scope{parent: s}
	element := a.iterate(n.Kids[0], s, inner)
	a.parts(n.Kids[1:], inner)
	switch {
	case n.Kind == ast.Quantified:
		return plain
	case n.Last().Kind.IsExpression():
		return listOf(a.value(n.Last()))
	}
	return listOf(element)
}

// reduce reads its body until what the accumulator holds stops growing. Rounds
// multiply with nesting, so deep ones get a single round that assumes anything.
func (a *analyzer) reduce(n *ast.Node, s *scope) *ast.Value {
	const rounds, deepest = 3, 2
	a.reductions++
	defer func() { a.reductions-- }()

	inner := &scope{parent: s}
	accumulator := a.expression(n.Kids[0].Expr(), s)
	a.inherit(n, n.Kids[0].Expr())
	element := a.iterate(n.Kids[1], s, inner)
	for round := 1; ; round++ {
		last := round > rounds || a.reductions > deepest
		if last {
			accumulator = opaque(mergeStored(accumulator.Exposed(), element.Exposed()))
		}
		a.declare(n.Kids[0].Alias(), accumulator, inner)
		a.parts(n.Kids[2:], inner)
		step := a.value(n.Kids[2])
		settled := last || covers(accumulator, step)
		accumulator = merge(accumulator, step)
		switch {
		case settled && len(n.Kids) > 3: // allReduce
			return plain
		case settled:
			return accumulator
		}
	}
}

func (a *analyzer) subqueryExpression(n *ast.Node, s *scope) *ast.Value {
	columns := a.query(n.Kids[0], entry{outer: s})
	// LIMIT without ORDER BY may pick other rows each time.
	a.Of(n).Volatile = true
	if n.Name == "collect" && len(columns) == 1 {
		return listOf(columns[0].Value)
	}
	return plain
}
