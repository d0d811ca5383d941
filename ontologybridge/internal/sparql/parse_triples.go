package sparql

import (
	"strconv"

	"github.com/easygraph/easygraph/ontologybridge/internal/lexer"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// triples adds to the block those of one subject.
func (p *parser) triples() {
	before := len(p.block.Triples)
	subject := p.node(`a subject or "}"`)
	// [ :p :o ] and ( 1 2 ) may stand alone.
	if len(p.block.Triples) == before || p.atVerb() {
		p.properties(subject)
	}
}

func (p *parser) atTypeWord() bool { return p.token.Kind == lexer.Word && p.token.Text == "a" }

func (p *parser) atVerb() bool {
	return p.token.Kind == lexer.Variable || p.atIRI() || p.atTypeWord() || p.paths && (p.at("^") || p.at("!") || p.at("("))
}

func (p *parser) properties(subject Term) {
	for more := true; more; more = more && p.atVerb() {
		t := p.verb()
		for t.Subject = subject; ; {
			t.Object = p.node("an object")
			if p.emit(t); !p.accept(",") {
				break
			}
		}
		for more = false; p.accept(";"); {
			more = true
		}
	}
}

// emit counts a use of each variable, as a subject is written once for many triples.
func (p *parser) emit(t Triple) {
	p.block.Triples = append(p.block.Triples, t)
	for _, v := range variablesOf([]Triple{t}) {
		p.count(v, 1)
	}
}

func (p *parser) verb() Triple {
	switch {
	case !p.atVerb():
		p.expected("a predicate")
	case p.token.Kind == lexer.Variable:
		return Triple{Predicate: Term{Var: p.variable()}}
	}
	read := p.link
	if p.paths {
		read = p.path
	}
	path := read()
	if path.Kind == Link {
		return Triple{Predicate: Term{Constant: rdf.NewIRI(path.IRI)}}
	}
	return Triple{Path: path}
}

func (p *parser) node(what string) Term {
	defer p.ascend(p.descend())
	switch t := p.token; {
	case t.Kind == lexer.Variable:
		return Term{Var: p.variable()}
	case t.Kind == lexer.BlankLabel:
		if block, ok := p.labels[t.Text]; ok && block != p.block {
			rdf.Fail(t.Position, "the blank node %v is in two basic graph patterns; use a variable", t)
		}
		p.labels[t.Text] = p.block
		return Hidden(p.advance().Text)
	case p.accept("["):
		blank := p.blank()
		if !p.at("]") {
			p.properties(blank)
		}
		p.expect("]")
		return blank
	case p.accept("("):
		return p.collection()
	}
	return Term{Constant: p.constant(what)}
}

// blank returns a node whose name no label can have.
func (p *parser) blank() Term {
	p.anonymous++
	return Hidden("#" + strconv.Itoa(p.anonymous))
}

func (p *parser) collection() Term {
	cell := func() Term {
		if p.accept(")") {
			return Term{Constant: rdf.Nil}
		}
		return p.blank()
	}
	head := cell()
	for at := head; at.Var != ""; {
		p.emit(Triple{Subject: at, Predicate: Term{Constant: rdf.First}, Object: p.node(`a member or ")"`)})
		next := cell()
		p.emit(Triple{Subject: at, Predicate: Term{Constant: rdf.Rest}, Object: next})
		at = next
	}
	return head
}

func (p *parser) path() *Path {
	defer p.ascend(p.descend())
	return p.joined(Alternative, "|", func() *Path { return p.joined(Sequence, "/", p.step) })
}

func (p *parser) joined(kind PathKind, separator string, part func() *Path) *Path {
	parts := []*Path{part()}
	for p.accept(separator) {
		parts = append(parts, part())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return &Path{Kind: kind, Parts: parts}
}

var repetitions = map[string]PathKind{"?": ZeroOrOne, "*": ZeroOrMore, "+": OneOrMore}

func (p *parser) step() (path *Path) {
	inverse := p.accept("^")
	switch {
	case p.accept("("):
		path = p.path()
		p.expect(")")
	case p.accept("!"):
		path = p.negated()
	default:
		path = p.link()
	}
	if kind, ok := repetitions[p.token.Text]; ok && p.token.Kind == lexer.Punctuation {
		p.advance()
		path = &Path{Kind: kind, Parts: []*Path{path}}
	}
	if inverse {
		path = &Path{Kind: Inverse, Parts: []*Path{path}}
	}
	return path
}

func (p *parser) negated() *Path {
	member := func() *Path {
		if p.accept("^") {
			return &Path{Kind: Inverse, Parts: []*Path{p.link()}}
		}
		return p.link()
	}
	path := &Path{Kind: Negated}
	if !p.accept("(") {
		path.Parts = []*Path{member()}
		return path
	}
	for more := !p.at(")"); more; more = p.accept("|") {
		path.Parts = append(path.Parts, member())
	}
	p.expect(")")
	return path
}

func (p *parser) link() *Path {
	if p.atTypeWord() {
		p.advance()
		return &Path{IRI: rdf.Type.Value}
	}
	return &Path{IRI: p.iri()}
}
