package main

import (
	"bufio"

	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/internal/review"
	"github.com/easygraph/easygraph/internal/syncer"
)

func newDictionaryCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "dictionary [entries | pairs | matrices] --neo4j URL",
		Short: "Write out the dictionary, or the scores behind it",
		Long: `Write to standard output one of:

  entries     what is joined, related and suggested, as json or csv; or, as yaml,
              a configuration that pins what is in force today (the default subject)
  pairs       every pair that was compared, with its outcome and evidence, as json
  matrices    the Levenshtein and Lin scores of all names, as json or csv` + credentialsHelp,
		Example: `  easygraph dictionary --neo4j neo4j://localhost:7687 --format yaml > easygraph.yaml
  easygraph dictionary matrices --neo4j neo4j://localhost:7687 --format csv > matrices.csv`,
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: review.Subjects(),
	}
	flags, format := addTargetFlags(command), addFormatFlag(command, "json", "csv", "yaml")
	command.RunE = func(command *cobra.Command, arguments []string) error {
		export, err := review.FindExport(append(arguments, "entries")[0], format.value)
		if err != nil {
			return usageError{err}
		}
		return flags.withGraph(command, func(graph *syncer.OneOff) error {
			snapshot, err := graph.Dictionary(command.Context(), true)
			if err != nil {
				return err
			}
			out := bufio.NewWriter(command.OutOrStdout())
			if err := export.Write(out, snapshot, true); err != nil {
				return err
			}
			return out.Flush()
		})
	}
	return command
}
