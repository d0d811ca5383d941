package proxy

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"strings"
	"time"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/proxy/internal/guard"
)

// Options configures a Proxy. Neo4jHTTP, Neo4jBolt and one of Dictionary and
// Catalog are required.
type Options struct {
	// Dictionary is used for every database, and never changes.
	Dictionary *dictionary.Snapshot
	// Catalog is how the easygraph command supplies dictionaries that follow the graph.
	Catalog *catalog.Catalog

	// Neo4jHTTP is an http:// or https:// URL. Neo4jBolt is a bolt:// or neo4j://
	// URL, with +s for TLS or +ssc for TLS with any certificate. With neo4j://,
	// every client's transactions are routed within a cluster; with bolt://,
	// only those of clients that connected with neo4j://.
	Neo4jHTTP, Neo4jBolt string
	// Neo4jTLS, if not nil, is used where those URLs ask for TLS.
	Neo4jTLS *tls.Config

	// BoltTLS, if not nil, makes Bolt listeners demand TLS, or with
	// BoltTLSOptional offer it.
	BoltTLS         *tls.Config
	BoltTLSOptional bool

	// AdvertisedHTTP, such as "https://graph.example.com", and AdvertisedBolt,
	// such as "graph.example.com:7687", name a load balancer in front of the
	// proxy. Without them, each caller is given the address that it dialled.
	AdvertisedHTTP, AdvertisedBolt string

	Limits Limits
	// Logger, if not nil, is told of failed connections. It is never given a
	// password, a parameter or a statement.
	Logger *slog.Logger
}

// Limits bounds what callers can make a Proxy hold. A zero field has its default.
type Limits struct {
	// MaxRequestBytes bounds a Bolt message, and an HTTP body that holds
	// statements. The default is 256 MiB.
	MaxRequestBytes int64
	// MaxBufferedBytes bounds the memory of all requests over 64 KiB together.
	// The default is four times MaxRequestBytes.
	MaxBufferedBytes int64
	// MaxDepth bounds the nesting of parameters. The default is 1,000.
	MaxDepth int
	// MaxConnections bounds the Bolt connections, and apart from them the HTTP
	// requests in progress. The default is 4,096.
	MaxConnections int
	// ReadTimeout is how long a caller may pause inside a request or before
	// logging in. The default is 30 seconds.
	ReadTimeout time.Duration
	// WriteTimeout is how long a caller may leave a reply unread. The default is
	// 10 minutes, because drivers read rows only as the application asks for them.
	WriteTimeout time.Duration
}

func (l Limits) resolve() (guard.Limits, error) {
	l.MaxRequestBytes = cmp.Or(l.MaxRequestBytes, 256<<20)
	l.MaxBufferedBytes = cmp.Or(l.MaxBufferedBytes, 4*min(l.MaxRequestBytes, 1<<60))
	l.MaxDepth = cmp.Or(l.MaxDepth, 1000)
	l.MaxConnections = cmp.Or(l.MaxConnections, 4096)
	l.ReadTimeout = cmp.Or(l.ReadTimeout, 30*time.Second)
	l.WriteTimeout = cmp.Or(l.WriteTimeout, 10*time.Minute)
	switch {
	case l.MaxRequestBytes < 0 || l.MaxDepth < 0 || l.MaxConnections < 0 || l.ReadTimeout < 0 || l.WriteTimeout < 0:
		return guard.Limits{}, errors.New("a limit cannot be negative")
	case l.MaxBufferedBytes < l.MaxRequestBytes:
		return guard.Limits{}, fmt.Errorf("the limit on all requests together (%d bytes) is below the limit on one (%d bytes)",
			l.MaxBufferedBytes, l.MaxRequestBytes)
	}
	return guard.Limits(l), nil
}

// advertised checks both advertised addresses and returns the HTTP one, or nil.
func (o *Options) advertised() (*url.URL, error) {
	if o.AdvertisedBolt != "" {
		if u, err := url.Parse("//" + o.AdvertisedBolt); err != nil || u.Host != o.AdvertisedBolt || u.Hostname() == "" || u.Port() == "" {
			return nil, fmt.Errorf("the advertised Bolt address %q is not of the form host:port", o.AdvertisedBolt)
		}
	}
	if o.AdvertisedHTTP == "" {
		return nil, nil
	}
	u, err := url.Parse(o.AdvertisedHTTP)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || strings.Trim(u.Path, "/") != "" {
		return nil, fmt.Errorf("the advertised HTTP address %q is not of the form https://host[:port]", o.AdvertisedHTTP)
	}
	return u, nil
}
