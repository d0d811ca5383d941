package uitest

import "testing"

const library = `@prefix : <http://example.org/library#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Novel rdfs:subClassOf :Text .
:candide a :Novel ; :heading "Candide"@fr ; :copies 9007199254740993 .
:micromegas a :Text ; :heading "Micromégas"@fr ; :copies 9007199254740992 .
`

func TestSPARQLInTheEditor(t *testing.T) {
	const prefix = "PREFIX : <http://example.org/library#>\n"
	p := serve(t, "CREATE (:Shop)").enter()
	p.refusals = []int{400}
	p.click("Editor", "SPARQL")
	p.run("SELECT * { ?s ?p ?o }")
	p.sees(".notices", "no imported RDF")

	p.upload("library.ttl", library, "Also store its statements in the graph")
	p.sees(".upload", "7 new to the graph")
	p.run(prefix + "SELECT ?heading ?copies { ?text a :Text ; :heading ?heading ; :copies ?copies }")
	p.sees(headline, "2 rows; 1 without easygraph")
	p.shows(addedCells, "Candide @fr", "9007199254740993")
	p.shows(".notices")

	p.run(prefix + "ASK { ?text :copies ?copies FILTER(?copies >= 9007199254740993) }")
	p.shows(cells, "true")
	p.click("Why")
	p.sees(".why figure", "Parameters", "9007199254740993")

	p.run(prefix + "CONSTRUCT { ?text :is :Kept } WHERE { ?text a :Text }")
	p.sees(headline, "2 rows; 1 without easygraph")
	p.click("Graph")
	p.sees(".footnote", "3 nodes and 2 relationships")

	p.run(prefix + "SELECT * { ?text other:heading ?heading }")
	p.sees("[role=alert]", "line 2, column 18", "not declared")
	p.shows(".cm-lintRange-error", "other")
}
