package e2e

import (
	"fmt"
	"slices"
	"testing"

	eg "github.com/easygraph/easygraph/client"
)

// checkSPARQLClient asks the Go client about the pets.
func checkSPARQLClient(t *testing.T, c *eg.Client) {
	const prefix = "PREFIX : <http://example.org/> "
	names, err := eg.Collect[string](c.SPARQL(t.Context(), petNames))
	must(t, err)
	equal(t, "names", fmt.Sprint(names), "[Rex Tôm]")
	names, err = eg.Collect[string](c.SPARQL(t.Context(), petNames, eg.WithoutWidening()))
	must(t, err)
	equal(t, "stored names", fmt.Sprint(names), "[Rex]")

	type pet struct {
		Pet, Name eg.Term
		Weight    *int
	}
	found, err := eg.Collect[pet](c.SPARQL(t.Context(), prefix+"SELECT * { ?pet :name ?name OPTIONAL { ?pet :weight ?weight } } ORDER BY ?pet"))
	must(t, err)
	if len(found) != 2 || found[0].Weight != nil || found[1].Weight == nil {
		t.Fatalf("got %+v, want Rex without a weight and Tôm with one", found)
	}
	equal(t, "an IRI", found[1].Pet, eg.Term{Kind: "uri", Value: "http://example.org/tom"})
	equal(t, "a language", found[1].Name, eg.Term{Kind: "literal", Value: "Tôm", Language: "fr"})
	equal(t, "a number", *found[1].Weight, -4)

	for query, want := range map[string]string{"ASK { :tom a :Pet }": "[true]", "ASK { :rex a :Cat }": "[false]"} {
		truth, err := eg.Collect[bool](c.SPARQL(t.Context(), prefix+query))
		must(t, err)
		equal(t, query, fmt.Sprint(truth), want)
	}

	type triple struct{ Subject, Predicate, Object eg.Term }
	triples, err := eg.Collect[triple](c.SPARQL(t.Context(), prefix+"CONSTRUCT { [] ?p ?o } { :tom ?p ?o FILTER isLiteral(?o) }"))
	must(t, err)
	equal(t, "triples", len(triples), 4)
	for _, want := range []eg.Term{
		{Kind: "literal", Value: "Tôm", Language: "fr"}, {Kind: "literal", Value: "\x01"},
		{Kind: "literal", Value: "-4", Datatype: "http://www.w3.org/2001/XMLSchema#integer"},
	} {
		if !slices.ContainsFunc(triples, func(got triple) bool { return got.Subject.Kind == "bnode" && got.Object == want }) {
			t.Errorf("%+v lacks %+v", triples, want)
		}
	}

	e, err := c.ExplainSPARQL(t.Context(), prefix+"SELECT ?pet { ?pet a :Pet ; :mood 'calm' }")
	must(t, err)
	equal(t, "status", e.Status, "rewritten")
	lacks(t, e.Cypher, "Cat", "calm")
	contains(t, e.Statement, "Cat")
	contains(t, fmt.Sprintf("%s", e.Parameters), `"calm"`)

	_, err = c.SPARQL(t.Context(), "ASK {")
	equal(t, "a syntax error", codeOf(err), "Easygraph.ClientError.Sparql.SyntaxError")
	_, err = c.ExplainSPARQL(t.Context(), "ASK { GRAPH ?g {} }")
	equal(t, "a refusal", codeOf(err), "Easygraph.ClientError.Sparql.Unsupported")
}
