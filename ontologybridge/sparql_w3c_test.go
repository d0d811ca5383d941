package ontologybridge

import (
	"errors"
	"flag"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

var (
	fullSuite = flag.Bool("full", false, "run every W3C query evaluation test instead of a sample")
	widened   = flag.Bool("widened", false, "run the W3C query tests through the rewriter, with the dictionary that a server would build")
)

const (
	suiteBase = "https://w3c.github.io/rdf-tests/sparql/"
	manifest  = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"
	queryTest = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#"
)

// suiteTest is one entry of a manifest. Its files are IRIs.
type suiteTest struct {
	name, kind, query, result string
	data                      []string
	namedGraphs, mayRepeat    bool
}

func suiteFile(t testing.TB, iri string) string {
	return filepath.Join(corpora.Dir(t, "w3c"), "sparql", strings.TrimPrefix(iri, suiteBase))
}

func (s suiteTest) text(t testing.TB) string {
	return string(must(os.ReadFile(suiteFile(t, s.query)))(t))
}

// suiteTests lists the entries of one kind in the manifests of SPARQL 1.0 and 1.1.
func suiteTests(t testing.TB, kind string) (tests []suiteTest) {
	root := suiteFile(t, "")
	for _, file := range must(filepath.Glob(filepath.Join(root, "*", "*", "manifest.ttl")))(t) {
		name := filepath.ToSlash(must(filepath.Rel(root, file))(t))
		quads := mustCollect(t, ReadFile(file, ReadOptions{Base: suiteBase + name}))
		g := graphOf(quads)
		cell := quads[slices.IndexFunc(quads, func(q Quad) bool { return q.Predicate.Value == manifest+"entries" })].Object
		for ; cell.Kind == Blank; cell = g.one(cell, rdf.Rest.Value) {
			entry := g.one(cell, rdf.First.Value)
			action := g.one(entry, manifest+"action")
			s := suiteTest{
				name: path.Dir(name) + "/" + rdf.LocalName(entry.Value), kind: g.one(entry, rdf.Type.Value).Value,
				query: action.Value, result: g.one(entry, manifest+"result").Value,
				namedGraphs: g.all(action, queryTest+"graphData") != nil, mayRepeat: g.all(entry, manifest+"resultCardinality") != nil,
			}
			if action.Kind == Blank {
				s.query = g.one(action, queryTest+"query").Value
			}
			for _, data := range g.all(action, queryTest+"data") {
				s.data = append(s.data, data.Value)
			}
			if strings.Contains(s.kind, kind) {
				tests = append(tests, s)
			}
		}
	}
	return tests
}

func TestW3CQuerySyntax(t *testing.T) {
	tests := suiteTests(t, "SyntaxTest")
	if want := 302; len(tests) != want {
		t.Errorf("the manifests have %d tests, want %d", len(tests), want)
	}
	for _, s := range tests {
		_, err := ParseQuery(s.text(t), QueryOptions{Base: s.query})
		var fault *QueryError
		if !strings.Contains(s.kind, "Negative") && err != nil {
			t.Errorf("%s: %v\n%s", s.name, err, s.text(t))
		} else if strings.Contains(s.kind, "Negative") && (!errors.As(err, &fault) || fault.Refused || fault.Line == 0) {
			t.Errorf("%s: got %v, want a syntax error with a position\n%s", s.name, err, s.text(t))
		}
	}
}

// knownDifferences gives the reason for each default-graph test that has another answer or none.
var knownDifferences = map[string]string{}

var (
	namesGraph = regexp.MustCompile(`(?im)^[^#\n]*\b(FROM|GRAPH)\s+(NAMED|[?<]|\w*:)`)
	endsOrder  = regexp.MustCompile(`(?i)ORDER\s+BY[^}]*$`)
)

func TestW3CQueryEvaluation(t *testing.T) {
	tests := suiteTests(t, "QueryEvaluationTest")
	if want := 515; len(tests) != want {
		t.Errorf("the manifests have %d tests, want %d", len(tests), want)
	}
	slices.SortStableFunc(tests, func(a, b suiteTest) int { return slices.Compare(a.data, b.data) })
	db, loaded := newTripleStore(t), []string{"nothing"}
	counts := map[string]int{}
	const sampled = 20
	for i, s := range tests {
		if !*fullSuite && i%sampled != 0 {
			continue
		}
		t.Run(s.name, func(t *testing.T) {
			if !slices.Equal(s.data, loaded) {
				var documents []*Document
				for _, iri := range s.data {
					documents = append(documents, must(OpenFile(t.Context(), suiteFile(t, iri), DocumentOptions{ReadOptions: ReadOptions{Base: iri}}))(t))
				}
				db.replace(t, documents, *widened)
				loaded = s.data
			}
			counts[s.verdict(t, db)]++
		})
	}
	t.Logf("Neo4j %s: %v", db.server.Version, counts)
}

func (s suiteTest) verdict(t *testing.T, db *tripleStore) string {
	text := s.text(t)
	got, statement, err := db.ask(t, text, s.query)
	var fault *QueryError
	refused := errors.As(err, &fault) && fault.Refused
	if namesGraph.MatchString(text) {
		if !refused || !strings.Contains(fault.Message, "GRAPH") && !strings.Contains(fault.Message, "FROM") {
			t.Errorf("got %v, want a refusal that names GRAPH or FROM", err)
		}
		return "named graphs, refused"
	}
	if err != nil && !refused {
		t.Errorf("%v\n%s\n%s", err, text, statement)
		return "failed"
	}
	want, verdict := readAnswer(t, suiteFile(t, s.result), s.result), ""
	if s.mayRepeat {
		got, want = got.distinct(), want.distinct()
	}
	switch ordered := endsOrder.MatchString(text) && got.variables != nil; {
	case refused:
	case got.matches(want, ordered):
		verdict = "passed"
	case got.byValue().matches(want.byValue(), ordered):
		verdict = "passed, with a number spelt otherwise"
	}
	switch known := knownDifferences[s.name] != ""; {
	case known && verdict != "":
		t.Error("it passes, and is listed as a known difference")
	case known:
		return "known difference"
	case verdict == "":
		t.Errorf("%s\n%s\nerror %v\ngot %v\nwant %v", text, statement, err, got, want)
		return "failed"
	}
	return verdict
}

func (a answer) distinct() answer {
	rows := slices.SortedFunc(slices.Values(a.rows), func(a, b solution) int { return strings.Compare(a.String(), b.String()) })
	return answer{a.variables, slices.CompactFunc(rows, func(a, b solution) bool { return a.String() == b.String() })}
}
