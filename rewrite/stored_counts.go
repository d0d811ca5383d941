package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/internal/ast"
)

// countDistinct makes count(DISTINCT type(r)) count groups instead of spellings.
func (w *widener) countDistinct(argument *ast.Node) bool {
	s := w.asName(argument)
	if s.Stored == nil || s.Shows == ast.ShowsKey {
		return false
	}
	if table := w.tableFor(s, true, argument); len(table) > 0 {
		name := w.local("Name")
		w.replace(argument, format("[%s IN [%s] | %s[0]][0]", name, w.current(argument), table.lookup(name)))
	}
	return true
}

// countsNames notes a use of all of an element's labels or keys. If a test follows,
// an element that has two spellings of one name must not pass it twice.
func (w *widener) countsNames(list *ast.Node) {
	if s := w.asNames(list); s.Stored != nil && s.Whole {
		w.lists = append(w.lists, list)
	}
}

// refuseShortCount refuses size(labels(n)) and size(keys(n)) where the cleaned graph has a
// name that the list lacks. A narrower label is itself a stored one, so whether a node has
// any label can still be asked.
func (w *widener) refuseShortCount(size *ast.Node) {
	s := w.asNames(size.Kids[0])
	if s.Stored == nil || !s.Whole {
		return
	}
	isZero := func(n *ast.Node) bool { return n.Kind == ast.Number && w.source[n.Start:n.End] == "0" }
	if s.Shows == ast.ShowsLabel && (size.Parent.Kind != ast.Compare || !slices.ContainsFunc(size.Parent.Kids, isZero)) {
		w.refuseUnlisted(s, "", size)
	}
	if s.Shows != ast.ShowsKey {
		return
	}
	for _, key := range w.varyingKeys(s.Of) {
		if k := w.keyOf(s.Of, key); k.hops() {
			w.refuseHop(&k, size)
		}
	}
}

// dropDoubles keeps, of all an element's labels or keys, one of each group.
func (w *widener) dropDoubles(list *ast.Node) {
	s := w.asNames(list)
	if s.Stored == nil || !s.Whole || !w.varies(s.Stored) {
		return
	}
	doubles := false
	for _, owner := range ownersOf(s.Of) {
		doubles = doubles || w.planner.MayDouble(owner, s.Shows == ast.ShowsKey)
	}
	if !doubles {
		return
	}
	tested := w.tested
	table := w.tableFor(s, true, list)
	w.tested = tested
	if len(table) == 0 {
		return
	}
	kept, each, other := w.local("Kept"), w.local("Name"), w.local("Each")
	w.replace(list, format("reduce(%s = [], %s IN %s | CASE WHEN any(%s IN %s WHERE %s IN %s) THEN %s ELSE %s + %s END)",
		kept, each, w.current(list), other, kept, other, table.lookup(each), kept, kept, each))
}

func (w *widener) finishStored() {
	for _, list := range w.lists {
		if w.asNames(list).Shows&w.tested != 0 {
			w.dropDoubles(list)
		}
	}
}
