// Package sketch makes a graph from a few lines of text, for trying the matcher
// on many invented graphs. Each line adds nodes or relationships:
//
//	40 Shop|Store name=words tel|phone=phone fax?30=phone   40 nodes
//	10 Shop:Closed @closed until=date:2019:2024             two labels, and a tag
//	80 Shop -SELLS|STOCKS-> Item price=float:1:90           80 relationships
//	each closed -IN/LOCATED_IN-> Town                       one from each node
//	70% SELLS -SOLD_BY-> reversed                           copies, "along" or "reversed"
//
// The ends of relationships are named by a tag, or by a label's first spelling.
// "a|b" draws a spelling for each use, "a/b" for each node or start node, and
// "a&b" stores one value under both keys. "?30" sets a key on 30% of elements.
// See newGenerator for the values.
package sketch

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/internal/graphdata"
)

// Draw makes the graph. Equal arguments give equal graphs.
func Draw(text string, seed uint64) (*graphdata.Graph, error) {
	d := &drawing{graph: &graphdata.Graph{}, random: rand.New(rand.NewPCG(seed, 0)), nodes: map[string][]int{}}
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		var err error
		switch {
		case len(fields) == 0:
		case len(fields) == 1:
			err = errors.New("a line needs a count and a label")
		case len(fields) >= 4 && strings.HasSuffix(fields[2], "->"):
			err = d.addRelationships(fields)
		default:
			err = d.addNodes(fields)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", strings.TrimSpace(line), err)
		}
	}
	return d.graph, nil
}

type drawing struct {
	graph  *graphdata.Graph
	random *rand.Rand
	// nodes holds the positions of the nodes by tag and by label.
	nodes map[string][]int
}

func (d *drawing) spell(spellings string, node int) string {
	if bySource := strings.Split(spellings, "/"); len(bySource) > 1 {
		return bySource[node%len(bySource)]
	}
	return pick(d.random, strings.Split(spellings, "|"))
}

func pick[T any](random *rand.Rand, choices []T) T { return choices[random.IntN(len(choices))] }

type key struct {
	spellings string
	percent   int
	value     generator
}

func parseKeys(fields []string) (keys []key, err error) {
	for _, field := range fields {
		name, values, _ := strings.Cut(field, "=")
		k := key{spellings: name, percent: 100}
		if spellings, percent, optional := strings.Cut(name, "?"); optional {
			k.spellings = spellings
			if k.percent, err = strconv.Atoi(percent); err != nil {
				return nil, err
			}
		}
		if k.value, err = newGenerator(values); err != nil {
			return nil, err
		}
		keys = append(keys, k)
	}
	return keys, nil
}

func (d *drawing) properties(keys []key, node int) map[string]any {
	properties := map[string]any{}
	for _, k := range keys {
		if d.random.IntN(100) >= k.percent {
			continue
		}
		value := k.value(d.random, node)
		for name := range strings.SplitSeq(d.spell(k.spellings, node), "&") {
			properties[name] = value
		}
	}
	return properties
}

func (d *drawing) addNodes(fields []string) error {
	count, err := strconv.Atoi(fields[0])
	if err != nil {
		return err
	}
	labels, rest := strings.Split(fields[1], ":"), fields[2:]
	var tags []string
	for _, label := range labels {
		tags = append(tags, label[:strings.IndexAny(label+"|", "|/")])
	}
	if len(rest) > 0 && strings.HasPrefix(rest[0], "@") {
		tags, rest = append(tags, rest[0][1:]), rest[1:]
	}
	keys, err := parseKeys(rest)
	for range count {
		node := len(d.graph.Nodes)
		spelt := make([]string, len(labels))
		for i, label := range labels {
			spelt[i] = d.spell(label, node)
		}
		d.graph.AddNode(d.properties(keys, node), spelt...)
		for _, tag := range tags {
			d.nodes[tag] = append(d.nodes[tag], node)
		}
	}
	return err
}

func (d *drawing) addRelationships(fields []string) error {
	keys, err := parseKeys(fields[4:])
	if err != nil {
		return err
	}
	ends, err := d.ends(fields[0], fields[1], fields[3])
	for _, end := range ends {
		d.graph.Link(end[0], d.spell(strings.Trim(fields[2], "->"), end[0]), end[1], d.properties(keys, end[0]))
	}
	return err
}

// ends returns pairs of nodes, each at most once.
func (d *drawing) ends(amount, from, to string) (ends [][2]int, err error) {
	if percent, copies := strings.CutSuffix(amount, "%"); copies {
		return d.copies(percent, from, to == "reversed")
	}
	starts, targets := d.nodes[from], d.nodes[to]
	if len(starts) == 0 || len(targets) == 0 {
		return nil, fmt.Errorf("no nodes yet for %s or %s", from, to)
	}
	if amount == "each" {
		for _, start := range starts {
			ends = append(ends, [2]int{start, pick(d.random, targets)})
		}
		return ends, nil
	}
	count, err := strconv.Atoi(amount)
	for seen := map[[2]int]bool{}; len(ends) < min(count, len(starts)*len(targets)); {
		if end := [2]int{pick(d.random, starts), pick(d.random, targets)}; !seen[end] {
			seen[end], ends = true, append(ends, end)
		}
	}
	return ends, err
}

func (d *drawing) copies(percent, relationshipType string, reversed bool) (ends [][2]int, err error) {
	share, err := strconv.Atoi(percent)
	for _, r := range d.graph.Relationships {
		if r.Type != relationshipType || d.random.IntN(100) >= share {
			continue
		}
		if reversed {
			r.From, r.To = r.To, r.From
		}
		ends = append(ends, [2]int{r.From, r.To})
	}
	return ends, err
}
