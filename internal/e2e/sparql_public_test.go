package e2e

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/sparqltest"
)

func readText(tb testing.TB, path ...string) string {
	tb.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	must(tb, err)
	return string(text)
}

// lubmCase returns the text of a query, from 1, and its published rows in order.
func lubmCase(tb testing.TB, number int) (query string, published []string) {
	tb.Helper()
	dir := corpora.Dir(tb, "lubm")
	published = strings.Fields(readText(tb, dir, "answers", fmt.Sprintf("answers_query%d.csv", number)))
	// The file for a query with no answer has a line that says so.
	published = slices.DeleteFunc(published, func(line string) bool { return !strings.HasPrefix(line, "http") })
	return readText(tb, dir, "queries", fmt.Sprintf("q%d.rq", number)), slices.Sorted(slices.Values(published))
}

// importLUBM imports LUBM(1) with its ontology.
func (s *site) importLUBM() exit {
	s.Helper()
	dir := corpora.Dir(s, "lubm")
	data, err := filepath.Glob(filepath.Join(dir, "data", "*"))
	must(s, err)
	return s.exactly(s.flags(append([]string{"import", filepath.Join(dir, "univ-bench.owl")}, data...)...)...)
}

// sortedRows returns the lines of an answer in CSV that has no space in a value.
func sortedRows(csv string) []string { return slices.Sorted(slices.Values(strings.Fields(csv)[1:])) }

func TestSPARQLOnWatDiv(t *testing.T) {
	dir := corpora.Dir(t, "watdiv")
	workload := filepath.Join(dir, "STAR_ALL_workload.queryset")
	// The command's own splitter is under test, so this one relies on the file's layout.
	queries := regexp.MustCompile(`SELECT[^}]*}`).FindAllString(readText(t, workload), -1)
	equal(t, "queries", len(queries), 1200)
	oxigraph := sparqltest.StartOxigraph(t)

	for name, c := range map[string]struct {
		data         string
		leastAnswers int
	}{"fragment": {readText(t, dir, "data.nt"), 100}, "generated": {watdivGraph(queries), 1000}} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, neo4jtest.Server(t).HTTPURL())
			s.run("import", saved(t, "watdiv.nt", c.data))
			oxigraph.Load(c.data)
			answers, rows := make([]sparqltest.Answer, len(queries)), readCSV(t, s.run("sparql", workload))[1:]
			for _, row := range rows {
				number, err := strconv.Atoi(row[0])
				must(t, err)
				answers[number-1] = append(answers[number-1], "?v0=<"+row[1]+">")
			}
			answered := 0
			for i, query := range queries {
				want, err := oxigraph.Ask(query)
				must(t, err)
				if differences := answers[i].Differences(want, false); differences != nil {
					t.Errorf("query %d: %.500s", i+1, strings.Join(differences, "\n"))
				}
				answered += min(len(want), 1)
			}
			t.Logf("%d triples; %d queries have answers, %d in all", strings.Count(c.data, "\n"), answered, len(rows))
			if answered < c.leastAnswers {
				t.Errorf("only %d queries have answers", answered)
			}
		})
	}
}

// watdivGraph gives most queries a subject that meets them, and each a subject that
// misses by one pattern. All get further values that other queries ask for.
func watdivGraph(queries []string) string {
	random, pattern := rand.New(rand.NewPCG(1, 2)), regexp.MustCompile(`<\S+>\s+<\S+>`)
	everyPattern := pattern.FindAllString(strings.Join(queries, ""), -1)
	triples := map[string]bool{}
	add := func(subject string, patterns ...string) {
		for _, p := range append(patterns, everyPattern[random.IntN(len(everyPattern))]) {
			triples["<http://db.uwaterloo.ca/~galuc/wsdbm/"+subject+"> "+p+" .\n"] = true
		}
	}
	for i, query := range queries {
		patterns := pattern.FindAllString(query, -1)
		if random.IntN(10) > 0 {
			add(fmt.Sprint("User", i), patterns...)
		}
		missing := random.IntN(len(patterns))
		add(fmt.Sprint("User", len(queries)+i), slices.Delete(patterns, missing, missing+1)...)
	}
	return strings.Join(slices.Sorted(maps.Keys(triples)), "")
}
