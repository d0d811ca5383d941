// Package concepts describes a graph as its dictionary presents it: each group of
// spellings as one concept, with its counts, keys and relationships. It reads a
// snapshot only, and quotes no stored value.
package concepts

import (
	"cmp"
	"maps"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// Overview is every concept of a graph. Its lists have the largest first.
type Overview struct {
	Nodes         int64     `json:"nodes"`
	Relationships int64     `json:"relationships"`
	Labels        []Concept `json:"labels"`
	Types         []Concept `json:"types"`
	// Keys holds every stored key, sorted.
	Keys []string `json:"keys"`
	// Links holds at most mostLinks.
	Links []Link `json:"links"`
}

// Concept is a group of labels or of types.
type Concept struct {
	// Name is the commonest spelling.
	Name string `json:"name"`
	// Count is that of the elements stored under any of the names below, each once.
	Count     int64      `json:"count"`
	Spellings []Spelling `json:"spellings"`
	// Narrower and Inverse hold the other stored names that a query for it matches.
	Narrower []Spelling `json:"narrower,omitempty"`
	Inverse  []Spelling `json:"inverse,omitempty"`
	// Implied is set if an axiom may add matches that Count leaves out.
	Implied bool `json:"implied,omitempty"`
	// Repeated is set if Count may hold a fact twice that a query finds once.
	Repeated bool `json:"repeated,omitempty"`
}

// Spelling is a name with the number of elements stored under it.
type Spelling struct {
	Name  string `json:"name"`
	Count int64  `json:"count"`
}

// Link counts the stored relationships between two concepts. An end is "" for nodes
// with no label.
type Link struct {
	From  string `json:"from"`
	Type  string `json:"type"`
	To    string `json:"to"`
	Count int64  `json:"count"`
}

const mostLinks = 2000

// bookkeeping is the label of the node in which imports keep their map of names.
const bookkeeping = "_RdfGraph"

// view reads one snapshot, and remembers the leaders that it has worked out.
type view struct {
	snapshot *dictionary.Snapshot
	graph    *profile.Graph
	leaders  [2]map[string]string
}

func newView(s *dictionary.Snapshot) *view {
	return &view{s, cmp.Or(s.Profile(), &profile.Graph{}), [2]map[string]string{{}, {}}}
}

// List returns the concepts that match something.
func List(s *dictionary.Snapshot) Overview {
	v := newView(s)
	keys := map[string]bool{}
	for _, class := range v.graph.Classes {
		for key := range class.Keys {
			keys[key] = true
		}
	}
	links := v.links()
	return Overview{
		Nodes: v.graph.Total(profile.Node), Relationships: v.graph.Total(profile.Relationship),
		Labels: v.concepts(profile.Node), Types: v.concepts(profile.Relationship),
		Keys: append([]string{}, slices.Sorted(maps.Keys(keys))...), Links: links[:min(len(links), mostLinks)],
	}
}

func (v *view) name(kind profile.Kind, name string) *dictionary.Name {
	return cmp.Or(v.snapshot.Name(kind, name), &dictionary.Name{Same: []string{name}})
}

// leader returns the commonest spelling of a name.
func (v *view) leader(kind profile.Kind, name string) string {
	if _, known := v.leaders[kind][name]; !known {
		group := v.spellings(kind, v.name(kind, name).Same)
		for _, s := range group {
			v.leaders[kind][s.Name] = group[0].Name
		}
	}
	return v.leaders[kind][name]
}

func (v *view) spellings(kind profile.Kind, names []string) []Spelling {
	all := make([]Spelling, len(names))
	for i, name := range names {
		all[i] = Spelling{name, v.graph.Count(kind, name)}
	}
	slices.SortFunc(all, commonestFirst)
	return all
}

func (v *view) stored(kind profile.Kind, names []string) []Spelling {
	return slices.DeleteFunc(v.spellings(kind, names), func(s Spelling) bool { return s.Count == 0 })
}

func commonestFirst(a, b Spelling) int {
	return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.Name, b.Name))
}

func (v *view) concepts(kind profile.Kind) []Concept {
	all, seen := []Concept{}, map[string]bool{}
	for _, spelling := range slices.Concat(v.graph.Names(kind), v.snapshot.Names(kind)) {
		leader := v.leader(kind, spelling)
		if seen[leader] || kind == profile.Node && leader == bookkeeping {
			continue
		}
		seen[leader] = true
		n := v.name(kind, leader)
		c := Concept{
			Name: leader, Spellings: v.spellings(kind, n.Same), Narrower: v.stored(kind, n.Narrower), Inverse: v.stored(kind, n.Inverse),
			Implied:  len(v.defined(n)) > 0 || slices.ContainsFunc(n.Paths, v.mayExist),
			Repeated: slices.ContainsFunc(n.Repeated, func(set []string) bool { return len(set) > 1 }),
		}
		for class := range v.classes(kind, n) {
			c.Count += class.Count
		}
		if c.Count > 0 || c.Implied {
			all = append(all, c)
		}
	}
	slices.SortFunc(all, func(a, b Concept) int { return commonestFirst(Spelling{a.Name, a.Count}, Spelling{b.Name, b.Count}) })
	return all
}

func (v *view) links() []Link {
	counts := map[Link]int64{}
	for _, link := range v.graph.Links {
		for _, from := range v.ends(link.From) {
			for _, to := range v.ends(link.To) {
				counts[Link{From: from, Type: v.leader(profile.Relationship, link.Type), To: to}] += link.Count
			}
		}
	}
	links := []Link{}
	for link, count := range counts {
		link.Count = count
		links = append(links, link)
	}
	slices.SortFunc(links, func(a, b Link) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.From, b.From), cmp.Compare(a.Type, b.Type), cmp.Compare(a.To, b.To))
	})
	return links
}

// ends returns the concepts of a node with these labels.
func (v *view) ends(labels []string) []string {
	if len(labels) == 0 {
		return []string{""}
	}
	leaders := make([]string, len(labels))
	for i, label := range labels {
		leaders[i] = v.leader(profile.Node, label)
	}
	slices.Sort(leaders)
	return slices.Compact(leaders)
}
