package main

import (
	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/internal/review"
	"github.com/easygraph/easygraph/internal/syncer"
)

func newReviewCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "review --neo4j URL",
		Short: "Decide which names mean the same",
		Long: `Go through the suggestions, those that affect the most data first. On a terminal
each is put to you in turn; elsewhere they are listed.

Decisions are kept in the state directory, and outlast rescans and restarts. A
proxy that uses the same directory takes them up within a second or two.` + credentialsHelp,
		Example: `  export NEO4J_URI=neo4j://localhost:7687
  easygraph review
  easygraph review accept 3f9a1c07be
  easygraph review add same label Customer Client
  easygraph review undo`,
		Args: cobra.NoArgs,
	}
	flags, format := addTargetFlags(command), addFormatFlag(command, "table", "json")
	interactive := command.Flags().BoolP("interactive", "i", false, "ask about each suggestion even without a terminal")
	command.RunE = func(command *cobra.Command, _ []string) error {
		return flags.withGraph(command, func(graph *syncer.OneOff) error {
			if *interactive || !command.Flags().Changed("format") && isTerminal(command.InOrStdin()) && isTerminal(command.OutOrStdout()) {
				return interview(command, graph)
			}
			return listSuggestions(command, graph, format.value)
		})
	}
	command.AddCommand(
		newVerdictCommand(flags, review.Accept, "Put suggestions in force", ""),
		newVerdictCommand(flags, review.Reject, "Dismiss suggestions, or take apart what is joined",
			"\n\nTo take one name out of a larger group, use `easygraph review add different`."),
		newAddCommand(flags),
		newUndoCommand(flags),
		newDecisionsCommand(flags),
	)
	return command
}

func listSuggestions(command *cobra.Command, graph *syncer.OneOff, format string) error {
	snapshot, err := graph.Dictionary(command.Context(), true)
	if err != nil {
		return err
	}
	suggestions := review.List(snapshot, true).Suggestions
	if format == "json" {
		return review.WriteJSON(command.OutOrStdout(), map[string]any{"suggestions": suggestions})
	}
	out := newReport(command.OutOrStdout())
	out.suggestions(suggestions)
	return out.Flush()
}

func newDecisionsCommand(flags *targetFlags) *cobra.Command {
	command := &cobra.Command{
		Use:     "decisions",
		Short:   "List the decisions made, the oldest first",
		Example: "  easygraph review decisions --neo4j neo4j://localhost:7687",
		Args:    cobra.NoArgs,
	}
	format := addFormatFlag(command, "table", "json")
	command.RunE = func(command *cobra.Command, _ []string) error {
		return flags.withGraph(command, func(graph *syncer.OneOff) error {
			made, err := graph.Store().Decisions()
			if err != nil {
				return err
			}
			if format.value == "json" {
				return review.WriteJSON(command.OutOrStdout(), map[string]any{"decisions": review.Identify(made...)})
			}
			out := newReport(command.OutOrStdout())
			out.decisions(review.Identify(made...))
			return out.Flush()
		})
	}
	return command
}
