package scramble

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/easygraph/easygraph/internal/graphdata"
)

// maxAddedIndexes bounds the time that creating random indexes takes.
const maxAddedIndexes = 4

func (s *scrambler) indexes(tidy []graphdata.Index) []graphdata.Index {
	tidy = slices.Clone(tidy)
	if s.RandomIndexes {
		for _, i := range s.random.Perm(len(s.result.Keys))[:min(maxAddedIndexes, len(s.result.Keys))] {
			group := s.result.Keys[i]
			tidy = append(tidy, graphdata.Index{
				Owner: group.Of, Relationship: group.Relationship, Keys: group.Names[:1], Text: s.random.IntN(5) == 0,
			})
		}
	}
	var indexes []graphdata.Index
	for _, index := range tidy {
		// Seeks need every spelling indexed, so most groups stay whole.
		partial := s.RandomIndexes && s.random.IntN(4) == 0
		for _, spelt := range s.storedSpellings(index) {
			if !partial || s.random.IntN(2) == 0 {
				indexes = append(indexes, spelt)
			}
		}
	}
	return indexes
}

// storedSpellings returns the index once for each combination of spellings that
// some element has.
func (s *scrambler) storedSpellings(tidy graphdata.Index) []graphdata.Index {
	found := map[string]graphdata.Index{}
	visit := func(name string, properties map[string]any) {
		if s.tidyName(name) != tidy.Owner {
			return
		}
		for _, keys := range s.combinations(tidy.Keys, properties) {
			index := tidy
			// A decoy repeats another element's value.
			index.Owner, index.Keys, index.Unique = name, keys, tidy.Unique && !s.Decoys
			found[fmt.Sprintf("%q %q", name, keys)] = index
		}
	}
	if tidy.Relationship {
		for _, r := range s.result.Graph.Relationships {
			visit(r.Type, r.Properties)
		}
	} else {
		for _, n := range s.result.Graph.Nodes {
			for _, label := range n.Labels {
				visit(label, n.Properties)
			}
		}
	}
	var indexes []graphdata.Index
	for _, id := range slices.Sorted(maps.Keys(found)) {
		indexes = append(indexes, found[id])
	}
	return indexes
}

// combinations lists the ways in which the properties spell all the tidy keys.
func (s *scrambler) combinations(tidy []string, properties map[string]any) [][]string {
	if len(tidy) == 0 {
		return [][]string{nil}
	}
	var all [][]string
	for key := range properties {
		if s.tidyName(key) == tidy[0] {
			for _, rest := range s.combinations(tidy[1:], properties) {
				all = append(all, slices.Concat([]string{key}, rest))
			}
		}
	}
	return all
}

func (s *scrambler) tidyName(spelling string) string {
	return cmp.Or(s.result.Tidy[spelling], spelling)
}
