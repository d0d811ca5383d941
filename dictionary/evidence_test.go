package dictionary_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/cockroachdb/datadriven"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/eval/sketch"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/scan/offline"
)

func drawn(tb testing.TB, text string, seed uint64) *graphdata.Graph {
	tb.Helper()
	g, err := sketch.Draw(text, seed)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func inForce(s *dictionary.Snapshot) []string {
	listing := s.Listing(false)
	return described(slices.Concat(listing.Groups, listing.Relations))
}

// TestInventedGraphs runs the cases in testdata, which are sketches of graphs.
// "match" lists a dictionary, with its suggestions after a question mark, and
// "tidy" requires that nothing changes an answer however the dice fall.
func TestInventedGraphs(t *testing.T) {
	datadriven.Walk(t, "testdata", func(t *testing.T, path string) {
		datadriven.RunTest(t, path, func(t *testing.T, d *datadriven.TestData) string {
			var lines []string
			switch d.Cmd {
			case "match":
				s := offline.Dictionary(drawn(t, d.Input, 1), dictionary.Settings{})
				lines = inForce(s)
				for _, line := range described(s.Listing(false).Suggestions) {
					lines = append(lines, "? "+line)
				}
			case "tidy":
				for seed := range uint64(10) {
					for _, e := range offline.Dictionary(drawn(t, d.Input, seed), dictionary.Settings{}).Pinned() {
						t.Errorf("%s: seed %d: %s", d.Pos, seed, e)
					}
				}
			default:
				d.Fatalf(t, "unknown command %q", d.Cmd)
			}
			return strings.Join(lines, "\n")
		})
	})
}
