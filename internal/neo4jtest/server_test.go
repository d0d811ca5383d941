package neo4jtest_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/neo4jtest"
)

func TestMain(m *testing.M) { neo4jtest.Main(m) }

// One server serves every step, because each start costs seconds.
func TestServer(t *testing.T) {
	server := neo4jtest.Server(t, neo4jtest.Private(), neo4jtest.Auth())

	t.Run("refuses a caller without a password", func(t *testing.T) {
		driver, err := neo4j.NewDriverWithContext(server.BoltURL(), neo4j.NoAuth())
		if err != nil {
			t.Fatal(err)
		}
		defer driver.Close(t.Context())
		if _, err := graphdata.Query(t.Context(), driver, "RETURN 1", nil); err == nil {
			t.Error("the query ran")
		}
	})

	t.Run("keeps a graph across a crash", func(t *testing.T) {
		g := &graphdata.Graph{Indexes: []graphdata.Index{{Owner: "a`b\\", Keys: []string{"k"}, Unique: true}}}
		g.Link(g.AddNode(map[string]any{"k": int64(1)}, "A", "a`b\\"), "has part", g.AddNode(nil), nil)
		server.Store(t, g)
		server.Restart(t)
		if diff := cmp.Diff(g, server.Read(t), cmpopts.EquateEmpty()); diff != "" {
			t.Error(diff)
		}
	})

	t.Run("is emptied despite an open transaction", func(t *testing.T) {
		server.Load(t, corpora.Example)
		session := server.Driver.NewSession(t.Context(), neo4j.SessionConfig{})
		defer session.Close(t.Context())
		tx, err := session.BeginTransaction(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		result, err := tx.Run(t.Context(), "MATCH (n) SET n.locked = true RETURN count(n)", nil)
		if _, err := neo4j.CollectWithContext(t.Context(), result, err); err != nil {
			t.Fatal(err)
		}
		server.Clear(t)
		if diff := cmp.Diff(&graphdata.Graph{}, server.Read(t)); diff != "" {
			t.Error(diff)
		}
	})

	t.Run("reads alike whatever the stored order", func(t *testing.T) {
		read := func(create string) *graphdata.Graph {
			server.Clear(t)
			server.Run(t, create)
			return server.Read(t)
		}
		first := read("CREATE (a:A {k: 1}), (b:A {k: 2}), (a)-[:R]->(b), (a)-[:S]->(b)")
		if diff := cmp.Diff(first, read("CREATE (b:A {k: 2}), (a:A {k: 1}), (a)-[:S]->(b), (a)-[:R]->(b)")); diff != "" {
			t.Error(diff)
		}
	})

	for set, want := range map[*corpora.Set][2]int{&corpora.Movies: {171, 253}, &corpora.Northwind: {1035, 3139}} {
		t.Run("loads "+set.Name, func(t *testing.T) {
			server.Clear(t)
			server.Load(t, *set)
			g := server.Read(t)
			if got := [2]int{len(g.Nodes), len(g.Relationships)}; got != want {
				t.Errorf("got %v nodes and relationships, want %v", got, want)
			}
		})
	}
}
