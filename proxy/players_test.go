package proxy_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/internal/tooltest"
)

const scenarios = "testdata/drivers/"

// execute returns what a program prints, given more environment variables.
func execute(tb testing.TB, environment []string, program string, arguments ...string) string {
	tb.Helper()
	ctx, cancel := context.WithTimeout(tb.Context(), 5*time.Minute)
	defer cancel()
	var complaints strings.Builder
	command := exec.CommandContext(ctx, program, arguments...)
	command.Env, command.Stderr = append(os.Environ(), environment...), &complaints
	printed, err := command.Output()
	if err != nil {
		tb.Fatalf("%s: %v\n%s%s", program, err, printed, &complaints)
	}
	return string(printed)
}

func writeFile(tb testing.TB, path, content string) {
	tb.Helper()
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		tb.Fatal(err)
	}
}

// installed returns a directory of the user's cache that install has filled
// from the versions pinned in a file, now or on an earlier run.
func installed(t *testing.T, pins string, install func(dir string)) string {
	pinned, err := os.ReadFile(scenarios + pins)
	if err != nil {
		t.Fatal(err)
	}
	return tooltest.Installed(t, string(pinned), func(dir string) {
		if err := os.CopyFS(dir, os.DirFS(scenarios)); err != nil {
			t.Fatal(err)
		}
		install(dir)
	})
}

func pythonDriver(t *testing.T) player {
	tooltest.Need(t, "python3", "pip3")
	modules := installed(t, "requirements.txt", func(dir string) {
		execute(t, nil, "pip3", "install", "--quiet", "--no-deps", "--target", dir, "--requirement", scenarios+"requirements.txt")
	})
	return func(t *testing.T, j job) string {
		return execute(t, []string{"PYTHONPATH=" + modules}, "python3", scenarios+"scenarios.py", j.String())
	}
}

func nodeModules(t *testing.T) string {
	tooltest.Need(t, "node", "npm")
	return filepath.Join(installed(t, "package-lock.json", func(dir string) {
		execute(t, nil, "npm", "ci", "--prefix", dir, "--ignore-scripts", "--no-audit", "--no-fund")
	}), "node_modules")
}

func nodeDriver(t *testing.T) player {
	modules := nodeModules(t)
	return func(t *testing.T, j job) string {
		return execute(t, []string{"NODE_PATH=" + modules}, "node", scenarios+"scenarios.js", j.String())
	}
}

func goDriver(t *testing.T, j job) string {
	ctx := t.Context()
	driver, err := neo4j.NewDriverWithContext(j.URL, neo4j.BasicAuth(j.User, j.Password, ""))
	if err != nil {
		t.Fatal(err)
	}
	defer driver.Close(ctx)
	g := goScenarios{ctx, driver, driver.NewSession(ctx, neo4j.SessionConfig{FetchSize: 100}), j.Statements}
	defer g.session.Close(ctx)

	outcomes := map[string]any{}
	record := func(name string) func(any, error) {
		return func(outcome any, err error) {
			if failure, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
				outcome = []any{failure.Code, failure.Msg}
			} else if err != nil {
				outcome = err.Error()
			}
			outcomes[name] = outcome
		}
	}
	record("managed")(g.managed())
	record("explicit")(g.explicit())
	record("interleaved")(g.interleaved())
	record("values")(g.values())
	record("error")(g.single(g.session.Run(ctx, j.Statements["faulty"], nil)))
	record("warning")(g.notifications(j.Statements["misspelt"]))
	record("stranger")(g.stranger())
	record("address")(g.address())
	record("authors")(g.authors())
	record("notice")(g.notifications(j.Statements["write"]))
	printed, _ := json.Marshal(outcomes)
	return string(printed)
}

type goScenarios struct {
	ctx        context.Context
	driver     neo4j.DriverWithContext
	session    neo4j.SessionWithContext
	statements map[string]string
}

func (g goScenarios) single(result neo4j.ResultWithContext, err error) (any, error) {
	record, err := neo4j.SingleWithContext(g.ctx, result, err)
	if err != nil {
		return nil, err
	}
	return record.Values[0], nil
}

