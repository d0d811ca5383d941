package ontologybridge

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cockroachdb/datadriven"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

const (
	queryCases = "../testdata/sparql"
	example    = "http://example.org/"
	// prologue is on one line, so that a case's own lines keep their numbers but for one.
	prologue = "PREFIX : <" + example + "> PREFIX xsd: <" + rdf.XSD + "> PREFIX rdf: <" + rdf.RDF + "> PREFIX rdfs: <" + rdf.RDFS +
		"> PREFIX owl: <" + rdf.OWL + ">\n"
)

var (
	abbreviable = regexp.MustCompile(`<(` + example + `|xsd:|` + rdf.RDF + `)([^<>]*)>`)
	blankLabel  = regexp.MustCompile(`_:[0-9a-f]{32}`)
	prefixes    = map[string]string{example: ":", "xsd:": "xsd:", rdf.RDF: "rdf:"}
)

// TestQueryCases runs the text cases; the folder's README describes their format.
func TestQueryCases(t *testing.T) {
	datadriven.Walk(t, queryCases+"/answers", func(t *testing.T, file string) {
		db := newTripleStore(t)
		datadriven.RunTest(t, file, func(t *testing.T, c *datadriven.TestData) string {
			switch c.Cmd {
			case "axioms":
				db.ontologies = openTexts(t, prologue+c.Input)
			case "entries":
				db.settings = dictionary.Settings{}
				must(0, json.Unmarshal([]byte(c.Input), &db.settings.Entries))(t)
			case "data":
				db.replace(t, openTexts(t, prologue+c.Input), !c.HasArg("stored"))
			case "import":
				must(Import(t.Context(), db.session, openTexts(t, prologue+c.Input), ImportOptions{}))(t)
				db.refresh(t)
			case "write":
				db.server.Run(t, c.Input)
				db.refresh(t)
			case "query":
				return db.show(t, c.Input)
			default:
				t.Fatalf("unknown directive %q", c.Cmd)
			}
			return ""
		})
	})
}

// show writes an answer with a line for each row, sorted unless the query orders them.
func (db *tripleStore) show(t *testing.T, text string) string {
	a, statement, err := db.ask(t, prologue+text, example+"dir/base")
	switch {
	case err != nil:
		t.Log(statement)
		return showError(err)
	case len(a.rows) == 0:
		return "no rows"
	}
	var lines []string
	for _, row := range a.rows {
		line := abbreviable.ReplaceAllStringFunc(row.String(), func(iri string) string {
			parts := abbreviable.FindStringSubmatch(iri)
			return prefixes[parts[1]] + parts[2]
		})
		lines = append(lines, "{"+blankLabel.ReplaceAllString(line, "[]")+"}")
	}
	if !endsOrder.MatchString(text) {
		slices.Sort(lines)
	}
	return strings.Join(lines, "\n")
}
