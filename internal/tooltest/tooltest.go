// Package tooltest gives tests the other programs that easygraph is compared with or
// used by. It installs them into the user's cache on first use.
package tooltest

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
)

// Need skips the test if a program is missing, or fails it when CI is true.
func Need(tb testing.TB, programs ...string) {
	tb.Helper()
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			neo4jtest.MissingTool(tb, err)
		}
	}
}

// Installed returns a directory that install has filled with the pinned versions,
// now or on an earlier run.
func Installed(tb testing.TB, pins string, install func(dir string)) string {
	tb.Helper()
	cache, errCache := os.UserCacheDir()
	dir := filepath.Join(cache, "easygraph", "tools", fmt.Sprintf("%.8x", sha256.Sum256([]byte(pins))))
	if err := errors.Join(errCache, os.MkdirAll(filepath.Dir(dir), 0o750)); err != nil {
		tb.Fatal(err)
	}
	if _, err := os.Stat(dir); err == nil {
		return dir
	}
	draft, err := os.MkdirTemp(filepath.Dir(dir), "draft")
	if err != nil {
		tb.Fatal(err)
	}
	defer os.RemoveAll(draft)
	install(draft)
	if err := os.Rename(draft, dir); err != nil && !errors.Is(err, os.ErrExist) { // another run may have been first
		tb.Fatal(err)
	}
	return dir
}

func run(tb testing.TB, program string, arguments ...string) {
	tb.Helper()
	if out, err := exec.CommandContext(tb.Context(), program, arguments...).CombinedOutput(); err != nil {
		tb.Fatalf("%s %s: %v\n%s", program, strings.Join(arguments, " "), err, out)
	}
}

// PythonPath installs pinned packages, such as "rdflib==7.6.0", with what they need.
// It returns the environment variable under which python3 finds them.
func PythonPath(tb testing.TB, requirements ...string) string {
	tb.Helper()
	Need(tb, "python3", "pip3")
	return "PYTHONPATH=" + Installed(tb, strings.Join(requirements, " "), func(dir string) {
		run(tb, "pip3", append([]string{"install", "--quiet", "--target", dir}, requirements...)...)
	})
}
