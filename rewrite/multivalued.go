package rewrite

import (
	"slices"
	"strconv"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// An element may have several values for one key: in a list, as an import stores them, or under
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
		} else {
			w.refuseFirstOnly(kid.Unparen())
		}
	}
	switch {
	case operands == nil:
		return
	case w.Of(test).Aggregates || len(operands) > 2 || w.current(test)[0].node != test || slices.ContainsFunc(operands, w.outgrowsGrouping):
		w.unsupported(test, "a key that may hold several values is compared with an aggregate or a stored name, or after grouping")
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
	write := func(element text) text {
		return w.once(lookup, "First", func(first text) text { return w.values(v, key, first, element, whole) })
	}
	if w.furtherValues(v, key) == nil {
		return write(nil)
	}
	return w.withElement(lookup.Unparen().Kids[0], false, write)
}

// eachValue writes first, which reads the key, and then each narrower key. Where the element
// lacks one of those, first stands in for it.
func (w *widener) eachValue(v *ast.Value, key string, first, element text) []text {
	values := []text{first}
	for _, f := range w.furtherValues(v, key) {
		value := w.fallback(f, element, true)[0]
		if isMixed(v) {
			value = format("CASE WHEN %s THEN %s END", isKind(element, profile.Node), value)
		}
		values = append(values, firstOf([]text{value, first}))
	}
	return values
}

// values writes eachValue as one list.
func (w *widener) values(v *ast.Value, key string, first, element text, whole bool) text {
	values := w.eachValue(v, key, first, element)
	switch {
	case !w.holdsList(v, key):
		return format("[%s]", join(", ", values))
	case whole:
		return format("[%s] + %s", first, join(" + ", values))
	}
	return format("[] + %s", join(" + ", values))
}

// outgrowsGrouping reports whether the values of x.key need an x that grouping has dropped.
func (w *widener) outgrowsGrouping(lookup *ast.Node) bool {
	lookup = lookup.Unparen()
	facts := w.Of(lookup)
	if facts.GroupKey == nil && facts.Item == nil || w.furtherValues(w.lookedUp(lookup)) == nil {
		return false
	}
	symbol := w.Of(lookup.Kids[0]).Symbol
	if facts.Item == nil || symbol == nil {
		return true
	}
	keys := w.groupingKeys(facts.Item.Parent)
	w.spend(len(keys))
	return keys != nil && !slices.ContainsFunc(keys, func(key groupingKey) bool { return key.Symbol == symbol && key.at.Parent.Alias() == nil })
}

// refuseFirstOnly refuses to compare what gives only the first value of a key, or its whole
// list: properties(n).k, and n[$key].
func (w *widener) refuseFirstOnly(e *ast.Node) {
	if e.Kind != ast.Property && e.Kind != ast.Index {
		return
	}
	v, many := w.value(e.Kids[0]), false
	shown := v.Stored != nil && v.Stored.Shows&ast.ShowsProperties != 0
	if shown {
		v = v.Stored.Of
	}
	if key, literal := keyIn(e); literal {
		many = shown && w.holdsMany(v, key)
	} else if index := w.value(e.Kids[1]); v.May&ast.IsElement != 0 && e.Kids[1].Kind != ast.Number && index.Stored == nil {
		keys := slices.Concat(w.dict.Keys(profile.Node), w.dict.Keys(profile.Relationship))
		w.spend(len(keys))
		many = slices.ContainsFunc(keys, func(key string) bool { return w.holdsMany(v, key) })
	}
	if many {
		w.unsupported(e, "a key that may hold several values is compared through a map or a name given at run time; write n.key")
	}
}

func (w *widener) lookedUp(lookup *ast.Node) (*ast.Value, string) {
	key, _ := keyIn(lookup.Unparen())
	return w.value(lookup.Unparen().Kids[0]), key
}

func (w *widener) isManyValued(e *ast.Node) bool {
	key, ok := keyIn(e)
	return ok && w.holdsMany(w.value(e.Kids[0]), key)
}

func (w *widener) holdsMany(v *ast.Value, key string) bool {
	return w.holdsList(v, key) || w.furtherValues(v, key) != nil
}

func (w *widener) furtherValues(v *ast.Value, key string) []term.Fallback {
	if v.May == ast.IsRelationship {
		return w.planner.FurtherValues(term.Owner{Kind: profile.Relationship, Names: v.Types}, key)
	}
	if v.May&ast.IsNode == 0 {
		return nil
	}
	return w.planner.FurtherValues(term.Owner{Kind: profile.Node, Names: v.Labels}, key)
}

func (w *widener) holdsList(v *ast.Value, key string) bool {
	return v.May&ast.IsNode != 0 && w.planner.Multivalued(term.Owner{Kind: profile.Node, Names: v.Labels}, key)
}
