package main

import (
	"errors"
	"time"
	_ "time/tzdata" // a machine without zone tables must still read zoned values

	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/internal/answer"
	"github.com/easygraph/easygraph/internal/syncer"
	"github.com/easygraph/easygraph/rewrite"
)

func newQueryCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "query [STATEMENT] --neo4j URL",
		Short: "Run a Cypher statement, widened, and print its rows",
		Long: `Run one Cypher statement as the proxy would, with no proxy running. It comes from
the argument, --file or standard input. The graph is scanned first if anything
was committed since the last scan.

The account in NEO4J_USERNAME and NEO4J_PASSWORD scans the graph and runs the statement.`,
		Example: `  export NEO4J_URI=neo4j://localhost:7687
  easygraph query --compare 'MATCH (n:Author)--(m) RETURN n.lastname, m.title'
  easygraph query --format csv --param year=1850 'MATCH (n:Author) WHERE n.birth_date < $year RETURN n.lastname'`,
	}
	flags, source, format := addTargetFlags(command), addStatementFlag(command), addFormatFlag(command, answer.Formats...)
	pairs := command.Flags().StringArrayP("param", "p", nil, "a parameter, as `NAME=VALUE` with the value in JSON or else a string; may be repeated")
	compare := command.Flags().Bool("compare", false, "mark the rows that widening added or removed")
	write := command.Flags().Bool("write", false, "allow a statement that writes, which is never widened")

	command.RunE = func(command *cobra.Command, arguments []string) (err error) {
		// The driver puts local date-times into this zone, where summer time could move them.
		time.Local = time.UTC
		if *compare && *write {
			return usageError{errors.New("--compare runs the statement twice, so it cannot go with --write")}
		}
		run := &queryRun{command: command, format: format.value, compare: *compare, write: *write}
		if run.parameters, err = parseParameters(*pairs); err != nil {
			return err
		}
		if run.statement.Source, err = source.read(command, arguments); err != nil {
			return err
		}
		return flags.withGraph(command, func(graph *syncer.OneOff) error {
			snapshot, err := dictionaryFor(command, graph, run.statement.Source)
			if err != nil {
				return err
			}
			run.statement.Result = rewrite.Rewrite(run.statement.Source, snapshot, graph.Policy().Rewrite)
			return run.on(graph)
		})
	}
	return command
}
