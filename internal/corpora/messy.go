package corpora

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/easygraph/easygraph/internal/graphdata"
)

// ReadMusicians makes a Musician node of each row of source.csv and a musicians
// node of each row of target.csv. Values are strings; empty ones are left out.
func ReadMusicians(dir string) (*graphdata.Graph, error) {
	g := &graphdata.Graph{}
	for _, table := range []struct{ file, label string }{{"source.csv", "Musician"}, {"target.csv", "musicians"}} {
		rows, err := readRows(filepath.Join(dir, table.file))
		if err != nil {
			return nil, err
		}
		for _, row := range rows {
			g.AddNode(row, table.label)
		}
	}
	return g, nil
}

// ReadDBpedia makes a Resource node with a uri of each entity, and a
// relationship of each triple, whose type is the raw infobox name.
func ReadDBpedia(dir string) (*graphdata.Graph, error) {
	entities, err := readFields(filepath.Join(dir, "ent_ids_2"), "\t", 2)
	if err != nil {
		return nil, err
	}
	properties, err := readFields(filepath.Join(dir, "rel_ids_2"), "\t", 2)
	if err != nil {
		return nil, err
	}
	triples, err := readFields(filepath.Join(dir, "triples_2"), "\t", 3)
	if err != nil {
		return nil, err
	}
	g := &graphdata.Graph{}
	nodes, types := map[string]int{}, map[string]string{}
	for _, entity := range entities {
		nodes[entity[0]] = g.AddNode(map[string]any{"uri": entity[1]}, "Resource")
	}
	for _, property := range properties {
		types[property[0]] = strings.TrimPrefix(property[1], "http://dbpedia.org/property/")
	}
	for _, triple := range triples {
		g.Link(nodes[triple[0]], types[triple[1]], nodes[triple[2]], nil)
	}
	return g, nil
}

// ReadLLMKG makes an Entity node with a name of each subject and object, and a
// relationship of each triple, whose type is the predicate as written.
func ReadLLMKG(dir string) (*graphdata.Graph, error) {
	file := filepath.Join(dir, "Apple_Inc.json")
	text, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	var extracted struct {
		Relations [][3]string `json:"relations"`
	}
	if err := json.Unmarshal(text, &extracted); err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	g := &graphdata.Graph{}
	nodes := map[string]int{}
	node := func(name string) int {
		if _, ok := nodes[name]; !ok {
			nodes[name] = g.AddNode(map[string]any{"name": name}, "Entity")
		}
		return nodes[name]
	}
	for _, triple := range extracted.Relations {
		g.Link(node(triple[0]), triple[1], node(triple[2]), nil)
	}
	return g, nil
}
