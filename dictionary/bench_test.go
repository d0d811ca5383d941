package dictionary_test

import (
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan/offline"
)

var vocabulary = words(`account address agent amount area balance bank batch bill branch brand budget building cable
	campaign capacity card carrier case channel charge claim client code colour contact contract cost country course credit
	crew currency customer deadline delivery density department deposit depth device discount distance district document
	driver duration engine entry error event factory fee field flight floor fuel gate grade group guest harbour height
	holder income insurance interest invoice journey label language lease length level licence limit line load loan
	manager margin market material member message meter model network note office order origin owner package partner
	patient payment period permit phase plan policy position power pressure price priority project quality quota rank
	rate receipt region rent report request reserve revenue risk room route salary sample schedule score season sector
	sensor service session shift signal site size source speed station stock supplier surface tariff task team tenant
	ticket tower track traffic unit vehicle vendor version volume wage warehouse weight width yield zone`)

// namer makes different names of two or three words. One in ten is another
// spelling of the last.
type namer struct {
	random *rand.Rand
	seen   map[string]bool
	last   string
}

func (n *namer) next() string {
	for {
		var parts []string
		for range 2 + n.random.IntN(2) {
			parts = append(parts, vocabulary[n.random.IntN(len(vocabulary))])
		}
		name := strings.Join(parts, "_")
		if n.random.IntN(10) == 0 && n.last != "" {
			name = []string{strings.ToUpper(n.last), n.last + "s", n.last[:3] + n.last[2:]}[n.random.IntN(3)]
		}
		if !n.seen[name] {
			n.seen[name], n.last = true, name
			return name
		}
	}
}

// manyNames makes a graph with about so many different names, in which each
// label has one type and so many keys.
func manyNames(names, keysPerLabel int) *graphdata.Graph {
	n := &namer{random: rand.New(rand.NewPCG(1, 1)), seen: map[string]bool{}}
	g := &graphdata.Graph{}
	labels := make([]string, max(names/(keysPerLabel+2), 1))
	for i := range labels {
		labels[i] = n.next()
	}
	for _, label := range labels {
		nodes := make([]map[string]any, 4)
		for i := range nodes {
			nodes[i] = map[string]any{}
			g.AddNode(nodes[i], label)
		}
		for i := range keysPerLabel {
			key := n.next()
			nodes[i%2][key], nodes[2+i%2][key] = int64(n.random.IntN(1e6)), int64(n.random.IntN(1e6))
		}
	}
	for i := range labels {
		g.Link(4*i, n.next(), n.random.IntN(len(g.Nodes)), nil)
	}
	return g
}

// withName adds a key to one class, and shares the others as Scanner.Update does.
func withName(g *profile.Graph, key string) *profile.Graph {
	next := &profile.Graph{Classes: slices.Clone(g.Classes), Links: g.Links, Answers: g.Answers}
	class := &next.Classes[0]
	class.Keys, class.Count = map[string]*profile.Key{key: {Count: 1}}, class.Count+1
	maps.Copy(class.Keys, g.Classes[0].Keys)
	class.KeySets = append(slices.Clip(class.KeySets), profile.KeySet{Keys: []string{key}, Count: 1})
	return next
}

func fastest(times int, run func(i int)) time.Duration {
	best := time.Duration(1<<63 - 1)
	for i := range times {
		runtime.GC()
		start := time.Now()
		run(i)
		best = min(best, time.Since(start))
	}
	return best
}

// BenchmarkNames reports how a build grows from 1,000 names to 10,000, the
// memory that the larger takes from the system, and what one more key costs.
func BenchmarkNames(b *testing.B) {
	for _, shape := range []struct {
		name         string
		keysPerLabel func(names int) int
	}{
		{"20 keys to a label", func(int) int { return 20 }},
		{"all keys on one label", func(names int) int { return names }},
		{"half labels, half types", func(int) int { return 0 }},
	} {
		b.Run(shape.name, func(b *testing.B) {
			profiled := func(names int) *profile.Graph {
				return offline.Dictionary(manyNames(names, shape.keysPerLabel(names)), dictionary.Settings{}).Profile()
			}
			small, large := profiled(1000), profiled(10_000)
			for b.Loop() {
				var s *dictionary.Snapshot
				smallTime := fastest(3, func(int) { s = dictionary.Build(small, dictionary.Settings{}) })
				largeTime := fastest(3, func(int) { s = dictionary.Build(large, dictionary.Settings{}) })
				var grown []*profile.Graph
				for g, i := large, 0; i < 10; i++ {
					g = withName(g, "extra_"+vocabulary[i])
					grown = append(grown, g)
				}
				oneMore := fastest(len(grown), func(i int) { s = dictionary.Build(grown[i], dictionary.Settings{Previous: s}) })
				var memory runtime.MemStats
				runtime.ReadMemStats(&memory)
				b.ReportMetric(largeTime.Seconds(), "s/10000")
				b.ReportMetric(float64(largeTime)/float64(smallTime), "x1000")
				b.ReportMetric(100*float64(oneMore)/float64(largeTime), "%/new-name")
				b.ReportMetric(float64(memory.Sys)/1e6, "MB")
			}
		})
	}
}
