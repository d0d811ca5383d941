package ontologybridge

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"golang.org/x/sync/errgroup"

	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/neo4jtest"
)

func TestMain(m *testing.M) { neo4jtest.Main(m) }

func must[T any](value T, err error) func(testing.TB) T {
	return func(tb testing.TB) T {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
		return value
	}
}

func newSession(t *testing.T, server *neo4jtest.Neo4j) neo4j.SessionWithContext {
	session := server.Driver.NewSession(t.Context(), neo4j.SessionConfig{})
	t.Cleanup(func() { session.Close(context.Background()) })
	return session
}

func openFiles(t *testing.T, paths ...string) (documents []*Document) {
	t.Helper()
	for _, path := range paths {
		documents = append(documents, must(OpenFile(t.Context(), path, DocumentOptions{}))(t))
	}
	return documents
}

// openTexts takes Turtle or TriG, in which the empty prefix is declared.
func openTexts(t *testing.T, texts ...string) (documents []*Document) {
	t.Helper()
	for _, text := range texts {
		d := must(OpenReader(t.Context(), strings.NewReader("@prefix : <http://example.org/> .\n"+text), "text", DocumentOptions{}))(t)
		t.Cleanup(d.Close)
		documents = append(documents, d)
	}
	return documents
}

func mustImport(t *testing.T, server *neo4jtest.Neo4j, documents []*Document, batchSize int) ImportResult {
	t.Helper()
	return must(Import(t.Context(), newSession(t, server), documents, ImportOptions{BatchSize: batchSize}))(t)
}

// merge returns the distinct statements of documents, in one graph, with their blank nodes apart.
func merge(t *testing.T, documents []*Document) []Quad {
	t.Helper()
	set := map[Quad]bool{}
	for i, d := range documents {
		for _, q := range mustCollect(t, d.read) {
			for _, term := range []*Term{&q.Subject, &q.Object} {
				if term.Kind == Blank {
					term.Value = fmt.Sprint(i, term.Value)
				}
			}
			q.Graph = Term{}
			set[q] = true
		}
	}
	return slices.Collect(maps.Keys(set))
}

// canonical sorts a graph's lines, with each blank node named by its surroundings.
// That tells graphs apart unless their blank nodes form very regular cycles.
func canonical(quads []Quad) []string {
	names := map[Term]string{}
	write := func(q Quad) string {
		for _, term := range []*Term{&q.Subject, &q.Object} {
			if term.Kind == Blank {
				term.Value = names[*term]
			}
		}
		return q.String()
	}
	blank := slices.DeleteFunc(slices.Clone(quads), func(q Quad) bool { return q.Subject.Kind != Blank && q.Object.Kind != Blank })
	for range 12 {
		around := map[Term][]string{}
		for _, q := range blank {
			around[q.Subject] = append(around[q.Subject], "from "+write(q))
			around[q.Object] = append(around[q.Object], "to "+write(q))
		}
		for term, lines := range around {
			slices.Sort(lines)
			names[term] = fmt.Sprintf("%.8x", sha256.Sum256([]byte(strings.Join(lines, "\n"))))
		}
	}
	lines := make([]string, len(quads))
	for i, q := range quads {
		lines[i] = write(q)
	}
	slices.Sort(lines)
	return lines
}

func exported(t *testing.T, server *neo4jtest.Neo4j) ([]Quad, ExportResult) {
	t.Helper()
	var text bytes.Buffer
	result := must(Export(t.Context(), newSession(t, server), &text))(t)
	return mustCollect(t, Read(&text, "export.nt", ReadOptions{})), result
}

func checkSameGraph(t *testing.T, want, got []Quad) {
	t.Helper()
	if a, b := canonical(want), canonical(got); !slices.Equal(a, b) {
		t.Errorf("%d statements, want %d: %.3000s", len(b), len(a), cmp.Diff(a, b))
	}
}

func checkExport(t *testing.T, server *neo4jtest.Neo4j, documents []*Document) {
	t.Helper()
	got, _ := exported(t, server)
	checkSameGraph(t, merge(t, documents), got)
}

func checkHolds(t *testing.T, server *neo4jtest.Neo4j, match string, conditions ...string) {
	t.Helper()
	row := server.Value(t, match+" RETURN ["+strings.Join(conditions, ", ")+"]", nil).([]any)
	for i, condition := range conditions {
		if row[i] != true {
			t.Errorf("%s is %v", condition, row[i])
		}
	}
}

