package main

import (
	"errors"
	"fmt"
	"io"
	"log/slog"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/config"
	"github.com/easygraph/easygraph/internal/review"
	"github.com/easygraph/easygraph/ontologybridge"
	"github.com/easygraph/easygraph/similarity"
)

func newAlignCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "align LEFT RIGHT",
		Short: "Find the equivalent classes and properties of two ontologies",
		Long: `Match the classes and properties of two RDF files by their names and labels, their
hierarchy, and their domains and ranges. One of the files may be - for standard
input. No Neo4j is needed.

The format oaei is the Alignment format of the Ontology Alignment Evaluation
Initiative, and turtle gives owl:equivalentClass and owl:equivalentProperty.`,
		Example: `  easygraph align ours.ttl theirs.owl
  easygraph align ours.ttl theirs.owl --format turtle > equivalences.ttl`,
		Args: cobra.ExactArgs(2),
	}
	input, format := addRDFFlags(command), addFormatFlag(command, "table", "json", "oaei", "turtle")
	configFile := command.Flags().String("config", "", "configuration `file`, for its matching and threshold")
	wordNet := command.Flags().String("wordnet", "", "`directory` of a WordNet dump to use instead of the built-in index")
	command.RunE = func(command *cobra.Command, files []string) error {
		options, err := alignOptions(*configFile, *wordNet)
		if err != nil {
			return err
		}
		reading, err := input.options(files)
		if err != nil {
			return err
		}
		var sides [2]*ontologybridge.Ontology
		for i, file := range files {
			if sides[i], err = readOntology(command, file, reading); err != nil {
				return err
			}
		}
		alignment, out := ontologybridge.Align(sides[0], sides[1], options), command.OutOrStdout()
		switch format.value {
		case "json":
			return review.WriteJSON(out, alignment.Correspondences)
		case "oaei":
			return alignment.WriteOAEI(out)
		case "turtle":
			return alignment.WriteTurtle(out)
		}
		return writeCorrespondences(out, alignment.Correspondences)
	}
	return command
}

func alignOptions(configFile, wordNet string) (o ontologybridge.AlignOptions, err error) {
	c, err := config.Load(configFile)
	if err != nil {
		return o, err
	}
	general := c.Database("")
	if general.Matching == dictionary.MatchNone {
		return o, fmt.Errorf("%s has `matching: none`, under which nothing is aligned", configFile)
	}
	o.Paper, o.Threshold = general.Matching == dictionary.MatchPaper, general.Threshold
	if wordNet != "" {
		if o.Lexicon, err = similarity.Open(wordNet); err != nil {
			return o, fmt.Errorf("cannot read WordNet: %w", err)
		}
	}
	return o, nil
}

func readOntology(command *cobra.Command, file string, o ontologybridge.ReadOptions) (*ontologybridge.Ontology, error) {
	statements := ontologybridge.ReadFile(file, o)
	if file == "-" {
		file, statements = standardInput, ontologybridge.Read(command.InOrStdin(), standardInput, o)
	}
	ontology, err := ontologybridge.NewOntology(statements)
	if errors.Is(err, ontologybridge.ErrNoTerms) {
		return nil, fmt.Errorf("%s: %w", file, err)
	} else if err != nil {
		return nil, err
	}
	warnOfImports(slog.New(newStatusLine(command.ErrOrStderr())), file, ontology.Imports())
	return ontology, nil
}

func writeCorrespondences(w io.Writer, all []ontologybridge.Correspondence) error {
	out := newReport(w)
	if len(all) == 0 {
		out.paragraph("Nothing corresponds.")
		return out.Flush()
	}
	out.heading(fmt.Sprintf("Equivalent (%d)", len(all)))
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "  SCORE\tKIND\tLEFT = RIGHT, AND WHY")
	for _, c := range all {
		fmt.Fprintf(table, "  %.2f\t%s\t%s = %s\n", c.Score, c.Kind, printable(c.Left), printable(c.Right))
		for _, line := range c.Evidence {
			fmt.Fprintf(table, "\t\t  - %s\n", printable(line))
		}
	}
	table.Flush()
	return out.Flush()
}
