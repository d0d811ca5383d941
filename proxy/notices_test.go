package proxy_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/scan"
	"github.com/easygraph/easygraph/proxy"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/bolttest"
)

// scanned is spellings with the server's statistics and indexes, which the
// rewriter uses to choose forms that repeat and move the caller's text.
func scanned(t *testing.T, server *neo4jtest.Neo4j) *dictionary.Snapshot {
	graph, err := scan.New(server.Driver, "neo4j").Full(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return dictionary.Build(graph, declared)
}

// inOrder sorts notifications, which Neo4j 5 lists in the order of their hashes.
func inOrder(notifications []any) string {
	var lines []string
	for _, n := range notifications {
		lines = append(lines, fmt.Sprintln(n))
	}
	slices.Sort(lines)
	return strings.Join(lines, "")
}

// everyWay runs a statement in each HTTP format, each shape of Bolt, and each
// kind of transaction, and returns the notifications that came, as text.
func everyWay(t *testing.T, server *neo4jtest.Neo4j, url, address, statement string) map[string]string {
	told := map[string]string{}
	for _, f := range formats(server) {
		told[fmt.Sprint(f)] = inOrder(aboutStatements(t, f.run(t, url, statement)))
	}
	for i, tx := range beginBoth(t, url, "RETURN 1") {
		told[fmt.Sprint("within HTTP transaction ", i)] = inOrder(aboutStatements(t, post(t, tx.url, tx.body(statement))))
		post(t, tx.url+"/commit", "")
	}
	for _, v := range boltVersions(server) {
		c := login(t, address, v)
		_, summary := c.Succeed(run(statement), pull)
		told["Bolt "+v.String()] = inOrder(notified(summary))
		_, summary = c.Succeed(begin, run(statement), bolttest.New(bolt.Discard, options{"n": -1}))
		told["within a transaction on Bolt "+v.String()] = inOrder(notified(summary))
		c.Succeed(rollback)
	}
	return told
}

func TestTheCallerIsToldEveryWay(t *testing.T) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		ready := inFrontOf(t, server, proxy.Options{Catalog: catalog.Fixed(scanned(t, server), catalog.Policy{})})
		early := inFrontOf(t, server, proxy.Options{Catalog: catalog.Fixed(nil, catalog.Policy{})})
		cramped := catalog.Policy{}
		cramped.Rewrite.MaxGrowth = 1
		limited := inFrontOf(t, server, proxy.Options{Catalog: catalog.Fixed(spellings(), cramped)})
		for _, c := range []struct {
			p                      *front
			statement, code, words string
		}{
			{ready, "MATCH (n:Writter) RETURN n", "DidYouMean", "Did you mean Writer?"},
			{ready, "MATCH (n:Author) RETURN n.nane", "DidYouMean", "Did you mean name?"},
			{early, countAuthors, "NotWidened", "no dictionary"},
			{limited, countAuthors, "LimitExceeded", "Not widened"},
		} {
			for way, told := range everyWay(t, server, c.p.url, c.p.bolt, c.statement) {
				if strings.Count(told, "Neo.ClientNotification.Easygraph."+c.code) != 1 || !strings.Contains(told, c.words) {
					t.Errorf("%s, %s: want %s once, got %s", c.statement, way, c.code, told)
				}
			}
		}
	})
}

