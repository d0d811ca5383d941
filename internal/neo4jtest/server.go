package neo4jtest

import (
	"context"
	"errors"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/localneo4j"
)

// Neo4j is a running server. Its methods fail the test on an error.
type Neo4j struct {
	Version string
	// BoltAddress and HTTPAddress are a host and a port.
	BoltAddress, HTTPAddress string
	// Driver is logged in, and is closed with the server.
	Driver neo4j.DriverWithContext

	password string
	private  *localneo4j.Server
	release  func() error
}

func start(ctx context.Context, r request) (*Neo4j, error) {
	local, err := localneo4j.Start(ctx, r.Options)
	if err != nil {
		return nil, err
	}
	n := &Neo4j{
		Version: r.Version, BoltAddress: local.BoltAddress(), HTTPAddress: local.HTTPAddress(),
		password: r.Password, release: local.Close,
	}
	if r.private {
		n.private = local
	}
	return n, n.connect()
}

func (n *Neo4j) connect() (err error) {
	n.Driver, err = neo4j.NewDriverWithContext(n.BoltURL(), n.AuthToken())
	return err
}

func (n *Neo4j) close() error {
	return errors.Join(n.Driver.Close(context.Background()), n.release())
}

// BoltURL returns the server's bolt:// URL.
func (n *Neo4j) BoltURL() string { return "bolt://" + n.BoltAddress }

// HTTPURL returns the server's http:// URL, without a trailing slash.
func (n *Neo4j) HTTPURL() string { return "http://" + n.HTTPAddress }

// AuthToken returns what another driver needs to log in.
func (n *Neo4j) AuthToken() neo4j.AuthToken {
	if n.password == "" {
		return neo4j.NoAuth()
	}
	return neo4j.BasicAuth(User, n.password, "")
}

// Run runs each statement in its own transaction. It also works in a cleanup.
func (n *Neo4j) Run(tb testing.TB, statements ...string) {
	tb.Helper()
	for _, statement := range statements {
		n.Rows(tb, statement, nil)
	}
}

// Rows runs one statement and returns its rows.
func (n *Neo4j) Rows(tb testing.TB, statement string, parameters map[string]any) [][]any {
	tb.Helper()
	records, err := graphdata.Query(context.Background(), n.Driver, statement, parameters)
	if err != nil {
		tb.Fatalf("%s: %v", statement, err)
	}
	rows := make([][]any, len(records))
	for i, record := range records {
		rows[i] = record.Values
	}
	return rows
}

// Value runs a statement that returns one row with one column.
func (n *Neo4j) Value(tb testing.TB, statement string, parameters map[string]any) any {
	tb.Helper()
	rows := n.Rows(tb, statement, parameters)
	if len(rows) != 1 || len(rows[0]) != 1 {
		tb.Fatalf("%s: got %v, want one value", statement, rows)
	}
	return rows[0][0]
}

// Load adds a data set to the database, or skips the test if it is absent.
func (n *Neo4j) Load(tb testing.TB, set corpora.Set) {
	tb.Helper()
	err := set.Load(tb.Context(), n.Driver)
	if errors.Is(err, corpora.ErrAbsent) {
		tb.Skip(err)
	}
	check(tb, err)
}

// Store adds a graph and its indexes to the database.
func (n *Neo4j) Store(tb testing.TB, g *graphdata.Graph) *graphdata.IDs {
	tb.Helper()
	ids, err := g.Store(tb.Context(), n.Driver)
	check(tb, err)
	return ids
}

// Read returns the content of the database.
func (n *Neo4j) Read(tb testing.TB) *graphdata.Graph {
	tb.Helper()
	g, err := graphdata.Read(tb.Context(), n.Driver)
	check(tb, err)
	return g
}

// Clear ends the transactions left open, whose locks would block it, and
// deletes all data, indexes and constraints.
func (n *Neo4j) Clear(tb testing.TB) {
	tb.Helper()
	open := n.Rows(tb, `SHOW TRANSACTIONS YIELD transactionId, currentQuery
		WHERE NOT coalesce(currentQuery, '') STARTS WITH 'SHOW TRANSACTIONS' RETURN transactionId`, nil)
	for _, row := range open {
		n.Rows(tb, "TERMINATE TRANSACTION $id", map[string]any{"id": row[0]})
	}
	check(tb, graphdata.Clear(context.Background(), n.Driver))
}

// Kill ends a Private server as a crash would.
func (n *Neo4j) Kill(tb testing.TB) {
	tb.Helper()
	if n.private == nil {
		tb.Fatal("only a Private server can be killed or restarted")
	}
	n.private.Kill()
}

// Restart kills a Private server if it is running, and starts it again with the
// same data and addresses. It replaces Driver.
func (n *Neo4j) Restart(tb testing.TB) {
	tb.Helper()
	n.Kill(tb)
	check(tb, errors.Join(n.Driver.Close(tb.Context()), n.private.Restart(tb.Context()), n.connect()))
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
