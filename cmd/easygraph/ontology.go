package main

import (
	"fmt"
	"log/slog"
	"maps"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/internal/axioms"
	"github.com/easygraph/easygraph/internal/review"
	"github.com/easygraph/easygraph/internal/state"
)

func newOntologyCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "ontology",
		Short: "List and remove the ontologies that apply to queries",
		Long: `An ontology is added by "easygraph import", with --axioms-only if the graph must not
be written to. A running proxy picks up each change.` + credentialsHelp,
		Example: "  easygraph ontology list --neo4j neo4j://localhost:7687",
	}
	flags := addTargetFlags(command)
	withStore := func(command *cobra.Command, use func(*state.Database) error) error {
		t, err := flags.target(command)
		if err != nil {
			return err
		}
		logger := slog.New(newStatusLine(command.ErrOrStderr()))
		return withSession(command, t, neo4j.AccessModeRead, logger, func(_ neo4j.SessionWithContext, store *state.Database) error { return use(store) })
	}

	list := &cobra.Command{
		Use:     "list",
		Short:   "List the ontologies, and the axioms that are not applied",
		Example: "  easygraph ontology list --neo4j neo4j://localhost:7687 --format json",
		Args:    cobra.NoArgs,
	}
	format := addFormatFlag(list, "table", "json")
	list.RunE = func(command *cobra.Command, _ []string) error {
		return withStore(command, func(store *state.Database) error {
			stored, err := store.Ontologies(nil)
			if err != nil {
				return err
			}
			summaries := []ontologySummary{}
			for _, o := range stored.Ontologies {
				summaries = append(summaries, summarise(o))
			}
			if format.value == "json" {
				return review.WriteJSON(command.OutOrStdout(), summaries)
			}
			out := newReport(command.OutOrStdout())
			if out.ontologies(summaries); len(summaries) == 0 {
				out.paragraph("No ontology has been imported.")
			}
			return out.Flush()
		})
	}

	remove := &cobra.Command{
		Use:     "remove NAME...",
		Short:   "Stop applying ontologies; the graph is not changed",
		Example: "  easygraph ontology remove univ-bench --neo4j neo4j://localhost:7687",
		Args:    cobra.MinimumNArgs(1),
	}
	remove.RunE = func(command *cobra.Command, names []string) error {
		return withStore(command, func(store *state.Database) error {
			return store.ChangeOntologies(command.Context(), func(set *axioms.Set) error {
				for _, name := range names {
					if !set.Remove(name) {
						return fmt.Errorf("there is no ontology %q, so nothing was removed; `easygraph ontology list` names them", name)
					}
				}
				return nil
			})
		})
	}
	command.AddCommand(list, remove)
	return command
}

type ontologySummary struct {
	Name       string         `json:"name"`
	Source     string         `json:"source"`
	Entries    int            `json:"entries"`
	NotApplied map[string]int `json:"notApplied,omitempty"`
}

func summarise(o axioms.Ontology) ontologySummary {
	return ontologySummary{o.Name, o.Source, len(o.Axioms), o.NotApplied}
}

func (r *report) ontologies(all []ontologySummary) {
	for _, o := range all {
		r.heading(fmt.Sprintf("Ontology %s, from %s: %s", printable(o.Name), printable(o.Source), plural(o.Entries, "rule")))
		for _, construct := range slices.Sorted(maps.Keys(o.NotApplied)) {
			fmt.Fprintf(r, "  not applied (%d): %s\n", o.NotApplied[construct], printable(construct))
		}
	}
}
