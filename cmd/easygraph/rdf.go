package main

import (
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/url"
	"os"
	"slices"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/internal/config"
	"github.com/easygraph/easygraph/internal/server"
	"github.com/easygraph/easygraph/internal/state"
	"github.com/easygraph/easygraph/internal/upstream"
	"github.com/easygraph/easygraph/ontologybridge"
)

// standardInput is what messages call the file "-".
const standardInput = "standard input"

// rdfFlags are the flags of every command that reads RDF files.
type rdfFlags struct {
	base     string
	contexts []string
}

func addRDFFlags(command *cobra.Command) *rdfFlags {
	f := &rdfFlags{}
	command.Flags().StringVar(&f.base, "base", "", "`IRI` that relative ones are resolved against (default: each file's own URL)")
	command.Flags().StringArrayVar(&f.contexts, "context", nil, "local copy of a JSON-LD context, as `URL=FILE`; may be repeated")
	return f
}

// options checks the flags, and the names of the files that they apply to.
func (f *rdfFlags) options(files []string) (ontologybridge.ReadOptions, error) {
	o := ontologybridge.ReadOptions{Base: f.base}
	if base, err := url.Parse(f.base); f.base != "" && (err != nil || !base.IsAbs()) {
		return o, usageError{errors.New("--base takes an absolute IRI, such as http://example.org/")}
	}
	for i, file := range files {
		if strings.HasPrefix(file, "http://") || strings.HasPrefix(file, "https://") {
			return o, usageError{errors.New("files are not fetched: download the document first, or import from a SPARQL service with --endpoint")}
		}
		if file == "-" && slices.Contains(files[:i], "-") {
			return o, usageError{errors.New("standard input can be read only once")}
		}
	}
	copies := map[string]string{}
	for _, pair := range f.contexts {
		at := strings.LastIndexByte(pair, '=')
		if at < 0 {
			return o, usageError{fmt.Errorf("--context takes URL=FILE, and %q has no =", pair)}
		}
		copies[pair[:at]] = pair[at+1:]
	}
	o.OpenContext = func(address string) (io.ReadCloser, error) {
		if file, ok := copies[address]; ok {
			return os.Open(file)
		}
		return nil, fmt.Errorf("%q is not fetched; download it, and name the copy with --context URL=FILE", address)
	}
	return o, nil
}

func warnOfImports(logger *slog.Logger, file string, imports []string) {
	for _, iri := range imports {
		logger.Warn(file+": skipped owl:imports", "ontology", iri)
	}
}

// withSession opens a session on the target's database for the length of one command.
func withSession(command *cobra.Command, t server.Target, mode neo4j.AccessMode, logger *slog.Logger, use func(neo4j.SessionWithContext, *state.Database) error) error {
	ctx := command.Context()
	c, err := config.Load(t.ConfigFile)
	if err != nil {
		return err
	}
	parts, err := t.Open(ctx, c, logger)
	if err != nil {
		return err
	}
	defer parts.Server.Close()
	databases, err := parts.Server.Databases(ctx)
	if err != nil {
		return err
	}
	database, err := upstream.Choose(databases, t.Database)
	if err != nil {
		return err
	}
	session := parts.Server.Driver.NewSession(ctx, neo4j.SessionConfig{DatabaseName: database.Name, AccessMode: mode, FetchSize: 10_000})
	defer session.Close(ctx)
	return use(session, parts.State.Database(database.Name))
}
