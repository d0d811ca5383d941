// Package store writes RDF to Neo4j and reads it back, in the format that package
// shape defines. Its statements are constants: every name and value is a parameter.
package store

import (
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
)

// maxBatchBytes bounds the text in a batch, however few its statements.
const maxBatchBytes = 16 << 20

// Batch is the statements of one transaction, gathered by node. Its zero value is empty.
type Batch struct {
	size, bytes int
	// terms is in order of first use, which decides their names.
	terms numbering[term]
	uris  numbering[string]
	// descriptions runs beside uris.
	descriptions []description
	links        numbering[link]
}

// term is a class or a property.
type term struct {
	iri   string
	class bool
}

// description is the labels and literals of one node. They may repeat.
type description struct {
	classes  []int
	literals map[int][]rdf.Term
}

// link is a relationship, by positions in the batch.
type link struct{ from, predicate, to int }

// numbering gives each distinct item its position.
type numbering[T comparable] struct {
	items     []T
	positions map[T]int
}

func (n *numbering[T]) number(item T) int {
	position, ok := n.positions[item]
	if !ok {
		if n.positions == nil {
			n.positions = map[T]int{}
		}
		position, n.items = len(n.items), append(n.items, item)
		n.positions[item] = position
	}
	return position
}

// Add takes a statement, whichever its graph. scope is that of its blank nodes.
func (b *Batch) Add(q rdf.Quad, scope string) {
	b.size++
	b.bytes += len(q.Subject.Value) + len(q.Object.Value)
	subject := b.node(q.Subject, scope)
	switch d := &b.descriptions[subject]; {
	case shape.IsLabel(q):
		d.classes = append(d.classes, b.terms.number(term{q.Object.Value, true}))
	case q.Object.Kind == rdf.Literal:
		if d.literals == nil {
			d.literals = map[int][]rdf.Term{}
		}
		predicate := b.terms.number(term{iri: q.Predicate.Value})
		d.literals[predicate] = append(d.literals[predicate], q.Object)
	default:
		b.links.number(link{subject, b.terms.number(term{iri: q.Predicate.Value}), b.node(q.Object, scope)})
	}
}

func (b *Batch) node(t rdf.Term, scope string) int {
	position := b.uris.number(shape.URI(t, scope))
	if position == len(b.descriptions) {
		b.descriptions = append(b.descriptions, description{})
	}
	return position
}

// Size counts the statements that were added.
func (b *Batch) Size() int { return b.size }

// Full reports whether the batch has size statements, or is large enough without.
func (b *Batch) Full(size int) bool { return b.size >= size || b.bytes >= maxBatchBytes }
