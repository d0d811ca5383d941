package ontologybridge

import (
	"context"
	"errors"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
)

// QueryOptions adjusts ParseQuery. The zero value gives the defaults.
type QueryOptions struct {
	// Base resolves relative IRIs until the query sets its own base.
	Base string
	// Limits bounds the size and the nesting of the query, as it does for Cypher.
	Limits cypher.Limits
}

// QueryError is the fault of a query that is no SPARQL, or that is refused.
type QueryError struct {
	// Line and Column count from 1, and a column counts characters.
	Line, Column int
	// Refused is set if the query may be valid, but is past a limit or has no
	// faithful translation. Otherwise the fault is one of syntax.
	Refused bool
	Message string
}

// Error gives the line, the column and the message.
func (e *QueryError) Error() string { return e.Message }

// QueryForm says what a query returns.
type QueryForm string

// The forms of query.
const (
	Select    QueryForm = "SELECT"
	Ask       QueryForm = "ASK"
	Construct QueryForm = "CONSTRUCT"
	Describe  QueryForm = "DESCRIBE"
)

// Query is a SPARQL 1.1 query. It is immutable.
type Query struct{}

// ParseQuery reads a query. Its error is a *QueryError.
func ParseQuery(string, QueryOptions) (*Query, error) { return nil, errNoTranslator }

var errNoTranslator = errors.New("SPARQL is not translated yet")

// Form returns the form of the query.
func (q *Query) Form() QueryForm { return Select }

// Layout is all that a translation assumes about a database: its map of names, and
// the labels, types and keys in use. Any commit may outdate it. It is immutable.
type Layout struct{}

// ReadLayout reads the layout of the session's database, in one statement that scans nothing.
func ReadLayout(context.Context, neo4j.SessionWithContext) (*Layout, error) { return &Layout{}, nil }

// Equal reports whether translations for one layout hold for the other.
func (l *Layout) Equal(*Layout) bool { return true }

// Imported reports whether the database holds imported RDF. If not, its graph is empty.
func (l *Layout) Imported() bool { return false }

// Translation is a query as one Cypher statement. It is immutable.
type Translation struct {
	// Variables names the columns of a SELECT, without "?".
	Variables []string
	// Statement must go through rewrite.Rewrite with the dictionary of the
	// translation, and must not be run if that finds it unsupported.
	Statement  string
	Parameters map[string]any
}

// Translate writes the query as Cypher. With a nil dictionary, only stored triples
// count. Its error is a *QueryError.
func (q *Query) Translate(*Layout, *dictionary.Snapshot) (*Translation, error) {
	return nil, errNoTranslator
}

// Solution decodes a row of a SELECT: a term for each variable, which is the zero
// Term if it is unbound. An ASK has one row without variables if it is true, and else none.
func (t *Translation) Solution([]any) ([]Term, error) { return nil, errNoTranslator }

// Triples returns a decoder for the rows of one run of a CONSTRUCT or a DESCRIBE.
// It gives no triple twice.
func (t *Translation) Triples() func(row []any) ([]Quad, error) {
	return func([]any) ([]Quad, error) { return nil, errNoTranslator }
}
