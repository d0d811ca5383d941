package main

import (
	"log/slog"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/internal/state"
	"github.com/easygraph/easygraph/ontologybridge"
)

func newExportCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "export --neo4j URL",
		Short: "Write the imported RDF back out",
		Long: `Write the Resource nodes and the relationships between them to standard output,
as N-Triples, which is also valid Turtle. To write out the dictionary, use
"easygraph dictionary".` + credentialsHelp,
		Example: `  easygraph export --neo4j neo4j://localhost:7687 > graph.nt`,
		Args:    cobra.NoArgs,
	}
	flags := addTargetFlags(command)
	addFormatFlag(command, "ntriples")
	command.RunE = func(command *cobra.Command, _ []string) error {
		target, err := flags.target(command)
		if err != nil {
			return err
		}
		logger := slog.New(newStatusLine(command.ErrOrStderr()))
		return withSession(command, target, neo4j.AccessModeRead, logger, func(session neo4j.SessionWithContext, _ *state.Database) error {
			result, err := ontologybridge.Export(command.Context(), session, command.OutOrStdout())
			if result.Omitted > 0 {
				logger.Warn("left out " + plural(result.Omitted, "item") + " that RDF cannot hold: points, byte arrays, or nodes whose uri is not an IRI")
			}
			return err
		})
	}
	return command
}
