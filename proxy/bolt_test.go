package proxy_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/coder/websocket"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/proxy"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/bolttest"
)

type (
	options  = bolttest.Map
	messages = []bolttest.Message
)

var (
	begin    = bolttest.New(bolt.Begin, options{})
	commit   = bolttest.New(bolt.Commit)
	rollback = bolttest.New(bolt.Rollback)
	reset    = bolttest.New(bolt.Reset)
	pull     = bolttest.PullAll()
)

func run(statement string) bolttest.Message { return bolttest.Run(statement, nil) }

func oneRow(values ...any) []any { return []any{values} }

func tags(replies messages) (all []byte) {
	for _, m := range replies {
		all = append(all, m.Tag)
	}
	return all
}

// notified returns a summary's notifications in either shape, without its outcome.
func notified(summary options) []any {
	if statuses, ok := summary["statuses"].([]any); ok {
		return slices.DeleteFunc(slices.Clone(statuses), func(s any) bool { return s.(options)["neo4j_code"] == nil })
	}
	notifications, _ := summary["notifications"].([]any)
	return append([]any{}, notifications...)
}

func TestBoltInEveryVersion(t *testing.T) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		p := inFrontOf(t, server, proxy.Options{})
		strict := inFrontOf(t, server, proxy.Options{Catalog: catalog.Fixed(spellings(), catalog.Policy{Strict: true})})
		for _, v := range boltVersions(server) {
			t.Run(v.String(), func(t *testing.T) {
				direct, c := login(t, server.BoltAddress, v), bolttest.Dial(t, p.bolt, v)
				rows, summary := c.Succeed(append(c.Greeting(neo4jtest.User, neo4jtest.Password, nil), run(countAuthors), pull)...)
				same(t, "a query pipelined behind the login", rows, oneRow(4))
				same(t, "warnings about added names", notified(summary), []any{})

				same(t, "error", c.Exchange(run(faulty), pull), direct.Exchange(run(faulty), pull))
				c.Succeed(reset)
				direct.Succeed(reset)
				_, got := c.Succeed(run(misspelt), pull)
				_, want := direct.Succeed(run(misspelt), pull)
				same(t, "the caller's own warnings", notified(got), notified(want))
				same(t, "number of warnings", len(notified(got)), 1)

				_, summary = c.Succeed(run(narrowWrite), bolttest.New(bolt.Discard, options{"n": -1}))
				if told := notified(summary); len(told) != 1 || !strings.Contains(fmt.Sprint(told), writeNotWidened) {
					t.Errorf("notices: %v", summary)
				}

				c = login(t, strict.bolt, v)
				replies := c.Exchange(begin, run("CREATE (:Lost)"), pull, run(unparsable), pull, commit)
				same(t, "replies around a refusal", tags(replies), []byte{bolt.Success, bolt.Success, bolt.Success, bolt.Failure, bolt.Ignored, bolt.Ignored})
				same(t, "refusal", replies[3].Code(), any(notParsed))
				same(t, "GQL shape", replies[3].Metadata()["gql_status"] != nil, v >= bolt.GQLFailures)
				c.Succeed(reset)
				rows, _ = c.Succeed(run("MATCH (n:Lost) RETURN count(n)"), pull)
				same(t, "writes kept", rows, oneRow(0))
			})
		}
	})
}

func TestBoltResultsOpenAtOnce(t *testing.T) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		p := inFrontOf(t, server, proxy.Options{})
		c := login(t, p.bolt, 0x0508)
		_, first := c.Succeed(begin, run(misspelt))
		publish(p.catalog, "", joining("Author", "author")) // the transaction keeps its own
		_, second := c.Succeed(run(narrowWrite))
		c.Succeed(run(countAuthors))
		take := func(n int, of options) bolttest.Message {
			return bolttest.New(bolt.Pull, options{"n": n, "qid": of["qid"]})
		}

		rows, summary := c.Succeed(take(1, first))
		same(t, "a partial result", []any{len(rows), summary}, []any{1, options{"has_more": true}})
		rows, summary = c.Succeed(pull)
		same(t, "the last result", []any{rows, notified(summary)}, []any{oneRow(4), []any{}})
		rows, summary = c.Succeed(take(-1, first))
		same(t, "the first result", []any{len(rows), len(notified(summary)), notified(summary)[0].(options)["neo4j_code"]}, []any{3, 1, unknownKey})
		_, summary = c.Succeed(take(-1, second))
		same(t, "the second result", notified(summary)[0].(options)["neo4j_code"], any(writeNotWidened))

		rows, _ = c.Succeed(commit, run(countAuthors), pull)
		same(t, "the next transaction", rows, oneRow(3))
	})
}

func TestBoltNotificationFilters(t *testing.T) {
	p := inFrontOf(t, loaded(t, neo4jtest.LTS), proxy.Options{})
	c := bolttest.Dial(t, p.bolt, 0x0508).Login(neo4jtest.User, neo4jtest.Password, options{"notifications_minimum_severity": "OFF"})
	for want, filters := range [][]options{
		{{}, {"notifications_minimum_severity": "WARNING", "notifications_disabled_classifications": []any{"GENERIC"}}},
		{{"notifications_minimum_severity": "WARNING"}},
	} {
		for _, filter := range filters {
			_, summary := c.Succeed(bolttest.Run(narrowWrite, filter), pull)
			same(t, fmt.Sprint(filter), len(notified(summary)), want)
		}
	}
}

