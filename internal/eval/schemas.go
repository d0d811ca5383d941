package eval

import (
	"encoding/csv"
	"fmt"
	"net/url"
	"os"
	"regexp"
	"strings"

	"github.com/easygraph/easygraph/internal/eval/sketch"
)

// The lines of a text2cypher schema.
var (
	ownerLine   = regexp.MustCompile(`^- \*\*(.+)\*\*`)
	keyLine     = regexp.MustCompile("^  - `([^`]+?)`?: ([A-Z_]+)`? ?(.*)")
	patternLine = regexp.MustCompile(`^\(:(.+)\)-\[:(.+)\]->\(:(.+)\)`)
	bounds      = regexp.MustCompile(`^Min: +([-.0-9E]+), Max: +([-.0-9E]+)\s*$`)
	example     = regexp.MustCompile(`^Example: "(.+)"|^Available options: \['([^']+)'`)
)

// schemaGraphs draws a tidy graph from each schema in a text2cypher file, with
// each key on the given percentage of its elements.
func schemaGraphs(file string, percent int) ([]tidy, error) {
	f, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	records, err := csv.NewReader(f).ReadAll()
	if err != nil || len(records) < 2 || len(records[0]) < 2 {
		return nil, fmt.Errorf("%s is not a table of schemas: %w", file, err)
	}
	var graphs []tidy
	for _, record := range records[1:] {
		g, err := sketch.Draw(sketchOf(record[1], percent), 1)
		if err != nil {
			return nil, fmt.Errorf("%s: %s: %w", file, record[0], err)
		}
		graphs = append(graphs, tidy{record[0], g})
	}
	return graphs, nil
}

func sketchOf(schema string, percent int) string {
	var text strings.Builder
	nodeKeys, relationshipKeys, drawn := map[string]string{}, map[string]string{}, map[string]bool{}
	keys, owner := nodeKeys, ""
	var owners []string
	draw := func(labels ...string) {
		for _, label := range labels {
			if !drawn[label] {
				drawn[label] = true
				fmt.Fprintf(&text, "60 %s%s\n", label, nodeKeys[label])
			}
		}
	}
	for line := range strings.Lines(schema) {
		if strings.HasPrefix(line, "Relationship properties") {
			draw(owners...)
			keys = relationshipKeys
		} else if m := ownerLine.FindStringSubmatch(line); m != nil {
			owner, owners = m[1], append(owners, m[1])
		} else if m := keyLine.FindStringSubmatch(line); m != nil {
			keys[owner] += fmt.Sprintf(" %s?%d=%s", strings.ReplaceAll(m[1], " ", "_"), percent, valuesOf(m[2], m[3]))
		} else if m := patternLine.FindStringSubmatch(line); m != nil {
			draw(m[1], m[3])
			fmt.Fprintf(&text, "90 %s -%s-> %s%s\n", m[1], m[2], m[3], relationshipKeys[m[2]])
		}
	}
	return text.String()
}

func valuesOf(valueType, details string) string {
	switch valueType {
	case "INTEGER", "FLOAT":
		name := map[string]string{"INTEGER": "int", "FLOAT": "float"}[valueType]
		if m := bounds.FindStringSubmatch(details); m != nil {
			return name + ":" + m[1] + ":" + m[2]
		}
		return name + ":0:1000"
	case "DATE", "DATE_TIME":
		return "date:1990:2024"
	case "BOOLEAN":
		return "bool"
	case "LIST":
		return "list"
	}
	if m := example.FindStringSubmatch(details); m != nil {
		return "like:" + url.QueryEscape(m[1]+m[2])
	}
	return "words"
}
