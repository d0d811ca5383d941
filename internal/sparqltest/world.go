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

// respelt gives a second spelling to some names.
var respelt = map[string]string{":Cat": ":Feline", ":knows": ":met", ":within": ":inside", ":name": ":called", ":note": ":remark", ":age": ":years"}

// World is a small graph with cycles and with several values of several types under
// one predicate. It may have an ontology, and names that are spelt in two ways.
type World struct {
	triples []triple
	axioms  []axiom
	// joins are axioms that the configuration states.
	joins []axiom
}

// NewWorld generates a world.
func NewWorld(r *rand.Rand, withOntology, withSpellings bool) *World {
	w := &World{}
	for _, subject := range append(slices.Clone(individuals[:5]), blank) {
		for _, p := range predicates {
			for range min(r.IntN(p.most+2), p.most) {
				w.triples = append(w.triples, triple{subject, p.name, pick(r, p.values)})
			}
		}
	}
	w.triples = append(w.triples, triple{pick(r, individuals), pick(r, links), blank},
		// Classes and properties are resources too.
		triple{pick(r, classes), ":name", pick(r, texts)}, triple{pick(r, classes), ":within", pick(r, classes)},
		triple{pick(r, links), ":tag", pick(r, texts)}, triple{pick(r, individuals), ":note", pick(r, classes)})
	if withOntology {
		for range 3 + r.IntN(4) {
			w.axioms = append(w.axioms, newAxiom(r))
		}
	}
	if withSpellings {
		w.respell(r)
	}
	return w
}

// respell stores some triples under the other spelling, or under both.
func (w *World) respell(r *rand.Rand) {
	for _, name := range slices.Sorted(maps.Keys(respelt)) {
		place, join, sample := 1, equivalentProperties, triple{":f", name, ":a"}
		if slices.Contains(classes, name) {
			place, join, sample = 2, equivalentClasses, triple{":f", "a", name}
		} else if !slices.Contains(links, name) {
			sample[2] = "1"
		}
		for i, t := range w.triples {
			if t[place] != name || place == 2 && t[1] != "a" || r.IntN(2) == 0 {
				continue
			}
			if w.triples[i][place] = respelt[name]; r.IntN(4) == 0 {
				w.triples = append(w.triples, t)
			}
		}
		// A spelling has an IRI only if it is stored.
		w.triples = append(w.triples, sample)
		sample[place] = respelt[name]
		w.triples, w.joins = append(w.triples, sample), append(w.joins, join(name, respelt[name]))
	}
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
	text := Prologue
	for _, a := range w.axioms {
		text += a.turtle + " .\n"
	}
	return text
}

// Configuration returns easygraph's, which joins the spellings and nothing else.
func (w *World) Configuration() string {
	if w.joins == nil {
		return "matching: none"
	}
	return `matching: none
same:
  labels: [[Cat, Feline]]
  types: [[knows, met], [within, inside], [note, remark]]
  keys: [{names: [name, called]}, {names: [note, remark]}, {names: [age, years]}]`
}

// Closure returns the stored and the implied triples as Turtle.
func (w *World) Closure() string { return turtle(closure(w.triples, slices.Concat(w.axioms, w.joins))) }
