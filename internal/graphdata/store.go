package graphdata

import (
	"cmp"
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

// Store adds the graph to the database and waits for its indexes. Node ids rise
// with position, so ORDER BY sorts the nodes alike in every database.
func (g *Graph) Store(ctx context.Context, driver neo4j.DriverWithContext) (*IDs, error) {
	nodes, err := storeNodes(ctx, driver, g.Nodes)
	if err != nil {
		return nil, fmt.Errorf("storing nodes: %w", err)
	}
	relationships, err := runBatches(ctx, driver, g.Relationships,
		`UNWIND $rows AS row
		 MATCH (a) WHERE elementId(a) = row[0]
		 MATCH (b) WHERE elementId(b) = row[1]
		 CREATE (a)-[r:$(row[2])]->(b) SET r = coalesce(row[3], {}) RETURN elementId(r)`,
		func(_ int, r Relationship) []any { return []any{nodes[r.From], nodes[r.To], r.Type, r.Properties} })
	if err != nil {
		return nil, fmt.Errorf("storing relationships: %w", err)
	}
	return &IDs{Nodes: nodes, Relationships: relationships}, CreateIndexes(ctx, driver, g.Indexes)
}

// storeNodes takes the ids first, because the server reuses those of deleted
// nodes in no set order.
func storeNodes(ctx context.Context, driver neo4j.DriverWithContext, nodes []Node) ([]string, error) {
	ids, err := runBatches(ctx, driver, nodes, "UNWIND $rows AS row CREATE (n) RETURN elementId(n)", func(int, Node) []any { return nil })
	if err != nil {
		return nil, err
	}
	// The ids differ only in the number that ends them.
	slices.SortFunc(ids, func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	_, err = runBatches(ctx, driver, nodes,
		"UNWIND $rows AS row MATCH (n) WHERE elementId(n) = row[0] SET n:$(row[1]), n = coalesce(row[2], {})",
		func(i int, n Node) []any { return []any{ids[i], append([]string{}, n.Labels...), n.Properties} })
	return ids, err
}

// runBatches passes one row for each element as $rows, and returns the strings
// of the statement's first column.
func runBatches[T any](ctx context.Context, driver neo4j.DriverWithContext, elements []T, statement string, row func(int, T) []any) ([]string, error) {
	ids := make([]string, 0, len(elements))
	for start := 0; start < len(elements); start += batchSize {
		batch := elements[start:min(start+batchSize, len(elements))]
		rows := make([]any, len(batch))
		for i, element := range batch {
			rows[i] = row(start+i, element)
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
