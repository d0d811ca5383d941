package rewrite

import (
	"slices"
	"strconv"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// manyValued widens a test of a key that may hold a list of its values, so that it holds
// for any of them.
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
	case w.Of(test).Aggregates || len(operands) > 2 || w.current(test)[0].node != test:
		w.unsupported(test, "a key that may hold several values is compared with an aggregate or a stored name")
		return
	}
	lists := make([]text, len(operands))
	for i, kid := range operands {
		// A list also equals itself.
		if lists[i] = format("[] + %s", ref(kid)); isEquality {
			lists[i] = w.once(kid, "Of", func(value text) text { return format("[%s] + %s", value, value) })
		}
		swaps[kid] = w.local("Value" + strconv.Itoa(i))
	}
	if test.Kind == ast.In && operands[len(operands)-1] == test.Kids[1] {
		swaps[test.Kids[1]] = format("[%s]", swaps[test.Kids[1]])
	}
	body = swapped(body, swaps)
	for i := range slices.Backward(operands) {
		body = format(template, w.local("Value"+strconv.Itoa(i)), lists[i], body)
	}
	w.replace(test, body)
}

func (w *widener) isManyValued(e *ast.Node) bool {
	key, ok := keyIn(e)
	return ok && w.Of(e).Item == nil && w.holdsMany(w.value(e.Kids[0]), key)
}

func (w *widener) holdsMany(v *ast.Value, key string) bool {
	return v.May&ast.IsNode != 0 && w.planner.Multivalued(term.Owner{Kind: profile.Node, Names: v.Labels}, key)
}
