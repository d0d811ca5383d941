package e2e

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os/exec"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/sparqltest"
	"github.com/easygraph/easygraph/internal/tooltest"
)

const (
	sparqlPath  = "/db/neo4j/sparql"
	sparqlQuery = "application/sparql-query"
	sparqlForm  = "application/x-www-form-urlencoded"

	pets = turtlePrefixes + `:Cat rdfs:subClassOf :Pet .
		:tom a :Cat ; :name "Tôm"@fr ; :mood "=1+1" ; :weight -4 ; :chip "\u0001" . :rex a :Pet ; :name "Rex" .`
	petNames = "PREFIX : <http://example.org/>\nSELECT ?name { ?pet a :Pet ; :name ?name } ORDER BY STR(?name)"
	bothPets = "name\r\nRex\r\nTôm\r\n"
)

// sparql posts a query and asks for CSV.
func (s *service) sparql(query string, headers ...string) response {
	s.Helper()
	return s.post(sparqlPath, query, append([]string{"Content-Type", sparqlQuery, "Accept", "text/csv"}, headers...)...)
}

func (r response) is(tb testing.TB, status int, parts ...string) {
	tb.Helper()
	equal(tb, "the status of "+r.body, r.status, status)
	contains(tb, r.body, parts...)
}

func TestSPARQLProtocol(t *testing.T) {
	site := newSite(t, neo4jtest.Server(t).HTTPURL()).configure("limits: {request_size: 64KiB, statement_depth: 60}")
	s := site.serve()
	empty := s.sparql(petNames)
	equal(t, "before any import", s.ok(empty), "name\r\n")
	contains(t, empty.header.Get("Easygraph-Notice"), "no imported RDF")
	site.run("import", saved(t, "pets.ttl", pets))
	eventually(t, "the ontology applies", func() bool { return s.sparql(petNames).body == bothPets })
	encoded := "query=" + url.QueryEscape(petNames)

	t.Run("requests", func(t *testing.T) {
		for what, r := range map[string]response{
			"GET":        s.get(sparqlPath+"?format=json&default-graph-uri=&"+strings.ReplaceAll(encoded, "%3B", ";"), "Accept", "text/csv"),
			"a form":     s.sparql(encoded, "Content-Type", sparqlForm+"; charset=UTF-8"),
			"a mark":     s.sparql("\uFEFF" + petNames),
			"UTF-16":     s.sparql(strings.Join(strings.Split(petNames, ""), "\x00") + "\x00"),
			"own page":   s.sparql(petNames, "Origin", s.httpURL),
			"upper case": s.post("/db/NEO4J/sparql/", petNames, "Content-Type", sparqlQuery, "Accept", "text/csv"),
		} {
			equal(t, what, r.body, bothPets)
			equal(t, what, r.header.Get("Content-Type"), "text/csv; charset=utf-8")
		}
		s.sparql("ASK { ?s ?p 'T\xf4m'@fr }", "Content-Type", sparqlQuery+"; charset=ISO-8859-1").is(t, http.StatusOK, "true")
		s.sparql("SELECT ?x { BIND (<a> AS ?x) }").is(t, http.StatusOK, s.httpURL+"/db/neo4j/a")
		s.sparql("DESCRIBE <http://example.org/rex>", "Accept", "*/*").is(t, http.StatusOK, " a <http://example.org/Pet>", `"Rex"`)
	})

	t.Run("widening off", func(t *testing.T) {
		equal(t, "by the header", s.sparql(petNames, "Easygraph-Widen", "off").body, "name\r\nRex\r\n")
		equal(t, "by the parameter", s.get(sparqlPath+"?widen=off&"+encoded, "Accept", "text/csv").body, "name\r\nRex\r\n")
		equal(t, "counted", s.metric(`statements_total{outcome="off"}`), 2)
	})

	t.Run("refusals", func(t *testing.T) {
		const bad = http.StatusBadRequest
		before := s.metric(`sparql_requests_total{outcome="refused"}`)
		syntax := s.sparql("SELECT *\n{ ?s ?p }")
		syntax.is(t, bad, "line 2, column 9")
		equal(t, "the error's type", syntax.header.Get("Content-Type"), "text/plain; charset=utf-8")
		equal(t, "counted", s.metric(`sparql_requests_total{outcome="refused"}`), before+1)
		s.sparql("SELECT *\n{ ?s ?p }", "Accept", "*/*").is(t, bad, `"errors"`, "Sparql.SyntaxError", `"line": 2`, `"column": 9`)
		s.sparql("INSERT DATA { <a> <b> <c> }").is(t, bad, "Update")
		s.sparql("CLEAR ALL", "Content-Type", "application/sparql-update").is(t, bad, "Update")
		s.sparql("update=CLEAR+ALL", "Content-Type", sparqlForm).is(t, bad, "Update")
		s.sparql("ASK { ?s <http://example.org/weight> ?w\nFILTER (?w * 9007199254740993 * 1.5) }").is(t, bad, "line 2", "too large to compute")
		s.sparql("ASK FROM <urn:g> {}").is(t, bad, "FROM")
		s.sparql("ASK { SERVICE <urn:s> {} }", "Accept", "application/json").is(t, bad, "Sparql.Unsupported", "SERVICE")
		s.sparql("ASK "+strings.Repeat("{", 100)+strings.Repeat("}", 100)).is(t, bad, "60")
		s.sparql("ASK { ?s ?p '\xf4' }").is(t, bad, "line 1", "UTF-8")
		s.sparql("ASK { ?s ?p '100%' }", "Content-Type", sparqlForm).is(t, bad, "not URL-encoded")
		s.get(sparqlPath+"?named-graph-uri=urn:g&"+encoded).is(t, bad, "named-graph-uri")
		s.get(sparqlPath+"?widen=no&"+encoded).is(t, bad, "on or off")
		s.get(sparqlPath+"?"+encoded+"&"+encoded).is(t, bad, "2 queries")
		s.get(sparqlPath).is(t, bad, "no query")
		s.get("/db/absent/sparql?"+encoded).is(t, http.StatusNotFound, "absent")
		s.get("/db/system/sparql?"+encoded).is(t, http.StatusNotFound, "system")
		s.request(http.MethodPut, sparqlPath, "").is(t, http.StatusMethodNotAllowed)
		s.sparql(petNames, "Accept", "text/turtle").is(t, http.StatusNotAcceptable, "text/csv")
		s.sparql("SELECT * { ?s ?p ?o }", "Accept", "application/xml").is(t, http.StatusNotAcceptable, "U+0001")
		s.sparql(petNames+strings.Repeat(" ", 64<<10)).is(t, http.StatusRequestEntityTooLarge, "65536")
		s.sparql(petNames, "Content-Type", "text/plain").is(t, http.StatusUnsupportedMediaType, sparqlQuery)
		s.sparql(encoded, "Content-Type", sparqlForm, "Origin", "https://other.example").is(t, http.StatusForbidden, "other sites")
		s.get(sparqlPath+"?"+encoded, "Sec-Fetch-Site", "cross-site").is(t, http.StatusForbidden, "other sites")
		s.sparql(petNames, "Host", "other.example").is(t, http.StatusForbidden, "api.hosts")
	})

	t.Run("explain", func(t *testing.T) {
		explain := func(query, language string) response {
			return s.post(api+"/explain", encode(map[string]any{"statement": query, "language": language}))
		}
		e := decode[struct {
			Statement, Cypher, Status string
			Parameters                map[string]any
		}](site, s.ok(explain("PREFIX : <http://example.org/> SELECT ?pet { ?pet a :Pet ; :name 'Tôm'@fr }", "sparql")))
		equal(t, "status", e.Status, "rewritten")
		lacks(t, e.Cypher, "Cat", "Tôm")
		contains(t, fmt.Sprint(s.queryAPI().run(e.Statement, e.Parameters).rows), "http://example.org/tom")
		explain("ASK {", "sparql").is(t, http.StatusBadRequest, `"column": 6`)
		explain("ASK {}", "gremlin").is(t, http.StatusBadRequest, "cypher or sparql")
	})

	t.Run("the Go client", func(t *testing.T) { checkSPARQLClient(t, s.goClient()) })

	t.Run("a long answer, asked again", func(t *testing.T) {
		const twelve = "{ 3 1 4 'a' 'b' <urn:c> 9 2 6 5 8 7 }"
		const sorted = "SELECT * { VALUES ?a " + twelve + " VALUES ?b " + twelve + " VALUES ?c " + twelve +
			" ?s <http://example.org/name> ?name } ORDER BY DESC(STR(?c)) ?s STR(?a) STR(?b) LIMIT 1500"
		streamed := s.ok(s.sparql(sorted))
		equal(t, "lines", strings.Count(streamed, "\n"), 1501)
		equal(t, "packed", s.ok(s.sparql(sorted)), streamed)

		// Wide rows leave room for few, and the same statement then gives more than that.
		wide := func(rows int) int {
			query := fmt.Sprintf("SELECT ?x ?text { VALUES ?x { %s } BIND ('%s' AS ?text) }", strings.Repeat("1 ", rows), strings.Repeat("x", 20_000))
			return strings.Count(s.ok(s.sparql(query)), "\n") - 1
		}
		for _, rows := range []int{300, 400, 500, 300} {
			equal(t, "rows", wide(rows), rows)
		}
	})

	t.Run("an import with another state directory", func(t *testing.T) {
		const others = "SELECT ?name { ?s <http://other.example/name> ?name } ORDER BY ?name"
		for range 2 { // so that the map of names is known to be current
			equal(t, "before", s.sparql(others, "Easygraph-Widen", "off").body, "name\r\n")
		}
		newSite(t, site.neo4j).run("import", saved(t, "others.ttl", "<urn:x> <http://other.example/name> 'A', 'B' ."))
		equal(t, "at once", s.sparql(others, "Easygraph-Widen", "off").body, "name\r\nA\r\nB\r\n")
		equal(t, "the earlier name", s.sparql(petNames).body, bothPets)
	})

	t.Run("observing", func(t *testing.T) {
		site.configure("observe: true")
		eventually(t, "only stored triples count", func() bool { return s.sparql(petNames).body == "name\r\nRex\r\n" })
		contains(t, s.ok(s.get(api+"/observations")), "Pet", "rewritten")
	})

	t.Run("past a limit of widening", func(t *testing.T) {
		site.configure("limits: {statement_growth: 1B}")
		eventually(t, "it is refused", func() bool { return s.sparql(petNames).status == http.StatusBadRequest })
		s.sparql(petNames).is(t, http.StatusBadRequest, "cannot be widened", "widen=off")
	})
}

