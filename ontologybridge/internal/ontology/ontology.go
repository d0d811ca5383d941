// Package ontology gathers the named classes and properties of an RDF document,
// with their labels, hierarchy, domains and ranges.
package ontology

import (
	"slices"
	"strings"
)

// Kind tells classes from the sorts of property.
type Kind uint8

// The kinds of entity.
const (
	Class Kind = iota
	ObjectProperty
	DataProperty
	// Property is one of which the document does not say what it holds.
	Property
)

// maxAncestors bounds the cost of a very deep hierarchy. The nearest are kept.
const maxAncestors = 64

// Ontology is not modified once built.
type Ontology struct {
	// IRI is the one that the document declares for itself, or "".
	IRI string
	// Imports lists the ontologies that it imports.
	Imports []string
	// Classes and Properties are sorted by IRI, as is every list in an Entity
	// but Ancestors.
	Classes, Properties []*Entity
}

// Entity is a named class or property.
type Entity struct {
	IRI    string
	Kind   Kind
	Labels []string

	Parents, Children []*Entity
	// Ancestors lists those above the entity, nearest first.
	Ancestors []*Entity
	// Disjoint lists the classes that were declared to share no member with this one.
	Disjoint []*Entity

	// Domain and Range list a property's classes, the members of a union among
	// them. If it has none of its own they come from its inverse or its parents.
	Domain, Range []*Entity
	// Datatype is the range of a data property, or "".
	Datatype string
	Inverse  *Entity
}

// Within reports whether e is other or lies below it.
func (e *Entity) Within(other *Entity) bool { return e == other || slices.Contains(e.Ancestors, other) }

// Lineage returns e and then its ancestors.
func (e *Entity) Lineage() []*Entity { return append([]*Entity{e}, e.Ancestors...) }

// Excludes reports whether two classes are disjoint, or lie below two that are.
func (e *Entity) Excludes(other *Entity) bool {
	return slices.ContainsFunc(e.Lineage(), func(above *Entity) bool { return slices.ContainsFunc(above.Disjoint, other.Within) })
}

func (e *Entity) findAncestors() {
	found := []*Entity{e}
	for i := 0; i < len(found); i++ {
		for _, parent := range found[i].Parents {
			if len(found) <= maxAncestors && !slices.Contains(found, parent) {
				found = append(found, parent)
			}
		}
	}
	e.Ancestors = found[1:]
}

func (e *Entity) inheritEnds() {
	for _, above := range e.Lineage() {
		domain, classRange := above.Domain, above.Range
		if inverse := above.Inverse; inverse != nil {
			domain, classRange = firstList(domain, inverse.Range), firstList(classRange, inverse.Domain)
		}
		e.Domain, e.Range = firstList(e.Domain, domain), firstList(e.Range, classRange)
	}
}

func firstList(a, b []*Entity) []*Entity {
	if len(a) > 0 {
		return a
	}
	return b
}

func sorted(entities []*Entity) []*Entity {
	slices.SortFunc(entities, func(a, b *Entity) int { return strings.Compare(a.IRI, b.IRI) })
	return slices.Compact(entities)
}
