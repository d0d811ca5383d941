package axioms

import (
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// NamedTerm is a term of one ontology as a query meets it.
type NamedTerm struct {
	IRI string `json:"iri"`
	// Name is the label, type or key that stands for the term in the graph.
	Name string `json:"name"`
	Sort Sort   `json:"sort,omitempty"`
	// Broader and Same hold the IRIs that this ontology relates it to directly.
	Broader []string `json:"broader,omitempty"`
	Same    []string `json:"same,omitempty"`
}

// Hierarchy returns the terms of the ontology with that name, if there is one.
func (s *Set) Hierarchy(name string, g *profile.Graph) ([]NamedTerm, bool) {
	at := s.index(name)
	if at < 0 {
		return nil, false
	}
	r := newResolver(s, g)
	broader, same := map[string][]string{}, map[string][]string{}
	for _, axiom := range s.Ontologies[at].Axioms {
		switch first, rest := axiom.Names[0], axiom.Names[1:]; axiom.Relation {
		case dictionary.Narrower:
			broader[first] = append(broader[first], rest...)
		case dictionary.Same:
			same[first] = append(same[first], rest...)
			for _, other := range rest {
				same[other] = append(same[other], first)
			}
		}
	}
	terms := []NamedTerm{}
	for _, t := range s.Ontologies[at].Terms {
		term := NamedTerm{IRI: t.IRI, Name: r.classes.name(t.IRI), Sort: Class, Broader: broader[t.IRI], Same: same[t.IRI]}
		if t.Sort != Class && r.isProperty(t.IRI) {
			term.Name, term.Sort = r.properties.name(t.IRI), r.sorts[t.IRI]
		}
		terms = append(terms, term)
	}
	return terms, true
}
