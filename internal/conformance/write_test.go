package conformance

import (
	"context"
	"maps"
	"slices"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/neo4jtest"
)

// segregated is a graph in which nearly every combination of names is missing,
// and so pruned: each label and type has its own spelling of the one key.
func segregated() (*graphdata.Graph, []dictionary.Entry) {
	g := &graphdata.Graph{Indexes: []graphdata.Index{{Owner: "A", Keys: []string{"a"}}, {Owner: "B", Keys: []string{"b"}}}}
	for i := range 3 {
		a, b := g.AddNode(map[string]any{"a": i}, "A"), g.AddNode(map[string]any{"b": 10 + i}, "B")
		x, y := g.AddNode(map[string]any{"b": 20 + i}, "X"), g.AddNode(map[string]any{"z": i}, "Y")
		g.Link(a, "R", x, map[string]any{"r": i})
		g.Link(b, "S", y, map[string]any{"s": 10 + i})
	}
	same := func(kind dictionary.Kind, of string, names ...string) dictionary.Entry {
		return dictionary.Entry{Relation: dictionary.Same, Kind: kind, Of: of, Names: names}
	}
	return g, []dictionary.Entry{
		same(dictionary.Label, "", "A", "B", "Unused"), same(dictionary.Key, "A", "a", "b", "unused"),
		same(dictionary.Type, "", "R", "S", "UNUSED"), same(dictionary.Key, "R", "r", "s"),
		// So many labels that a read of y leaves out the test for them.
		same(dictionary.Label, "", "Y", "Z", "Z1", "Z2", "Z3", "Z4", "Z5"), same(dictionary.Key, "Y", "y", "z"),
	}
}

var readsAfterWrite = []string{
	"MATCH (n:A) RETURN n.a, n.b",
	"MATCH (n:A) RETURN count(n)",
	"MATCH (n:A {a: 7}) RETURN n",
	"MATCH (n:A) WHERE n.a >= 0 RETURN n.a ORDER BY n.a DESC LIMIT 20",
	"MATCH (n:A) RETURN sum(n.a), count(n.b)",
	"MATCH (n:X) RETURN n.a",
	"MATCH (n) RETURN n.a, n.y",
	"MATCH (:A)-[r:R]->(:X) RETURN r.r",
	"MATCH (n:A)-[:R]->(m:Z) RETURN n.a, m.a",
	"MATCH (:A)-[r:R]->() RETURN count(r)",
	"MATCH (n)-[:R]->(m) RETURN n.a, m.a",
}

// Each write makes a combination that the profile lacks.
var pruningWrites = map[string]string{
	"new-key":           "MATCH (n:A {a: 1}) REMOVE n.a SET n.b = 7",
	"second-key":        "MATCH (n:B {b: 11}) SET n.a = 7",
	"unused-key":        "MATCH (n:A {a: 1}) SET n.a = null, n.unused = 7",
	"key-without-label": "MATCH (n {a: 1}) SET n = {b: 7}",
	"key-through-alias": "MATCH (n:A) WITH collect(n) AS all FOREACH (m IN all | SET m = {b: 7})",
	"map-parameter":     "MATCH (n:A {a: 1}) SET n = $map",
	"nested-parameter":  "UNWIND $rows AS row CREATE (n:A) SET n += row.properties",
	"copied-node":       "MATCH (n:A {a: 1}), (m:B {b: 11}) SET n = properties(m)",
	"dynamic-key":       "MATCH (n:A {a: 1}) REMOVE n.a SET n[$key] = 7",
	"created":           "CREATE (:A {b: 7})",
	"created-parameter": "CREATE (:A $map)",
	"merged":            "MERGE (n:B {a: 7})",
	"on-create":         "MERGE (n:A {other: 1}) ON CREATE SET n.b = 7",
	"in-subquery":       "CALL () { CREATE (:B {a: 7}) }",
	"second-label":      "MATCH (n:A {a: 1}) SET n:B",
	"both-labels":       "CREATE (:A:B {a: 7})",
	"unused-label":      "CREATE (:Unused {a: 7})",
	"joins-group":       "MATCH (n:X {b: 21}) SET n:A",
	"other-label":       "MATCH (n:B {b: 11}) SET n:X",
	"leaves-group":      "MATCH (n:B {b: 11}) REMOVE n:B",
	"dynamic-label":     "MATCH (n:A {a: 1}) SET n:$($label)",
	"relabelled-end":    "MATCH (n:Y) SET n:X",
	"new-ends":          "MATCH (a:A {a: 1}), (x:X {b: 21}) CREATE (a)-[:S {s: 7}]->(x)",
	"reaches-group":     "MATCH (a:A {a: 1}), (b:B {b: 11}) CREATE (a)-[:R]->(b)",
	"unused-type":       "MATCH (a:A {a: 1}), (y:Y) MERGE (a)-[:UNUSED]->(y)",
	"dynamic-type":      "MATCH (a:A {a: 1}), (x:X {b: 21}) CREATE (a)-[:$($type)]->(x)",
	"stray-key":         "MATCH (n:X {b: 21}) SET n.z = 7",
	"stray-node":        "CREATE ({z: 7})",
	"stray-by-removal":  "MATCH (n:Y {z: 1}) REMOVE n:Y",
	"relationship-key":  "MATCH ()-[r:R {r: 1}]->() SET r = {s: 7}",
}

