package eval

import (
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan/offline"
	"github.com/easygraph/easygraph/rewrite"
)

func TestMain(m *testing.M) { neo4jtest.Main(m) }

func TestTidyAndScrambledGraphs(t *testing.T) {
	for _, name := range []string{"movies", "northwind", "ldbc-snb", "text2cypher"} {
		corpora.Dir(t, name)
	}
	sets, err := tidySets(t.Context(), neo4jtest.Server(t).Driver)
	if err != nil {
		t.Fatal(err)
	}
	for _, set := range sets {
		if row := set.asItIs(dictionary.MatchEvidence); row.Found > 0 {
			t.Errorf("%s has entries that change answers: %q", row.Set, row.Mistakes)
		}
		if len(set.graphs) > 1 {
			continue
		}
		got := set.scramble(Options{Matchings: []dictionary.Matching{dictionary.MatchEvidence}, Scrambles: 4, FirstSeed: 1})[0]
		if got.spellings < 100 || got.pairs.Precision() < 1 || share(got.joined, got.spellings) < 0.85 || share(got.joined+got.suggested, got.spellings) < 0.95 {
			t.Errorf("want 85%% joined, 95%% joined or suggested and none wrongly: %+v", got.row(set.name, dictionary.MatchEvidence))
		}
	}
}

func TestScoringCountsWrongAndMissedSpellings(t *testing.T) {
	g := &graphdata.Graph{}
	for _, label := range strings.Fields("A a1 a2 B") {
		g.AddNode(nil, label)
	}
	var got tally
	got.add("test", offline.Dictionary(g, dictionary.Settings{Matching: dictionary.MatchNone, Entries: []dictionary.Entry{
		{Relation: dictionary.Same, Kind: dictionary.Label, Names: strings.Fields("A a1 B")},
		{Relation: dictionary.Narrower, Kind: dictionary.Label, Names: strings.Fields("a2 B")},
	}}), answers{"a1": "A", "a2": "A"})
	if counts := []int{got.pairs.Correct, got.pairs.Found, got.pairs.Expected, got.joined, got.spellings}; !slices.Equal(counts, []int{1, 4, 3, 1, 2}) {
		t.Errorf("got %v", counts)
	}
}

func TestMusicians(t *testing.T) {
	corpora.Dir(t, "musicians")
	if row, err := musicians(dictionary.MatchEvidence); err != nil || row.Expected != 20 || row.F1() < 0.9 {
		t.Errorf("got %+v and %v, want an F1 of 0.90 over 20 pairs", row, err)
	}
}

func read(t *testing.T, set corpora.Set, reader func(string) (*graphdata.Graph, error)) *graphdata.Graph {
	t.Helper()
	g, err := reader(corpora.Dir(t, set.Name))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// checkTypes takes pairs of types with "=" or "/" between, for joined or not.
func checkTypes(t *testing.T, s *dictionary.Snapshot, pairs ...string) {
	t.Helper()
	for _, pair := range pairs {
		at := strings.IndexAny(pair, "=/")
		a, b := pair[:at], pair[at+1:]
		name := s.Name(profile.Relationship, a)
		if !s.Profile().Has(profile.Relationship, a) || !s.Profile().Has(profile.Relationship, b) {
			t.Errorf("%s: the graph lacks one of them", pair)
		} else if joined := name != nil && slices.Contains(name.Same, b); joined != (pair[at] == '=') {
			t.Errorf("want %s, but %s matches %+v", pair, a, name)
		}
	}
}

func TestDBpedia(t *testing.T) {
	g := read(t, corpora.DBpedia, corpora.ReadDBpedia)
	s := offline.Dictionary(g, dictionary.Settings{})
	checkTypes(t, s, "birthPlace=placeOfBirth", "deathPlace=placeOfDeath", "primeMinister=primeminister",
		"birthPlace/deathPlace", "birthPlace/birthplace", "pre/pres", "post/postf", "teama/teamb", "influenced/influencedBy")

	// The server needs only the types that the query might match, rightly or not.
	places, positions := &graphdata.Graph{}, map[int]int{}
	node := func(i int) int {
		if _, found := positions[i]; !found {
			positions[i] = places.AddNode(nil, g.Nodes[i].Labels...)
		}
		return positions[i]
	}
	for _, r := range g.Relationships {
		if strings.Contains(strings.ToLower(r.Type), "place") {
			places.Link(node(r.From), r.Type, node(r.To), nil)
		}
	}
	server := neo4jtest.Server(t)
	server.Store(t, places)
	widened := rewrite.Rewrite("MATCH ()-[r:birthPlace]->() RETURN count(r)", s, rewrite.Options{}).Statement
	if got := server.Value(t, widened, nil); got != int64(5902) {
		t.Errorf("%s gives %v, want each of the 5902 linked pairs once", widened, got)
	}
}

func TestExtractedGraph(t *testing.T) {
	s := offline.Dictionary(read(t, corpora.LLMKG, corpora.ReadLLMKG), dictionary.Settings{})
	checkTypes(t, s, "runs on=run on", "competes with=compete with", "owns/owned", "owned/owned by", "reports to/reports on")
}
