package sparqlrun

import (
	"context"
	"fmt"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/ontologybridge"
)

// knownLayout is a layout as it was last read from the graph itself. An import
// bypasses the proxy and may use any state directory, so nothing else is trusted.
type knownLayout struct {
	*ontologybridge.Layout
	// bookmark, unless it is empty, was Neo4j's before the layout was read. A read
	// that ends with the same one has seen no later commit.
	bookmark string
}

// layout returns the database's last known layout. It is fresh if it was read by this call.
func (r *Runner) layout(ctx context.Context, database string) (known *knownLayout, fresh bool, err error) {
	if stored, ok := r.layouts.Load(database); ok {
		return stored.(*knownLayout), false, nil
	}
	known, err = r.readLayout(ctx, database, "")
	return known, true, err
}

// readLayout reads a layout that is no older than the bookmark, and remembers it.
func (r *Runner) readLayout(ctx context.Context, database, bookmark string) (*knownLayout, error) {
	config := neo4j.SessionConfig{DatabaseName: database, AccessMode: neo4j.AccessModeRead}
	if bookmark != "" {
		config.Bookmarks = neo4j.Bookmarks{bookmark}
	}
	session := r.scan.NewSession(ctx, config)
	defer session.Close(ctx)
	layout, err := ontologybridge.ReadLayout(ctx, session)
	if neo4j.IsConnectivityError(err) && ctx.Err() == nil {
		layout, err = ontologybridge.ReadLayout(ctx, session) // on a new connection
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read the graph's map of names: %w", err)
	}
	known := &knownLayout{layout, bookmark}
	r.layouts.Store(database, known)
	return known, nil
}
