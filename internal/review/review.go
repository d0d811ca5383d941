// Package review is what the API and the command line share for reviewing a
// dictionary: its listing with counts, the making of decisions, and exports.
package review

import (
	"cmp"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// Listing is a dictionary as the API and `scan --format json` give it. Each list
// has the entries that affect the most data first.
type Listing struct {
	Groups      []Item `json:"groups"`
	Suggestions []Item `json:"suggestions"`
	Relations   []Item `json:"relations"`
}

// Item is an entry of the dictionary with the size of what it concerns.
type Item struct {
	dictionary.Item
	// Counts holds, for each of Names, how many elements are stored under it.
	Counts []int64 `json:"counts"`
}

// List lists a dictionary. Stored values are quoted only if withValues is set.
func List(s *dictionary.Snapshot, withValues bool) Listing {
	plain := s.Listing(withValues)
	return Listing{counted(s, plain.Groups), counted(s, plain.Suggestions), counted(s, plain.Relations)}
}

// affected counts the elements that a query for the commonest name misses.
func (i Item) affected() int64 {
	var sum int64
	for _, count := range i.Counts {
		sum += count
	}
	if len(i.Counts) < 2 {
		return sum
	}
	return sum - slices.Max(i.Counts)
}

func counted(s *dictionary.Snapshot, plain []dictionary.Item) []Item {
	items := make([]Item, len(plain))
	for i, item := range plain {
		items[i] = Item{Item: item, Counts: make([]int64, len(item.Names))}
		for j, name := range item.Names {
			items[i].Counts[j] = count(s, item.Entry, name)
		}
	}
	slices.SortStableFunc(items, func(a, b Item) int { return cmp.Compare(b.affected(), a.affected()) })
	return items
}

func count(s *dictionary.Snapshot, e dictionary.Entry, name string) int64 {
	switch {
	case e.Kind == dictionary.Label:
		return s.Profile().Count(profile.Node, name)
	case e.Kind == dictionary.Type:
		return s.Profile().Count(profile.Relationship, name)
	case e.OfKind == dictionary.Type:
		return countKey(s, profile.Relationship, e.Of, name)
	default:
		return countKey(s, profile.Node, e.Of, name)
	}
}

// countKey counts a key over the owner's whole group, each element once.
func countKey(s *dictionary.Snapshot, kind profile.Kind, owner, key string) int64 {
	owners := []string{owner}
	if name := s.Name(kind, owner); name != nil {
		owners = slices.Concat(name.Same, name.Narrower)
	}
	var sum int64
	seen := map[*profile.Class]bool{}
	for _, owner := range owners {
		for _, class := range s.Profile().ClassesOf(kind, owner) {
			if k := class.Keys[key]; k != nil && !seen[class] {
				sum += k.Count
			}
			seen[class] = true
		}
	}
	return sum
}
