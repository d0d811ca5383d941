package conformance

import (
	"fmt"
	"testing"

	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/scramble"
)

const customers, products = 30_000, 3_000

func shop() *graphdata.Graph {
	g := &graphdata.Graph{Indexes: []graphdata.Index{
		{Owner: "Customer", Keys: []string{"customerID"}, Unique: true},
		{Owner: "Customer", Keys: []string{"surname"}},
		{Owner: "Customer", Keys: []string{"score"}},
		{Owner: "Customer", Keys: []string{"address"}, Text: true},
		{Owner: "Customer", Keys: []string{"country", "district"}},
		{Owner: "Product", Keys: []string{"barcode"}},
		{Owner: "Product", Keys: []string{"price"}},
		{Owner: "BOUGHT", Relationship: true, Keys: []string{"receipt"}},
	}}
	for i := range customers {
		g.AddNode(map[string]any{
			"customerID": i, "surname": fmt.Sprintf("name%05d", i%10_000), "score": i * 7919 % customers,
			"address": fmt.Sprintf("box@%d.example", i), "country": i % 50, "district": i / 50 % 100, "active": i%3 != 1,
		}, "Customer")
	}
	for i := range products {
		g.AddNode(map[string]any{"barcode": i, "price": i % 100, "weight": i * 13 % products}, "Product")
	}
	for i := range customers {
		g.Link(i, "FOLLOWS", (i*7+1)%customers, nil)
		g.Link(i, "BOUGHT", customers+i%products, map[string]any{"receipt": i, "quantity": i % 5})
		if i%2 == 0 {
			g.Link(i, "BOUGHT", customers+i/10, map[string]any{"receipt": customers + i, "quantity": 1})
		}
	}
	return g
}

func shapes(t *testing.T) (names []string, cases map[string]Case) {
	var ids, rows []any
	for i := range 100 {
		ids, rows = append(ids, i*293), append(rows, map[string]any{"customerID": i * 293})
	}
	parameters := map[string]any{"id": 4242, "ids": ids, "rows": rows, "limit": 10}
	cases = map[string]Case{}
	for _, q := range readQueries(t, "testdata/shapes.txt") {
		names, cases[q.Name] = append(names, q.Name), Case{Query: q.Text, Parameters: parameters}
	}
	return names, cases
}

func TestDatabaseHits(t *testing.T) {
	for _, version := range neo4jtest.Versions() {
		if version == neo4jtest.LTS || *full {
			t.Run(version, func(t *testing.T) { newServers(t, version).checkHits(t) })
		}
	}
}

func (s *servers) checkHits(t *testing.T) {
	tidy := shop()
	scrambled := scramble.Apply(tidy, scramble.Options{Seed: *seed, BySource: true})
	must(t, s.LoadScrambled(t.Context(), tidy, scrambled))
	names, cases := shapes(t)
	for _, name := range names {
		if s.chosen(name, 0) {
			s.checkShape(t, name, cases[name])
		}
	}

	t.Run("a lookup costs the same on ten times the nodes", func(t *testing.T) {
		if *only != "" {
			t.Skip("-only names shapes")
		}
		before := s.profile(t, cases["lookup-inline"]).Hits
		s.addCustomers(t, scrambled, 9*customers)
		must(t, s.Declare(t.Context(), Entries(scrambled)))
		after := s.profile(t, cases["lookup-inline"]).Hits
		t.Logf("%d hits on %d nodes, %d on %d", before, customers, after, 10*customers)
		if after != before {
			t.Error("the cost changed")
		}
	})
}

func (s *servers) profile(t *testing.T, c Case) *Answer {
	answer, err := s.Messy.Ask(t.Context(), s.Rules().Rewrite("PROFILE "+c.Query).Statement, c.Parameters)
	must(t, err)
	return answer
}

func (s *servers) checkShape(t *testing.T, name string, c Case) {
	want, err := s.Tidy.Ask(t.Context(), "PROFILE "+c.Query, c.Parameters)
	must(t, err)
	got := s.profile(t, c)
	o, err := outlineOf(c.Query)
	must(t, err)
	sent, v := s.Rules().Rewrite(c.Query).Statement, o.view(nil)
	t.Logf("%-24s %7d hits cleaned, %7d through easygraph", name, want.Hits, got.Hits)
	if !o.same(v, want, got) {
		t.Errorf("%s: %s\nsent: %s", name, difference(v.rows(want), v.rows(got)), sent)
	}
	if bound := 3*want.Hits + 20; got.Hits > bound {
		t.Errorf("%s costs %d hits, over the bound of %d\nsent: %s", name, got.Hits, bound, sent)
	}
}

// addCustomers adds nodes with a new id, a third under each spelling.
func (s *servers) addCustomers(t *testing.T, r *scramble.Result, count int) {
	for _, keys := range r.Keys {
		if keys.Names[0] != "customerID" {
			continue
		}
		for i, label := range r.Labels[0].Names {
			s.messy.Run(t, fmt.Sprintf("UNWIND range(%d, %d, 3) AS id CALL (id) { CREATE (:%s {%s: id}) } IN TRANSACTIONS OF 30000 ROWS",
				customers+i, customers+count-1, graphdata.Quote(label), graphdata.Quote(keys.Names[i])))
		}
	}
}
