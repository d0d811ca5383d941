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

func ExampleIndex() {
	texts := []string{"qty", "colour", "quantity", "color", "weight"}
	var index similarity.Index
	for _, text := range texts {
		name := similarity.Embedded().Parse(text)
		for _, earlier := range index.Candidates(name) {
			fmt.Println(texts[earlier], text)
		}
		index.Add(name)
	}
	// Output:
	// qty quantity
	// colour color
}
