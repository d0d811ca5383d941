package generate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/graphdata"
)

// The keys. Every element has a distinct serial, which no entry touches and by
// which queries make an order total.
var (
	integerKeys = []string{"k1", "k2", "year", "k 4"}
	stringKeys  = []string{"s1", "s2", "名"}
	words       = []string{"a", "ab", "b", "ba"}
)

const (
	serial = "serial"
	// A node of the first label group that lacks hopKey may find it one hop
	// away, as hopTarget or hopTargetSpelling.
	hopKey, hopTarget, hopTargetSpelling = "h", "g", "g2"
	largestInteger                       = 4
)

// World is a stored graph, a dictionary for it, and the graph once cleaned.
// Elements have the same positions in both graphs.
type World struct {
	Stored, Cleaned *graphdata.Graph
	Entries         []dictionary.Entry

	labels, types []*group
	// inverse says that the second and third type groups are inverses.
	inverse bool
	// repeated is the set of types that store one fact several times. Queries
	// ask for its first name only, since the name asked for decides the winner.
	repeated []string
	hop      *dictionary.Via
	// hinted is an index that both graphs have.
	hinted graphdata.Index
}

// group is the spellings of one label or type.
type group struct {
	names []string
	// broader is the group that includes this one, or nil.
	broader *group
	// keys holds the groups of keys on these elements, each sorted.
	keys [][]string
}

// Kinds is the number of kinds of world.
const Kinds = 5

// NewWorld makes the world of a seed. The seed's remainder by Kinds chooses its
// entries besides same: none, narrower, a hop, inverse, or repeated.
func NewWorld(seed uint64) *World {
	c := seeded(seed, 0)
	w := &World{
		labels: newGroups(c, []string{"A", "a", "A 3"}, []string{"B", "b", "B`3"}, []string{"C", "Ç"}, []string{"D"}),
		types:  newGroups(c, []string{"R", "r", "R 3"}, []string{"S", "s"}, []string{"T", "t"}, []string{"U"}),
	}
	switch seed % Kinds {
	case 1:
		w.labels[2].broader, w.types[3].broader = w.labels[c.below(2)], w.types[0]
		if c.chance(50) {
			w.labels[3].broader = w.labels[2]
		}
	case 2:
		w.addHop(c)
	case 3:
		w.inverse, w.types[2].keys = true, w.types[1].keys
		if c.chance(40) {
			w.repeated = slices.Concat(w.types[1].names, w.types[2].names)
		}
	case 4:
		w.repeated = slices.Clone(w.types[0].names)
		i := c.below(len(w.repeated))
		w.repeated[0], w.repeated[i] = w.repeated[i], w.repeated[0]
	}
	w.Entries = w.entries()
	w.Stored = w.newGraph(c)
	w.Cleaned = w.clean()
	w.addIndexes(c)
	return w
}

func newGroups(c *chooser, spellings ...[]string) []*group {
	groups := make([]*group, len(spellings))
	for i, names := range spellings {
		groups[i] = &group{names: names[:max(len(names)-c.below(2), min(len(names), 2))]}
		for _, keys := range [][]string{integerKeys, stringKeys} {
			var joined []string
			for j, key := range keys {
				if c.chance(55) || i == 0 && j < 2 {
					joined = append(joined, key)
				}
			}
			if len(joined) > 1 {
				groups[i].keys = append(groups[i].keys, slices.Sorted(slices.Values(joined)))
			}
		}
	}
	return groups
}

func (w *World) addHop(c *chooser) {
	w.hop = &dictionary.Via{Type: oneOf(c, w.types[0].names...), Outgoing: c.chance(50), Key: hopTarget}
	holder := w.types[0]
	if c.chance(50) {
		holder = w.labels[1]
		w.hop.Label = oneOf(c, holder.names...)
	}
	holder.keys = append(holder.keys, []string{hopTarget, hopTargetSpelling})
}

func (w *World) entries() []dictionary.Entry {
	entries := slices.Concat(groupEntries(dictionary.Label, w.labels), groupEntries(dictionary.Type, w.types))
	if w.inverse {
		entries = append(entries, dictionary.Entry{Relation: dictionary.Inverse, Kind: dictionary.Type, Names: []string{w.types[1].names[0], w.types[2].names[0]}})
	}
	if w.repeated != nil {
		entries = append(entries, dictionary.Entry{Relation: dictionary.Repeated, Kind: dictionary.Type, Names: w.repeated})
	}
	if w.hop != nil {
		entries = append(entries, dictionary.Entry{
			Relation: dictionary.OneHop, Kind: dictionary.Key, Of: w.labels[0].names[0], OfKind: dictionary.Label, Names: []string{hopKey}, Via: w.hop,
		})
	}
	return entries
}

func groupEntries(kind dictionary.Kind, groups []*group) []dictionary.Entry {
	var entries []dictionary.Entry
	for _, g := range groups {
		if len(g.names) > 1 {
			entries = append(entries, dictionary.Entry{Relation: dictionary.Same, Kind: kind, Names: g.names})
		}
		if g.broader != nil {
			entries = append(entries, dictionary.Entry{Relation: dictionary.Narrower, Kind: kind, Names: []string{g.names[0], g.broader.names[0]}})
		}
		for _, keys := range g.keys {
			entries = append(entries, dictionary.Entry{Relation: dictionary.Same, Kind: dictionary.Key, Of: g.names[0], OfKind: kind, Names: keys})
		}
	}
	return entries
}

// addIndexes indexes a few groups of keys under most of their spellings.
func (w *World) addIndexes(c *chooser) {
	w.hinted = graphdata.Index{Owner: w.labels[0].names[0], Keys: integerKeys[:1]}
	w.Cleaned.Indexes = []graphdata.Index{w.hinted}
	w.Stored.Indexes = []graphdata.Index{w.hinted}
	add := func(g *group, relationship bool, key string, text bool, more ...string) {
		for _, owner := range g.names {
			for _, spelling := range spellingsOf(key, g.keys) {
				if c.chance(95) {
					w.Stored.Indexes = append(w.Stored.Indexes,
						graphdata.Index{Owner: owner, Relationship: relationship, Keys: append([]string{spelling}, more...), Text: text})
				}
			}
		}
	}
	add(w.labels[0], false, integerKeys[0], false)
	switch c.below(4) {
	case 0:
		add(w.labels[0], false, stringKeys[0], c.chance(40))
	case 1:
		add(w.types[0], true, integerKeys[0], false)
	case 2:
		add(w.labels[1], false, integerKeys[0], false)
	case 3:
		add(w.labels[1], false, integerKeys[0], false, serial)
	}
}

// String lists the entries and the stored graph.
func (w *World) String() string {
	var text strings.Builder
	for _, entry := range w.Entries {
		fmt.Fprintln(&text, entry)
	}
	for _, index := range w.Stored.Indexes {
		fmt.Fprintln(&text, index.Statement())
	}
	for i, n := range w.Stored.Nodes {
		fmt.Fprintf(&text, "(%d) %q %v\n", i, n.Labels, n.Properties)
	}
	for i, r := range w.Stored.Relationships {
		fmt.Fprintf(&text, "<%d> (%d)-[%q]->(%d) %v\n", i, r.From, r.Type, r.To, r.Properties)
	}
	return text.String()
}
