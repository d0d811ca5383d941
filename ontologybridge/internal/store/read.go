package store

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
)

const (
	nodesStatement = `MATCH (n:` + resource + `) RETURN labels(n), properties(n)`
	linksStatement = `MATCH (a:` + resource + `)-[r]->(b:` + resource + `) RETURN a.uri, type(r), b.uri`
)

// Read passes on the statements that a database holds. omitted counts the nodes
// whose uri is not one, their relationships, and the keys whose value is no literal.
func Read(ctx context.Context, session neo4j.SessionWithContext, emit func(rdf.Quad) error) (omitted int, err error) {
	// A transaction that the driver manages might run twice, and emit all again.
	tx, err := session.BeginTransaction(ctx)
	if err != nil {
		return 0, err
	}
	defer tx.Close(ctx)
	names, err := readNames(ctx, tx)
	if err != nil {
		return 0, err
	}
	r := &reader{names: names}
	for _, step := range []struct {
		statement string
		convert   func(row []any) []rdf.Quad
	}{{nodesStatement, r.node}, {linksStatement, r.link}} {
		result, err := tx.Run(ctx, step.statement, nil)
		if err != nil {
			return 0, err
		}
		for result.Next(ctx) {
			for _, q := range step.convert(result.Record().Values) {
				if err := emit(q); err != nil {
					return 0, err
				}
			}
		}
		if err := result.Err(); err != nil {
			return 0, err
		}
	}
	// A name that was given meanwhile has been written with the wrong IRI.
	latest, err := readNames(ctx, tx)
	if err == nil && latest.Len() != names.Len() {
		err = errImportRunning
	}
	return r.omitted, err
}

var errImportRunning = errors.New("an import added names while the graph was being read; export it again when that has ended")

type reader struct {
	names   *shape.Names
	omitted int
}

func (r *reader) node(row []any) []rdf.Quad {
	labels, _ := row[0].([]any)
	properties, _ := row[1].(map[string]any)
	subject, ok := shape.Resource(properties[shape.URIKey])
	if !ok {
		r.omitted++
		return nil
	}
	var quads []rdf.Quad
	for _, item := range labels {
		if label, _ := item.(string); label != resource && !shape.Reserved(label) {
			quads = append(quads, rdf.Quad{Subject: subject, Predicate: rdf.Type, Object: rdf.NewIRI(r.names.Classes.IRI(label))})
		}
	}
	for _, key := range slices.Sorted(maps.Keys(properties)) {
		if key == shape.URIKey || shape.Reserved(key) {
			continue
		}
		literals, ok := shape.Decode(properties[key], properties[shape.NotesKey(key)])
		if !ok {
			r.omitted++
		}
		for _, literal := range literals {
			quads = append(quads, rdf.Quad{Subject: subject, Predicate: rdf.NewIRI(r.names.Properties.IRI(key)), Object: literal})
		}
	}
	return quads
}

func (r *reader) link(row []any) []rdf.Quad {
	subject, hasSubject := shape.Resource(row[0])
	name, _ := row[1].(string)
	object, hasObject := shape.Resource(row[2])
	if !hasSubject || !hasObject {
		r.omitted++
		return nil
	}
	return []rdf.Quad{{Subject: subject, Predicate: rdf.NewIRI(r.names.Properties.IRI(name)), Object: object}}
}
