package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/notifications"
	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/internal/answer"
	told "github.com/easygraph/easygraph/internal/report"
	"github.com/easygraph/easygraph/internal/syncer"
	"github.com/easygraph/easygraph/rewrite"
)

// queryRun runs one statement and prints what comes of it.
type queryRun struct {
	command        *cobra.Command
	statement      told.Statement
	parameters     map[string]any
	format         string
	compare, write bool

	session  neo4j.SessionWithContext
	baseline answer.Baseline
	marks    map[answer.Mark]int
}

func (q *queryRun) on(graph *syncer.OneOff) error {
	ctx, result := q.command.Context(), q.statement.Result
	if result.Write && !q.write {
		return usageError{errors.New("the statement may write; add --write to run it as it is, with no widening")}
	}
	for _, n := range q.statement.Notifications(told.Filter{}) {
		q.warn(n.Description, n.Position)
	}
	if result.Status == rewrite.Unsupported && graph.Policy().Strict {
		return errors.New("the configuration is strict, and the statement cannot be widened")
	}
	mode := neo4j.AccessModeRead
	if q.write {
		mode = neo4j.AccessModeWrite
	}
	q.session = graph.Server().Driver.NewSession(ctx, neo4j.SessionConfig{DatabaseName: graph.Database(), AccessMode: mode})
	defer q.session.Close(ctx)

	if q.compare {
		if err := q.readBaseline(ctx); err != nil {
			return err
		}
	}
	summary, err := q.printRows(ctx)
	if err != nil {
		return fromNeo4j(err, q.statement.Message)
	}
	q.printWarnings(summary)
	if q.format == "table" || q.compare || q.write {
		fmt.Fprintln(q.command.ErrOrStderr(), q.outcome(summary.Counters()))
	}
	return nil
}

func (q *queryRun) readBaseline(ctx context.Context) error {
	rows, err := q.session.Run(ctx, q.statement.Source, q.parameters)
	if err == nil {
		for rows.Next(ctx) {
			q.baseline.Add(rows.Record().Values)
		}
		err = rows.Err()
	}
	return fromNeo4j(err, strings.Clone)
}

func (q *queryRun) printRows(ctx context.Context) (neo4j.ResultSummary, error) {
	rows, err := q.session.Run(ctx, q.statement.Result.Statement, q.parameters)
	if err != nil {
		return nil, err
	}
	stdout := q.command.OutOrStdout()
	layout := answer.Layout{Format: q.format, Marked: q.compare, Colour: hasColour(stdout), Printable: printable}
	if layout.Columns, err = rows.Keys(); err != nil {
		return nil, err
	}
	out := answer.NewWriter(stdout, layout)
	summary, err := q.copyRows(ctx, rows, out)
	return summary, cmp.Or(err, out.Close(err == nil))
}

func (q *queryRun) copyRows(ctx context.Context, rows neo4j.ResultWithContext, out answer.Writer) (neo4j.ResultSummary, error) {
	q.marks = map[answer.Mark]int{}
	for rows.Next(ctx) {
		values, mark := rows.Record().Values, answer.Kept
		if q.compare {
			mark = q.baseline.Match(values)
		}
		q.marks[mark]++
		if err := out.Row(mark, values); err != nil {
			return nil, err
		}
	}
	summary, err := rows.Consume(ctx)
	if err != nil {
		return nil, err
	}
	for _, values := range q.baseline.Rest() {
		q.marks[answer.Removed]++
		if err := out.Row(answer.Removed, values); err != nil {
			return nil, err
		}
	}
	return summary, nil
}

// printWarnings prints Neo4j's warnings on the caller's own text, and the plan
// that EXPLAIN or PROFILE asked for.
func (q *queryRun) printWarnings(summary neo4j.ResultSummary) {
	seen := map[told.Warning]bool{}
	for _, n := range summary.Notifications() {
		w := told.Warning{Code: n.Code(), Description: n.Description()}
		if at := n.Position(); at != nil {
			w.Position = cypher.Position{Offset: at.Offset(), Line: at.Line(), Column: at.Column()}
		}
		if w, kept := q.statement.Review(w); kept && !seen[w] && n.SeverityLevel() == notifications.Warning {
			seen[w] = true
			q.warn(w.Description, w.Position)
		}
	}
	var arguments map[string]any
	if plan := summary.Plan(); plan != nil {
		arguments = plan.Arguments()
	} else if profile := summary.Profile(); profile != nil {
		arguments = profile.Arguments()
	}
	if plan, ok := arguments["string-representation"].(string); ok {
		fmt.Fprintln(q.command.ErrOrStderr(), printableLines(plan))
	}
}

func (q *queryRun) warn(message string, at cypher.Position) {
	fmt.Fprintln(q.command.ErrOrStderr(), "warning: "+located(message, at))
}

func located(message string, at cypher.Position) string {
	if at.Line > 0 {
		message = fmt.Sprintf("line %d, column %d: %s", at.Line, at.Column, message)
	}
	return printable(message)
}

func (q *queryRun) outcome(c neo4j.Counters) string {
	parts := []string{plural(q.marks[answer.Kept]+q.marks[answer.Added], "row")}
	if q.compare {
		parts = append(parts, numbers.Sprintf("%d without easygraph (%d added, %d removed)",
			q.baseline.Len(), q.marks[answer.Added], q.marks[answer.Removed]))
	}
	for _, change := range []struct {
		name  string
		count int
	}{
		{"nodes created", c.NodesCreated()}, {"nodes deleted", c.NodesDeleted()},
		{"relationships created", c.RelationshipsCreated()}, {"relationships deleted", c.RelationshipsDeleted()},
		{"properties set", c.PropertiesSet()}, {"labels added", c.LabelsAdded()}, {"labels removed", c.LabelsRemoved()},
		{"indexes added", c.IndexesAdded()}, {"indexes removed", c.IndexesRemoved()},
		{"constraints added", c.ConstraintsAdded()}, {"constraints removed", c.ConstraintsRemoved()},
	} {
		if change.count > 0 {
			parts = append(parts, numbers.Sprintf("%s: %d", change.name, change.count))
		}
	}
	return strings.Join(parts, "; ")
}

// fromNeo4j words an error that Neo4j sent, with its message put in the caller's terms.
func fromNeo4j(err error, reword func(string) string) error {
	if sent, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		return fmt.Errorf("%s: %s", sent.Code, printableLines(reword(sent.Msg)))
	}
	return err
}
