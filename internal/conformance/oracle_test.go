package conformance

import (
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/neo4jtest"
)

func TestFitsTies(t *testing.T) {
	// The rows b, c and d tie.
	up, down := strings.Fields("a b c d e"), strings.Fields("a d c b e")
	for _, c := range []struct {
		got  string
		skip int
		want bool
	}{
		{"a d", 0, true},
		{"a c b d e", 0, true},
		{"b e", 3, true},
		{"b a", 0, false},
		{"a e", 0, false},
		{"a b b", 0, false},
		{"a b", 1, false},
		{"e e", 4, false},
	} {
		if got := fitsTies(strings.Fields(c.got), c.skip, up, down); got != c.want {
			t.Errorf("%q from row %d: got %v", c.got, c.skip, got)
		}
	}
}

// TestOracle gives Check faults that it must not excuse, and freedoms that it must.
func TestOracle(t *testing.T) {
	s := newServers(t, neo4jtest.LTS)
	g := &graphdata.Graph{}
	for i := range 4 {
		g.AddNode(map[string]any{"id": i, "tied": 0}, "A")
	}
	must(t, s.Load(t.Context(), g, g, nil))
	for _, c := range []struct {
		oracle, query string
		want          Verdict
	}{
		{"MATCH (n) RETURN n", "MATCH (n) RETURN n ORDER BY n.id DESC", Same},
		{"MATCH (n) RETURN collect(n.id) AS x", "RETURN [3, 1, 2, 0] AS x", Same},
		{"MATCH (n) RETURN n ORDER BY n.tied LIMIT 1", "MATCH (n {id: 2}) RETURN n", SameButTies},
		{"MATCH (n) RETURN n ORDER BY n.id LIMIT 1", "MATCH (n {id: 2}) RETURN n", Wrong},
		{"MATCH (n) RETURN n ORDER BY n.id", "MATCH (n) RETURN n ORDER BY n.id DESC", Wrong},
		{"MATCH (n) RETURN n.tied", "MATCH (n) RETURN DISTINCT n.tied", Wrong},
		{"MATCH (n) WITH n ORDER BY n.id RETURN collect(n.id) AS x", "RETURN [3, 1, 2, 0] AS x", Wrong},
		{"RETURN 1 AS x", "RETURN 1.0 AS x", Wrong},
		{"RETURN 1 AS x", "RETURN 1 AS y", Wrong},
		{"RETURN 1 AS x", "RETURN 1 / 0 AS x", Wrong},
		{"WITH 1 AS y RETURN y AS x", "WITH 1 AS y CALL { WITH y RETURN y AS x } RETURN x", Wrong},
		{"CREATE (n) RETURN n", "", Rejected},
	} {
		if got := s.Check(t.Context(), Case{Query: c.query, Oracle: c.oracle}); got.Verdict != c.want {
			t.Errorf("%s against %s: got %s, want %s", c.query, c.oracle, got, c.want)
		}
	}
}
