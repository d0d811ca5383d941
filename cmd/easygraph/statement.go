package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/syncer"
	"github.com/easygraph/easygraph/internal/textenc"
	"github.com/easygraph/easygraph/rewrite"
)

// statementFlag is the --file flag of a command that takes one statement.
type statementFlag struct{ file string }

func addStatementFlag(command *cobra.Command) *statementFlag {
	f := &statementFlag{}
	command.Flags().StringVarP(&f.file, "file", "f", "", "read the statement from this `file`")
	command.ValidArgsFunction = cobra.NoFileCompletions
	command.Args = func(_ *cobra.Command, arguments []string) error {
		if len(arguments) > 1 {
			return errors.New("give the statement as one argument, in quotes")
		}
		return nil
	}
	return f
}

// read returns the statement: the argument, the file, or else standard input.
func (f *statementFlag) read(command *cobra.Command, arguments []string) (string, error) {
	argument := append(arguments, "")[0]
	source, content, err := "the statement", []byte(argument), error(nil)
	switch {
	case len(arguments) > 0 && f.file != "":
		return "", usageError{errors.New("give a statement or --file, not both")}
	case argument == "-" || f.file == "-" || len(arguments) == 0 && f.file == "" && !isTerminal(command.InOrStdin()):
		source = standardInput
		content, err = io.ReadAll(command.InOrStdin())
	case f.file != "":
		source = f.file
		content, err = os.ReadFile(f.file)
	}
	if err != nil {
		return "", err
	}
	if content, err = textenc.Decode(content); err != nil {
		return "", fmt.Errorf("%s: %w", source, err)
	}
	if strings.TrimSpace(string(content)) == "" {
		return "", usageError{errors.New("give a statement: as an argument, with --file or on standard input")}
	}
	return string(content), nil
}

// dictionaryFor returns the dictionary that a statement is widened by. It spares
// the scan, and returns nil, for a statement that no dictionary could widen.
func dictionaryFor(command *cobra.Command, graph *syncer.OneOff, statement string) (*dictionary.Snapshot, error) {
	r := rewrite.Rewrite(statement, nil, graph.Policy().Rewrite)
	if r.Database != "" && !graph.IsNamed(r.Database) {
		return nil, usageError{fmt.Errorf("the statement uses the database %q, and the command %q; choose it with --database", r.Database, graph.Database())}
	}
	if !r.ReadsNames && !r.Write {
		return nil, nil
	}
	return graph.Dictionary(command.Context(), true)
}
