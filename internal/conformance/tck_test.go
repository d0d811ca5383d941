package conformance

import (
	"slices"
	"testing"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/scramble"
	"github.com/easygraph/easygraph/rewrite"
)

func TestTCK(t *testing.T) {
	scenarios, err := corpora.ReadTCK(corpora.Dir(t, "opencypher-tck"))
	must(t, err)
	onEachVersion(t, func(t *testing.T, s *servers) {
		results, untouched := newTally(t), 0
		for _, scenario := range scenarios {
			switch {
			case !scenario.Read:
			case len(scenario.Setup) == 0 && isUntouched(scenario.Query):
				untouched++
			case s.chosen(scenario.Name, 30):
				c, outcome := s.checkScenario(t, scenario)
				results.add(scenario.Name, c, outcome)
			}
		}
		t.Logf("%d more scenarios have no graph and are sent byte for byte", untouched)
		results.report(0.01)
	})
}

// isUntouched reports whether a query stays as it is though its keys have spellings.
func isUntouched(query string) bool {
	settings := dictionary.Settings{Matching: dictionary.MatchNone, Entries: unstoredKeys(query)}
	return rewrite.Rewrite(query, dictionary.Build(nil, settings), rewrite.Options{}).Status == rewrite.Unchanged
}

func (s *servers) checkScenario(t *testing.T, scenario corpora.Scenario) (Case, Outcome) {
	c := Case{Query: scenario.Query, Parameters: map[string]any{}}
	for name, literal := range scenario.Parameters {
		c.Parameters[name] = s.tidy.Value(t, "RETURN "+literal, nil)
	}
	must(t, graphdata.Clear(t.Context(), s.tidy.Driver))
	for _, statement := range scenario.Setup {
		if _, err := graphdata.Query(t.Context(), s.tidy.Driver, statement, c.Parameters); err != nil {
			return c, Outcome{Verdict: Rejected, Reason: "the scenario's graph cannot be made"}
		}
	}
	tidy := s.tidy.Read(t)
	// Keys have spellings per label, and many of the TCK's nodes have none.
	for i, n := range tidy.Nodes {
		if len(n.Labels) == 0 && len(n.Properties) > 0 {
			tidy.Nodes[i].Labels = []string{"Unlabelled"}
		}
	}
	options := thorough(hash(scenario.Name), scenario.Query)
	options.RandomIndexes = options.Seed%4 == 0
	scrambled := scramble.Apply(tidy, options)
	must(t, s.LoadScrambled(t.Context(), tidy, scrambled, unstoredKeys(scenario.Query)...))
	return c, s.Check(t.Context(), c)
}

// unstoredKeys gives every key of the query another spelling, on a label that no
// node has. The keys of maps and dates then tempt the rewriter too.
func unstoredKeys(query string) []dictionary.Entry {
	o, err := outlineOf(query)
	if err != nil {
		return nil
	}
	var keys []string
	o.root.Walk(func(n *ast.Node) bool {
		if n.Kind == ast.Property || n.Kind == ast.Entry || n.Kind == ast.Selector {
			keys = append(keys, n.Name)
		}
		return true
	})
	slices.Sort(keys)
	var entries []dictionary.Entry
	for _, key := range slices.Compact(keys) {
		entries = append(entries, dictionary.Entry{
			Relation: dictionary.Same, Kind: dictionary.Key, Of: "Unstored", OfKind: dictionary.Label, Names: []string{key, key + " unstored"},
		})
	}
	return entries
}
