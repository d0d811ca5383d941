package conformance

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/config"
	"github.com/easygraph/easygraph/internal/server"
)

// Proxy is the whole of easygraph, reached through its Bolt listener.
type Proxy struct {
	Database
	server *server.Server
}

// StartProxy serves easygraph in front of a Neo4j, with the entries as its whole
// dictionary, and waits for its first scan. Its files go into dir.
func StartProxy(ctx context.Context, neo4jURL string, entries []dictionary.Entry, dir string) (*Proxy, error) {
	var declared bytes.Buffer
	file := filepath.Join(dir, "easygraph.yaml")
	if err := errors.Join(config.WritePinned(&declared, entries), os.WriteFile(file, declared.Bytes(), 0o600)); err != nil {
		return nil, err
	}
	s, err := server.Start(ctx, server.Options{
		Target: server.Target{Neo4j: neo4jURL, ConfigFile: file, StateDir: filepath.Join(dir, "state")},
		HTTP:   "127.0.0.1:0", Bolt: "127.0.0.1:0",
	})
	if err != nil {
		return nil, err
	}
	p := &Proxy{server: s}
	if err = s.WaitReady(ctx); err == nil {
		p.Driver, err = neo4j.NewDriverWithContext("bolt://"+s.BoltAddress(), neo4j.NoAuth())
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return p, nil
}

// Close stops the proxy.
func (p *Proxy) Close() {
	p.Driver.Close(context.Background())
	p.server.Close()
}
