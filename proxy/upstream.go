package proxy

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"maps"
	"net"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/easygraph/easygraph/internal/quicktcp"
)

const dialTimeout = 10 * time.Second

// scheme is what a URL's scheme implies.
type scheme struct {
	port                   string
	secure, anyCertificate bool
	routed                 bool
}

var (
	httpSchemes = map[string]scheme{"http": {port: "80"}, "https": {port: "443", secure: true}}
	boltSchemes = map[string]scheme{
		"bolt":      {port: "7687"},
		"bolt+s":    {port: "7687", secure: true},
		"bolt+ssc":  {port: "7687", secure: true, anyCertificate: true},
		"neo4j":     {port: "7687", routed: true},
		"neo4j+s":   {port: "7687", routed: true, secure: true},
		"neo4j+ssc": {port: "7687", routed: true, secure: true, anyCertificate: true},
	}
)

// upstream is one of Neo4j's two addresses.
type upstream struct {
	scheme
	url     *url.URL
	address string      // host:port
	tls     *tls.Config // nil for plain TCP
}

// parseUpstream never quotes raw in its errors, since it may hold a password.
func parseUpstream(raw string, schemes map[string]scheme, base *tls.Config) (*upstream, error) {
	u, err := url.Parse(raw)
	if err != nil || u.Hostname() == "" {
		return nil, errors.New("it is not of the form scheme://host[:port]")
	}
	s, ok := schemes[u.Scheme]
	if !ok {
		return nil, fmt.Errorf("its scheme is %q, not one of %s", u.Scheme, strings.Join(slices.Sorted(maps.Keys(schemes)), ", "))
	}
	up := &upstream{scheme: s, url: &url.URL{Scheme: u.Scheme, Host: u.Host}, address: net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), s.port))}
	if s.secure {
		up.tls = cmp.Or(base, &tls.Config{MinVersion: tls.VersionTLS12}).Clone()
		up.tls.NextProtos = nil // neither relay speaks HTTP/2 to Neo4j
		up.tls.InsecureSkipVerify = up.tls.InsecureSkipVerify || s.anyCertificate
	}
	return up, nil
}

// dial connects to address, which is the upstream's own or that of another
// member of its cluster.
func (u *upstream) dial(ctx context.Context, address string) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, dialTimeout)
	defer cancel()
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	if err != nil || u.tls == nil {
		return quicktcp.Conn(conn), err
	}
	config := u.tls.Clone()
	if config.ServerName == "" {
		config.ServerName, _, _ = net.SplitHostPort(address)
	}
	secure := tls.Client(quicktcp.Conn(conn), config)
	if err := secure.HandshakeContext(ctx); err != nil {
		_ = conn.Close()
		return nil, err
	}
	return secure, nil
}
