package main

import (
	"cmp"
	"errors"
	"log/slog"
	"os"

	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/internal/config"
	"github.com/easygraph/easygraph/internal/server"
	"github.com/easygraph/easygraph/internal/syncer"
)

const credentialsHelp = `

The account that scans the graph is taken from NEO4J_USERNAME and NEO4J_PASSWORD.`

// targetFlags are the flags of every command that reads a graph.
type targetFlags struct{ given server.Target }

func addTargetFlags(command *cobra.Command) *targetFlags {
	f := &targetFlags{}
	flags, t := command.PersistentFlags(), &f.given
	flags.StringVar(&t.Neo4j, "neo4j", "", "neo4j://, bolt:// or http(s):// `URL` of Neo4j (default: $NEO4J_URI)")
	flags.StringVar(&t.Neo4jHTTP, "neo4j-http", "", "`URL` of Neo4j's HTTP port, if --neo4j is a Bolt one and it is not the usual")
	flags.StringVar(&t.Database, "database", "", "`name` of the database (default: $NEO4J_DATABASE, or the account's home)")
	flags.StringVar(&t.ConfigFile, "config", "", "configuration `file`, in YAML")
	flags.BoolVar(&t.ReadOnly, "read-only", false, "never write to the state directory")
	flags.StringVar(&t.WordNet, "wordnet", "", "`directory` of a WordNet dump to use instead of the built-in index")
	flags.DurationVar(&t.Wait, "wait", 0, "how long to keep trying if Neo4j cannot be reached, such as 2m")
	return f
}

// target completes the flags from the environment. The variables are not the
// flags' defaults, because help would then print a password in the address.
func (f *targetFlags) target(command *cobra.Command) (server.Target, error) {
	t := f.given
	t.StateDir = command.Flag("state").Value.String()
	t.Neo4j = cmp.Or(t.Neo4j, os.Getenv("NEO4J_URI"))
	t.Database = cmp.Or(t.Database, os.Getenv("NEO4J_DATABASE"))
	t.Username, t.Password = os.Getenv("NEO4J_USERNAME"), os.Getenv("NEO4J_PASSWORD")
	if t.Neo4j == "" {
		return t, usageError{errors.New("say where Neo4j is with --neo4j or NEO4J_URI, such as --neo4j neo4j://localhost:7687")}
	}
	return t, nil
}

// withGraph connects to the target for the length of one command.
func (f *targetFlags) withGraph(command *cobra.Command, use func(*syncer.OneOff) error) error {
	t, err := f.target(command)
	if err != nil {
		return err
	}
	c, err := config.Load(t.ConfigFile)
	if err != nil {
		return err
	}
	stderr := newStatusLine(command.ErrOrStderr())
	parts, err := t.Open(command.Context(), c, slog.New(stderr))
	if err != nil {
		return err
	}
	defer parts.Server.Close()
	graph, err := syncer.NewOneOff(command.Context(), parts)
	if err != nil {
		return err
	}
	graph.Progress, graph.Scanned = stderr.progress, stderr.clear
	return use(graph)
}
