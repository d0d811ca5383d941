package profile_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/easygraph/easygraph/internal/profile"
)

func TestLookups(t *testing.T) {
	const node, relationship = profile.Node, profile.Relationship
	key := func(count, distinct int64) *profile.Key {
		return &profile.Key{Count: count, Values: &profile.Values{Distinct: distinct}}
	}
	asked := profile.Question{Topic: profile.KeyPair, Owners: []string{"Shop"}, A: "fax", B: "tel"}
	g := &profile.Graph{
		Classes: []profile.Class{
			{
				Names: []string{"Shop"}, Count: 10,
				Keys:    map[string]*profile.Key{"tel": key(6, 6), "fax": key(4, 4), "kind": key(10, 2)},
				KeySets: []profile.KeySet{{Keys: []string{"kind", "tel"}, Count: 6}, {Keys: []string{"fax", "kind"}, Count: 4}},
			},
			{Names: []string{"Closed", "Shop"}, Count: 8, Keys: map[string]*profile.Key{"tel": key(8, 8), "kind": key(8, 3), "until": nil}},
			{Kind: relationship, Names: []string{"NEAR"}, Count: 3},
		},
		Links:   []profile.Link{{Type: "NEAR", From: []string{"Shop"}, To: []string{"Closed", "Shop"}, Count: 3}},
		Indexes: []profile.Index{{Owners: []string{"Closed"}, Keys: []string{"kind"}, Distinct: 5}},
		Answers: []profile.Answer{{Question: asked, Keys: profile.KeyOverlap{Both: 1}}},
	}
	var none *profile.Graph
	for name, c := range map[string]struct{ got, want any }{
		"names":                         {g.Names(node), []string{"Closed", "Shop"}},
		"a type is no label":            {[]bool{g.Has(relationship, "NEAR"), g.Has(node, "NEAR")}, []bool{true, false}},
		"counts":                        {[]int64{g.Count(node, "Shop"), g.Total(node), g.Total(relationship)}, []int64{18, 18, 3}},
		"a listed key counts":           {[]int64{g.KeyCount(node, "Shop", "until"), g.KeyCount(node, "Closed", "fax")}, []int64{1, 0}},
		"companions":                    {g.Companions("Shop"), []string{"Closed"}},
		"a link is listed once":         {len(g.LinksAt("Shop")), 1},
		"unique values add up":          {g.Distinct(node, "Shop", "tel"), int64(14)},
		"common values do not":          {g.Distinct(node, "Shop", "kind"), int64(3)},
		"an index knows best":           {g.Distinct(node, "Closed", "kind"), int64(5)},
		"proved never together":         {g.Together(node, "Shop", "fax", "tel"), false},
		"together unless proved not":    {g.Together(node, "Shop", "until", "tel"), true},
		"an answer":                     {g.Answer(asked).Keys.Both, int64(1)},
		"no answer to another question": {g.Answer(profile.Question{Topic: profile.KeyPair, Owners: []string{"Shop", "fax"}, B: "tel"}) == nil, true},
		"a nil graph is empty":          {[]any{none.HasKey("tel"), none.Total(node), none.Distinct(node, "Shop", "tel")}, []any{false, int64(0), int64(0)}},
	} {
		if diff := cmp.Diff(c.want, c.got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}
