// Package sparqlresults writes the answers to SPARQL queries in the standard
// formats, a row at a time, and chooses among them by an Accept header.
package sparqlresults

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge"
)

type term = ontologybridge.Term

const xsdString = "http://www.w3.org/2001/XMLSchema#string"

// Format is one way to write an answer.
type Format struct {
	// Name is what the command line calls it.
	Name string
	// mediaTypes has the standard one first, and then those that clients also ask by.
	mediaTypes []string
	// graph is set for the formats of CONSTRUCT and DESCRIBE.
	graph bool
	begin func(out *bufio.Writer, variables []string) encoder
	// boolean writes the answer to an ASK.
	boolean func(out *bufio.Writer, value bool)
}

// encoder writes the rows that follow a format's opening. Its writer keeps any error of its own.
type encoder interface {
	row(terms []term) error
	end()
}

// formats has the default for solutions, and that for graphs, ahead of the others of its sort.
var formats = []*Format{
	{"json", []string{"application/sparql-results+json", "application/json"}, false, beginJSON, booleanJSON},
	{"xml", []string{"application/sparql-results+xml", "application/xml", "text/xml"}, false, beginXML, booleanXML},
	{"csv", []string{"text/csv"}, false, beginCSV, booleanCSV},
	{"tsv", []string{"text/tab-separated-values"}, false, beginTSV, booleanTSV},
	{"turtle", []string{"text/turtle", "application/turtle", "application/x-turtle", "text/n3"}, true, beginTurtle, nil},
	{"ntriples", []string{"application/n-triples", "text/plain"}, true, beginNTriples, nil},
	{"rdfxml", []string{"application/rdf+xml", "application/xml", "text/xml"}, true, beginRDFXML, nil},
	{"jsonld", []string{"application/ld+json", "application/json"}, true, beginJSONLD, nil},
}

// Named returns the format of that name, or nil.
func Named(name string) *Format {
	for _, f := range formats {
		if f.Name == name {
			return f
		}
	}
	return nil
}

// For returns the formats that are made for a form of query, the default first.
func For(form ontologybridge.QueryForm) (fitting []*Format) {
	for _, f := range formats {
		if f.graph == (form == ontologybridge.Construct || form == ontologybridge.Describe) {
			fitting = append(fitting, f)
		}
	}
	return fitting
}

// MediaType returns the format's standard media type.
func (f *Format) MediaType() string { return f.mediaTypes[0] }

// UnwritableError is the fault of a term that a format has no way to hold.
type UnwritableError struct{ reason string }

func (e *UnwritableError) Error() string { return e.reason + "; ask for another format" }

// Write writes an answer. The rows of a graph have a subject, a predicate and an
// object, and an ASK is true if it has a row.
//
// After an error in rows, what was written does not parse in its format.
func (f *Format) Write(w io.Writer, form ontologybridge.QueryForm, variables []string, rows iter.Seq2[[]term, error]) error {
	out := bufio.NewWriterSize(w, 16<<10)
	if form == ontologybridge.Ask {
		found := false
		for _, err := range rows {
			if err != nil {
				return err
			}
			found = true
		}
		f.boolean(out, found)
		return out.Flush()
	}
	encode := f.begin(out, variables)
	for row, err := range rows {
		if err == nil {
			err = encode.row(row)
		}
		if err != nil {
			breakOff(out, err)
			return err
		}
		if _, err := out.Write(nil); err != nil {
			return err
		}
	}
	encode.end()
	return out.Flush()
}

// breakOff ends an answer with a string that is never closed. CSV, TSV, Turtle and
// N-Triples have no last line, so their first rows would else pass for the whole.
func breakOff(out *bufio.Writer, cause error) {
	reason := strings.Join(strings.Fields(strings.ReplaceAll(cause.Error(), `"`, "'")), " ")
	fmt.Fprintf(out, "\"easygraph: this answer is incomplete: %s\n", reason)
	_ = out.Flush() // the cause matters more
}

// put writes the parts in turn.
func put(out *bufio.Writer, parts ...string) {
	for _, part := range parts {
		_, _ = out.WriteString(part) // Write asks the writer for its error
	}
}

// hasDatatype reports whether a literal's datatype must be written.
func hasDatatype(t term) bool { return t.Language == "" && t.Datatype != xsdString }
