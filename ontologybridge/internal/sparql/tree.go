// Package sparql parses SPARQL 1.1 queries, and works out which variables each
// pattern binds. It knows nothing of how a graph is stored.
package sparql

import (
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// Query is a whole query. A tree is never modified after parsing.
type Query struct {
	// Form is SELECT, ASK, CONSTRUCT or DESCRIBE.
	Form string
	Base string
	// Select gives the solutions. For the other forms it projects what they read.
	Select    *Select
	Template  []Triple
	Described []Term
	// Dataset is the place of the first FROM, if there is one.
	Dataset *rdf.Position
	// Uses counts the places of each variable, other than in the result of the query.
	Uses map[string]int
}

// Select is a pattern with its modifiers.
type Select struct {
	Distinct bool
	// Columns has * spelt out.
	Columns []Column
	Where   *Pattern
	// Grouped is set if there is a GROUP BY or an aggregate.
	Grouped    bool
	GroupBy    []Column
	Aggregates []*Expr
	Having     []*Expr
	OrderBy    []Order
	// Limit is -1 if there is none.
	Offset, Limit int64
	// Values is the VALUES clause that follows the query, or nil.
	Values *Pattern
}

// Column is a variable, or an expression with its name. A grouping key may have no name.
type Column struct {
	Var  string
	Expr *Expr
	At   rdf.Position
}

// Order is one key of ORDER BY.
type Order struct {
	Expr       *Expr
	Descending bool
}

// Term is a variable or a constant. A blank node is a variable that IsHidden.
type Term struct {
	Var      string
	Constant rdf.Term
}

// hiddenPrefix cannot start the name of a variable.
const hiddenPrefix = "_:"

// Hidden returns a variable that no solution shows.
func Hidden(name string) Term { return Term{Var: hiddenPrefix + name} }

// IsHidden reports whether a variable stands for a blank node.
func IsHidden(variable string) bool { return strings.HasPrefix(variable, hiddenPrefix) }

// Triple has a Predicate or, if that is more than one IRI or variable, a Path.
type Triple struct {
	Subject, Predicate, Object Term
	Path                       *Path
}

// PathKind is the operator of a path.
type PathKind uint8

// The operators. The parts of Negated are links and their inverses.
const (
	Link PathKind = iota
	Inverse
	Sequence
	Alternative
	Negated
	ZeroOrOne
	ZeroOrMore
	OneOrMore
)

// Path is a property path.
type Path struct {
	Kind  PathKind
	IRI   string
	Parts []*Path
}

// PatternKind is the sort of a pattern.
type PatternKind uint8

// The kinds of pattern, with the fields that each uses.
const (
	Basic    PatternKind = iota // Triples
	Group                       // Parts, Filters
	Union                       // Parts, which are groups
	Optional                    // one group in Parts
	Minus                       // likewise
	Graph                       // likewise
	Service                     // likewise
	Bind                        // Expr, and the one variable in Vars
	Values                      // Rows, by Vars; UNDEF is the zero Term
	Subquery                    // Select
)

// Pattern is a graph pattern.
type Pattern struct {
	Kind    PatternKind
	At      rdf.Position
	Triples []Triple
	Parts   []*Pattern
	Filters []*Expr
	Expr    *Expr
	Rows    [][]rdf.Term
	Select  *Select

	// Vars lists the variables in scope, in order of appearance.
	Vars []string
	// Certain holds those of them that every solution binds.
	Certain Set
	// Mentioned holds all variables whose value outside may matter inside.
	Mentioned Set
}

// Set is a set of variables.
type Set map[string]bool

// The operators that have no spelling of their own.
const (
	// Atom is a variable or a constant.
	Atom = ""
	// Call is a function named by an IRI.
	Call = "call"
	// Negate and Plus are the signs.
	Negate = "negate"
	Plus   = "plus"
)

// Expr is an expression.
type Expr struct {
	// Op is an operator, or a keyword in upper case. "||" and "&&" take any number
	// of arguments. NOT IN and NOT EXISTS are "!" on IN and EXISTS.
	Op   string
	At   rdf.Position
	Args []*Expr
	// Term is that of an Atom, or the IRI of a Call.
	Term Term
	// Pattern is that of EXISTS.
	Pattern *Pattern
	// Distinct and Separator belong to aggregates. COUNT(*) has no argument.
	Distinct  bool
	Separator string
}

// IsAggregate reports whether the operator reads a whole group.
func (e *Expr) IsAggregate() bool { return aggregates[e.Op] }

// Walk visits an expression and its arguments, except those of an expression for
// which visit returns false.
func (e *Expr) Walk(visit func(*Expr) bool) {
	if visit(e) {
		for _, arg := range e.Args {
			arg.Walk(visit)
		}
	}
}

// RefusalError is the cause of an error in a query that may be valid SPARQL.
type RefusalError string

func (r RefusalError) Error() string { return string(r) }
