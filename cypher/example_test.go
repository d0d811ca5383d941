package cypher_test

import (
	"errors"
	"fmt"

	"github.com/easygraph/easygraph/cypher"
)

func ExampleParse() {
	statement := "MATCH (n:Shop)\nRETURN n.name +"
	_, err := cypher.Parse(statement, cypher.Limits{})

	var fault *cypher.Error
	if errors.As(err, &fault) {
		at := cypher.Locate(statement, fault.Offset)
		fmt.Printf("line %d, column %d: %v\n", at.Line, at.Column, fault)
	}
	// Output: line 2, column 16: expected an expression, but the statement ends
}

func ExampleQuoteName() {
	fmt.Println(cypher.QuoteName("Shop"), cypher.QuoteName("opening hours"))
	// Output: Shop `opening hours`
}
