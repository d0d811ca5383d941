// Package proxy stands between Neo4j and its clients, on HTTP and on Bolt. It
// widens the statements that pass, streams the results back untouched, and
// keeps errors, notifications and addresses true from the caller's side.
//
// Every statement runs under its caller's own credentials, and is sent to
// Neo4j at most once.
package proxy

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/quicktcp"
	"github.com/easygraph/easygraph/proxy/internal/boltrelay"
	"github.com/easygraph/easygraph/proxy/internal/guard"
	"github.com/easygraph/easygraph/proxy/internal/httprelay"
	"github.com/easygraph/easygraph/rewrite"
)

// Proxy relays both protocols to one Neo4j server or cluster.
type Proxy struct {
	guard *guard.Guard
	http  *httprelay.Relay
	bolt  *boltrelay.Server
}

// New checks the options and returns a Proxy. It makes no connection, so Neo4j
// need not be running yet.
func New(o Options) (*Proxy, error) {
	if (o.Dictionary == nil) == (o.Catalog == nil) {
		return nil, errors.New("a proxy needs either a Dictionary or a Catalog")
	}
	if o.Catalog == nil {
		// Nothing watches the graph, so what a scan found absent may be there now.
		o.Catalog = catalog.Fixed(o.Dictionary, catalog.Policy{Rewrite: rewrite.Options{NoPruning: true}})
	}
	limits, err := o.Limits.resolve()
	if err != nil {
		return nil, err
	}
	web, err := parseUpstream(o.Neo4jHTTP, httpSchemes, o.Neo4jTLS)
	if err != nil {
		return nil, fmt.Errorf("the HTTP address of Neo4j: %w", err)
	}
	bolt, err := parseUpstream(o.Neo4jBolt, boltSchemes, o.Neo4jTLS)
	if err != nil {
		return nil, fmt.Errorf("the Bolt address of Neo4j: %w", err)
	}
	advertised, err := o.advertised()
	if err != nil {
		return nil, err
	}
	if o.Logger == nil {
		o.Logger = slog.New(slog.DiscardHandler)
	}
	p := &Proxy{guard: &guard.Guard{Limits: limits}}
	p.bolt = boltrelay.New(boltrelay.Config{
		Catalog: o.Catalog, Guard: p.guard, Log: o.Logger,
		Neo4j: bolt.address, Routed: bolt.routed, Dial: bolt.dial,
		TLS: o.BoltTLS, TLSOptional: o.BoltTLSOptional, Advertised: o.AdvertisedBolt,
	})
	p.http = httprelay.New(httprelay.Config{
		Catalog: o.Catalog, Guard: p.guard, Log: o.Logger,
		Neo4j: web.url, Dial: func(ctx context.Context) (net.Conn, error) { return web.dial(ctx, web.address) },
		Advertised: advertised, BoltAddress: p.bolt.Address,
	})
	return p, nil
}

// ServeHTTP relays any request that Neo4j's HTTP port would serve. It sets its
// own deadlines, so the http.Server should have no ReadTimeout or WriteTimeout.
func (p *Proxy) ServeHTTP(w http.ResponseWriter, r *http.Request) { p.http.ServeHTTP(w, r) }

// ServeBolt accepts Bolt clients, raw or over WebSocket, on a listener without
// TLS of its own. It returns nil after Shutdown.
func (p *Proxy) ServeBolt(l net.Listener) error { return p.bolt.Serve(quicktcp.Listener(l)) }

// Shutdown closes the Bolt listeners, and each Bolt connection once its
// transaction is over. When ctx ends first, it closes the rest, which Neo4j
// rolls back, and returns ctx's error. HTTP requests are the http.Server's to drain.
func (p *Proxy) Shutdown(ctx context.Context) error {
	defer p.http.Close()
	return p.bolt.Shutdown(ctx)
}

// Stats is a reading of a Proxy's gauges and counters.
type Stats struct {
	// BoltConnections are open, and HTTPRequests are in progress.
	BoltConnections, HTTPRequests int64
	// Neo4jFailures counts connections to Neo4j that could not be made or that
	// broke while in use.
	Neo4jFailures int64
	// LimitRefusals counts what was refused for passing one of the Limits.
	LimitRefusals int64
}

// Stats returns the current reading.
func (p *Proxy) Stats() Stats {
	g := p.guard
	return Stats{g.BoltConnections.Load(), g.HTTPRequests.Load(), g.Neo4jFailures.Load(), g.Refusals.Load()}
}
