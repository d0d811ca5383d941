package sparqltest

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

const namespace = "http://example.org/"

// Prologue declares the prefixes of generated graphs and queries. It is Turtle and SPARQL.
const Prologue = "PREFIX : <" + namespace + ">\nPREFIX xsd: <" + xsd + ">\n" +
	"PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\nPREFIX owl: <http://www.w3.org/2002/07/owl#>\n"

// The terms of a generated graph. Literals are in canonical form, as Oxigraph stores
// them, and no two numbers are equal, so that they have one order.
var (
	individuals = []string{":a", ":b", ":c", ":d", ":e", ":f"}
	classes     = []string{":Cat", ":Robot", ":Plant", ":Thing"}
	links       = []string{":knows", ":owns", ":within"}
	integers    = []string{"0", "1", "2", "3", "10", "-4"}
	numbers     = slices.Concat(integers, []string{"1.5", "-0.25", `"2.5"^^xsd:double`, `"40"^^xsd:double`})
	texts       = []string{`"ab"`, `"Ab c"`, `"b"`, `""`, `"1"`, `"é'\"\\"`, `"http://example.org/a"`}
	tagged      = []string{`"ab"@en`, `"ab"@fr`, `"b"@en-gb`}
	moments     = []string{`"2020-02-29T10:00:00Z"^^xsd:dateTime`, `"2021-01-01T00:30:00+02:00"^^xsd:dateTime`}
	anything    = slices.Concat(numbers, texts, tagged, moments, individuals[:3], []string{"true", "false", `"ab"^^:unit`, `"2020-02-29"^^xsd:date`})
)

// blank is the only blank node of a graph, so that answers can be compared without its label.
const blank = "_:only"

// predicate is a property, the values that it takes, and the most that one subject has.
type predicate struct {
	name   string
	sort   sort
	values []string
	most   int
}

var predicates = []predicate{
	{":knows", resource, individuals, 3}, {":owns", resource, individuals, 2}, {":within", resource, individuals, 1},
	{":age", number, integers, 1}, {":score", number, numbers, 3},
	{":name", text, texts, 1}, {":tag", text, texts, 3},
	{":title", mixed, slices.Concat(tagged, texts[:2]), 2}, {":note", mixed, anything, 3}, {":seen", mixed, moments, 1},
	{"a", class, classes, 2},
}

type triple [3]string

// World is a small graph with cycles and with several values of several types under
// one predicate, and perhaps an ontology.
type World struct {
	triples, axioms []triple
}

// NewWorld generates a world.
func NewWorld(r *rand.Rand, withOntology bool) *World {
	w := &World{}
	for _, subject := range append(slices.Clone(individuals[:5]), blank) {
		for _, p := range predicates {
			for range min(r.IntN(p.most+2), p.most) {
				w.triples = append(w.triples, triple{subject, p.name, pick(r, p.values)})
			}
		}
	}
	w.triples = append(w.triples, triple{pick(r, individuals), pick(r, links), blank})
	if withOntology {
		for range 3 + r.IntN(3) {
			w.axioms = append(w.axioms, newAxiom(r))
		}
	}
	return w
}

func newAxiom(r *rand.Rand) triple {
	two := func(names []string) (string, string) {
		order := r.Perm(len(names))
		return names[order[0]], names[order[1]]
	}
	c, d := two(append(slices.Clone(classes), ":Implied"))
	p, q := two(append(slices.Clone(links), ":near"))
	return pick(r, []triple{
		{c, "rdfs:subClassOf", d}, {c, "rdfs:subClassOf", d}, {c, "owl:equivalentClass", d},
		{p, "rdfs:subPropertyOf", q}, {p, "owl:equivalentProperty", q}, {p, "owl:inverseOf", q},
		{p, "a", "owl:SymmetricProperty"}, {p, "a", "owl:TransitiveProperty"},
		{p, "rdfs:domain", c}, {p, "rdfs:range", c}, {":age", "rdfs:domain", c},
		{":name", "rdfs:subPropertyOf", ":tag"}, {":score", "rdfs:subPropertyOf", ":note"},
	})
}

func pick[T any](r *rand.Rand, choices []T) T { return choices[r.IntN(len(choices))] }

func turtle(triples []triple) string {
	var lines []string
	for _, t := range triples {
		lines = append(lines, fmt.Sprintf("%s %s %s .\n", t[0], t[1], t[2]))
	}
	slices.Sort(lines)
	return Prologue + strings.Join(slices.Compact(lines), "")
}

// Data returns the stored triples as Turtle.
func (w *World) Data() string { return turtle(w.triples) }

// Ontology returns the axioms as Turtle, or "" if there are none.
func (w *World) Ontology() string {
	if w.axioms == nil {
		return ""
	}
	return turtle(w.axioms)
}

// Closure returns the stored and the implied triples as Turtle. It applies the axioms
// by their definitions, and shares nothing with the rewriter.
func (w *World) Closure() string {
	known := map[triple]bool{}
	for added := w.triples; len(added) > 0; {
		for _, t := range added {
			known[t] = true
		}
		added = nil
		for t := range known {
			for _, axiom := range w.axioms {
				added = append(added, slices.DeleteFunc(consequences(axiom, t, known), func(t triple) bool { return known[t] })...)
			}
		}
	}
	return turtle(slices.Collect(maps.Keys(known)))
}

func consequences(axiom, t triple, known map[triple]bool) (implied []triple) {
	s, p, o := t[0], t[1], t[2]
	when := func(holds bool, then triple) {
		if holds {
			implied = append(implied, then)
		}
	}
	left, relation, right := axiom[0], axiom[1], axiom[2]
	when(p == "a" && o == left && strings.Contains(relation, "Class"), triple{s, "a", right})
	when(p == "a" && o == right && relation == "owl:equivalentClass", triple{s, "a", left})
	when(p == left && strings.Contains(relation, "Property"), triple{s, right, o})
	when(p == right && relation == "owl:equivalentProperty", triple{s, left, o})
	when(p == left && relation == "owl:inverseOf", triple{o, right, s})
	when(p == right && relation == "owl:inverseOf", triple{o, left, s})
	when(p == left && relation == "rdfs:domain", triple{s, "a", right})
	when(p == left && relation == "rdfs:range", triple{o, "a", right})
	when(p == left && right == "owl:SymmetricProperty", triple{o, p, s})
	if p == left && right == "owl:TransitiveProperty" {
		for next := range known {
			when(next[0] == o && next[1] == p, triple{s, p, next[2]})
		}
	}
	return implied
}
