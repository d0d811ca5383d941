package bench

import (
	"slices"
	"testing"

	"github.com/easygraph/easygraph/internal/conformance"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/scramble"
)

// BenchmarkLDBC times the LDBC reads on a graph that three applications wrote,
// each with its own spelling of every name.
func BenchmarkLDBC(b *testing.B) {
	dir := corpora.Dir(b, corpora.LDBC.Name)
	tidy, err := corpora.ReadLDBC(dir)
	must(b, err)
	complexReads, err := corpora.ReadLDBCQueries(dir, "complex", false)
	must(b, err)
	shortReads, err := corpora.ReadLDBCQueries(dir, "short", false)
	must(b, err)
	scrambled := scramble.Apply(tidy, scramble.Options{Seed: 1, BySource: true})
	newExperiment(b, tidy, scrambled.Graph, conformance.Entries(scrambled)).run(b, slices.Concat(complexReads, shortReads))
}
