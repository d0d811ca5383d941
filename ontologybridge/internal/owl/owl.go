// Package owl finds the axioms among the statements of a document: those of RDFS,
// OWL and SKOS, and the cells of an alignment.
package owl

import (
	"maps"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/axioms"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
)

// alignmentNamespace lacks its final # in many published files.
const alignmentNamespace = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment"

// maxKept bounds the memory that a large document of instances and lists can claim.
const maxKept = 500_000

var prefixes = [][2]string{
	{rdf.RDF, "rdf:"}, {rdf.RDFS, "rdfs:"}, {rdf.OWL, "owl:"}, {rdf.SKOS, "skos:"}, {rdf.XSD, "xsd:"},
	{alignmentNamespace + "#", "align:"}, {alignmentNamespace, "align:"},
}

// short abbreviates an IRI of a standard vocabulary, and is "" for any other.
func short(iri string) string {
	for _, p := range prefixes {
		if local, ok := strings.CutPrefix(iri, p[0]); ok {
			return p[1] + local
		}
	}
	return ""
}

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

var (
	kept = setOf(`rdf:first rdf:rest rdfs:subClassOf rdfs:subPropertyOf rdfs:domain rdfs:range owl:equivalentClass
		owl:equivalentProperty owl:disjointWith owl:inverseOf owl:intersectionOf owl:unionOf owl:disjointUnionOf owl:onProperty
		owl:someValuesFrom owl:hasValue owl:allValuesFrom owl:cardinality owl:minCardinality owl:maxCardinality
		owl:qualifiedCardinality owl:minQualifiedCardinality owl:maxQualifiedCardinality owl:hasSelf owl:complementOf owl:oneOf
		owl:members owl:propertyChainAxiom skos:exactMatch skos:broadMatch skos:narrowMatch align:entity1 align:entity2 align:relation`)
	// unapplied holds the predicates and types that state an axiom with no entry.
	unapplied = setOf(`owl:sameAs owl:differentFrom owl:hasKey owl:propertyDisjointWith owl:AllDifferent owl:AllDisjointProperties
		owl:FunctionalProperty owl:InverseFunctionalProperty owl:AsymmetricProperty owl:ReflexiveProperty owl:IrreflexiveProperty
		owl:NegativePropertyAssertion`)
	declarations = map[string]axioms.Sort{
		"owl:Class": axioms.Class, "rdfs:Class": axioms.Class, "rdf:Property": axioms.Property, "owl:ObjectProperty": axioms.Object,
		"owl:TransitiveProperty": axioms.Object, "owl:SymmetricProperty": axioms.Object, "owl:DatatypeProperty": axioms.Data,
	}
)

type statement struct {
	subject   rdf.Term
	predicate string
	object    rdf.Term
}

// Collector takes statements in any order.
type Collector struct {
	statements []statement
	// first holds the first object of each subject and predicate.
	first   map[statement]rdf.Term
	terms   map[string]*axioms.Term
	stated  map[string]bool
	steps   int
	result  axioms.Ontology
	because string
}

// NewCollector returns an empty collector.
func NewCollector() *Collector {
	return &Collector{
		first: map[statement]rdf.Term{}, terms: map[string]*axioms.Term{}, stated: map[string]bool{},
		result: axioms.Ontology{NotApplied: map[string]int{}},
	}
}

// Add takes one statement, from whichever graph.
func (c *Collector) Add(q rdf.Quad) {
	predicate := short(q.Predicate.Value)
	if predicate == "rdf:type" {
		predicate = short(q.Object.Value)
		if sort, ok := declarations[predicate]; ok && c.name(q.Subject, sort) != "" {
			c.terms[q.Subject.Value].Declared = true
		}
		if predicate == "owl:Ontology" && c.result.IRI == "" && q.Subject.Kind == rdf.IRI {
			c.result.IRI = q.Subject.Value
		}
	}
	switch {
	case unapplied[predicate]:
		c.result.NotApplied[predicate]++
	case !kept[predicate] && rules[predicate] == nil:
	case len(c.statements) == maxKept:
		c.result.NotApplied["statements beyond the first 500,000 about the schema"]++
	default:
		c.statements = append(c.statements, statement{q.Subject, predicate, q.Object})
		if key := (statement{subject: q.Subject, predicate: predicate}); c.first[key].Kind == 0 {
			c.first[key] = q.Object
		}
	}
}

// Ontology returns the axioms, or nil if the document declares no term and has none that applies.
func (c *Collector) Ontology() *axioms.Ontology {
	for _, s := range c.statements {
		if rule := rules[s.predicate]; rule != nil {
			c.because, c.steps = s.predicate, 0
			rule(c, s.subject, s.object)
		}
	}
	if len(c.terms) == 0 {
		return nil
	}
	for _, iri := range slices.Sorted(maps.Keys(c.terms)) {
		c.result.Terms = append(c.result.Terms, *c.terms[iri])
	}
	return &c.result
}

func (c *Collector) value(subject rdf.Term, predicate string) (rdf.Term, bool) {
	object, ok := c.first[statement{subject: subject, predicate: predicate}]
	return object, ok
}

// list returns the members of a list, or nil for one that is faulty or circular.
func (c *Collector) list(cell rdf.Term) (members []rdf.Term) {
	for cell != rdf.Nil {
		member, ok := c.value(cell, "rdf:first")
		if !ok || len(members) > len(c.first) {
			return nil
		}
		members = append(members, member)
		cell, _ = c.value(cell, "rdf:rest")
	}
	return members
}

// name records a term and returns its IRI, or "" if it is blank or built in.
func (c *Collector) name(t rdf.Term, sort axioms.Sort) string {
	if t.Kind != rdf.IRI || short(t.Value) != "" && !strings.HasPrefix(t.Value, rdf.SKOS) && t.Value != rdf.RDFS+"label" {
		return ""
	}
	term := c.terms[t.Value]
	if term == nil {
		term = &axioms.Term{IRI: t.Value, Local: shape.LocalName(t.Value)}
		c.terms[t.Value] = term
	}
	if term.Sort == axioms.Unknown || term.Sort == axioms.Property && sort != axioms.Unknown {
		term.Sort = sort
	}
	return t.Value
}

func (c *Collector) state(e dictionary.Entry) {
	if text := e.String(); !c.stated[text] {
		e.Evidence = []string{c.because}
		c.stated[text], c.result.Axioms = true, append(c.result.Axioms, e)
	}
}

// relate states a relation among named terms, and counts it as not applied if one has no name.
func (c *Collector) relate(relation dictionary.Relation, kind dictionary.Kind, sort axioms.Sort, terms ...rdf.Term) {
	names := make([]string, len(terms))
	for i, t := range terms {
		names[i] = c.name(t, sort)
	}
	if len(names) == 0 || slices.Contains(names, "") {
		c.skip("an unnamed or built-in term")
		return
	}
	c.state(dictionary.Entry{Relation: relation, Kind: kind, Names: names})
}

func (c *Collector) skip(what string) { c.result.NotApplied[c.because+" with "+what]++ }
