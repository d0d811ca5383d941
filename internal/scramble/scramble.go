// Package scramble makes a messy graph from a tidy one, by giving its labels,
// types and keys several spellings. The tidy graph is then the known answer to
// "what if someone had cleaned this first?", for the rewriter, and the groups of
// spellings are the known answer for the matcher.
package scramble

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/easygraph/easygraph/internal/graphdata"
)

// Options says how to scramble. Equal options and graphs give equal results.
type Options struct {
	Seed uint64
	// Spellings is the size of each group, the tidy name included. Default 3.
	Spellings int
	// Styles defaults to Realistic. With Awkward among them every group is full;
	// without, a short name may get fewer spellings.
	Styles []Style
	// Reserved holds words that no new spelling may equal.
	Reserved map[string]bool
	// BySource gives all the names of an element the same place in their
	// groups, as when several applications each write in their own way.
	// Otherwise each name is drawn on its own.
	BySource bool
	// KeysByOwner draws a key's spellings anew for each label and type.
	KeysByOwner bool
	// Overlap is the share of labels and keys stored under two spellings at once.
	Overlap float64
	// Decoys gives the second key another element's value wherever the tidy
	// spelling holds the true one, and so hides it.
	Decoys bool
	// RandomIndexes drops some indexes and adds others. Otherwise each tidy
	// index is repeated for every combination of spellings that is stored.
	RandomIndexes bool
}

// Group is the spellings of one name.
type Group struct {
	// Names starts with the tidy name.
	Names []string
	// Styles tells how each name was made; the first is empty.
	Styles []Style
}

// KeyGroup is the spellings of one key on one label or type.
type KeyGroup struct {
	Group
	// Of is a tidy label, or a tidy type if Relationship is set.
	Of           string
	Relationship bool
}

// Result is a scrambled graph, whose elements have the positions of the tidy
// ones. In a small graph some spellings of a group may be stored nowhere.
type Result struct {
	Graph         *graphdata.Graph
	Labels, Types []Group
	Keys          []KeyGroup
	// Tidy maps each new spelling to its tidy name. No spelling serves two names.
	Tidy map[string]string
}

// Apply scrambles a graph, which it leaves unchanged.
func Apply(tidy *graphdata.Graph, o Options) *Result {
	o.Spellings = cmp.Or(o.Spellings, 3)
	if o.Styles == nil {
		o.Styles = Realistic()
	}
	s := &scrambler{
		Options: o, random: rand.New(rand.NewPCG(o.Seed, 0)), inUse: namesOf(tidy),
		result: &Result{Graph: &graphdata.Graph{}, Tidy: map[string]string{}},
		groups: map[slot]Group{}, lastValue: map[string]any{},
	}
	for _, n := range tidy.Nodes {
		s.source = s.random.IntN(o.Spellings)
		labels := []string{}
		for _, label := range n.Labels {
			labels = append(labels, s.spell(s.nameGroup(owner{name: label}), o.Overlap)...)
		}
		s.result.Graph.AddNode(s.properties(n.Properties, n.Labels, false), labels...)
	}
	for _, r := range tidy.Relationships {
		s.source = s.random.IntN(o.Spellings)
		spelling := s.spell(s.nameGroup(owner{r.Type, true}), 0)[0]
		s.result.Graph.Link(r.From, spelling, r.To, s.properties(r.Properties, []string{r.Type}, true))
	}
	s.result.Graph.Indexes = s.indexes(tidy.Indexes)
	return s.result
}

type owner struct {
	name         string
	relationship bool
}

// slot names a group: that of an owner, of its key, or of a key on any owner.
type slot struct {
	owner
	key string
}

type scrambler struct {
	Options
	random    *rand.Rand
	result    *Result
	inUse     map[string]bool
	groups    map[slot]Group
	lastValue map[string]any
	// source is the current element's place in each group, under BySource.
	source int
}

func namesOf(g *graphdata.Graph) map[string]bool {
	names := map[string]bool{}
	add := func(properties map[string]any, owners ...string) {
		for _, name := range slices.AppendSeq(slices.Clone(owners), maps.Keys(properties)) {
			names[name] = true
		}
	}
	for _, n := range g.Nodes {
		add(n.Properties, n.Labels...)
	}
	for _, r := range g.Relationships {
		add(r.Properties, r.Type)
	}
	return names
}

func (s *scrambler) nameGroup(o owner) Group {
	group, ok := s.groups[slot{owner: o}]
	if ok {
		return group
	}
	group = s.newGroup(o.name)
	s.groups[slot{owner: o}] = group
	if o.relationship {
		s.result.Types = append(s.result.Types, group)
	} else {
		s.result.Labels = append(s.result.Labels, group)
	}
	return group
}

func (s *scrambler) keyGroup(o owner, key string) Group {
	group, ok := s.groups[slot{o, key}]
	if ok {
		return group
	}
	if group, ok = s.groups[slot{key: key}]; !ok || s.KeysByOwner {
		group = s.newGroup(key)
	}
	s.groups[slot{o, key}], s.groups[slot{key: key}] = group, group
	s.result.Keys = append(s.result.Keys, KeyGroup{Group: group, Of: o.name, Relationship: o.relationship})
	return group
}

func (s *scrambler) newGroup(name string) Group {
	const patience = 60
	group := Group{Names: []string{name}, Styles: []Style{""}}
	for attempt := 0; len(group.Names) < s.Spellings; attempt++ {
		style := pick(s.random, s.Styles...)
		spelling := respell(s.random, name, style)
		if attempt >= patience {
			if !slices.Contains(s.Styles, Awkward) {
				break
			}
			style, spelling = Awkward, name+" "+strconv.Itoa(attempt)
		}
		if s.inUse[spelling] || s.Reserved[spelling] || cmp.Or(s.result.Tidy[spelling], name) != name || slices.Contains(group.Names, spelling) {
			continue
		}
		s.result.Tidy[spelling] = name
		group.Names, group.Styles = append(group.Names, spelling), append(group.Styles, style)
	}
	return group
}

// spell returns one spelling of the group or, by the given chance, two.
func (s *scrambler) spell(group Group, overlap float64) []string {
	n := len(group.Names)
	i := s.source % n
	if !s.BySource {
		i = s.random.IntN(n)
	}
	if n == 1 || s.random.Float64() >= overlap {
		return []string{group.Names[i]}
	}
	j := (i + 1 + s.random.IntN(n-1)) % n
	return []string{group.Names[min(i, j)], group.Names[max(i, j)]}
}

// properties respells each key by the group of one of the element's owners.
func (s *scrambler) properties(tidy map[string]any, owners []string, relationship bool) map[string]any {
	if len(owners) == 0 {
		return maps.Clone(tidy)
	}
	stored := make(map[string]any, len(tidy))
	for _, key := range slices.Sorted(maps.Keys(tidy)) {
		groups := make([]Group, len(owners))
		for i, name := range owners {
			groups[i] = s.keyGroup(owner{name, relationship}, key)
		}
		spellings := s.spell(pick(s.random, groups...), s.Overlap)
		for _, spelling := range spellings {
			stored[spelling] = tidy[key]
		}
		if decoy := s.lastValue[key]; s.Decoys && decoy != nil && len(spellings) == 2 && spellings[0] == key {
			stored[spellings[1]] = decoy
		}
		s.lastValue[key] = tidy[key]
	}
	return stored
}
