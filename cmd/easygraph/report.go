package main

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/easygraph/easygraph/algebra"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/review"
)

// report prints a dictionary for a person. Flush reports any failure to write.
type report struct {
	*bufio.Writer
	colour  bool
	started bool
	// brief keeps each section to briefItems entries.
	brief bool
}

func newReport(w io.Writer) *report {
	return &report{Writer: bufio.NewWriter(w), colour: hasColour(w)}
}

var numbers = message.NewPrinter(language.English)

func plural[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return numbers.Sprintf("%d %s", n, noun)
}

// paragraph prints a line, after a blank one unless it is the first.
func (r *report) paragraph(text string) {
	if r.started {
		fmt.Fprintln(r)
	}
	r.started = true
	fmt.Fprintln(r, text)
}

func (r *report) heading(text string) {
	if r.colour {
		text = "\x1b[1m" + text + "\x1b[0m"
	}
	r.paragraph(text)
}

func (r *report) summary(g *profile.Graph) {
	r.paragraph(fmt.Sprintf("%s under %s; %s of %s.",
		plural(g.Total(profile.Node), "node"), plural(len(g.Names(profile.Node)), "label"),
		plural(g.Total(profile.Relationship), "relationship"), plural(len(g.Names(profile.Relationship)), "type")))
}

// items prints entries with their evidence, or else the text for none.
func (r *report) items(title, none string, items []review.Item) {
	if len(items) == 0 {
		if none != "" {
			r.paragraph(none)
		}
		return
	}
	r.heading(fmt.Sprintf("%s (%d)", title, len(items)))
	if !r.brief || len(items) <= briefItems {
		r.table(items)
		return
	}
	r.table(items[:briefItems])
	fmt.Fprintf(r, "  and %d more, which affect less data; --all lists them\n", len(items)-briefItems)
}

const briefItems = 20

func (r *report) table(items []review.Item) {
	table := tabwriter.NewWriter(r, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "  ID\tKIND\tNAMES (STORED), AND WHY")
	for _, item := range items {
		writeItem(table, item)
	}
	table.Flush()
}

func (r *report) suggestions(items []review.Item) {
	r.items("Suggested, and changing no answer yet", "No suggestions wait.", items)
	if len(items) > 0 {
		r.paragraph("Decide with `easygraph review`, or `easygraph review accept ID` and `easygraph review reject ID`.")
	}
}

// maxEvidence is how many lines of evidence the table gives for one entry. The
// JSON has them all.
const maxEvidence = 6

func writeItem(table io.Writer, item review.Item) {
	kind := string(item.Kind) + "s"
	if item.Of != "" {
		kind += " of " + item.Of
	}
	fmt.Fprintf(table, "  %s\t%s\t%s\n", item.ID, printable(kind), printable(describeNames(item)))
	evidence := slices.Concat(item.Evidence, item.Values)
	if extra := len(evidence) - maxEvidence; extra > 1 {
		evidence = append(evidence[:maxEvidence], fmt.Sprintf("and %d more, in --format json", extra))
	}
	for _, line := range evidence {
		fmt.Fprintf(table, "\t\t  - %s\n", printable(line))
	}
}

func describeNames(item review.Item) string {
	names := make([]string, len(item.Names))
	for i, name := range item.Names {
		names[i] = numbers.Sprintf("%s (%d)", name, item.Counts[i])
	}
	switch item.Relation {
	case dictionary.Narrower:
		return strings.Join(names, " is narrower than ")
	case dictionary.Inverse:
		return strings.Join(names, " is the inverse of ")
	case dictionary.Repeated:
		return strings.Join(names, ", ") + " store one fact several times"
	case dictionary.Transitive:
		return names[0] + " is transitive"
	case dictionary.Multivalued:
		return names[0] + " may hold several values"
	case dictionary.Defined:
		return names[0] + " includes " + item.Class.String()
	case dictionary.Chain:
		_, path, _ := strings.Cut(item.String(), item.Names[0]+" from ")
		return names[0] + " follows from " + path
	case dictionary.OneHop:
		_, place, _ := strings.Cut(item.String(), item.Names[0]+" from ")
		return names[0] + " falls back to " + place
	default:
		return strings.Join(names, " = ")
	}
}

func (r *report) advice(all []algebra.Advice) {
	if len(all) == 0 {
		return
	}
	r.heading(fmt.Sprintf("Indexes that widened queries lack (%d)", len(all)))
	for _, advice := range all {
		fmt.Fprintf(r, "  // %s\n  %s;\n", printable(advice.Reason), printable(advice.Statement))
	}
}

func (r *report) decisions(all []review.Decision) {
	if len(all) == 0 {
		r.paragraph("No decisions have been made.")
		return
	}
	table := tabwriter.NewWriter(r, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "ID\tWHEN\tWHO\tDECISION")
	for _, d := range all {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", d.ID, d.At.Local().Format("2006-01-02 15:04"), printable(d.By), describeDecision(d.Decision))
	}
	table.Flush()
}

func describeDecision(d dictionary.Decision) string {
	verb := "accepted "
	if d.Reject {
		verb = "rejected "
	}
	return verb + printable(d.Entry.String())
}
