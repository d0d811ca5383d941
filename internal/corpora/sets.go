package corpora

import (
	"context"
	"fmt"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/internal/demo/example"
	"github.com/easygraph/easygraph/internal/graphdata"
)

// Set is a graph that can be loaded into a database.
type Set struct {
	// Name is the set's directory. The example has none and is never absent.
	Name string
	load loader
}

type loader func(ctx context.Context, driver neo4j.DriverWithContext, dir string) error

// The graphs. See the Read functions for the shape of the last four.
var (
	Example   = Set{load: loadExample}
	Movies    = Set{"movies", script("movies.cypher")}
	Northwind = Set{"northwind", script("northwind.cypher")}
	LDBC      = Set{"ldbc-snb", stored(ReadLDBC)}
	Musicians = Set{"musicians", stored(ReadMusicians)}
	DBpedia   = Set{"dbpedia-infobox", stored(ReadDBpedia)}
	LLMKG     = Set{"llm-kg", stored(ReadLLMKG)}
)

// Load adds the graph, with its indexes, to the default database. The error is
// ErrAbsent if the data are not on this machine.
func (s Set) Load(ctx context.Context, driver neo4j.DriverWithContext) error {
	if s.Name == "" {
		return s.load(ctx, driver, "")
	}
	dir, err := Find(s.Name)
	if err != nil {
		return err
	}
	if err := s.load(ctx, driver, dir); err != nil {
		return fmt.Errorf("loading %s: %w", s.Name, err)
	}
	return nil
}

func loadExample(ctx context.Context, driver neo4j.DriverWithContext, _ string) error {
	_, err := graphdata.Query(ctx, driver, example.Script, nil)
	return err
}

func stored(read func(dir string) (*graphdata.Graph, error)) loader {
	return func(ctx context.Context, driver neo4j.DriverWithContext, dir string) error {
		g, err := read(dir)
		if err == nil {
			_, err = g.Store(ctx, driver)
		}
		return err
	}
}
