package cypher

import (
	"strings"

	"github.com/easygraph/easygraph/internal/ast"
)

// Analyze resolves the statement's variables and infers what each expression
// holds. It never fails: what it cannot tell may be anything. The result's type
// is internal to this module.
func (s *Statement) Analyze() *ast.Scopes {
	a := analyzer{text: s.Text, Scopes: &ast.Scopes{Facts: make([]ast.Facts, s.nodes)}}
	a.query(s.Root.Kids[0], entry{})
	return a.Scopes
}

type analyzer struct {
	*ast.Scopes
	text string
	// defined holds the names that DEFINE introduces.
	defined map[string]bool
	// reductions counts the enclosing reduce expressions.
	reductions int
}

// entry is what a query starts from.
type entry struct {
	// outer stays visible throughout.
	outer *scope
	// columns come from the query before NEXT.
	columns []ast.Binding
	// importable is what the leading WITH of CALL { … } may import.
	importable *scope
}

// query analyses a query and returns its columns.
func (a *analyzer) query(n *ast.Node, e entry) []ast.Binding {
	switch n.Kind {
	case ast.Query:
		return a.clauses(n.Kids, e)
	case ast.Next:
		for _, part := range n.Kids {
			e.columns = a.query(part, e)
			e.importable = nil
		}
		return e.columns
	case ast.Union, ast.Branches:
		return a.alternatives(n, e)
	case ast.Local:
		for _, definition := range n.Kids[:len(n.Kids)-1] {
			a.definition(definition)
		}
	}
	return a.query(n.Last(), e)
}

// alternatives merges the columns of the branches of UNION or WHEN.
func (a *analyzer) alternatives(n *ast.Node, e entry) []ast.Binding {
	if len(e.columns) > largestUnindexed {
		// Sharing them keeps many branches of many columns linear.
		e.outer = &scope{parent: e.outer}
		for _, column := range e.columns {
			e.outer.bind(column)
		}
		e.importable, e.columns = e.outer, nil
	}
	merged := &scope{}
	for _, branch := range n.Kids {
		if branch.Kind == ast.When {
			if len(branch.Kids) > 1 {
				a.expression(branch.Kids[0], &scope{parent: e.outer, vars: e.columns})
			}
			branch = branch.Last()
		}
		for _, column := range a.query(branch, e) {
			if old := merged.own(column.Name); old != nil {
				column = ast.Binding{Symbol: a.symbol(column.Name, n), Value: merge(old.Value, column.Value)}
			}
			merged.bind(column)
		}
	}
	return merged.vars
}

func (a *analyzer) definition(n *ast.Node) {
	if a.defined == nil {
		a.defined = map[string]bool{}
	}
	a.defined[strings.ToLower(n.Name)] = true
	s := &scope{}
	for _, parameter := range n.Kids[:len(n.Kids)-1] {
		a.declare(parameter, anything, s)
	}
	if body := n.Last(); body.Kind.IsExpression() {
		a.expression(body, s)
	} else {
		a.query(body, entry{outer: s})
	}
}

func (a *analyzer) clauses(clauses []*ast.Node, e entry) []ast.Binding {
	s := &scope{parent: e.outer}
	for _, column := range e.columns {
		s.bind(column)
	}
	first := clauses[0]
	if first.Kind == ast.Use && len(clauses) > 1 {
		first = clauses[1]
	}
	if e.importable != nil && (first.Kind == ast.With || e.importable == e.outer) {
		s.parent, s.imports = e.importable, true
	}
	for _, clause := range clauses {
		if clause.Kind == ast.With || clause.Kind == ast.Return {
			s = a.projection(clause, s, e.outer)
		} else {
			a.clause(clause, s)
		}
	}
	if clauses[len(clauses)-1].Kind != ast.Return {
		return nil
	}
	return s.vars
}

// clause analyses a clause that can only add to the scope.
func (a *analyzer) clause(n *ast.Node, s *scope) {
	switch n.Kind {
	case ast.Match, ast.Create, ast.Merge:
		a.patterns(n, s)
	case ast.Unwind:
		a.iterate(n.Kids[0], s, s)
	case ast.LoadCSV:
		a.expression(n.Kids[0].Expr(), s)
		a.declare(n.Kids[0].Alias(), plain, s)
	case ast.Subquery:
		a.subquery(n, s)
	case ast.Foreach:
		inner := &scope{parent: s}
		a.iterate(n.Kids[0], s, inner)
		for _, clause := range n.Kids[1:] {
			a.clause(clause, inner)
		}
	case ast.Yield:
		a.yield(n, s)
	case ast.Item:
		if v := a.expression(n.Expr(), s); n.Alias() != nil {
			a.declare(n.Alias(), v, s)
		}
	default:
		a.parts(n.Kids, s)
	}
}

// parts analyses, in one scope, children that need no special treatment.
func (a *analyzer) parts(kids []*ast.Node, s *scope) {
	for _, kid := range kids {
		if kid.Kind.IsExpression() {
			a.expression(kid, s)
		} else {
			a.clause(kid, s)
		}
		a.inherit(kid.Parent, kid)
	}
}

func (a *analyzer) inherit(parent, kid *ast.Node) {
	to, from := a.Of(parent), a.Of(kid)
	to.Aggregates = to.Aggregates || from.Aggregates
	to.Volatile = to.Volatile || from.Volatile
}

// iterate analyses x IN list in one scope and declares x in another.
func (a *analyzer) iterate(item *ast.Node, from, into *scope) *ast.Value {
	element := elementOf(a.expression(item.Expr(), from))
	if item.Parent.Kind == ast.Unwind {
		// UNWIND takes anything that is not a list for a list of one.
		element = merge(element, withoutLists(a.Of(item.Expr()).Value))
	}
	a.inherit(item.Parent, item.Expr())
	a.declare(item.Alias(), element, into)
	return element
}

func (a *analyzer) subquery(n *ast.Node, s *scope) {
	e, body := entry{importable: s}, n.Kids[0]
	if imports := n.Child(ast.Imports); imports != nil {
		e, body = entry{outer: s}, n.Kids[1]
		if imports.Child(ast.Star) == nil {
			e.outer = &scope{}
			for _, variable := range imports.Kids {
				if v := a.expression(variable, s); a.Of(variable).Symbol != nil {
					e.outer.bind(ast.Binding{Symbol: a.Of(variable).Symbol, Value: v})
				}
			}
		}
	}
	for _, column := range a.query(body, e) {
		s.bind(column)
	}
	if batching := n.Child(ast.Batching); batching != nil {
		a.parts(batching.Kids, s)
	}
}

func (a *analyzer) yield(n *ast.Node, s *scope) {
	for i, item := range n.Kids {
		if item.Kind != ast.Item {
			a.parts(n.Kids[i:], s)
			return
		}
		v := plain
		if n.Parent.Kind == ast.Call {
			v = procedureField(n.Parent.Name, item.Expr().Name)
		}
		a.Of(item.Expr()).Value = plain
		a.declare(item.Last(), v, s)
	}
}

func (a *analyzer) symbol(name string, decl *ast.Node) *ast.Symbol {
	symbol := &ast.Symbol{Name: name, Decl: decl}
	a.Symbols = append(a.Symbols, symbol)
	return symbol
}

func (a *analyzer) declare(variable *ast.Node, v *ast.Value, s *scope) {
	facts := a.Of(variable)
	if facts.Symbol == nil {
		facts.Symbol = a.symbol(variable.Name, variable)
	}
	facts.Value = v
	s.bind(ast.Binding{Symbol: facts.Symbol, Value: v})
}
