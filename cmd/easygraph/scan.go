package main

import (
	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/algebra"
	"github.com/easygraph/easygraph/internal/review"
	"github.com/easygraph/easygraph/internal/syncer"
)

func newScanCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "scan --neo4j URL",
		Short: "Show which names easygraph would join, and why",
		Long: `Scan a graph and show the names that are joined, the other relations between
names, the suggestions that wait for a person, and the indexes that widened
queries would use. Nothing in the graph is changed.` + credentialsHelp,
		Example: `  easygraph scan --neo4j neo4j://localhost:7687
  easygraph scan --neo4j http://localhost:7474 --format json | jq .groups`,
		Args: cobra.NoArgs,
	}
	flags, format := addTargetFlags(command), addFormatFlag(command, "table", "json")
	all := command.Flags().Bool("all", false, "list every entry in the table, not only those that affect the most data")
	command.RunE = func(command *cobra.Command, _ []string) error {
		return flags.withGraph(command, func(graph *syncer.OneOff) error {
			snapshot, err := graph.Dictionary(command.Context(), false)
			if err != nil {
				return err
			}
			listing, advice := review.List(snapshot, true), algebra.Advise(snapshot)
			if format.value == "json" {
				return review.WriteJSON(command.OutOrStdout(), struct {
					review.Listing
					Advice []algebra.Advice `json:"advice"`
				}{listing, advice})
			}
			out := newReport(command.OutOrStdout())
			out.brief = !*all
			out.summary(snapshot.Profile())
			out.items("Joined", "No names are joined.", listing.Groups)
			out.items("Related", "", listing.Relations)
			out.suggestions(listing.Suggestions)
			out.advice(advice)
			return out.Flush()
		})
	}
	return command
}
