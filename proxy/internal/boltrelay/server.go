// Package boltrelay relays Bolt. Each client has a session, which reads its
// requests, and one link to Neo4j, or in front of a cluster one to each member
// that it has needed. A link reads the replies and pairs them with the requests
// through a queue. Records are copied as bytes; only summaries are looked into.
package boltrelay

import (
	"context"
	"crypto/tls"
	"errors"
	"log/slog"
	"net"
	"sync"
	"time"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/proxy/internal/guard"
)

// Config is what a Server needs.
type Config struct {
	Catalog *catalog.Catalog
	Guard   *guard.Guard
	Log     *slog.Logger
	// Neo4j is the host and port to connect to first.
	Neo4j string
	// Routed sends each transaction to the right member of a cluster, also for
	// clients that did not ask for routing.
	Routed bool
	// Dial connects to a member, with TLS if need be.
	Dial func(ctx context.Context, address string) (net.Conn, error)
	// TLS, if not nil, is offered to clients, and demanded unless TLSOptional.
	TLS         *tls.Config
	TLSOptional bool
	// Advertised is the address under which clients reach easygraph, or "" for
	// the one that each has dialled.
	Advertised string
}

// Server accepts Bolt clients.
type Server struct {
	Config
	tables  tables
	running sync.WaitGroup

	mu        sync.Mutex
	listeners []net.Listener
	sessions  map[*session]struct{}
	stopping  bool
}

// New returns a Server with no listener yet.
func New(c Config) *Server { return &Server{Config: c, sessions: map[*session]struct{}{}} }

// Serve accepts clients until Shutdown, when it returns nil, or until l is closed.
func (s *Server) Serve(l net.Listener) error {
	s.mu.Lock()
	s.listeners = append(s.listeners, l)
	if s.stopping {
		_ = l.Close()
	}
	s.mu.Unlock()
	for {
		conn, err := l.Accept()
		switch {
		case err == nil:
			s.start(conn)
		case s.isStopping():
			return nil
		case errors.Is(err, net.ErrClosed):
			return err
		default: // such as too many open files, which passes
			s.Log.Warn("cannot accept a Bolt connection", "error", err)
			time.Sleep(100 * time.Millisecond)
		}
	}
}

// Address returns the address to give to a caller who reached easygraph at
// host, or "" if nothing listens.
func (s *Server) Address(host string) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.Advertised != "" || len(s.listeners) == 0 {
		return s.Advertised
	}
	_, port, _ := net.SplitHostPort(s.listeners[0].Addr().String())
	return net.JoinHostPort(host, port)
}

func (s *Server) isStopping() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.stopping
}

func (s *Server) start(conn net.Conn) {
	s.mu.Lock()
	defer s.mu.Unlock()
	// Telling a client that it is one too many takes a connection as well, so
	// past twice the limit nobody is told.
	if s.stopping || len(s.sessions) > 2*s.Guard.MaxConnections {
		_ = conn.Close()
		return
	}
	c := newSession(s, conn)
	s.sessions[c] = struct{}{}
	refusal := s.Guard.Admit(&s.Guard.BoltConnections)
	s.running.Go(func() {
		c.run(refusal)
		s.Guard.BoltConnections.Add(-1)
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.sessions, c)
	})
}

// Shutdown stops accepting, and closes each connection once it is between
// transactions. When ctx ends it closes the rest and returns ctx's error.
func (s *Server) Shutdown(ctx context.Context) error {
	s.mu.Lock()
	s.stopping = true
	for _, l := range s.listeners {
		_ = l.Close()
	}
	s.mu.Unlock()

	defer s.running.Wait()
	tick := time.NewTicker(10 * time.Millisecond)
	defer tick.Stop()
	for s.closeSessions((*session).closeIfIdle) {
		select {
		case <-tick.C:
		case <-ctx.Done():
			s.closeSessions((*session).close)
			return ctx.Err()
		}
	}
	return nil
}

// closeSessions applies a way of closing to every session, and reports whether
// any is still open.
func (s *Server) closeSessions(closeSession func(*session)) (open bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for c := range s.sessions {
		closeSession(c)
		open = open || c.ctx.Err() == nil
	}
	return open
}
