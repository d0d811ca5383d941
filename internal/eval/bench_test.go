package eval

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan/offline"
	"github.com/easygraph/easygraph/ontologybridge"
)

// addOntology adds a node for each class, a relationship for each object
// property, and a key for each datatype property on the node of its domain.
func addOntology(b *testing.B, g *graphdata.Graph, path string) {
	local := func(iri string) string { return iri[strings.LastIndexAny(iri, "#/")+1:] }
	about := map[[2]string]string{}
	var declared [][2]string
	for q, err := range ontologybridge.ReadFile(path, ontologybridge.ReadOptions{}) {
		if err != nil {
			b.Fatal(err)
		}
		subject, predicate, object := local(q.Subject.Value), local(q.Predicate.Value), local(q.Object.Value)
		switch {
		case q.Subject.Kind != ontologybridge.IRI || q.Object.Kind != ontologybridge.IRI || subject == "":
		case predicate == "type":
			declared = append(declared, [2]string{subject, object})
		default:
			about[[2]string{subject, predicate}] = object
		}
	}
	nodes := map[string]int{"": g.AddNode(map[string]any{}, "Thing")}
	node := func(class string) int {
		if _, found := nodes[class]; !found {
			nodes[class] = g.AddNode(map[string]any{}, class)
		}
		return nodes[class]
	}
	for _, d := range declared {
		domain := node(about[[2]string{d[0], "domain"}])
		switch d[1] {
		case "Class":
			node(d[0])
		case "ObjectProperty":
			g.Link(domain, d[0], node(about[[2]string{d[0], "range"}]), nil)
		case "DatatypeProperty":
			g.Nodes[domain].Properties[d[0]] = "text"
		}
	}
}

// BenchmarkConferenceDictionary is the paper's experiment: the time to build
// the dictionary of 2, 4, 6 and 8 Conference ontologies in one graph.
func BenchmarkConferenceDictionary(b *testing.B) {
	dir, g := corpora.Dir(b, "oaei-conference"), &graphdata.Graph{}
	for i, name := range strings.Fields("cmt conference confOf edas ekaw iasted sigkdd OpenConf") {
		if addOntology(b, g, filepath.Join(dir, "ontologies", name+".owl")); i%2 == 0 {
			continue
		}
		for _, matching := range []dictionary.Matching{dictionary.MatchEvidence, dictionary.MatchPaper} {
			b.Run(fmt.Sprintf("%d ontologies, %s", i+1, matching), func(b *testing.B) {
				var p *profile.Graph
				for b.Loop() {
					p = offline.Dictionary(g, dictionary.Settings{Matching: matching}).Profile()
				}
				b.ReportMetric(float64(len(p.Names(profile.Node))+len(p.Names(profile.Relationship))), "labels+types")
			})
		}
	}
}
