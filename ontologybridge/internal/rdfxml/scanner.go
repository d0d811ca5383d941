package rdfxml

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/easygraph/easygraph/internal/textenc"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

const xmlNamespace = "http://www.w3.org/XML/1998/namespace"

// name keeps its prefix, which encoding/xml drops and an XML literal needs.
type name struct{ prefix, local, namespace string }

func (n name) iri() string { return n.namespace + n.local }

func (n name) String() string {
	if n.prefix == "" {
		return n.local
	}
	return n.prefix + ":" + n.local
}

// rdfName returns the local part of a name in the RDF namespace, or "".
func (n name) rdfName() string {
	if n.namespace == rdf.RDF {
		return n.local
	}
	return ""
}

type attribute struct {
	name
	value string
}

// element is a start tag, with what it inherits.
type element struct {
	name
	// attributes leaves out the declarations of namespaces, whose prefixes are in declared.
	attributes     []attribute
	declared       []string
	base, language string
	at             rdf.Position
}

func (e *element) fail(format string, args ...any) { rdf.Fail(e.at, format, args...) }

func (e *element) resolve(reference string) rdf.Term {
	iri, err := rdf.Resolve(e.base, reference)
	if err != nil {
		e.fail("%w", err)
	}
	return rdf.NewIRI(iri)
}

// scanner yields well-formed XML with its namespaces resolved.
type scanner struct {
	in       input
	decoder  *xml.Decoder
	entities *entities
	// open holds the elements that have not ended, after one that stands for the document.
	open []*element
	// namespaces holds the bindings of each prefix, innermost last.
	namespaces map[string][]string
}

func newScanner(r io.Reader, base string) *scanner {
	s := &scanner{
		in:         input{r: bufio.NewReaderSize(r, 64<<10)},
		open:       []*element{{base: base}},
		namespaces: map[string][]string{"xml": {xmlNamespace}, "": {""}},
	}
	s.decoder = xml.NewDecoder(&s.in)
	// The caller has already applied the declared encoding.
	s.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return s
}

// next returns an *element, an xml.EndElement, xml.CharData, an xml.Comment or
// an xml.ProcInst, or nil at the end of the document.
func (s *scanner) next() any {
	for {
		s.in.begin(s.decoder.InputOffset())
		token, err := s.decoder.RawToken()
		switch t := token.(type) {
		case nil:
			s.stop(err)
			return nil
		case xml.StartElement:
			return s.push(t)
		case xml.EndElement:
			s.pop(t)
		case xml.Directive:
			s.doctype(string(t))
			continue
		}
		return token
	}
}

func (s *scanner) fail(format string, args ...any) { rdf.Fail(s.in.start.Position(), format, args...) }

// stop explains why the decoder gave no token, unless the document is complete.
func (s *scanner) stop(err error) {
	s.checkUTF8()
	at := s.in.before.Position()
	var syntax *xml.SyntaxError
	switch isSyntax := errors.As(err, &syntax); {
	case errors.Is(err, io.EOF) && len(s.open) == 1:
	case errors.Is(err, io.EOF):
		last := s.open[len(s.open)-1]
		rdf.Fail(s.in.cursor.Position(), "the input ends inside <%v>, which opens on line %d", last.name, last.at.Line)
	case !isSyntax:
		rdf.Fail(at, "%w", err)
	case strings.HasPrefix(syntax.Msg, "invalid character entity &"):
		start := max(bytes.LastIndexByte(s.in.raw[:len(s.in.raw)-1], '&'), 0)
		if name, ok := strings.CutSuffix(string(s.in.raw[start+1:]), ";"); ok {
			rdf.Fail(s.in.positionOf(start), "%w", s.entities.whyNot(name))
		}
		rdf.Fail(s.in.positionOf(start), `this "&" starts no entity; write it as "&amp;"`)
	default:
		rdf.Fail(at, "not well-formed XML: %.200s", syntax.Msg)
	}
}

func (s *scanner) checkUTF8() {
	for i, raw := 0, s.in.raw; utf8.FullRune(raw[i:]); {
		r, size := utf8.DecodeRune(raw[i:])
		if r == utf8.RuneError && size == 1 {
			rdf.Fail(s.in.positionOf(i), "%s, or declare its encoding", textenc.Invalid(raw[i]))
		}
		i += size
	}
}

