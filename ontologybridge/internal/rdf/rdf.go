// Package rdf holds what the readers of all RDF syntaxes share: terms, IRI
// resolution, limits and errors.
package rdf

import (
	"fmt"
	"strconv"
	"strings"
)

// Namespaces of the standard vocabularies.
const (
	RDF  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFS = "http://www.w3.org/2000/01/rdf-schema#"
	OWL  = "http://www.w3.org/2002/07/owl#"
	XSD  = "http://www.w3.org/2001/XMLSchema#"
	SKOS = "http://www.w3.org/2004/02/skos/core#"
)

// Terms that the syntaxes abbreviate.
var (
	Type  = NewIRI(RDF + "type")
	First = NewIRI(RDF + "first")
	Rest  = NewIRI(RDF + "rest")
	Nil   = NewIRI(RDF + "nil")
)

// Kind tells the sorts of term apart.
type Kind uint8

// The kinds of term. The zero Term has none, and stands for the default graph.
const (
	IRI Kind = iota + 1
	Blank
	Literal
)

// Term is an IRI, a blank node or a literal. Terms can be compared with ==.
type Term struct {
	Kind Kind
	// Value is the IRI, the literal's text, or a label that identifies the blank
	// node within one document.
	Value string
	// Datatype is set for every literal, and Language for an rdf:langString.
	Datatype, Language string
}

// Quad is one statement. Graph is the zero Term in the default graph.
type Quad struct {
	Subject, Predicate, Object, Graph Term
}

// NewIRI returns the term for an absolute IRI.
func NewIRI(iri string) Term { return Term{Kind: IRI, Value: iri} }

// Typed returns a literal with a datatype.
func Typed(text, datatype string) Term { return Term{Kind: Literal, Value: text, Datatype: datatype} }

// Text returns a string literal, tagged unless language is "".
func Text(text, language string) Term {
	if language == "" {
		return Typed(text, XSD+"string")
	}
	return Term{Kind: Literal, Value: text, Datatype: RDF + "langString", Language: language}
}

// Labelled returns the blank node that a document calls label.
func Labelled(label string) Term { return Term{Kind: Blank, Value: "b" + label} }

// Blanks makes the blank nodes that a document leaves unnamed. They never equal
// a Labelled one, and are the same each time that the document is read.
type Blanks struct{ made int }

// New returns a fresh blank node.
func (b *Blanks) New() Term {
	b.made++
	return Term{Kind: Blank, Value: "g" + strconv.Itoa(b.made)}
}

var literalEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`)

// String writes the term as N-Triples and Turtle do.
func (t Term) String() string {
	switch t.Kind {
	case IRI:
		return "<" + EscapeIRI(t.Value) + ">"
	case Blank:
		return "_:" + t.Value
	case Literal:
		text := `"` + literalEscapes.Replace(t.Value) + `"`
		if t.Language != "" {
			return text + "@" + t.Language
		}
		if t.Datatype != XSD+"string" {
			return text + "^^" + NewIRI(t.Datatype).String()
		}
		return text
	}
	return ""
}

// String writes the statement as a line of N-Quads, without the line's end.
func (q Quad) String() string {
	if q.Graph == (Term{}) {
		return fmt.Sprintf("%v %v %v .", q.Subject, q.Predicate, q.Object)
	}
	return fmt.Sprintf("%v %v %v %v .", q.Subject, q.Predicate, q.Object, q.Graph)
}

// IsLanguageTag reports whether text has the shape that every syntax can write:
// letters, then groups of letters and digits after hyphens.
func IsLanguageTag(text string) bool {
	first := true
	for group := range strings.SplitSeq(text, "-") {
		foreign := func(r rune) bool { return (r >= 0x80 || !IsNameStart(r)) && (first || r < '0' || r > '9') }
		if group == "" || strings.ContainsFunc(group, foreign) {
			return false
		}
		first = false
	}
	return true
}
