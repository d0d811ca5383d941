package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// block is a run of clauses as a query of the algebra, with the way back from each
// part of that query to the text.
type block struct {
	*widener
	term.Query
	clauses []*ast.Node
	// next is the clause after the block, if any.
	next *ast.Node
	// elements and conditions run parallel to Pattern and Selection.
	elements   []blockElement
	conditions []blockCondition
	// filters counts the conjuncts and inline entries, whether the algebra has them or not.
	filters int
	// inexact is set if the pattern asks for more than its elements say.
	inexact bool
	// unlabelled is set once a union has taken over the labels of a node.
	unlabelled bool
	blockProjection
}

type blockElement struct {
	symbol *ast.Symbol
	// places holds the node or relationship patterns that stand for the element.
	places []*ast.Node
}

// newBlock returns nil for clauses that cannot be planned.
func (w *widener) newBlock(clauses []*ast.Node, next *ast.Node) *block {
	size := len(clauses[0].Kids[0].Kids)
	b := &block{widener: w, clauses: clauses, next: next, elements: make([]blockElement, 0, min(size, term.MostElements))}
	b.Pattern = make([]term.Element, 0, cap(b.elements))
	for i, clause := range clauses {
		if clause.Child(ast.Search) != nil {
			return nil
		}
		for _, path := range clause.Kids {
			if path.Kind == ast.Path && !b.addPath(path, i, path.Has(ast.Shortest|ast.Selective)) {
				return nil
			}
		}
	}
	for _, clause := range clauses {
		b.addConditions(clause)
	}
	b.addProjection()
	return b
}

// addPath returns false if the pattern is too large. Of a path that is selected among
// others only the ends are free: Neo4j finds each by itself, and fixing anything
// between them would change which paths are selected.
func (b *block) addPath(path *ast.Node, clause int, selected bool) bool {
	parts := path.Kids
	if parts[0].Kind == ast.Variable {
		parts = parts[1:]
	}
	if len(parts) == 1 && parts[0].Kind == ast.Group && parts[0].Child(ast.Quantifier) == nil {
		b.inexact = true
		return b.addPath(parts[0].Kids[0], clause, selected)
	}
	if len(b.Pattern)+2*len(parts) > term.MostElements {
		return false
	}
	previous := -1
	for i, part := range parts {
		inner := selected && i > 0 && i < len(parts)-1
		switch {
		case inner || part.Kind == ast.Group:
			if b.inexact = true; !b.fix(part, clause) {
				return false
			}
		case part.Kind == ast.NodePattern:
			node := b.addElement(part, clause)
			if previous >= 0 && !selected {
				b.link(parts[i-1], previous, node, clause)
			}
			previous = node
		}
	}
	return true
}

// fix adds the variables of a part that is not planned as if they were given.
func (b *block) fix(part *ast.Node, clause int) (fits bool) {
	fits = true
	walkElements(part, func(n *ast.Node) {
		single := part.Child(ast.Quantifier) == nil && !repeats(n)
		if fits = fits && len(b.Pattern) < term.MostElements/2; !fits || n.Child(ast.Variable) == nil || !single {
			return
		}
		if n.Kind == ast.NodePattern {
			b.Pattern[b.addElement(n, clause)].Bound = true
		} else {
			b.elements = append(b.elements, blockElement{symbol: b.Of(n.Child(ast.Variable)).Symbol})
			b.Pattern = append(b.Pattern, term.Element{Clause: clause, Bound: true})
		}
	})
	return fits
}

// link adds what lies before a node: a relationship, or a path that stands in for one.
func (b *block) link(between *ast.Node, left, right, clause int) {
	if between.Has(ast.Left) {
		left, right = right, left
	}
	r := term.Element{
		Owner: term.Owner{Kind: profile.Relationship}, Clause: clause, From: left, To: right, Repeats: true,
	}
	place := blockElement{}
	if between.Kind == ast.RelPattern {
		r.Names, r.Directed, r.Repeats = b.value(between).Types, isDirected(between), repeats(between)
		if variable := between.Child(ast.Variable); variable != nil && !r.Repeats {
			place.symbol, r.Variable = b.Of(variable).Symbol, variable.Name
			r.Bound = place.symbol.Decl != variable
		}
		if !r.Repeats {
			place.places = []*ast.Node{between}
		}
	}
	b.Pattern, b.elements = append(b.Pattern, r), append(b.elements, place)
}

// addElement returns the position of a node, which may be there already.
func (b *block) addElement(n *ast.Node, clause int) int {
	e := term.Element{Owner: term.Owner{Kind: profile.Node, Names: b.value(n).Labels}, Clause: clause}
	place := blockElement{places: []*ast.Node{n}}
	if variable := n.Child(ast.Variable); variable != nil {
		place.symbol, e.Variable = b.Of(variable).Symbol, variable.Name
		if at := b.elementOf(place.symbol); at >= 0 && b.Pattern[at].Kind == profile.Node {
			b.elements[at].places = append(b.elements[at].places, n)
			b.learn(at, e.Names)
			return at
		}
		e.Bound = place.symbol.Decl != variable
	}
	b.Pattern, b.elements = append(b.Pattern, e), append(b.elements, place)
	return len(b.Pattern) - 1
}

func (b *block) learn(e int, names ast.Names) {
	const most = 4
	known := &b.Pattern[e].Names
	for _, list := range names {
		if len(*known) < most && !slices.ContainsFunc(*known, func(old []string) bool { return slices.Equal(old, list) }) {
			*known = append(slices.Clip(*known), list)
		}
	}
}

// elementOf returns the position of a variable in the pattern, or -1.
func (b *block) elementOf(symbol *ast.Symbol) int {
	if symbol == nil {
		return -1
	}
	return slices.IndexFunc(b.elements, func(e blockElement) bool { return e.symbol == symbol })
}

// isGiven reports whether a variable is declared before the block.
func (b *block) isGiven(symbol *ast.Symbol) bool { return symbol.Decl.Start < b.clauses[0].Start }

// keyLookup recognises n.key and n['key'] on an element of the pattern.
func (b *block) keyLookup(n *ast.Node) (read term.Read, ok bool) {
	if read.Key, ok = keyIn(n); !ok {
		return read, false
	}
	subject := n.Kids[0].Unparen()
	if subject.Kind != ast.Variable || read.Key == "" {
		return read, false
	}
	read.Element = b.elementOf(b.Of(subject).Symbol)
	return read, read.Element >= 0
}

// hasPattern reports whether a node is an expression with a pattern or a query in it.
func hasPattern(n *ast.Node) bool {
	return n.Kind == ast.SubqueryExpression || n.Kind == ast.PatternComprehension || n.Kind == ast.PatternExpression
}
