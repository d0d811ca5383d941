package ontologybridge

import (
	"bytes"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/lexer"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/turtle"
)

// headSize is how much of a document is read to find its syntax.
const headSize = 64 << 10

type syntax uint8

const (
	turtleSyntax syntax = iota // Turtle and its kin
	xmlSyntax
	jsonSyntax
)

var (
	// An IRI cannot hold white space, which a tag that declares a namespace must.
	xmlStart  = regexp.MustCompile(`^<(\?xml|!--|!(?i:DOCTYPE)\s|[\pL_][\pL\pN_.:-]*\s)`)
	bareTag   = regexp.MustCompile(`^<([\w.:-]+)>`)
	jsonStart = regexp.MustCompile(`^(\[\s*\{|\{\s*"(?:[^"\\]|\\.)*"\s*:)`)
	comments  = regexp.MustCompile(`^(\s*#[^\r\n]*)*\s*`)

	unsupported = []struct {
		start *regexp.Regexp
		err   error
	}{
		{regexp.MustCompile(`^(?i)<(!DOCTYPE\s+html|html[\s>])`), rdf.ErrWebPage},
		{regexp.MustCompile(`^(Prefix|Ontology)\s*\(`), rdf.Unsupported("OWL functional syntax")},
		{regexp.MustCompile(`^(Prefix|Ontology|Class|ObjectProperty|DataProperty):\s`), rdf.Unsupported("OWL Manchester syntax")},
		{regexp.MustCompile(`^format-version:\s`), rdf.Unsupported("the OBO format")},
		{regexp.MustCompile(`^version https://git-lfs`), errors.New("this is a Git LFS pointer, not the file; run git lfs pull")},
	}

	dialects = map[string]turtle.Dialect{".ttl": turtle.Turtle, ".trig": turtle.TriG, ".nt": turtle.NTriples, ".nq": turtle.NQuads}
)

// extension ignores case, and a last extension for compression.
func extension(name string) string {
	name = strings.ToLower(name)
	if last := filepath.Ext(name); last == ".gz" || last == ".bz2" {
		name = strings.TrimSuffix(name, last)
	}
	return filepath.Ext(name)
}

// detect trusts the content over the extension. Turtle and its kin overlap too
// much for that, so among them an extension is believed and strictly applied,
// and a document with none of theirs may be in any of them.
func detect(head []byte, extension string) (syntax, turtle.Dialect, error) {
	start := head[len(comments.Find(head)):]
	for _, format := range unsupported {
		if format.start.Match(start) {
			return 0, turtle.Dialect{}, format.err
		}
	}
	dialect, named := dialects[extension]
	tag := bareTag.FindSubmatch(start)
	switch {
	case xmlStart.Match(start), tag != nil && bytes.Contains(start, []byte("</"+string(tag[1])+">")) && !named:
		return xmlSyntax, dialect, nil
	case jsonStart.Match(start):
		return jsonSyntax, dialect, nil
	case slices.Contains([]string{".json", ".jsonld"}, extension) && bytes.IndexAny(start, "[{") == 0:
		return jsonSyntax, dialect, nil
	case !named && len(bytes.TrimSpace(head)) == 0:
		return 0, dialect, errors.New("the document is empty")
	case !named || dialect.Lines && usesPrefixes(head):
		return turtleSyntax, turtle.Any, nil
	}
	return turtleSyntax, dialect, nil
}

// usesPrefixes reports whether a document opens with a directive and goes on to
// use a prefixed name, which makes it Turtle and not faulty N-Triples.
func usesPrefixes(head []byte) (found bool) {
	// A fault only ends the search: the parser will meet it again, and report it.
	_ = rdf.Catch(func() {
		tokens := lexer.New(bytes.NewReader(head))
		t := tokens.Next()
		if t.Kind != lexer.AtWord && t.Kind != lexer.Word {
			return
		}
		for ; t.Kind != lexer.End && !found; t = tokens.Next() {
			found = t.Kind == lexer.PrefixedName && t.Text != ""
		}
	})
	return found
}
