package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/internal/server"
)

func newServeCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "serve --neo4j URL",
		Short: "Run the proxy",
		Long: `Run the proxy. Point your application at its Bolt or HTTP address instead of
Neo4j's; callers keep their own credentials.

The configuration is read again when its file changes, or on SIGHUP. SIGINT or
SIGTERM lets open transactions finish, and a second one stops at once.` + credentialsHelp,
		Example: `  easygraph serve --neo4j neo4j://localhost:7687
  easygraph serve --neo4j http://db:7474 --bolt :7687 --http :7474 --config easygraph.yaml`,
		Args: cobra.NoArgs,
	}
	flags := addTargetFlags(command)
	var o server.Options
	command.Flags().StringVar(&o.HTTP, "http", server.DefaultHTTP, "`address` on which to serve HTTP")
	command.Flags().StringVar(&o.Bolt, "bolt", server.DefaultBolt, "`address` on which to serve Bolt")
	command.RunE = func(command *cobra.Command, _ []string) (err error) {
		if o.Target, err = flags.target(command); err != nil {
			return err
		}
		o.Log = command.ErrOrStderr()
		return serve(command.Context(), o)
	}
	return command
}

func serve(ctx context.Context, o server.Options) error {
	hangups := make(chan os.Signal, 1)
	signal.Notify(hangups, syscall.SIGHUP)
	defer signal.Stop(hangups)

	s, err := server.Start(ctx, o)
	if err != nil {
		return err
	}
	defer s.Close()
	for {
		select {
		case <-hangups:
			_ = s.Reload() // which logs its fault
		case err := <-s.Failed():
			return err
		case <-ctx.Done():
			return nil
		}
	}
}
