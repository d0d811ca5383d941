// Package offline profiles a graph that is held in memory, without a server. It
// gives what package scan gives for a small graph, so tests of matching need no
// server, and tests of scanning have something to compare with.
package offline

import (
	"maps"
	"reflect"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan"
	"github.com/easygraph/easygraph/internal/scan/tally"
)

// Dictionary profiles the graph and builds its dictionary.
func Dictionary(g *graphdata.Graph, settings dictionary.Settings) *dictionary.Snapshot {
	p := Profile(g)
	snapshot, _ := scan.Settle(p, settings, func(questions []profile.Question) ([]profile.Answer, error) {
		return Answer(g, p, questions), nil // so Settle cannot fail
	})
	return snapshot
}

type element struct {
	kind       profile.Kind
	names      []string
	properties map[string]any
}

func elements(g *graphdata.Graph) []element {
	var all []element
	for _, n := range g.Nodes {
		all = append(all, element{profile.Node, slices.Compact(slices.Sorted(slices.Values(n.Labels))), n.Properties})
	}
	for _, r := range g.Relationships {
		all = append(all, element{profile.Relationship, []string{r.Type}, r.Properties})
	}
	return all
}

// Profile returns the classes and links of the graph.
func Profile(g *graphdata.Graph) *profile.Graph {
	var structure tally.Structure
	values := map[[2]string]*tally.Values{}
	all := elements(g)
	for _, e := range all {
		structure.AddElements(e.kind, e.names, slices.Collect(maps.Keys(e.properties)), 1)
		class := tally.ClassID(e.kind, e.names)
		for key, value := range e.properties {
			id := [2]string{class, key}
			if values[id] == nil {
				values[id] = &tally.Values{}
			}
			if len(e.names) > 0 {
				values[id].Add(value)
			}
		}
	}
	for _, r := range g.Relationships {
		structure.AddLinks(r.Type, all[r.From].names, all[r.To].names, 1)
	}
	p := &profile.Graph{Classes: structure.Classes(), Links: structure.Links()}
	for _, class := range p.Classes {
		for name, key := range class.Keys {
			key.Values = values[[2]string{tally.ClassID(class.Kind, class.Names), name}].Summary(key.Count)
		}
	}
	return p
}

// Answer takes the measurements that the questions ask for. P is the graph's profile.
func Answer(g *graphdata.Graph, p *profile.Graph, questions []profile.Question) []profile.Answer {
	var edges tally.Edges
	for _, r := range g.Relationships {
		edges.Add(int64(r.From), r.Type, int64(r.To))
	}
	all := elements(g)
	answers := make([]profile.Answer, len(questions))
	for i, q := range questions {
		answers[i].Question = q
		switch q.Topic {
		case profile.KeyPair:
			answers[i].Keys = compareKeys(all, q)
		case profile.TypePair:
			answers[i].Types = edges.Compare(p, q)
		case profile.KeyHop:
			answers[i].Hop = measureHop(g, q)
		}
	}
	return answers
}

func anyOf(names, wanted []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return slices.Contains(wanted, name) })
}

func compareKeys(all []element, q profile.Question) (overlap profile.KeyOverlap) {
	for _, e := range all {
		if e.kind != q.Kind || !anyOf(e.names, q.Owners) {
			continue
		}
		if a, b := e.properties[q.A], e.properties[q.B]; a != nil && b != nil {
			overlap.Both++
			if reflect.DeepEqual(a, b) {
				overlap.Equal++
			}
		}
	}
	return overlap
}

func firstKey(properties map[string]any, keys []string) any {
	for _, key := range keys {
		if value := properties[key]; value != nil {
			return value
		}
	}
	return nil
}

// farValues returns the different values that each node has one hop away.
func farValues(g *graphdata.Graph, q profile.Question) map[int][]any {
	values := map[int][]any{}
	for _, r := range g.Relationships {
		near, far, holder := r.To, r.From, r.Properties
		if q.Far.Outgoing {
			near, far = far, near
		}
		if !slices.Contains(q.Far.Types, r.Type) || !anyOf(g.Nodes[near].Labels, q.Owners) {
			continue
		}
		if len(q.Far.Labels) > 0 {
			if holder = g.Nodes[far].Properties; !anyOf(g.Nodes[far].Labels, q.Far.Labels) {
				continue
			}
		}
		value := firstKey(holder, q.Far.Keys)
		if value != nil && !slices.ContainsFunc(values[near], func(v any) bool { return reflect.DeepEqual(v, value) }) {
			values[near] = append(values[near], value)
		}
	}
	return values
}

func measureHop(g *graphdata.Graph, q profile.Question) (overlap profile.HopOverlap) {
	for node, values := range farValues(g, q) {
		own := firstKey(g.Nodes[node].Properties, q.Keys)
		switch {
		case own == nil:
			overlap.Filled++
			if len(values) > 1 {
				overlap.Torn++
			}
		case reflect.DeepEqual(values, []any{own}):
			overlap.Both++
			overlap.Equal++
		default:
			overlap.Both++
		}
	}
	return overlap
}
