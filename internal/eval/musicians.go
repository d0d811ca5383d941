package eval

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan/offline"
)

// musicians counts pairs of a source and a target column that are joined or
// suggested. A column that has one name in both tables counts if the labels are joined.
func musicians(matching dictionary.Matching) (Row, error) {
	row := Row{Set: "Musicians", Matching: string(matching)}
	dir, err := corpora.Find(corpora.Musicians.Name)
	if err != nil {
		return row, err
	}
	g, err := corpora.ReadMusicians(dir)
	if err != nil {
		return row, err
	}
	text, err := os.ReadFile(filepath.Join(dir, "pairs.csv"))
	if err != nil {
		return row, err
	}
	expected := map[[2]string]bool{}
	for _, line := range strings.Fields(string(text))[1:] {
		source, target, _ := strings.Cut(line, ",")
		expected[[2]string{source, target}] = true
	}
	found := columnPairs(offline.Dictionary(g, dictionary.Settings{Matching: matching}), g.Nodes[0].Labels[0], g.Nodes[len(g.Nodes)-1].Labels[0])
	row.Found, row.Expected = len(found), len(expected)
	joined, wronglyJoined := 0, 0
	for pair, isJoined := range found {
		switch {
		case expected[pair]:
			row.Correct++
		case isJoined:
			wronglyJoined++
			fallthrough
		default:
			row.Mistakes = append(row.Mistakes, fmt.Sprint("wrong: ", pair))
		}
		if isJoined {
			joined++
		}
	}
	for pair := range expected {
		if _, ok := found[pair]; !ok {
			row.Mistakes = append(row.Mistakes, fmt.Sprint("missed: ", pair))
		}
	}
	row.Note = fmt.Sprintf("joined or suggested; %d joined, %d of them wrongly", joined, wronglyJoined)
	return row, nil
}

// columnPairs maps the pairs of a key of one label and a key of another to true
// if they are joined, and to false if they are suggested.
func columnPairs(s *dictionary.Snapshot, source, target string) map[[2]string]bool {
	pairs := map[[2]string]bool{}
	if s.Why(profile.Node, source, target).Source == "" {
		return pairs
	}
	add := func(names []string, joined bool) {
		for _, a := range names {
			for _, b := range names {
				if s.Profile().KeyCount(profile.Node, source, a) > 0 && s.Profile().KeyCount(profile.Node, target, b) > 0 {
					pairs[[2]string{a, b}] = joined || a == b
				}
			}
		}
	}
	listing := s.Listing(false)
	for _, item := range listing.Suggestions {
		add(item.Names, false)
	}
	for _, item := range listing.Groups {
		add(item.Names, true)
	}
	for key := range s.Profile().ClassesOf(profile.Node, source)[0].Keys {
		add([]string{key}, true)
	}
	return pairs
}
