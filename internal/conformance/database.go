package conformance

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/internal/graphdata"
)

const defaultTimeout = 2 * time.Minute

// Database is one side of a Pair.
type Database struct {
	Driver neo4j.DriverWithContext
	// Timeout bounds each query. The default is two minutes.
	Timeout time.Duration
	// positions names each element by its place in the loaded graph, because
	// element ids differ between servers.
	positions map[string]string
}

// Answer is what a query returned.
type Answer struct {
	Columns []string
	Rows    [][]any
	// Deprecations holds the description of each such warning.
	Deprecations []string
	// Hits is the number of database hits, for a query under PROFILE.
	Hits int64

	positions map[string]string
}

func (d *Database) load(ctx context.Context, g *graphdata.Graph) error {
	if err := graphdata.Clear(ctx, d.Driver); err != nil {
		return err
	}
	return d.store(ctx, g)
}

func (d *Database) store(ctx context.Context, g *graphdata.Graph) error {
	ids, err := g.Store(ctx, d.Driver)
	if err != nil {
		return err
	}
	d.positions = make(map[string]string, len(ids.Nodes)+len(ids.Relationships))
	for i, id := range ids.Nodes {
		d.positions[id] = "(" + strconv.Itoa(i) + ")"
	}
	for i, id := range ids.Relationships {
		d.positions[id] = "<" + strconv.Itoa(i) + ">"
	}
	return nil
}

// Ask runs a query. The server refuses it if it writes.
func (d *Database) Ask(ctx context.Context, query string, parameters map[string]any) (_ *Answer, err error) {
	session := d.Driver.NewSession(ctx, neo4j.SessionConfig{AccessMode: neo4j.AccessModeRead, DatabaseName: "neo4j", FetchSize: neo4j.FetchAll})
	defer func() { err = errors.Join(err, session.Close(ctx)) }()
	result, err := session.Run(ctx, query, parameters, neo4j.WithTxTimeout(cmp.Or(d.Timeout, defaultTimeout)))
	if err != nil {
		return nil, err
	}
	answer := &Answer{positions: d.positions}
	if answer.Columns, err = result.Keys(); err != nil {
		return nil, err
	}
	for result.Next(ctx) {
		answer.Rows = append(answer.Rows, result.Record().Values)
	}
	summary, err := result.Consume(ctx)
	if err != nil {
		return nil, err
	}
	for _, status := range summary.GqlStatusObjects() {
		if status.RawClassification() == "DEPRECATION" {
			answer.Deprecations = append(answer.Deprecations, status.StatusDescription())
		}
	}
	if plan := summary.Profile(); plan != nil {
		answer.Hits = hits(plan)
	}
	return answer, nil
}

func hits(plan neo4j.ProfiledPlan) int64 {
	total := plan.DbHits()
	for _, child := range plan.Children() {
		total += hits(child)
	}
	return total
}
