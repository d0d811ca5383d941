package e2e

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
)

func readCSV(tb testing.TB, text string) [][]string {
	tb.Helper()
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	must(tb, err)
	return records
}

func TestSPARQLCommand(t *testing.T) {
	s := newSite(t, neo4jtest.Server(t).HTTPURL())
	s.run("import", saved(t, "pets.ttl", pets))
	sparql := func(arguments ...string) exit {
		return s.exactly(s.flags(append([]string{"sparql"}, arguments...)...)...)
	}

	file := saved(t, "pets.rq", "\uFEFF"+strings.ReplaceAll(petNames, "\n", "\r\n"))
	equal(t, "an argument", s.run("sparql", petNames), bothPets)
	equal(t, "a file", s.run("sparql", file, "--widen", "off"), "name\r\nRex\r\n")
	s.stdin = "CONSTRUCT WHERE { ?s <http://example.org/name> 'Rex' }"
	equal(t, "standard input", s.run("sparql", "--format", "ntriples"), "<http://example.org/rex> <http://example.org/name> \"Rex\" .\n")
	contains(t, s.run("sparql", file, "--explain"), "// Translated\n", "// Widened\n", "Cat")

	const values = "SELECT ?mood ?weight { ?s <http://example.org/mood> ?mood ; <http://example.org/weight> ?weight }"
	guarded := sparql(values)
	equal(t, "a formula", guarded.stdout, "mood,weight\r\n'=1+1,-4\r\n")
	contains(t, guarded.stderr, "1 value", "--raw")
	equal(t, "a formula, raw", s.run("sparql", values, "--raw"), "mood,weight\r\n=1+1,-4\r\n")

	many := petNames + "\n\nASK { ?s ?p }\nASK { ?s ?p 5 } SELECT ?query ?name { ?query <http://example.org/name> 'Rex', ?name }"
	timings := filepath.Join(t.TempDir(), "timings.csv")
	set := sparql(saved(t, "pets.queryset", many), "--timings", timings)
	equal(t, "exit code", set.code, 1)
	equal(t, "answers", set.stdout, "_query,name,_askResult,query\r\n1,Rex,,\r\n1,Tôm,,\r\n3,,false,\r\n4,Rex,,http://example.org/rex\r\n")
	contains(t, set.stderr, "pets.queryset, query 2: line 4, column 13", "1 of the 4 queries failed")
	written, err := os.ReadFile(timings)
	must(t, err)
	var columns []string
	for _, line := range readCSV(t, string(written)) {
		columns = append(columns, strings.Join(line[:3], ","))
		equal(t, "a time or an error in "+line[0], line[0] == "query" || (line[4] == "") != (line[5] == ""), true)
	}
	equal(t, "timings", strings.Join(columns, " "), "query,line,rows 1,1,2 2,4, 3,5,0 4,5,1")

	fails(t, sparql(saved(t, "pets.txt", many)), 1, "line 4", "--queryset")
	fails(t, sparql("absent.rq"), 1, "absent.rq", "no such file")
	fails(t, sparql(saved(t, "latin.rq", "ASK {\n?s ?p '\xf4' }")), 1, "line 2", "UTF-8")
	fails(t, sparql(file, "--format", "turtle"), 2, "CONSTRUCT")
	fails(t, sparql(file, "--timings", file), 2, "overwrite")
}
