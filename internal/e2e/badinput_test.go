package e2e

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
)

// fails checks that a command ended with an error that names its cause.
func fails(tb testing.TB, e exit, code int, parts ...string) {
	tb.Helper()
	equal(tb, "exit code", e.code, code)
	equal(tb, "standard output", e.stdout, "")
	contains(tb, e.stderr, parts...)
	lacks(tb, e.stderr, "goroutine", ".go:", "hunter2")
}

func bothCommands(s *site) []exit {
	return []exit{s.exactly(s.flags("scan")...), s.exactly(s.flags(serveFlags()...)...)}
}

func TestUnreachableNeo4jIsNamed(t *testing.T) {
	tap := newTap(t, neo4jtest.Server(t).BoltURL())
	tap.cut(true)
	for _, scheme := range []string{"bolt", "neo4j", "http"} {
		for _, e := range bothCommands(newSite(t, scheme+"://neo4j:hunter2@"+tap.address())) {
			fails(t, e, 1, "cannot reach Neo4j", tap.address())
		}
	}
}

func TestWrongAddressIsExplained(t *testing.T) {
	db := neo4jtest.Server(t)
	for address, want := range map[string]string{
		db.BoltAddress:                 "must start with neo4j://",
		"http://" + db.BoltAddress:     "write bolt://",
		"bolt://" + db.HTTPAddress:     "http://",
		"bolt+s://" + db.BoltAddress:   "leave +s",
		"https://" + db.HTTPAddress:    "not encrypted",
		db.BoltURL() + "/movies":       "--database",
		"bolt://neo4j:hunter2/x@local": "not a valid URL",
	} {
		s := newSite(t, address)
		fails(t, s.exactly(s.flags("scan")...), 1, want)
	}
	s := newSite(t, db.HTTPURL())
	fails(t, s.exactly(s.flags("scan", "--database", "absent")...), 1, `"absent"`, `"neo4j"`)
	fails(t, s.exactly(s.flags("serve", "--http", db.HTTPAddress, "--bolt", "127.0.0.1:0")...), 1, "already in use", "--http")
}

func TestWrongPasswordIsNamed(t *testing.T) {
	_, db := guarded(t, "scanner")
	for _, e := range bothCommands(newSite(t, db.HTTPURL()).login("scanner", "hunter2")) {
		fails(t, e, 1, "wrong user name or password", `"scanner"`)
	}
	for _, e := range bothCommands(newSite(t, db.HTTPURL())) {
		fails(t, e, 1, "NEO4J_PASSWORD")
	}
	contains(t, newSite(t, db.HTTPURL()).login("scanner", theirSecret).run("scan"), "Shop")
}

func TestFaultyConfigurationNamesFileAndLine(t *testing.T) {
	site := newSite(t, neo4jtest.Server(t).HTTPURL()).configure("matching: paper\n\ntreshold: 0.9\n")
	for _, e := range bothCommands(site) {
		fails(t, e, 1, "easygraph.yaml:3:", `did you mean "threshold"`)
	}
}

func TestFaultyCommandLineExitsWith2(t *testing.T) {
	s := newSite(t, "")
	fails(t, s.exactly("scan"), 2, "--neo4j", "NEO4J_URI")
	fails(t, s.exactly("scna"), 2, "scan")
	fails(t, s.exactly("scan", "--format", "xml"), 2, "table, json")
	fails(t, s.exactly("review", "add", "alike", "label", "A", "B"), 2, "alike")
}

// No old server can be fetched, so these two only introduce themselves.
func TestOldNeo4jIsNamedAtStart(t *testing.T) {
	web := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `{"neo4j_version": "5.25.1"}`)
	}))
	defer web.Close()
	for address, version := range map[string]string{web.URL: "5.25.1", oldBolt(t, "Neo4j/4.4.40"): "4.4.40"} {
		for _, e := range bothCommands(newSite(t, address)) {
			fails(t, e, 1, version, "too old", "5.26")
		}
	}
}

// oldBolt agrees on Bolt 4.4 and answers every request with its name.
func oldBolt(t *testing.T, agent string) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { listener.Close() })
	success := slices.Concat([]byte("\xb1\x70\xa1\x86server"), []byte{0x80 + byte(len(agent))}, []byte(agent))
	go func() {
		for {
			c, err := listener.Accept()
			if err != nil {
				return
			}
			reply := []byte{0, 0, 4, 4}
			for _, err = io.ReadFull(c, make([]byte, 20)); err == nil; _, err = c.Read(make([]byte, 4096)) {
				_, _ = c.Write(reply) // a failure shows in the next read
				reply = slices.Concat([]byte{0, byte(len(success))}, success, []byte{0, 0})
			}
			c.Close()
		}
	}()
	return "bolt://" + listener.Addr().String()
}

func TestMalformedRequestGetsNeo4jsOwnError(t *testing.T) {
	db := shops(t)
	site := newSite(t, db.HTTPURL())
	s, plain := site.serve(), direct(site, db)
	for _, path := range []string{"/db/neo4j/query/v2", "/db/neo4j/tx/commit", "/db/absent/query/v2"} {
		for _, body := range []string{"", "{", "[]", `{"statement": 1}`, `{"statement": "MATCH (n:Shop RETURN n"}`, `{"statements": [{"statement": "MATCH (n:Shop RETURN n"}]}`} {
			got, want := s.post(path, body), plain.post(path, body)
			equal(t, path+" "+body, got.status, want.status)
			equal(t, path+" "+body, decode[httpReply](site, got.body).answer().failure, decode[httpReply](site, want.body).answer().failure)
		}
	}
}

func TestMalformedAPIRequestNamesItsFault(t *testing.T) {
	s := newSite(t, shops(t).HTTPURL()).serve()
	for _, c := range []struct {
		request, body string
		status        int
		want          string
	}{
		{"POST /explain", "", 400, "empty"},
		{"POST /explain", "{", 400, "JSON"},
		{"POST /explain", "[]", 400, "object"},
		{"POST /explain", "{}", 400, "statement"},
		{"POST /explain", `{"statement": 1}`, 400, "number"},
		{"POST /explain", `{"query": "RETURN 1"}`, 400, "query"},
		{"POST /explain", `{"statement": "USE absent MATCH (n) RETURN n"}`, 404, "absent"},
		{"GET /explain", "", 405, "POST"},
		{"GET /dictionary?format=xml", "", 400, "json"},
		{"GET /nothing", "", 404, "route"},
		{"POST /decisions", `{"action": "accept", "id": "0"}`, 404, "id"},
		{"POST /decisions", `{"action": "merge", "id": "0"}`, 400, "accept, reject or add"},
		{"POST /decisions", `{"action": "add", "entry": {"relation": "same", "kind": "label", "names": ["Shop"]}}`, 400, "two"},
	} {
		method, path, _ := strings.Cut(c.request, " ")
		got := s.request(method, api+path, c.body)
		equal(t, c.request+" "+c.body, got.status, c.status)
		contains(t, decode[httpReply](s.site, got.body).answer().failure, c.want)
	}
	equal(t, "a body with a byte-order mark", s.post(api+"/explain", "\ufeff"+explainOne).status, http.StatusOK)
}
