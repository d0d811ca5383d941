// Command neo4j keeps a throwaway Neo4j server running until it is interrupted,
// so that repeated test runs need not start their own.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/easygraph/easygraph/internal/localneo4j"
)

func main() {
	o := localneo4j.Options{Progress: func(message string) { fmt.Fprintln(os.Stderr, message) }}
	flag.StringVar(&o.Version, "version", localneo4j.LTS, "Neo4j `version`")
	flag.IntVar(&o.BoltPort, "bolt", 0, "Bolt `port` (default: a free one)")
	flag.IntVar(&o.HTTPPort, "http", 0, "HTTP `port` (default: a free one)")
	flag.BoolVar(&o.Optimize, "optimize", false, "start slowly and run at full speed")
	flag.Parse()
	if err := run(o); err != nil {
		fmt.Fprintln(os.Stderr, "neo4j:", err)
		os.Exit(1)
	}
}

func run(o localneo4j.Options) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	server, err := localneo4j.Start(ctx, o)
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "Ready on bolt://%s. To let the tests use it, and empty it:\n", server.BoltAddress())
	fmt.Printf("export EASYGRAPH_TEST_SERVERS=http://%s\n", server.HTTPAddress())
	select {
	case <-ctx.Done():
	case <-server.Exited():
		err = errors.New("the server stopped by itself")
	}
	return errors.Join(err, server.Close())
}
