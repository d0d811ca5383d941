package dictionary_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan/offline"
)

// harbour has every kind of entry, and suggestions.
const harbour = `
60 Vessel|vessel|Vessels name|Name=words tonnage|tonage=int:100:9000 built=int:1950:2020
12 Vessel @bare name=words tonnage=int:100:9000
10 Vessel:Ship name=words tonnage=int:100:9000 built=int:1950:2020
20 Firm name=words phone/telephone=phone
20 Yard name=words
60 Firm -OWNS|owns-> Vessel
50% OWNS -OWNED_BY-> reversed
30 Firm -CHARTERS-> Vessel
30 Firm -CHARTERED-> Vessel
each bare -BUILT_AT-> Yard built=int:1950:2020`

func matched(tb testing.TB, text string, settings dictionary.Settings) *dictionary.Snapshot {
	tb.Helper()
	return offline.Dictionary(drawn(tb, text, 1), settings)
}

func same(t *testing.T, got, want *dictionary.Snapshot) {
	t.Helper()
	for _, subject := range []func(*dictionary.Snapshot) any{
		func(s *dictionary.Snapshot) any { return s.Listing(true) },
		func(s *dictionary.Snapshot) any { return s.Pairs(true) },
	} {
		check(t, asJSON(t, subject(got)), asJSON(t, subject(want)))
	}
	for _, key := range want.Keys(profile.Node) {
		check(t, got.Key(profile.Node, key), want.Key(profile.Node, key))
	}
}

func shuffled(g *graphdata.Graph, seed uint64) *graphdata.Graph {
	random := rand.New(rand.NewPCG(seed, 0))
	position := random.Perm(len(g.Nodes))
	result := &graphdata.Graph{Nodes: make([]graphdata.Node, len(g.Nodes))}
	for i, node := range g.Nodes {
		result.Nodes[position[i]] = node
	}
	for _, i := range random.Perm(len(g.Relationships)) {
		r := g.Relationships[i]
		result.Link(position[r.From], r.Type, position[r.To], r.Properties)
	}
	return result
}

func TestStorageOrderChangesNothing(t *testing.T) {
	g := drawn(t, harbour, 1)
	want := offline.Dictionary(g, dictionary.Settings{})
	for _, relation := range words("same inverse repeated hop") {
		if !slices.ContainsFunc(inForce(want), func(line string) bool { return strings.HasPrefix(line, relation) }) {
			t.Errorf("no %s entry in %q", relation, inForce(want))
		}
	}
	for seed := range uint64(5) {
		same(t, offline.Dictionary(shuffled(g, seed), dictionary.Settings{}), want)
	}
}

func TestReusedWorkChangesNothing(t *testing.T) {
	first := matched(t, harbour, dictionary.Settings{})
	before := asJSON(t, first.Listing(true))
	var builds sync.WaitGroup
	for _, settings := range []dictionary.Settings{
		{},
		{Threshold: 0.95},
		{Matching: dictionary.MatchPaper},
		{Entries: []dictionary.Entry{entry(dictionary.Different, dictionary.Key, "Firm: phone telephone")}},
		{Entries: []dictionary.Entry{entry(dictionary.Never, dictionary.Type, "BUILT_AT")}},
		{Entries: []dictionary.Entry{entry(dictionary.Narrower, dictionary.Label, "Yard Firm")}},
		{Rules: []*dictionary.Rule{rule(t, dictionary.RuleForbid, "a == 'Name'")}},
	} {
		builds.Go(func() {
			settings.Held = first.Held()
			for _, g := range []*profile.Graph{first.Profile(), withName(first.Profile(), "Phone")} {
				afresh := settings
				settings.Previous = first
				same(t, dictionary.Build(g, settings), dictionary.Build(g, afresh))
				settings.Previous = nil
			}
		})
	}
	builds.Wait()
	check(t, asJSON(t, first.Listing(true)), before)
	same(t, dictionary.Build(first.Profile(), dictionary.Settings{Previous: first}), first)
}

func TestGroupsStayUntilTheDataContradictThem(t *testing.T) {
	const start = "40 Member surname/last_name=pool:n:20\n"
	const group = "same keys of Member: last_name, surname"
	first := matched(t, start, dictionary.Settings{})
	check(t, inForce(first), []string{group})

	for _, drift := range []string{"4000 Member", "1 Member surname=words last_name=words"} {
		check(t, inForce(matched(t, start+drift, dictionary.Settings{})), []string(nil))
		next := matched(t, start+drift, dictionary.Settings{Previous: first})
		check(t, inForce(next), []string{group})
		check(t, next.Changes(first), []dictionary.Change(nil))
		restarted := matched(t, start+drift, dictionary.Settings{Held: next.Held()})
		check(t, inForce(restarted), []string{group})
	}

	contradicted := matched(t, start+"20 Member surname=words last_name=words", dictionary.Settings{Previous: first})
	check(t, inForce(contradicted), []string(nil))
	checkChange(t, contradicted, first, "removed "+group, "on the same node with different values (20)")
}

func TestAStrayLinkDoesNotSplitLabels(t *testing.T) {
	const start = "20 Doctor name=words ward=int:1:9\n20 Physician name=words ward=int:1:9\n"
	first := matched(t, start, dictionary.Settings{})
	check(t, inForce(matched(t, start+"1 Doctor -KNOWS-> Physician", dictionary.Settings{Previous: first})), []string{"same labels: Doctor, Physician"})
	check(t, inForce(matched(t, start+"30 Doctor -KNOWS-> Physician", dictionary.Settings{Previous: first})), []string(nil))
}

