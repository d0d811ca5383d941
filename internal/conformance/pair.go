// Package conformance checks easygraph's promise against a real Neo4j: that a
// widened query gives, on a messy graph, the answer that the query gives on the
// same graph cleaned. Its tests run public query sets and generated queries
// through [Pair.Check].
package conformance

import (
	"context"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"golang.org/x/sync/errgroup"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan"
	"github.com/easygraph/easygraph/internal/scramble"
	"github.com/easygraph/easygraph/rewrite"
)

// Pair is two databases that hold one graph, cleaned and as stored.
type Pair struct {
	Tidy, Messy *Database
	// Forms lists the ways of rewriting that Check tries.
	Forms []Form
	// TidyNames maps stored spellings back, in answers that show stored names.
	TidyNames map[string]string
}

// Form is one way to rewrite a statement.
type Form struct {
	Name       string
	Dictionary *dictionary.Snapshot
	Options    rewrite.Options
}

// Rewrite rewrites the statement in this form.
func (f Form) Rewrite(statement string) *rewrite.Result {
	return rewrite.Rewrite(statement, f.Dictionary, f.Options)
}

// NewPair uses the default databases of two servers. Load empties them.
func NewPair(tidy, messy neo4j.DriverWithContext) *Pair {
	return &Pair{Tidy: &Database{Driver: tidy}, Messy: &Database{Driver: messy}}
}

// Load replaces both graphs, whose elements must correspond by position, and
// declares the entries for the messy one.
func (p *Pair) Load(ctx context.Context, tidy, messy *graphdata.Graph, entries []dictionary.Entry) error {
	var loads errgroup.Group
	loads.Go(func() error { return p.Tidy.load(ctx, tidy) })
	loads.Go(func() error { return p.Messy.load(ctx, messy) })
	if err := loads.Wait(); err != nil {
		return err
	}
	return p.Declare(ctx, entries)
}

// LoadScrambled loads a tidy graph and its scrambled twin, and declares the
// spellings along with any other entries.
func (p *Pair) LoadScrambled(ctx context.Context, tidy *graphdata.Graph, r *scramble.Result, others ...dictionary.Entry) error {
	p.TidyNames = r.Tidy
	return p.Load(ctx, tidy, r.Graph, slices.Concat(Entries(r), others))
}

// Declare scans the messy graph and sets Forms from the entries alone.
func (p *Pair) Declare(ctx context.Context, entries []dictionary.Entry) error {
	g, err := scan.New(p.Messy.Driver, "neo4j").Full(ctx, nil)
	if err != nil {
		return err
	}
	settings := dictionary.Settings{Matching: dictionary.MatchNone, Entries: entries}
	exact := dictionary.Build(g, settings)
	p.Forms = []Form{
		{"plain", exact, rewrite.Options{Plain: true, NoPruning: true}},
		{"rules", exact, rewrite.Options{}},
		{"rules for a large graph", dictionary.Build(enlarge(g), settings), rewrite.Options{}},
	}
	return nil
}

// Plain returns the form that uses no rule and no pruning.
func (p *Pair) Plain() Form { return p.Forms[0] }

// Rules returns the form that the proxy sends.
func (p *Pair) Rules() Form { return p.Forms[1] }

// Entries declares the groups of a scrambled graph.
func Entries(r *scramble.Result) []dictionary.Entry {
	var entries []dictionary.Entry
	for _, group := range r.Labels {
		entries = append(entries, dictionary.Entry{Relation: dictionary.Same, Kind: dictionary.Label, Names: group.Names})
	}
	for _, group := range r.Types {
		entries = append(entries, dictionary.Entry{Relation: dictionary.Same, Kind: dictionary.Type, Names: group.Names})
	}
	for _, group := range r.Keys {
		entry := dictionary.Entry{Relation: dictionary.Same, Kind: dictionary.Key, Of: group.Of, OfKind: dictionary.Label, Names: group.Names}
		if group.Relationship {
			entry.OfKind = dictionary.Type
		}
		entries = append(entries, entry)
	}
	return entries
}

// enlarge returns the profile of a graph with the same combinations of names
// and far more elements, so that rules which pay only at size fire on a small
// graph too.
func enlarge(g *profile.Graph) *profile.Graph {
	const factor = 10_000
	large := &profile.Graph{
		Classes: slices.Clone(g.Classes), Links: slices.Clone(g.Links), Indexes: slices.Clone(g.Indexes), Procedures: g.Procedures,
	}
	for i, class := range g.Classes {
		large.Classes[i].Count *= factor
		large.Classes[i].Keys = make(map[string]*profile.Key, len(class.Keys))
		for name, key := range class.Keys {
			scaled := *key
			scaled.Count *= factor
			large.Classes[i].Keys[name] = &scaled
		}
	}
	for i := range large.Links {
		large.Links[i].Count *= factor
	}
	for i := range large.Indexes {
		large.Indexes[i].Distinct = max(large.Indexes[i].Distinct, 1) * factor
	}
	return large
}