// The stored format is a promise. A change that this test notices needs a new version.
func TestStoredShape(t *testing.T) {
	for _, version := range neo4jtest.Versions() {
		t.Run(version, func(t *testing.T) {
			server, documents := neo4jtest.Server(t, neo4jtest.Version(version)), openFiles(t, "testdata/values.ttl")
			result := mustImport(t, server, documents, 0)
			checkHolds(t, server, "MATCH (n:Resource:Person:ns0__Person:rdfs__Resource {uri: 'http://example.org/ada'})",
				"n.name = 'Ada'", "n._rdf_name IS NULL", "n.ns0__name = 'Lovelace'", "n.foaf__name = 'A. L.'",
				"n.ns1__uri = 'not the address'", "n.ns1___rdf_name = 'not a note'",
				"n.email = ['a@example.org', 'b@example.org']", "'b@example.org' IN [] + n.email", "'Ada' IN [] + n.name",
				"n.label = ['Ada', 'Ada', 'Ada']", "n._rdf_label = ['@en', '@fr-CA', '']",
				"n.age = 36", "n._rdf_age IS NULL", "n.rank = 7", "n._rdf_rank = ['int 007']",
				"n.height = 1.65", "n._rdf_height = ['decimal 1.650']", "n.ratio = 1000.0", "n.alive = false",
				"n.born = date('1815-12-10')", "n._rdf_born IS NULL", "n.seen = datetime('1843-07-10T12:30+01:00')",
				"n.knows = 'someone'", "COUNT { (n)-[:knows]->(:Resource) } = 2",
				"n.type = 'a literal type'", "EXISTS { (n)-[:type]->(:Restriction) }",
				"COUNT { (n)-[:address]->(a) WHERE a.uri =~ '_:[0-9a-f]{32}' } = 2")
			checkHolds(t, server, "MATCH (n {uri: 'http://example.org/numbers'}), (m {uri: 'http://example.org/times'})",
				"n.mixed[1] = 2.5", "n.equal = [1, 1, 1]", "n._rdf_equal = ['', 'integer 01', 'long +1']",
				"n.any = ['1', '1', 'true', 'one']", "n._rdf_any = ['integer', '', 'boolean', '@en']",
				"n.huge = '123456789012345678901234567890'", "n._rdf_custom = ['http://example.org/weight']",
				"m.dates[1] = date('1969-12-31')", "m.local[0] = localdatetime('2024-03-31T02:30')", "m.clock = localtime('09:00')",
				"m.clocks[0] = time('23:00-05:00')", "m.spans[0] = duration('P1Y2M3DT4H5M6.5S')", "m.spans[1] = duration('PT-0.25S')")
			checkHolds(t, server, "MATCH (g:_RdfGraph)", "g._rdfFormat = 1",
				"g._rdfClassNames[..2] = ['Person', 'ns0__Person']", "g._rdfClassIris[1] = 'http://example.net/Person'",
				"g._rdfPropertyNames[0] = 'type'", "g._rdfPropertyIris[1] = 'http://example.org/name'",
				"g._rdfNamespaces = ['http://example.net/', 'http://example.org/', 'urn:']",
				"'email' IN g._rdfListKeys", "NOT 'name' IN g._rdfListKeys")
			if got := result.Prefixed["http://example.net/name"]; got != "ns0__name" || len(result.Prefixed) != 7 {
				t.Errorf("prefixed: %v", result.Prefixed)
			}
			checkExport(t, server, documents)
			if again := mustImport(t, server, documents, 0); result.Added != documents[0].Statements || again.Added != 0 {
				t.Errorf("added %d of %d statements, and then %d", result.Added, documents[0].Statements, again.Added)
			}
		})
	}
}

// A blank node of format 1 must be found again by every later version.
func TestBlankNodesKeepTheirAddress(t *testing.T) {
	server := neo4jtest.Server(t)
	mustImport(t, server, openFiles(t, "testdata/cafe.ttl"), 0)
	checkHolds(t, server, "MATCH (n {name: 'Zoë'})", "n.uri = '_:341e42342cba7a9c023d3f917420f8fd'")

	text := string(must(os.ReadFile("testdata/cafe.ttl"))(t))
	edited := strings.ReplaceAll(text, "\n", "\r\n") + ":café :wifi true ."
	if result := mustImport(t, server, openTexts(t, edited), 0); result.Added != 1 {
		t.Errorf("one more statement added %d", result.Added)
	}
}

