package rewrite

import (
	"slices"
	"strconv"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// A node may have several values for one key: in a list, as an import stores them, or under
// narrower keys. A test of such a key holds if it holds for any of them.

// manyValued widens a comparison.
func (w *widener) manyValued(test *ast.Node) {
	body, swaps := inside(test), map[*ast.Node]text{}
	isEquality := test.Kind == ast.Compare && (test.Name == "=" || test.Name == "<>")
	template := "any(%s IN %s WHERE %s)"
	if test.Name == "<>" {
		template = "all(%s IN %s WHERE %s)"
	}
	var operands []*ast.Node
	for _, kid := range test.Kids {
		if w.isManyValued(kid.Unparen()) {
			operands = append(operands, kid)
		}
	}
	switch {
	case operands == nil:
		return
	case w.Of(test).Aggregates || len(operands) > 2 || w.current(test)[0].node != test || slices.ContainsFunc(operands, w.outgrowsGrouping):
		w.unsupported(test, "a key that may hold several values is compared with an aggregate or a stored name")
		return
	}
	lists := make([]text, len(operands))
	for i, kid := range operands {
		lists[i], swaps[kid] = w.valuesOf(kid, isEquality), w.local("Value"+strconv.Itoa(i))
	}
	if last := operands[len(operands)-1]; test.Kind == ast.In && last == test.Kids[1] && w.holdsList(w.lookedUp(last)) {
		swaps[test.Kids[1]] = format("[%s]", swaps[test.Kids[1]])
	}
	body = swapped(body, swaps)
	for i := range slices.Backward(operands) {
		body = format(template, w.local("Value"+strconv.Itoa(i)), lists[i], body)
	}
	w.replace(test, body)
}

// manyValuedCase widens CASE n.k WHEN x: an x that is a value of the key becomes n.k itself.
func (w *widener) manyValuedCase(n *ast.Node) {
	subject := n.Kids[0]
	if !n.Has(ast.Simple) || !w.isManyValued(subject.Unparen()) {
		return
	}
	for _, branch := range n.Kids[1:] {
		for _, condition := range branch.Kids[:len(branch.Kids)-1] {
			_, isLookup := keyIn(condition)
			switch {
			case condition.Kind == ast.IsNull || condition.Kind == ast.IsTyped:
			case isLookup || len(condition.Kids) > 0 && condition.Kids[0].Kind == ast.Subject || w.outgrowsGrouping(subject):
				w.unsupported(condition, "CASE tests a key that may hold several values; write CASE WHEN with the whole comparison")
			default:
				w.replace(condition, format("CASE WHEN (%s) IN %s THEN %s END", w.current(condition), w.valuesOf(subject, true), ref(subject)))
			}
		}
	}
}

// valuesOf writes the list of the values of x.key. With whole, a stored list is among them.
func (w *widener) valuesOf(lookup *ast.Node, whole bool) text {
	v, key := w.lookedUp(lookup)
	list := format("[%s]", ref(lookup))
	switch {
	case !w.holdsList(v, key):
	case whole:
		list = w.once(lookup, "Of", func(value text) text { return format("[%s] + %s", value, value) })
	default:
		list = format("[] + %s", ref(lookup))
	}
	if w.furtherValues(v, key) == nil {
		return list
	}
	return format("%s + %s", list, w.withElement(lookup.Unparen().Kids[0], false, func(node text) text { return w.furtherList(v, key, node) }))
}

// valuesOn is valuesOf, whole, for a node in a variable.
func (w *widener) valuesOn(v *ast.Value, k *keyRead, node text) text {
	list := format("[%s]", w.read(k, node))
	if w.holdsList(v, k.key) {
		list = format("%s + %s", list, w.read(k, node))
	}
	if w.furtherValues(v, k.key) != nil {
		list = format("%s + %s", list, w.furtherList(v, k.key, node))
	}
	return list
}

// furtherList writes the list of what a node holds under the narrower keys of one.
func (w *widener) furtherList(v *ast.Value, key string, node text) text {
	var lists []text
	for _, f := range w.furtherValues(v, key) {
		value := w.fallback(f, node, true)[0]
		if w.holdsList(v, key) {
			lists = append(lists, format("coalesce([] + %s, [])", value))
		} else {
			lists = append(lists, format("[%s IN [%s] WHERE %s IS NOT NULL]", w.local("Each"), value, w.local("Each")))
		}
	}
	list := join(" + ", lists)
	if isMixed(v) {
		return format("CASE WHEN %s THEN %s ELSE [] END", isKind(node, profile.Node), list)
	}
	return list
}

// outgrowsGrouping reports whether the values of x.key need more than a grouping key that reads it.
func (w *widener) outgrowsGrouping(lookup *ast.Node) bool {
	return w.Of(lookup.Unparen()).GroupKey != nil && w.furtherValues(w.lookedUp(lookup)) != nil
}

func (w *widener) lookedUp(lookup *ast.Node) (*ast.Value, string) {
	key, _ := keyIn(lookup.Unparen())
	return w.value(lookup.Unparen().Kids[0]), key
}

func (w *widener) isManyValued(e *ast.Node) bool {
	key, ok := keyIn(e)
	return ok && w.Of(e).Item == nil && w.holdsMany(w.value(e.Kids[0]), key)
}

func (w *widener) holdsMany(v *ast.Value, key string) bool {
	return w.holdsList(v, key) || w.furtherValues(v, key) != nil
}

func (w *widener) furtherValues(v *ast.Value, key string) []term.Fallback {
	if v.May&ast.IsNode == 0 {
		return nil
	}
	return w.planner.FurtherValues(term.Owner{Kind: profile.Node, Names: v.Labels}, key)
}

func (w *widener) holdsList(v *ast.Value, key string) bool {
	return v.May&ast.IsNode != 0 && w.planner.Multivalued(term.Owner{Kind: profile.Node, Names: v.Labels}, key)
}
