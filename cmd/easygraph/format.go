package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// formatFlag is a --format flag that takes one of a few values.
type formatFlag struct {
	value   string
	choices []string
}

// addFormatFlag adds --format to a command. The first choice is the default.
func addFormatFlag(command *cobra.Command, choices ...string) *formatFlag {
	f := &formatFlag{value: choices[0], choices: choices}
	command.Flags().Var(f, "format", "one of "+strings.Join(choices, ", "))
	// This fails only for a flag that does not exist.
	_ = command.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
	return f
}

func (f *formatFlag) String() string { return f.value }
func (f *formatFlag) Type() string   { return "format" }

func (f *formatFlag) Set(value string) error {
	if value = strings.ToLower(value); !slices.Contains(f.choices, value) {
		return fmt.Errorf("choose one of %s", strings.Join(f.choices, ", "))
	}
	f.value = value
	return nil
}
