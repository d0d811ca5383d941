package rewrite

import (
	"slices"
	"strings"
	"unicode"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// procedure reports the calls that read the graph by names out of our reach.
func (w *widener) procedure(call *ast.Node) {
	arguments := call.Kids
	if call.Child(ast.Yield) != nil {
		arguments = arguments[:len(arguments)-1]
	}
	procedure := strings.ToLower(call.Name)
	rest, isIndex := strings.CutPrefix(procedure, "db.index.")
	indexType, action, _ := strings.Cut(rest, ".")
	switch {
	case isIndex && strings.HasPrefix(action, "query"):
		index := ""
		if len(arguments) > 0 && arguments[0].Unparen().Kind == ast.String {
			index = arguments[0].Unparen().Name
		}
		w.searchedIndex(call, index, strings.ToUpper(indexType))
	case !strings.HasPrefix(procedure, "db.") && !strings.HasPrefix(procedure, "dbms."):
		w.foreignArguments(call, arguments)
	}
}

// search checks SEARCH n IN (VECTOR INDEX …).
func (w *widener) search(n *ast.Node) {
	w.searchedIndex(n, n.Name, "VECTOR", "FULLTEXT")
	if where := n.Child(ast.Where); where != nil && w.dirty(where) {
		w.unsupported(where, "the filter of SEARCH can only read one spelling of a key")
	}
}

// searchedIndex refuses a search of an index that leaves out some spellings. With
// no name, any index of the types may be the one.
func (w *widener) searchedIndex(at *ast.Node, name string, types ...string) {
	if w.dict.Profile() == nil {
		return
	}
	for _, index := range w.dict.Profile().Indexes {
		if name != "" && index.Name != name || !slices.Contains(types, index.Type) {
			continue
		}
		if missing := w.uncovered(index); missing != nil {
			w.unsupported(at, "the index %s does not cover %s", listNames([]string{index.Name}), listNames(missing))
		}
	}
}

// uncovered lists the stored spellings of an index's names that it lacks.
func (w *widener) uncovered(index profile.Index) (missing []string) {
	graph := w.dict.Profile()
	for _, owner := range w.planner.Spellings(index.Kind, index.Owners...) {
		if !slices.Contains(index.Owners, owner) && graph.Has(index.Kind, owner) {
			missing = append(missing, owner)
		}
		for _, key := range index.Keys {
			for _, f := range w.planner.Key(term.Owner{Kind: index.Kind, Names: [][]string{{owner}}}, key) {
				for _, other := range f.Keys {
					if !slices.Contains(index.Keys, other) && !slices.Contains(missing, other) && graph.KeyCount(index.Kind, owner, other) > 0 {
						missing = append(missing, other)
					}
				}
			}
		}
	}
	return missing
}

// foreignArguments refuses a plugin call that is handed a name with other
// spellings inside a string, as in apoc.node.degree(n, 'KNOWS>').
func (w *widener) foreignArguments(call *ast.Node, arguments []*ast.Node) {
	for _, prefix := range []string{"apoc.text.", "apoc.date.", "apoc.temporal.", "apoc.number.", "apoc.math.", "genai.", "ai."} {
		if strings.HasPrefix(call.Name, prefix) {
			return
		}
	}
	for _, argument := range arguments {
		argument.Walk(func(n *ast.Node) bool {
			if n.Kind == ast.String {
				w.namesInString(call, n)
			}
			return n.Kind == ast.List || n.Kind == ast.Map || n.Kind == ast.Entry || n.Kind == ast.Paren || n.Kind == ast.Arithmetic
		})
	}
}

func (w *widener) namesInString(call, literal *ast.Node) {
	candidates := strings.FieldsFunc(literal.Name, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	for _, candidate := range append(candidates, literal.Name) {
		for _, kind := range []profile.Kind{profile.Node, profile.Relationship} {
			_, isName := slices.BinarySearch(w.dict.Names(kind), candidate)
			_, isKey := slices.BinarySearch(w.dict.Keys(kind), candidate)
			if isName || isKey {
				w.unsupported(literal, "%s is given %s in a string, where its other spellings cannot be added", call.Name, listNames([]string{candidate}))
				return
			}
		}
	}
}
