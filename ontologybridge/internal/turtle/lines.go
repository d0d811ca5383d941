package turtle

import (
	"github.com/easygraph/easygraph/ontologybridge/internal/lexer"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// lines reads N-Triples or N-Quads.
func (p *parser) lines() {
	for line := 0; p.peek().Kind != lexer.End; {
		start := p.peek().Position
		if start.Line == line {
			rdf.Fail(start, "each statement needs a line of its own")
		}
		line = start.Line
		q := rdf.Quad{Subject: p.resource(p.next(), "a subject")}
		q.Predicate = rdf.NewIRI(p.iri(p.next(), "a predicate"))
		q.Object = p.object()
		if p.peek().Line == line {
			p.graphName(&q)
		}
		if p.peek().Line != line {
			rdf.Fail(start, `this statement does not end with "." on its line`)
		}
		p.checkPlain(*p.peek())
		p.expect(".")
		p.sink.Emit(q)
	}
}

// checkPlain refuses the tokens that only Turtle has.
func (p *parser) checkPlain(t lexer.Token) {
	switch {
	case t.Kind == lexer.IRI && !rdf.IsAbsolute(t.Text):
		rdf.Fail(t.Position, "%v is a relative IRI, which N-Triples and N-Quads do not allow", t)
	case t.Kind == lexer.IRI, t.Kind == lexer.BlankLabel, t.Kind == lexer.End, t.Quotes == `"`, t.Is("."):
	default:
		rdf.Fail(t.Position, "N-Triples and N-Quads do not allow %v here; if this is Turtle, name the file .ttl", t)
	}
}
