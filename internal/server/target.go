package server

import (
	"context"
	"fmt"
	"log/slog"
	"time"

	"github.com/easygraph/easygraph/internal/config"
	"github.com/easygraph/easygraph/internal/state"
	"github.com/easygraph/easygraph/internal/syncer"
	"github.com/easygraph/easygraph/internal/upstream"
	"github.com/easygraph/easygraph/similarity"
)

// Target names a graph and all else that its dictionary is made from. Every
// command that reads a graph has one. Only Neo4j is required.
type Target struct {
	// Neo4j is a Bolt or HTTP address, and Neo4jHTTP replaces the HTTP address
	// derived from it.
	Neo4j, Neo4jHTTP string
	// Username and Password are those of the scan account.
	Username, Password string
	// Database is the default database; "" is the scan account's home.
	Database   string
	ConfigFile string
	// StateDir defaults to the server's folder in the user's state directory.
	StateDir string
	ReadOnly bool
	// WordNet names a dump to read instead of the built-in index.
	WordNet string
	// Wait is how long to keep trying a Neo4j that cannot be reached.
	Wait time.Duration
}

// Open connects to the target. The caller closes the Server in the result.
func (t Target) Open(ctx context.Context, c *config.Config, logger *slog.Logger) (o syncer.Options, err error) {
	o = syncer.Options{Database: t.Database, Config: c, Logger: logger}
	if t.WordNet != "" {
		if o.Lexicon, err = similarity.Open(t.WordNet); err != nil {
			return o, fmt.Errorf("cannot read WordNet: %w", err)
		}
	}
	if o.Server, err = t.connect(ctx, c, logger); err != nil {
		return o, err
	}
	if o.State, err = t.openState(o.Server); err != nil {
		o.Server.Close()
	}
	return o, err
}

func (t Target) connect(ctx context.Context, c *config.Config, logger *slog.Logger) (*upstream.Server, error) {
	options := upstream.Options{
		URL: t.Neo4j, HTTPURL: t.Neo4jHTTP, Username: t.Username, Password: t.Password, CAFile: c.TLS.Neo4jCA,
	}
	deadline := time.Now().Add(t.Wait)
	for attempt := 0; ; attempt++ {
		server, err := upstream.Connect(ctx, options)
		if !upstream.IsUnreachable(err) || time.Now().After(deadline) {
			return server, err
		}
		if attempt == 0 {
			logger.Info("waiting for Neo4j", "error", err)
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(500 * time.Millisecond):
		}
	}
}

func (t Target) openState(server *upstream.Server) (*state.Dir, error) {
	if t.StateDir != "" {
		return state.Open(t.StateDir, t.ReadOnly)
	}
	return state.OpenDefault(server.Bolt, t.ReadOnly)
}
