package e2e

import (
	"context"
	"errors"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/internal/neo4jtest"
)

// answer is the reply to a statement, whatever the protocol.
type answer struct {
	columns []string
	rows    [][]any
	// notices holds the descriptions of the notifications, and failure the code
	// and message of an error.
	notices, failure string
}

// json returns the rows, or the failure.
func (a answer) json() string {
	if a.failure != "" {
		return a.failure
	}
	return encode(append([][]any{}, a.rows...))
}

type parameters = map[string]any

// transaction is an explicit one.
type transaction struct {
	run    func(statement string, p parameters) answer
	commit func()
}

// client sends statements over one protocol.
type client struct {
	run   func(statement string, p parameters) answer
	begin func() transaction
}

var protocols = []struct {
	name    string
	connect func(*service) client
}{
	{"Bolt", (*service).bolt},
	{"QueryAPI", (*service).queryAPI},
	{"TransactionalAPI", (*service).transactionalAPI},
}

// eachProtocol runs a subtest for each way to send a statement.
func (s *service) eachProtocol(t *testing.T, test func(*testing.T, client)) {
	for _, protocol := range protocols {
		t.Run(protocol.name, func(t *testing.T) {
			caller, own := s.as(s.user, s.password), *s.site
			own.TB, caller.site = t, &own
			test(t, protocol.connect(caller))
		})
	}
}

// rows runs a statement over the Query API.
func (s *service) rows(statement string) string {
	s.Helper()
	return s.queryAPI().run(statement, nil).json()
}

func (s *service) awaitRows(statement, want string) {
	s.Helper()
	eventually(s, statement+" gives "+want, func() bool { return s.rows(statement) == want })
}

// direct calls Neo4j itself as a service is called.
func direct(s *site, db *neo4jtest.Neo4j) *service {
	return &service{site: s, httpURL: db.HTTPURL(), boltURL: db.BoltURL(), client: newHTTPClient()}
}

func (s *service) bolt() client {
	ctx := context.Background()
	driver, err := neo4j.NewDriverWithContext(s.boltURL, s.token())
	must(s, err)
	s.Cleanup(func() { driver.Close(ctx) })
	return client{
		run: func(statement string, p parameters) answer {
			session := driver.NewSession(ctx, neo4j.SessionConfig{})
			defer session.Close(ctx)
			return boltAnswer(session.Run(ctx, statement, p))
		},
		begin: func() transaction {
			tx, err := driver.NewSession(ctx, neo4j.SessionConfig{}).BeginTransaction(ctx)
			must(s, err)
			return transaction{
				run:    func(statement string, p parameters) answer { return boltAnswer(tx.Run(ctx, statement, p)) },
				commit: func() { must(s, tx.Commit(ctx)) },
			}
		},
	}
}

func boltAnswer(result neo4j.ResultWithContext, err error) (a answer) {
	ctx := context.Background()
	var summary neo4j.ResultSummary
	if err == nil {
		a.columns, _ = result.Keys() // Consume reports the same error
		for result.Next(ctx) {
			a.rows = append(a.rows, result.Record().Values)
		}
		summary, err = result.Consume(ctx)
	}
	if sent, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		return answer{failure: sent.Code + ": " + sent.Msg}
	} else if err != nil {
		return answer{failure: err.Error()}
	}
	for _, n := range summary.Notifications() {
		a.notices += n.Description() + "\n"
	}
	return a
}

// httpReply has the fields of both HTTP APIs.
type httpReply struct {
	Data struct {
		Fields []string
		Values [][]any
	}
	Results []struct {
		Columns []string
		Data    []struct{ Row []any }
	}
	Transaction   struct{ ID string }
	Commit        string
	Notifications []struct{ Description string }
	Errors        []struct{ Code, Message string }
}

func (r httpReply) answer() answer {
	a := answer{columns: r.Data.Fields, rows: r.Data.Values}
	for _, result := range r.Results {
		a.columns = result.Columns
		for _, data := range result.Data {
			a.rows = append(a.rows, data.Row)
		}
	}
	for _, n := range r.Notifications {
		a.notices += n.Description + "\n"
	}
	for _, e := range r.Errors {
		a.failure += e.Code + ": " + e.Message
	}
	return a
}

func (s *service) queryAPI() client {
	const path = "/db/neo4j/query/v2"
	return s.httpClient(path, path+"/tx", func(one map[string]any) any { return one },
		func(r httpReply) string { return path + "/tx/" + r.Transaction.ID })
}

func (s *service) transactionalAPI() client {
	return s.httpClient("/db/neo4j/tx/commit", "/db/neo4j/tx",
		func(one map[string]any) any { return map[string]any{"statements": []any{one}} },
		func(r httpReply) string { return r.Commit[len(s.httpURL) : len(r.Commit)-len("/commit")] })
}

func (s *service) httpClient(once, open string, wrap func(map[string]any) any, locate func(httpReply) string) client {
	send := func(path, statement string, p parameters) httpReply {
		s.Helper()
		one := map[string]any{"statement": statement}
		if p != nil {
			one["parameters"] = p
		}
		return decode[httpReply](s.site, s.post(path, encode(wrap(one))).body)
	}
	return client{
		run: func(statement string, p parameters) answer { return send(once, statement, p).answer() },
		begin: func() transaction {
			path := locate(send(open, "RETURN 1", nil))
			return transaction{
				run:    func(statement string, p parameters) answer { return send(path, statement, p).answer() },
				commit: func() { equal(s, "the commit's failure", send(path+"/commit", "RETURN 1", nil).answer().failure, "") },
			}
		},
	}
}