var writeParameters = map[string]any{
	"map": map[string]any{"b": 7}, "rows": []any{map[string]any{"properties": map[string]any{"b": 7}}},
	"key": "b", "label": "B", "type": "S",
}

// runner runs a statement and returns its rows as text.
type runner func(statement string) []string

func runnerOf(t *testing.T, run func(context.Context, string, map[string]any) (neo4j.ResultWithContext, error)) runner {
	return func(statement string) []string {
		result, err := run(t.Context(), statement, writeParameters)
		records, err := neo4j.CollectWithContext(t.Context(), result, err)
		must(t, err)
		answer := &Answer{}
		for _, record := range records {
			answer.Rows = append(answer.Rows, record.Values)
		}
		return view{}.rows(answer)
	}
}

// TestReadAfterWrite reads straight after each write. The plain form, which knows
// no profile, gives the right answer.
func TestReadAfterWrite(t *testing.T) {
	s := newServers(t, neo4jtest.LTS)
	g, entries := segregated()
	must(t, s.Load(t.Context(), &graphdata.Graph{}, g, entries))
	g.Indexes = nil
	noticed := 0
	for _, name := range slices.Sorted(maps.Keys(pruningWrites)) {
		t.Run(name, func(t *testing.T) {
			must(t, graphdata.DeleteData(t.Context(), s.messy.Driver))
			s.messy.Store(t, g)
			noticed += s.checkAnnouncedWrite(t, pruningWrites[name])
			s.checkProxiedWrite(t, entries, pruningWrites[name])
		})
	}
	if noticed == 0 {
		t.Error("no read would have been wrong without Result.Changes, so nothing was shown")
	}
}

// checkAnnouncedWrite tries each form with the dictionary of before the write,
// which it rolls back. It returns how many reads would be wrong if the write went
// unannounced.
func (s *servers) checkAnnouncedWrite(t *testing.T, write string) (noticed int) {
	session := s.messy.Driver.NewSession(t.Context(), neo4j.SessionConfig{})
	defer session.Close(t.Context())
	tx, err := session.BeginTransaction(t.Context())
	must(t, err)
	run := runnerOf(t, tx.Run)
	run(write)
	for _, read := range readsAfterWrite {
		want := run(s.Plain().Rewrite(read).Statement)
		for _, form := range s.Forms[1:] {
			if !sameBag(want, run(form.Rewrite(read).Statement)) {
				noticed++
			}
			form.Options.Pending = form.Rewrite(write).Changes(func() ([]string, bool) { return []string{"b", "properties"}, true })
			sent := form.Rewrite(read).Statement
			if got := run(sent); !sameBag(want, got) {
				t.Errorf("%s\nthen %s (%s)\nsent: %s\n%s", write, read, form.Name, sent, difference(want, got))
			}
		}
	}
	return noticed
}

// checkProxiedWrite writes through a proxy, and reads through it inside the
// transaction and, on another connection, after it.
func (s *servers) checkProxiedWrite(t *testing.T, entries []dictionary.Entry, write string) {
	proxy, err := StartProxy(t.Context(), s.messy.HTTPURL(), entries, t.TempDir())
	must(t, err)
	defer proxy.Close()
	begin := func() neo4j.ExplicitTransaction {
		session := proxy.Driver.NewSession(t.Context(), neo4j.SessionConfig{})
		t.Cleanup(func() { session.Close(context.Background()) })
		tx, err := session.BeginTransaction(t.Context())
		must(t, err)
		return tx
	}
	check := func(when string, tx neo4j.ExplicitTransaction) {
		run := runnerOf(t, tx.Run)
		for _, read := range readsAfterWrite {
			if got, want := run(read), run("/* easygraph: off */ "+s.Plain().Rewrite(read).Statement); !sameBag(want, got) {
				t.Errorf("%s\n%s: %s\n%s", write, when, read, difference(want, got))
			}
		}
	}
	writer, reader := begin(), begin()
	check("before it", reader) // fills the proxy's cache with pruned statements
	runnerOf(t, writer.Run)(write)
	check("inside its transaction", writer)
	must(t, writer.Commit(t.Context()))
	check("after it, in a transaction begun before", reader)
	must(t, reader.Commit(t.Context()))
	later := begin()
	check("after it", later)
	must(t, later.Commit(t.Context()))
}
