// Easygraph is a proxy for Neo4j that widens read queries over every spelling
// of a label, a relationship type or a key. Run it with --help for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/internal/server"
)

// The exit codes, beside 0.
const (
	exitFailure     = 1
	exitUsage       = 2
	exitUnsupported = 3
	exitInterrupted = 130
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // so that a second signal ends the process at once
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run runs a command line and returns its exit code.
func run(ctx context.Context, arguments []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(arguments)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	// Whatever fails before a command starts is a fault in the command line.
	started := false
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }

	command, err := root.ExecuteContextC(ctx)
	_, misused := errors.AsType[usageError](err)
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		fmt.Fprintln(stderr, "easygraph: interrupted")
		return exitInterrupted
	case errors.Is(err, errUnsupported):
		return exitUnsupported
	case misused || !started:
		fmt.Fprintf(stderr, "easygraph: %v\nRun '%s --help' for usage.\n", err, command.CommandPath())
		return exitUsage
	default:
		fmt.Fprintf(stderr, "easygraph: %v\n", err)
		return exitFailure
	}
}

// errUnsupported ends a command that has already said why a read cannot be widened.
var errUnsupported = errors.New("the statement cannot be widened")

// usageError is a fault in the command line that only the command can see.
type usageError struct{ error }

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "easygraph",
		Short: "Query a Neo4j graph as if someone had cleaned its names",
		Long: `easygraph stands between your application and Neo4j. It widens read queries
over every spelling of a label, a relationship type or a key, and leaves the
stored data as they are.`,
		Example: `  easygraph scan --neo4j neo4j://localhost:7687
  easygraph serve --neo4j neo4j://localhost:7687`,
		Version:       server.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.PersistentFlags().String("state", "", "`directory` for decisions and the last scan (default: one per server, in your state directory)")
	root.AddCommand(newServeCommand(), newScanCommand(), newQueryCommand(), newExplainCommand(), newReviewCommand(), newDictionaryCommand())
	root.AddCommand(newImportCommand(), newExportCommand(), newSPARQLCommand(), newOntologyCommand(), newAlignCommand(), newWordNetTopic())
	return root
}