func TestSPARQLClientsLogIn(t *testing.T) {
	tooltest.Need(t, "curl")
	site, db := guarded(t, "reader")
	site.run("import", saved(t, "pets.ttl", pets))
	s := site.serve()
	refused := s.sparql(petNames)
	equal(t, "without a login", refused.status, http.StatusUnauthorized)
	contains(t, refused.header.Get("WWW-Authenticate"), "Basic")
	equal(t, "a wrong password", s.as("reader", "wrong").sparql(petNames).status, http.StatusUnauthorized)

	printed, err := sparqltest.Python(t, "testdata/sparql_clients.py", s.httpURL+sparqlPath, "reader", theirSecret).Output()
	must(t, err)
	equal(t, "answers with both pets in\n"+string(printed), strings.Count(string(printed), ": Rex|Tôm\n"), 10)
	contains(t, string(printed), "ask True\nQueryBadFormed\nUnauthorized\n")
	printed, err = exec.Command("curl", "-sS", "-u", "reader:"+theirSecret, "-H", "Accept: text/csv", "--data-urlencode", "query="+petNames, s.httpURL+sparqlPath).Output()
	must(t, err)
	equal(t, "curl", string(printed), bothPets)

	// Each caller's query runs as that caller, though they share connections.
	for _, caller := range []*service{s.as("reader", theirSecret), s.as(neo4jtest.User, neo4jtest.Password)} {
		leave := caller.begin(endlessCount)
		eventually(t, "the query runs", func() bool { return len(sparqlTransactions(t, db)) == 1 })
		equal(t, "the user in Neo4j", sparqlTransactions(t, db)[0][1], any(caller.user))
		leave()
		eventually(t, "the query has stopped", func() bool { return len(sparqlTransactions(t, db)) == 0 })
	}
}

