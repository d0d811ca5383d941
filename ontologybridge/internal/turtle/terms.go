package turtle

import (
	"github.com/easygraph/easygraph/ontologybridge/internal/lexer"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// iri returns the absolute IRI that t stands for. want names it in an error.
func (p *parser) iri(t lexer.Token, want string) string {
	if p.Lines {
		p.checkPlain(t)
	}
	if t.Kind == lexer.PrefixedName {
		namespace, ok := p.prefixes[t.Prefix]
		if !ok {
			rdf.Fail(t.Position, "the prefix %s is not declared", rdf.Quote(t.Prefix+":"))
		}
		return namespace + t.Text
	}
	if t.Kind != lexer.IRI {
		unexpected(t, want)
	}
	iri, err := rdf.Resolve(p.base, t.Text)
	if err != nil {
		rdf.Fail(t.Position, "%w", err)
	}
	return iri
}

func (p *parser) resource(t lexer.Token, want string) rdf.Term {
	if t.Kind == lexer.BlankLabel {
		return rdf.Labelled(t.Text)
	}
	return rdf.NewIRI(p.iri(t, want))
}

func (p *parser) object() rdf.Term {
	t := p.next()
	if p.Lines {
		p.checkPlain(t)
	}
	switch {
	case t.Kind == lexer.String:
		return p.literal(t.Text)
	case t.Kind == lexer.Integer:
		return rdf.Typed(t.Text, rdf.XSD+"integer")
	case t.Kind == lexer.Decimal:
		return rdf.Typed(t.Text, rdf.XSD+"decimal")
	case t.Kind == lexer.Double:
		return rdf.Typed(t.Text, rdf.XSD+"double")
	case t.Kind == lexer.Word && (t.Text == "true" || t.Text == "false"):
		return rdf.Typed(t.Text, rdf.XSD+"boolean")
	case t.Is("["):
		return p.brackets(t)
	case t.Is("("):
		return p.collection(t)
	}
	return p.resource(t, "an object")
}

func (p *parser) literal(text string) rdf.Term {
	if p.peek().Kind == lexer.AtWord {
		return rdf.Text(text, p.next().Text)
	}
	if p.accept("^^") {
		return rdf.Typed(text, p.iri(p.next(), "a datatype"))
	}
	return rdf.Text(text, "")
}

func (p *parser) descend(open lexer.Token) {
	if p.depth++; p.depth > rdf.MaxNesting {
		rdf.Fail(open.Position, "brackets nest deeper than the limit of %d", rdf.MaxNesting)
	}
}

// brackets reads what follows "[".
func (p *parser) brackets(open lexer.Token) rdf.Term {
	node := p.blanks.New()
	if !p.accept("]") {
		p.descend(open)
		p.predicates(node)
		p.expect("]")
		p.depth--
	}
	return node
}

// collection reads what follows "(".
func (p *parser) collection(open lexer.Token) rdf.Term {
	if p.accept(")") {
		return rdf.Nil
	}
	p.descend(open)
	head := p.blanks.New()
	for cell := head; cell != rdf.Nil; {
		p.emit(cell, rdf.First, p.object())
		rest := rdf.Nil
		if !p.accept(")") {
			rest = p.blanks.New()
		}
		p.emit(cell, rdf.Rest, rest)
		cell = rest
	}
	p.depth--
	return head
}
