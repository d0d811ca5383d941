// Package ast is the vocabulary that the Cypher parser shares with the
// rewriter: one node type for the whole language, and the side tables that
// scope analysis fills. The tree keeps byte spans instead of text, so whatever
// a rewrite leaves alone survives byte for byte.
package ast

// Node is one piece of syntax. Children are in source order and lie within
// their parent's span. A tree is never modified after parsing.
type Node struct {
	Kind  Kind
	Flags Flags
	// ID indexes side tables.
	ID         int32
	Start, End int32
	Name       string
	Parent     *Node
	Kids       []*Node
}

// Has reports whether the node carries any of the flags.
func (n *Node) Has(f Flags) bool { return n.Flags&f != 0 }

// Child returns the first child of a kind, or nil.
func (n *Node) Child(k Kind) *Node {
	for _, kid := range n.Kids {
		if kid.Kind == k {
			return kid
		}
	}
	return nil
}

// Last returns the last child.
func (n *Node) Last() *Node { return n.Kids[len(n.Kids)-1] }

// Unparen returns the expression inside any parentheses around n.
func (n *Node) Unparen() *Node {
	for n.Kind == Paren || n.Kind == LabelParen {
		n = n.Kids[0]
	}
	return n
}

// Expr returns the expression of an Item.
func (n *Node) Expr() *Node {
	if n.Has(BindsFirst) {
		return n.Kids[1]
	}
	return n.Kids[0]
}

// Alias returns the Variable that an Item binds, or nil.
func (n *Node) Alias() *Node {
	switch {
	case len(n.Kids) < 2:
		return nil
	case n.Has(BindsFirst):
		return n.Kids[0]
	}
	return n.Kids[1]
}

// IsCall reports whether n calls the built-in function with one argument.
func (n *Node) IsCall(name string) bool {
	return n.Kind == Function && n.Name == name && len(n.Kids) == 1
}

// Walk visits n and its descendants in source order. It does not descend below
// a node for which visit returns false.
func (n *Node) Walk(visit func(*Node) bool) {
	if visit(n) {
		for _, kid := range n.Kids {
			kid.Walk(visit)
		}
	}
}

// Contains reports whether n or a descendant satisfies test.
func (n *Node) Contains(test func(*Node) bool) bool {
	if test(n) {
		return true
	}
	for _, kid := range n.Kids {
		if kid.Contains(test) {
			return true
		}
	}
	return false
}

// Conjuncts appends the operands of a chain of ANDs, parentheses aside.
func (n *Node) Conjuncts(into []*Node) []*Node {
	inner := n.Unparen()
	if inner.Kind != And {
		return append(into, inner)
	}
	for _, kid := range inner.Kids {
		into = kid.Conjuncts(into)
	}
	return into
}
