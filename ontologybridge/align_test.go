package ontologybridge

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

func fleetAndGarage(t *testing.T) (fleet, garage *Ontology) {
	t.Helper()
	fleet, err := NewOntology(ReadFile("testdata/fleet.ttl", ReadOptions{}))
	if err != nil {
		t.Fatal(err)
	}
	if garage, err = NewOntology(ReadFile("testdata/garage.ttl", ReadOptions{})); err != nil {
		t.Fatal(err)
	}
	return fleet, garage
}

func localPairs(a *Alignment) []string {
	var pairs []string
	for _, c := range a.Correspondences {
		pairs = append(pairs, rdf.LocalName(c.Left)+" "+rdf.LocalName(c.Right))
	}
	return pairs
}

// The ontologies also hold what must stay apart: a Coach that is a vehicle and
// one that is a person, Employee and Employer, two sorts of Ticket, and
// properties whose domains or datatypes disagree.
func TestAlign(t *testing.T) {
	fleet, garage := fleetAndGarage(t)
	want := []string{
		"Car Automobile", "Depot Depot", "Driver Licensed_driver", "Person person", "Truck C0000042", "Vehicle vehicles",
		"drivenBy inTheHandsOf", "drives drives", "hasColour color",
	}
	if diff := cmp.Diff(want, localPairs(Align(fleet, garage, AlignOptions{}))); diff != "" {
		t.Error(diff)
	}
	back := Align(garage, fleet, AlignOptions{})
	for i, c := range back.Correspondences {
		back.Correspondences[i].Left, back.Correspondences[i].Right = c.Right, c.Left
	}
	if diff := cmp.Diff(want, slices.Sorted(slices.Values(localPairs(back)))); diff != "" {
		t.Errorf("the other way round: %s", diff)
	}
}

func TestAlignOptions(t *testing.T) {
	fleet, garage := fleetAndGarage(t)
	paper := localPairs(Align(fleet, garage, AlignOptions{Paper: true}))
	for _, pair := range []string{"Coach Coach", "Employee Employer", "name name", "Car Automobile"} {
		if !slices.Contains(paper, pair) {
			t.Errorf("the paper's rule lacks %s: %q", pair, paper)
		}
	}
	strict := localPairs(Align(fleet, garage, AlignOptions{Threshold: 1}))
	if !slices.Contains(strict, "Depot Depot") || slices.Contains(strict, "Car Automobile") {
		t.Errorf("at a threshold of 1: %q", strict)
	}
}

func TestAlignmentFormatsAreRDF(t *testing.T) {
	fleet, garage := fleetAndGarage(t)
	alignment := Align(fleet, garage, AlignOptions{})
	var turtle, oaei bytes.Buffer
	if err := errors.Join(alignment.WriteTurtle(&turtle), alignment.WriteOAEI(&oaei)); err != nil {
		t.Fatal(err)
	}
	axioms := mustCollect(t, Read(&turtle, "a.ttl", ReadOptions{}))
	cells := map[string][]string{}
	for _, q := range mustCollect(t, Read(&oaei, "a.rdf", ReadOptions{})) {
		name := rdf.LocalName(q.Predicate.Value)
		cells[name] = append(cells[name], q.Object.Value)
	}
	if n := len(alignment.Correspondences); len(axioms) != n || len(cells["measure"]) != n || cells["onto1"][0] != "http://example.org/fleet" {
		t.Fatalf("%d correspondences gave %v and %v", n, axioms, cells)
	}
	for i, c := range alignment.Correspondences {
		predicate := map[string]string{"class": "equivalentClass", "property": "equivalentProperty"}[c.Kind]
		if want := (Quad{Subject: rdf.NewIRI(c.Left), Predicate: rdf.NewIRI(rdf.OWL + predicate), Object: rdf.NewIRI(c.Right)}); axioms[i] != want {
			t.Errorf("got %v, want %v", axioms[i], want)
		}
		if cells["entity1"][i] != c.Left || cells["entity2"][i] != c.Right {
			t.Errorf("cell %d has %s and %s, want %v", i, cells["entity1"][i], cells["entity2"][i], c)
		}
	}
}

func TestUnusualOntologies(t *testing.T) {
	const prefixes = "@prefix : <http://a/> . @prefix owl: <" + rdf.OWL + "> . @prefix rdfs: <" + rdf.RDFS + "> . @prefix rdf: <" + rdf.RDF + "> .\n"
	for name, c := range map[string]struct{ text, want string }{
		"cyclic hierarchy": {":A rdfs:subClassOf :B . :B rdfs:subClassOf :A .", "A A,B B"},
		"circular list":    {":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .", "A A,B B"},
		"instances only":   {`:x a :Ship ; :tonnage 3 .`, "Ship Ship,tonnage tonnage"},
	} {
		left, err := NewOntology(Read(strings.NewReader(prefixes+c.text), "a.ttl", ReadOptions{}))
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(localPairs(Align(left, left, AlignOptions{})), ","); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
	if _, err := NewOntology(Read(strings.NewReader(prefixes), "a.ttl", ReadOptions{})); !errors.Is(err, ErrNoTerms) {
		t.Errorf("got %v, want ErrNoTerms", err)
	}
}