// On a graph of ten triples or more, these would take days.
var (
	endlessPattern = "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r . ?s ?t ?u . ?v ?w ?x . ?y ?z ?aa . ?bb ?cc ?dd . ?ee ?ff ?gg . ?hh ?ii ?jj }"
	endlessRows    = "SELECT ?a ?hh " + endlessPattern
	endlessCount   = "SELECT (COUNT(*) AS ?count) " + endlessPattern
)

// sparqlTransactions returns the id and the user of each translated query that runs.
func sparqlTransactions(t *testing.T, db *neo4jtest.Neo4j) [][]any {
	return db.Rows(t, `SHOW TRANSACTIONS YIELD transactionId, username, currentQuery, elapsedTime
		WHERE size(currentQuery) > 300 AND NOT currentQuery STARTS WITH 'SHOW' AND elapsedTime.milliseconds > 300 AND currentQuery CONTAINS 'Resource'
		RETURN transactionId, username`, nil)
}

func (s *service) sparqlRequest(ctx context.Context, query string) *http.Request {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, s.httpURL+sparqlPath+"?query="+url.QueryEscape(query), http.NoBody)
	must(s, err)
	request.Header.Set("Accept", "text/csv")
	if s.user != "" {
		request.SetBasicAuth(s.user, s.password)
	}
	return request
}

