// Package upstream is easygraph's own connection to Neo4j: it finds the
// server's addresses, checks its version, lists its databases and checks
// logins. Of callers' statements, only translated SPARQL passes through it.
package upstream

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"net/url"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	driverconfig "github.com/neo4j/neo4j-go-driver/v5/neo4j/config"
)

// The oldest server whose Cypher covers every form that the rewriter emits.
const oldestMajor, oldestMinor = 5, 26

// connectTimeout bounds each attempt to reach the server.
const connectTimeout = 10 * time.Second

// statementTimeout bounds the statements that follow a login. A busy server
// that has just started is slow to plan its first ones.
const statementTimeout = time.Minute

// Options says where Neo4j is and how to log in to it.
type Options struct {
	// URL is a Bolt or HTTP address. The other is derived from it.
	URL string
	// HTTPURL, if set, replaces the HTTP address derived from URL.
	HTTPURL string
	// Username and Password are those of the scan account. Credentials in URL
	// take precedence.
	Username, Password string
	// CAFile names a PEM file of authorities to trust beside the system's.
	CAFile string
}

// Server is a Neo4j server or cluster that has accepted the scan account.
type Server struct {
	// Bolt and HTTP hold a scheme, a host and a port, and nothing else.
	Bolt, HTTP *url.URL
	// TLS applies to whichever of them asks for encryption.
	TLS *tls.Config
	// Driver logs in as the scan account.
	Driver  neo4j.DriverWithContext
	Version string

	guessedHTTP bool
	logins      logins
}

// Connect finds the server and logs in once. Its errors name the cause and
// hold no password.
func Connect(ctx context.Context, o Options) (*Server, error) {
	given, err := parseAddress(o.URL)
	if err != nil {
		return nil, err
	}
	account := Credentials{Username: o.Username, Password: o.Password}
	if password, ok := given.User.Password(); ok {
		account.Password = password
	}
	if name := given.User.Username(); name != "" {
		account.Username = name
	}
	if account.Username == "" && account.Password != "" {
		account.Username = "neo4j"
	}
	given.User = nil

	s := &Server{}
	if s.TLS, err = clientTLS(o.CAFile, strings.HasSuffix(given.Scheme, "+ssc")); err != nil {
		return nil, err
	}
	if err := s.resolve(ctx, given, o.HTTPURL); err != nil {
		return nil, err
	}
	if s.Driver, err = s.newDriver(account); err != nil {
		return nil, err
	}
	if err := s.greet(ctx, account); err != nil {
		s.Close()
		if isHTTP(given) && IsUnreachable(err) {
			err = fmt.Errorf("%w; %s named that address, so if it is wrong give the Bolt one with --neo4j and the HTTP one with --neo4j-http", err, given)
		}
		return nil, err
	}
	return s, nil
}

// Close closes the scan account's connections.
func (s *Server) Close() { closeDriver(s.Driver) }

func closeDriver(driver neo4j.DriverWithContext) {
	ctx, cancel := context.WithTimeout(context.Background(), connectTimeout)
	defer cancel()
	_ = driver.Close(ctx) // the connections are gone whatever it reports
}

func (s *Server) newDriver(c Credentials, adjust ...func(*driverconfig.Config)) (neo4j.DriverWithContext, error) {
	return neo4j.NewDriverWithContext(s.Bolt.String(), c.token(), func(c *driverconfig.Config) {
		c.TlsConfig = s.TLS.Clone()
		c.UserAgent = "easygraph"
		c.TelemetryDisabled = true
		c.SocketConnectTimeout = connectTimeout
		// Our callers retry on their own schedule and report each failure.
		c.MaxTransactionRetryTime = 0
		for _, change := range adjust {
			change(c)
		}
	})
}

// greet logs in and checks the server's version.
func (s *Server) greet(ctx context.Context, account Credentials) error {
	hello, cancelHello := context.WithTimeout(ctx, 2*connectTimeout)
	defer cancelHello()
	info, err := s.Driver.GetServerInfo(hello)
	if err != nil {
		return s.describe(err, account)
	}
	s.Version = strings.TrimPrefix(info.Agent(), "Neo4j/")
	if err := checkVersion(s.Version, s.Bolt); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, statementTimeout)
	defer cancel()
	// A password that must be changed passes the login and fails only here.
	if _, err := s.Databases(ctx); err != nil {
		return s.describe(err, account)
	}
	return nil
}

// checkVersion refuses a server that is known to be too old.
func checkVersion(version string, at *url.URL) error {
	parts := strings.FieldsFunc(version, func(r rune) bool { return r == '.' || r == '-' })
	if len(parts) < 2 {
		return nil
	}
	major, errMajor := strconv.Atoi(parts[0])
	minor, errMinor := strconv.Atoi(parts[1])
	if errMajor == nil && errMinor == nil && (major < oldestMajor || major == oldestMajor && minor < oldestMinor) {
		return tooOld(version, at)
	}
	return nil
}

func clientTLS(caFile string, selfSigned bool) (*tls.Config, error) {
	// A +ssc address is the user's request to accept any certificate.
	config := &tls.Config{MinVersion: tls.VersionTLS12, InsecureSkipVerify: selfSigned}
	if caFile == "" {
		return config, nil
	}
	pem, err := os.ReadFile(caFile)
	if err != nil {
		return nil, fmt.Errorf("cannot read the certificate authority for Neo4j: %w", err)
	}
	if config.RootCAs, err = x509.SystemCertPool(); err != nil {
		config.RootCAs = x509.NewCertPool()
	}
	if !config.RootCAs.AppendCertsFromPEM(pem) {
		return nil, fmt.Errorf("%s holds no certificate in PEM form", caFile)
	}
	return config, nil
}

// query runs one statement in a transaction of its own, without retrying.
func query(ctx context.Context, driver neo4j.DriverWithContext, database, statement string) ([]*neo4j.Record, error) {
	session := driver.NewSession(ctx, neo4j.SessionConfig{DatabaseName: database, AccessMode: neo4j.AccessModeRead})
	defer session.Close(ctx)
	result, err := session.Run(ctx, statement, nil)
	if err != nil {
		return nil, err
	}
	return result.Collect(ctx)
}
