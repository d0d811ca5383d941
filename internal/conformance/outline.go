package conformance

import (
	"slices"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/internal/ast"
)

// outline tells what the text of a query leaves open about its answer.
type outline struct {
	text string
	root *ast.Node
	// final is the RETURN that gives the rows, or nil for a union.
	final *ast.Node
}

func outlineOf(text string) (*outline, error) {
	statement, err := cypher.Parse(text, cypher.Limits{})
	if err != nil {
		return nil, err
	}
	o := &outline{text: text, root: statement.Root}
	n := o.root
	for n.Kind == ast.Statement || n.Kind == ast.Next || n.Kind == ast.Braced || n.Kind == ast.Query {
		n = n.Last()
	}
	if n.Kind == ast.Return {
		o.final = n
	}
	return o, nil
}

func (o *outline) source(n *ast.Node) string { return o.text[n.Start:n.End] }

// same compares rows as a sequence under ORDER BY, and else as a bag.
func (o *outline) same(v view, want, got *Answer) bool {
	if o.final != nil && o.final.Child(ast.OrderBy) != nil {
		return slices.Equal(v.rows(want), v.rows(got))
	}
	return sameBag(v.rows(want), v.rows(got))
}

func (o *outline) calls(functions ...string) bool {
	return o.root.Contains(func(n *ast.Node) bool { return n.Kind == ast.Function && slices.Contains(functions, n.Name) })
}

// view returns the strictest view under which the query has one answer.
func (o *outline) view(tidyNames map[string]string) view {
	v := view{nameSets: o.calls("labels", "keys")}
	v.bags = v.nameSets || o.root.Contains(makesUnorderedList)
	allKeys := o.root.Contains(func(n *ast.Node) bool { return n.Kind == ast.MapProjection && n.Child(ast.Star) != nil })
	if v.nameSets || allKeys || o.calls("type", "properties") {
		v.tidy = tidyNames
	}
	return v
}

func makesUnorderedList(n *ast.Node) bool {
	switch n.Kind {
	case ast.PatternComprehension:
		return true
	case ast.SubqueryExpression:
		return n.Name == "collect" && (n.Last().Kind != ast.Query || n.Last().Last().Child(ast.OrderBy) == nil)
	case ast.With, ast.Return:
		return len(collected(n)) > 0 && !followsOrderBy(n)
	}
	return false
}

// collected returns the arguments of the collect calls of a projection.
func collected(clause *ast.Node) []*ast.Node {
	var arguments []*ast.Node
	clause.Walk(func(n *ast.Node) bool {
		if n.IsCall("collect") {
			arguments = append(arguments, n.Kids[0])
		}
		return n.Kind != ast.SubqueryExpression
	})
	return arguments
}

func followsOrderBy(clause *ast.Node) bool {
	i := slices.Index(clause.Parent.Kids, clause)
	return i > 0 && clause.Parent.Kids[i-1].Kind == ast.With && clause.Parent.Kids[i-1].Child(ast.OrderBy) != nil
}

// orders reports whether a projection sorts or cuts its rows.
func orders(clause *ast.Node) bool {
	return slices.ContainsFunc(clause.Kids, func(n *ast.Node) bool {
		return n.Kind == ast.OrderBy || n.Kind == ast.Skip || n.Kind == ast.Limit
	})
}
