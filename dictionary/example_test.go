package dictionary_test

import (
	"fmt"

	"github.com/easygraph/easygraph/dictionary"
)

// Declared entries need no graph. Here a person overrides part of the configuration.
func ExampleBuild() {
	same := func(names ...string) dictionary.Entry {
		return dictionary.Entry{Relation: dictionary.Same, Kind: dictionary.Label, Names: names}
	}
	s := dictionary.Build(nil, dictionary.Settings{
		Entries:   []dictionary.Entry{same("Shop", "Store"), same("Store", "Warehouse")},
		Decisions: []dictionary.Decision{{Entry: same("Shop", "Warehouse"), Reject: true}},
	})
	for _, group := range s.Listing(false).Groups {
		fmt.Println(group.Entry)
	}
	fmt.Println(s.Conflicts()[0].Cause)
	// Output:
	// same labels: Shop, Store
	// Store and Warehouse are held apart by different labels: Shop, Warehouse (person)
}

func ExampleCompileRule() {
	_, err := dictionary.CompileRule(dictionary.RuleForbid, "a.startsWith('legacy_') && lin < 'high'", "easygraph.yaml:7")
	fmt.Println(err)
	// Output:
	// easygraph.yaml:7: found no matching overload for '_<_' applied to '(double, string)'
}
