package store

import (
	"fmt"
	"maps"
	"slices"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
)

// stored is a node in the database, or has no id if there is none. Its labels and
// properties are known only if the batch has some for it.
type stored struct {
	id         string
	labels     []any
	properties map[string]any
}

// plan is what a batch adds to a database.
type plan struct {
	names *shape.Names
	// terms holds the name of each of the batch's terms.
	terms []string
	// nodes runs beside the batch's descriptions.
	nodes []stored
	// updates and creations hold the rows of updateStatement and createStatement.
	updates, creations []any
	// added counts the new labels and literals.
	added int
}

func newPlan(b *Batch, names *shape.Names, nodes []stored) (*plan, error) {
	p := &plan{names: names, nodes: nodes}
	for _, t := range b.terms.items {
		vocabulary := names.Properties
		if t.class {
			vocabulary = names.Classes
		}
		p.terms = append(p.terms, vocabulary.Name(t.iri))
	}
	for i, d := range b.descriptions {
		node := nodes[i]
		labels := p.newLabels(d, node)
		properties, err := p.newProperties(d, node)
		if err != nil {
			return nil, fmt.Errorf("the node %s: %w", rdf.Quote(b.uris.items[i]), err)
		}
		if node.id == "" {
			properties[shape.URIKey] = b.uris.items[i]
			p.creations = append(p.creations, []any{i, labels, properties})
		} else if len(labels)+len(properties) > 0 {
			p.updates = append(p.updates, []any{node.id, labels, properties})
		}
	}
	return p, nil
}

func (p *plan) newLabels(d description, node stored) []string {
	var labels []string
	for _, class := range d.classes {
		if label := p.terms[class]; !slices.Contains(labels, label) && !slices.Contains(node.labels, any(label)) {
			labels = append(labels, label)
		}
	}
	p.added += len(labels)
	return labels
}

// newProperties returns the keys that gain a value, each with all its values.
func (p *plan) newProperties(d description, node stored) (map[string]any, error) {
	properties := map[string]any{}
	for _, predicate := range slices.Sorted(maps.Keys(d.literals)) {
		key := p.terms[predicate]
		notesKey := shape.NotesKey(key)
		before, ok := shape.Decode(node.properties[key], node.properties[notesKey])
		if !ok {
			return nil, fmt.Errorf("its key %q holds a value that is no RDF literal, so no other can join it; move that value to another key", key)
		}
		literals := union(before, d.literals[predicate])
		if len(literals) == len(before) {
			continue
		}
		p.added += len(literals) - len(before)
		if len(literals) > 1 {
			p.names.NoteList(key)
		}
		value, notes := shape.Encode(literals)
		if properties[key] = value; notes != nil {
			properties[notesKey] = notes
		} else if node.properties[notesKey] != nil {
			properties[notesKey] = nil
		}
	}
	return properties, nil
}

// union appends to literals those of more that it lacks.
func union(literals, more []rdf.Term) []rdf.Term {
	if len(literals)+len(more) == 1 {
		return more
	}
	seen := make(map[rdf.Term]bool, len(literals)+len(more))
	for _, literal := range literals {
		seen[literal] = true
	}
	for _, literal := range more {
		if !seen[literal] {
			seen[literal], literals = true, append(literals, literal)
		}
	}
	return literals
}
