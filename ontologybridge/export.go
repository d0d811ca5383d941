package ontologybridge

import (
	"bufio"
	"context"
	"fmt"
	"io"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/ontologybridge/internal/store"
)

// ErrNoImport is the fault of exporting a database that holds no imported RDF.
var ErrNoImport = store.ErrNoImport

// ExportResult says what an export wrote.
type ExportResult struct {
	Statements int
	// Omitted counts what applications have added that RDF cannot hold: keys with
	// a value such as a point, and nodes whose uri is not an IRI, with their relationships.
	Omitted int
}

// Export writes as N-Triples the Resource nodes of the session's database and the
// relationships between them. Unless they were changed since, the graph is
// isomorphic to the merge of those that were imported.
func Export(ctx context.Context, session neo4j.SessionWithContext, w io.Writer) (result ExportResult, err error) {
	out := bufio.NewWriter(w)
	result.Omitted, err = store.Read(ctx, session, func(q Quad) error {
		result.Statements++
		_, err := fmt.Fprintln(out, q)
		return err
	})
	if err != nil {
		return result, err
	}
	return result, out.Flush()
}
