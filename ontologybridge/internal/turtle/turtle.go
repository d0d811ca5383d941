// Package turtle parses Turtle, TriG, N-Triples and N-Quads as streams.
package turtle

import (
	"io"

	"github.com/easygraph/easygraph/ontologybridge/internal/lexer"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// Dialect is the set of things that a document may hold.
type Dialect struct {
	// Lines demands one statement to a line, with no abbreviations.
	Lines bool
	// Blocks allows graphs in braces, and Quads a graph name after an object.
	Blocks, Quads bool
}

// The standard dialects, and one that accepts a document in any of them.
var (
	Turtle   = Dialect{}
	TriG     = Dialect{Blocks: true}
	NTriples = Dialect{Lines: true}
	NQuads   = Dialect{Lines: true, Quads: true}
	Any      = Dialect{Blocks: true, Quads: true}
)

type parser struct {
	Dialect
	lexer *lexer.Lexer
	// ahead is the next token if peeked is true. It is read only when needed, so
	// that a statement is delivered before a fault that follows it.
	ahead    lexer.Token
	peeked   bool
	sink     rdf.Sink
	base     string
	prefixes map[string]string
	blanks   rdf.Blanks
	graph    rdf.Term
	depth    int
}

// Parse sends the statements of UTF-8 text to sink. Its error is an *rdf.Error.
func Parse(r io.Reader, dialect Dialect, base string, sink rdf.Sink) error {
	p := parser{Dialect: dialect, lexer: lexer.New(r), sink: sink, base: base, prefixes: map[string]string{}}
	return rdf.Catch(func() {
		if dialect.Lines {
			p.lines()
			return
		}
		for p.peek().Kind != lexer.End {
			p.statement()
		}
	})
}

func (p *parser) peek() *lexer.Token {
	if !p.peeked {
		p.ahead, p.peeked = p.lexer.Next(), true
	}
	return &p.ahead
}

func (p *parser) next() lexer.Token {
	t := *p.peek()
	p.peeked = false
	return t
}

func (p *parser) accept(punctuation string) bool {
	found := p.peek().Is(punctuation)
	p.peeked = !found
	return found
}

func (p *parser) expect(punctuation string) {
	if !p.accept(punctuation) {
		unexpected(p.next(), `"`+punctuation+`"`)
	}
}

func unexpected(t lexer.Token, want string) { rdf.Fail(t.Position, "expected %s, found %v", want, t) }

func (p *parser) emit(subject, predicate, object rdf.Term) {
	p.sink.Emit(rdf.Quad{Subject: subject, Predicate: predicate, Object: object, Graph: p.graph})
}

func (p *parser) statement() {
	switch t := p.peek(); {
	case t.Kind == lexer.AtWord && (t.Text == "prefix" || t.Text == "base"):
		p.directive(p.next().Text == "prefix")
		p.expect(".")
	case t.IsKeyword("prefix") || t.IsKeyword("base"):
		p.directive(p.next().IsKeyword("prefix"))
	case t.Is("{"):
		p.block(rdf.Term{})
	case t.IsKeyword("graph"):
		p.next()
		at := p.peek().Position
		name, form := p.subject()
		if form != simple {
			rdf.Fail(at, "a graph is named by an IRI or a blank node")
		}
		p.block(name)
	default:
		subject, form := p.subject()
		if form == simple && p.peek().Is("{") {
			p.block(subject)
			return
		}
		p.triples(subject, form)
		p.expect(".")
	}
}

func (p *parser) directive(isPrefix bool) {
	var name lexer.Token
	if isPrefix {
		if name = p.next(); name.Kind != lexer.PrefixedName || name.Text != "" {
			unexpected(name, `a prefix that ends in ":"`)
		}
	}
	t := p.next()
	if t.Kind != lexer.IRI {
		unexpected(t, "an IRI in angle brackets")
	}
	iri := p.iri(t, "")
	if len(iri) > rdf.MaxBase {
		rdf.Fail(t.Position, "this IRI is longer than the limit of %d bytes for a prefix or base", rdf.MaxBase)
	}
	if isPrefix {
		p.prefixes[name.Prefix] = iri
	} else {
		p.base = iri
	}
}

func (p *parser) block(name rdf.Term) {
	if t := p.peek(); !p.Blocks && t.Is("{") {
		rdf.Fail(t.Position, "Turtle has no graphs in braces; if this is TriG, name the file .trig")
	}
	p.expect("{")
	// Within braces a graph is already named.
	quads := p.Quads
	p.graph, p.Quads = name, false
	for !p.peek().Is("}") {
		p.triples(p.subject())
		if !p.accept(".") {
			break
		}
	}
	p.expect("}")
	p.graph, p.Quads = rdf.Term{}, quads
}

// subjectForm tells how a subject was written, which decides what may follow it.
type subjectForm uint8

const (
	simple    subjectForm = iota // an IRI, a label or []
	described                    // [ p o ], which needs no further predicate
	listed                       // ( ... )
)

func (p *parser) subject() (rdf.Term, subjectForm) {
	switch t := p.next(); {
	case t.Is("["):
		if p.peek().Is("]") {
			return p.brackets(t), simple
		}
		return p.brackets(t), described
	case t.Is("("):
		return p.collection(t), listed
	default:
		return p.resource(t, "a subject"), simple
	}
}

func (p *parser) triples(subject rdf.Term, form subjectForm) {
	if t := p.peek(); form != described || !t.Is(".") && !t.Is("}") {
		p.predicates(subject)
	}
}

func (p *parser) predicates(subject rdf.Term) {
	for {
		predicate := rdf.Type
		if t := p.next(); t.Kind != lexer.Word || t.Text != "a" {
			predicate = rdf.NewIRI(p.iri(t, "a predicate"))
		}
		p.objects(subject, predicate)
		if !p.accept(";") {
			return
		}
		for p.peek().Is(";") {
			p.next()
		}
		if t := p.peek(); t.Is(".") || t.Is("]") || t.Is("}") {
			return
		}
	}
}

func (p *parser) objects(subject, predicate rdf.Term) {
	for first := true; first || p.accept(","); first = false {
		line := p.peek().Line
		q := rdf.Quad{Subject: subject, Predicate: predicate, Object: p.object(), Graph: p.graph}
		if first && p.depth == 0 && len(p.prefixes) == 0 && p.peek().Line == line && p.graphName(&q) {
			p.sink.Emit(q)
			if !p.peek().Is(".") {
				unexpected(p.next(), `"."`)
			}
			return
		}
		p.sink.Emit(q)
	}
}

// graphName reads the fourth term of a quad, if there is one.
func (p *parser) graphName(q *rdf.Quad) bool {
	t := p.peek()
	if t.Kind != lexer.IRI && t.Kind != lexer.BlankLabel {
		return false
	}
	if !p.Quads {
		rdf.Fail(t.Position, `expected ".", found %v; if this is N-Quads, name the file .nq`, *t)
	}
	q.Graph = p.resource(p.next(), "")
	return true
}
