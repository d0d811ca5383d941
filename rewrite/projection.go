package rewrite

import (
	"slices"
	"strconv"
	"unicode/utf16"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/internal/ast"
)

// finishProjections keeps what the caller can observe of WITH and RETURN: the
// columns, their names, and the grouping.
func (w *widener) finishProjections() {
	// The variables added below come with no *, so they need not count.
	expandStars := len(w.variables) > 0
	for _, n := range w.projections {
		if expandStars {
			w.expandStar(n)
		}
		if w.Of(n).Aggregates || n.Child(ast.GroupBy) != nil {
			w.bindGroupKeys(n)
		}
	}
	var bound map[[2]*ast.Node]bool
	if len(w.repeats) > 0 {
		bound = map[[2]*ast.Node]bool{}
	}
	for _, repeat := range w.repeats {
		if item := w.Of(repeat).Item; w.dirty(item) {
			w.followColumn(repeat, item, bound)
		}
	}
	for _, n := range w.projections {
		w.nameColumns(n)
	}
}

// followColumn makes a repeat of an edited item read the item's column. Where a
// comprehension's variable hides that, the column gets another name around it.
// bound holds the pairs of comprehension and item for which that is done.
func (w *widener) followColumn(repeat, item *ast.Node, bound map[[2]*ast.Node]bool) {
	column := w.columnOf(item)
	var hiding *ast.Node
	for n := repeat.Parent; n != item.Parent; n = n.Parent {
		if declares(n, column) {
			hiding = n
		}
	}
	if hiding == nil {
		w.replace(repeat, name(column))
		return
	}
	other := w.local("Column" + strconv.Itoa(slices.Index(item.Parent.Kids, item)))
	w.replace(repeat, other)
	if pair := [2]*ast.Node{hiding, item}; !bound[pair] {
		bound[pair] = true
		w.replace(hiding, format("[%s IN [%s] | %s][0]", other, name(column), w.current(hiding)))
	}
}

// declares reports whether n is a comprehension, or the like, with such a variable.
func declares(n *ast.Node, variable string) bool {
	named := func(item *ast.Node) bool { return item.Alias() != nil && item.Alias().Name == variable }
	switch n.Kind {
	case ast.Comprehension, ast.Quantified:
		return named(n.Kids[0])
	case ast.Reduce:
		return named(n.Kids[0]) || named(n.Kids[1])
	}
	return false
}

func (w *widener) columnOf(item *ast.Node) string {
	switch e := item.Expr().Unparen(); {
	case item.Alias() != nil:
		return item.Alias().Name
	case e.Kind == ast.MapProjection:
		return e.Kids[0].Name
	case e.Kind == ast.Variable:
		return e.Name
	}
	return cypher.ColumnName(w.source[item.Start:item.End])
}

// nameColumns gives each edited item of a RETURN the name that its text had.
func (w *widener) nameColumns(n *ast.Node) {
	if n.Kind != ast.Return || !w.dirty(n) {
		return
	}
	for _, item := range n.Kids {
		if item.Kind == ast.Item && item.Alias() == nil && w.dirty(item) {
			w.replace(item, format("%s AS %s", inside(item), name(w.columnOf(item))))
		}
	}
}

// expandStar spells out a * that would otherwise return, or group by, variables
// of ours.
func (w *widener) expandStar(n *ast.Node) {
	star := n.Kids[0]
	if star.Kind != ast.Star || n.Kind == ast.With && !n.Has(ast.Distinct) && !w.Of(n).Aggregates && n.Child(ast.GroupBy) == nil {
		return
	}
	redefined := map[string]bool{}
	for _, item := range n.Kids {
		if item.Kind == ast.Item {
			redefined[w.columnOf(item)] = true
		}
	}
	var names []string
	for _, b := range w.Stars[n]() {
		if w.spend(1); !redefined[b.Name] {
			names = append(names, b.Name)
		}
	}
	// Neo4j sorts them as Java does.
	slices.SortFunc(names, func(a, b string) int { return slices.Compare(utf16.Encode([]rune(a)), utf16.Encode([]rune(b))) })
	switch {
	case len(names) > 0:
		w.replace(star, format(" %s ", nameList(names)))
	case w.Of(n).Aggregates && columnsUnseen(n):
		w.aggregateOurs(n)
	case len(redefined) > 0:
		w.dropStar(n)
	case columnsUnseen(n):
		w.replace(star, format(" true AS %s ", w.fresh(n)))
	}
}

// refuseEmptyStar leaves to Neo4j a RETURN * with no variable. That is an error, which a
// variable of ours would hide.
func (w *widener) refuseEmptyStar(n *ast.Node) {
	if n.Kids[0].Kind != ast.Star || n.Child(ast.Item) != nil || columnsUnseen(n) || !w.dirty(w.root) {
		return
	}
	variables := len(w.Stars[n]())
	if w.spend(variables); variables == 0 {
		w.unsupported(n, "RETURN * has no variable to return")
	}
}

// columnsUnseen reports whether a projection may have more columns than it asks for.
func columnsUnseen(n *ast.Node) bool {
	holder := n.Parent.Parent
	return n.Kind == ast.With || holder.Kind == ast.SubqueryExpression && holder.Name != "collect"
}

// aggregateOurs keeps our variables from being grouping keys, by redefining them. The *
// must stay: whether it takes in the variables around a subquery depends on the version.
func (w *widener) aggregateOurs(n *ast.Node) {
	items := []text{words("*")}
	for _, v := range w.variables {
		w.spend(1)
		if query := n.Parent; query.Start <= v.at.Start && v.at.End <= n.Start {
			items = append(items, format("count(*) AS %s", v.name))
		}
	}
	w.replace(n.Kids[0], join(", ", items))
}

// dropStar writes a projection without its * and the comma after it.
func (w *widener) dropStar(n *ast.Node) {
	head := "RETURN "
	if n.Kind == ast.With {
		head = "WITH "
	}
	if n.Has(ast.Distinct) {
		head += "DISTINCT "
	}
	var items, rest []text
	for _, kid := range n.Kids[1:] {
		if kid.Kind == ast.Item {
			items = append(items, ref(kid))
		} else {
			rest = append(rest, ref(kid))
		}
	}
	w.replace(n, format(head+"%s", join(" ", append([]text{join(", ", items)}, rest...))))
}

// bindGroupKeys keeps RETURN n.k, n.k + count(*) legal. Neo4j only recognises a
// variable or a bare lookup as a grouping key, so the widened key gets a variable.
func (w *widener) bindGroupKeys(n *ast.Node) {
	variables := map[*ast.Node]text{}
	var bindings []text
	n.Walk(func(e *ast.Node) bool {
		key := w.Of(e).GroupKey
		if key == nil || key.Start < n.Start || !w.dirty(key) || w.enclosingProjection(key) != n {
			return true
		}
		if variables[key] == nil {
			variables[key] = w.fresh(n)
			bindings = append(bindings, format("%s AS %s", w.current(key), variables[key]))
		}
		w.replace(e, variables[key])
		return false
	})
	if bindings != nil {
		w.replace(n, format("WITH *, %s %s", join(", ", bindings), w.current(n)))
	}
}

func (w *widener) enclosingProjection(n *ast.Node) *ast.Node {
	for n.Kind != ast.With && n.Kind != ast.Return {
		n = n.Parent
	}
	return n
}