func (s *scanner) doctype(text string) {
	if !strings.HasPrefix(text, "DOCTYPE") || len(s.open) > 1 || s.entities != nil {
		s.fail("a declaration is not allowed here")
	}
	s.checkUTF8()
	var err error
	if s.entities, err = readEntities(strings.ReplaceAll(text, "\r\n", "\n")); err != nil {
		s.fail("%w", err)
	}
	s.decoder.Entity, s.in.entities = s.entities.text, s.entities.text
}

func (s *scanner) push(tag xml.StartElement) *element {
	if len(s.open) > rdf.MaxNesting {
		s.fail("elements nest deeper than the limit of %d", rdf.MaxNesting)
	}
	parent := s.open[len(s.open)-1]
	e := &element{base: parent.base, language: parent.language, at: s.in.start.Position()}
	attributes := slices.DeleteFunc(s.normalised(tag.Attr), func(a xml.Attr) bool { return s.declare(e, a) })
	e.name = s.qualify(tag.Name)
	for _, a := range attributes {
		n := name{local: a.Name.Local}
		if a.Name.Space != "" {
			n = s.qualify(a.Name)
		}
		e.attributes = append(e.attributes, attribute{n, a.Value})
		if n.namespace == xmlNamespace && n.local == "lang" {
			e.language = a.Value
		} else if n.namespace == xmlNamespace && n.local == "base" {
			e.base = e.resolve(a.Value).Value
		}
	}
	e.checkDistinct()
	s.open = append(s.open, e)
	return e
}

// normalised gives attributes the spaces that XML asks for in place of tabs and
// line endings. encoding/xml cannot tell those from character references, which
// must stay, so such a tag is read again.
func (s *scanner) normalised(attributes []xml.Attr) []xml.Attr {
	if !slices.ContainsFunc(attributes, func(a xml.Attr) bool { return strings.ContainsAny(a.Value, "\t\n") }) {
		return attributes
	}
	again := xml.NewDecoder(s.in.flattened())
	again.Entity = s.decoder.Entity
	token, err := again.RawToken()
	tag, ok := token.(xml.StartElement)
	if !ok {
		s.fail("not well-formed XML: %w", err)
	}
	return tag.Attr
}

// declare binds a prefix if a is a namespace declaration.
func (s *scanner) declare(e *element, a xml.Attr) bool {
	prefix := a.Name.Local
	if a.Name == (xml.Name{Local: "xmlns"}) {
		prefix = ""
	} else if a.Name.Space != "xmlns" {
		return false
	}
	if len(a.Value) > rdf.MaxBase {
		s.fail("a namespace is longer than the limit of %d bytes", rdf.MaxBase)
	}
	s.namespaces[prefix] = append(s.namespaces[prefix], a.Value)
	e.declared = append(e.declared, prefix)
	return true
}

func (s *scanner) qualify(n xml.Name) name {
	bindings := s.namespaces[n.Space]
	if len(bindings) == 0 {
		s.fail("the prefix %s is not declared", rdf.Quote(n.Space+":"))
	}
	return name{n.Space, n.Local, bindings[len(bindings)-1]}
}

func (e *element) checkDistinct() {
	if len(e.attributes) < 2 {
		return
	}
	seen := map[[2]string]bool{}
	for _, a := range e.attributes {
		key := [2]string{a.namespace, a.local}
		if seen[key] {
			e.fail("<%v> has the attribute %v twice", e.name, a.name)
		}
		seen[key] = true
	}
}

func (s *scanner) pop(tag xml.EndElement) {
	e, closing := s.open[len(s.open)-1], name{prefix: tag.Name.Space, local: tag.Name.Local}
	if len(s.open) == 1 {
		s.fail("</%v> closes nothing", closing)
	}
	if closing.prefix != e.prefix || closing.local != e.local {
		s.fail("</%v> does not close <%v>, which opens on line %d", closing, e.name, e.at.Line)
	}
	for _, prefix := range e.declared {
		if bindings := s.namespaces[prefix]; len(bindings) > 1 {
			s.namespaces[prefix] = bindings[:len(bindings)-1]
		} else {
			delete(s.namespaces, prefix)
		}
	}
	s.open = s.open[:len(s.open)-1]
}
