// Package corpora finds and loads the public data sets that tests and
// benchmarks use. The data are not part of the project: they are looked for in
// the directory named by EASYGRAPH_CORPORA, by default ../shared/data from the
// root of the module.
package corpora

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

// ErrAbsent reports that a data set is not on this machine.
var ErrAbsent = errors.New("public data are absent")

// Find returns the directory of a data set, such as "movies".
func Find(name string) (string, error) {
	base := cmp.Or(os.Getenv("EASYGRAPH_CORPORA"), filepath.Join("..", "shared", "data"))
	if !filepath.IsAbs(base) {
		base = filepath.Join(moduleRoot(), base)
	}
	dir := filepath.Join(base, name)
	if _, err := os.Stat(dir); err != nil {
		return "", fmt.Errorf("%w: no %s; set EASYGRAPH_CORPORA to the directory that holds %s", ErrAbsent, dir, name)
	}
	return dir, nil
}

// Dir is Find for a test, which it skips if the data set is absent.
func Dir(tb testing.TB, name string) string {
	tb.Helper()
	dir, err := Find(name)
	if err != nil {
		tb.Skip(err)
	}
	return dir
}

// moduleRoot returns the nearest directory above the working one with a go.mod,
// or else the working one.
func moduleRoot() string {
	start, _ := os.Getwd() // without one, paths stay relative
	for dir := start; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	return start
}
