package conformance

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/conformance/generate"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/neo4jtest"
)

// readQueries reads lines of a name, a colon and a query.
func readQueries(t *testing.T, file string) []corpora.Query {
	text, err := os.ReadFile(file)
	must(t, err)
	var queries []corpora.Query
	for line := range strings.Lines(string(text)) {
		if name, query, ok := strings.Cut(strings.TrimSpace(line), ": "); ok && !strings.HasPrefix(name, "#") {
			queries = append(queries, corpora.Query{Name: name, Text: query})
		}
	}
	return queries
}

func TestTraps(t *testing.T) {
	traps := readQueries(t, "testdata/traps.txt")
	onEachVersion(t, func(t *testing.T, s *servers) {
		results := newTally(t)
		for i := range amount(*worlds, 1, 3) {
			world := (*seed + i) * generate.Kinds // only same entries, so a query is its own oracle
			w := generate.NewWorld(world)
			must(t, s.Load(t.Context(), w.Cleaned, w.Stored, w.Entries))
			for _, trap := range traps {
				name, c := fmt.Sprintf("%s@%d", trap.Name, world), Case{Query: trap.Text}
				if !s.chosen(name, 2) || s.tidy.Version == neo4jtest.LTS && strings.HasPrefix(trap.Text, "CYPHER 25") {
					continue
				}
				results.add(name, c, s.Check(t.Context(), c))
			}
		}
		results.report(0.2)
	})
}
