package syncer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// logChanges logs each difference between two dictionaries with its cause, and
// returns their number.
func (s *source) logChanges(previous, next *dictionary.Snapshot) int {
	if previous == nil {
		listing := next.Listing(false)
		s.logger.Info("the dictionary is ready",
			"groups", len(listing.Groups), "relations", len(listing.Relations), "suggestions", len(listing.Suggestions))
		return 0
	}
	changes := next.Changes(previous)
	for _, c := range changes {
		s.logger.Info("the dictionary changed", "action", c.Action, "entry", c.Entry.String(), "cause", c.Cause)
	}
	return len(changes)
}

// warn logs the warnings about a dictionary that are not among those already
// given, and returns them all.
func (s *source) warn(given []string, snapshot *dictionary.Snapshot, settings dictionary.Settings) []string {
	current := warnings(snapshot, settings)
	for _, warning := range current {
		if !slices.Contains(given, warning) {
			s.logger.Warn(warning)
		}
	}
	return current
}

// warnings lists what was declared and has no effect, or perhaps not the
// intended one: a misspelt name would otherwise match nothing in silence.
func warnings(snapshot *dictionary.Snapshot, settings dictionary.Settings) []string {
	var all []string
	for _, c := range snapshot.Conflicts() {
		all = append(all, fmt.Sprintf("not wholly in force: %s (%s)", c.Entry, c.Cause))
	}
	g := snapshot.Profile()
	if g.Total(profile.Node) == 0 {
		return all
	}
	declared := slices.Clone(settings.Entries)
	for _, d := range settings.Decisions {
		if !d.Reject {
			declared = append(declared, d.Entry)
		}
	}
	for _, e := range declared {
		if absent := absentNames(g, e); len(absent) > 0 {
			all = append(all, fmt.Sprintf("the graph lacks %s, declared in: %s", strings.Join(absent, ", "), e))
		}
	}
	return all
}

func absentNames(g *profile.Graph, e dictionary.Entry) []string {
	absent := slices.DeleteFunc(slices.Clone(e.Names), func(name string) bool {
		switch e.Kind {
		case dictionary.Label:
			return g.Has(profile.Node, name)
		case dictionary.Type:
			return g.Has(profile.Relationship, name)
		default:
			return g.HasKey(name) || e.Relation == dictionary.OneHop
		}
	})
	if e.Of != "" && !g.Has(profile.Node, e.Of) && !g.Has(profile.Relationship, e.Of) {
		absent = append(absent, e.Of)
	}
	return absent
}
