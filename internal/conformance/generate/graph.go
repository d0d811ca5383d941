package generate

import (
	"slices"

	"github.com/easygraph/easygraph/internal/graphdata"
)

const nodeCount, relationshipCount = 18, 40

// habits are the regularities of one graph. Where they hold, combinations of
// names are missing, and pruning has something to do.
type habits struct {
	*chooser
	// ownKeys gives each spelling of a label or type its own spelling of a key.
	ownKeys bool
	// twoLabels, twoGroups and twoKeys are percentages of elements.
	twoLabels, twoGroups, twoKeys int
	// ownEnds keeps each type from starting at about half of the labels.
	ownEnds bool
}

func (w *World) newGraph(c *chooser) *graphdata.Graph {
	h := habits{c, c.chance(50), oneOf(c, 0, 25), oneOf(c, 0, 25, 25), oneOf(c, 0, 30), c.chance(30)}
	g := &graphdata.Graph{}
	for len(g.Nodes) < nodeCount {
		own := w.labels[oneOf(c, 0, 0, 0, 1, 1, 2, 3)]
		labels := []string{oneOf(c, own.names...)}
		if c.chance(h.twoLabels) {
			labels = append(labels, oneOf(c, own.names...))
		}
		if c.chance(h.twoGroups) {
			labels = append(labels, oneOf(c, oneOf(c, w.labels...).names...))
		}
		if c.chance(4) {
			labels = nil
		}
		if properties := w.newProperties(h, w.labels, labels); properties != nil {
			properties[serial] = len(g.Nodes)
			g.AddNode(properties, slices.Compact(slices.Sorted(slices.Values(labels)))...)
		}
	}
	for len(g.Relationships) < relationshipCount {
		w.addRelationship(h, g)
	}
	return g
}

func (w *World) addRelationship(h habits, g *graphdata.Graph) {
	c := h.chooser
	name := oneOf(c, w.types[oneOf(c, 0, 0, 0, 1, 1, 2, 3)].names...)
	from, to := c.below(nodeCount), c.below(nodeCount)
	if len(g.Relationships) > 0 && c.chance(25) {
		// Parallel and opposite relationships are where uniqueness goes wrong.
		twin := oneOf(c, g.Relationships...)
		if from, to = twin.From, twin.To; c.chance(40) {
			from, to = to, from
		}
	}
	if labels := g.Nodes[from].Labels; h.ownEnds && len(labels) > 0 && (int(name[0])+len(name)+len(labels[0]))%2 == int(labels[0][0])%2 {
		return
	}
	if properties := w.newProperties(h, w.types, []string{name}); properties != nil {
		properties[serial] = nodeCount + len(g.Relationships)
		g.Link(from, name, to, properties)
	}
}

// newProperties returns nil if it drew keys whose cleaned values are undefined.
func (w *World) newProperties(h habits, groups []*group, names []string) map[string]any {
	keyGroups := keyGroupsOf(groups, names)
	properties := map[string]any{}
	drawn := map[string]bool{}
	for _, key := range slices.Concat(integerKeys, stringKeys) {
		spellings := spellingsOf(key, keyGroups)
		if drawn[spellings[0]] {
			continue
		}
		drawn[spellings[0]] = true
		spelling := oneOf(h.chooser, spellings...)
		if h.ownKeys && len(names) > 0 {
			spelling = spellings[slices.Index(groupOf(groups, names[0]).names, names[0])%len(spellings)]
		}
		if h.chance(85) {
			properties[spelling] = newValue(h.chooser, key)
		}
		if h.chance(h.twoKeys) {
			properties[oneOf(h.chooser, spellings...)] = newValue(h.chooser, key)
		}
	}
	if w.hop != nil && h.chance(75) {
		properties[oneOf(h.chooser, hopKey, hopTarget, hopTargetSpelling)] = h.below(3)
	}
	if _, ok := cleanProperties(properties, keyGroups); !ok {
		return nil
	}
	return properties
}

func newValue(c *chooser, key string) any {
	if slices.Contains(stringKeys, key) {
		return oneOf(c, words...)
	}
	return c.below(largestInteger + 1)
}
