package dictionary

import (
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
)

// Questions returns the measurements that the profile lacks and that could turn
// a suggestion into an entry.
func (s *Snapshot) Questions() []profile.Question {
	byID := map[string]profile.Question{}
	for _, sc := range s.scopes() {
		for _, q := range sc.questions {
			byID[q.ID()] = q
		}
	}
	return mapped(sortedKeys(byID), func(id string) profile.Question { return byID[id] })
}

// Held returns the inferred entries in force, for Settings.Held. The snapshot may be nil.
func (s *Snapshot) Held() []Entry {
	if s == nil || s.matching != MatchEvidence {
		return nil
	}
	var held []Entry
	for _, item := range s.inForce() {
		if item.Source.rank() == rankEvidence && !item.implied {
			e := item.Entry
			e.Evidence = nil
			held = append(held, e)
		}
	}
	slices.SortStableFunc(held, compareEntries)
	return held
}

// inForce returns the joins, pair by pair, and the relations.
func (s *Snapshot) inForce() []*Item {
	var items []*Item
	for _, sc := range s.scopes() {
		for _, group := range sc.groups.Groups() {
			items = append(items, sc.groups.Causes(group[0])...)
		}
		items = append(items, sc.relations...)
	}
	return items
}
