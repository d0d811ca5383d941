package corpora_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/graphdata"
)

func TestAbsentDataNameTheSetting(t *testing.T) {
	t.Setenv("EASYGRAPH_CORPORA", t.TempDir())
	_, err := corpora.Find("movies")
	if !errors.Is(err, corpora.ErrAbsent) || !strings.Contains(err.Error(), "EASYGRAPH_CORPORA") {
		t.Errorf("got %v", err)
	}
}

func TestGraphSizes(t *testing.T) {
	for _, c := range []struct {
		set                  corpora.Set
		read                 func(string) (*graphdata.Graph, error)
		nodes, relationships int
	}{
		{corpora.LDBC, corpora.ReadLDBC, 34735, 70842},
		{corpora.Musicians, corpora.ReadMusicians, 21690, 0},
		{corpora.DBpedia, corpora.ReadDBpedia, 19993, 115722},
		{corpora.LLMKG, corpora.ReadLLMKG, 1119, 1386},
	} {
		t.Run(c.set.Name, func(t *testing.T) {
			g, err := c.read(corpora.Dir(t, c.set.Name))
			if err != nil {
				t.Fatal(err)
			}
			if len(g.Nodes) != c.nodes || len(g.Relationships) != c.relationships {
				t.Errorf("got %d nodes and %d relationships, want %d and %d", len(g.Nodes), len(g.Relationships), c.nodes, c.relationships)
			}
		})
	}
}
