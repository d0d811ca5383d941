package corpora

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/internal/graphdata"
)

// ReadLDBC reads the LDBC social network, with an index for each lookup that
// its queries make.
func ReadLDBC(dir string) (*graphdata.Graph, error) {
	tables, err := readFields(filepath.Join(dir, "headers.txt"), " ", 2)
	if err != nil {
		return nil, err
	}
	r := ldbcReader{graph: &graphdata.Graph{Indexes: ldbcIndexes()}, nodes: map[string]int{}}
	// The file lists each table of nodes before the relationships that use it.
	for _, table := range tables {
		columns := strings.Split(table[1], "|")
		records, err := readFields(filepath.Join(dir, table[0]+"_0_0.csv"), "|", len(columns))
		if err != nil {
			return nil, err
		}
		for _, record := range records[1:] {
			if err := r.add(table[0], columns, record); err != nil {
				return nil, fmt.Errorf("%s: %w", table[0], err)
			}
		}
	}
	return r.graph, nil
}

func ldbcIndexes() []graphdata.Index {
	var indexes []graphdata.Index
	for _, pair := range [][2]string{
		{"Person", "id"}, {"Message", "id"}, {"Post", "id"}, {"Comment", "id"}, {"Forum", "id"}, {"Tag", "id"},
		{"Person", "firstName"}, {"Country", "name"}, {"Tag", "name"}, {"TagClass", "name"}, {"Message", "creationDate"},
	} {
		indexes = append(indexes, graphdata.Index{Owner: pair[0], Keys: []string{pair[1]}, Unique: pair[1] == "id"})
	}
	return indexes
}

type ldbcReader struct {
	graph *graphdata.Graph
	// nodes is keyed by id space and id, as in "Person)42".
	nodes map[string]int
}

var wordBoundary = regexp.MustCompile(`([a-z])([A-Z])`)

// add reads one record, whose columns are in the notation of neo4j-admin import.
func (r *ldbcReader) add(table string, columns, record []string) error {
	var labels []string
	var ends []int
	properties := map[string]any{}
	for i, column := range columns {
		key, kind, _ := strings.Cut(column, ":")
		kind, space, _ := strings.Cut(kind, "(")
		field := record[i]
		if field == "" {
			continue
		}
		switch kind {
		case "START_ID", "END_ID":
			ends = append(ends, r.nodes[space+field])
		case "LABEL":
			labels = append(labels, strings.ToUpper(field[:1])+field[1:])
		case "STRING":
			properties[key] = field
		case "STRING[]":
			properties[key] = strings.Split(field, ";")
		case "ID":
			r.nodes[space+field] = len(r.graph.Nodes)
			labels = append(labels, strings.TrimSuffix(space, ")"))
			fallthrough
		default:
			number, err := strconv.ParseInt(field, 10, 64)
			if err != nil {
				return err
			}
			properties[key] = number
		}
	}
	if len(ends) == 2 {
		word := strings.Split(table, "_")[1]
		r.graph.Link(ends[0], strings.ToUpper(wordBoundary.ReplaceAllString(word, "${1}_$2")), ends[1], properties)
		return nil
	}
	if table == "dynamic/comment" || table == "dynamic/post" {
		labels = append(labels, "Message")
	}
	r.graph.AddNode(properties, labels...)
	return nil
}