func TestWarningsAndErrorsAreThoseOfTheCallersText(t *testing.T) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		server.Run(t, "UNWIND range(1, 500) AS i CREATE (:Author {birth_date: i}), (:Writer {birth: i}), (:author {birth_date: i})",
			"CREATE INDEX FOR (n:Author) ON (n.birth_date)", "CREATE INDEX FOR (n:author) ON (n.birth_date)",
			"CREATE INDEX FOR (n:Writer) ON (n.birth)", "CALL db.awaitIndexes()")
		plain := inFrontOf(t, server, proxy.Options{})
		tuned := inFrontOf(t, server, proxy.Options{Catalog: catalog.Fixed(scanned(t, server), catalog.Policy{})})
		compare := func(statement string, ask func(url, address string) any) {
			t.Helper()
			want := ask(server.HTTPURL(), server.BoltAddress)
			same(t, "in the plain form, "+statement, ask(plain.url, plain.bolt), want)
			same(t, "with statistics, "+statement, ask(tuned.url, tuned.bolt), want)
		}
		for _, statement := range []string{
			"MATCH (n:Author {birth_date: 7})\r\nRETURN n.birth_date, n.`never stored`",
			"MATCH (n:Author) WHERE n.birth_date = 7 AND n.never_stored IS NULL RETURN id(n) < 0",
			"MATCH (n:Author {birth_date: 7})-[:NEVER_LINKED]->(m:NeverLabelled) RETURN n.birth_date ORDER BY m.never_stored LIMIT 1",
			"MATCH (n:Author) RETURN n.birth_date, n.never_stored ORDER BY n.birth_date LIMIT 1",
			"CYPHER 5 /* é😀 */ MATCH (n:Author) RETURN count(n), count(n.never_stored)",
		} {
			compare(statement, func(url, address string) any {
				_, summary := login(t, address, 0x0508).Succeed(run(statement), pull)
				return []string{inOrder(notified(summary)), inOrder(aboutStatements(t, post(t, url+queryPath, query(statement))))}
			})
		}
		for _, statement := range []string{
			"MATCH (n:Author {birth_date: 7}) RETURN n.birth_date, m",
			"MATCH (n:Author) WHERE n.birth_date = nosuch(1) RETURN n",
			"MATCH (n:Author) WHERE n.birth_date = $missing RETURN n",
			"EXPLAIN\n\tMATCH (n:Author) WHERE n.birth_date = 7\r\n\tRETURN n.birth_date, 1 AS a, 2 AS a",
			"CYPHER 5 MATCH (n:Author) RETURN n.birth_date, size(1)",
			"MATCH (n:Author) RETURN n.birth_date, '" + strings.Repeat("long ", 60) + "', size(1), '" + strings.Repeat("long ", 60) + "'",
		} {
			compare(statement, func(url, address string) any {
				return []any{login(t, address, 0x0508).Exchange(run(statement), pull), post(t, url+commitPath, batch(statement)).find(t, "errors")}
			})
		}
	})
}

func TestAStrictProxyWithNoDictionaryInvitesARetry(t *testing.T) {
	p := inFrontOf(t, loaded(t, neo4jtest.LTS), proxy.Options{Catalog: catalog.Fixed(nil, catalog.Policy{Strict: true})})
	c := login(t, p.bolt, 0x0508)
	mustFail(t, c.Exchange(run(countAuthors))[0], unavailable, "no dictionary")
	post(t, p.url+queryPath, query(countAuthors)).mustHave(t, http.StatusBadRequest, unavailable, "no dictionary")
	publish(p.catalog, "", spellings())
	rows, _ := c.Succeed(reset, run(countAuthors), pull)
	same(t, "rows", rows, oneRow(4))
}

// Browser tells from the error of its first query that it must ask for a new password.
func TestAnExpiredPasswordCanBeChanged(t *testing.T) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		talk := func(address string) messages {
			server.Run(t, "CREATE OR REPLACE USER newcomer SET PASSWORD 'the first one' CHANGE REQUIRED")
			c := bolttest.Dial(t, address, 0x0508).Login("newcomer", "the first one", nil)
			refused := c.Exchange(run(countAuthors), pull)
			c.Succeed(reset, bolttest.Run("ALTER CURRENT USER SET PASSWORD FROM 'the first one' TO 'the second one'", options{"db": "system"}), pull)
			same(t, "code", refused[0].Code(), any("Neo.ClientError.Security.CredentialsExpired"))
			return refused
		}
		same(t, "replies", talk(inFrontOf(t, server, proxy.Options{}).bolt), talk(server.BoltAddress))
	})
}
