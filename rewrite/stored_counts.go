package rewrite

import "github.com/easygraph/easygraph/internal/ast"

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
