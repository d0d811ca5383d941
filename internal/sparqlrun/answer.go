package sparqlrun

import (
	"context"
	"crypto/sha256"
	"errors"
	"iter"
	"maps"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/notifications"

	"github.com/easygraph/easygraph/ontologybridge"
	"github.com/easygraph/easygraph/rewrite"
)

// readAhead is how many of Neo4j's rows are read before the first is given out.
// An answer that ends within them brings its bookmark, and fails as a whole or not at all.
const readAhead = 1000

// Answer is a query that is running.
type Answer struct {
	Form ontologybridge.QueryForm
	// Variables names the terms of each row: those of a triple for a graph, and none for an ASK.
	Variables []string
	// Status says whether the rewriter changed the translation.
	Status rewrite.Status
	// Imported is false if the database holds no RDF, so that the query met an empty graph.
	Imported bool
	// Preparation is the time that translating and widening took.
	Preparation time.Duration

	translation *ontologybridge.Translation
	ahead       [][]any
	// next returns nil after the last row.
	next     func() ([]any, error)
	bookmark string
	close    func()
}

func columns(form ontologybridge.QueryForm, t *ontologybridge.Translation) []string {
	if form == ontologybridge.Construct || form == ontologybridge.Describe {
		return []string{"subject", "predicate", "object"}
	}
	return t.Variables
}

// start runs a plan, packed if its last answer allows.
func (a *Answer) start(ctx context.Context, request Request, p *plan, known *packings) error {
	a.translation = p.Translation
	id := sha256.Sum256([]byte(p.widened.Statement))
	if packing := known.find(id); packing != nil {
		whole, err := a.startPacked(ctx, request, p, packing)
		if whole {
			var size extent
			for _, row := range a.ahead {
				size.add(row)
			}
			known.note(id, packing.columns, size)
			return nil
		}
		known.forget(id)
		if sent, ok := errors.AsType[*neo4j.Neo4jError](err); err != nil && (!ok || !strings.Contains(sent.Code, "Memory")) {
			return err
		}
		a.Close()
		a.ahead, a.bookmark = nil, ""
	}
	return a.run(ctx, request, p.widened.Statement, p.Parameters, func(columns []string, size extent) { known.note(id, columns, size) })
}

// startPacked reports whether it has read all rows ahead.
func (a *Answer) startPacked(ctx context.Context, request Request, p *plan, packing *packing) (whole bool, err error) {
	parameters := maps.Clone(p.Parameters)
	parameters[limitParameter] = packing.most + 1
	if err := a.run(ctx, request, packing.wrap(p.widened.Statement), parameters, func([]string, extent) {}); err != nil {
		return false, err
	}
	// An aggregate without keys has one row.
	rows, _ := a.ahead[0][0].([]any)
	a.ahead = make([][]any, len(rows))
	for i, row := range rows {
		a.ahead[i], _ = row.([]any)
	}
	return len(rows) <= packing.most, nil
}

// run reads the first rows of a statement. It calls done once the last has been read.
func (a *Answer) run(ctx context.Context, request Request, statement string, parameters map[string]any, done func(columns []string, size extent)) error {
	ctx, cancel := context.WithCancel(ctx)
	session := request.Open(ctx, neo4j.SessionConfig{
		DatabaseName: request.Database, AccessMode: neo4j.AccessModeRead,
		FetchSize:                neo4j.FetchAll, // a slow reader holds Neo4j back through TCP
		NotificationsMinSeverity: notifications.DisabledLevel,
	})
	ended := false
	a.close = func() {
		// Closing a session waits for the rest of its rows, unless its context has
		// ended. Then it drops the connection, and Neo4j stops the query.
		if !ended {
			cancel()
		}
		_ = session.Close(ctx) // a read has nothing to lose
		cancel()
	}
	result, err := session.Run(ctx, statement, parameters)
	if err != nil {
		ended = true
		return a.translation.Refusal(err)
	}
	var columns []string
	var size extent
	a.next = func() ([]any, error) {
		if !ended && result.Next(ctx) {
			record := result.Record()
			columns = record.Keys
			size.add(record.Values)
			return record.Values, nil
		}
		if !ended && result.Err() == nil {
			done(columns, size)
		}
		ended = true
		return nil, a.translation.Refusal(result.Err())
	}
	for len(a.ahead) < readAhead {
		row, err := a.next()
		if err != nil {
			return err
		}
		if ended {
			if bookmarks := session.LastBookmarks(); len(bookmarks) == 1 {
				a.bookmark = bookmarks[0]
			}
			break
		}
		a.ahead = append(a.ahead, row)
	}
	return nil
}

// Rows gives each solution or triple, and ends at the first error. An ASK has
// one empty row if it is true. A row is valid until the next. Use Rows only once.
func (a *Answer) Rows() iter.Seq2[[]ontologybridge.Term, error] {
	return func(yield func([]ontologybridge.Term, error) bool) {
		pass := a.decoder(yield)
		for _, row := range a.ahead {
			if !pass(row) {
				return
			}
		}
		a.ahead = nil
		for {
			row, err := a.next()
			if err != nil {
				yield(nil, err)
			}
			if row == nil || !pass(row) {
				return
			}
		}
	}
}

// decoder returns a function that passes on what one of Neo4j's rows stands for,
// and reports whether to go on.
func (a *Answer) decoder(yield func([]ontologybridge.Term, error) bool) func([]any) bool {
	switch a.Form {
	case ontologybridge.Ask:
		return func([]any) bool { return yield(nil, nil) }
	case ontologybridge.Select:
		return func(row []any) bool {
			terms, err := a.translation.Solution(row)
			return yield(terms, err) && err == nil
		}
	}
	decode, terms := a.translation.Triples(), make([]ontologybridge.Term, 3)
	return func(row []any) bool {
		triples, err := decode(row)
		if err != nil {
			yield(nil, err)
			return false
		}
		for _, t := range triples {
			if terms[0], terms[1], terms[2] = t.Subject, t.Predicate, t.Object; !yield(terms, nil) {
				return false
			}
		}
		return true
	}
}

// Close stops the query if it is still running.
func (a *Answer) Close() { a.close() }
