package ontologybridge

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// answer is the result of any form of query. A triple is a solution for s, p and o, and a
// true ASK has one empty solution.
type answer struct {
	variables []string
	rows      []solution
}

type solution map[string]Term

func (s solution) String() string {
	var cells []string
	for _, v := range slices.Sorted(maps.Keys(s)) {
		cells = append(cells, fmt.Sprintf("?%s=%v", v, s[v]))
	}
	return strings.ReplaceAll(strings.Join(cells, " "), rdf.XSD, "xsd:")
}

func truthAnswer(truth bool) (a answer) {
	if truth {
		a.rows = []solution{{}}
	}
	return a
}

func graphAnswer(quads []Quad) (a answer) {
	seen := map[Quad]bool{}
	for _, q := range quads {
		if !seen[q] {
			seen[q], a.rows = true, append(a.rows, solution{"s": q.Subject, "p": q.Predicate, "o": q.Object})
		}
	}
	return a
}

// graph holds the objects of each subject and predicate.
type graph map[[2]Term][]Term

func graphOf(quads []Quad) graph {
	g := graph{}
	for _, q := range quads {
		g[[2]Term{q.Subject, q.Predicate}] = append(g[[2]Term{q.Subject, q.Predicate}], q.Object)
	}
	return g
}

func (g graph) all(subject Term, predicate string) []Term {
	return g[[2]Term{subject, rdf.NewIRI(predicate)}]
}

func (g graph) one(subject Term, predicate string) Term {
	return append(slices.Clip(g.all(subject, predicate)), Term{})[0]
}

// readAnswer reads any of the formats in which the W3C suites give results.
func readAnswer(t *testing.T, file, base string) answer {
	switch filepath.Ext(file) {
	case ".srx":
		return readXMLAnswer(t, must(os.ReadFile(file))(t))
	case ".srj":
		return readJSONAnswer(t, must(os.ReadFile(file))(t))
	case ".tsv":
		return readTSVAnswer(t, string(must(os.ReadFile(file))(t)))
	}
	quads := mustCollect(t, ReadFile(file, ReadOptions{Base: base}))
	const rs = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#"
	at := slices.IndexFunc(quads, func(q Quad) bool { return q.Object.Value == rs+"ResultSet" })
	if at < 0 {
		return graphAnswer(quads)
	}
	g, set := graphOf(quads), quads[at].Subject
	a := truthAnswer(g.one(set, rs+"boolean").Value == "true")
	for _, v := range g.all(set, rs+"resultVariable") {
		a.variables = append(a.variables, v.Value)
	}
	index := func(s Term) int { n, _ := strconv.Atoi(g.one(s, rs+"index").Value); return n }
	for _, s := range slices.SortedStableFunc(slices.Values(g.all(set, rs+"solution")), func(a, b Term) int { return index(a) - index(b) }) {
		row := solution{}
		for _, b := range g.all(s, rs+"binding") {
			row[g.one(b, rs+"variable").Value] = g.one(b, rs+"value")
		}
		a.rows = append(a.rows, row)
	}
	return a
}

func resultTerm(kind, value, datatype, language string) Term {
	switch {
	case kind == "uri":
		return rdf.NewIRI(value)
	case kind == "bnode":
		return rdf.Labelled(value)
	case datatype != "":
		return rdf.Typed(value, datatype)
	}
	return rdf.Text(value, language)
}

func readXMLAnswer(t *testing.T, text []byte) answer {
	var document struct {
		Variables []struct {
			Name string `xml:"name,attr"`
		} `xml:"head>variable"`
		Boolean bool `xml:"boolean"`
		Results []struct {
			Bindings []struct {
				Name string `xml:"name,attr"`
				Term struct {
					XMLName  xml.Name
					Value    string `xml:",chardata"`
					Datatype string `xml:"datatype,attr"`
					Language string `xml:"lang,attr"`
				} `xml:",any"`
			} `xml:"binding"`
		} `xml:"results>result"`
	}
	must(0, xml.Unmarshal(text, &document))(t)
	a := truthAnswer(document.Boolean)
	for _, v := range document.Variables {
		a.variables = append(a.variables, v.Name)
	}
	for _, result := range document.Results {
		row := solution{}
		for _, b := range result.Bindings {
			row[b.Name] = resultTerm(b.Term.XMLName.Local, b.Term.Value, b.Term.Datatype, b.Term.Language)
		}
		a.rows = append(a.rows, row)
	}
	return a
}

