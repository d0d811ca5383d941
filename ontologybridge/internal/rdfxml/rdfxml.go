// Package rdfxml parses RDF/XML as a stream. It expands the entities that a
// document declares, within limits, and never reads an external one.
package rdfxml

import (
	"bytes"
	"crypto/sha256"
	"encoding/xml"
	"io"
	"slices"
	"strconv"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

const whiteSpace = " \t\r\n"

type parser struct {
	*scanner
	sink   rdf.Sink
	blanks rdf.Blanks
	// ids holds a digest of each rdf:ID so far, as none may come twice.
	ids map[[16]byte]struct{}
}

// Parse sends the statements of UTF-8 text to sink. Its error is an *rdf.Error.
func Parse(r io.Reader, base string, sink rdf.Sink) error {
	p := parser{scanner: newScanner(r, base), sink: sink, ids: map[[16]byte]struct{}{}}
	return rdf.Catch(p.document)
}

func (p *parser) document() {
	root := p.child()
	if root == nil {
		p.fail("the document has no element")
	}
	checkVocabulary(root)
	if root.rdfName() == "RDF" {
		if extra := root.sortAttributes().properties; slices.ContainsFunc(extra, attribute.statesSomething) {
			root.fail("<%v> cannot have the attribute %v", root.name, extra[0].name)
		}
		for e := p.child(); e != nil; e = p.child() {
			p.node(e)
		}
	} else {
		p.node(root)
	}
	if e := p.child(); e != nil {
		e.fail("<%v> follows the end of the document", e.name)
	}
}

// statesSomething is false for the hints to schema validators that tools leave on a root.
func (a attribute) statesSomething() bool {
	return a.namespace != "http://www.w3.org/2001/XMLSchema-instance"
}

// checkVocabulary names the other formats that are saved with RDF/XML's extensions.
func checkVocabulary(root *element) {
	identified := slices.ContainsFunc(root.attributes, func(a attribute) bool { return a.namespace == rdf.RDF })
	switch {
	case root.local == "Ontology" && !identified:
		root.fail("%w", rdf.Unsupported("OWL/XML"))
	case root.local == "TriX":
		root.fail("%w", rdf.Unsupported("TriX"))
	case root.local == "html":
		root.fail("%w", rdf.ErrWebPage)
	}
}

// child returns the next element within the current one, or nil at its end.
func (p *parser) child() *element {
	for {
		switch t := p.next().(type) {
		case *element:
			return t
		case xml.CharData:
			if text := bytes.Trim(t, whiteSpace); len(text) > 0 {
				indent := len(p.in.raw) - len(bytes.TrimLeft(p.in.raw, whiteSpace))
				rdf.Fail(p.in.positionOf(indent), "expected an element, found the text %s", rdf.Quote(string(text)))
			}
		case xml.EndElement, nil:
			return nil
		}
	}
}

func (p *parser) emit(subject, predicate, object rdf.Term) {
	p.sink.Emit(rdf.Quad{Subject: subject, Predicate: predicate, Object: object})
}

// term returns the IRI that the name of e, or of one of its attributes, spells.
func (e *element) term(n name) rdf.Term {
	if n.namespace == "" {
		e.fail("<%v> has no namespace, so this is not RDF/XML", n)
	}
	return e.resolve(n.iri())
}

// node reads a node element to its end, and returns the node.
func (p *parser) node(e *element) rdf.Term {
	if local := e.rdfName(); reserved(local) || local == "li" {
		e.fail("<%v> cannot stand for a node", e.name)
	}
	class := e.term(e.name)
	a := e.sortAttributes(id, about, nodeID)
	a.atMostOne(e, id, about, nodeID)
	var subject rdf.Term
	if a.has[id] {
		subject = p.identify(e, a.value[id])
	} else {
		subject = p.named(e, &a, about)
	}
	if e.rdfName() != "Description" {
		p.emit(subject, rdf.Type, class)
	}
	p.propertyAttributes(e, subject, a.properties)
	p.properties(subject)
	return subject
}

// named returns the node that the attribute iriRole or rdf:nodeID names, or a fresh one.
func (p *parser) named(e *element, a *attributes, iriRole int) rdf.Term {
	switch {
	case a.has[iriRole]:
		return e.resolve(a.value[iriRole])
	case a.has[nodeID]:
		return rdf.Labelled(a.value[nodeID])
	}
	return p.blanks.New()
}

func (p *parser) identify(e *element, value string) rdf.Term {
	term := e.resolve("#" + value)
	digest := sha256.Sum256([]byte(term.Value))
	key := [16]byte(digest[:])
	if _, seen := p.ids[key]; seen {
		e.fail("rdf:ID %s is used twice; write rdf:about=%s to say more of it", rdf.Quote(value), rdf.Quote("#"+value))
	}
	p.ids[key] = struct{}{}
	return term
}

func (p *parser) propertyAttributes(e *element, subject rdf.Term, properties []attribute) {
	for _, a := range properties {
		if a.rdfName() == "type" {
			p.emit(subject, rdf.Type, e.resolve(a.value))
		} else {
			p.emit(subject, e.term(a.name), e.text(a.value))
		}
	}
}

func (e *element) text(value string) rdf.Term {
	if e.language != "" && !rdf.IsLanguageTag(e.language) {
		e.fail("%s is not a language tag such as en or pt-BR", rdf.Quote(e.language))
	}
	return rdf.Text(value, e.language)
}

// properties reads property elements up to the end of the current element.
func (p *parser) properties(subject rdf.Term) {
	members := 0
	for e := p.child(); e != nil; e = p.child() {
		predicate := e.term(e.name)
		switch local := e.rdfName(); {
		case local == "li":
			members++
			predicate = rdf.NewIRI(rdf.RDF + "_" + strconv.Itoa(members))
		case reserved(local) || local == "Description":
			e.fail("<%v> cannot stand for a property", e.name)
		}
		a := e.sortAttributes(id, nodeID, resource, datatype, parseType)
		a.atMostOne(e, nodeID, resource, datatype, parseType)
		object := p.object(e, &a)
		p.emit(subject, predicate, object)
		if a.has[id] {
			statement := p.identify(e, a.value[id])
			p.emit(statement, rdf.Type, rdf.NewIRI(rdf.RDF+"Statement"))
			p.emit(statement, rdf.NewIRI(rdf.RDF+"subject"), subject)
			p.emit(statement, rdf.NewIRI(rdf.RDF+"predicate"), predicate)
			p.emit(statement, rdf.NewIRI(rdf.RDF+"object"), object)
		}
	}
}

// object reads a property element to its end, and returns its value.
func (p *parser) object(e *element, a *attributes) rdf.Term {
	if len(a.properties) > 0 && (a.has[parseType] || a.has[datatype]) {
		e.fail("<%v> cannot have the attribute %v beside rdf:parseType or rdf:datatype", e.name, a.properties[0].name)
	}
	if a.has[parseType] {
		return p.parsed(a.value[parseType])
	}
	text, child := p.leadingText()
	hasText := len(bytes.Trim(text, whiteSpace)) > 0
	switch {
	case a.describesObject() && (hasText || child != nil):
		e.fail("<%v> has its value in its attributes, so it must be empty", e.name)
	case a.describesObject():
		object := p.named(e, a, resource)
		p.propertyAttributes(e, object, a.properties)
		return object
	case child == nil && a.has[datatype]:
		return rdf.Typed(string(text), e.resolve(a.value[datatype]).Value)
	case child == nil:
		return e.text(string(text))
	case hasText || a.has[datatype]:
		child.fail(`<%v> is within the text of <%v>; escape it, or use rdf:parseType="Literal"`, child.name, e.name)
	}
	object := p.node(child)
	if second := p.child(); second != nil {
		second.fail("<%v> can hold only one node; repeat it for each value", e.name)
	}
	return object
}

// leadingText reads up to the first element within the current one, or to its end.
func (p *parser) leadingText() (text []byte, child *element) {
	for {
		switch t := p.next().(type) {
		case xml.CharData:
			if text = append(text, t...); len(text) > rdf.MaxToken {
				p.fail("%w", errTooLong)
			}
		case *element:
			return text, t
		case xml.EndElement, nil:
			return text, nil
		}
	}
}

func (p *parser) parsed(parseType string) rdf.Term {
	switch parseType {
	case "Resource":
		node := p.blanks.New()
		p.properties(node)
		return node
	case "Collection":
		return p.collection()
	}
	return p.xmlLiteral()
}

func (p *parser) collection() rdf.Term {
	head, last := rdf.Nil, rdf.Nil
	for e := p.child(); e != nil; e = p.child() {
		cell := p.blanks.New()
		if last == rdf.Nil {
			head = cell
		} else {
			p.emit(last, rdf.Rest, cell)
		}
		p.emit(cell, rdf.First, p.node(e))
		last = cell
	}
	if last != rdf.Nil {
		p.emit(last, rdf.Rest, rdf.Nil)
	}
	return head
}