func TestBatchesDoNotChangeTheGraph(t *testing.T) {
	server, documents := neo4jtest.Server(t), openFiles(t, "testdata/values.ttl")
	content := func() [][]any {
		return server.Rows(t, `MATCH (n:Resource) UNWIND keys(n) AS key
			RETURN n.uri, key, [v IN [] + n[key] | toString(v) + valueType(v)] ORDER BY n.uri, key`, nil)
	}
	mustImport(t, server, documents, 0)
	want := content()
	server.Run(t, "MATCH (n) DETACH DELETE n")
	mustImport(t, server, documents, 2)
	if diff := cmp.Diff(want, content()); diff != "" {
		t.Error(diff)
	}
	checkExport(t, server, documents)
}

func TestDocumentsAreMerged(t *testing.T) {
	server := neo4jtest.Server(t)
	documents := openTexts(t,
		`_:b :name "one" . :x a :T ; :p 1 .`,
		`_:b :name "two" . :x a <urn:other:T> ; :p "two"@en . :g { :x :p 1 ; :q :y } :h { :x :q :y }`)
	for _, d := range documents {
		mustImport(t, server, []*Document{d}, 0)
	}
	checkExport(t, server, documents)
	checkHolds(t, server, "MATCH (n:T:ns0__T)", "n.p = ['1', 'two']", "COUNT { (n)-[:q]->() } = 1")
	if d := documents[1]; d.Statements != 6 || d.InNamedGraphs != 3 {
		t.Errorf("got %+v", d)
	}

	// A name stays with its IRI, even when nothing has it any more.
	server.Run(t, "MATCH (n:Resource) DETACH DELETE n")
	one := must(OpenReader(t.Context(), strings.NewReader("<urn:g> { <urn:z> a <urn:other:T> } <urn:y> a <urn:U> ."), "text", DocumentOptions{Graph: "urn:g"}))(t)
	defer one.Close()
	mustImport(t, server, []*Document{one}, 0)
	checkHolds(t, server, "MATCH (n:Resource)", "n:ns0__T", "NOT n:T")
}

func chain(length int) string {
	var text strings.Builder
	for i := range length {
		fmt.Fprintf(&text, ":n%d a :C%d ; :next :n%d ; :part [ :size %[1]d ] . :all :count %[1]d .\n", i, i%7, i+1)
	}
	return text.String()
}

func TestInterruptedImportResumes(t *testing.T) {
	server, documents := neo4jtest.Server(t), openTexts(t, chain(60))
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	first, err := Import(ctx, newSession(t, server), documents, ImportOptions{BatchSize: 43, Progress: func(done, total int) {
		if done >= 86 && total == 300 {
			interrupt()
		}
	}})
	if stored, _ := exported(t, server); err == nil || first.Written != 86 || len(stored) != 86 {
		t.Fatalf("got %+v, %v, with %d statements stored", first, err, len(stored))
	}
	if second := mustImport(t, server, documents, 100); second.Added != 300-86 {
		t.Errorf("then added %d", second.Added)
	}
	checkExport(t, server, documents)
}

func TestConcurrentImportsLoseNothing(t *testing.T) {
	server := neo4jtest.Server(t)
	var texts []string
	for i := range 4 {
		var text strings.Builder
		for n := range 30 {
			fmt.Fprintf(&text, ":n%d a <urn:%d:C%[1]d> ; :next :n%[3]d . :all :seen \"%[2]d-%[1]d\" .\n", n, i, n+1)
		}
		texts = append(texts, text.String())
	}
	documents := openTexts(t, texts...)
	var group errgroup.Group
	for _, d := range documents {
		session := newSession(t, server)
		group.Go(func() error {
			_, err := Import(t.Context(), session, []*Document{d}, ImportOptions{BatchSize: 10})
			return err
		})
	}
	if err := group.Wait(); err != nil {
		t.Fatal(err)
	}
	checkExport(t, server, documents)
}

