package tally

import (
	"maps"
	"math"
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
)

// Neighbourhood is what one node reaches by the rarer of two types and by the
// other. The lists hold node ids, one for each relationship.
type Neighbourhood struct {
	RareOut, OtherOut, OtherIn []int64
	// RareIn is set if a relationship of the rarer type ends at the node.
	RareIn bool
}

// Rarer returns the two types of a question, the rarer first, and the rarer's
// share of their relationships.
func Rarer(g *profile.Graph, q profile.Question) (rare, other string, share float64) {
	a, b := g.Count(profile.Relationship, q.A), g.Count(profile.Relationship, q.B)
	share = float64(min(a, b)) / float64(max(a+b, 1))
	if b < a {
		return q.B, q.A, share
	}
	return q.A, q.B, share
}

// Overlap compares two types node by node. The zero value is empty.
type Overlap struct {
	overlap profile.TypeOverlap
	// degrees counts the start nodes by their number of relationships.
	along, against map[int]int64
}

// Add counts a node that the rarer type touches.
func (o *Overlap) Add(n Neighbourhood) {
	if n.RareIn {
		addTarget(&o.overlap.Along, n.OtherIn)
		addTarget(&o.overlap.Against, n.OtherOut)
	}
	if len(n.RareOut) == 0 {
		return
	}
	if o.along == nil {
		o.along, o.against = map[int]int64{}, map[int]int64{}
	}
	rare, out, in := set(n.RareOut), set(n.OtherOut), set(n.OtherIn)
	read := len(n.RareOut) + len(n.OtherOut) + len(n.OtherIn)
	o.overlap.Parallel += int64(read - len(rare) - len(out) - len(in))
	addStart(&o.overlap.Along, rare, out)
	addStart(&o.overlap.Against, rare, in)
	o.along[len(n.RareOut)+len(n.OtherOut)]++
	o.against[len(n.RareOut)+len(n.OtherIn)]++
}

func set(ids []int64) []int64 { return slices.Compact(slices.Sorted(slices.Values(ids))) }

func addTarget(reach *profile.Reach, others []int64) {
	reach.Targets++
	if len(others) > 0 {
		reach.SharedTargets++
	}
}

func addStart(reach *profile.Reach, rare, other []int64) {
	var shared int64
	for _, id := range rare {
		if _, found := slices.BinarySearch(other, id); found {
			shared++
		}
	}
	reach.Pairs += int64(len(rare))
	reach.Shared += shared
	if len(other) > 0 {
		reach.Both++
	}
	if shared > 0 {
		reach.Agree++
	}
}

// Result returns the comparison, given the rarer type's share of the relationships.
func (o *Overlap) Result(share float64) profile.TypeOverlap {
	result := o.overlap
	expectMixing(&result.Along, o.along, share)
	expectMixing(&result.Against, o.against, share)
	return result
}

// expectMixing adds up, over the nodes that have the rarer type, the chance of
// having the other too if each relationship had drawn its type at random.
func expectMixing(reach *profile.Reach, degrees map[int]int64, share float64) {
	for _, degree := range slices.Sorted(maps.Keys(degrees)) {
		if degree < 2 || share <= 0 {
			continue
		}
		onlyRare, onlyOther := math.Pow(share, float64(degree)), math.Pow(1-share, float64(degree))
		reach.Several += degrees[degree]
		reach.Mixed += float64(degrees[degree]) * (1 - onlyRare - onlyOther) / (1 - onlyOther)
	}
}

// Edges holds the relationships of some types in memory. The zero value is empty.
type Edges struct{ types map[string]*adjacency }

type adjacency struct {
	out, in map[int64][]int64
	count   int
}

// Add records a relationship.
func (e *Edges) Add(from int64, relationshipType string, to int64) {
	if e.types == nil {
		e.types = map[string]*adjacency{}
	}
	a := e.types[relationshipType]
	if a == nil {
		a = &adjacency{out: map[int64][]int64{}, in: map[int64][]int64{}}
		e.types[relationshipType] = a
	}
	a.count++
	a.out[from] = append(a.out[from], to)
	a.in[to] = append(a.in[to], from)
}

// Compare answers a question about two types whose relationships were all added.
func (e *Edges) Compare(g *profile.Graph, q profile.Question) profile.TypeOverlap {
	rareType, otherType, share := Rarer(g, q)
	rare, other := e.types[rareType], e.types[otherType]
	if rare == nil || other == nil {
		return profile.TypeOverlap{}
	}
	var o Overlap
	for node, out := range rare.out {
		o.Add(Neighbourhood{out, other.out[node], other.in[node], len(rare.in[node]) > 0})
	}
	for node := range rare.in {
		if len(rare.out[node]) == 0 {
			o.Add(Neighbourhood{nil, other.out[node], other.in[node], true})
		}
	}
	result := o.Result(share)
	result.FanOut = [2]float64{e.types[q.A].fanOut(), e.types[q.B].fanOut()}
	return result
}

func (a *adjacency) fanOut() float64 { return float64(a.count) / float64(len(a.out)) }
