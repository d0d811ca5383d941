// Package surface holds what easygraph offers to programs against the listings
// in testdata/surface. Every line there is a promise to users.
package surface

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var promise = flag.Bool("promise", false, "add what is new to the listings in testdata/surface")

// Hold compares lines with a listing. It is for the tests of packages two folders
// below the top.
func Hold(t *testing.T, listing string, offered []string) {
	t.Helper()
	path := filepath.Join("..", "..", "testdata", "surface", listing)
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	if gone := without(promised, offered); len(gone) > 0 {
		t.Errorf("%s promises these, and programs that use them would break:\n%s", listing, strings.Join(gone, "\n"))
	}
	added := without(offered, promised)
	switch {
	case len(added) == 0:
	case *promise:
		all := slices.Compact(slices.Sorted(slices.Values(append(promised, added...))))
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	default:
		t.Errorf("%s lacks these. If they are to stay for good, run this test with -promise:\n%s", listing, strings.Join(added, "\n"))
	}
}

func without(all, some []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(line string) bool { return slices.Contains(some, line) })
}
