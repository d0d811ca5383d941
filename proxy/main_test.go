package proxy_test

import (
	"bytes"
	"context"
	"crypto/tls"
	"encoding/json"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"go.uber.org/goleak"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/proxy"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/bolttest"
)

func TestMain(m *testing.M) {
	neo4jtest.Main(m, func() error {
		client.CloseIdleConnections()
		return goleak.Find()
	})
}

const (
	// writers has two nodes that are stored as Author and two that are not.
	writers = `CREATE (:Author {name: 'Baudelaire', birth_date: 1821}), (:Author {name: 'Apollinaire', birth: 1880}),
		(:Writer {name: 'Verlaine', birth: 1844}), (:author {name: 'Rimbaud', birth_date: 1854})`
	countAuthors = "MATCH (n:Author) RETURN count(n)"
	// faulty is widened before the place of its error, on the same line and on an earlier one.
	faulty = "MATCH (n:Author) // é😀\nWHERE n.birth_date < 1850 RETURN n.birth_date, size(1)"
	// misspelt is widened before the place of its warning.
	misspelt = "MATCH (n:Author) // é😀\nRETURN n.birth_date, n.never_stored"
	// narrowWrite gets a notice, and changes nothing.
	narrowWrite = "MATCH (n:Author) WHERE false SET n.name = 'x'"
	// unparsable is refused under a strict policy.
	unparsable = "MATCH (n:Author) RETURN n n"

	syntaxError     = "Neo.ClientError.Statement.SyntaxError"
	unknownKey      = "Neo.ClientNotification.Statement.UnknownPropertyKeyWarning"
	writeNotWidened = "Neo.ClientNotification.Easygraph.WriteNotWidened"
	notParsed       = "Neo.ClientError.Easygraph.NotParsed"
	invalidRequest  = "Neo.ClientError.Request.Invalid"
	unavailable     = "Neo.TransientError.General.DatabaseUnavailable"
	busy            = "Neo.TransientError.Request.NoThreadsAvailable"
)

// declared joins the names of writers, and some that no graph has, about which
// Neo4j warns.
var declared = dictionary.Settings{Matching: dictionary.MatchNone, Entries: []dictionary.Entry{
	{Relation: dictionary.Same, Kind: dictionary.Label, Names: []string{"Author", "author", "Writer", "Scribe", "Man of `letters`"}},
	{Relation: dictionary.Same, Kind: dictionary.Key, Of: "Author", OfKind: dictionary.Label, Names: []string{"birth_date", "birth", "born_on"}},
}}

func spellings() *dictionary.Snapshot { return dictionary.Build(nil, declared) }

// joining returns a dictionary with one group of labels.
func joining(labels ...string) *dictionary.Snapshot {
	return dictionary.Build(nil, dictionary.Settings{Matching: dictionary.MatchNone, Entries: []dictionary.Entry{
		{Relation: dictionary.Same, Kind: dictionary.Label, Names: labels},
	}})
}

func publish(c *catalog.Catalog, database string, s *dictionary.Snapshot) {
	d := c.Database(database)
	d.Publish(s, d.Mark())
}

// onEachVersion runs a test against each supported server, with authentication
// on and writers loaded.
func onEachVersion(t *testing.T, test func(t *testing.T, server *neo4jtest.Neo4j)) {
	for _, version := range neo4jtest.Versions() {
		t.Run(version, func(t *testing.T) { test(t, loaded(t, version)) })
	}
}

func loaded(t *testing.T, version string) *neo4jtest.Neo4j {
	server := neo4jtest.Server(t, neo4jtest.Version(version), neo4jtest.Auth())
	server.Run(t, writers)
	return server
}

// boltVersions lists one version of each shape that the server speaks.
func boltVersions(server *neo4jtest.Neo4j) []bolt.Version {
	versions := []bolt.Version{0x0404, 0x0500, 0x0504, 0x0506, 0x0508}
	if server.Version == neo4jtest.Latest {
		versions = append(versions, 0x0600, 0x0601)
	}
	return versions
}

// front is a running proxy.
type front struct {
	*proxy.Proxy
	catalog   *catalog.Catalog
	url, bolt string
	log       *journal
}

// inFrontOf starts a proxy for a real server.
func inFrontOf(t *testing.T, server *neo4jtest.Neo4j, o proxy.Options) *front {
	o.Neo4jHTTP, o.Neo4jBolt = server.HTTPURL(), server.BoltURL()
	return start(t, o)
}

