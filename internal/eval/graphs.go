package eval

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/graphdata"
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
		for i, t := range set.scramble(o) {
			rows = append(rows, t.row(set.name+", scrambled", o.Matchings[i]))
		}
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

// scramble gives each name three spellings. Successive scrambles vary who
// chooses a spelling, and whether some elements have two. A set of many graphs has each scrambled once.
func (s tidySet) scramble(o Options) []tally {
	tallies := make([]tally, len(o.Matchings))
	for i := range max(o.Scrambles, len(s.graphs)) {
		g, seed := s.graphs[i%len(s.graphs)], o.FirstSeed+uint64(i)
		messy := scramble.Apply(g.graph, scramble.Options{Seed: seed, BySource: i%2 == 1, KeysByOwner: i%4 >= 2, Overlap: 0.1 * float64(i%3/2)})
		for j, matching := range o.Matchings {
			snapshot := offline.Dictionary(messy.Graph, dictionary.Settings{Matching: matching})
			tallies[j].add(fmt.Sprintf("%s, seed %d", g.name, seed), snapshot, messy.Tidy)
		}
	}
	return tallies
}
