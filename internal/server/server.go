// Package server puts a running easygraph together: the connection to Neo4j,
// the synchronisation engine, the relays, the API and their listeners. The
// serve command, the demo and the tests all start it the same way.
package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/config"
	"github.com/easygraph/easygraph/internal/metrics"
	"github.com/easygraph/easygraph/internal/quicktcp"
	"github.com/easygraph/easygraph/internal/sparqlrun"
	"github.com/easygraph/easygraph/internal/syncer"
	"github.com/easygraph/easygraph/internal/upstream"
	"github.com/easygraph/easygraph/proxy"
	"github.com/easygraph/easygraph/web"
)

// The addresses on which easygraph listens unless told otherwise.
const (
	DefaultHTTP = "127.0.0.1:7475"
	DefaultBolt = "127.0.0.1:7688"
)

// Options says what to serve and where.
type Options struct {
	Target
	// HTTP and Bolt are the addresses to listen on. Port 0 takes a free one.
	HTTP, Bolt string
	// Log receives the log, which is dropped if it is nil.
	Log io.Writer
}

// Server is a running easygraph.
type Server struct {
	logger   *slog.Logger
	settings *settings

	neo4j   *upstream.Server
	catalog *catalog.Catalog
	engine  *syncer.Engine
	proxy   *proxy.Proxy
	sparql  *sparqlrun.Service
	http    *http.Server

	httpListener, boltListener net.Listener

	failed   chan error
	stop     context.CancelFunc
	running  sync.WaitGroup
	shutdown sync.Once
}

// Start connects to Neo4j and begins to serve. The first dictionary may still
// be on its way; see WaitReady. ctx bounds only the start.
func Start(ctx context.Context, o Options) (_ *Server, err error) {
	s := &Server{failed: make(chan error, 2)}
	if s.settings, err = loadSettings(o.ConfigFile); err != nil {
		return nil, err
	}
	c := s.settings.config()
	s.logger = newLogger(cmp.Or(o.Log, io.Discard), c.Log.Format, &s.settings.level)

	parts, err := o.Open(ctx, c, s.logger)
	if err != nil {
		return nil, err
	}
	s.neo4j = parts.Server
	defer func() {
		if err != nil {
			s.release()
		}
	}()
	if err := s.listen(ctx, o); err != nil {
		return nil, err
	}
	s.catalog = catalog.New(catalog.Options{CacheBytes: c.Limits.Cache, Logger: s.logger})
	if s.proxy, err = proxy.New(s.proxyOptions(c)); err != nil {
		return nil, err
	}
	if s.sparql, err = sparqlrun.NewService(s.catalog, s.neo4j, c.Limits.Connections); err != nil {
		return nil, err
	}
	if s.engine, err = syncer.Start(ctx, parts, s.catalog); err != nil {
		return nil, err
	}
	s.http = s.newHTTPServer(parts)
	s.serve(context.WithoutCancel(ctx))
	s.logger.Info("easygraph is listening", "http", s.HTTPURL(), "bolt", s.BoltURL(), "version", Version(),
		"neo4j", s.neo4j.Bolt.String(), "neo4j_http", s.neo4j.HTTP.String(), "neo4j_version", s.neo4j.Version, "state", parts.State.Path())
	return s, nil
}

func (s *Server) proxyOptions(c *config.Config) proxy.Options {
	return proxy.Options{
		Catalog:         s.catalog,
		Neo4jHTTP:       s.neo4j.HTTP.String(),
		Neo4jBolt:       s.neo4j.Bolt.String(),
		Neo4jTLS:        s.neo4j.TLS,
		BoltTLS:         s.settings.listenerTLS(),
		BoltTLSOptional: c.TLS.BoltOptional,
		AdvertisedHTTP:  c.Advertise.HTTP,
		AdvertisedBolt:  c.Advertise.Bolt,
		Logger:          s.logger,
		Limits: proxy.Limits{
			MaxRequestBytes:  c.Limits.Request,
			MaxBufferedBytes: c.Limits.Buffered,
			MaxDepth:         c.Limits.RequestDepth,
			MaxConnections:   c.Limits.Connections,
			ReadTimeout:      c.Limits.ReadTimeout,
			WriteTimeout:     c.Limits.WriteTimeout,
		},
	}
}