// start runs a proxy until the test ends. By default it knows spellings, and
// Neo4j is down. Given BoltTLS, it serves HTTP under TLS too.
func start(t *testing.T, o proxy.Options) *front {
	t.Helper()
	if o.Catalog == nil {
		o.Catalog = catalog.Fixed(spellings(), catalog.Policy{})
	}
	if o.Neo4jHTTP == "" {
		o.Neo4jHTTP = "http://" + deadAddress(t)
	}
	if o.Neo4jBolt == "" {
		o.Neo4jBolt = "bolt://" + deadAddress(t)
	}
	f := &front{catalog: o.Catalog, log: &journal{}}
	o.Logger = slog.New(slog.NewTextHandler(f.log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	var err error
	if f.Proxy, err = proxy.New(o); err != nil {
		t.Fatal(err)
	}
	l := listen(t)
	served := make(chan error, 1)
	go func() { served <- f.ServeBolt(l) }()

	web := httptest.NewUnstartedServer(f.Proxy)
	web.Config.Protocols = &http.Protocols{}
	web.Config.Protocols.SetHTTP1(true)
	web.Config.Protocols.SetUnencryptedHTTP2(true)
	if o.BoltTLS != nil {
		web.TLS = &tls.Config{Certificates: o.BoltTLS.Certificates}
		web.StartTLS()
	} else {
		web.Start()
	}
	f.url, f.bolt = web.URL, l.Addr().String()
	t.Cleanup(func() {
		web.CloseClientConnections()
		web.Close()
		ended, cancel := context.WithCancel(context.Background())
		cancel()
		_ = f.Shutdown(ended)
		if err := <-served; err != nil {
			t.Errorf("ServeBolt: %v", err)
		}
		for _, secret := range []string{neo4jtest.Password, "MATCH", "internal error"} {
			if strings.Contains(f.log.String(), secret) {
				t.Errorf("the log holds %q:\n%s", secret, f.log)
			}
		}
	})
	return f
}

func listen(tb testing.TB) net.Listener {
	tb.Helper()
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = l.Close() })
	return l
}

// deadAddress returns an address that hangs up on everyone. It stays bound, so
// that no other test's server can come to own it.
func deadAddress(t *testing.T) string {
	l := listen(t)
	go func() {
		for conn, err := l.Accept(); err == nil; conn, err = l.Accept() {
			_ = conn.Close()
		}
	}()
	return l.Addr().String()
}

// journal collects text from several goroutines.
type journal struct {
	mu   sync.Mutex
	text strings.Builder
}

func (j *journal) Write(p []byte) (int, error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.text.Write(p)
}

func (j *journal) String() string {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.text.String()
}

func login(t *testing.T, address string, v bolt.Version) *bolttest.Client {
	t.Helper()
	return bolttest.Dial(t, address, v).Login(neo4jtest.User, neo4jtest.Password, nil)
}

var client = &http.Client{
	Transport:     &http.Transport{MaxIdleConnsPerHost: 200, DisableCompression: true},
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	Timeout:       2 * time.Minute,
}

// answer is a whole HTTP reply.
type answer struct {
	Status int
	Header http.Header
	Body   string
}

// newRequest returns a logged-in JSON request. Headers are names and values in
// turn, and an empty value removes one.
func newRequest(method, url, body string, headers ...string) *http.Request {
	req, err := http.NewRequest(method, url, strings.NewReader(body))
	if err != nil {
		panic(err)
	}
	req.SetBasicAuth(neo4jtest.User, neo4jtest.Password)
	req.Header.Set("Content-Type", "application/json")
	for i := 0; i < len(headers); i += 2 {
		if req.Header.Set(headers[i], headers[i+1]); headers[i+1] == "" {
			req.Header.Del(headers[i])
		}
	}
	return req
}

func fetch(c *http.Client, req *http.Request) (answer, error) {
	reply, err := c.Do(req)
	if err != nil {
		return answer{}, err
	}
	defer reply.Body.Close()
	body, err := io.ReadAll(reply.Body)
	return answer{reply.StatusCode, reply.Header, string(body)}, err
}

func send(t *testing.T, method, url, body string, headers ...string) answer {
	t.Helper()
	a, err := fetch(client, newRequest(method, url, body, headers...))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func post(t *testing.T, url, body string, headers ...string) answer {
	t.Helper()
	return send(t, http.MethodPost, url, body, headers...)
}

const (
	queryPath  = "/db/neo4j/query/v2"
	txPath     = "/db/neo4j/tx"
	commitPath = txPath + "/commit"
)

func query(statement string) string {
	text, _ := json.Marshal(statement)
	return `{"statement":` + string(text) + `}`
}

func batch(statements ...string) string {
	bodies := make([]string, len(statements))
	for i, s := range statements {
		bodies[i] = query(s)
	}
	return `{"statements":[` + strings.Join(bodies, ",") + `]}`
}

// find returns the values under key, at any depth of a reply in any format. It
// fails unless the reply is valid JSON.
func (a answer) find(t *testing.T, key string) (found []any) {
	t.Helper()
	var walk func(v any)
	walk = func(v any) {
		switch v := v.(type) {
		case []any:
			for _, item := range v {
				walk(item)
			}
		case map[string]any:
			if v["$event"] == "Error" {
				v["errors"] = v["_body"]
				delete(v, "_body")
			}
			for k, value := range v {
				if k != key {
					walk(value)
				} else if items, ok := value.([]any); ok {
					found = append(found, items...)
				} else {
					found = append(found, value)
				}
			}
		}
	}
	for d := json.NewDecoder(bytes.NewReader(bytes.ReplaceAll([]byte(a.Body), []byte{0x1E}, nil))); d.More(); {
		var v any
		if err := d.Decode(&v); err != nil {
			t.Fatalf("%v in %s", err, a.Body)
		}
		walk(v)
	}
	return found
}

func (a answer) mustHave(t *testing.T, status int, texts ...string) answer {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(a.Body, text) {
			t.Errorf("the reply lacks %s: %.2000s", text, a.Body)
		}
	}
	if a.Status != status {
		t.Errorf("status %d, want %d: %.2000s", a.Status, status, a.Body)
	}
	return a
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("still waiting until %s", what)
		}
	}
}
