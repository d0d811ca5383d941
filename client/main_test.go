package client_test

import (
	"flag"
	"fmt"
	"go/build"
	"os"
	"strings"
	"testing"
)

// The tests against a real proxy and Neo4j are in internal/e2e, which also runs
// the examples from a module of their own.
func TestMain(m *testing.M) {
	if flag.Parse(); os.Getenv("EASYGRAPH_URL") == "" && flag.Lookup("test.skip").Value.String() == "" {
		fmt.Println("EASYGRAPH_URL is not set, so the examples that need the demo are left to internal/e2e")
		_ = flag.Set("test.skip", "^Example($|Client)")
	}
	m.Run()
}

func TestOnlyTheStandardLibraryIsImported(t *testing.T) {
	p, err := build.ImportDir(".", 0)
	if err != nil || len(p.Imports) == 0 {
		t.Fatal(p.Imports, err)
	}
	for _, path := range p.Imports {
		if strings.Contains(path, ".") {
			t.Errorf("the client imports %s", path)
		}
	}
}
