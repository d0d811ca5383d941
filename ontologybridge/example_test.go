package ontologybridge_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge"
)

func ExampleRead() {
	document := strings.NewReader(`@prefix : <http://example.org/> . :ada :born 1815 .`)
	for statement, err := range ontologybridge.Read(document, "people.ttl", ontologybridge.ReadOptions{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(statement.Subject.Value, statement.Object.Value)
	}
	// Output: http://example.org/ada 1815
}

func ExampleAlign() {
	read := func(turtle string) *ontologybridge.Ontology {
		o, err := ontologybridge.NewOntology(ontologybridge.Read(strings.NewReader(turtle), "example.ttl", ontologybridge.ReadOptions{}))
		if err != nil {
			log.Fatal(err)
		}
		return o
	}
	left := read(`<urn:a:Film> a <http://www.w3.org/2002/07/owl#Class> .`)
	right := read(`<urn:b:Movie> a <http://www.w3.org/2002/07/owl#Class> .`)
	for _, c := range ontologybridge.Align(left, right, ontologybridge.AlignOptions{}).Correspondences {
		fmt.Println(c.Left, c.Right, c.Evidence)
	}
	// Output: urn:a:Film urn:b:Movie ["film" and "movie" share the WordNet sense "movie"]
}
