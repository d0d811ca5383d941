// Package ontologybridge reads RDF in its usual syntaxes, imports it into Neo4j
// and exports it again, and aligns ontologies with the same evidence from names
// that builds a graph's dictionary.
package ontologybridge

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"iter"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/easygraph/easygraph/internal/textenc"
	"github.com/easygraph/easygraph/ontologybridge/internal/jsonld"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdfxml"
	"github.com/easygraph/easygraph/ontologybridge/internal/turtle"
)

type (
	// Quad is one statement: a Subject, a Predicate, an Object and a Graph, which
	// is the zero Term in the default graph. String writes it as N-Quads.
	Quad = rdf.Quad
	// Term has a Kind and a Value: an IRI, the text of a literal, or a label that
	// identifies a blank node within one document. A literal also has a Datatype
	// and may have a Language. Terms can be compared with ==.
	Term = rdf.Term
	// Error is a fault in a document. It has the File, the Line and Column, which
	// are 0 if the fault has no one place, and the cause, Err.
	Error = rdf.Error
)

// The kinds of [Term].
const (
	IRI     = rdf.IRI
	Blank   = rdf.Blank
	Literal = rdf.Literal
)

// ReadOptions adjusts a reader. The zero value suits most documents.
type ReadOptions struct {
	// Base resolves relative IRIs until the document sets its own base.
	Base string
	// OpenContext supplies a JSON-LD context that a document names by its URL.
	// If it is nil such a document is refused. Nothing else that a document
	// names is ever opened.
	OpenContext func(url string) (io.ReadCloser, error)
}

// ReadFile is [Read] on a file, or on standard input if path is "-". The base
// defaults to the file's URL.
func ReadFile(path string, o ReadOptions) iter.Seq2[Quad, error] {
	if path == "-" {
		return Read(os.Stdin, "standard input", o)
	}
	if o.Base == "" {
		o.Base = fileURL(path)
	}
	return func(yield func(Quad, error) bool) {
		file, err := os.Open(path)
		if err != nil {
			yield(Quad{}, err)
			return
		}
		defer file.Close()
		Read(file, path, o)(yield)
	}
}

func fileURL(path string) string {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return ""
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/")}).String()
}

// Read yields the statements of a document in Turtle, TriG, N-Triples, N-Quads,
// RDF/XML or JSON-LD, which may be compressed with gzip or bzip2. The syntax is
// found from the content. name appears in errors, and its extension chooses
// among Turtle and its kin.
//
// Statements come as they are parsed, repeats included. A fault ends the
// sequence with an [*Error], after the statements that precede it.
func Read(r io.Reader, name string, o ReadOptions) iter.Seq2[Quad, error] {
	return func(yield func(Quad, error) bool) {
		err := parse(r, name, o, func(q Quad) bool { return yield(q, nil) })
		if err == nil {
			return
		}
		var fault *Error
		if !errors.As(err, &fault) {
			fault = &Error{Err: err}
		}
		fault.File = name
		yield(Quad{}, fault)
	}
}

func parse(r io.Reader, name string, o ReadOptions, sink rdf.Sink) error {
	r, err := decompress(r)
	if err != nil {
		return err
	}
	r, marked := textenc.Detect(r)
	head, r, err := peek(r, headSize)
	if len(head) == 0 && err != nil {
		return err
	}
	found, dialect, err := detect(head, extension(name))
	switch {
	case err != nil:
		return err
	case found == jsonSyntax:
		return jsonld.Parse(r, o.Base, o.OpenContext, sink)
	case found == turtleSyntax:
		return turtle.Parse(r, dialect, o.Base, sink)
	}
	if declared := xmlEncoding.FindSubmatch(head); declared != nil && !marked {
		if r, err = textenc.Declared(string(declared[1]), r); err != nil {
			return &Error{Line: 1, Column: 1, Err: err}
		}
	}
	return rdfxml.Parse(r, o.Base, sink)
}

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)["']`)

// peek returns the first bytes of r, and a reader that still starts with them.
// If reading failed, that reader fails in the same way after those bytes.
func peek(r io.Reader, size int) (head []byte, whole io.Reader, err error) {
	head, err = io.ReadAll(io.LimitReader(r, int64(size)))
	switch {
	case err != nil:
		return head, io.MultiReader(bytes.NewReader(head), failedReader{err}), err
	case len(head) < size: // A terminal would wait for a second end of input.
		return head, bytes.NewReader(head), nil
	}
	return head, io.MultiReader(bytes.NewReader(head), r), nil
}

type failedReader struct{ err error }

func (f failedReader) Read([]byte) (int, error) { return 0, f.err }

var bzip2Magic = regexp.MustCompile(`^BZh[1-9]1AY&SY`)

func decompress(r io.Reader) (io.Reader, error) {
	head, r, err := peek(r, 10)
	switch {
	case err != nil:
		return nil, err
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		unpacked, err := gzip.NewReader(bufio.NewReader(r))
		if err != nil {
			return nil, damaged(err)
		}
		return archiveReader{unpacked}, nil
	case bzip2Magic.Match(head):
		return archiveReader{bzip2.NewReader(bufio.NewReader(r))}, nil
	}
	for magic, format := range map[string]string{"PK\x03\x04": "zip", "\xfd7zXZ": "xz", "\x28\xb5\x2f\xfd": "zstd", "7z\xbc\xaf": "7z"} {
		if bytes.HasPrefix(head, []byte(magic)) {
			return nil, fmt.Errorf("this is a %s archive; unpack it first, or compress it with gzip", format)
		}
	}
	return r, nil
}

// archiveReader says that a fault lies in the compression and not in the RDF.
type archiveReader struct{ r io.Reader }

func (a archiveReader) Read(p []byte) (int, error) {
	n, err := a.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(err)
	}
	return n, err
}

func damaged(err error) error {
	return fmt.Errorf("the compressed data are damaged or cut short: %w", err)
}
