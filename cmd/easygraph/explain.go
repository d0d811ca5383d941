package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/internal/review"
	"github.com/easygraph/easygraph/internal/syncer"
	"github.com/easygraph/easygraph/rewrite"
)

func newExplainCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "explain [STATEMENT] --neo4j URL",
		Short: "Show how a Cypher statement would be widened, and why",
		Long: `Show the statement that Neo4j would get, each spelling added with its evidence,
the algebra, and the indexes that it lacks. Nothing is run, and no proxy is needed.
The statement comes from the argument, --file or standard input.

The exit code is 3 if the statement is a read that cannot be widened.` + credentialsHelp,
		Example: `  export NEO4J_URI=neo4j://localhost:7687
  easygraph explain 'MATCH (n:Author) RETURN n.birth_date'
  easygraph explain --file report.cypher --format cypher > widened.cypher`,
	}
	flags, source, format := addTargetFlags(command), addStatementFlag(command), addFormatFlag(command, "text", "json", "cypher")
	paper := command.Flags().Bool("paper", false, "add the union of one branch for each combination of spellings")
	command.RunE = func(command *cobra.Command, arguments []string) error {
		statement, err := source.read(command, arguments)
		if err != nil {
			return err
		}
		return flags.withGraph(command, func(graph *syncer.OneOff) error {
			snapshot, err := dictionaryFor(command, graph, statement)
			if err != nil {
				return err
			}
			e := rewrite.Explain(statement, snapshot, graph.Policy().Rewrite, *paper)
			if err = printExplanation(command, e, format.value); err == nil && e.Status == rewrite.Unsupported {
				return errUnsupported
			}
			return err
		})
	}
	return command
}

func printExplanation(command *cobra.Command, e *rewrite.Explanation, format string) error {
	switch stdout := command.OutOrStdout(); format {
	case "json":
		return review.WriteJSON(stdout, e)
	case "cypher":
		for _, reason := range e.Reasons {
			fmt.Fprintln(command.ErrOrStderr(), "warning: "+located(reason.Message, reason.Position))
		}
		_, err := fmt.Fprintln(stdout, strings.TrimSuffix(e.Statement, "\n"))
		return err
	default:
		out := newReport(stdout)
		out.explanation(e)
		return out.Flush()
	}
}

var statusTitles = map[rewrite.Status]string{
	rewrite.Rewritten:   "Rewritten",
	rewrite.Unchanged:   "Unchanged: a write, or a read with nothing to widen",
	rewrite.Unsupported: "Unsupported: it would reach Neo4j as it is, and may miss rows",
}

func (r *report) explanation(e *rewrite.Explanation) {
	r.heading(statusTitles[e.Status])
	r.indented(e.Statement)
	if len(e.Reasons) > 0 {
		r.heading("Notices")
	}
	for _, reason := range e.Reasons {
		r.indented(located(reason.Message, reason.Position))
	}
	r.addedNames(e)
	for _, plan := range e.Plans {
		r.heading("Algebra")
		r.indented(plan.Before)
		for _, step := range plan.Rules {
			r.indented("  - " + step.Rule + ": " + step.Reason)
		}
		if plan.After != plan.Before {
			r.indented(plan.After)
		}
	}
	r.advice(e.Advice)
	if paper := e.Paper + e.PaperError; paper != "" {
		r.heading("One branch for each combination of spellings")
		r.indented(paper)
	}
}

func (r *report) addedNames(e *rewrite.Explanation) {
	if len(e.Names) == 0 {
		return
	}
	title, verb := "Spellings added", "also matches"
	if e.Status != rewrite.Rewritten {
		title, verb = "Spellings missed", "misses"
	}
	r.heading(fmt.Sprintf("%s (%d)", title, len(e.Names)))
	for _, n := range e.Names {
		subject := n.Kind + " " + n.Name
		if n.Of != "" {
			subject += " of " + n.Of
		}
		r.indented(printable(fmt.Sprintf("%s %s %s (%s)", subject, verb, n.Added, n.Source)))
		for _, line := range n.Evidence {
			r.indented("  - " + printable(line))
		}
	}
}

func (r *report) indented(text string) {
	for line := range strings.SplitSeq(printableLines(text), "\n") {
		fmt.Fprintln(r, "  "+line)
	}
}
