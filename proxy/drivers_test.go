package proxy_test

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net"
	"net/http"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/tooltest"
	"github.com/easygraph/easygraph/proxy"
)

// job is what a driver is given to play its scenarios. Each driver's program
// returns a JSON object with the outcome of each.
type job struct {
	URL        string            `json:"url"`
	User       string            `json:"user"`
	Password   string            `json:"password"`
	Statements map[string]string `json:"statements"`
}

func (j job) String() string {
	text, _ := json.Marshal(j)
	return string(text)
}

type player func(t *testing.T, j job) (outcomes string)

func TestDrivers(t *testing.T) {
	t.Run("Go", func(t *testing.T) { playEverywhere(t, goDriver) })
	t.Run("Python", func(t *testing.T) { playEverywhere(t, pythonDriver(t)) })
	t.Run("JavaScript", func(t *testing.T) { playEverywhere(t, nodeDriver(t)) })
}

func playEverywhere(t *testing.T, play player) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		for _, scheme := range []string{"bolt", "neo4j"} {
			t.Run(scheme, func(t *testing.T) { compareScenarios(t, server, scheme, play) })
		}
	})
}

func compareScenarios(t *testing.T, server *neo4jtest.Neo4j, scheme string, play player) {
	through := func(address string) (outcomes map[string]any) {
		server.Run(t, "MATCH (n:Visit) DELETE n")
		printed := play(t, job{scheme + "://" + address, neo4jtest.User, neo4jtest.Password, map[string]string{
			"visits": "MATCH (n:Visit) RETURN count(n)", "numbers": "UNWIND range(1, 1000) AS i RETURN i",
			"faulty": faulty, "misspelt": misspelt, "authors": countAuthors, "write": narrowWrite,
		}})
		if err := json.Unmarshal([]byte(printed), &outcomes); err != nil {
			t.Fatalf("%v in %s", err, printed)
		}
		return outcomes
	}
	direct := through(server.BoltAddress)
	for name, want := range map[string]string{
		"managed": "1", "explicit": "2", "interleaved": "1.001e+06", "values": "true", "address": server.BoltAddress,
		"error": "[" + syntaxError, "stranger": "[Neo.ClientError.Security.", "warning": "[[UNRECOGNIZED WARNING 2 24]]",
		"authors": "[[count(n)] 2]", "notice": "[]",
	} {
		if got := fmt.Sprint(direct[name]); !strings.HasPrefix(got, want) {
			t.Errorf("without the proxy, %s gives %s, want %s", name, got, want)
		}
	}

	// The first scenario has to be retried by the driver, as Neo4j seems down.
	p := start(t, proxy.Options{Neo4jBolt: "bolt://" + downAtFirst(t, server.BoltAddress)})
	want := maps.Clone(direct)
	want["address"] = p.bolt
	want["authors"] = []any{[]any{"count(n)"}, 4.0}
	want["notice"] = []any{[]any{"GENERIC", "WARNING", 1.0, 10.0}}
	same(t, "outcomes", through(p.bolt), want)
	same(t, "failed connections to Neo4j", p.Stats().Neo4jFailures, 1)
}

// downAtFirst returns an address that hangs up once, and then leads to target.
func downAtFirst(t *testing.T, target string) string {
	l := listen(t)
	var up atomic.Bool
	join := func(conn net.Conn) {
		defer conn.Close()
		if !up.Swap(true) {
			return
		}
		if server, err := net.Dial("tcp", target); err == nil {
			go func() { _, _ = io.Copy(server, conn); _ = server.Close() }()
			_, _ = io.Copy(conn, server)
		}
	}
	go func() {
		for conn, err := l.Accept(); err == nil; conn, err = l.Accept() {
			go join(conn)
		}
	}()
	return l.Addr().String()
}

func TestCurl(t *testing.T) {
	tooltest.Need(t, "curl")
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		large := filepath.Join(t.TempDir(), "large.json") // for which curl sends Expect
		writeFile(t, large, `{"parameters":{"x":"`+strings.Repeat("x", 2<<20)+`"},`+query(countAuthors)[1:])
		for base, authors := range map[string]string{server.HTTPURL(): "[2]", inFrontOf(t, server, proxy.Options{}).url: "[4]"} {
			for _, protocol := range []string{"--http1.0", "--http1.1", "--http2", "--http2-prior-knowledge"} {
				options := []string{"--silent", "--show-error", "--noproxy", "*", protocol, "--user", neo4jtest.User + ":" + neo4jtest.Password}
				curl := func(status int, arguments ...string) answer {
					t.Helper()
					a := answer{Body: execute(t, nil, "curl", append(append(options, "--write-out", "\n%{http_code}"), arguments...)...)}
					last := strings.LastIndex(a.Body, "\n")
					_, _ = fmt.Sscan(a.Body[last:], &a.Status)
					a.Body = a.Body[:last]
					return a.mustHave(t, status)
				}
				curl(http.StatusAccepted, "--json", query(countAuthors), base+queryPath).mustHave(t, http.StatusAccepted, authors)
				curl(http.StatusBadRequest, "--json", query(faulty), base+queryPath).mustHave(t, http.StatusBadRequest, "line 2, column 53")
				opened := curl(http.StatusCreated, "--json", batch(countAuthors), base+txPath)
				curl(http.StatusOK, "--json", batch(countAuthors), fmt.Sprint(opened.find(t, "commit")...)).mustHave(t, http.StatusOK, authors)
				if protocol == "--http1.1" {
					curl(http.StatusAccepted, "--json", "@"+large, base+queryPath).mustHave(t, http.StatusAccepted, authors)
				}
				if protocol == "--http2" { // a statement on the connection that discovery asked to upgrade
					next := append(append([]string{base, "--next"}, options...), "--write-out", "\n%{http_code}", "--json", query(countAuthors), base+queryPath)
					curl(http.StatusAccepted, next...).mustHave(t, http.StatusAccepted, authors)
				}
			}
		}
	})
}
