package main

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/internal/axioms"
	"github.com/easygraph/easygraph/internal/review"
	"github.com/easygraph/easygraph/internal/server"
	"github.com/easygraph/easygraph/internal/state"
	"github.com/easygraph/easygraph/ontologybridge"
)

// importer is one run of the import command.
type importer struct {
	endpoint, graph     string
	batchSize, pageSize int
	axiomsOnly          bool

	command *cobra.Command
	status  *statusLine
	logger  *slog.Logger
	importReport
}

// importReport is what --format json prints.
type importReport struct {
	DryRun     bool                       `json:"dryRun"`
	Documents  []*ontologybridge.Document `json:"documents"`
	Ontologies []ontologySummary          `json:"ontologies"`
	ontologybridge.ImportResult
}

func newImportCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "import --neo4j URL FILE...",
		Short: "Load RDF files, or a SPARQL endpoint, into Neo4j",
		Long: `Load Turtle, N-Triples, N-Quads, TriG, RDF/XML or JSON-LD, plain or gzipped, as
(:Resource {uri}) nodes: types become labels, literals keys, and other objects
relationships. The file - is standard input. Named graphs are merged into one.
Axioms are also kept in the state directory, and apply to queries through the proxy.

All input is checked before anything is written. Only what is missing is added, so
running the same command again resumes it.` + credentialsHelp,
		Example: `  easygraph import --neo4j neo4j://localhost:7687 ontology.owl data/*.ttl.gz
  easygraph import --neo4j neo4j://localhost:7687 --endpoint http://localhost:3030/ds/sparql
  easygraph import --dry-run data.ttl`,
	}
	im := &importer{command: command}
	target, input, format := addTargetFlags(command), addRDFFlags(command), addFormatFlag(command, "table", "json")
	flags := command.Flags()
	flags.BoolVar(&im.DryRun, "dry-run", false, "check the input and write nothing; needs no Neo4j")
	flags.BoolVar(&im.axiomsOnly, "axioms-only", false, "apply the files' axioms to queries, and write nothing to the graph")
	flags.StringVar(&im.endpoint, "endpoint", "", "`URL` of a SPARQL query service to read, after any files")
	flags.StringVar(&im.graph, "graph", "", "import only the named graph with this `IRI`")
	flags.IntVar(&im.batchSize, "batch-size", ontologybridge.DefaultBatchSize, "most `statements` in one transaction")
	flags.IntVar(&im.pageSize, "page-size", ontologybridge.DefaultPageSize, "most `statements` in one request to the endpoint")
	command.RunE = func(_ *cobra.Command, files []string) error {
		reading, err := input.options(files)
		switch {
		case err != nil:
			return err
		case len(files) == 0 && im.endpoint == "":
			return usageError{errors.New("name the files to import, - for standard input, or an --endpoint")}
		case im.batchSize < 1 || im.pageSize < 1:
			return usageError{errors.New("--batch-size and --page-size must be 1 or more")}
		}
		t, err := target.target(command)
		if err != nil && !im.DryRun {
			return err
		}
		if err := im.run(t, files, reading); err != nil {
			return err
		}
		if format.value == "json" {
			return review.WriteJSON(command.OutOrStdout(), im.importReport)
		}
		return im.print()
	}
	return command
}

func (im *importer) run(t server.Target, files []string, reading ontologybridge.ReadOptions) error {
	im.status = newStatusLine(im.command.ErrOrStderr())
	im.logger, im.Prefixed = slog.New(im.status), map[string]string{}
	defer func() {
		im.status.clear()
		for _, d := range im.Documents {
			d.Close()
		}
	}()
	if im.DryRun {
		if err := im.open(files, reading); err != nil {
			return err
		}
		return im.addOntologies(&axioms.Set{})
	}
	if t.ReadOnly {
		return usageError{errors.New("an import writes to Neo4j; use --dry-run, not --read-only, to write nothing")}
	}
	// Connecting comes first, so that a wrong address does not wait for a long check.
	return withSession(im.command, t, neo4j.AccessModeWrite, im.logger, func(session neo4j.SessionWithContext, store *state.Database) (err error) {
		if _, err := store.Ontologies(nil); err != nil {
			return err
		}
		if err := im.open(files, reading); err != nil {
			return err
		}
		if !im.axiomsOnly {
			options := ontologybridge.ImportOptions{BatchSize: im.batchSize, Progress: im.progress("importing")}
			if im.ImportResult, err = ontologybridge.Import(im.command.Context(), session, im.Documents, options); err != nil {
				im.logger.Info(im.howFar())
				return err
			}
		}
		return store.ChangeOntologies(im.command.Context(), im.addOntologies)
	})
}

