package ontologybridge

import (
	"context"
	"errors"
	"fmt"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
	"github.com/easygraph/easygraph/ontologybridge/internal/store"
	"github.com/easygraph/easygraph/ontologybridge/internal/translate"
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
func (e *QueryError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

func queryError(err error) error {
	var fault *rdf.Error
	if !errors.As(err, &fault) {
		return err
	}
	return &QueryError{Line: fault.Line, Column: fault.Column, Refused: errors.As(err, new(sparql.RefusalError)), Message: fault.Err.Error()}
}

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
type Query struct{ tree *sparql.Query }

// ParseQuery reads a query. Its error is a *QueryError.
func ParseQuery(text string, o QueryOptions) (*Query, error) {
	tree, err := sparql.Parse(text, o.Base, sparql.Limits(o.Limits.WithDefaults()))
	if err != nil {
		return nil, queryError(err)
	}
	return &Query{tree}, nil
}

// Form returns the form of the query.
func (q *Query) Form() QueryForm { return QueryForm(q.tree.Form) }

// Layout is all that a translation assumes about a database: its map of names, and
// the labels, types and keys in use. Any commit may outdate it. It is immutable.
type Layout struct{ names *shape.Layout }

// ReadLayout reads the layout of the session's database, in one statement that scans nothing.
func ReadLayout(ctx context.Context, session neo4j.SessionWithContext) (*Layout, error) {
	names, err := store.ReadLayout(ctx, session)
	if err != nil {
		return nil, err
	}
	return &Layout{names}, nil
}

// Equal reports whether translations for one layout hold for the other.
func (l *Layout) Equal(other *Layout) bool { return other != nil && l.names.Equal(other.names) }

// Imported reports whether the database holds imported RDF. If not, its graph is empty.
func (l *Layout) Imported() bool { return l.names.Imported }

// Translation is a query as one Cypher statement. It is immutable.
type Translation struct {
	// Variables names the columns of a SELECT, without "?".
	Variables []string
	// Statement must go through rewrite.Rewrite with the dictionary of the
	// translation, and must not be run if that finds it unsupported.
	Statement  string
	Parameters map[string]any

	rows *translate.Translation
}

// Translate writes the query as Cypher. With a nil dictionary, only stored triples
// count. Its error is a *QueryError.
func (q *Query) Translate(layout *Layout, dict *dictionary.Snapshot) (*Translation, error) {
	rows, err := translate.Translate(q.tree, layout.names, dict)
	if err != nil {
		return nil, queryError(err)
	}
	t := &Translation{Statement: rows.Statement, Parameters: rows.Parameters, rows: rows}
	if q.Form() == Select {
		t.Variables = rows.Variables
	}
	return t, nil
}

// Solution decodes a row of a SELECT: a term for each variable, which is the zero
// Term if it is unbound. An ASK has one row without variables if it is true, and else none.
func (t *Translation) Solution(row []any) ([]Term, error) { return t.rows.Solution(row) }

// Refusal returns a *QueryError for a failure of Neo4j that stands for one, and else err
// itself. The statement fails on purpose at a value for which it has no faithful answer.
func (t *Translation) Refusal(err error) error {
	if sent, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		if refusal := t.rows.Refusal(sent.Msg); refusal != nil {
			return queryError(refusal)
		}
	}
	return err
}

// Triples returns a decoder for the rows of one run of a CONSTRUCT or a DESCRIBE.
// It gives no triple twice.
func (t *Translation) Triples() func(row []any) ([]Quad, error) { return t.rows.Triples() }
