package eval

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// name is a label, a type, or a key of a tidy label or type.
type name struct {
	kind, ofKind dictionary.Kind
	of, text     string
}

// answers maps each spelling to its tidy name; a name that it lacks is tidy.
type answers map[string]string

func (a answers) tidy(spelling string) string { return cmp.Or(a[spelling], spelling) }

// tally counts what dictionaries did with the spellings of graphs.
type tally struct {
	// pairs counts the pairs of names that are joined. Any other entry that changes
	// an answer counts as a wrong pair.
	pairs Row
	// spellings counts all but one spelling of each name.
	spellings, joined, suggested int
	mistakes                     []string
}

func (t *tally) add(graph string, s *dictionary.Snapshot, key answers) {
	listing := s.Listing(false)
	joined, proposed := map[name]name{}, map[name]name{}
	for _, item := range listing.Groups {
		unite(joined, key, item.Entry)
		unite(proposed, key, item.Entry)
		t.countPairs(graph, key, item)
	}
	for _, item := range listing.Suggestions {
		if item.Relation == dictionary.Same && key.tidy(item.Names[0]) == key.tidy(item.Names[1]) {
			unite(proposed, key, item.Entry)
		}
	}
	for _, e := range s.Pinned() {
		if e.Relation != dictionary.Same {
			t.pairs.Found++
			t.mistakes = append(t.mistakes, fmt.Sprintf("%s: wrong: %s", graph, e))
		}
	}
	for tidy, spellings := range storedSpellings(s.Profile(), key) {
		t.countSpellings(graph, tidy, spellings, joined, proposed)
	}
}

// countPairs counts the wrong pairs of a group; countSpellings counts the right ones.
func (t *tally) countPairs(graph string, key answers, group dictionary.Item) {
	wrong := 0
	for i, a := range group.Names {
		for _, b := range group.Names[i+1:] {
			if key.tidy(a) != key.tidy(b) {
				wrong++
			}
		}
	}
	if t.pairs.Found += wrong; wrong > 0 {
		t.mistakes = append(t.mistakes, fmt.Sprintf("%s: wrong: %s %q", graph, group.Entry, group.Evidence))
	}
}

func (t *tally) countSpellings(graph string, tidy name, spellings []name, joined, proposed map[name]name) {
	first := spellings[max(slices.Index(spellings, tidy), 0)]
	for i, spelling := range spellings {
		for _, other := range spellings[i+1:] {
			t.pairs.Expected++
			if root(joined, spelling) == root(joined, other) {
				t.pairs.Found++
				t.pairs.Correct++
			}
		}
		if spelling == first {
			continue
		}
		t.spellings++
		fate := "missed"
		switch {
		case root(joined, spelling) == root(joined, first):
			t.joined++
			continue
		case root(proposed, spelling) == root(proposed, first):
			t.suggested++
			fate = "only suggested"
		}
		e := dictionary.Entry{Relation: dictionary.Same, Kind: tidy.kind, Of: tidy.of, Names: []string{first.text, spelling.text}}
		t.mistakes = append(t.mistakes, fmt.Sprintf("%s: %s: %s", graph, fate, e))
	}
}

func root(parents map[name]name, n name) name {
	for parent, found := parents[n]; found; parent, found = parents[n] {
		n = parent
	}
	return n
}

func unite(parents map[name]name, key answers, e dictionary.Entry) {
	for _, text := range e.Names[1:] {
		a, b := root(parents, name{e.Kind, e.OfKind, key.tidy(e.Of), e.Names[0]}), root(parents, name{e.Kind, e.OfKind, key.tidy(e.Of), text})
		if a != b {
			parents[b] = a
		}
	}
}

// storedSpellings lists, sorted, the spellings that the graph has of each tidy name.
func storedSpellings(g *profile.Graph, key answers) map[name][]name {
	stored := map[name][]name{}
	add := func(n name) {
		tidy := n
		if tidy.text = key.tidy(n.text); !slices.Contains(stored[tidy], n) {
			stored[tidy] = append(stored[tidy], n)
		}
	}
	for _, class := range g.Classes {
		kind := [...]dictionary.Kind{profile.Node: dictionary.Label, profile.Relationship: dictionary.Type}[class.Kind]
		for _, owner := range class.Names {
			add(name{kind: kind, text: owner})
			for k := range class.Keys {
				add(name{dictionary.Key, kind, key.tidy(owner), k})
			}
		}
	}
	for _, spellings := range stored {
		slices.SortFunc(spellings, func(a, b name) int { return cmp.Compare(a.text, b.text) })
	}
	return stored
}

func (t *tally) row(set string, matching dictionary.Matching) Row {
	row := t.pairs
	row.Set, row.Matching, row.Mistakes = set, string(matching), slices.Sorted(slices.Values(t.mistakes))
	if t.spellings > 0 {
		row.Note = fmt.Sprintf("of %d spellings, %.1f%% joined and %.1f%% joined or suggested",
			t.spellings, 100*share(t.joined, t.spellings), 100*share(t.joined+t.suggested, t.spellings))
	}
	return row
}
