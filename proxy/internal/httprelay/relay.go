// Package httprelay relays Neo4j's HTTP interface. Requests to the Query API
// and the transactional API have their statements widened on the way in and
// their errors and notifications adjusted on the way out; rows are streamed as
// they come. Every other path is passed on.
package httprelay

import (
	"context"
	"log/slog"
	"net"
	"net/http"
	"net/http/httputil"
	"net/url"
	"sync"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/proxy/internal/guard"
	"github.com/easygraph/easygraph/proxy/internal/httppool"
)

// Config is what a Relay needs.
type Config struct {
	Catalog *catalog.Catalog
	Guard   *guard.Guard
	Log     *slog.Logger
	// Neo4j is the server's origin, and Dial connects to it, with TLS if need be.
	Neo4j *url.URL
	Dial  func(context.Context) (net.Conn, error)
	// Advertised is the origin under which callers reach easygraph, or nil for
	// the one that each request names.
	Advertised *url.URL
	// BoltAddress returns the Bolt address to give to a caller who reached
	// easygraph at host, or "" if there is none.
	BoltAddress func(host string) string
}

// Relay is an http.Handler in front of one Neo4j address.
type Relay struct {
	Config
	pool         *httppool.Pool
	transactions transactions
	scratches    sync.Pool
	transport    *http.Transport
	others       *httputil.ReverseProxy
}

// New returns a Relay, which must be closed.
func New(c Config) *Relay {
	r := &Relay{Config: c, pool: httppool.New(c.Dial)}
	r.scratches.New = func() any { return newScratch(c.Guard) }
	r.transport, r.others = r.newPassage()
	return r
}

func (r *Relay) ServeHTTP(w http.ResponseWriter, req *http.Request) {
	defer r.Guard.HTTPRequests.Add(-1)
	if failure := r.Guard.Admit(&r.Guard.HTTPRequests); failure != nil {
		writeFailure(w, failure)
		return
	}
	c := newCaller(w, req, r.Guard)
	if endpoint, ok := parseEndpoint(req.Method, req.URL.Path); ok {
		r.relayStatements(c, req, endpoint)
	} else {
		r.pass(c, req)
	}
}

// Close frees idle connections and forgets the open transactions.
func (r *Relay) Close() {
	r.pool.Close()
	r.transport.CloseIdleConnections()
	r.transactions.closeAll()
}
