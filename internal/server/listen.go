package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strconv"
	"syscall"

	"github.com/easygraph/easygraph/internal/upstream"
)

func (s *Server) listen(ctx context.Context, o Options) (err error) {
	if s.httpListener, err = listenOn(ctx, "--http", cmp.Or(o.HTTP, DefaultHTTP)); err != nil {
		return err
	}
	if s.boltListener, err = listenOn(ctx, "--bolt", cmp.Or(o.Bolt, DefaultBolt)); err != nil {
		return err
	}
	// Neo4j's HTTP address may be a guess, and nothing else may hold that port.
	if isOwn(s.neo4j.HTTP, s.httpListener) {
		return fmt.Errorf("easygraph would relay HTTP to itself at %s; name Neo4j's HTTP address with --neo4j-http", s.neo4j.HTTP)
	}
	return nil
}

func listenOn(ctx context.Context, flag, address string) (net.Listener, error) {
	_, port, err := net.SplitHostPort(address)
	if _, errPort := strconv.ParseUint(port, 10, 16); err != nil || errPort != nil {
		return nil, fmt.Errorf("%s must be a host and a port, such as %s, not %q", flag, DefaultHTTP, address)
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if errors.Is(err, syscall.EADDRINUSE) {
		return nil, fmt.Errorf("the address %s is already in use; stop what holds it, or choose another with %s", address, flag)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot listen on %s, given as %s: %w", address, flag, err)
	}
	return listener, nil
}

// isOwn reports whether an address on this machine leads to the listener.
func isOwn(address *url.URL, listener net.Listener) bool {
	host, port, _ := net.SplitHostPort(listener.Addr().String())
	return port == address.Port() && (host == address.Hostname() || upstream.IsLocal(host) && address.Hostname() == "localhost" ||
		net.ParseIP(host).IsUnspecified() && upstream.IsLocal(address.Hostname()))
}

// HTTPAddress returns the host and port of the HTTP listener.
func (s *Server) HTTPAddress() string { return s.httpListener.Addr().String() }

// BoltAddress returns the host and port of the Bolt listener.
func (s *Server) BoltAddress() string { return s.boltListener.Addr().String() }

// HTTPURL returns the URL of the HTTP listener, without a trailing slash.
func (s *Server) HTTPURL() string {
	if s.settings.listenerTLS() != nil {
		return "https://" + s.HTTPAddress()
	}
	return "http://" + s.HTTPAddress()
}

// BoltURL returns the URL of the Bolt listener.
func (s *Server) BoltURL() string {
	if s.settings.listenerTLS() != nil {
		return "bolt+s://" + s.BoltAddress()
	}
	return "bolt://" + s.BoltAddress()
}
