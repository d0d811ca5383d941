package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/internal/ast"
)

// A relationship that a path implies is not stored, so its variable holds one of the path's,
// which other paths share. Whatever tells relationships apart would take those for one.

// standsForPath reports whether a value may be such a relationship.
func (w *widener) standsForPath(v *ast.Value) bool {
	return w.pathTypes != nil && v.May&ast.IsRelationship != 0 && len(v.Types) > 0 &&
		slices.ContainsFunc(v.Types[0], func(relType string) bool { return slices.Contains(w.pathTypes, relType) })
}

// holdsImplied is standsForPath, also for what a list or a map holds, and for a relationship
// of no known type that no pattern declares.
func (w *widener) holdsImplied(v *ast.Value, symbol *ast.Symbol) bool {
	if v == nil {
		return false
	}
	w.spend(1)
	for _, field := range v.Fields {
		if w.holdsImplied(field, nil) {
			return true
		}
	}
	untraced := v.May&ast.IsRelationship != 0 && len(v.Types) == 0 && declaringRelationship(symbol) == nil
	return untraced || w.standsForPath(v) || v.Elem != v && w.holdsImplied(v.Elem, symbol)
}

func (w *widener) refuseIdentity(v *ast.Value, symbol *ast.Symbol, at *ast.Node) {
	if w.holdsImplied(v, symbol) {
		w.unsupported(at, "the relationship may stand for a path, and so cannot be told from another; use its two nodes")
	}
}

func (w *widener) refuseImpliedType(v *ast.Value, test *ast.Node) {
	if w.standsForPath(v) {
		w.unsupported(test, "the relationship may stand for a path, whose type is not its own")
	}
}

func (w *widener) impliedInExpression(n *ast.Node) {
	if w.pathTypes == nil {
		return
	}
	switch {
	case n.Kind == ast.Compare, n.Kind == ast.In,
		n.Kind == ast.Function && (n.Has(ast.Distinct) || slices.Contains([]string{"id", "elementid", "nullif", "coll.distinct", "coll.indexof"}, n.Name)):
		for _, kid := range n.Kids {
			w.refuseIdentity(w.value(kid), w.Of(kid.Unparen()).Symbol, kid)
		}
	case n.Kind == ast.Case && n.Has(ast.Simple):
		w.refuseIdentity(w.value(n.Kids[0]), w.Of(n.Kids[0]).Symbol, n.Kids[0])
	}
}

// impliedInGrouping lets rows be grouped by such a relationship only beside its two nodes.
func (w *widener) impliedInGrouping(keys []groupingKey) {
	if w.pathTypes == nil {
		return
	}
	grouped := map[*ast.Symbol]bool{}
	for _, key := range keys {
		grouped[key.Symbol] = key.Symbol != nil
	}
	isGrouped := func(node *ast.Node) bool {
		variable := node.Child(ast.Variable)
		return variable != nil && grouped[w.Of(variable).Symbol]
	}
	for _, key := range keys {
		rel := declaringRelationship(key.Symbol)
		if rel == nil || !repeats(rel) && (!isGrouped(sibling(rel, -1)) || !isGrouped(sibling(rel, 1))) {
			w.refuseIdentity(key.Value, key.Symbol, key.at)
		}
	}
}