func readJSONAnswer(t *testing.T, text []byte) answer {
	var document struct {
		Head    struct{ Vars []string }
		Boolean bool
		Results struct {
			Bindings []map[string]map[string]string
		}
	}
	must(0, json.Unmarshal(text, &document))(t)
	a := truthAnswer(document.Boolean)
	a.variables = document.Head.Vars
	for _, bindings := range document.Results.Bindings {
		row := solution{}
		for v, b := range bindings {
			row[v] = resultTerm(b["type"], b["value"], b["datatype"], b["xml:lang"])
		}
		a.rows = append(a.rows, row)
	}
	return a
}

func readTSVAnswer(t *testing.T, text string) (a answer) {
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	a.variables = strings.Split(strings.ReplaceAll(lines[0], "?", ""), "\t")
	for _, line := range lines[1:] {
		row := solution{}
		for i, cell := range strings.Split(line, "\t") {
			if cell != "" {
				row[a.variables[i]] = mustCollect(t, Read(strings.NewReader("<a:s> <a:p> "+cell+" ."), "cell.ttl", ReadOptions{}))[0].Object
			}
		}
		a.rows = append(a.rows, row)
	}
	return a
}

// byValue writes each number in one way for its datatype. SPARQL leaves open how a computed one is spelt.
func (a answer) byValue() answer {
	rows := make([]solution, len(a.rows))
	for i, row := range a.rows {
		rows[i] = maps.Clone(row)
		for v, term := range row {
			if name := strings.TrimPrefix(term.Datatype, rdf.XSD); slices.Contains([]string{"integer", "decimal", "float", "double"}, name) {
				if n, err := strconv.ParseFloat(term.Value, 64); err == nil {
					rows[i][v] = rdf.Typed(strconv.FormatFloat(n+0, 'g', 15, 64), term.Datatype)
				}
			}
		}
	}
	return answer{a.variables, rows}
}

// matches compares two answers as bags or as sequences, with blank nodes renamed one to one.
func (a answer) matches(want answer, ordered bool) bool {
	if len(a.rows) != len(want.rows) || !slices.Equal(slices.Sorted(slices.Values(a.variables)), slices.Sorted(slices.Values(want.variables))) {
		return false
	}
	taken := make([]bool, len(a.rows))
	var from func(i int, renamed map[Term]Term) bool
	from = func(i int, renamed map[Term]Term) bool {
		if i == len(a.rows) {
			return true
		}
		tried := map[string]bool{}
		for j, candidate := range want.rows {
			if taken[j] || ordered && i != j || tried[candidate.String()] {
				continue
			}
			tried[candidate.String()] = true
			if more := maps.Clone(renamed); a.rows[i].renames(candidate, more) {
				if taken[j] = true; from(i+1, more) {
					return true
				}
				taken[j] = false
			}
		}
		return false
	}
	return from(0, map[Term]Term{})
}

// renames reports whether two solutions agree, and adds to renamed what that takes.
func (s solution) renames(other solution, renamed map[Term]Term) bool {
	return maps.EqualFunc(s, other, func(a, b Term) bool {
		if a.Kind != Blank || b.Kind != Blank {
			a.Language, b.Language = strings.ToLower(a.Language), strings.ToLower(b.Language)
			return a == b
		}
		if _, ok := renamed[a]; !ok && !slices.Contains(slices.Collect(maps.Values(renamed)), b) {
			renamed[a] = b
		}
		return renamed[a] == b
	})
}

func (a answer) String() string {
	lines := []string{fmt.Sprint(a.variables)}
	for _, row := range a.rows {
		lines = append(lines, "  "+row.String())
	}
	return strings.Join(lines, "\n")
}
