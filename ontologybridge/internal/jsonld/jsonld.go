// Package jsonld reads JSON-LD 1.1. json-gold expands the document, which is
// therefore held in memory, and this package turns the result into statements.
package jsonld

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/piprate/json-gold/ld"

	"github.com/easygraph/easygraph/internal/textenc"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// maxDocument bounds a document, which takes some tens of times its size in memory.
const maxDocument = 32 << 20

// Opener supplies the context that a document names by its URL.
type Opener func(url string) (io.ReadCloser, error)

// Parse sends the statements of UTF-8 text to sink. With a nil open, a context
// that is not in the document is an error. Its error is an *rdf.Error.
func Parse(r io.Reader, base string, open Opener, sink rdf.Sink) error {
	return rdf.Catch(func() {
		document := decode(r)
		nodes, err := expand(document, base, open)
		if err != nil {
			fail("%w", err)
		}
		c := converter{sink: sink}
		c.nodes(nodes, rdf.Term{})
		if c.statements == 0 && isPlainJSON(document) {
			fail(`this JSON has no "@context", so it states nothing in RDF`)
		}
	})
}

// fail is for faults that are found once the positions are gone.
func fail(format string, args ...any) { rdf.Fail(rdf.Position{}, format, args...) }

func isPlainJSON(document any) bool {
	if items, ok := document.([]any); ok && len(items) > 0 {
		document = items[0]
	}
	object, _ := document.(map[string]any)
	for key := range object {
		if strings.HasPrefix(key, "@") {
			return false
		}
	}
	return len(object) > 0
}

func decode(r io.Reader) any {
	text, err := io.ReadAll(io.LimitReader(r, maxDocument+1))
	if err != nil {
		fail("%w", err)
	}
	if len(text) > maxDocument {
		fail("JSON-LD is read whole, up to a limit of %d MiB; split the file, or convert it to N-Quads", maxDocument>>20)
	}
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && size == 1 {
			rdf.Fail(position(text[:i]), "%s", textenc.Invalid(text[i]))
		}
		i += size
	}
	var syntax *json.SyntaxError
	if err := json.Unmarshal(text, new(json.RawMessage)); errors.As(err, &syntax) {
		rdf.Fail(position(text[:max(syntax.Offset-1, 0)]), "not valid JSON: %w", err)
	}
	var document any
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&document); err != nil {
		fail("not valid JSON: %w", err)
	}
	switch document.(type) {
	case map[string]any, []any:
	default: // json-gold would take a string for an address to load.
		rdf.Fail(position(nil), "a JSON-LD document is an object or an array")
	}
	return prepare(document, 0)
}

func position(before []byte) rdf.Position {
	var cursor rdf.Cursor
	for _, b := range before {
		cursor.Pass(b)
	}
	return cursor.Position()
}

// prepare checks the depth, and makes numbers the floats that json-gold expects,
// except for the integers that a float would round.
func prepare(value any, depth int) any {
	if depth > rdf.MaxNesting {
		fail("objects and arrays nest deeper than the limit of %d", rdf.MaxNesting)
	}
	switch v := value.(type) {
	case map[string]any:
		for key, item := range v {
			v[key] = prepare(item, depth+1)
		}
	case []any:
		for i, item := range v {
			v[i] = prepare(item, depth+1)
		}
	case json.Number:
		number, err := v.Float64()
		if err != nil {
			fail("the number %s is out of range", rdf.Quote(v.String()))
		}
		if math.Abs(number) < 1<<53 || math.Abs(number) >= firstDouble || strings.ContainsAny(v.String(), ".eE") {
			return number
		}
	}
	return value
}

func expand(document any, base string, open Opener) (nodes []any, err error) {
	// json-gold asserts the types of some values without checking them.
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("not valid JSON-LD: a keyword has a value of the wrong type (%v)", r)
		}
	}()
	contexts := &loader{open: open}
	options := ld.NewJsonLdOptions(base)
	options.DocumentLoader = contexts
	nodes, err = ld.NewJsonLdProcessor().Expand(document, options)
	if contexts.err != nil {
		return nil, contexts.err
	}
	if err != nil {
		return nil, fmt.Errorf("not valid JSON-LD: %.300s", err.Error())
	}
	return nodes, nil
}

// loader replaces json-gold's own, which would use the network and the disk.
type loader struct {
	open   Opener
	loaded map[string]*ld.RemoteDocument
	// err keeps the cause, which json-gold does not always pass on.
	err error
}

// LoadDocument implements ld.DocumentLoader.
func (l *loader) LoadDocument(url string) (*ld.RemoteDocument, error) {
	if l.open == nil {
		l.err = fmt.Errorf("the context %s is not in the document, and is not fetched; put its content in place of the address", rdf.Quote(url))
		return nil, l.err
	}
	if l.loaded[url] == nil {
		document, err := l.read(url)
		if err != nil {
			l.err = fmt.Errorf("reading a context: %w", err)
			return nil, l.err
		}
		if l.loaded == nil {
			l.loaded = map[string]*ld.RemoteDocument{}
		}
		l.loaded[url] = &ld.RemoteDocument{DocumentURL: url, Document: document}
	}
	return l.loaded[url], nil
}

func (l *loader) read(url string) (document any, err error) {
	file, err := l.open(url)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	err = rdf.Catch(func() { document = decode(textenc.NewReader(file)) })
	if fault := (*rdf.Error)(nil); errors.As(err, &fault) {
		fault.File = url
	}
	return document, err
}
