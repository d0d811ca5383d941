package graphdata

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

const batchSize = 10_000

// IDs gives the element id of each node and relationship, by position.
type IDs struct {
	Nodes, Relationships []string
}

// Query runs one auto-commit statement on the default database.
func Query(ctx context.Context, driver neo4j.DriverWithContext, statement string, parameters map[string]any) (_ []*neo4j.Record, err error) {
	session := driver.NewSession(ctx, neo4j.SessionConfig{FetchSize: neo4j.FetchAll})
	defer func() { err = errors.Join(err, session.Close(ctx)) }()
	result, err := session.Run(ctx, statement, parameters)
	return neo4j.CollectWithContext(ctx, result, err)
}

// Store adds the graph to the database and waits for its indexes.
func (g *Graph) Store(ctx context.Context, driver neo4j.DriverWithContext) (*IDs, error) {
	nodes, err := create(ctx, driver, g.Nodes,
		"UNWIND $rows AS row CREATE (n:$(row[0])) SET n = coalesce(row[1], {}) RETURN elementId(n)",
		func(n Node) []any { return []any{append([]string{}, n.Labels...), n.Properties} })
	if err != nil {
		return nil, fmt.Errorf("storing nodes: %w", err)
	}
	relationships, err := create(ctx, driver, g.Relationships,
		`UNWIND $rows AS row
		 MATCH (a) WHERE elementId(a) = row[0]
		 MATCH (b) WHERE elementId(b) = row[1]
		 CREATE (a)-[r:$(row[2])]->(b) SET r = coalesce(row[3], {}) RETURN elementId(r)`,
		func(r Relationship) []any { return []any{nodes[r.From], nodes[r.To], r.Type, r.Properties} })
	if err != nil {
		return nil, fmt.Errorf("storing relationships: %w", err)
	}
	return &IDs{Nodes: nodes, Relationships: relationships}, CreateIndexes(ctx, driver, g.Indexes)
}

func create[T any](ctx context.Context, driver neo4j.DriverWithContext, elements []T, statement string, row func(T) []any) ([]string, error) {
	ids := make([]string, 0, len(elements))
	for batch := range slices.Chunk(elements, batchSize) {
		rows := make([]any, len(batch))
		for i, element := range batch {
			rows[i] = row(element)
		}
		records, err := Query(ctx, driver, statement, map[string]any{"rows": rows})
		if err != nil {
			return nil, err
		}
		for _, record := range records {
			ids = append(ids, record.Values[0].(string))
		}
	}
	return ids, nil
}

// CreateIndexes creates the indexes and waits until they are online.
func CreateIndexes(ctx context.Context, driver neo4j.DriverWithContext, indexes []Index) error {
	if len(indexes) == 0 {
		return nil
	}
	for _, index := range indexes {
		if _, err := Query(ctx, driver, index.Statement(), nil); err != nil {
			return fmt.Errorf("%s: %w", index.Statement(), err)
		}
	}
	_, err := Query(ctx, driver, "CALL db.awaitIndexes(600)", nil)
	return err
}

// Clear deletes all data, constraints and indexes but the token lookup indexes.
func Clear(ctx context.Context, driver neo4j.DriverWithContext) error {
	for _, schema := range []struct{ list, drop string }{
		{"SHOW CONSTRAINTS YIELD name", "DROP CONSTRAINT "},
		{"SHOW INDEXES YIELD name, type WHERE type <> 'LOOKUP' RETURN name", "DROP INDEX "},
	} {
		records, err := Query(ctx, driver, schema.list, nil)
		if err != nil {
			return err
		}
		for _, record := range records {
			if _, err := Query(ctx, driver, schema.drop+Quote(record.Values[0].(string)), nil); err != nil {
				return err
			}
		}
	}
	return DeleteData(ctx, driver)
}

// DeleteData deletes all nodes and relationships, and keeps the schema.
func DeleteData(ctx context.Context, driver neo4j.DriverWithContext) error {
	_, err := Query(ctx, driver, "MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 10000 ROWS", nil)
	return err
}
