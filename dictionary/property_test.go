package dictionary_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan/offline"
)

var anyName = rapid.OneOf(
	rapid.SampledFrom(words("owns Owns OWNS own ownz owned_by OWNED_BY possesses of_owns start_date end_date date dates dt _ 1 é e")),
	rapid.StringN(1, 4, -1),
)

func anyGraph(t *rapid.T) *graphdata.Graph {
	properties := rapid.MapOfN(anyName, rapid.SampledFrom([]any{int64(1), int64(2), "a", "", 0.5, true, []any{}}), 0, 3)
	g := &graphdata.Graph{}
	for range rapid.IntRange(1, 15).Draw(t, "nodes") {
		g.AddNode(properties.Draw(t, "keys"), rapid.SliceOfN(anyName, 0, 2).Draw(t, "labels")...)
	}
	node := rapid.IntRange(0, len(g.Nodes)-1)
	for range rapid.IntRange(0, 15).Draw(t, "relationships") {
		g.Link(node.Draw(t, "from"), anyName.Draw(t, "type"), node.Draw(t, "to"), properties.Draw(t, "keys"))
	}
	return g
}

// TestAnyGraph requires that every listed entry is valid, that no group holds
// two names that a person holds apart, and that a rescan changes nothing.
func TestAnyGraph(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph(t)
		settings := dictionary.Settings{Entries: []dictionary.Entry{entry(dictionary.Different, dictionary.Label, "owns OWNS")}}
		s := offline.Dictionary(g, settings)
		for _, e := range s.Pinned() {
			if err := e.Validate(); err != nil {
				t.Fatalf("%s: %v", e, err)
			}
		}
		if reason := s.Why(profile.Node, "owns", "OWNS"); reason.Source != "" {
			t.Fatalf("joined by %v", reason)
		}
		settings.Held = s.Held()
		if changes := offline.Dictionary(shuffled(g, 1), settings).Changes(s); len(changes) > 0 {
			t.Fatalf("a rescan gave %v", changes)
		}
	})
}
