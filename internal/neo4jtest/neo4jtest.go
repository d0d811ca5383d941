// Package neo4jtest gives tests a real Neo4j server.
//
// A package that uses it has
//
//	func TestMain(m *testing.M) { neo4jtest.Main(m) }
//
// and each test calls [Server]. The tests of a package share one server of each
// kind, started on first use and emptied at each call, so they must not run in
// parallel unless they ask for a [Private] one.
//
// To spare the start while developing, leave `make neo4j` running and export the
// EASYGRAPH_TEST_SERVERS line that it prints; several HTTP addresses may be
// joined by commas. Those servers are emptied like any other.
// EASYGRAPH_TEST_VERSION sets the version for tests that name none.
package neo4jtest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"sync"
	"testing"

	"github.com/easygraph/easygraph/internal/localneo4j"
)

// The versions of the server, and the account of one started with [Auth].
const (
	LTS      = localneo4j.LTS
	Latest   = localneo4j.Latest
	User     = localneo4j.User
	Password = "correct-horse-battery"
)

// Versions lists the servers that easygraph supports, oldest first.
func Versions() []string { return []string{LTS, Latest} }

// Option changes the server that a test gets.
type Option func(*request)

type request struct {
	localneo4j.Options
	private bool
	// instance tells apart shared servers that are otherwise alike.
	instance string
}

// Version asks for LTS or Latest.
func Version(version string) Option { return func(r *request) { r.Version = version } }

// Auth turns authentication on, with User and Password.
func Auth() Option { return func(r *request) { r.Password = Password } }

// Private asks for a server that no other test sees, which the test may kill
// and restart. It ends with the test.
func Private() Option { return func(r *request) { r.private = true } }

// Instance asks for another shared server, for a test that needs two at once.
func Instance(name string) Option { return func(r *request) { r.instance = name } }

// Optimized asks for a server that starts slowly and then runs at full speed,
// for benchmarks.
func Optimized() Option { return func(r *request) { r.Optimize = true } }

var shared struct {
	sync.Mutex
	inMain  bool
	servers map[string]*Neo4j
}

// Main runs the tests and then ends the shared servers. The checks, such as one
// for leaked goroutines, run after that.
func Main(m *testing.M, checks ...func() error) {
	shared.inMain, shared.servers = true, map[string]*Neo4j{}
	code := m.Run()
	var err error
	for _, server := range shared.servers {
		err = errors.Join(err, server.close())
	}
	for _, check := range checks {
		err = errors.Join(err, check())
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		code = 1
	}
	os.Exit(code)
}

// Server returns a server whose database has no data, index or constraint. A
// shared one still knows the names that earlier tests used: db.propertyKeys
// lists them, and they raise no warning. If Java or Maven is missing the test
// is skipped, or fails when CI is true.
func Server(tb testing.TB, options ...Option) *Neo4j {
	tb.Helper()
	r := request{Options: localneo4j.Options{Version: cmp.Or(os.Getenv("EASYGRAPH_TEST_VERSION"), LTS)}}
	for _, option := range options {
		option(&r)
	}
	if !r.private {
		server, err := sharedServer(r)
		checkStart(tb, err)
		server.Clear(tb)
		return server
	}
	server, err := start(tb.Context(), r)
	checkStart(tb, err)
	tb.Cleanup(func() {
		if err := server.close(); err != nil {
			tb.Error(err)
		}
	})
	return server
}

// MissingTool skips a test that cannot run without a program, or fails it when
// CI is true.
func MissingTool(tb testing.TB, reason any) {
	tb.Helper()
	if os.Getenv("CI") == "true" {
		tb.Fatal(reason)
	}
	tb.Skip(reason)
}

func checkStart(tb testing.TB, err error) {
	tb.Helper()
	if errors.Is(err, localneo4j.ErrMissingTool) {
		MissingTool(tb, err)
	}
	if err != nil {
		tb.Fatal(err)
	}
}

func sharedServer(r request) (*Neo4j, error) {
	shared.Lock()
	defer shared.Unlock()
	if !shared.inMain {
		return nil, errors.New("the package's TestMain must call neo4jtest.Main")
	}
	key := fmt.Sprint(r)
	if server := shared.servers[key]; server != nil {
		return server, nil
	}
	ctx := context.Background()
	server, err := borrow(ctx, r)
	if server == nil && err == nil {
		server, err = start(ctx, r)
	}
	if err == nil {
		shared.servers[key] = server
	}
	return server, err
}
