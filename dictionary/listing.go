package dictionary

import (
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
)

// Listing is a dictionary laid out for people and scripts. Its lists are sorted
// and never nil.
type Listing struct {
	// Groups holds the names joined as the same, two or more to an item.
	Groups []Item `json:"groups"`
	// Suggestions wait for a person and change no answer.
	Suggestions []Item `json:"suggestions"`
	// Relations holds the narrower, inverse, repeated and hop entries in force.
	Relations []Item `json:"relations"`
}

// Item is an entry as listed. A Decision on its Entry accepts or rejects it.
type Item struct {
	// ID is that of the entry.
	ID string `json:"id"`
	Entry
	// Values is the evidence that quotes stored values, such as their range.
	Values []string `json:"values,omitempty"`
	// Scores is set for a pair of names that was compared.
	Scores *Scores `json:"scores,omitempty"`

	// implied marks a relation that the stored data already satisfy, so that no
	// query needs widening for it.
	implied bool
}

// Scores holds the two measures of how alike two names are, each from 0 to 1.
type Scores struct {
	Levenshtein float64 `json:"levenshtein"`
	Lin         float64 `json:"lin"`
}

// Listing lists the dictionary. Stored values are quoted only if withValues is set.
func (s *Snapshot) Listing(withValues bool) Listing {
	var groups, suggestions, relations []*Item
	for _, sc := range s.scopes() {
		for _, names := range sc.groups.Groups() {
			groups = append(groups, sc.groupItem(names))
		}
		suggestions = append(suggestions, sc.suggestions...)
		relations = append(relations, sc.relations...)
	}
	return Listing{
		Groups:      listed(groups, withValues),
		Suggestions: listed(suggestions, withValues),
		Relations:   listed(relations, withValues),
	}
}

func (s *Snapshot) scopes() []*scope {
	nodes, relationships := &s.sides[profile.Node], &s.sides[profile.Relationship]
	return slices.Concat([]*scope{nodes.scope, relationships.scope}, nodes.sortedKeyScopes(), relationships.sortedKeyScopes())
}

func (sc *scope) groupItem(names []string) *Item {
	causes := sc.groups.Causes(names[0])
	reason := reasonOf(causes)
	item := &Item{Entry: sc.entry(Same, names...)}
	item.Source, item.Evidence = Source(reason.Source), reason.Evidence
	item.Values = linesOf(causes, func(cause *Item) []string { return cause.Values })
	if len(causes) == 1 {
		item.Scores = causes[0].Scores
	}
	return item
}

func listed(items []*Item, withValues bool) []Item {
	list := make([]Item, 0, len(items))
	seen := map[string]bool{}
	for _, original := range items {
		item := *original
		item.ID = item.Entry.ID()
		if !withValues {
			item.Values = nil
		}
		if !seen[item.ID] {
			seen[item.ID] = true
			list = append(list, item)
		}
	}
	slices.SortStableFunc(list, func(a, b Item) int { return compareEntries(a.Entry, b.Entry) })
	return list
}

// Find returns the listed item with the given ID.
func (l Listing) Find(id string) (Item, bool) {
	for _, item := range slices.Concat(l.Suggestions, l.Groups, l.Relations) {
		if item.ID == id {
			return item, true
		}
	}
	return Item{}, false
}

// Conflicts returns the declared entries and decisions that are not wholly in force.
func (s *Snapshot) Conflicts() []Conflict {
	conflicts := slices.Clone(s.invalid)
	for _, sc := range s.scopes() {
		conflicts = append(conflicts, sc.conflicts...)
	}
	return conflicts
}
