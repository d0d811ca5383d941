// Command generate makes the embedded index from a WordNet dump.
package main

import (
	"log"
	"os"

	"github.com/easygraph/easygraph/similarity/internal/wordnet"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: generate DUMP-DIRECTORY INDEX-FILE")
	}
	index, err := wordnet.Compile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(os.Args[2], []byte(index), 0o644); err != nil {
		log.Fatal(err)
	}
}
