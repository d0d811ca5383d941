package scan_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan"
	"github.com/easygraph/easygraph/internal/scan/offline"
)

func TestMain(m *testing.M) { neo4jtest.Main(m) }

type properties = map[string]any

func check(t *testing.T, got, want any, options ...cmp.Option) {
	t.Helper()
	options = append(options, cmpopts.EquateEmpty(), cmpopts.IgnoreUnexported(profile.Graph{}))
	if diff := cmp.Diff(want, got, options...); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

const awkward = "a `b\\u0060 'c"

// shops has nodes with no label and with several, awkward names, parallel
// relationships and loops.
func shops(size int) *graphdata.Graph {
	random := rand.New(rand.NewPCG(1, 2))
	g := &graphdata.Graph{}
	labels := [][]string{{"Shop"}, {"Shop", "Closed"}, {awkward}, nil}
	for i := range size {
		p := properties{"id": int64(i)}
		for _, key := range []string{"tel", "phone", awkward} {
			if random.IntN(2) == 0 {
				p[key] = fmt.Sprint("555-", random.IntN(3))
			}
		}
		g.AddNode(p, labels[i%len(labels)]...)
	}
	for range 3 * size {
		p := properties{}
		if random.IntN(3) == 0 {
			p["tel"] = fmt.Sprint("555-", random.IntN(3))
		}
		from := random.IntN(size)
		g.Link(from, []string{"NEAR", "near", awkward}[random.IntN(3)], (from+size-2+random.IntN(5))%size, p)
	}
	return g
}

func TestFullMatchesTheGraphOnEveryVersion(t *testing.T) {
	for _, version := range neo4jtest.Versions() {
		t.Run(version, func(t *testing.T) {
			server := neo4jtest.Server(t, neo4jtest.Version(version))
			server.Store(t, shops(80))
			server.Run(t,
				`CREATE (:Kinds {b: true, f: 0.0/0, d: date('2020-02-03'), t: datetime('2020-02-03T04:05Z'), lt: localdatetime('2020-02-03T04:05'),
					h: time('04:05Z'), u: duration('P1D'), p: point({x: 1, y: 2}), l: range(1, 900), e: [], s: reduce(s = '', i IN range(1, 500) | s + 'é')})`,
				"CREATE CONSTRAINT shop FOR (n:Shop) REQUIRE n.id IS UNIQUE",
				"CREATE TEXT INDEX near FOR ()-[r:NEAR]-() ON r.tel",
				"CALL db.awaitIndexes()")
			var last scan.Progress
			got := must(scan.New(server.Driver, "").Full(t.Context(), func(p scan.Progress) { last = p }))
			want := offline.Profile(server.Read(t))
			check(t, got.Classes, want.Classes)
			check(t, got.Links, want.Links)
			check(t, got.Indexes, []profile.Index{
				{Name: "near", Kind: profile.Relationship, Type: "TEXT", Owners: []string{"NEAR"}, Keys: []string{"tel"}},
				{Name: "shop", Type: "RANGE", Owners: []string{"Shop"}, Keys: []string{"id"}, Unique: true},
			}, cmpopts.IgnoreFields(profile.Index{}, "Distinct"))
			check(t, []string{got.Procedures["db.labels"], got.Procedures["db.createLabel"]}, []string{"READ", "WRITE"})
			check(t, last, scan.Progress{Step: "values", Done: 301, Total: 301})

			var stored profile.Graph
			check(t, json.Unmarshal(must(json.Marshal(got)), &stored), nil)
			check(t, &stored, got)
			testAnswers(t, server, got)
		})
	}
}

func testAnswers(t *testing.T, server *neo4jtest.Neo4j, g *profile.Graph) {
	owners := []string{"Shop", awkward}
	questions := []profile.Question{
		{Topic: profile.KeyPair, Owners: owners, A: "phone", B: "tel"},
		{Topic: profile.KeyPair, Owners: owners, A: "tel", B: awkward},
		{Topic: profile.KeyPair, Kind: profile.Relationship, Owners: []string{"NEAR"}, A: "phone", B: "tel"},
		{Topic: profile.TypePair, A: "NEAR", B: "near"},
		{Topic: profile.TypePair, A: awkward, B: "near"},
		{Topic: profile.KeyHop, Owners: owners, Keys: []string{"phone", "tel"}, Far: &profile.Far{Types: []string{"NEAR", awkward}, Keys: []string{"tel"}}},
		{Topic: profile.KeyHop, Owners: owners, Keys: []string{"tel"}, Far: &profile.Far{Types: []string{"near"}, Outgoing: true, Labels: owners, Keys: []string{awkward}}},
	}
	want := offline.Answer(server.Read(t), g, questions)
	scanner := scan.New(server.Driver, "")
	check(t, must(scanner.Answer(t.Context(), g, questions)), want)
	check(t, must(scanner.AsIfLarge(1000).Answer(t.Context(), g, questions)), want)
	byName, inOneCall := must(scanner.Counts(t.Context(), true)), must(scanner.Counts(t.Context(), false))
	check(t, byName, inOneCall)
}

func TestSamplingMissesNoKeyAndNoCombination(t *testing.T) {
	server := neo4jtest.Server(t)
	server.Run(t,
		"UNWIND range(1, 3000) AS i CREATE (:Item {id: i, size: i % 10}), (:Other {code: i})",
		"CREATE (:Item {size: 1, extent: 2})")
	g := must(scan.New(server.Driver, "").AsIfLarge(200).Full(t.Context(), nil))
	keys := g.ClassesOf(profile.Node, "Item")[0].Keys
	check(t, keys["extent"].Values.Quantiles, []float64{2})
	check(t, []bool{g.Together(profile.Node, "Item", "size", "extent"), g.Together(profile.Node, "Item", "id", "extent")}, []bool{true, false})
	check(t, []int64{g.Distinct(profile.Node, "Item", "id"), g.Distinct(profile.Node, "Item", "size")}, []int64{3000, 10})
	if v := keys["id"].Values; v.Read < 150 || v.Read > 250 || v.Quantiles[8] < 1300 || v.Quantiles[8] > 1700 {
		t.Errorf("read %d values with median %v, want about 200 spread around 1500", v.Read, v.Quantiles[8])
	}
}

func TestVeryVariedKeysAreCountedOneByOne(t *testing.T) {
	server := neo4jtest.Server(t)
	graph := &graphdata.Graph{}
	for i := range 30 {
		p := properties{fmt.Sprint("k", i): true, "id": int64(i)}
		graph.Link(graph.AddNode(p, "Offer"), "NEXT", 0, p)
	}
	server.Store(t, graph)
	got, want := must(scan.New(server.Driver, "").AsIfLarge(1000).Full(t.Context(), nil)), offline.Profile(graph)
	check(t, got.Classes, want.Classes, cmpopts.IgnoreFields(profile.Class{}, "KeySets"))
	check(t, got.Links, want.Links)
	check(t, got.Together(profile.Node, "Offer", "k1", "k2"), true) // not proven
}

func TestUpdateFollowsCounts(t *testing.T) {
	server := neo4jtest.Server(t)
	server.Store(t, shops(40))
	server.Run(t, "CREATE (:Gone)-[:WENT]->(:Gone)")
	scanner := scan.New(server.Driver, "")
	before := must(scanner.Full(t.Context(), nil))
	bookmark := must(scanner.Bookmark(t.Context()))
	g, changed, err := scanner.Update(t.Context(), before)
	check(t, []any{g == before, changed, err, must(scanner.Bookmark(t.Context()))}, []any{true, false, nil, bookmark})

	server.Run(t, "MATCH (n:Gone) DETACH DELETE n",
		"MATCH (s:Shop {id: 0}) CREATE (s)-[:OWNS {since: 1}]->(:Van {plate: 'X1'})<-[:NEAR]-(:Shop {fax: 1})")
	g, changed, err = scanner.Update(t.Context(), before)
	check(t, []bool{must(scanner.HasNewNames(t.Context(), before)), must(scanner.HasNewNames(t.Context(), g))}, []bool{true, false})
	check(t, []any{changed, err, must(scanner.Bookmark(t.Context())) == bookmark}, []any{true, nil, false})
	check(t, g, must(scanner.Full(t.Context(), nil)))
}

func TestUpdateForgetsNothingAboutLabelsThatItDoesNotRead(t *testing.T) {
	server := neo4jtest.Server(t)
	server.Run(t, "CREATE (:Big:Flag {rare: 1}), (:Big:Flag {other: 1}), (:Big)-[:R]->(:Big)")
	scanner := scan.New(server.Driver, "")
	before := must(scanner.Full(t.Context(), nil))
	server.Run(t, "MATCH (n {rare: 1}) REMOVE n:Flag", "MATCH (n)-[:R]->() SET n:New")
	g, _, err := scanner.Update(t.Context(), before)
	check(t, err, nil)
	check(t, g.KeyCount(profile.Node, "Big", "rare"), int64(1))
	check(t, g.Companions("Big"), []string{"Flag", "New"})
	check(t, g.LinksOf("R")[1].From, []string{"Big", "New"})
}

func TestScanSurvivesConcurrentDeletes(t *testing.T) {
	server := neo4jtest.Server(t)
	server.Run(t, "CREATE (:Kept {k: 1})")
	ctx, stop := context.WithCancel(t.Context())
	done := make(chan struct{})
	go func() {
		defer close(done)
		for ctx.Err() == nil {
			server.Run(t, "UNWIND range(1, 500) AS i CREATE (:Brief {i: i})-[:R {i: i}]->(:Brief)", "MATCH (n:Brief) DETACH DELETE n")
		}
	}()
	defer func() { stop(); <-done }()
	for range 25 {
		g, err := scan.New(server.Driver, "").Full(t.Context(), nil)
		if err != nil {
			t.Fatal(err)
		}
		check(t, g.KeyCount(profile.Node, "Kept", "k"), int64(1))
	}
}

func TestErrorsNameTheirCause(t *testing.T) {
	server := neo4jtest.Server(t)
	if _, err := scan.New(server.Driver, "absent").Full(t.Context(), nil); err == nil || !strings.Contains(err.Error(), "DatabaseNotFound") {
		t.Errorf("got %v for an unknown database", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	_, err := scan.New(server.Driver, "").Full(ctx, func(scan.Progress) { cancel() })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v for a cancelled scan", err)
	}
}
