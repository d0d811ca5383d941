package e2e

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
)

const (
	addOutlet   = `{"action": "add", "entry": {"relation": "same", "kind": "label", "names": ["Shop", "Outlet"]}}`
	explainOne  = `{"statement": "RETURN 1"}`
	theirSecret = "a-reader's-password"
)

// guarded returns an installation in front of a Neo4j that demands logins, and
// has the given users beside the administrator.
func guarded(t *testing.T, users ...string) (*site, *neo4jtest.Neo4j) {
	db := shops(t, neo4jtest.Auth())
	for _, user := range users {
		db.Run(t, fmt.Sprintf("CREATE OR REPLACE USER %s SET PASSWORD %q CHANGE NOT REQUIRED", user, theirSecret))
	}
	return newSite(t, db.HTTPURL()).login(neo4jtest.User, neo4jtest.Password), db
}

func TestAPINeedsALoginAndChangesAnAdministrator(t *testing.T) {
	site, _ := guarded(t, "reader")
	s := site.configure("administrators: [neo4j]").serve()
	reader, administrator := s.as("reader", theirSecret), s.as(neo4jtest.User, neo4jtest.Password)

	for _, path := range []string{"/status", "/dictionary", "/pairs", "/matrices", "/advice", "/observations", "/decisions"} {
		refused := s.get(api + path)
		equal(t, path, refused.status, http.StatusUnauthorized)
		contains(t, refused.header.Get("WWW-Authenticate"), "Basic")
	}
	equal(t, "explain", s.post(api+"/explain", explainOne).status, http.StatusUnauthorized)
	for _, path := range []string{"/easygraph/", "/easygraph/health", "/easygraph/ready", "/easygraph/metrics"} {
		equal(t, path, s.get(path).status, http.StatusOK)
	}

	equal(t, "a reader's explain", reader.explain(countShops).Status, "rewritten")
	equal(t, "a reader's decision", reader.post(api+"/decisions", addOutlet).status, http.StatusForbidden)
	equal(t, "a reader's undo", reader.request(http.MethodDelete, api+"/decisions/0", "").status, http.StatusForbidden)
	equal(t, "a reader's observations", reader.get(api+"/observations").status, http.StatusForbidden)
	equal(t, "shops", reader.rows(countShops), "[[3]]")
	contains(t, s.ok(administrator.post(api+"/decisions", addOutlet)), `"by": "neo4j"`)
	equal(t, "shops", reader.rows(countShops), "[[4]]")

	contains(t, s.ok(reader.get("/easygraph/api/v1/session")), `"user": "reader"`, `"administrator": false`, `"name": "neo4j"`)
	equal(t, "a missing database", reader.get("/easygraph/api/v1/db/absent/dictionary").status, http.StatusNotFound)
	lacks(t, s.log(), neo4jtest.Password, theirSecret)
}

func TestStoredValuesAreForAdministrators(t *testing.T) {
	site, _ := guarded(t, "reader")
	s := site.configure("administrators: [neo4j]").serve()
	reader, administrator := s.as("reader", theirSecret), s.as(neo4jtest.User, neo4jtest.Password)
	contains(t, s.ok(administrator.get(api+"/dictionary")), "1997")
	for _, path := range []string{"/dictionary", "/dictionary?format=csv", "/dictionary?format=yaml", "/pairs", "/matrices", "/matrices?format=csv"} {
		lacks(t, s.ok(reader.get(api+path)), " 1997", "East")
	}
	lacks(t, s.ok(reader.post(api+"/explain", `{"statement": "MATCH (n:Shop) RETURN n.openedIn"}`)), " 1997", "East")
}

func TestCallersStatementsRunUnderTheirOwnLogin(t *testing.T) {
	site, _ := guarded(t, "reader")
	s := site.serve()
	s.as("reader", theirSecret).eachProtocol(t, func(t *testing.T, c client) {
		equal(t, "user", c.run("SHOW CURRENT USER YIELD user", nil).json(), `[["reader"]]`)
	})
	s.eachProtocol(t, func(t *testing.T, c client) { contains(t, c.run(countShops, nil).failure, "Unauthorized") })
}

// Neo4j locks a user at the third wrong password in a row.
func TestWrongPasswordCostsOneAttempt(t *testing.T) {
	site, db := guarded(t, "forgetful")
	for _, site.neo4j = range []string{db.BoltURL(), "neo4j://" + db.BoltAddress} {
		s := site.serve("--neo4j-http", db.HTTPURL())
		for range 2 {
			equal(t, site.neo4j, s.as("forgetful", "mistyped").get(api+"/status").status, http.StatusUnauthorized)
		}
		equal(t, site.neo4j, s.as("forgetful", theirSecret).get(api+"/status").status, http.StatusOK)
	}
}

func TestOtherSitesPagesCannotUseTheAPI(t *testing.T) {
	s := newSite(t, shops(t).HTTPURL()).configure("api: {hosts: [graph.test]}").serve()
	for _, c := range []struct {
		headers []string
		want    int
	}{
		{[]string{"Origin", "https://other.test"}, http.StatusForbidden},
		{[]string{"Origin", "null"}, http.StatusForbidden},
		{[]string{"Origin", "http://127.0.0.1:1"}, http.StatusForbidden},
		{[]string{"Sec-Fetch-Site", "same-site"}, http.StatusForbidden},
		{[]string{"Host", "other.test", "Origin", "http://other.test", "Sec-Fetch-Site", "same-origin"}, http.StatusForbidden},
		{[]string{"Host", "graph.test:7475"}, http.StatusOK},
		{[]string{"Origin", s.httpURL, "Sec-Fetch-Site", "same-origin"}, http.StatusOK},
	} {
		read := s.get(api+"/dictionary", c.headers...)
		equal(t, fmt.Sprint("a read with ", c.headers), read.status, c.want)
		equal(t, "CORS header", read.header.Get("Access-Control-Allow-Origin"), "")
		if c.want != http.StatusOK {
			equal(t, fmt.Sprint("a change with ", c.headers), s.post(api+"/decisions", addOutlet, c.headers...).status, c.want)
		}
	}
	equal(t, "a form's content type", s.post(api+"/decisions", addOutlet, "Content-Type", "text/plain").status, http.StatusUnsupportedMediaType)
	equal(t, "a change from another machine", s.post(api+"/decisions", addOutlet, "X-Forwarded-For", "elsewhere").status, http.StatusForbidden)
	equal(t, "shops", s.rows(countShops), "[[3]]")

	s.reconfigure("api: {remote_changes: true}")
	s.ok(s.post(api+"/decisions", addOutlet, "X-Forwarded-For", "elsewhere"))
	equal(t, "shops", s.rows(countShops), "[[4]]")
}
