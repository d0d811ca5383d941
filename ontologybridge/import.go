package ontologybridge

import (
	"cmp"
	"context"
	"fmt"
	"maps"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"golang.org/x/sync/errgroup"

	"github.com/easygraph/easygraph/internal/axioms"
	"github.com/easygraph/easygraph/ontologybridge/internal/store"
)

// The sizes, in statements, that apply where an option is 0.
const (
	DefaultBatchSize = 20_000
	DefaultPageSize  = 50_000
)

// ImportOptions adjusts [Import]. The zero value gives the defaults.
type ImportOptions struct {
	// BatchSize is the most statements in one transaction.
	BatchSize int
	// Progress is called after each transaction with the number of statements
	// written, and the number of them all.
	Progress func(done, total int)
}

// ImportResult says what an import has committed.
type ImportResult struct {
	// Written counts statements from the start of the first document, and Added
	// those of them that the database lacked.
	Written int `json:"written"`
	Added   int `json:"added"`
	// Prefixed maps each class or property whose local name was taken to the name that it has.
	Prefixed map[string]string `json:"prefixed"`
	// Names is the graph's map of names, once a batch has been written.
	Names *axioms.Names `json:"-"`
}

// Import adds the documents' statements to the session's database: types as
// labels, literals as keys and other objects as relationships, on Resource
// nodes. Named graphs are merged into one.
//
// It adds only what is missing, so an import that failed is resumed by running it
// again. The result is valid beside an error too.
func Import(ctx context.Context, session neo4j.SessionWithContext, documents []*Document, o ImportOptions) (ImportResult, error) {
	result := ImportResult{Prefixed: map[string]string{}}
	total := 0
	for _, d := range documents {
		total += d.Statements
	}
	if err := store.Prepare(ctx, session); err != nil {
		return result, err
	}
	// The next batch is parsed while Neo4j works on the last.
	group, reading := errgroup.WithContext(ctx)
	batches := make(chan *store.Batch)
	group.Go(func() error {
		defer close(batches)
		return gather(reading, documents, cmp.Or(max(o.BatchSize, 0), DefaultBatchSize), batches)
	})
	group.Go(func() error {
		for batch := range batches {
			written, err := store.Write(ctx, session, batch)
			if err != nil {
				return err
			}
			result.Written += batch.Size()
			result.Added += written.Added
			names := written.Names.Copy()
			result.Names = &names
			maps.Copy(result.Prefixed, written.Prefixed)
			if o.Progress != nil {
				o.Progress(result.Written, total)
			}
		}
		return nil
	})
	err := group.Wait()
	return result, err
}

func gather(ctx context.Context, documents []*Document, size int, batches chan<- *store.Batch) error {
	batch := &store.Batch{}
	send := func() error {
		select {
		case batches <- batch:
			batch = &store.Batch{}
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	for _, d := range documents {
		count := 0
		scope, err := d.each(ctx, func(q Quad) error {
			count++
			if batch.Add(q, d.scope); batch.Full(size) {
				return send()
			}
			return nil
		})
		if err != nil {
			return err
		}
		if scope != d.scope || count != d.Statements {
			return fmt.Errorf("%s changed while it was being imported", d.Name)
		}
	}
	return send() // Even an empty batch marks the database as one that holds RDF.
}
