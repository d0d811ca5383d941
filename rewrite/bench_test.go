package rewrite_test

import (
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/rewrite"
)

type sample struct {
	statement string
	dict      *dictionary.Snapshot
}

// text2cypher pairs each query with a dictionary that has three spellings of every name
// that its database's queries use.
func text2cypher(b *testing.B) (samples []sample) {
	databases, err := corpora.ReadText2Cypher(corpora.Dir(b, "text2cypher"))
	if err != nil {
		b.Fatal(err)
	}
	for _, queries := range databases {
		names := usedNames{keys: map[string]map[string]bool{}, links: map[[3]string]bool{}}
		var statements []string
		for _, q := range queries {
			if s, err := cypher.Parse(q.Text, cypher.Limits{}); err == nil {
				statements = append(statements, q.Text)
				names.add(s)
			}
		}
		dict := describe(names.graph())
		for _, statement := range statements {
			samples = append(samples, sample{statement, dict})
		}
	}
	return samples
}

type usedNames struct {
	keys  map[string]map[string]bool
	links map[[3]string]bool
}

func (u *usedNames) add(s *cypher.Statement) {
	scopes := s.Analyze()
	first := func(names ast.Names) string {
		if len(names) == 0 || strings.ContainsAny(names[0][0], " :") {
			return ""
		}
		return names[0][0]
	}
	labelOf := func(n *ast.Node) string { return first(scopes.Of(n).Value.Labels) }
	addKey := func(n *ast.Node, key string) {
		if label := labelOf(n); label != "" && !strings.Contains(key, " ") {
			if u.keys[label] == nil {
				u.keys[label] = map[string]bool{}
			}
			u.keys[label][key] = true
		}
	}
	s.Root.Walk(func(n *ast.Node) bool {
		switch {
		case n.Kind == ast.NodePattern:
			addKey(n, "id")
		case n.Kind == ast.Property:
			addKey(n.Kids[0], n.Name)
		case n.Kind == ast.Entry && n.Parent.Parent.Kind == ast.NodePattern:
			addKey(n.Parent.Parent, n.Name)
		case n.Kind == ast.RelPattern:
			at := slices.Index(n.Parent.Kids, n)
			link := [3]string{first(scopes.Of(n).Value.Types), labelOf(n.Parent.Kids[at-1]), labelOf(n.Parent.Kids[at+1])}
			if n.Has(ast.Left) {
				link[1], link[2] = link[2], link[1]
			}
			u.links[link] = !slices.Contains(link[:], "")
		}
		return true
	})
}

// graph gives each spelling of a label its own keys, and an index on every third.
func (u *usedNames) graph() string {
	var g strings.Builder
	suffixes := []string{"", "_b", "_c"}
	for label, set := range u.keys {
		keys := slices.Sorted(maps.Keys(set))
		fmt.Fprintf(&g, "same label %s %[1]s_b %[1]s_c\n", label)
		for _, key := range keys {
			fmt.Fprintf(&g, "same key %s %s %[2]s_b %[2]s_c\n", label, key)
		}
		for _, suffix := range suffixes {
			fmt.Fprintf(&g, "node %s%s 10000 %s%[2]s\n", label, suffix, strings.Join(keys, suffix+" "))
			for i := 0; i < len(keys); i += 3 {
				fmt.Fprintf(&g, "index RANGE node %s%s %s%[2]s\n", label, suffix, keys[i])
			}
		}
	}
	for link, whole := range u.links {
		for _, suffix := range suffixes {
			if whole {
				fmt.Fprintf(&g, "same type %s %[1]s_b %[1]s_c\nlink %[1]s%s %s%[2]s %[4]s%[2]s 30000\n", link[0], suffix, link[1], link[2])
			}
		}
	}
	return g.String()
}

// median returns the median over n cases of the mean time of some runs of each.
func median(n, runs int, run func(i int)) float64 {
	times := make([]time.Duration, n)
	for i := range times {
		start := time.Now()
		for range runs {
			run(i)
		}
		times[i] = time.Since(start)
	}
	slices.Sort(times)
	return float64(times[n/2].Nanoseconds()) / float64(runs)
}

// BenchmarkSpeed compares the median query with a round trip. The goals are 0.1 for a
// first rewrite and 0.01 for a cached one.
func BenchmarkSpeed(b *testing.B) {
	samples := text2cypher(b)
	session := neo4jtest.Server(b, neo4jtest.Optimized()).Driver.NewSession(b.Context(), neo4j.SessionConfig{})
	defer session.Close(b.Context())
	roundTrip := func(int) {
		result, err := session.Run(b.Context(), "RETURN 1", nil)
		if err == nil {
			_, err = result.Single(b.Context())
		}
		if err != nil {
			b.Fatal(err)
		}
	}
	const warmUp = 30_000
	median(warmUp, 1, roundTrip)
	cache, rewritten := rewrite.NewCache(256<<20), 0
	for _, s := range samples {
		if cache.Rewrite(s.statement, s.dict, rewrite.Options{}).Status == rewrite.Rewritten {
			rewritten++
		}
	}
	for b.Loop() {
		trip := median(5000, 1, roundTrip)
		first := median(len(samples), 1, func(i int) { rewrite.Rewrite(samples[i].statement, samples[i].dict, rewrite.Options{}) })
		cached := median(len(samples), 1, func(i int) { cache.Rewrite(samples[i].statement, samples[i].dict, rewrite.Options{}) })
		b.ReportMetric(trip, "ns/trip")
		b.ReportMetric(first/trip, "first/trip")
		b.ReportMetric(cached/trip, "cached/trip")
	}
	b.ReportMetric(float64(rewritten)/float64(len(samples)), "rewritten")
	b.ReportMetric(0, "ns/op")
}

// BenchmarkRewrite rewrites the text2cypher queries in turn, for profiling.
func BenchmarkRewrite(b *testing.B) {
	samples := text2cypher(b)
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		s := samples[i*7919%len(samples)]
		rewrite.Rewrite(s.statement, s.dict, rewrite.Options{})
	}
}

// BenchmarkGrowth reports how much longer ten times the text takes. The goal is 12.
func BenchmarkGrowth(b *testing.B) {
	const size, factor, rounds = 500, 10, 15
	dict := library(b)
	for _, name := range slices.Sorted(maps.Keys(growing)) {
		b.Run(name, func(b *testing.B) {
			// Both sizes get the same amount of text, and so of garbage to collect.
			timeOf := func(statement string, runs int) float64 {
				runtime.GC()
				return median(1, runs, func(int) { rewrite.Rewrite(statement, dict, rewrite.Options{}) })
			}
			small, large := growing[name](size), growing[name](factor*size)
			var ratios []float64
			for b.Loop() {
				for range rounds {
					ratios = append(ratios, timeOf(large, 1)/timeOf(small, factor))
				}
			}
			slices.Sort(ratios)
			b.ReportMetric(ratios[len(ratios)/2], "tenfold/one")
			b.ReportMetric(0, "ns/op")
		})
	}
}
