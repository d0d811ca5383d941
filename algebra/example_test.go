package algebra_test

import (
	"fmt"

	"github.com/easygraph/easygraph/algebra"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// shops has 1,000 nodes under each of two labels, each with its own key.
func shops(indexes ...profile.Index) *dictionary.Snapshot {
	graph := &profile.Graph{Indexes: indexes, Classes: []profile.Class{
		{Names: []string{"Shop"}, Count: 1000, Keys: map[string]*profile.Key{"phone": {Count: 1000}}},
		{Names: []string{"Store"}, Count: 1000, Keys: map[string]*profile.Key{"tel": {Count: 1000}}},
	}}
	return dictionary.Build(graph, dictionary.Settings{Matching: dictionary.MatchNone, Entries: []dictionary.Entry{
		{Relation: dictionary.Same, Kind: dictionary.Label, Names: []string{"Shop", "Store"}},
		{Relation: dictionary.Same, Kind: dictionary.Key, Of: "Shop", Names: []string{"phone", "tel"}},
	}})
}

func index(label, key string) profile.Index {
	return profile.Index{Name: key + "s", Type: "RANGE", Owners: []string{label}, Keys: []string{key}, Unique: true}
}

func ExampleAdvise() {
	for _, advice := range algebra.Advise(shops(index("Shop", "phone"))) {
		fmt.Println(advice.Statement, "saves", advice.Saves)
	}
	// Output: CREATE INDEX IF NOT EXISTS FOR (n:Store) ON (n.tel) saves 1000
}

func ExampleNewPlanner() {
	query := &term.Query{
		Pattern: []term.Element{{Variable: "s", Owner: term.Owner{Names: [][]string{{"Shop"}}}}},
		Selection: []term.Condition{{
			Text: "s.phone = $p", Keys: []string{"phone"},
			Tests: []term.Test{{Key: "phone", Operator: term.Equal, Values: 1}},
		}},
	}
	planner := algebra.NewPlanner(shops(index("Shop", "phone"), index("Store", "tel")), nil, nil)
	fmt.Println(planner.Asked(query))
	fmt.Println(planner.Describe(query, planner.Plan(query)))
	// Output:
	// σ[s.phone = $p]((s:Shop))
	// (σ[s.phone = $p]((s:Shop by phones)) ⊎ σ[s.phone = $p]((s:Store {phone → tel} by tels)))
}
