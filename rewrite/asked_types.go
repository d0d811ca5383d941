package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/internal/ast"
)

// The types that a relationship is asked for by may stand in its pattern, in that pattern's
// WHERE, or in an earlier pattern that bound it.

// askedEarlier returns the types by which a relationship that is already bound was matched,
// if they decide which way it points or make it stand for a path.
func (w *widener) askedEarlier(rel *ast.Node) []string {
	variable := rel.Child(ast.Variable)
	if variable == nil || w.Of(variable).Symbol.Decl == variable {
		return nil
	}
	v, symbol := w.value(variable), w.Of(variable).Symbol
	if v.Elem != nil {
		v = v.Elem
	}
	if w.standsForPath(v) {
		return v.Types[0]
	}
	along, against, known := w.orientation(v, symbol)
	switch {
	case !known && isDirected(rel):
		w.readStoredEnds(symbol, rel)
		return nil
	case against == nil || !isDirected(rel):
		return nil
	case repeats(rel):
		w.unsupported(rel, "relationships that may have been matched as an inverse are followed again as a list")
		return nil
	case slices.ContainsFunc(against, func(t string) bool { return slices.Contains(along, t) }):
		w.unsupported(rel, "the relationship may have been matched in either direction, so this pattern cannot tell which way it points")
	}
	return w.matchedBy(v, symbol)
}

// askedTypes lists the types that a pattern asks for. If it names none, a test in
// its WHERE counts: ()-[r]->() WHERE r:T is ()-[r:T]->().
func (w *widener) askedTypes(rel *ast.Node) []string {
	if labels := rel.Child(ast.Labels); labels != nil {
		return positiveNames(labels.Kids[0], false, nil)
	}
	variable := rel.Child(ast.Variable)
	if variable == nil || rel.Child(ast.Length) != nil || w.Of(variable).Symbol.Decl != variable {
		return nil
	}
	symbol := w.Of(variable).Symbol
	if rel.Child(ast.Quantifier) == nil {
		if asked := w.typeTests(rel.Parent.Parent.Child(ast.Where))[symbol]; asked != nil {
			return asked
		}
	}
	return w.typeTests(rel.Child(ast.Where))[symbol]
}

// typeTests finds the conjuncts r:T, type(r) = 'T' and type(r) IN ['T'] of a WHERE.
func (w *widener) typeTests(where *ast.Node) map[*ast.Symbol][]string {
	if tests, ok := w.typesAsked[where]; ok || where == nil {
		return tests
	}
	tests := map[*ast.Symbol][]string{}
	for _, test := range where.Kids[0].Conjuncts(nil) {
		subject, asked := typeTest(test)
		if asked != nil && tests[w.Of(subject).Symbol] == nil {
			tests[w.Of(subject).Symbol] = asked
		}
	}
	if w.typesAsked == nil {
		w.typesAsked = map[*ast.Node]map[*ast.Symbol][]string{}
	}
	w.typesAsked[where] = tests
	return tests
}

func typeTest(test *ast.Node) (subject *ast.Node, asked []string) {
	if test.Kind == ast.HasLabels && !test.Has(ast.Negated) {
		return test.Kids[0].Unparen(), alternatives(test.Last())
	}
	if test.Kind != ast.In && (test.Kind != ast.Compare || test.Name != "=") {
		return nil, nil
	}
	call, value := test.Kids[0].Unparen(), test.Kids[1].Unparen()
	if test.Kind == ast.Compare && value.IsCall("type") {
		call, value = value, call
	}
	switch {
	case !call.IsCall("type"):
	case test.Kind == ast.In:
		return call.Kids[0].Unparen(), stringsOf(value)
	case value.Kind == ast.String:
		return call.Kids[0].Unparen(), []string{value.Name}
	}
	return nil, nil
}

// stringsOf returns the values of a list of string literals, or nil.
func stringsOf(list *ast.Node) (values []string) {
	if list.Kind != ast.List {
		return nil
	}
	for _, kid := range list.Kids {
		if kid.Kind != ast.String {
			return nil
		}
		values = append(values, kid.Name)
	}
	return values
}

// matchedBy returns the types that the pattern of a relationship asked for, or nil.
func (w *widener) matchedBy(v *ast.Value, symbol *ast.Symbol) []string {
	if len(v.Types) > 0 {
		return v.Types[0]
	}
	if rel := declaringRelationship(symbol); rel != nil && rel.Child(ast.Labels) == nil {
		return w.askedTypes(rel)
	}
	return nil
}

func declaringRelationship(symbol *ast.Symbol) *ast.Node {
	if symbol == nil || symbol.Decl.Parent == nil || symbol.Decl.Parent.Kind != ast.RelPattern {
		return nil
	}
	return symbol.Decl.Parent
}
