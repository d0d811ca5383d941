package graphdata

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// Read returns the content of the database, with its range and text indexes. Elements
// are sorted by what they hold, since their stored order depends on which ids were free.
func Read(ctx context.Context, driver neo4j.DriverWithContext) (*Graph, error) {
	g := &Graph{}
	nodes, err := Query(ctx, driver, "MATCH (n) RETURN n", nil)
	if err != nil {
		return nil, err
	}
	positions := make(map[string]int, len(nodes))
	sortBy(nodes, func(record *neo4j.Record) string {
		n := record.Values[0].(neo4j.Node)
		return fmt.Sprint(slices.Sorted(slices.Values(n.Labels)), n.Props)
	})
	for _, record := range nodes {
		n := record.Values[0].(neo4j.Node)
		positions[n.ElementId] = g.AddNode(n.Props, slices.Sorted(slices.Values(n.Labels))...)
	}
	relationships, err := Query(ctx, driver, "MATCH ()-[r]->() RETURN r", nil)
	if err != nil {
		return nil, err
	}
	for _, record := range relationships {
		r := record.Values[0].(neo4j.Relationship)
		g.Link(positions[r.StartElementId], r.Type, positions[r.EndElementId], r.Props)
	}
	sortBy(g.Relationships, func(r Relationship) string { return fmt.Sprint(r) })
	g.Indexes, err = readIndexes(ctx, driver)
	return g, err
}

// sortBy works out each key once.
func sortBy[T any](items []T, key func(T) string) {
	byKey := map[string][]T{}
	for _, item := range items {
		k := key(item)
		byKey[k] = append(byKey[k], item)
	}
	for _, k := range slices.Sorted(maps.Keys(byKey)) {
		items = items[copy(items, byKey[k]):]
	}
}

func readIndexes(ctx context.Context, driver neo4j.DriverWithContext) ([]Index, error) {
	records, err := Query(ctx, driver, `
		SHOW INDEXES YIELD type, entityType, labelsOrTypes, properties, owningConstraint
		WHERE type IN ['RANGE', 'TEXT']
		RETURN labelsOrTypes[0] AS owner, entityType = 'RELATIONSHIP', properties, type = 'TEXT', owningConstraint IS NOT NULL
		ORDER BY owner, properties`, nil)
	if err != nil {
		return nil, err
	}
	var indexes []Index
	for _, record := range records {
		v := record.Values
		index := Index{Owner: v[0].(string), Relationship: v[1].(bool), Text: v[3].(bool), Unique: v[4].(bool)}
		for _, key := range v[2].([]any) {
			index.Keys = append(index.Keys, key.(string))
		}
		indexes = append(indexes, index)
	}
	return indexes, nil
}
