// Package scan reads the profile of a Neo4j database. It only ever reads.
//
// Names, counts, combinations of keys and links are exact. Values are all read
// in a small graph and sampled evenly in a large one. What a dictionary needs
// beyond that, it asks for, and Scanner.Dictionary measures.
package scan

import (
	"context"
	"fmt"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/internal/profile"
)

// Scanner reads one database. It keeps no state and is safe for concurrent use.
type Scanner struct {
	driver   neo4j.DriverWithContext
	database string
	limits   limits
}

// limits holds the sizes at which a scan changes its method.
type limits struct {
	// whole is the number of nodes, or of relationships, up to which every value is read.
	whole int64
	// sample is the number of values read for a key in a larger graph.
	sample int64
	// ragged is the number of elements above which a graph with very varied keys
	// has them counted one by one, since Neo4j holds every combination in memory.
	ragged int64
	// quick is the number of elements that Update may read again.
	quick int64
	// edges is the number of relationships that may be fetched to compare types.
	edges int64
}

var defaultLimits = limits{whole: 50_000, sample: 1000, ragged: 100_000, quick: 20_000, edges: 200_000}

// New returns a scanner for a database; "" is the account's home database.
func New(driver neo4j.DriverWithContext, database string) *Scanner {
	return &Scanner{driver: driver, database: database, limits: defaultLimits}
}

// Progress says how far a scan is.
type Progress struct {
	// Step is what is being read: "nodes", "relationships" or "values".
	Step string
	// Done and Total count the elements of the step.
	Done, Total int64
}

// Full profiles the whole database. The profile reflects every transaction that
// was committed before the call. Progress, if not nil, is called from the
// caller's goroutine.
func (s *Scanner) Full(ctx context.Context, progress func(Progress)) (*profile.Graph, error) {
	r, err := s.reader(ctx)
	if err != nil {
		return nil, err
	}
	if progress != nil {
		r.progress = progress
	}
	counts, err := r.counts(ctx)
	if err != nil {
		return nil, err
	}
	g := &profile.Graph{}
	if err := r.indexes(ctx, g, counts); err != nil {
		return nil, err
	}
	if g.Procedures, err = r.procedures(ctx); err != nil {
		return nil, err
	}
	if err := r.contents(ctx, g, counts); err != nil {
		return nil, err
	}
	return g, nil
}

func (r *reader) contents(ctx context.Context, g *profile.Graph, counts *counts) error {
	for kind, step := range [...]string{profile.Node: "nodes", profile.Relationship: "relationships"} {
		total := counts.total[kind]
		r.progress(Progress{step, 0, total})
		structure, err := r.structure(ctx, selection{kind: profile.Kind(kind)}, total)
		if err != nil {
			return fmt.Errorf("reading the %s: %w", step, err)
		}
		g.Classes = append(g.Classes, structure.Classes()...)
		g.Links = append(g.Links, structure.Links()...)
		r.progress(Progress{step, total, total})
	}
	return r.values(ctx, g.Classes, counts)
}
