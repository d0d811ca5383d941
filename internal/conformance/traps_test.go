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
			queries = append(queries, corpora.Query{Name: name, Text: strings.ReplaceAll(query, `\n`, "\n")})
		}
	}
	return queries
}

func TestTraps(t *testing.T) {
	traps := readQueries(t, "testdata/traps.txt")
	onEachVersion(t, func(t *testing.T, s *servers) {
		results := newTally(t)
		for world := *seed; world < *seed+amount(*worlds, generate.Kinds, generate.Kinds); world++ {
			s.checkTraps(t, world, traps, results)
		}
		results.report(0.2)
	})
}

func (s *servers) checkTraps(t *testing.T, world uint64, traps []corpora.Query, results *tally) {
	w := generate.NewWorld(world)
	load := s.loader(t, w)
	for _, trap := range traps {
		name := fmt.Sprintf("%d-%s", world, trap.Name)
		q, ok := w.Adapt(trap.Text)
		if ok && s.chosen(name, 10) && (s.tidy.Version == neo4jtest.Latest || !strings.HasPrefix(trap.Text, "CYPHER 25")) {
			load()
			results.add(name, caseOf(q), s.Check(t.Context(), caseOf(q)))
		}
	}
}
