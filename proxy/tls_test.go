package proxy_test

import (
	"crypto/tls"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/coder/websocket"

	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/proxy"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/bolttest"
)

// certificates returns a server's configuration for 127.0.0.1, and a client's that trusts it.
func certificates() (server, trusting *tls.Config) {
	s := httptest.NewTLSServer(nil)
	defer s.Close()
	return &tls.Config{Certificates: s.TLS.Certificates}, s.Client().Transport.(*http.Transport).TLSClientConfig
}

func TestTLSTowardsCallers(t *testing.T) {
	server := loaded(t, neo4jtest.LTS)
	serving, trusting := certificates()
	secure := &http.Client{Transport: &http.Transport{TLSClientConfig: trusting, DisableKeepAlives: true}}
	p := inFrontOf(t, server, proxy.Options{BoltTLS: serving})

	raw, err := tls.Dial("tcp", p.bolt, trusting)
	if err != nil {
		t.Fatal(err)
	}
	socket, _, err := websocket.Dial(t.Context(), "wss://"+p.bolt, &websocket.DialOptions{HTTPClient: secure}) //nolint:bodyclose // the library's to close
	if err != nil {
		t.Fatal(err)
	}
	for _, conn := range []net.Conn{raw, websocket.NetConn(t.Context(), socket, websocket.MessageBinary)} {
		rows, _ := bolttest.Over(t, conn, 0x0508).Login(neo4jtest.User, neo4jtest.Password, nil).Succeed(run(countAuthors), pull)
		same(t, "rows", rows, oneRow(4))
	}
	a, err := fetch(secure, newRequest(http.MethodPost, p.url+txPath, batch(countAuthors)))
	if err != nil {
		t.Fatal(err)
	}
	a.mustHave(t, http.StatusCreated, "[4]", `"commit":"`+p.url)

	plain, err := net.Dial("tcp", p.bolt)
	if err != nil {
		t.Fatal(err)
	}
	defer plain.Close()
	_, _ = io.WriteString(plain, bolt.Magic)
	if reply, _ := io.ReadAll(plain); len(reply) > 0 || !strings.Contains(p.log.String(), "does not use TLS") {
		t.Errorf("a client without TLS got % X, and the log says: %s", reply, p.log)
	}
	login(t, inFrontOf(t, server, proxy.Options{BoltTLS: serving, BoltTLSOptional: true}).bolt, 0x0508)
}

// A second proxy gives the real server a TLS port.
func TestTLSTowardsNeo4j(t *testing.T) {
	serving, trusting := certificates()
	behind := inFrontOf(t, loaded(t, neo4jtest.LTS), proxy.Options{BoltTLS: serving})

	p := start(t, proxy.Options{Neo4jHTTP: behind.url, Neo4jBolt: "neo4j+s://" + behind.bolt, Neo4jTLS: trusting})
	rows, _ := login(t, p.bolt, 0x0508).Succeed(run("RETURN 1"), pull)
	same(t, "rows", rows, oneRow(1))
	for range 2 { // the second reuses the connection
		opened := post(t, p.url+txPath, batch("RETURN 1")).mustHave(t, http.StatusCreated, `"commit":"`+p.url)
		send(t, http.MethodDelete, opened.Header.Get("Location"), "").mustHave(t, http.StatusOK)
	}
	send(t, http.MethodGet, p.url, "").mustHave(t, http.StatusOK, `"`+p.url+"/db/", "bolt://"+p.bolt)

	login(t, start(t, proxy.Options{Neo4jBolt: "bolt+ssc://" + behind.bolt}).bolt, 0x0508)

	distrusting := start(t, proxy.Options{Neo4jHTTP: behind.url, Neo4jBolt: "bolt+s://" + behind.bolt})
	mustFail(t, turnedAway(t, distrusting.bolt, 0x0508), unavailable, "cannot reach")
	post(t, distrusting.url+queryPath, query("CREATE ()")).mustHave(t, http.StatusServiceUnavailable, unavailable)
	same(t, "causes in the log", strings.Count(distrusting.log.String(), "certificate signed by unknown authority"), 2)
}
