package ast

// Symbol is one variable. A variable that a projection passes on under its own
// name stays the same Symbol.
type Symbol struct {
	Name string
	// Decl is the node that introduces the variable.
	Decl *Node
}

// Binding is a variable with what it holds at some point.
type Binding struct {
	*Symbol
	Value *Value
}

// Facts is what analysis knows about one node.
type Facts struct {
	// Value is what an expression or a pattern element holds. It is never nil
	// for those.
	Value *Value
	// Symbol is what a Variable refers to; nil if it is not defined.
	Symbol *Symbol
	// Subject is the variable whose stored names the value shows, if it is in
	// scope here.
	Subject *Symbol
	// Item is set on an expression in ORDER BY, or in the WHERE of a WITH, that
	// repeats a projected Item. Neo4j reads the column there.
	Item *Node
	// GroupKey is set on a key lookup that a projection uses outside its
	// aggregating functions and that is only legal there because it is also a
	// grouping key, as in RETURN n.k, n.k + count(*). It is that grouping key,
	// which is marked too.
	GroupKey *Node
	// Aggregates reports an aggregating function in the expression or the
	// projection, subqueries aside.
	Aggregates bool
	// Volatile reports that two evaluations may differ.
	Volatile bool
	// Foreign marks a call to a function that Neo4j itself does not define.
	Foreign bool
}

// Scopes holds the side tables of one statement.
type Scopes struct {
	// Facts is indexed by Node.ID.
	Facts []Facts
	// Stars lists, on demand, what the * of each projection stands for.
	Stars map[*Node]func() []Binding
	// Symbols lists every variable of the statement.
	Symbols []*Symbol
}

// Of returns the facts about a node.
func (s *Scopes) Of(n *Node) *Facts { return &s.Facts[n.ID] }