func (g goScenarios) summary(statement string) (neo4j.ResultSummary, error) {
	result, err := g.session.Run(g.ctx, statement, nil)
	if err != nil {
		return nil, err
	}
	return result.Consume(g.ctx)
}

func (g goScenarios) work(statement string) neo4j.ManagedTransactionWork {
	return func(tx neo4j.ManagedTransaction) (any, error) { return g.single(tx.Run(g.ctx, statement, nil)) }
}

func (g goScenarios) managed() (any, error) {
	if _, err := g.session.ExecuteWrite(g.ctx, g.work("CREATE (:Visit) RETURN 1")); err != nil {
		return nil, err
	}
	return g.session.ExecuteRead(g.ctx, g.work(g.statements["visits"]))
}

func (g goScenarios) explicit() (any, error) {
	for _, end := range []func(neo4j.ExplicitTransaction, context.Context) error{neo4j.ExplicitTransaction.Rollback, neo4j.ExplicitTransaction.Commit} {
		tx, err := g.session.BeginTransaction(g.ctx)
		if err != nil {
			return nil, err
		}
		_, err = tx.Run(g.ctx, "CREATE (:Visit)", nil)
		if err := errors.Join(err, end(tx, g.ctx)); err != nil {
			return nil, err
		}
	}
	return g.single(g.session.Run(g.ctx, g.statements["visits"], nil))
}

func (g goScenarios) interleaved() (any, error) {
	return g.session.ExecuteRead(g.ctx, func(tx neo4j.ManagedTransaction) (any, error) {
		first, errFirst := tx.Run(g.ctx, g.statements["numbers"], nil)
		second, errSecond := tx.Run(g.ctx, g.statements["numbers"], nil)
		if err := errors.Join(errFirst, errSecond); err != nil {
			return nil, err
		}
		var sum int64
		for first.Next(g.ctx) && second.Next(g.ctx) {
			sum += first.Record().Values[0].(int64) + second.Record().Values[0].(int64)
		}
		return sum, errors.Join(first.Err(), second.Err())
	})
}

func (g goScenarios) values() (any, error) {
	sent := []any{
		nil, true, int64(math.MinInt64), 1.5, strings.Repeat("é😀", 20000), []byte{0, 1}, map[string]any{"k": []any{int64(1)}},
		neo4j.DateOf(time.Date(2020, 2, 29, 0, 0, 0, 0, time.UTC)), neo4j.Point2D{X: 1, Y: 2, SpatialRefId: 7203},
	}
	back, err := g.single(g.session.Run(g.ctx, "RETURN $sent", map[string]any{"sent": sent}))
	return reflect.DeepEqual(back, sent), err
}

func (g goScenarios) notifications(statement string) (any, error) {
	summary, err := g.summary(statement)
	if err != nil {
		return nil, err
	}
	all := []any{}
	for _, n := range summary.Notifications() {
		all = append(all, []any{n.RawCategory(), n.RawSeverityLevel(), n.Position().Line(), n.Position().Column()})
	}
	return all, nil
}

func (g goScenarios) stranger() (any, error) {
	other := g.driver.NewSession(g.ctx, neo4j.SessionConfig{Auth: new(neo4j.BasicAuth("nobody", "wrong", ""))})
	defer other.Close(g.ctx)
	return g.single(other.Run(g.ctx, "RETURN 1", nil))
}

func (g goScenarios) address() (any, error) {
	summary, err := g.summary("RETURN 1")
	if err != nil {
		return nil, err
	}
	return summary.Server().Address(), nil
}

func (g goScenarios) authors() (any, error) {
	result, err := neo4j.ExecuteQuery(g.ctx, g.driver, g.statements["authors"], nil, neo4j.EagerResultTransformer, neo4j.ExecuteQueryWithReadersRouting())
	if err != nil {
		return nil, err
	}
	return []any{result.Keys, result.Records[0].Values[0]}, nil
}
