package rewrite

import "github.com/easygraph/easygraph/internal/ast"

// keepSelectorsGeneral makes each SHORTEST over one repeated relationship use that
// relationship's list. Between bound nodes Neo4j 2026 would otherwise plan it as
// shortestPath, which fails on a test that holds a pattern.
func (w *widener) keepSelectorsGeneral() {
	w.root.Walk(func(path *ast.Node) bool {
		if path.Kind != ast.Path || !path.Has(ast.Selective) {
			return true
		}
		var relationships []*ast.Node
		walkElements(path, func(n *ast.Node) {
			if n.Kind == ast.RelPattern {
				relationships = append(relationships, n)
			}
		})
		if len(relationships) == 1 && repeatsInPath(relationships[0]) {
			h := w.holderEdit(path)
			h.tests = append(h.tests, format("%s IS NOT NULL", w.variableOf(relationships[0])))
		}
		return true
	})
}

func repeatsInPath(rel *ast.Node) bool {
	for n := rel.Parent; n.Kind == ast.Path || n.Kind == ast.Group; n = n.Parent {
		if n.Child(ast.Quantifier) != nil {
			return true
		}
	}
	return repeats(rel)
}