func TestExportFollowsLaterChanges(t *testing.T) {
	server := neo4jtest.Server(t)
	mustImport(t, server, openTexts(t, `:x :price 1.50 ; :title "Hi"@en, "Salut"@fr ; :name "Al"@en ; :at 1 .`), 0)
	server.Run(t, "MATCH (n:Resource) SET n.price = 2.5, n.title = 'Hello', n.name = 'Bo', n:`My Label`, n.at = point({x: 1, y: 2}) "+
		"CREATE (n)-[:R]->(:Resource {uri: 'no IRI'}), (n)-[:R]->(:Native)")
	got, result := exported(t, server)
	checkSameGraph(t, merge(t, openTexts(t, `:x :price "2.5"^^<http://www.w3.org/2001/XMLSchema#double> ; :title "Hello" ; :name "Bo"@en ;
		a <neo4j://graph.schema#My%20Label> .`)), got)
	if result.Omitted != 3 {
		t.Errorf("omitted %d, want the point, the node and its relationship", result.Omitted)
	}
	_, err := Import(t.Context(), newSession(t, server), openTexts(t, ":x :at 2 ."), ImportOptions{})
	if err == nil || !strings.Contains(err.Error(), `its key "at" holds a value that is no RDF literal`) {
		t.Errorf("got %v", err)
	}
}

func TestForeignDatabasesAreRefused(t *testing.T) {
	server := neo4jtest.Server(t)
	if _, err := Export(t.Context(), newSession(t, server), &bytes.Buffer{}); !errors.Is(err, ErrNoImport) {
		t.Errorf("exporting nothing: %v", err)
	}
	for content, want := range map[string]string{
		"(:_RdfGraph {_rdfFormat: 2})":                        "stored in format 2",
		"(:_RdfGraph {_rdfFormat: 1, _rdfClassNames: ['A']})": "the map of names is damaged",
		"(:Resource {uri: 'a'}), (:Resource {uri: 'a'})":      "making the uri of Resource nodes unique",
	} {
		server.Run(t, "MATCH (n) DELETE n", "CREATE "+content)
		_, err := Import(t.Context(), newSession(t, server), openTexts(t, ":x :p 1 ."), ImportOptions{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", content, err, want)
		}
		checkHolds(t, server, "", "NOT EXISTS { ({p: 1}) }")
	}
}

func TestFaultyDocumentsAreRefused(t *testing.T) {
	_, err := OpenReader(t.Context(), strings.NewReader("<urn:a> <urn:b> <urn:"+strings.Repeat("c", 9000)+"> ."), "long.nt", DocumentOptions{})
	if err == nil || !strings.Contains(err.Error(), "longer than the 8000 bytes that Neo4j can index") {
		t.Errorf("got %v", err)
	}
	server := neo4jtest.Server(t)
	longest := openTexts(t, "<urn:"+strings.Repeat("c", 7996)+"> <urn:"+strings.Repeat("é", 20_000)+"> 1 .")
	mustImport(t, server, longest, 0)
	checkExport(t, server, longest)

	path := filepath.Join(t.TempDir(), "a.ttl")
	save := func(text string) {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	save("[] <urn:p> 1 .")
	documents := openFiles(t, path)
	save("[] <urn:p> 2 .")
	if _, err := Import(t.Context(), newSession(t, server), documents, ImportOptions{}); err == nil || !strings.Contains(err.Error(), "changed while") {
		t.Errorf("got %v", err)
	}
}

func TestPublicDataSurviveImportAndExport(t *testing.T) {
	var paths []string
	for corpus, pattern := range map[string]string{"oaei-conference": "ontologies/*", "cameras": "sources/*", "lubm": "data/*"} {
		paths = append(paths, must(filepath.Glob(filepath.Join(corpora.Dir(t, corpus), pattern)))(t)...)
	}
	slices.Sort(paths)
	server, documents := neo4jtest.Server(t), openFiles(t, append(paths, filepath.Join(corpora.Dir(t, "lubm"), "univ-bench.owl"))...)
	if len(documents) != 16+24+15+1 {
		t.Fatalf("%d documents", len(documents))
	}
	mustImport(t, server, documents, 0)
	checkExport(t, server, documents)
	checkHolds(t, server, "", "COUNT { (:UndergraduateStudent) } = 5916")
}
