package similarity_test

import (
	"fmt"

	"github.com/easygraph/easygraph/similarity"
)

func ExampleCompare() {
	lexicon := similarity.Embedded()
	for _, pair := range [][2]string{{"Film", "Movie"}, {"price_eur", "price_usd"}} {
		c := similarity.Compare(lexicon.Parse(pair[0]), lexicon.Parse(pair[1]))
		fmt.Printf("%v: %s\n", c.Relation, c.Evidence[0])
	}
	// Output:
	// synonym: "film" and "movie" share the WordNet sense "movie"
	// contrast: "eur" and "usd" are different units
}

func ExamplePairs() {
	var names []*similarity.Name
	for _, text := range []string{"qty", "colour", "quantity", "color", "weight"} {
		names = append(names, similarity.Embedded().Parse(text))
	}
	for _, pair := range similarity.Pairs(names) {
		fmt.Println(names[pair[0]].Text, names[pair[1]].Text)
	}
	// Output:
	// qty quantity
	// colour color
}
