package dictionary_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

func entry(relation dictionary.Relation, kind dictionary.Kind, names string) dictionary.Entry {
	e := dictionary.Entry{Relation: relation, Kind: kind}
	if of, keys, found := strings.Cut(names, ": "); found {
		e.Of, names = of, keys
	}
	e.Names = strings.Fields(names)
	return e
}

func declare(entries ...dictionary.Entry) *dictionary.Snapshot {
	return dictionary.Build(nil, dictionary.Settings{Matching: dictionary.MatchNone, Entries: entries})
}

func check(t *testing.T, got, want any) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func described(items []dictionary.Item) []string {
	var lines []string
	for _, item := range items {
		lines = append(lines, item.String())
	}
	return lines
}

var words = strings.Fields

func TestNameFollowsNarrowerAndInverseEntries(t *testing.T) {
	s := declare(
		entry(dictionary.Same, dictionary.Type, "OWNS owns"),
		entry(dictionary.Narrower, dictionary.Type, "CO_OWNS owns"),
		entry(dictionary.Inverse, dictionary.Type, "OWNED_BY OWNS"),
		entry(dictionary.Narrower, dictionary.Type, "HELD_BY OWNED_BY"),
		entry(dictionary.Repeated, dictionary.Type, "OWNS OWNED_BY"),
	)
	check(t, s.Name(profile.Relationship, "owns"), &dictionary.Name{
		Same: words("owns OWNS"), Narrower: words("CO_OWNS"), Inverse: words("HELD_BY OWNED_BY"),
		Repeated: [][]string{words("OWNED_BY OWNS")},
	})
	check(t, s.Name(profile.Relationship, "CO_OWNS"), (*dictionary.Name)(nil))
	check(t, s.Names(profile.Relationship), words("OWNED_BY OWNS owns"))
	check(t, len(s.Why(profile.Relationship, "owns", "HELD_BY").Evidence), 3)
	check(t, s.Why(profile.Relationship, "CO_OWNS", "owns"), dictionary.Reason{})
}

func TestCyclesOfNarrowerEntriesEnd(t *testing.T) {
	s := declare(entry(dictionary.Narrower, dictionary.Label, "A B"), entry(dictionary.Narrower, dictionary.Label, "B A"))
	check(t, s.Name(profile.Node, "A"), &dictionary.Name{Same: words("A"), Narrower: words("B")})
}

func TestDifferentBreaksChainsAndIsReported(t *testing.T) {
	s := declare(
		entry(dictionary.Same, dictionary.Label, "A B"),
		entry(dictionary.Same, dictionary.Label, "B C"),
		entry(dictionary.Different, dictionary.Label, "A C"),
	)
	check(t, described(s.Listing(false).Groups), []string{"same labels: A, B"})
	check(t, s.Conflicts()[0].Cause, "B and C are held apart by different labels: A, C (configuration)")
}

func TestPrecedenceOfSources(t *testing.T) {
	ontology := entry(dictionary.Different, dictionary.Label, "C D")
	ontology.Source = dictionary.FromOntology
	s := dictionary.Build(nil, dictionary.Settings{
		Entries: []dictionary.Entry{
			ontology,
			entry(dictionary.Same, dictionary.Label, "A B"),
			entry(dictionary.Same, dictionary.Label, "C D"),
			entry(dictionary.Never, dictionary.Label, "E"),
			entry(dictionary.Narrower, dictionary.Label, "G C"),
		},
		Decisions: []dictionary.Decision{
			{Entry: entry(dictionary.Same, dictionary.Label, "A B")},
			{Entry: entry(dictionary.Same, dictionary.Label, "A B"), Reject: true},
			{Entry: entry(dictionary.Same, dictionary.Label, "E F")},
			{Entry: entry(dictionary.Narrower, dictionary.Label, "G D"), Reject: true},
		},
	})
	check(t, described(s.Listing(false).Groups), []string{"same labels: C, D", "same labels: E, F"})
	check(t, described(s.Listing(false).Relations), []string(nil))
}

func TestKeysCoverTheOwnersGroupAndHop(t *testing.T) {
	hop := entry(dictionary.OneHop, dictionary.Key, "Shop: tel")
	hop.Via = &dictionary.Via{Type: "AT", Outgoing: true, Label: "Site", Key: "line"}
	s := declare(
		entry(dictionary.Same, dictionary.Label, "Shop Store"),
		entry(dictionary.Narrower, dictionary.Label, "Kiosk Shop"),
		entry(dictionary.Same, dictionary.Key, "Store: tel phone"),
		entry(dictionary.Same, dictionary.Key, "Site: line Line"),
		hop,
	)
	check(t, s.Key(profile.Node, "phone"), []dictionary.KeyGroup{{
		Owners: words("Kiosk Shop Store"), Others: words("tel"),
		Hops: []dictionary.Hop{{Types: words("AT"), Outgoing: true, Labels: words("Site"), Keys: words("line Line")}},
	}})
	check(t, s.Key(profile.Relationship, "phone"), []dictionary.KeyGroup(nil))
	check(t, s.WhyKey(profile.Node, "Kiosk", "phone", "tel").Source, "configuration")
}

func TestOtherFormsOfNamesThatTheGraphLacks(t *testing.T) {
	g := &profile.Graph{Classes: []profile.Class{
		{Names: words("PostBox"), Count: 1, Keys: map[string]*profile.Key{"created_at": {Count: 1}}},
		{Names: words("Secret"), Count: 1},
	}}
	s := dictionary.Build(g, dictionary.Settings{Entries: []dictionary.Entry{entry(dictionary.Never, dictionary.Label, "Secret")}})
	check(t, s.Name(profile.Node, "post_box"), &dictionary.Name{Same: words("post_box PostBox")})
	check(t, s.Why(profile.Node, "post_box", "PostBox").Source, "name form")
	check(t, s.Key(profile.Node, "createdAt"), []dictionary.KeyGroup{{Owners: words("PostBox"), Others: words("created_at")}})
	for _, name := range words("PostBox PostBax secret") {
		check(t, s.Name(profile.Node, name), (*dictionary.Name)(nil))
	}
	check(t, s.Key(profile.Node, "deleted_at"), []dictionary.KeyGroup(nil))
	check(t, s.Near(profile.Node, "PostBax"), words("PostBox"))
	check(t, s.NearKey(profile.Node, "craeted_at"), words("created_at"))
	check(t, testing.AllocsPerRun(10, func() { s.Name(profile.Node, "PostBox"); s.Key(profile.Node, "created_at") }), 0.0)

	none := dictionary.Build(g, dictionary.Settings{Matching: dictionary.MatchNone})
	check(t, none.Name(profile.Node, "post_box"), (*dictionary.Name)(nil))
	check(t, []bool{s.Empty(), none.Empty()}, []bool{false, true})
}
