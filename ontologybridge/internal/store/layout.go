package store

import (
	"context"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
)

// layoutStatement reads only tokens, the count store and the header.
const layoutStatement = `
CALL () { MATCH (n) RETURN count(n) AS nodes }
CALL () { MATCH (n:` + resource + `) RETURN count(n) AS resources }
RETURN nodes - resources,
  COLLECT { CALL db.labels() YIELD label RETURN label },
  COLLECT { CALL db.relationshipTypes() YIELD relationshipType RETURN relationshipType },
  COLLECT { CALL db.propertyKeys() YIELD propertyKey RETURN propertyKey },
  COLLECT { ` + headerStatement + ` }`

// ReadLayout reads the names that a database uses.
func ReadLayout(ctx context.Context, session neo4j.SessionWithContext) (*shape.Layout, error) {
	result, err := session.Run(ctx, layoutStatement, nil)
	record, err := neo4j.SingleWithContext(ctx, result, err)
	if err != nil {
		return nil, err
	}
	row := record.Values
	headers, _ := row[4].([]any)
	l := &shape.Layout{
		Imported: len(headers) > 0, OnlyResources: row[0] == int64(len(headers)),
		Labels: setOf(row[1]), Types: setOf(row[2]), Keys: setOf(row[3]),
	}
	if !l.Imported {
		headers = []any{map[string]any{shape.VersionKey: int64(shape.Version)}}
	}
	l.Names, err = namesIn(headers)
	return l, err
}

func setOf(list any) map[string]bool {
	items, _ := list.([]any)
	set := make(map[string]bool, len(items))
	for _, item := range items {
		name, _ := item.(string)
		set[name] = true
	}
	return set
}
