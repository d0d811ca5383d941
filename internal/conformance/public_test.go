package conformance

import (
	"slices"
	"testing"

	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/scramble"
)

func TestText2Cypher(t *testing.T) {
	queries, err := corpora.ReadText2Cypher(corpora.Dir(t, "text2cypher"))
	must(t, err)
	for _, set := range []corpora.Set{corpora.Movies, corpora.Northwind} {
		t.Run(set.Name, func(t *testing.T) {
			onEachVersion(t, func(t *testing.T, s *servers) {
				s.tidy.Load(t, set)
				s.checkScrambled(t, s.tidy.Read(t), queries[set.Name], 25)
			})
		})
	}
}

func TestLDBC(t *testing.T) {
	dir := corpora.Dir(t, corpora.LDBC.Name)
	graph, err := corpora.ReadLDBC(dir)
	must(t, err)
	complexReads, err := corpora.ReadLDBCQueries(dir, "complex", *full || *only != "")
	must(t, err)
	shortReads, err := corpora.ReadLDBCQueries(dir, "short", false)
	must(t, err)
	for _, version := range neo4jtest.Versions() {
		if version == neo4jtest.LTS || *full || *only != "" {
			t.Run(version, func(t *testing.T) {
				newServers(t, version).checkScrambled(t, graph, slices.Concat(complexReads, shortReads), 1)
			})
		}
	}
}

func (s *servers) checkScrambled(t *testing.T, tidy *graphdata.Graph, queries []corpora.Query, oneIn uint64) {
	must(t, s.LoadScrambled(t.Context(), tidy, scramble.Apply(tidy, thorough(*seed, texts(queries)...))))
	results := newTally(t)
	for _, q := range queries {
		if s.chosen(q.Name, oneIn) {
			c := Case{Query: q.Text, Parameters: q.Parameters}
			results.add(q.Name, c, s.Check(t.Context(), c))
		}
	}
	results.report(0.01)
}
