// Command eval prints the matcher's precision, recall and F1 on the public data.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"text/tabwriter"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/eval"
	"github.com/easygraph/easygraph/internal/localneo4j"
)

func main() {
	o := eval.Options{Matchings: []dictionary.Matching{dictionary.MatchEvidence, dictionary.MatchPaper}}
	flag.IntVar(&o.Scrambles, "scrambles", 8, "how many `ways` to scramble each graph")
	flag.Uint64Var(&o.FirstSeed, "seed", 1, "the first scramble's `seed`")
	mistakes := flag.Bool("mistakes", false, "list what the evidence got wrong or missed")
	flag.Parse()
	if err := run(o, *mistakes); err != nil {
		fmt.Fprintln(os.Stderr, "eval:", err)
		os.Exit(1)
	}
}

func run(o eval.Options, mistakes bool) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	rows, err := graphRows(ctx, o)
	if err != nil {
		return err
	}
	oaei, err := corpora.Find("oaei-conference")
	if err != nil {
		return err
	}
	ontologies, err := eval.Ontologies(filepath.Dir(oaei))
	if err != nil {
		return err
	}
	rows = append(rows, ontologies...)
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Set\tMatching\tPrecision\tRecall\tF1\tCorrect\tWrong\tExpected\tNote")
	for _, r := range rows {
		fmt.Fprintf(table, "%s\t%s\t%.3f\t%.3f\t%.3f\t%d\t%d\t%d\t%s\n",
			r.Set, r.Matching, r.Precision(), r.Recall(), r.F1(), r.Correct, r.Found-r.Correct, r.Expected, r.Note)
	}
	for _, r := range rows {
		for _, mistake := range r.Mistakes {
			if mistakes && r.Matching == string(dictionary.MatchEvidence) {
				fmt.Fprintln(table, mistake)
			}
		}
	}
	return table.Flush()
}

func graphRows(ctx context.Context, o eval.Options) (rows []eval.Row, err error) {
	server, err := localneo4j.Start(ctx, localneo4j.Options{Progress: func(message string) { fmt.Fprintln(os.Stderr, message) }})
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, server.Close()) }()
	driver, err := neo4j.NewDriverWithContext("bolt://"+server.BoltAddress(), neo4j.NoAuth())
	if err != nil {
		return nil, err
	}
	defer driver.Close(ctx)
	return eval.Graphs(ctx, driver, o)
}
