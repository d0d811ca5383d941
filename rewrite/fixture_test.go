package rewrite_test

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/profile"
)

const casesDir = "../testdata/rewrite"

func TestMain(m *testing.M) { neo4jtest.Main(m) }

// library builds the dictionary that library.graph describes.
func library(tb testing.TB) *dictionary.Snapshot {
	tb.Helper()
	text, err := os.ReadFile(casesDir + "/library.graph")
	if err != nil {
		tb.Fatal(err)
	}
	return describe(string(text))
}

func describe(text string) *dictionary.Snapshot {
	graph := &profile.Graph{Procedures: map[string]string{"apoc.path.expand": "READ", "apoc.create.node": "WRITE"}}
	var entries []dictionary.Entry
	for line := range strings.Lines(text) {
		switch f := strings.Fields(line); {
		case len(f) == 0 || f[0][0] == '#':
		case f[0] == "node":
			addClass(graph, profile.Node, strings.Split(f[1], ":"), f[2], f[3:])
		case f[0] == "link":
			count := addClass(graph, profile.Relationship, f[1:2], f[4], f[5:])
			graph.Links = append(graph.Links, profile.Link{Type: f[1], From: f[2:3], To: f[3:4], Count: count})
		case f[0] == "index":
			index := profile.Index{Name: strings.ToLower(strings.Join(f[3:], "_")), Type: f[1], Owners: f[3:4], Keys: f[4:], Distinct: 5000}
			if f[2] == "link" {
				index.Kind = profile.Relationship
			}
			graph.Indexes = append(graph.Indexes, index)
		default:
			entries = append(entries, entryOf(f))
		}
	}
	return describeWith(graph, entries...)
}

func describeWith(graph *profile.Graph, entries ...dictionary.Entry) *dictionary.Snapshot {
	return dictionary.Build(graph, dictionary.Settings{Matching: dictionary.MatchNone, Entries: entries})
}

func addClass(g *profile.Graph, kind profile.Kind, names []string, size string, keys []string) int64 {
	count, _ := strconv.ParseInt(size, 10, 64)
	slices.Sort(names)
	at := slices.IndexFunc(g.Classes, func(c profile.Class) bool { return c.Kind == kind && slices.Equal(c.Names, names) })
	if at < 0 {
		at, g.Classes = len(g.Classes), append(g.Classes, profile.Class{Kind: kind, Names: names, Keys: map[string]*profile.Key{}})
	}
	class := &g.Classes[at]
	class.Count += count
	class.KeySets = append(class.KeySets, profile.KeySet{Keys: slices.Sorted(slices.Values(keys)), Count: count})
	for _, key := range keys {
		if class.Keys[key] == nil {
			class.Keys[key] = &profile.Key{}
		}
		class.Keys[key].Count += count
	}
	return count
}

func entryOf(f []string) dictionary.Entry {
	relation := dictionary.Relation(f[0])
	switch {
	case relation == dictionary.OneHop:
		via := &dictionary.Via{Type: f[3], Outgoing: f[4] == "out", Label: strings.Join(f[5:], "")}
		return dictionary.Entry{Relation: relation, Kind: dictionary.Key, Of: f[1], Names: f[2:3], Via: via}
	case f[1] == "key":
		return dictionary.Entry{Relation: relation, Kind: dictionary.Key, Of: f[2], Names: f[3:]}
	}
	return dictionary.Entry{Relation: relation, Kind: dictionary.Kind(f[1]), Names: f[2:]}
}
