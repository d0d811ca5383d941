package concepts

import (
	"cmp"
	"maps"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// Detail is what a query can ask of one concept. Its lists have the commonest first.
type Detail struct {
	Keys  []Key  `json:"keys"`
	Steps []Step `json:"steps"`
}

// Key is a group of keys.
type Key struct {
	// Name is the commonest spelling.
	Name      string     `json:"name"`
	Spellings []Spelling `json:"spellings"`
	// Types holds the types of the values that the scan read.
	Types []profile.ValueType `json:"types"`
}

// Step is a way from a node of the concept to its neighbours.
type Step struct {
	Type     string `json:"type"`
	Outgoing bool   `json:"outgoing"`
	// Label is the neighbours' concept, or "" for all of them.
	Label string `json:"label"`
	// Count is that of the stored relationships.
	Count int64 `json:"count"`
}

// Describe returns the keys and steps of a label or type, or of all nodes for "".
func Describe(s *dictionary.Snapshot, kind profile.Kind, name string) Detail {
	v := newView(s)
	classes := v.allNodes()
	if name != "" {
		n := v.name(kind, name)
		classes = v.classes(kind, n)
		maps.Copy(classes, v.defined(n))
	}
	d := Detail{Keys: v.keys(kind, name, classes), Steps: []Step{}}
	if kind == profile.Node {
		d.Steps = v.steps(classes)
	}
	return d
}

func (v *view) keys(kind profile.Kind, owner string, classes classSet) []Key {
	counts, types := map[string]int64{}, map[string]map[profile.ValueType]int64{}
	for class := range classes {
		for name, key := range class.Keys {
			if types[name] == nil {
				types[name] = map[profile.ValueType]int64{}
			}
			counts[name] += key.Count
			if key.Values != nil {
				add(types[name], key.Values.Types)
			}
		}
	}
	keys, taken := []Key{}, map[string]bool{}
	for _, leader := range ranked(counts) {
		if taken[leader] {
			continue
		}
		key := Key{Spellings: []Spelling{{leader, counts[leader]}}}
		for _, other := range v.otherKeys(kind, owner, leader) {
			// A narrower key is among the others too, but stays a key of its own.
			if count, stored := counts[other]; stored && slices.Contains(v.otherKeys(kind, owner, other), leader) {
				taken[other] = true
				key.Spellings = append(key.Spellings, Spelling{other, count})
				add(types[leader], types[other])
			}
		}
		// Of two that are as common, the longer is less likely to be an abbreviation.
		slices.SortFunc(key.Spellings, func(a, b Spelling) int {
			return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(len(b.Name), len(a.Name)), cmp.Compare(a.Name, b.Name))
		})
		key.Name, key.Types = key.Spellings[0].Name, ranked(types[leader])
		keys = append(keys, key)
	}
	return keys
}

func (v *view) otherKeys(kind profile.Kind, owner, key string) []string {
	for _, group := range v.snapshot.Key(kind, key) {
		if slices.Contains(group.Owners, owner) {
			return group.Others
		}
	}
	return nil
}

func add[K comparable](sum, more map[K]int64) {
	for key, count := range more {
		sum[key] += count
	}
}

// ranked returns the keys of counts, the greatest count first. It is never nil.
func ranked[K ~string](counts map[K]int64) []K {
	keys := slices.AppendSeq([]K{}, maps.Keys(counts))
	slices.SortFunc(keys, func(a, b K) int { return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b)) })
	return keys
}

func (v *view) steps(classes classSet) []Step {
	own := map[string]bool{}
	for class := range classes {
		own[signature(class.Names)] = true
	}
	counts, broader := map[Step]int64{}, v.broader()
	follow := func(link profile.Link, outgoing bool, far []string) {
		labels := append(v.ends(far), "")
		for _, label := range far {
			labels = append(labels, broader[label]...)
		}
		slices.Sort(labels)
		for _, label := range slices.Compact(labels) {
			counts[Step{Type: v.leader(profile.Relationship, link.Type), Outgoing: outgoing, Label: label}] += link.Count
		}
	}
	for _, link := range v.graph.Links {
		if own[signature(link.From)] {
			follow(link, true, link.To)
		}
		if own[signature(link.To)] {
			follow(link, false, link.From)
		}
	}
	return distinctSteps(counts)
}

// distinctSteps leaves out a step to all neighbours if one concept covers them.
func distinctSteps(counts map[Step]int64) []Step {
	steps := []Step{}
	for step, count := range counts {
		if all := (Step{Type: step.Type, Outgoing: step.Outgoing}); step.Label != "" && counts[all] == count {
			delete(counts, all)
		}
	}
	for step, count := range counts {
		step.Count = count
		steps = append(steps, step)
	}
	rank := map[bool]int{true: 0, false: 1}
	slices.SortFunc(steps, func(a, b Step) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.Type, b.Type), rank[a.Outgoing]-rank[b.Outgoing], cmp.Compare(a.Label, b.Label))
	})
	return steps
}

// broader maps each label to the concepts that include it.
func (v *view) broader() map[string][]string {
	broader := map[string][]string{}
	for _, label := range v.snapshot.Names(profile.Node) {
		if v.leader(profile.Node, label) == label {
			for _, narrower := range v.name(profile.Node, label).Narrower {
				broader[narrower] = append(broader[narrower], label)
			}
		}
	}
	return broader
}
