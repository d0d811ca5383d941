package store

import (
	"context"
	"errors"
	"fmt"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
)

const (
	resource = shape.ResourceLabel
	header   = shape.HeaderLabel

	headerStatement = `MATCH (g:` + header + `) RETURN properties(g)`

	// lockStatement makes imports take turns, batch by batch, so that what one
	// reads of the graph still holds when it writes.
	lockStatement = `MERGE (g:` + header + ` {` + shape.VersionKey + `: $version}) SET g.` + shape.VersionKey + ` = $version`

	namesStatement = `MATCH (g:` + header + `) SET g += $changes`

	lookupStatement = `
UNWIND $batch.rows AS row
MATCH (n:` + resource + ` {uri: row[1]}) USING INDEX n:` + resource + `(uri)
RETURN row[0], elementId(n), CASE WHEN row[2] THEN labels(n) END, CASE WHEN row[2] THEN properties(n) END`

	// linkedStatement guards against the plan for a graph with next to no
	// relationships, which scans their store for each row. Planning each time keeps
	// that plan from outliving such a graph. The degrees keep it from running in one,
	// whose store may still be large with what was deleted.
	linkedStatement = `CYPHER replan=force
UNWIND $batch.rows AS row
MATCH (a) WHERE elementId(a) = row[0]
MATCH (b) WHERE elementId(b) = row[2]
WITH a, b, row[1] AS type, row[3] AS position
WHERE CASE WHEN COUNT { (a)-->() } = 0 OR COUNT { (b)<--() } = 0 THEN false
  ELSE EXISTS { (a)-[r]->(b) WHERE type(r) = type } END
RETURN position`

	updateStatement = `
UNWIND $batch.rows AS row
MATCH (n) WHERE elementId(n) = row[0]
SET n:$(row[1]), n += row[2]`

	createStatement = `
UNWIND $batch.rows AS row
CREATE (n:` + resource + `:$(row[1])) SET n = row[2]
RETURN row[0], elementId(n)`

	linkStatement = `
UNWIND $batch.rows AS row
MATCH (a) WHERE elementId(a) = row[0]
MATCH (b) WHERE elementId(b) = row[2]
CREATE (a)-[:$(row[1])]->(b)`
)

var constraints = []string{
	// The name is the one that neosemantics looks for.
	`CREATE CONSTRAINT n10s_unique_uri IF NOT EXISTS FOR (n:` + resource + `) REQUIRE n.uri IS UNIQUE`,
	`CREATE CONSTRAINT easygraph_rdf_format IF NOT EXISTS FOR (g:` + header + `) REQUIRE g.` + shape.VersionKey + ` IS UNIQUE`,
}

// ErrNoImport is the fault of a database that has no header node.
var ErrNoImport = errors.New("no RDF has been imported into this database")

func query(ctx context.Context, tx neo4j.ManagedTransaction, statement string, parameters map[string]any) ([]*neo4j.Record, error) {
	result, err := tx.Run(ctx, statement, parameters)
	return neo4j.CollectWithContext(ctx, result, err)
}

func readNames(ctx context.Context, tx neo4j.ManagedTransaction) (*shape.Names, error) {
	records, err := query(ctx, tx, headerStatement, nil)
	if err != nil {
		return nil, err
	}
	headers := make([]any, len(records))
	for i, record := range records {
		headers[i] = record.Values[0]
	}
	return namesIn(headers)
}

// namesIn takes the properties of each header node.
func namesIn(headers []any) (*shape.Names, error) {
	switch {
	case len(headers) == 0:
		return nil, ErrNoImport
	case len(headers) > 1:
		return nil, fmt.Errorf("the map of names is damaged: there are %d %s nodes, and there must be one", len(headers), header)
	}
	properties, _ := headers[0].(map[string]any)
	return shape.ReadNames(properties)
}

// Prepare checks that the database can take an import, and gives it the constraints.
func Prepare(ctx context.Context, session neo4j.SessionWithContext) error {
	_, err := session.ExecuteWrite(ctx, func(tx neo4j.ManagedTransaction) (any, error) { return readNames(ctx, tx) })
	if err != nil && !errors.Is(err, ErrNoImport) {
		return err
	}
	_, err = session.ExecuteWrite(ctx, func(tx neo4j.ManagedTransaction) (any, error) {
		for _, statement := range constraints {
			if _, err := query(ctx, tx, statement, nil); err != nil {
				return nil, err
			}
		}
		return nil, nil
	})
	if err != nil {
		return fmt.Errorf("making the uri of %s nodes unique: %w", resource, err)
	}
	return nil
}

