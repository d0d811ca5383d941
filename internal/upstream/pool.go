package upstream

import (
	"context"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	driverconfig "github.com/neo4j/neo4j-go-driver/v5/neo4j/config"
)

// Callers is a pool of connections that log in as whoever uses them. It is apart
// from the scan account's, so that slow readers cannot hold up a scan.
type Callers struct {
	driver neo4j.DriverWithContext
	size   int
}

// NewCallers returns a pool of at most size connections, none of them open yet.
func (s *Server) NewCallers(size int) (*Callers, error) {
	driver, err := s.newDriver(Credentials{}, func(c *driverconfig.Config) { c.MaxConnectionPoolSize = size })
	return &Callers{driver, size}, err
}

// Size returns how many sessions can run at once.
func (c *Callers) Size() int { return c.size }

// As returns a way to open sessions under the credentials. Check them with Login
// first: a pooled connection stays logged in after its password has changed.
func (c *Callers) As(credentials Credentials) func(context.Context, neo4j.SessionConfig) neo4j.SessionWithContext {
	return func(ctx context.Context, config neo4j.SessionConfig) neo4j.SessionWithContext {
		config.Auth = new(credentials.token())
		return c.driver.NewSession(ctx, config)
	}
}

// Close closes the pool's connections.
func (c *Callers) Close() { closeDriver(c.driver) }
