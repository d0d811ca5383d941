package localneo4j

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// startTimeout is generous because test packages start their servers at once.
const startTimeout = 5 * time.Minute

// awaitStart watches the server's own log, because an open port could belong
// to another program.
func (s *Server) awaitStart(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	for !strings.Contains(s.process.output(), " Started.") {
		select {
		case <-s.process.exited:
			return s.startFailure()
		case <-ctx.Done():
			return fmt.Errorf("waiting for Neo4j to start: %w\n%s", ctx.Err(), tail(s.process.output()))
		case <-time.After(100 * time.Millisecond):
		}
	}
	return nil
}

func (s *Server) startFailure() error {
	output := s.process.output()
	if strings.Contains(output, "already in use") {
		return fmt.Errorf("%w: stop the program that listens on %s or %s, or choose other ports", ErrPortTaken, s.BoltAddress(), s.HTTPAddress())
	}
	return fmt.Errorf("the Neo4j server stopped while starting:\n%s", tail(output))
}

// setPassword replaces the password that a new server demands be changed.
func (s *Server) setPassword(ctx context.Context) error {
	const initial = "neo4j"
	return s.run(ctx, neo4j.BasicAuth(User, initial, ""), "system",
		map[string]any{"old": initial, "new": s.options.Password},
		"ALTER CURRENT USER SET PASSWORD FROM $old TO $new")
}

// exercise makes the server load the classes of its parser, planner and
// runtime. It leaves no data and no name behind.
func (s *Server) exercise(ctx context.Context) error {
	return s.run(ctx, neo4j.NoAuth(), "neo4j", map[string]any{"rows": []any{}},
		"SHOW INDEXES YIELD name, type WHERE type <> 'LOOKUP' RETURN name",
		"SHOW CONSTRAINTS YIELD name",
		"CALL db.labels() YIELD label RETURN collect(label)",
		"UNWIND $rows AS row CREATE (a:$(row.labels))-[r:$(row.type)]->() SET a = row RETURN elementId(a)",
		"MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS",
		`MATCH (a:A|B {k: 1})-[r:R|S*1..2]->(b) WHERE coalesce(b.x, b.y) > 1 AND EXISTS { (b)--(:C) }
		 OPTIONAL MATCH (b)<--(c) WITH DISTINCT a, c ORDER BY a.k LIMIT 5
		 CALL () { MATCH (d:A) RETURN d UNION MATCH (d:B) RETURN d }
		 RETURN a {.k}, [(c)-->(e) | e.k] AS ks, count(d) ORDER BY ks`)
}

func (s *Server) run(ctx context.Context, auth neo4j.AuthToken, database string, parameters map[string]any, statements ...string) (err error) {
	driver, err := neo4j.NewDriverWithContext("bolt://"+s.BoltAddress(), auth)
	if err != nil {
		return err
	}
	session := driver.NewSession(ctx, neo4j.SessionConfig{DatabaseName: database})
	defer func() { err = errors.Join(err, session.Close(ctx), driver.Close(ctx)) }()
	for _, statement := range statements {
		result, err := session.Run(ctx, statement, parameters)
		if err == nil {
			_, err = result.Consume(ctx)
		}
		if err != nil {
			return fmt.Errorf("preparing Neo4j: %w", err)
		}
	}
	return nil
}
