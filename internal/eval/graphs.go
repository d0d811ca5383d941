package eval

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan/offline"
	"github.com/easygraph/easygraph/internal/scramble"
)

// tidy is a graph in which every name has one spelling.
type tidy struct {
	name  string
	graph *graphdata.Graph
}

// tidySet is graphs that are reported together.
type tidySet struct {
	name   string
	graphs []tidy
}

// Options says how much Graphs measures.
type Options struct {
	Matchings []dictionary.Matching
	// Scrambles is how many ways each tidy graph is scrambled, from seed FirstSeed on.
	Scrambles int
	FirstSeed uint64
}

// Graphs measures the matcher on tidy graphs, on those graphs scrambled, and on
// the two tables of musicians. Some of the graphs are scripts, which it runs in
// the driver's database after emptying it.
func Graphs(ctx context.Context, driver neo4j.DriverWithContext, o Options) ([]Row, error) {
	sets, err := tidySets(ctx, driver)
	if err != nil {
		return nil, err
	}
	var rows []Row
	for _, set := range sets {
		for _, matching := range o.Matchings {
			rows = append(rows, set.asItIs(matching))
		}
	}
	for _, set := range sets {
		rows = append(rows, set.scrambled(o)...)
	}
	for _, matching := range o.Matchings {
		row, err := musicians(matching)
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func tidySets(ctx context.Context, driver neo4j.DriverWithContext) (sets []tidySet, err error) {
	for _, source := range []struct {
		name string
		read func() (*graphdata.Graph, error)
	}{
		{"Movies", func() (*graphdata.Graph, error) { return runScript(ctx, driver, corpora.Movies) }},
		{"Northwind", func() (*graphdata.Graph, error) { return runScript(ctx, driver, corpora.Northwind) }},
		{"LDBC", func() (*graphdata.Graph, error) { return readSet(corpora.LDBC, corpora.ReadLDBC) }},
	} {
		g, err := source.read()
		if err != nil {
			return nil, err
		}
		sets = append(sets, tidySet{source.name, []tidy{{source.name, g}}})
	}
	dir, err := corpora.Find("text2cypher")
	if err != nil {
		return nil, err
	}
	schemas := tidySet{name: "text2cypher schemas"}
	for _, percent := range []int{100, 60, 15} {
		graphs, err := schemaGraphs(filepath.Join(dir, "schemas.csv"), percent)
		if err != nil {
			return nil, err
		}
		schemas.graphs = append(schemas.graphs, graphs...)
	}
	return append(sets, schemas), nil
}

func runScript(ctx context.Context, driver neo4j.DriverWithContext, set corpora.Set) (*graphdata.Graph, error) {
	if err := graphdata.Clear(ctx, driver); err != nil {
		return nil, err
	}
	if err := set.Load(ctx, driver); err != nil {
		return nil, err
	}
	return graphdata.Read(ctx, driver)
}

func readSet(set corpora.Set, read func(dir string) (*graphdata.Graph, error)) (*graphdata.Graph, error) {
	dir, err := corpora.Find(set.Name)
	if err != nil {
		return nil, err
	}
	return read(dir)
}

func (s tidySet) asItIs(matching dictionary.Matching) Row {
	var t tally
	suggestions := 0
	for _, g := range s.graphs {
		snapshot := offline.Dictionary(g.graph, dictionary.Settings{Matching: matching})
		t.add(g.name, snapshot, nil)
		for _, item := range snapshot.Listing(false).Suggestions {
			suggestions++
			t.mistakes = append(t.mistakes, fmt.Sprintf("%s: suggested: %s", g.name, item.Entry))
		}
	}
	row := t.row(s.name+", tidy", matching)
	row.Note = fmt.Sprintf("%d suggestions", suggestions)
	return row
}

// scrambled gives each name three spellings. Successive scrambles vary who
// chooses a spelling. A set of many graphs has each scrambled once.
func (s tidySet) scrambled(o Options) []Row {
	tallies := make([]tally, len(o.Matchings))
	for i := range max(o.Scrambles, len(s.graphs)) {
		g, seed := s.graphs[i%len(s.graphs)], o.FirstSeed+uint64(i)
		messy := scramble.Apply(g.graph, scramble.Options{Seed: seed, BySource: i%2 == 1, KeysByOwner: i%4 >= 2})
		for j, matching := range o.Matchings {
			snapshot := offline.Dictionary(messy.Graph, dictionary.Settings{Matching: matching})
			tallies[j].add(fmt.Sprintf("%s, seed %d", g.name, seed), snapshot, messy.Tidy)
		}
	}
	rows := make([]Row, len(tallies))
	for j := range tallies {
		rows[j] = tallies[j].row(s.name+", scrambled", o.Matchings[j])
	}
	return rows
}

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
