package main

import (
	"errors"
	"fmt"
	"os/user"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/review"
	"github.com/easygraph/easygraph/internal/syncer"
)

func newVerdictCommand(flags *targetFlags, action review.Action, short, more string) *cobra.Command {
	return &cobra.Command{
		Use:     string(action) + " ID...",
		Short:   short,
		Long:    short + ". The IDs are those that `easygraph scan` and `easygraph review` list." + more,
		Example: fmt.Sprintf("  easygraph review %s 3f9a1c07be --neo4j neo4j://localhost:7687", action),
		Args:    atLeast(1, "the ID of an entry, as `easygraph scan` lists it"),
		RunE: func(command *cobra.Command, ids []string) error {
			requests := make([]review.Request, len(ids))
			for i, id := range ids {
				requests[i] = review.Request{Action: action, ID: id}
			}
			return flags.withGraph(command, func(graph *syncer.OneOff) error { return decide(command, graph, requests...) })
		},
	}
}

func newAddCommand(flags *targetFlags) *cobra.Command {
	command := &cobra.Command{
		Use:   "add RELATION KIND NAME...",
		Short: "Declare an entry that easygraph did not propose",
		Long: `Declare an entry. RELATION is same, different, narrower (the narrower name
first), inverse, repeated, hop or never. KIND is label, type or key.`,
		Example: `  easygraph review add same label Customer Client
  easygraph review add different key --of Order created_at shipped_at
  easygraph review add hop key --of Order currency --type PLACED --direction in`,
		Args: atLeast(3, "a relation, a kind and the names, such as: same label Customer Client"),
	}
	var e dictionary.Entry
	var via dictionary.Via
	var direction string
	command.Flags().StringVar(&e.Of, "of", "", "for keys: the label or type that owns them (default: every one)")
	command.Flags().StringVar((*string)(&e.OfKind), "of-kind", "", "label or type, where both have the name given as --of")
	command.Flags().StringVar(&via.Type, "type", "", "for a hop: the relationship type")
	command.Flags().StringVar(&direction, "direction", "", "for a hop: in or out, seen from the owner")
	command.Flags().StringVar(&via.Label, "label", "", "for a hop: the neighbour's label (default: the key is on the relationship)")
	command.Flags().StringVar(&via.Key, "stored-as", "", "for a hop: the key's name there, if that differs")
	command.MarkFlagsRequiredTogether("type", "direction")
	command.RunE = func(command *cobra.Command, arguments []string) error {
		e.Relation, e.Kind, e.Names = dictionary.Relation(arguments[0]), dictionary.Kind(strings.TrimSuffix(arguments[1], "s")), arguments[2:]
		if via != (dictionary.Via{}) {
			if direction != "in" && direction != "out" {
				return usageError{errors.New("--direction must be in or out")}
			}
			via.Outgoing, e.Via = direction == "out", &via
		}
		if err := e.Validate(); err != nil {
			return usageError{err}
		}
		return flags.withGraph(command, func(graph *syncer.OneOff) error {
			return decide(command, graph, review.Request{Action: review.Add, Entry: &e})
		})
	}
	return command
}

func newUndoCommand(flags *targetFlags) *cobra.Command {
	return &cobra.Command{
		Use:     "undo [ID]",
		Short:   "Take back the latest decision, or the latest on one entry",
		Example: "  easygraph review undo --neo4j neo4j://localhost:7687",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, ids []string) error {
			return flags.withGraph(command, func(graph *syncer.OneOff) error { return undo(command, graph, append(ids, "")[0]) })
		},
	}
}

func undo(command *cobra.Command, graph *syncer.OneOff, id string) error {
	undone, err := graph.Store().Undo(command.Context(), id)
	if err != nil {
		return fmt.Errorf("cannot undo: %w", err)
	}
	_, err = fmt.Fprintln(command.OutOrStdout(), "no longer", describeDecision(undone))
	return err
}

// decide stores all the requests or none, and then builds the dictionary, which
// warns of any that cannot take effect.
func decide(command *cobra.Command, graph *syncer.OneOff, requests ...review.Request) error {
	ctx := command.Context()
	snapshot, err := graph.Baseline(ctx)
	if err != nil {
		return err
	}
	made, err := graph.Store().Decisions()
	if err != nil {
		return err
	}
	decisions := make([]dictionary.Decision, len(requests))
	for i, request := range requests {
		if decisions[i], err = request.Decision(snapshot, made, currentUser()); err != nil {
			return err
		}
	}
	if err := graph.Store().Decide(ctx, decisions...); err != nil {
		return err
	}
	for _, d := range decisions {
		fmt.Fprintf(command.OutOrStdout(), "%s  %s\n", d.Entry.ID(), describeDecision(d))
	}
	after, err := graph.Dictionary(ctx, true)
	if err == nil && !slices.ContainsFunc(decisions, parts) {
		warnOfPartings(command, after.Changes(snapshot))
	}
	return err
}

// parts reports whether a decision is meant to take names apart.
func parts(d dictionary.Decision) bool {
	return d.Reject || d.Entry.Relation == dictionary.Different || d.Entry.Relation == dictionary.Never
}

// warnOfPartings tells of the names that a join left behind, as one does with a name
// that contrasts with a new member of its group.
func warnOfPartings(command *cobra.Command, changes []dictionary.Change) {
	for _, change := range changes {
		if change.Action == "removed" && change.Entry.Relation == dictionary.Same {
			command.PrintErrln(printable(fmt.Sprintf("warning: that broke up %s: %s", change.Entry, change.Cause)))
		}
	}
}

// atLeast demands n arguments, and says what they are.
func atLeast(n int, what string) cobra.PositionalArgs {
	return func(_ *cobra.Command, arguments []string) error {
		if len(arguments) < n {
			return errors.New("give " + what)
		}
		return nil
	}
}

func currentUser() string {
	if u, err := user.Current(); err == nil {
		return u.Username
	}
	return ""
}
