// Package sparqlrun answers SPARQL queries. It translates each for the graph as it
// is now, widens the Cypher through the catalog as the relays do, and decodes
// Neo4j's rows as they arrive. The HTTP service and the command share it.
package sparqlrun

import (
	"context"
	"errors"
	"strings"
	"sync"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/ontologybridge"
	"github.com/easygraph/easygraph/rewrite"
)

// Runner answers queries on the databases of one server. It is safe for concurrent use.
type Runner struct {
	catalog *catalog.Catalog
	scan    neo4j.DriverWithContext
	// layouts maps the name of a database to its *knownLayout.
	layouts  sync.Map
	packings packings
}

// New returns a runner that reads the graphs' maps of names through scan.
func New(c *catalog.Catalog, scan neo4j.DriverWithContext) *Runner {
	return &Runner{catalog: c, scan: scan}
}

// Request is one query and how to run it.
type Request struct {
	Query *ontologybridge.Query
	// Database is the own name of a database in the catalog.
	Database string
	// Off asks for the stored triples alone.
	Off bool
	// Open opens a session under the caller's credentials. Only Run needs it.
	Open func(context.Context, neo4j.SessionConfig) neo4j.SessionWithContext
}

// NotWidenedError is the refusal of a query whose Cypher the rewriter cannot widen.
// A SPARQL result has no place for a warning, so such a query is never run.
type NotWidenedError struct{ Notice rewrite.Notice }

func (e *NotWidenedError) Error() string {
	return "the query cannot be widened: " + strings.TrimSuffix(strings.TrimPrefix(e.Notice.Message, "Not widened: "), ".")
}

// plan is a query as Neo4j gets it.
type plan struct {
	*ontologybridge.Translation
	widened *rewrite.Result
}

// Run starts a query in a read transaction. The caller closes the answer.
//
// It first runs the query for the layout that it knows, and checks that layout
// before it gives out a row. The check is free if nothing was committed meanwhile.
func (r *Runner) Run(ctx context.Context, request Request) (*Answer, error) {
	known, fresh, err := r.layout(ctx, request.Database)
	if err != nil {
		return nil, err
	}
	answer, err := r.attempt(ctx, request, known.Layout)
	if neo4j.IsConnectivityError(err) && ctx.Err() == nil {
		// The pool may have held a connection from before Neo4j restarted.
		answer, err = r.attempt(ctx, request, known.Layout)
	}
	if fresh || err == nil && answer.bookmark != "" && answer.bookmark == known.bookmark {
		return answer, err
	}
	var bookmark string
	if err == nil {
		bookmark = answer.bookmark
	}
	current, errLayout := r.readLayout(ctx, request.Database, bookmark)
	if errLayout == nil && current.Equal(known.Layout) {
		return answer, err
	}
	if err == nil {
		answer.Close()
	}
	if errLayout != nil {
		return nil, errLayout
	}
	return r.attempt(ctx, request, current.Layout)
}

func (r *Runner) attempt(ctx context.Context, request Request, layout *ontologybridge.Layout) (*Answer, error) {
	began := time.Now()
	p, err := r.prepare(ctx, request, layout)
	if err != nil {
		return nil, err
	}
	answer := &Answer{
		Form: request.Query.Form(), Variables: columns(request.Query.Form(), p.Translation),
		Status: p.widened.Status, Imported: layout.Imported(), Preparation: time.Since(began),
	}
	if err := answer.start(ctx, request, p, &r.packings); err != nil {
		answer.Close()
		return nil, err
	}
	return answer, nil
}

// prepare translates and widens a query with one and the same dictionary.
func (r *Runner) prepare(ctx context.Context, request Request, layout *ontologybridge.Layout) (*plan, error) {
	d := r.catalog.Database(request.Database)
	if d == nil {
		return nil, &catalog.NotReadyError{Database: request.Database}
	}
	observing := d.Policy().Observe
	if !request.Off && !observing && d.Await(ctx) == nil {
		return nil, &catalog.NotReadyError{Database: request.Database}
	}
	tx := r.catalog.Begin(request.Database)
	defer tx.End()
	var snapshot *dictionary.Snapshot
	if !request.Off && !observing {
		snapshot = tx.Snapshot()
	}
	translation, err := request.Query.Translate(layout, snapshot)
	if err != nil {
		return nil, err
	}
	p := &plan{translation, &rewrite.Result{Statement: translation.Statement, Status: rewrite.Unchanged}}
	if observing && !request.Off {
		// The catalog records what it would have done to the translation that widening needs.
		if wide, errWide := request.Query.Translate(layout, tx.Snapshot()); errWide == nil {
			_, err = tx.Prepare(ctx, wide.Statement, catalog.PrepareOptions{})
		}
		return p, err
	}
	if p.widened, err = tx.Prepare(ctx, translation.Statement, catalog.PrepareOptions{Off: request.Off}); err != nil {
		if refusal, ok := errors.AsType[*catalog.RefusalError](err); ok {
			return nil, &NotWidenedError{refusal.Notice}
		}
		return nil, err
	}
	if p.widened.Status == rewrite.Unsupported {
		return nil, &NotWidenedError{catalog.Reason(p.widened)}
	}
	return p, nil
}
