package ast

// Kind says what a node is. The comment on each kind lists its children in
// order; "?" marks an optional child and "..." a repeated one.
type Kind uint8

// Queries.
const (
	Invalid    Kind = iota
	Statement       // query or Command
	Command         // a schema or administration command, kept as text
	Local           // Definition..., query
	Definition      // Variable... (the parameters), query or expression
	Next            // query...
	Union           // query...
	Branches        // When... (expression?, query)
	Braced          // Use?, query
	Query           // clause...
)

// Clauses.
const (
	Use      Kind = iota + Query + 1 // expression?; Name is a static target
	Match                            // Path..., Hint..., Where? and Search? in either order
	With                             // Star?, Item..., GroupBy?, OrderBy?, Skip?, Limit?, Where?
	Return                           // as With, without Where
	Unwind                           // Item; also FOR x IN list
	Let                              // Item...
	Filter                           // Where
	Paging                           // OrderBy?, Skip?, Limit?
	Call                             // expression..., Yield?; Name is the procedure
	Subquery                         // Imports?, query, Batching?
	LoadCSV                          // Item
	Show                             // Yield?; also TERMINATE
	Finish                           // no children
	Create                           // Path...; also INSERT
	Merge                            // Path, Set...
	Set                              // Assign or HasLabels...
	Remove                           // expression...
	Delete                           // expression...
	Foreach                          // Item, clause...
)

// Parts of clauses.
const (
	Item     Kind = iota + Foreach + 1 // expression and the Variable that it binds, if any
	Star                               // no children
	Where                              // expression
	GroupBy                            // expression...
	OrderBy                            // Sort...
	Sort                               // expression
	Skip                               // expression
	Limit                              // expression
	Yield                              // Star or Item..., OrderBy?, Skip?, Limit?, Where?
	Imports                            // Star or Variable...
	Batching                           // expression or the Item that reports status...
	Hint                               // Variable...; Name is INDEX if it names an index
	Search                             // Variable, expression..., Where?, Skip?, Limit, Item?; Name is the index
	Assign                             // target, value
)

// Patterns.
const (
	Path         Kind = iota + Assign + 1 // Variable?, then NodePattern, RelPattern or Group...
	Group                                 // Path, Where?, Quantifier?
	NodePattern                           // Variable?, Labels?, Map or Parameter?, Where?
	RelPattern                            // Variable?, Labels?, Length?, Map or Parameter?, Where?, Quantifier?
	Length                                // *1..3; Name is the same as a quantifier, {1,3}
	Quantifier                            // {1,3}, + or *; Name is the same in braces, as in {1,}
	Labels                                // one label expression, with the : or IS before it
	LabelName                             // Name
	LabelAny                              // %
	LabelDynamic                          // expression
	LabelNot                              // label expression
	LabelParen                            // label expression
	LabelAnd                              // label expression...
	LabelOr                               // label expression...
)

// Expressions.
const (
	Variable             Kind = iota + LabelOr + 1 // Name
	Parameter                                      // Name
	String                                         // Name is the decoded value
	Number                                         // Name is the text
	Constant                                       // true, false, NaN, Infinity
	Null                                           // no children
	Interpolation                                  // expression...
	List                                           // expression...
	Map                                            // Entry...
	Entry                                          // expression; Name is the key
	MapProjection                                  // Variable, then Entry, Selector, Variable or Star...
	Selector                                       // .key in a map projection
	Property                                       // expression; Name is the key
	PropertyExists                                 // Variable; Name is the key
	Index                                          // expression, expression
	Slice                                          // expression, bound...
	HasLabels                                      // expression, Labels
	Or                                             // expression...
	Xor                                            // expression...
	And                                            // expression...
	Not                                            // expression
	Compare                                        // expression...; Name is the operators, with spaces between
	In                                             // expression, expression
	StringTest                                     // expression, expression; Name is the operator
	IsNull                                         // expression
	IsTyped                                        // expression; also IS NORMALIZED
	Arithmetic                                     // expression...; Name outlines it, as in -_+_*_
	Paren                                          // expression
	Function                                       // expression...; Name is in lower case
	Case                                           // subject?, When...
	When                                           // condition..., result; no condition for ELSE
	Subject                                        // stands for the subject of CASE in WHEN > 1
	Comprehension                                  // Item, Where?, expression?
	Quantified                                     // Item, Where?; Name is all, any, none or single
	Reduce                                         // Item, Item, expression, predicate?
	PatternComprehension                           // Path, Where?, expression
	PatternExpression                              // Path
	SubqueryExpression                             // query; Name is exists, count or collect
)

// IsExpression reports whether nodes of the kind stand in an expression.
func (k Kind) IsExpression() bool { return k >= Variable }

// Flags qualify a node.
type Flags uint16

// The flags, with the kinds that carry them.
const (
	Optional    Flags = 1 << iota // Match, Call, Subquery
	Distinct                      // With, Return, Function, Union
	Descending                    // Sort
	Negated                       // HasLabels, IsNull
	Left                          // RelPattern with <
	Right                         // RelPattern with >
	Shortest                      // Path inside shortestPath or allShortestPaths
	AllShortest                   // Path inside allShortestPaths
	Selective                     // Path after ANY or SHORTEST
	Colons                        // LabelAnd or LabelOr spelt with colons
	Any                           // LabelDynamic spelt $any
	Simple                        // Case with a subject
	Bare                          // Match without its keyword, in EXISTS or COUNT
	Repeatable                    // Match with REPEATABLE ELEMENTS
	Writes                        // Show that is TERMINATE
	BindsFirst                    // Item whose Variable precedes its expression

	// Restricted marks a Path after ACYCLIC, TRAIL or WALK. All sixteen bits are taken.
	Restricted = Repeatable
)
