package proxy_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/proxy"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/bolttest"
)

const askForRoutes = "CALL dbms.routing.getRoutingTable({}, 'neo4j')"

func mustName(t *testing.T, what, reply, want string, server *neo4jtest.Neo4j) {
	t.Helper()
	if !strings.Contains(reply, want) || strings.Contains(reply, server.BoltAddress) || strings.Contains(reply, server.HTTPAddress) {
		t.Errorf("%s should name %s and not Neo4j: %s", what, want, reply)
	}
}

func TestHTTPNamesOnlyTheProxy(t *testing.T) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		plain := inFrontOf(t, server, proxy.Options{})
		balanced := inFrontOf(t, server, proxy.Options{AdvertisedHTTP: "https://graph.example", AdvertisedBolt: "bolt.example:7687"})
		for _, c := range []struct {
			p         *front
			headers   []string
			url, bolt string
		}{
			{plain, nil, plain.url, plain.bolt},
			{balanced, nil, "https://graph.example", "bolt.example:7687"},
			// Given to Neo4j, this form of the header is an internal error.
			{plain, []string{"X-Forwarded-Host", "127.0.0.1:8443", "X-Forwarded-Proto", "https"}, "https://127.0.0.1:8443", plain.bolt},
		} {
			discovery := send(t, http.MethodGet, c.p.url+"/", "", c.headers...).mustHave(t, http.StatusOK,
				`"neo4j://`+c.bolt+`"`, `"bolt://`+c.bolt+`"`, server.Version)
			mustName(t, "discovery", discovery.Body, `"`+c.url+`/db/{databaseName}/tx"`, server)
			browser := send(t, http.MethodGet, c.p.url+"/", "", append(c.headers, "Accept", "text/html")...)
			mustName(t, "the way to Browser", browser.Header.Get("Location"), c.url+"/browser/", server)

			opened := post(t, c.p.url+txPath, `{"statements":[{"statement":"MATCH (n:Author) RETURN n","resultDataContents":["rest"]}]}`, c.headers...)
			location := opened.Header.Get("Location")
			mustName(t, "Location", location, c.url+txPath+"/", server)
			mustName(t, "commit", opened.Body, location+"/commit", server)
			mustName(t, "rest rows", opened.Body, c.url+"/db/neo4j/node/", server)
			send(t, http.MethodDelete, c.p.url+strings.TrimPrefix(location, c.url), "").mustHave(t, http.StatusOK)

			for _, f := range formats(server) {
				a := f.run(t, c.p.url, askForRoutes, c.headers...)
				mustName(t, "the routing table as "+f.accept, a.Body, c.bolt, server)
				same(t, "servers", len(a.find(t, "role")), 3)
			}
		}
	})
}

func TestBoltNamesOnlyTheProxy(t *testing.T) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		plain := inFrontOf(t, server, proxy.Options{})
		balanced := inFrontOf(t, server, proxy.Options{AdvertisedBolt: "bolt.example:7687"})
		for _, c := range []struct {
			p       *front
			context bolttest.Map
			want    string
		}{
			{plain, bolttest.Map{}, plain.bolt},
			{plain, bolttest.Map{"address": "mapped.example:1"}, "mapped.example:1"},
			{plain, bolttest.Map{"address": "mapped.example"}, "mapped.example:7687"},
			{balanced, bolttest.Map{"address": "mapped.example:1"}, "bolt.example:7687"},
		} {
			conn := bolttest.Dial(t, c.p.bolt, 0x0508)
			_, logon := conn.Succeed(conn.Greeting(neo4jtest.User, neo4jtest.Password, bolttest.Map{"routing": c.context})...)
			same(t, "advertised address", logon["advertised_address"], any(c.want))

			_, routes := conn.Succeed(bolttest.New(bolt.Route, c.context, []any{}, bolttest.Map{}))
			rows, _ := conn.Succeed(bolttest.Run(askForRoutes, bolttest.Map{"db": "system"}), bolttest.PullAll())
			for _, servers := range []any{routes["rt"].(bolttest.Map)["servers"], rows[0].([]any)[1]} {
				same(t, "roles", len(servers.([]any)), 3)
				for _, entry := range servers.([]any) {
					same(t, "addresses", entry.(bolttest.Map)["addresses"], any([]any{c.want}))
				}
			}
		}
	})
}
