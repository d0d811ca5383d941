// Package axioms holds what ontologies state, in terms of IRIs, and turns it into
// dictionary entries in the names of one graph. Its types are a stored format.
package axioms

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/dictionary"
)

// Sort says what an IRI stands for.
type Sort string

// The sorts of term. A Property may hold objects or data, and an Unknown term may be anything.
const (
	Unknown  Sort = ""
	Class    Sort = "class"
	Property Sort = "property"
	Object   Sort = "object property"
	Data     Sort = "data property"
)

// Term is an IRI that an ontology uses.
type Term struct {
	IRI   string `json:"iri"`
	Local string `json:"local"`
	Sort  Sort   `json:"sort,omitempty"`
	// Declared is set if the ontology defines the term, and does not merely mention it.
	Declared bool `json:"declared,omitempty"`
}

// Ontology is the axioms of one document.
type Ontology struct {
	Name string `json:"name"`
	// Source is where it was read from, and IRI what it calls itself.
	Source string `json:"source"`
	IRI    string `json:"iri,omitempty"`
	Terms  []Term `json:"terms"`
	// Axioms has IRIs for names. Those about properties have the kind Type, and
	// those of an alignment, which does not say, have no kind.
	Axioms []dictionary.Entry `json:"axioms"`
	// NotApplied counts, by construct, the axioms that became no entry.
	NotApplied map[string]int `json:"notApplied,omitempty"`
}

// Names is a copy of the map that imports keep in the graph.
type Names struct {
	// Classes and Properties map IRIs to names.
	Classes    map[string]string `json:"classes,omitempty"`
	Properties map[string]string `json:"properties,omitempty"`
	ListKeys   []string          `json:"listKeys,omitempty"`
}

// Set is all that applies to one database.
type Set struct {
	// Ontologies is in the order added.
	Ontologies []Ontology `json:"ontologies"`
	Names      Names      `json:"names,omitzero"`
}

// Add stores an ontology in place of its earlier version, and returns the name that it has.
func (s *Set) Add(o Ontology) string {
	for i, old := range s.Ontologies {
		if old.Source == o.Source || o.IRI != "" && old.IRI == o.IRI && Stem(old.Source) == Stem(o.Source) {
			s.Ontologies[i] = o
			s.Ontologies[i].Name = old.Name
			return old.Name
		}
	}
	stem := Stem(o.Source)
	o.Name = stem
	for i := 2; s.index(o.Name) >= 0; i++ {
		o.Name = stem + "-" + strconv.Itoa(i)
	}
	s.Ontologies = append(s.Ontologies, o)
	return o.Name
}

func (s *Set) index(name string) int {
	return slices.IndexFunc(s.Ontologies, func(o Ontology) bool { return o.Name == name })
}

// Remove reports whether there was an ontology of that name.
func (s *Set) Remove(name string) bool {
	i := s.index(name)
	if i >= 0 {
		s.Ontologies = slices.Delete(s.Ontologies, i, i+1)
	}
	return i >= 0
}

// Provides reports whether an ontology answers to the object of an owl:imports, by
// its IRI or by the name of its file.
func (s *Set) Provides(iri string) bool {
	return slices.ContainsFunc(s.Ontologies, func(o Ontology) bool {
		return strings.TrimRight(o.IRI, "#/") == strings.TrimRight(iri, "#/") || Stem(o.Source) == Stem(iri)
	})
}

// Stem returns the last part of a path or IRI without its extensions.
func Stem(source string) string {
	base := path.Base(strings.TrimRight(strings.ReplaceAll(source, `\`, "/"), "#/"))
	if stem, _, _ := strings.Cut(base, "."); stem != "" {
		return stem
	}
	return base
}