func TestBoltPipelineLongerThanTheQueue(t *testing.T) {
	p := inFrontOf(t, loaded(t, neo4jtest.LTS), proxy.Options{})
	var requests messages
	var want []any
	for i := range 300 {
		requests = append(requests, bolttest.New(bolt.Run, countAuthors+" + $i", options{"i": i}, options{}), pull)
		want = append(want, []any{4 + i})
	}
	rows, _ := login(t, p.bolt, 0x0508).Succeed(requests...)
	same(t, "rows", rows, want)
}

const endless = "UNWIND range(1, 2000000000) AS a UNWIND range(1, 2000000000) AS b WITH a WHERE a + b < 0 RETURN count(*)"

func transactions(t *testing.T, server *neo4jtest.Neo4j) int {
	return len(server.Rows(t, "SHOW TRANSACTIONS", nil)) - 1
}

func TestResetInterruptsAQuery(t *testing.T) {
	server := loaded(t, neo4jtest.LTS)
	c := login(t, inFrontOf(t, server, proxy.Options{}).bolt, 0x0508)
	c.Succeed(run(endless))
	c.Send(pull)
	c.Send(reset)
	if stopped, done := c.Receive(), c.Receive(); stopped.Tag == bolt.Success || done.Tag != bolt.Success {
		t.Fatalf("got %v and %v", stopped, done)
	}
	rows, _ := c.Succeed(run(countAuthors), pull)
	same(t, "rows afterwards", rows, oneRow(4))
}

func TestAClientThatVanishesFreesItsTransaction(t *testing.T) {
	server := loaded(t, neo4jtest.LTS)
	p := inFrontOf(t, server, proxy.Options{})
	resting, waiting := login(t, p.bolt, 0x0508), login(t, p.bolt, 0x0508)
	resting.Succeed(begin, run("CREATE (:Lost)"), pull)
	waiting.Succeed(run(endless))
	waiting.Send(pull)
	same(t, "open transactions", transactions(t, server), 2)
	_, _ = resting.Close(), waiting.Close()
	eventually(t, "both are gone", func() bool { return transactions(t, server) == 0 && p.Stats().BoltConnections == 0 })
	same(t, "writes kept", server.Value(t, "MATCH (n:Lost) RETURN count(n)", nil), any(int64(0)))
}

// Three wrong passwords lock a user, so two must leave the third try open.
func TestAWrongPasswordCostsOneAttempt(t *testing.T) {
	server := loaded(t, neo4jtest.LTS)
	server.Run(t, "CREATE OR REPLACE USER careless SET PASSWORD 'the right one' CHANGE NOT REQUIRED")
	p := inFrontOf(t, server, proxy.Options{})

	c := bolttest.Dial(t, p.bolt, 0x0508)
	c.Send(append(c.Greeting("careless", "wrong", options{"routing": options{}}), run(countAuthors), pull)...)
	same(t, "Bolt", c.Drain()[1].Code(), any("Neo.ClientError.Security.Unauthorized"))
	req := newRequest(http.MethodPost, p.url+queryPath, query(countAuthors))
	req.SetBasicAuth("careless", "wrong")
	if a, err := fetch(client, req); err != nil || a.Status != http.StatusUnauthorized {
		t.Errorf("HTTP: %v, %v", a, err)
	}

	c = login(t, p.bolt, 0x0508)
	rows, _ := c.Succeed(bolttest.New(bolt.Logoff), c.Greeting("careless", "the right one", nil)[1], run("SHOW CURRENT USER YIELD user"), pull)
	same(t, "user after LOGOFF and LOGON", rows, oneRow("careless"))
}

func TestBoltOverWebSocket(t *testing.T) {
	p := inFrontOf(t, loaded(t, neo4jtest.LTS), proxy.Options{})
	socket, _, err := websocket.Dial(t.Context(), "ws://"+p.bolt, &websocket.DialOptions{ //nolint:bodyclose // the library's to close
		HTTPClient: client, HTTPHeader: http.Header{"Origin": {"https://elsewhere.example"}},
	})
	if err != nil {
		t.Fatal(err)
	}
	c := bolttest.Over(t, websocket.NetConn(t.Context(), socket, websocket.MessageBinary), 0x0508).Login(neo4jtest.User, neo4jtest.Password, nil)
	long := strings.Repeat("x", 300_000)
	rows, _ := c.Succeed(bolttest.New(bolt.Run, countAuthors+", $long", options{"long": long}, options{}), pull)
	same(t, "rows", rows, oneRow(4, long))

	probe := send(t, http.MethodGet, "http://"+p.bolt, "").mustHave(t, http.StatusOK)
	same(t, "Browser's probe", []string{probe.Header.Get("Content-Type"), probe.Header.Get("Access-Control-Allow-Origin"), probe.Body},
		[]string{"application/json", "*", ""})
}

func TestLargeBatchesPassBothProtocols(t *testing.T) {
	p := inFrontOf(t, loaded(t, neo4jtest.LTS), proxy.Options{})
	const statement = countAuthors + ", size($rows)"
	row := strings.Repeat("x", 10_000)
	rows, _ := login(t, p.bolt, 0x0508).Succeed(bolttest.New(bolt.Run, statement, options{"rows": slices.Repeat([]any{row}, 5000)}, options{}), pull)
	same(t, "Bolt", rows, oneRow(4, 5000))
	body := `{"parameters":{"rows":[` + strings.Repeat(`"`+row+`",`, 4999) + `""]},` + query(statement)[1:]
	post(t, p.url+queryPath, body).mustHave(t, http.StatusAccepted, "[[4,5000]]")
}
