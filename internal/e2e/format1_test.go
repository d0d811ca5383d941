package e2e

import (
	"os"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
)

func TestWhatFormat1StoredStillAnswers(t *testing.T) {
	const fixture = "../../testdata/format1/"
	graph, err := os.ReadFile(fixture + "graph.cypher")
	must(t, err)
	db := neo4jtest.Server(t)
	db.Run(t, strings.Split(strings.TrimSuffix(string(graph), ";\n"), ";\n")...)
	site := newSite(t, db.HTTPURL())
	must(t, os.CopyFS(site.state, os.DirFS(fixture+"state")))

	s := site.serve()
	s.answers(map[string]string{
		"MATCH (n:Shop) RETURN n.name, n.phone":                    "Corner,<nil> East,333 North,111 South,222",
		"MATCH (n:Product) RETURN n.title, n.year":                 "Rice,2005 Tea,1999",
		"MATCH (n:Pet) RETURN n.uri":                               "zoo#tom",
		"MATCH (n:Dog) RETURN n.uri":                               "zoo#rex",
		"MATCH (n:Quadruped) RETURN n.uri":                         "zoo#tom",
		"MATCH (a:CatOwner)-[:owns]->(b) RETURN a.uri, b.uri":      "zoo#al,zoo#tom",
		"MATCH (:Cat)-[:livesIn]->(place) RETURN place.uri":        "zoo#garden zoo#shed zoo#town",
		"MATCH (n:Resource {email: 'b@example.org'}) RETURN n.uri": "zoo#al",
	})
	contains(t, s.ok(s.sparql("SELECT ?chip { ?s a <http://example.org/zoo#Pet> ; <http://example.org/zoo#chip> ?chip }")), "0042")
	contains(t, site.run("export"), `"Thomas"@fr`, `"4.50"^^`, `"0042"^^<http://www.w3.org/2001/XMLSchema#long>`,
		`"vii"^^<http://example.org/other#roman>`, `<http://example.org/other#legs> "four"`, `"2020-02-29"^^`)

	// An entry keeps its ID, and an import knows what it has stored, blank nodes too.
	contains(t, site.run("review", "undo", "8690f7e739"), "Shop, Outlet")
	again := decode[struct{ Written, Added int }](site, site.run("import", "--format", "json", fixture+"zoo.ttl"))
	equal(t, "statements", again.Written, strings.Count(site.run("export"), "\n"))
	equal(t, "added", again.Added, 0)
}
