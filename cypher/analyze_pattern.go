package cypher

import "github.com/easygraph/easygraph/internal/ast"

// patterns analyses a node whose first children are paths: a clause, or a
// pattern in an expression. All variables are declared before any expression is
// read, since a predicate may mention an element to its right.
func (a *analyzer) patterns(n *ast.Node, s *scope) {
	paths := 0
	for paths < len(n.Kids) && n.Kids[paths].Kind == ast.Path {
		a.declarePath(n.Kids[paths], n, s)
		paths++
	}
	if where := n.Child(ast.Where); where != nil {
		a.learnFromTests(where, n, s)
	}
	for _, path := range n.Kids[:paths] {
		a.readPath(path, s)
	}
	a.parts(n.Kids[paths:], s)
}

// declarePath declares a path's variables and returns the types that all its
// relationships are known to have.
func (a *analyzer) declarePath(path, clause *ast.Node, s *scope) ast.Names {
	var types *ast.Value
	for _, element := range path.Kids {
		switch element.Kind {
		case ast.NodePattern:
			a.declareElement(element, clause, s)
		case ast.RelPattern:
			types = merge(types, a.declareElement(element, clause, s))
		case ast.Group:
			types = merge(types, &ast.Value{May: ast.IsRelationship, Types: a.declareGroup(element, clause, s)})
		}
	}
	var names ast.Names
	if types != nil {
		names = types.Types
	}
	if variable := path.Child(ast.Variable); variable != nil {
		a.declare(variable, &ast.Value{May: ast.IsPath, Types: names}, s)
	}
	return names
}

// declareGroup declares the variables of a parenthesised path. Outside a
// quantified one, each holds a list.
func (a *analyzer) declareGroup(group, clause *ast.Node, s *scope) ast.Names {
	if group.Child(ast.Quantifier) == nil {
		return a.declarePath(group.Kids[0], clause, s)
	}
	inner := &scope{}
	types := a.declarePath(group.Kids[0], clause, inner)
	for _, b := range inner.vars {
		s.bind(ast.Binding{Symbol: b.Symbol, Value: listOf(b.Value)})
	}
	return types
}

// declareElement returns what the node, or each relationship, of a pattern is.
func (a *analyzer) declareElement(element, clause *ast.Node, s *scope) *ast.Value {
	v := anyNode
	if element.Kind == ast.RelPattern {
		v = anyRelationship
	}
	if labels := element.Child(ast.Labels); labels != nil {
		v = having(v, namesOf(labels.Kids[0]))
	}
	a.Of(element).Value = v
	variable := element.Child(ast.Variable)
	if variable == nil {
		return v
	}
	repeats := element.Child(ast.Length) != nil || element.Child(ast.Quantifier) != nil
	switch b := s.lookup(variable.Name); {
	case b == nil && repeats:
		a.declare(variable, listOf(v), s)
	case b == nil:
		a.declare(variable, v, s)
	case repeats:
		*a.Of(variable) = ast.Facts{Symbol: b.Symbol, Value: b.Value}
	default:
		v = having(v, namesFor(b.Value, v.May))
		a.Of(element).Value = v
		*a.Of(variable) = ast.Facts{Symbol: b.Symbol, Value: v}
		a.refine(variable.Name, v, clause, s)
	}
	return v
}

// refine records more about a variable, if the clause guarantees it for all the
// rows of the scope.
func (a *analyzer) refine(name string, v *ast.Value, clause *ast.Node, s *scope) {
	if b := s.own(name); b != nil && (!clause.Has(ast.Optional) || b.Decl.Start > clause.Start) {
		b.Value = v
	}
}

// learnFromTests refines variables by the WHERE n:A that all rows must pass.
func (a *analyzer) learnFromTests(where, clause *ast.Node, s *scope) {
	for _, test := range where.Kids[0].Conjuncts(make([]*ast.Node, 0, 8)) {
		if test.Kind != ast.HasLabels || test.Has(ast.Negated) || test.Kids[0].Kind != ast.Variable {
			continue
		}
		name := test.Kids[0].Name
		// A test tells nothing of a relationship's direction unless its own pattern
		// is there to be widened with it.
		if b := s.own(name); b != nil && (b.Value.May == ast.IsNode || b.Value.May == ast.IsRelationship && b.Decl.Start > clause.Start) {
			a.refine(name, having(b.Value, namesOf(test.Kids[1].Kids[0])), clause, s)
		}
	}
}

// readPath analyses the expressions within a path.
func (a *analyzer) readPath(path *ast.Node, s *scope) {
	for _, element := range path.Kids {
		switch element.Kind {
		case ast.Group:
			inner := a.insideGroup(element, s)
			a.readPath(element.Kids[0], inner)
			a.parts(element.Kids[1:], inner)
		case ast.NodePattern, ast.RelPattern:
			a.readElement(element, s)
		}
	}
}

func (a *analyzer) readElement(element *ast.Node, s *scope) {
	parts := element.Kids
	if variable := element.Child(ast.Variable); variable != nil {
		parts = parts[1:]
		if element.Child(ast.Quantifier) != nil {
			s = &scope{parent: s}
			s.bind(ast.Binding{Symbol: a.Of(variable).Symbol, Value: a.Of(element).Value})
		}
	}
	a.parts(parts, s)
}

// insideGroup returns the scope in which a group's variables are single again.
func (a *analyzer) insideGroup(group *ast.Node, s *scope) *scope {
	if group.Child(ast.Quantifier) == nil {
		return s
	}
	inner := &scope{parent: s}
	group.Kids[0].Walk(func(n *ast.Node) bool {
		if n.Kind == ast.Variable {
			inner.bind(ast.Binding{Symbol: a.Of(n).Symbol, Value: a.Of(n).Value})
		}
		return n.Kind == ast.Path || n.Kind == ast.Group || n.Kind == ast.NodePattern || n.Kind == ast.RelPattern
	})
	return inner
}

// namesOf returns what a label expression guarantees.
func namesOf(n *ast.Node) ast.Names {
	switch n = n.Unparen(); n.Kind {
	case ast.LabelName:
		return ast.Names{{n.Name}}
	case ast.LabelAnd:
		var all ast.Names
		for _, kid := range n.Kids {
			all = both(all, namesOf(kid))
		}
		return all
	case ast.LabelOr:
		names := namesOf(n.Kids[0])
		for _, kid := range n.Kids[1:] {
			names = either(names, namesOf(kid))
		}
		return names
	}
	return nil
}
