package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/internal/review"
	"github.com/easygraph/easygraph/internal/syncer"
)

// interview puts each suggestion to a person. Every answer is stored at once,
// and the queue is made again, since one answer may settle or raise others.
func interview(command *cobra.Command, graph *syncer.OneOff) error {
	ctx, out := command.Context(), newReport(command.OutOrStdout())
	answers := readLines(ctx, command.InOrStdin())
	var skipped, decided []string
	for {
		snapshot, err := graph.Dictionary(ctx, true)
		if err != nil {
			return err
		}
		queue := slices.DeleteFunc(review.List(snapshot, true).Suggestions, func(item review.Item) bool {
			return slices.Contains(skipped, item.ID)
		})
		if len(queue) == 0 {
			out.paragraph("No more suggestions wait.")
			return out.Flush()
		}
		id := queue[0].ID
		out.heading(plural(len(queue), "suggestion") + " left")
		out.table(queue[:1])
		switch answer := ask(ctx, out, answers); answer {
		case "accept", "reject":
			err, decided = decide(command, graph, review.Request{Action: review.Action(answer), ID: id}), append(decided, id)
		case "skip":
			skipped = append(skipped, id)
		case "undo":
			if last := len(decided) - 1; last >= 0 {
				err, decided = undo(command, graph, decided[last]), decided[:last]
			}
		default:
			return ctx.Err()
		}
		if err != nil {
			return err
		}
	}
}

// ask returns one of the choices. The end of the input is "quit".
func ask(ctx context.Context, out *report, answers <-chan string) string {
	for {
		fmt.Fprint(out, "[a]ccept, [r]eject, [s]kip, [u]ndo the last, [q]uit? ")
		out.Flush()
		select {
		case <-ctx.Done():
			return "quit"
		case line, open := <-answers:
			if !open {
				return "quit"
			}
			line = strings.ToLower(strings.TrimSpace(line))
			for _, choice := range []string{"accept", "reject", "skip", "undo", "quit"} {
				if line != "" && strings.HasPrefix(choice, line) {
					return choice
				}
			}
		}
	}
}

// readLines reads beside the caller, who can then be interrupted while waiting.
func readLines(ctx context.Context, r io.Reader) <-chan string {
	lines := make(chan string)
	go func() {
		defer close(lines)
		for scanner := bufio.NewScanner(r); scanner.Scan(); {
			select {
			case lines <- scanner.Text():
			case <-ctx.Done():
				return
			}
		}
	}()
	return lines
}