func checkChange(t *testing.T, next, previous *dictionary.Snapshot, what, cause string) {
	t.Helper()
	changes := next.Changes(previous)
	if len(changes) != 1 || changes[0].Action+" "+changes[0].Entry.String() != what || !strings.Contains(changes[0].Cause, cause) {
		t.Errorf("got %+v, want %q because of %q", changes, what, cause)
	}
}

func TestEachChangeHasItsCause(t *testing.T) {
	const graph, group = "20 Shop|shop", "same labels: Shop, shop"
	pair := entry(dictionary.Same, dictionary.Label, "Shop shop")
	single, joined := matched(t, "20 Shop", dictionary.Settings{}), matched(t, graph, dictionary.Settings{})
	checkChange(t, joined, single, "added "+group, "differ only in case")
	checkChange(t, joined, nil, "added "+group, "differ only in case")
	checkChange(t, single, joined, "removed "+group, "the graph no longer has shop")
	for cause, settings := range map[string]dictionary.Settings{
		"rejected by Ada":       {Decisions: []dictionary.Decision{{Entry: pair, Reject: true, By: "Ada"}}},
		"shop is never widened": {Entries: []dictionary.Entry{entry(dictionary.Never, dictionary.Label, "shop")}},
		"the rule at test":      {Rules: []*dictionary.Rule{rule(t, dictionary.RuleForbid, "true")}},
		"the way of matching":   {Matching: dictionary.MatchNone},
	} {
		settings.Previous = joined
		checkChange(t, matched(t, graph, settings), joined, "removed "+group, cause)
	}
	accepted := matched(t, graph, dictionary.Settings{Matching: dictionary.MatchNone, Decisions: []dictionary.Decision{{Entry: pair}}})
	checkChange(t, matched(t, graph, dictionary.Settings{Matching: dictionary.MatchNone}), accepted, "removed "+group, "undone")
}

func TestNeverTogetherIsConfirmedBeforeJoining(t *testing.T) {
	for extra, want := range map[string][]string{
		"":                                  {"same keys of Site: zipCode, zip_code"},
		"1 Site zip_code=code zipCode=code": nil,
	} {
		g := drawn(t, "900 Site zip_code|zipCode=code\n"+extra, 1)
		p := offline.Profile(g)
		p.Classes[0].KeySets = nil // as for a class with too many combinations to keep
		unsure := dictionary.Build(p, dictionary.Settings{})
		check(t, inForce(unsure), []string(nil))
		check(t, len(unsure.Questions()), 1)
		answered := &profile.Graph{Classes: p.Classes, Answers: offline.Answer(g, p, unsure.Questions())}
		check(t, inForce(dictionary.Build(answered, dictionary.Settings{Previous: unsure})), want)
	}
}

func TestRejectionsAndNeverOverrideTheEvidence(t *testing.T) {
	first := matched(t, harbour, dictionary.Settings{})
	for _, item := range first.Listing(false).Relations {
		next := matched(t, harbour, dictionary.Settings{Previous: first, Decisions: []dictionary.Decision{{Entry: item.Entry, Reject: true}}})
		if _, found := next.Listing(false).Find(item.ID); found {
			t.Errorf("%s is listed after its rejection", item.Entry)
		}
	}
	never := matched(t, harbour, dictionary.Settings{Previous: first, Entries: []dictionary.Entry{
		entry(dictionary.Never, dictionary.Key, "built"), entry(dictionary.Never, dictionary.Type, "OWNED_BY CHARTERED"),
	}})
	text := asJSON(t, never.Listing(false))
	for _, name := range words(`"built" OWNED_BY CHARTERED`) {
		check(t, []bool{strings.Contains(asJSON(t, first.Listing(false)), name), strings.Contains(text, name)}, []bool{true, false})
	}
}

func TestADeclaredJoinCarriesTheGroupsOfItsNames(t *testing.T) {
	const graph = harbour + `
30 Port|port|Ports code=words depth=int:5:30 first_quay|firstQuay=words last_quay|lastQuay=words
30 Vessel -CALLS_AT|calls_at-> Port`
	for declared, want := range map[*dictionary.Entry]string{
		new(entry(dictionary.Same, dictionary.Label, "Port Vessel")):            "labels: Port, Ports, Vessel, Vessels, port, vessel",
		new(entry(dictionary.Same, dictionary.Type, "CALLS_AT owns")):           "types: CALLS_AT, OWNS, calls_at, owns",
		new(entry(dictionary.Same, dictionary.Key, "Port: firstQuay lastQuay")): ": firstQuay, first_quay, lastQuay, last_quay",
	} {
		s := matched(t, graph, dictionary.Settings{Decisions: []dictionary.Decision{{Entry: *declared}}})
		if groups := described(s.Listing(false).Groups); !slices.ContainsFunc(groups, func(g string) bool { return strings.HasSuffix(g, want) }) {
			t.Errorf("after %s, no group has the %s:\n%s", declared, want, strings.Join(groups, "\n"))
		}
	}
}

func TestADeclaredJoinDoesNotCarryAKeyThatTheDataContradict(t *testing.T) {
	const graph = `
40 Port colour=words code=words
40 Port color=words`
	groups := func(settings dictionary.Settings) []string {
		return described(matched(t, graph, settings).Listing(false).Groups)
	}
	check(t, groups(dictionary.Settings{}), []string{"same keys of Port: color, colour"})
	check(t, groups(dictionary.Settings{Entries: []dictionary.Entry{entry(dictionary.Same, dictionary.Key, "Port: code color")}}),
		[]string{"same keys of Port: code, color"})
}