// begin sends a query, and returns a function by which its caller leaves.
func (s *service) begin(query string) (leave func()) {
	ctx, leave := context.WithCancel(s.Context())
	request := s.sparqlRequest(ctx, query)
	go func() {
		if reply, err := s.client.Do(request); err == nil {
			<-ctx.Done()
			reply.Body.Close()
		}
	}()
	return leave
}

func TestSPARQLStreams(t *testing.T) {
	db := neo4jtest.Server(t)
	line := newTap(t, db.BoltURL())
	site := newSite(t, "bolt://"+line.address()).configure("limits: {connections: 2}")
	site.extra = []string{"--neo4j-http", db.HTTPURL()}
	site.run("import", saved(t, "pets.ttl", pets))
	s := site.serve()
	running := func(n int) {
		t.Helper()
		eventually(t, fmt.Sprint(n, " queries run"), func() bool { return len(sparqlTransactions(t, db)) == n })
	}

	t.Run("callers who leave", func(t *testing.T) {
		waiting, reading := s.begin(endlessCount), s.begin(endlessRows)
		running(2)
		s.sparql(petNames).is(t, http.StatusServiceUnavailable, "limits.connections")
		waiting()
		reading()
		running(0)
		eventually(t, "both are counted", func() bool { return s.metric(`sparql_requests_total{outcome="abandoned"}`) == 2 })
		equal(t, "afterwards", s.sparql(petNames).body, bothPets)
	})

	t.Run("Neo4j is lost in mid-stream", func(t *testing.T) {
		reply, err := s.client.Do(s.sparqlRequest(t.Context(), endlessRows))
		must(t, err)
		defer reply.Body.Close()
		equal(t, "status", reply.StatusCode, http.StatusOK)
		line.cut(true)
		body, err := io.ReadAll(reply.Body)
		equal(t, "the end of the reply", err, io.ErrUnexpectedEOF)
		contains(t, string(body[len(body)-300:]), "\r\n\"easygraph: this answer is incomplete")
		s.sparql(petNames).is(t, http.StatusServiceUnavailable, "cannot reach Neo4j")
		line.cut(false)
		equal(t, "afterwards", s.sparql(petNames).body, bothPets)
	})

	t.Run("HTTP/1.0", func(t *testing.T) {
		ask := func(query string, meanwhile func()) (*http.Response, string) {
			connection, err := net.Dial("tcp", strings.TrimPrefix(s.httpURL, "http://"))
			must(t, err)
			defer connection.Close()
			fmt.Fprintf(connection, "GET %s?query=%s HTTP/1.0\r\nHost: localhost\r\nAccept: text/csv\r\n\r\n", sparqlPath, url.QueryEscape(query))
			meanwhile()
			reply, err := http.ReadResponse(bufio.NewReader(connection), nil)
			must(t, err)
			defer reply.Body.Close()
			body, err := io.ReadAll(reply.Body)
			must(t, err)
			return reply, string(body)
		}
		whole, body := ask(endlessRows+" LIMIT 5000", func() {}) //nolint:bodyclose // ask has
		equal(t, "length", whole.ContentLength, int64(len(body)))
		equal(t, "lines", strings.Count(body, "\n"), 5001)
		broken, body := ask(endlessRows, func() { //nolint:bodyclose // ask has
			running(1)
			db.Rows(t, "TERMINATE TRANSACTION $id", map[string]any{"id": sparqlTransactions(t, db)[0][0]})
		})
		response{status: broken.StatusCode, body: body}.is(t, http.StatusInternalServerError, "terminated")
	})
}