// addOntologies adds the documents' axioms, and the graph's names if they were read.
func (im *importer) addOntologies(set *axioms.Set) error {
	if im.Names != nil {
		set.Names = *im.Names
	}
	im.Ontologies = []ontologySummary{}
	for _, d := range im.Documents {
		if o := d.Ontology; o != nil {
			o.Source = sourceOf(d)
			o.Name = set.Add(*o)
			im.Ontologies = append(im.Ontologies, summarise(*o))
		}
	}
	for _, d := range im.Documents {
		warnOfImports(im.logger, d.Name, slices.DeleteFunc(slices.Clone(d.Imports), set.Provides))
	}
	if im.axiomsOnly && len(im.Ontologies) == 0 {
		return errors.New("the input has no class, property or axiom")
	}
	return nil
}

// sourceOf says where an ontology came from, so that its next version replaces it.
// One from a stream is known by its IRI, or else by its first term.
func sourceOf(d *ontologybridge.Document) string {
	if info, err := os.Stat(d.Name); err == nil && info.Mode().IsRegular() {
		if path, err := filepath.Abs(d.Name); err == nil {
			return path
		}
	}
	return cmp.Or(d.Ontology.IRI, d.Ontology.Terms[0].IRI)
}

func (im *importer) open(files []string, reading ontologybridge.ReadOptions) error {
	ctx := im.command.Context()
	o := ontologybridge.DocumentOptions{ReadOptions: reading, Graph: im.graph, PageSize: im.pageSize}
	for _, file := range files {
		open := func() (*ontologybridge.Document, error) { return ontologybridge.OpenFile(ctx, file, o) }
		if file == "-" {
			file = standardInput
			open = func() (*ontologybridge.Document, error) {
				return ontologybridge.OpenReader(ctx, im.command.InOrStdin(), file, o)
			}
		}
		o.Progress = im.progress("checking " + printable(file))
		if err := im.keep(open()); err != nil {
			return err
		}
	}
	if im.endpoint == "" {
		return nil
	}
	o.Progress = im.progress("reading the endpoint")
	return im.keep(ontologybridge.OpenEndpoint(ctx, im.endpoint, o))
}

// keep takes the outcome of opening a document.
func (im *importer) keep(d *ontologybridge.Document, err error) error {
	if err != nil {
		return fmt.Errorf("%w\nNothing was written", err)
	}
	im.Documents = append(im.Documents, d)
	switch {
	case d.Statements == 0 && im.graph != "":
		im.logger.Warn(d.Name + " has no statement in the graph " + im.graph)
	case d.Statements == 0:
		im.logger.Warn(d.Name + " has no statement")
	case d.InNamedGraphs > 0 && im.graph == "":
		im.logger.Warn(d.Name + ": named graphs, with " + plural(d.InNamedGraphs, "statement") + ", are merged into one and lose their names; --graph picks a single one")
	}
	return nil
}

func (im *importer) progress(step string) func(done, total int) {
	return func(done, total int) {
		if total == 0 {
			im.status.show(step + ": " + plural(done, "statement"))
		} else {
			im.status.show(numbers.Sprintf("%s: %d of %s (%d%%)", step, done, plural(total, "statement"), 100*done/total))
		}
	}
}

// howFar says what an import that failed has left in the database.
func (im *importer) howFar() string {
	rest := im.Written
	for _, d := range im.Documents {
		if rest < d.Statements {
			return numbers.Sprintf("The import stopped after writing %s, up to statement %d of %s. Run the same command to resume it.",
				plural(im.Written, "statement"), rest, d.Name)
		}
		rest -= d.Statements
	}
	return "The import stopped after writing every statement."
}

func (im *importer) print() error {
	out, total := newReport(im.command.OutOrStdout()), 0
	for _, d := range im.Documents {
		total += d.Statements
	}
	read := plural(total, "statement") + " from " + plural(len(im.Documents), "document")
	switch {
	case im.DryRun:
		out.paragraph("Checked " + read + ". Nothing was written.")
	case im.axiomsOnly:
		out.paragraph("Read " + read + ". The graph was not changed.")
	default:
		out.paragraph(numbers.Sprintf("Imported %s: %d new, %d already there.", read, im.Added, im.Written-im.Added))
	}
	out.ontologies(im.Ontologies)
	if len(im.Prefixed) > 0 {
		out.heading(fmt.Sprintf("Prefixed, because the local name was taken (%d)", len(im.Prefixed)))
		for _, iri := range slices.Sorted(maps.Keys(im.Prefixed)) {
			fmt.Fprintf(out, "  %s for %s\n", printable(im.Prefixed[iri]), printable(iri))
		}
	}
	return out.Flush()
}
