package rewrite_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cockroachdb/datadriven"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/rewrite"
)

// eachCase runs the text cases; the folder's README describes their format.
func eachCase(t *testing.T, run func(t *testing.T, c *datadriven.TestData) string) {
	files, err := filepath.Glob(casesDir + "/*.txt")
	if err != nil || len(files) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, file := range files {
		t.Run(strings.TrimSuffix(filepath.Base(file), ".txt"), func(t *testing.T) { datadriven.RunTest(t, file, run) })
	}
}

// parseCase returns a case's statement, and the options that its directive asks for.
func parseCase(c *datadriven.TestData, dict *dictionary.Snapshot) (string, rewrite.Options) {
	o := rewrite.Options{Plain: c.Cmd == "plain", NoPruning: c.HasArg("no-pruning")}
	write, read, found := strings.Cut(c.Input, "\nthen\n")
	if !found {
		return c.Input, o
	}
	o.Pending = rewrite.Rewrite(write, dict, o).Changes(func() ([]string, bool) { return []string{"name", "born"}, true })
	return read, o
}

func TestCases(t *testing.T) {
	dict := library(t)
	eachCase(t, func(t *testing.T, c *datadriven.TestData) string {
		statement, o := parseCase(c, dict)
		e := rewrite.Explain(statement, dict, o, c.Cmd == "paper")
		if r := rewrite.Rewrite(statement, dict, o); r.Statement != e.Statement || r.Status != e.Status {
			t.Errorf("%s: Explain gives %s\nand Rewrite %s", c.Pos, e.Statement, r.Statement)
		}
		switch c.Cmd {
		case "paper":
			return e.Paper + e.PaperError
		case "explain":
			return describePlans(e)
		}
		lines := []string{string(e.Status)}
		if e.Status == rewrite.Rewritten {
			lines[0] = e.Statement
		} else if e.Statement != statement {
			t.Errorf("%s: the text changed to %s", c.Pos, e.Statement)
		}
		for _, r := range e.Reasons {
			lines = append(lines, fmt.Sprintf("%d:%d %s: %s", r.Position.Line, r.Position.Column, r.Code, r.Message))
		}
		return strings.Join(lines, "\n")
	})
}

func describePlans(e *rewrite.Explanation) string {
	var b strings.Builder
	for _, plan := range e.Plans {
		fmt.Fprintf(&b, "before: %s\nafter:  %s\n", plan.Before, plan.After)
		for _, step := range plan.Rules {
			fmt.Fprintf(&b, "%s: %s\n", step.Rule, step.Reason)
		}
	}
	for _, advice := range e.Advice {
		fmt.Fprintf(&b, "advice: %s (%s)\n", advice.Statement, advice.Reason)
	}
	return b.String()
}

// Each rewritten case must compile on each server that compiles the original, with the
// same columns and no new deprecation.
func TestCasesCompile(t *testing.T) {
	dict := library(t)
	for _, version := range neo4jtest.Versions() {
		t.Run(version, func(t *testing.T) {
			server := neo4jtest.Server(t, neo4jtest.Version(version))
			eachCase(t, func(t *testing.T, c *datadriven.TestData) string {
				statement, o := parseCase(c, dict)
				e := rewrite.Explain(statement, dict, o, c.Cmd == "paper")
				if e.Paper != "" {
					e.Statement = e.Paper
				}
				if e.Status == rewrite.Rewritten {
					checkCompiles(t, server, c, statement, e.Statement)
				}
				return c.Expected
			})
		})
	}
}

func checkCompiles(t *testing.T, server *neo4jtest.Neo4j, c *datadriven.TestData, original, rewritten string) {
	if _, err := cypher.Parse(rewritten, cypher.Limits{}); err != nil {
		t.Errorf("%s: %v in %s", c.Pos, err, rewritten)
	}
	columns, deprecations, err := compile(t, server, original)
	if err != nil {
		if server.Version == neo4jtest.Latest || !strings.HasPrefix(original, "CYPHER 25") {
			t.Errorf("%s: the case itself does not compile: %v", c.Pos, err)
		}
		return
	}
	gotColumns, got, err := compile(t, server, rewritten)
	if err != nil || !slices.Equal(gotColumns, columns) || len(got) > len(deprecations) {
		t.Errorf("%s: %s\ngives columns %q, deprecations %q and error %v; want columns %q", c.Pos, rewritten, gotColumns, got, err, columns)
	}
}

func compile(t *testing.T, server *neo4jtest.Neo4j, statement string) (columns, deprecations []string, err error) {
	session := server.Driver.NewSession(t.Context(), neo4j.SessionConfig{})
	defer session.Close(t.Context())
	result, err := session.Run(t.Context(), "EXPLAIN "+statement, nil)
	if err != nil {
		return nil, nil, err
	}
	columns, _ = result.Keys()
	summary, err := result.Consume(t.Context())
	if err != nil {
		return nil, nil, err
	}
	for _, n := range summary.Notifications() {
		if n.RawCategory() == "DEPRECATION" {
			deprecations = append(deprecations, n.Description())
		}
	}
	return columns, deprecations, nil
}
