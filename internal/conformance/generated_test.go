package conformance

import (
	"flag"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/easygraph/easygraph/internal/conformance/generate"
	"github.com/easygraph/easygraph/internal/neo4jtest"
)

var (
	worlds  = flag.Uint64("worlds", 0, "number of generated graphs, from -seed on (default 5, or 10 with -full)")
	queries = flag.Uint64("queries", 0, "generated queries per graph (default 8, or 60 with -full)")
	verbose = flag.Bool("show-graph", false, "print each generated graph and its dictionary")
	shrink  = flag.Int("shrink", 40, "tries to spend on shortening each generated query that fails")
)

// amount returns the value of a flag, or else the default for this kind of run.
func amount(flagged, quick, thorough uint64) uint64 {
	switch {
	case flagged != 0:
		return flagged
	case *full || *only != "":
		return thorough
	}
	return quick
}

func TestGenerated(t *testing.T) {
	onEachVersion(t, func(t *testing.T, s *servers) {
		results := newTally(t)
		for world := *seed; world < *seed+amount(*worlds, 5, 10); world++ {
			s.checkWorld(t, world, results)
		}
		results.report(0.05)
	})
}

func (s *servers) checkWorld(t *testing.T, world uint64, results *tally) {
	w := generate.NewWorld(world)
	load := s.loader(t, w)
	for number := range amount(*queries, 8, 60) {
		name := fmt.Sprintf("%d-%d", world, number)
		if !s.chosen(name, 1) {
			continue
		}
		load()
		q := w.Query(world, number, s.tidy.Version == neo4jtest.Latest)
		outcome := s.Check(t.Context(), caseOf(q))
		if outcome.Verdict == Wrong {
			q = w.Shrink(q, *shrink, func(shorter generate.Query) bool {
				o := s.Check(t.Context(), caseOf(shorter))
				if o.Verdict != Wrong || strings.Fields(o.Reason)[0] != strings.Fields(outcome.Reason)[0] {
					return false
				}
				outcome = o
				return true
			})
		}
		results.add(name, caseOf(q), outcome)
	}
}

// loader returns a function that loads the world when it is first needed.
func (s *servers) loader(t *testing.T, w *generate.World) func() {
	return sync.OnceFunc(func() {
		must(t, s.Load(t.Context(), w.Cleaned, w.Stored, w.Entries))
		if *verbose {
			t.Log(w)
		}
	})
}

func caseOf(q generate.Query) Case {
	return Case{Query: q.Text, Oracle: q.Oracle, Parameters: q.Parameters}
}