// Written is the outcome of a batch.
type Written struct {
	// Added counts the statements that the database lacked.
	Added int
	// Prefixed maps the batch's IRIs that could not have their local name to the one that they have.
	Prefixed map[string]string
	// Names is the whole map, as the batch left it.
	Names *shape.Names
}

// Write adds what the database lacks of a batch, in one transaction.
func Write(ctx context.Context, session neo4j.SessionWithContext, b *Batch) (Written, error) {
	return neo4j.ExecuteWrite(ctx, session, func(tx neo4j.ManagedTransaction) (Written, error) { return write(ctx, tx, b) })
}

func write(ctx context.Context, tx neo4j.ManagedTransaction, b *Batch) (w Written, err error) {
	if _, err := query(ctx, tx, lockStatement, map[string]any{"version": shape.Version}); err != nil {
		return w, err
	}
	names, err := readNames(ctx, tx)
	if err != nil {
		return w, err
	}
	nodes, err := lookUp(ctx, tx, b)
	if err != nil {
		return w, err
	}
	p, err := newPlan(b, names, nodes)
	if err != nil {
		return w, err
	}
	if changes := names.Changes(); changes != nil {
		if _, err := query(ctx, tx, namesStatement, map[string]any{"changes": changes}); err != nil {
			return w, err
		}
	}
	links, err := missingLinks(ctx, tx, b.links.items, p)
	if err != nil {
		return w, err
	}
	if err := apply(ctx, tx, p, links); err != nil {
		return w, err
	}
	w = Written{Added: p.added + len(links), Prefixed: map[string]string{}, Names: names}
	for i, t := range b.terms.items {
		if shape.Prefixed(p.terms[i], t.iri) {
			w.Prefixed[t.iri] = p.terms[i]
		}
	}
	return w, nil
}

// unwind runs a statement over rows, if there are any. They travel in a map,
// because Neo4j plans anew for each order of magnitude of a parameter that is a list.
func unwind(ctx context.Context, tx neo4j.ManagedTransaction, statement string, rows []any) ([]*neo4j.Record, error) {
	if len(rows) == 0 {
		return nil, nil
	}
	return query(ctx, tx, statement, map[string]any{"batch": map[string]any{"rows": rows}})
}

// position reads the first column of a record, which is a place in the batch.
func position(record *neo4j.Record) int {
	n, _ := record.Values[0].(int64)
	return int(n)
}

// lookUp returns what the database has of each of the batch's nodes.
func lookUp(ctx context.Context, tx neo4j.ManagedTransaction, b *Batch) ([]stored, error) {
	rows := make([]any, len(b.descriptions))
	for i, d := range b.descriptions {
		rows[i] = []any{i, b.uris.items[i], len(d.classes)+len(d.literals) > 0}
	}
	records, err := unwind(ctx, tx, lookupStatement, rows)
	nodes := make([]stored, len(rows))
	for _, record := range records {
		node := &nodes[position(record)]
		node.id, _ = record.Values[1].(string)
		node.labels, _ = record.Values[2].([]any)
		node.properties, _ = record.Values[3].(map[string]any)
	}
	return nodes, err
}

// missingLinks leaves out the links that exist, which only those between two old nodes can.
func missingLinks(ctx context.Context, tx neo4j.ManagedTransaction, links []link, p *plan) ([]link, error) {
	var rows []any
	for i, l := range links {
		if from, to := p.nodes[l.from].id, p.nodes[l.to].id; from != "" && to != "" {
			rows = append(rows, []any{from, p.terms[l.predicate], to, i})
		}
	}
	records, err := unwind(ctx, tx, linkedStatement, rows)
	exists := make([]bool, len(links))
	for _, record := range records {
		exists[position(record)] = true
	}
	var missing []link
	for i, l := range links {
		if !exists[i] {
			missing = append(missing, l)
		}
	}
	return missing, err
}

func apply(ctx context.Context, tx neo4j.ManagedTransaction, p *plan, links []link) error {
	if _, err := unwind(ctx, tx, updateStatement, p.updates); err != nil {
		return err
	}
	created, err := unwind(ctx, tx, createStatement, p.creations)
	if err != nil {
		return err
	}
	for _, record := range created {
		p.nodes[position(record)].id, _ = record.Values[1].(string)
	}
	rows := make([]any, len(links))
	for i, l := range links {
		rows[i] = []any{p.nodes[l.from].id, p.terms[l.predicate], p.nodes[l.to].id}
	}
	_, err = unwind(ctx, tx, linkStatement, rows)
	return err
}
