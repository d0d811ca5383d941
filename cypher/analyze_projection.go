package cypher

import (
	"cmp"

	"github.com/easygraph/easygraph/internal/ast"
)

// projection analyses WITH or RETURN and returns the scope after it.
func (a *analyzer) projection(n *ast.Node, before, outer *scope) *scope {
	projected := &scope{parent: before}
	rest := n.Kids
	star := n.Kids[0].Kind == ast.Star
	if star {
		if a.Stars == nil {
			a.Stars = map[*ast.Node]func() []ast.Binding{}
		}
		a.Stars[n], rest = before.starred(), rest[1:]
	}
	items := rest
	for len(rest) > 0 && rest[0].Kind == ast.Item {
		a.project(rest[0], before, projected)
		rest = rest[1:]
	}
	items = items[:len(items)-len(rest)]

	// What follows the items sees the columns, and behind them the old variables.
	aggregates := a.Of(n).Aggregates
	a.parts(rest, projected)
	a.Of(n).Aggregates = aggregates
	a.linkRepeats(n, items)
	if !star && (aggregates || n.Has(ast.Distinct) || n.Child(ast.GroupBy) != nil) {
		a.forgetSubjects(n, rest, projected, outer)
	}
	if !star && (aggregates || n.Child(ast.GroupBy) != nil) {
		a.linkGroupKeys(n, items)
	}

	if !star {
		projected.parent = outer
		return projected
	}
	for _, column := range projected.vars {
		before.bind(column)
	}
	return before
}

// forgetSubjects is for what follows the items of a projection that merges rows. It may
// repeat an item, but has no other use of a variable that is not a column.
func (a *analyzer) forgetSubjects(n *ast.Node, rest []*ast.Node, projected, outer *scope) {
	for _, part := range rest {
		part.Walk(func(e *ast.Node) bool {
			if subject := a.Of(e).Subject; subject != nil && subject.Decl.Start < n.Start {
				b := cmp.Or(projected.own(subject.Name), outer.lookup(subject.Name))
				if b == nil || b.Symbol != subject {
					a.Of(e).Subject = nil
				}
			}
			return true
		})
	}
}

func (a *analyzer) project(item *ast.Node, before, into *scope) {
	v := a.expression(item.Expr(), before)
	a.inherit(item.Parent, item.Expr())
	source, alias := item.Expr().Unparen(), item.Alias()
	if source.Kind == ast.Variable && (alias == nil || alias.Name == source.Name) {
		if symbol := a.Of(source).Symbol; symbol != nil {
			into.bind(ast.Binding{Symbol: symbol, Value: v})
			if alias != nil {
				*a.Of(alias) = *a.Of(source)
			}
		}
		return
	}
	switch {
	case alias != nil:
		a.declare(alias, v, into)
	case source.Kind == ast.MapProjection:
		into.bind(ast.Binding{Symbol: a.symbol(source.Kids[0].Name, item), Value: v})
	default:
		into.bind(ast.Binding{Symbol: a.symbol(ColumnName(a.text[item.Start:item.End]), item), Value: v})
	}
}

// linkRepeats finds the projected expressions that ORDER BY and WHERE repeat.
// Neo4j matches a whole expression by its text alone, even if a column now hides
// one of its variables, and a part only if it means the same.
func (a *analyzer) linkRepeats(n *ast.Node, items []*ast.Node) {
	var roots []*ast.Node
	if order := n.Child(ast.OrderBy); order != nil {
		roots = order.Kids
	}
	if where := n.Child(ast.Where); where != nil {
		roots = append(roots[:len(roots):len(roots)], where)
	}
	if len(roots) == 0 {
		return
	}
	shapes := shapeIndex{text: a.text}
	for _, item := range items {
		if kind := item.Expr().Unparen().Kind; kind != ast.Variable && len(item.Expr().Kids) > 0 {
			shapes.add(item.Expr(), item)
		}
	}
	for _, root := range roots {
		whole := root.Kids[0].Unparen()
		shapes.find(whole, func(part, item *ast.Node) {
			if part == whole || a.sameVariables(part, item.Expr()) {
				a.Of(part).Item = item
			}
		})
	}
}

// sameVariables reports whether two expressions of one shape read the same
// variables, those that they declare aside.
func (a *analyzer) sameVariables(x, y *ast.Node) bool {
	var same func(m, n *ast.Node) bool
	same = func(m, n *ast.Node) bool {
		m, n = m.Unparen(), n.Unparen()
		if symbol := a.Of(m).Symbol; m.Kind == ast.Variable && symbol != a.Of(n).Symbol {
			return symbol != nil && symbol.Decl.Start >= x.Start && symbol.Decl.End <= x.End
		}
		for i := range min(len(m.Kids), len(n.Kids)) {
			if !same(m.Kids[i], n.Kids[i]) {
				return false
			}
		}
		return true
	}
	return same(x, y)
}

// linkGroupKeys marks the lookups that depend on being a grouping key: the
// second n.k of RETURN n.k, n.k + count(*), and any that GROUP BY names.
func (a *analyzer) linkGroupKeys(n *ast.Node, items []*ast.Node) {
	keys, users := a.groupingKeys(n, items)
	if len(keys) == 0 {
		return
	}
	for _, user := range users {
		user.Walk(func(e *ast.Node) bool {
			if key := keys[a.lookupOf(e)]; key != nil && key != e && a.Of(e).Item == nil {
				a.Of(e).GroupKey, a.Of(key).GroupKey = key, key
			}
			return e.Kind != ast.Function || !isAggregate(e.Name)
		})
	}
}

// lookup identifies variable.key.
type lookup struct {
	variable *ast.Symbol
	key      string
}

func (a *analyzer) lookupOf(e *ast.Node) lookup {
	if e.Kind != ast.Property {
		return lookup{}
	}
	return lookup{a.Of(e.Kids[0].Unparen()).Symbol, e.Name}
}

// groupingKeys returns the keys of the form n.k, and the parts that may use them.
func (a *analyzer) groupingKeys(n *ast.Node, items []*ast.Node) (keys map[lookup]*ast.Node, users []*ast.Node) {
	var candidates []*ast.Node
	groupBy := n.Child(ast.GroupBy)
	if groupBy != nil {
		candidates = append(candidates, groupBy.Kids...)
		if order := n.Child(ast.OrderBy); order != nil {
			users = append(users, order)
		}
		if where := n.Child(ast.Where); where != nil {
			users = append(users, where)
		}
	}
	for _, item := range items {
		facts, e := a.Of(item.Expr()), item.Expr().Unparen()
		if !facts.Aggregates {
			candidates = append(candidates, e)
		}
		if groupBy != nil || facts.Aggregates && (e.Kind != ast.Function || !isAggregate(e.Name)) {
			users = append(users, e)
		}
	}
	if len(users) == 0 {
		return nil, nil
	}
	keys = map[lookup]*ast.Node{}
	for _, candidate := range candidates {
		if l := a.lookupOf(candidate.Unparen()); l.variable != nil && keys[l] == nil {
			keys[l] = candidate.Unparen()
		}
	}
	return keys, users
}
