package ast

// Symbol is one variable. A variable that a projection passes on under its own
// name stays the same Symbol.
type Symbol struct {
	Name string
	// Decl is the node that introduces the variable.
	Decl *Node
	// Hidden reports that a comprehension somewhere reuses the name.
	Hidden bool
}

// Facts is what analysis knows about one node.
type Facts struct {
	// Value is what an expression or a pattern element holds. It is never nil
	// for those.
	Value *Value
	// Symbol is what a Variable refers to; nil if it is not defined.
	Symbol *Symbol
	// Item is set on an expression in ORDER BY, or in the WHERE of a WITH, that
	// repeats a projected Item. Neo4j reads the column there.
	Item *Node
	// Shape is equal for expressions that are the same but for spacing, case
	// and parentheses. It is set within projections that need it.
	Shape uint64
	// Aggregates reports an aggregating function in the expression or the
	// projection, subqueries aside.
	Aggregates bool
	// Volatile reports that two evaluations may differ.
	Volatile bool
}

// Scopes holds the side tables of one statement.
type Scopes struct {
	// Facts is indexed by Node.ID.
	Facts []Facts
	// Stars lists what the * of each projection stands for, unordered.
	Stars map[*Node][]*Symbol
	// Symbols lists every variable of the statement.
	Symbols []*Symbol
}

// Of returns the facts about a node.
func (s *Scopes) Of(n *Node) *Facts { return &s.Facts[n.ID] }
