// Command demo starts a real Neo4j with a small messy graph, serves easygraph in
// front of it, and shows one query with and without it. It runs until it is
// interrupted, and leaves nothing behind.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"net"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/easygraph/easygraph/internal/demo/example"
	"github.com/easygraph/easygraph/internal/localneo4j"
	"github.com/easygraph/easygraph/internal/server"
)

type options struct {
	http, bolt, version string
}

func main() {
	var o options
	flag.StringVar(&o.http, "http", server.DefaultHTTP, "`address` of easygraph's HTTP listener")
	flag.StringVar(&o.bolt, "bolt", server.DefaultBolt, "`address` of easygraph's Bolt listener")
	flag.StringVar(&o.version, "neo4j-version", localneo4j.LTS, "`version` of Neo4j Community to run")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	err := run(ctx, o, os.Stdout, os.Stderr)
	interrupted := ctx.Err() != nil
	stop()
	if err != nil && !interrupted {
		fmt.Fprintln(os.Stderr, "demo:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, o options, out, progress io.Writer) (err error) {
	if err := checkAddresses(o); err != nil {
		return err
	}
	neo4j, err := localneo4j.Start(ctx, localneo4j.Options{
		Version: o.version, Progress: func(message string) { fmt.Fprintln(progress, message) },
	})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, neo4j.Close()) }()
	neo4jURL := "http://" + neo4j.HTTPAddress()

	fmt.Fprintln(progress, "Loading the example and building its dictionary")
	if _, err := query(ctx, neo4jURL, example.Script); err != nil {
		return err
	}
	proxy, err := server.Start(ctx, server.Options{
		// The state goes with the server's store, even if the demo is killed.
		Target: server.Target{Neo4j: neo4jURL, StateDir: filepath.Join(neo4j.Dir(), "easygraph")},
		HTTP:   o.http, Bolt: o.bolt,
	})
	if err != nil {
		return err
	}
	defer proxy.Close()
	if err := proxy.WaitReady(ctx); err != nil {
		return err
	}
	if err := present(ctx, out, neo4jURL, proxy); err != nil {
		return err
	}

	select {
	case <-ctx.Done():
		return nil
	case <-neo4j.Exited():
		return errors.New("the Neo4j server stopped by itself")
	case err := <-proxy.Failed():
		return err
	}
}

// checkAddresses fails before the slow start of Neo4j rather than after it.
func checkAddresses(o options) error {
	for _, listener := range [][2]string{{"http", o.http}, {"bolt", o.bolt}} {
		l, err := net.Listen("tcp", listener[1])
		if errors.Is(err, syscall.EADDRINUSE) {
			return fmt.Errorf("%s is taken: stop the program that listens there, or run make demo DEMOFLAGS='-%s 127.0.0.1:0' for a free port", listener[1], listener[0])
		}
		if err != nil {
			return fmt.Errorf("-%s: %w", listener[0], err)
		}
		l.Close()
	}
	return nil
}
