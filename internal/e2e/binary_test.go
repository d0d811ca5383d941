package e2e

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/easygraph/easygraph/internal/neo4jtest"
	_ "github.com/easygraph/easygraph/web" // so that a change to the product outdates cached results
)

// patience bounds every wait. It is far above the bounds that the product
// states, which BenchmarkFreshness measures.
const patience = 2 * time.Minute

var (
	binaryDir       string
	childAttributes *syscall.SysProcAttr
)

func TestMain(m *testing.M) { neo4jtest.Main(m, func() error { return os.RemoveAll(binaryDir) }) }

var binary = sync.OnceValues(func() (path string, err error) {
	for _, pattern := range []string{"../../cmd/easygraph/*", "../server/*", "../metrics/*", "../../proxy/*", "../../proxy/internal/*/*"} {
		sources, _ := filepath.Glob(pattern)
		for _, source := range sources {
			_, _ = os.Stat(source) // which the test cache takes note of
		}
	}
	if binaryDir, err = os.MkdirTemp("", "easygraph-e2e"); err != nil {
		return "", err
	}
	path = filepath.Join(binaryDir, "easygraph")
	if output, err := exec.Command("go", "build", "-o", path, "../../cmd/easygraph").CombinedOutput(); err != nil {
		return "", fmt.Errorf("building easygraph: %w\n%s", err, output)
	}
	return path, nil
})

// site is one installation: the Neo4j that it names, its files and its environment.
type site struct {
	testing.TB
	neo4j         string
	state, config string
	stdin         string
	// extra holds flags for every command.
	env, extra []string
}

func newSite(tb testing.TB, neo4j string) *site {
	dir := tb.TempDir()
	s := &site{TB: tb, neo4j: neo4j, state: filepath.Join(dir, "state"), config: filepath.Join(dir, "easygraph.yaml")}
	s.env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "NEO4J_") })
	s.env = append(s.env, "XDG_STATE_HOME="+filepath.Join(dir, "home"))
	return s
}

// configure replaces the configuration file.
func (s *site) configure(text string) *site {
	s.Helper()
	must(s, os.WriteFile(s.config, []byte(text), 0o600))
	return s
}

func (s *site) login(user, password string) *site {
	s.env = append(s.env, "NEO4J_USERNAME="+user, "NEO4J_PASSWORD="+password)
	return s
}

// flags returns the arguments with those that name the installation.
func (s *site) flags(arguments ...string) []string {
	arguments = slices.Concat(arguments, s.extra, []string{"--neo4j", s.neo4j, "--state", s.state})
	if _, err := os.Stat(s.config); err == nil {
		arguments = append(arguments, "--config", s.config)
	}
	return arguments
}

func (s *site) command(ctx context.Context, arguments ...string) *exec.Cmd {
	s.Helper()
	path, err := binary()
	must(s, err)
	command := exec.CommandContext(ctx, path, arguments...)
	command.Stdin = strings.NewReader(s.stdin)
	command.Env, command.SysProcAttr = s.env, childAttributes
	return command
}

// exit is how a command ended. Its stderr lacks the lines of progress, whose number
// depends on the machine's speed.
type exit struct {
	code           int
	stdout, stderr string
}

var progressLine = regexp.MustCompile(`(?m)^.* \((\d+m)?\d+s\)\n`)

// exactly runs a command line to its end, with no flag added.
func (s *site) exactly(arguments ...string) exit {
	s.Helper()
	ctx, cancel := context.WithTimeout(s.Context(), 5*patience)
	defer cancel()
	var stdout, stderr bytes.Buffer
	command := s.command(ctx, arguments...)
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Run(); command.ProcessState == nil {
		s.Fatal(err)
	}
	return exit{command.ProcessState.ExitCode(), stdout.String(), progressLine.ReplaceAllString(stderr.String(), "")}
}

// run runs a command that must succeed, and returns what it printed.
func (s *site) run(arguments ...string) string {
	s.Helper()
	e := s.exactly(s.flags(arguments...)...)
	if e.code != 0 {
		s.Fatalf("easygraph %s: exit code %d\n%s", strings.Join(arguments, " "), e.code, e.stderr)
	}
	return e.stdout
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func equal[T comparable](tb testing.TB, what string, got, want T) {
	tb.Helper()
	if got != want {
		tb.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func contains(tb testing.TB, text string, parts ...string) {
	tb.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			tb.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func lacks(tb testing.TB, text string, parts ...string) {
	tb.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			tb.Errorf("%q should not be in:\n%s", part, text)
		}
	}
}

func eventually(tb testing.TB, what string, holds func() bool) {
	tb.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			tb.Fatalf("gave up waiting until %s", what)
		}
	}
}