func (s *Server) newHTTPServer(parts syncer.Options) *http.Server {
	handler := web.New(web.Options{
		Version: Version(), Catalog: s.catalog, Engine: s.engine, Neo4j: s.neo4j, State: parts.State,
		Config: s.settings.config, SPARQL: s.sparql, Relay: s.proxy, Logger: s.logger,
		Metrics: metrics.Handler(metrics.Sources{
			Version: Version(), Catalog: s.catalog, Engine: s.engine, Proxy: s.proxy, SPARQL: &s.sparql.Meter,
			ConfigCurrent: s.settings.isCurrent,
		}),
	})
	var protocols http.Protocols
	protocols.SetHTTP1(true)
	protocols.SetHTTP2(true)
	protocols.SetUnencryptedHTTP2(true) // as Neo4j does
	// The relay sets the deadlines for bodies itself, by their progress.
	return &http.Server{
		Handler:           handler,
		Protocols:         &protocols,
		TLSConfig:         s.settings.listenerTLS(),
		ReadHeaderTimeout: cmp.Or(parts.Config.Limits.ReadTimeout, 30*time.Second),
		IdleTimeout:       2 * time.Minute,
		ErrorLog:          slog.NewLogLogger(s.logger.Handler(), slog.LevelWarn),
	}
}

func (s *Server) serve(ctx context.Context) {
	ctx, s.stop = context.WithCancel(ctx)
	run := func(what string, serve func() error) {
		s.running.Go(func() {
			if err := serve(); err != nil && !errors.Is(err, http.ErrServerClosed) {
				s.failed <- fmt.Errorf("the %s listener failed: %w", what, err)
			}
		})
	}
	run("Bolt", func() error { return s.proxy.ServeBolt(s.boltListener) })
	run("HTTP", func() error {
		if s.settings.listenerTLS() != nil {
			return s.http.ServeTLS(quicktcp.Listener(s.httpListener), "", "")
		}
		return s.http.Serve(quicktcp.Listener(s.httpListener))
	})
	s.running.Go(func() { s.watchSettings(ctx) })
	s.running.Go(func() {
		if err := s.neo4j.CheckHTTP(ctx); err != nil && ctx.Err() == nil {
			s.logger.Warn("queries over HTTP may fail or go astray", "error", err)
		}
	})
}

// WaitReady returns once the default database has a dictionary.
func (s *Server) WaitReady(ctx context.Context) error {
	for !s.catalog.Ready() {
		select {
		case <-ctx.Done():
			return fmt.Errorf("easygraph did not become ready: %w", ctx.Err())
		case <-time.After(10 * time.Millisecond):
		}
	}
	return nil
}

// Failed gives the error of a listener that stopped by itself.
func (s *Server) Failed() <-chan error { return s.failed }

// Close stops taking connections, and lets open transactions finish for as long
// as the configuration allows. Later calls do nothing.
func (s *Server) Close() {
	s.shutdown.Do(func() {
		limit := s.settings.config().Limits.Shutdown
		s.logger.Info("shutting down once open transactions have finished", "limit", limit.String())
		ctx, cancel := context.WithTimeout(context.Background(), limit)
		defer cancel()
		s.stop()
		var relays errgroup.Group
		relays.Go(func() error { return s.proxy.Shutdown(ctx) })
		relays.Go(func() error { return s.http.Shutdown(ctx) })
		if relays.Wait() != nil {
			s.logger.Warn("cut off the transactions that had not finished")
			s.http.Close()
		}
		s.running.Wait()
		s.release()
	})
}

// release frees whatever Start got as far as taking.
func (s *Server) release() {
	for _, listener := range []net.Listener{s.httpListener, s.boltListener} {
		if listener != nil {
			listener.Close()
		}
	}
	if s.engine != nil {
		s.engine.Stop()
	}
	if s.sparql != nil {
		s.sparql.Callers.Close()
	}
	s.neo4j.Close()
}
