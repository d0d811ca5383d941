package main

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/queryset"
	"github.com/easygraph/easygraph/internal/sparqlrun"
	"github.com/easygraph/easygraph/internal/syncer"
	"github.com/easygraph/easygraph/ontologybridge"
)

// sparqlCommand is one use of `easygraph sparql`.
type sparqlCommand struct {
	command            *cobra.Command
	input              *statementFlag
	format             *formatFlag
	base, timingsFile  string
	many, explain, raw bool
	widen              *formatFlag

	logger  *slog.Logger
	runner  *sparqlrun.Runner
	queries []*sparqlQuery

	warnedOfNoImport bool
}

// sparqlQuery is one query of the input, and what became of it.
type sparqlQuery struct {
	queryset.Query
	sparqlrun.Request
	sparqlTiming
	number int
	err    error
}

func newSPARQLCommand() *cobra.Command {
	s := &sparqlCommand{widen: &formatFlag{value: "on", choices: []string{"on", "off"}}}
	s.command = &cobra.Command{
		Use:   "sparql --neo4j URL [QUERY | FILE]",
		Short: "Run SPARQL queries on imported RDF",
		Long: `Run a SPARQL 1.1 query on what "easygraph import" stored, with all that its
ontologies and the dictionary imply. No proxy needs to be running. The query is
an argument, a file, or standard input.

A .queryset file holds many queries, one after another. Their answers come as one
table, whose first column numbers the query. A faulty query is reported and the
others still run; the exit code is then 1.` + credentialsHelp,
		Example: `  easygraph sparql --neo4j neo4j://localhost:7687 'SELECT ?type (COUNT(*) AS ?n) { ?s a ?type } GROUP BY ?type'
  easygraph sparql --neo4j neo4j://localhost:7687 students.rq --explain
  easygraph sparql --neo4j neo4j://localhost:7687 workload.queryset --timings timings.csv > answers.csv`,
	}
	target, flags := addTargetFlags(s.command), s.command.Flags()
	s.input = addStatementFlag(s.command)
	s.command.ValidArgsFunction = nil
	s.format = addFormatFlag(s.command, "csv", "tsv", "json", "xml", "turtle", "ntriples", "rdfxml", "jsonld")
	flags.Var(s.widen, "widen", "`on`, or off for the stored triples alone")
	flags.StringVar(&s.base, "base", "", "`IRI` that relative ones are resolved against (default: the file's own URL)")
	flags.StringVar(&s.timingsFile, "timings", "", "write each query's rows and time to this CSV `file`; - prints them instead of the answers")
	flags.BoolVar(&s.many, "queryset", false, "read many queries, whatever the input is called")
	flags.BoolVar(&s.explain, "explain", false, "show the Cypher and its parameters, and run nothing")
	flags.BoolVar(&s.raw, "raw", false, "in CSV, put no apostrophe before text that a spreadsheet would run")
	s.command.RunE = func(command *cobra.Command, arguments []string) error {
		if err := s.read(arguments); err != nil {
			return err
		}
		return target.withGraph(command, s.run)
	}
	return s.command
}

// read checks the flags, and divides the input into queries.
func (s *sparqlCommand) read(arguments []string) error {
	// Every query has a space or a bracket, so a missing file is not taken for one.
	if len(arguments) == 1 && arguments[0] != "-" && s.input.file == "" {
		if _, err := os.Stat(arguments[0]); err == nil || !strings.ContainsAny(arguments[0], " \t\n{<") && arguments[0] != "" {
			s.input.file, arguments = arguments[0], nil
		}
	}
	if _, err := (&rdfFlags{base: s.base}).options(nil); err != nil {
		return err
	}
	switch {
	case s.explain && s.timingsFile != "":
		return usageError{errors.New("--explain runs nothing, so there are no --timings")}
	case s.explain && s.command.Flags().Changed("format") && s.format.value != "json":
		return usageError{errors.New("--explain prints text, or json")}
	case sparqlSameFile(s.timingsFile, s.input.file):
		return usageError{errors.New("--timings would overwrite the queries")}
	}
	text, err := s.input.read(s.command, arguments)
	if err != nil {
		return err
	}
	s.many = s.many || strings.EqualFold(filepath.Ext(s.input.file), ".queryset")
	parts := []queryset.Query{{Text: text, Line: 1, Column: 1}}
	if s.many {
		if parts = queryset.Split(text); parts == nil {
			return errors.New("the input has no query")
		}
	}
	for i, part := range parts {
		s.queries = append(s.queries, &sparqlQuery{Query: part, number: i + 1})
	}
	return nil
}

func sparqlSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func (s *sparqlCommand) run(graph *syncer.OneOff) error {
	s.logger = slog.New(newStatusLine(s.command.ErrOrStderr()))
	policy := graph.Policy()
	policy.Observe = false // which is for callers who did not ask to be widened
	options := ontologybridge.QueryOptions{Base: cmp.Or(s.base, s.fileURL()), Limits: policy.Rewrite.Limits}
	for _, q := range s.queries {
		q.Request = sparqlrun.Request{Database: graph.Database(), Off: s.widen.value == "off", Open: graph.Server().Driver.NewSession}
		if q.Request.Query, q.err = ontologybridge.ParseQuery(q.Text, options); q.err != nil && !s.many {
			return s.describe(q)
		}
	}
	databases := catalog.Fixed(nil, policy)
	if s.widen.value == "on" {
		snapshot, err := graph.Dictionary(s.command.Context(), true)
		if err != nil {
			return err
		}
		databases = catalog.Fixed(snapshot, policy)
	}
	s.runner = sparqlrun.New(databases, graph.Server().Driver)
	if s.explain {
		return s.explainAll()
	}
	return s.answerAll()
}

func (s *sparqlCommand) fileURL() string {
	path, err := filepath.Abs(s.input.file)
	if s.input.file == "" || s.input.file == "-" || err != nil {
		return ""
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// describe places a query's error in the input.
func (s *sparqlCommand) describe(q *sparqlQuery) error {
	var place []string
	if s.input.file != "" && s.input.file != "-" {
		place = append(place, s.input.file)
	}
	if s.many {
		place = append(place, fmt.Sprint("query ", q.number))
	}
	err := q.err
	if fault, ok := errors.AsType[*ontologybridge.QueryError](err); ok {
		moved := *fault
		if fault.Line > 0 {
			moved.Line, moved.Column = q.Locate(fault.Line, fault.Column)
		}
		if err = &moved; !s.many && !fault.Refused && len(queryset.Split(q.Text)) > 1 {
			err = fmt.Errorf("%w; if these are several queries, add --queryset", err)
		}
	}
	if _, ok := errors.AsType[*sparqlrun.NotWidenedError](err); ok {
		err = fmt.Errorf("%w; --widen off asks for the stored triples alone", err)
	}
	if place == nil {
		return err
	}
	return fmt.Errorf("%s: %w", strings.Join(place, ", "), err)
}

// verdict reports the queries that failed.
func (s *sparqlCommand) verdict() error {
	failed := 0
	for _, q := range s.queries {
		if q.err == nil {
			continue
		}
		if failed++; !s.many {
			return s.describe(q)
		}
		s.logger.Info(s.describe(q).Error())
	}
	if failed > 0 {
		return errors.New(numbers.Sprintf("%d of the %d queries failed", failed, len(s.queries)))
	}
	return nil
}
