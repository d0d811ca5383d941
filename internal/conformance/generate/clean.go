package generate

import (
	"maps"
	"slices"

	"github.com/easygraph/easygraph/internal/graphdata"
)

// hiddenType marks, in the cleaned graph, the second copy of a repeated fact.
const hiddenType = "Hidden"

// clean applies the dictionary to the data. A node gets every label that a query
// would find it by, and an element every spelling of its keys. A relationship
// can have one type only, so it gets the first of its group, and the oracle's
// query is worded to match.
func (w *World) clean() *graphdata.Graph {
	g := &graphdata.Graph{}
	for _, n := range w.Stored.Nodes {
		var labels []string
		for _, owner := range ownersOf(w.labels, n.Labels) {
			labels = append(labels, owner.names...)
		}
		properties, _ := cleanProperties(n.Properties, keyGroupsOf(w.labels, n.Labels))
		g.AddNode(properties, labels...)
	}
	for _, r := range w.Stored.Relationships {
		name := groupOf(w.types, r.Type).names[0]
		from, to := w.ends(r)
		if w.isInverted(r.Type) {
			name = w.types[1].names[0]
		}
		if w.isOutranked(r) {
			name = hiddenType
		}
		properties, _ := cleanProperties(r.Properties, keyGroupsOf(w.types, []string{r.Type}))
		g.Link(from, name, to, properties)
	}
	if w.hop != nil {
		w.fillFromNeighbours(g)
	}
	return g
}

func (w *World) isInverted(name string) bool {
	return w.inverse && slices.Contains(w.types[2].names, name)
}

// ends returns the start and end of a relationship in the cleaned graph.
func (w *World) ends(r graphdata.Relationship) (from, to int) {
	if w.isInverted(r.Type) {
		return r.To, r.From
	}
	return r.From, r.To
}

// isOutranked reports whether a better spelling links the same two nodes: the
// one asked for, or else one that is earlier in byte order.
func (w *World) isOutranked(r graphdata.Relationship) bool {
	if !slices.Contains(w.repeated, r.Type) || r.Type == w.repeated[0] {
		return false
	}
	from, to := w.ends(r)
	return slices.ContainsFunc(w.Stored.Relationships, func(other graphdata.Relationship) bool {
		otherFrom, otherTo := w.ends(other)
		return otherFrom == from && otherTo == to && slices.Contains(w.repeated, other.Type) &&
			(other.Type == w.repeated[0] || other.Type < r.Type)
	})
}

// fillFromNeighbours gives a node the one value on which its neighbours agree.
func (w *World) fillFromNeighbours(g *graphdata.Graph) {
	found := map[int][]any{}
	for _, r := range g.Relationships {
		node, neighbour := r.From, g.Nodes[r.To]
		if !w.hop.Outgoing {
			node, neighbour = r.To, g.Nodes[r.From]
		}
		value := r.Properties[hopTarget]
		if w.hop.Label != "" {
			value = neighbour.Properties[hopTarget]
		}
		reaches := r.Type == w.types[0].names[0] && (w.hop.Label == "" || slices.Contains(neighbour.Labels, w.hop.Label))
		if reaches && value != nil && !slices.Contains(found[node], value) {
			found[node] = append(found[node], value)
		}
	}
	for i, n := range g.Nodes {
		if slices.Contains(n.Labels, w.labels[0].names[0]) && n.Properties[hopKey] == nil && len(found[i]) == 1 {
			n.Properties[hopKey] = found[i][0]
		}
	}
}

func groupOf(groups []*group, name string) *group {
	return groups[slices.IndexFunc(groups, func(g *group) bool { return slices.Contains(g.names, name) })]
}

// ownersOf returns the groups of the names, and all that are broader.
func ownersOf(groups []*group, names []string) []*group {
	var owners []*group
	for _, name := range names {
		for g := groupOf(groups, name); g != nil && !slices.Contains(owners, g); g = g.broader {
			owners = append(owners, g)
		}
	}
	return owners
}

func keyGroupsOf(groups []*group, names []string) [][]string {
	var keys [][]string
	for _, owner := range ownersOf(groups, names) {
		keys = append(keys, owner.keys...)
	}
	return keys
}

// spellingsOf returns, sorted, the key and all that any chain of groups joins to it.
func spellingsOf(key string, keyGroups [][]string) []string {
	spellings := []string{key}
	for range keyGroups {
		for _, keys := range keyGroups {
			if slices.ContainsFunc(keys, func(k string) bool { return slices.Contains(spellings, k) }) {
				spellings = append(spellings, keys...)
			}
		}
	}
	slices.Sort(spellings)
	return slices.Compact(spellings)
}

// cleanProperties gives each key that is missing the first value of its group.
// An element with several labels may have several groups for one key. The result
// is defined only if they agree, also with the group that merging them would make.
func cleanProperties(stored map[string]any, keyGroups [][]string) (_ map[string]any, defined bool) {
	first := func(keys []string) any {
		for _, key := range keys {
			if value := stored[key]; value != nil {
				return value
			}
		}
		return nil
	}
	cleaned := maps.Clone(stored)
	for _, key := range slices.Concat(keyGroups...) {
		value := first(spellingsOf(key, keyGroups))
		if stored[key] != nil || value == nil {
			continue
		}
		for _, keys := range keyGroups {
			if own := first(keys); own != nil && slices.Contains(keys, key) {
				if own != value {
					return nil, false
				}
				cleaned[key] = own
			}
		}
		if cleaned[key] == nil {
			return nil, false
		}
	}
	return cleaned, true
}
