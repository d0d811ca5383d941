package proxy_test

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/proxy"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/bolttest"
)

// These tests ask Neo4j the same thing directly and through the proxy, with
// nothing to widen, and compare whole replies. Only timings and the identities
// of connections and transactions are set aside.

const places = `CREATE (:City {name: 'Paris', at: point({x: 2.35, y: 48.85})})-[:ROAD {km: 465}]->(:City {name: 'Lyon'})`

var nothingToWiden = []string{
	"RETURN 1",
	`RETURN null, true, -17, 9223372036854775807, 1.5, 'é😀"]}\\', [1, [2]], {errors: [{code: 'x'}], notifications: []}`,
	"RETURN date('2020-02-29'), datetime('2020-01-01T00:00[Europe/Paris]'), localtime('12:00'), duration('P1M2DT3S')",
	"MATCH p = (a:City)-[r:ROAD]->(b) RETURN p, a, r, b.name, a.at",
	"UNWIND range(1, 5000) AS i RETURN i, 'row ' + i",
	"RETURN range(1, 40000)",
	"MATCH (n:Nowhere) RETURN n.unheard_of",
	"MATCH (a:City), (b:City) RETURN id(a) < 0",
	"EXPLAIN MATCH (n:City) RETURN n.name",
	"MATCH (n:City) WHERE false SET n.name = 'x'",
	"CALL db.ping()",
	"SHOW CURRENT USER YIELD user",
	"RETURN $missing",
	"MATCH (n) RETURN m",
	"RETURN 1 +",
	"UNWIND [1, 0] AS x RETURN 1 / x",
	"",
}

var volatile = regexp.MustCompile(`"(result\w+After|expires|id)":("[^"]*"|\d+)|/tx/\d+`)

func (a answer) stable(base string) answer {
	clean := func(s string) string { return volatile.ReplaceAllString(strings.ReplaceAll(s, base, ""), "$1") }
	for _, name := range []string{"Date", "Content-Length"} {
		a.Header.Del(name)
	}
	a.Header.Set("Location", clean(a.Header.Get("Location")))
	a.Body = clean(a.Body)
	return a
}

func TestHTTPRepliesAreNeo4js(t *testing.T) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		server.Run(t, places)
		p := inFrontOf(t, server, proxy.Options{})
		compare := func(what string, ask func(base string) answer) {
			t.Helper()
			ask(server.HTTPURL()) // the first run of a statement differs from the later ones
			same(t, what, ask(p.url).stable(p.url), ask(server.HTTPURL()).stable(server.HTTPURL()))
		}
		for _, f := range formats(server) {
			for _, statement := range nothingToWiden {
				compare(fmt.Sprint(f, statement), func(base string) answer { return f.run(t, base, statement) })
			}
		}
		for _, path := range []string{queryPath, commitPath} {
			for _, body := range []string{
				"", "{", "[]", "null", "nonsense", `{"statement":1}`, `{"statements":{}}`, `{"Statement":"RETURN 1"}`, "\x1F\x8B\x08\x00",
				`{"statements":null}`, `{"statements":[null,{"statement":"RETURN 1"}]}`, `{"statements":[[],{"statement":"RETURN 1"}]}`,
				`{"statements":[{"statement":"RETURN 1"}], junk "x"}`, `{"x":1,"statements":[{"statement":"RETURN 1"}]}`,
				`{"statement":["RETURN 1"]}`, `{"statements":[{"statement":["RETURN 1"]}]}`,
				`{/**/"statement":"RETURN 1"}`, `{"statements":[/**/{"statement":"RETURN 1"}]}`, `{"statement":"RETURN 1"`, `{"statement":"RETURN 1`,
				`{"statement":"RETURN 1",}`, `{'statement':'RETURN 1'}`, `{"statement" "RETURN 1"}`, `{"statements":[{"statement":"RETURN 1"} {}]}`,
				"{\"statement\":\"MATCH (n:Author)\nRETURN n\"}", "{\"statements\":[{\"statement\":\"MATCH (n:Author)\nRETURN n\"}]}",
				`{"statement":"MATCH (n:Author) RETURN '\x'"}`, `{"statements":[{"statement":"MATCH (n:Author) RETURN '\x'"}]}`,
			} {
				compare(path+" "+body, func(base string) answer { return post(t, base+path, body) })
			}
		}
		for _, r := range [][]string{
			{http.MethodPost, queryPath + "/tx", query("RETURN 1")},
			{http.MethodPost, txPath, batch("RETURN 1", "MATCH (n:Nowhere) RETURN n")},
			{http.MethodPost, txPath, batch("RETURN 1"), "Accept", "application/vnd.neo4j.jolt-v2+json-seq"},
			{http.MethodPost, txPath, batch("RETURN")},
			{http.MethodPost, txPath + "/999999", batch()},
			{http.MethodDelete, queryPath + "/tx/ffffff", ""},
			{http.MethodPost, "/db/missing/query/v2", query("RETURN 1")},
			{http.MethodPost, queryPath, query("RETURN 1"), "Content-Type", "text/plain"},
			{http.MethodPost, queryPath, query("RETURN 1"), "Accept", "text/csv"},
			{http.MethodPost, commitPath, batch("RETURN 1"), "Authorization", ""},
			{http.MethodOptions, queryPath, "", "Origin", "https://a.example", "Access-Control-Request-Method", "POST", "Access-Control-Request-Headers", "easygraph-widen"},
			{http.MethodGet, queryPath, ""},
			{http.MethodGet, "/no/such/page?x=1", ""},
		} {
			compare(fmt.Sprint(r), func(base string) answer { return send(t, r[0], base+r[1], r[2], r[3:]...) })
		}
	})
}

func TestBoltRepliesAreNeo4js(t *testing.T) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		server.Run(t, places)
		p := inFrontOf(t, server, proxy.Options{})
		conversations := []messages{
			{begin, run("UNWIND [1, 2, 3] AS x RETURN x"), run("RETURN 4"), bolttest.New(bolt.Pull, options{"n": 2, "qid": 0}), pull, rollback},
			{begin, run("RETURN 1"), pull, commit},
			{bolttest.Run("RETURN 1", options{"db": "missing"}), pull},
			{bolttest.New(bolt.Begin, options{"db": "missing"}), run("RETURN 1"), pull, commit},
			{bolttest.Run("RETURN 1", options{"imp_user": "nobody"}), pull},
			{bolttest.New(bolt.Route, options{}, []any{}, options{"db": "missing"})},
		}
		for _, statement := range nothingToWiden {
			conversations = append(conversations, messages{run(statement), pull})
		}
		talk := func(address string, v bolt.Version, hello options) (transcript []messages) {
			c := bolttest.Dial(t, address, v)
			transcript = append(transcript, c.Exchange(c.Greeting(neo4jtest.User, neo4jtest.Password, hello)...))
			for _, requests := range conversations {
				transcript = append(transcript, c.Exchange(requests...), c.Exchange(reset))
			}
			for _, replies := range transcript {
				for _, m := range replies {
					for _, key := range []string{"t_first", "t_last", "connection_id", "advertised_address"} {
						delete(m.Metadata(), key)
					}
				}
			}
			return transcript
		}
		talk(server.BoltAddress, 0x0508, nil)
		for i, v := range boltVersions(server) {
			hello := []options{nil, {"routing": options{"address": p.bolt}}}[i%2]
			same(t, "Bolt "+v.String(), talk(p.bolt, v, hello), talk(server.BoltAddress, v, hello))
		}
	})
}
