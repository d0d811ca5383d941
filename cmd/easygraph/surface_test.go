package main

import (
	"slices"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/easygraph/easygraph/internal/surface"
)

func commandLines(command *cobra.Command) []string {
	lines := []string{command.CommandPath()}
	for _, alias := range command.Aliases {
		lines = append(lines, command.Parent().CommandPath()+" "+alias)
	}
	list := func(flag *pflag.Flag) {
		line := command.CommandPath() + " --" + flag.Name
		if flag.Shorthand != "" {
			line += ", -" + flag.Shorthand
		}
		if flag.NoOptDefVal == "" {
			line += " VALUE"
		}
		if !slices.Contains([]string{"", "false", "0", "0s", "[]"}, flag.DefValue) {
			line += " = " + flag.DefValue
		}
		lines = append(lines, line)
	}
	command.LocalFlags().VisitAll(list)
	for _, child := range command.Commands() {
		lines = append(lines, commandLines(child)...)
	}
	return lines
}

func TestCommandsAreAsPromised(t *testing.T) {
	surface.Hold(t, "commands.txt", commandLines(newRootCommand()))
}
