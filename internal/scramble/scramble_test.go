package scramble

import (
	"cmp"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/easygraph/easygraph/internal/graphdata"
)

func shop() *graphdata.Graph {
	g := &graphdata.Graph{Indexes: []graphdata.Index{{Owner: "Product", Keys: []string{"productID"}, Unique: true}}}
	category := g.AddNode(map[string]any{"description": "all"}, "Category")
	for i := range 200 {
		product := g.AddNode(map[string]any{"productID": i, "unitPrice": i % 7}, "Product")
		g.Link(product, "PART_OF", category, map[string]any{"position": i})
	}
	return g
}

func TestCleaningGivesBackTheTidyGraph(t *testing.T) {
	tidy := shop()
	r := Apply(tidy, Options{Seed: 1, Overlap: 0.3, Decoys: true, KeysByOwner: true})
	name := func(spelling string) string { return cmp.Or(r.Tidy[spelling], spelling) }
	decoys := 0
	clean := func(stored map[string]any) map[string]any {
		properties := map[string]any{}
		for key, value := range stored {
			properties[name(key)] = cmp.Or(stored[name(key)], value)
			if properties[name(key)] != value {
				decoys++
			}
		}
		return properties
	}
	cleaned, doubled := &graphdata.Graph{Indexes: tidy.Indexes}, 0
	for _, n := range r.Graph.Nodes {
		doubled += len(n.Labels) - 1
		cleaned.AddNode(clean(n.Properties), name(n.Labels[len(n.Labels)-1]))
	}
	for _, e := range r.Graph.Relationships {
		cleaned.Link(e.From, name(e.Type), e.To, clean(e.Properties))
	}
	if !reflect.DeepEqual(cleaned, shop()) || !reflect.DeepEqual(tidy, shop()) {
		t.Error("the cleaned graph or the input differs from the tidy graph")
	}
	if doubled == 0 || decoys == 0 {
		t.Errorf("%d nodes have two labels and %d keys are decoys; want some of each", doubled, decoys)
	}
}

func TestSeedDecides(t *testing.T) {
	o := Options{Seed: 7, RandomIndexes: true, Overlap: 0.1}
	first := Apply(shop(), o)
	if !reflect.DeepEqual(first, Apply(shop(), o)) {
		t.Error("one seed gave two results")
	}
	o.Seed++
	if reflect.DeepEqual(first, Apply(shop(), o)) {
		t.Error("two seeds gave one result")
	}
}

func TestEachStoredCombinationIsIndexed(t *testing.T) {
	for bySource, want := range map[bool]int{true: 3, false: 9} {
		if got := Apply(shop(), Options{BySource: bySource}).Graph.Indexes; len(got) != want {
			t.Errorf("BySource %v: got %v, want %d indexes", bySource, got, want)
		}
	}
}

func TestReservedWordsAreAvoided(t *testing.T) {
	r := Apply(shop(), Options{Styles: []Style{Case}, Reserved: map[string]bool{"product": true}})
	if got := r.Labels[1].Names; !slices.Equal(got, []string{"Product", "PRODUCT"}) {
		t.Errorf("got %q", got)
	}
}

func TestStyles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		style      Style
		name, want string
	}{
		{Plural, "Category", "Categories"},
		{Plural, "shipAddress", "shipAddresses"},
		{WordOrder, "unitPrice", "priceUnit"},
		{WordOrder, "PART_OF", "OF_PART"},
		{Abbreviation, "description", "descr"},
		{Typo, "id", "id"},
	} {
		if got := respell(random, c.name, c.style); got != c.want {
			t.Errorf("%s of %s: got %s, want %s", c.style, c.name, got, c.want)
		}
	}
}
