package sparql

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/lexer"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// Limits bounds a query.
type Limits struct{ MaxBytes, MaxDepth int }

// maxVariables bounds the sets of variables that each pattern keeps.
const maxVariables = 10_000

// parser descends recursively with one token of look-ahead, and fails through rdf.Fail.
type parser struct {
	lexer  *lexer.Lexer
	token  lexer.Token
	limits Limits
	depth  int
	// expanded counts the bytes of all IRIs, which prefixes can multiply.
	expanded int

	query    *Query
	prefixes map[string]string
	// selecting is the query that aggregates belong to, or nil where none may stand.
	selecting *Select
	// block is the basic pattern being read, and labels the one that each blank node is in.
	block     *Pattern
	labels    map[string]*Pattern
	anonymous int
	// paths is set where a predicate may be a path.
	paths bool
}

// Parse reads a query. Its error is an *rdf.Error, whose cause may be a RefusalError.
func Parse(text, base string, limits Limits) (*Query, error) {
	p := &parser{
		lexer: lexer.New(strings.NewReader(text)), limits: limits, prefixes: map[string]string{}, labels: map[string]*Pattern{},
		query: &Query{Base: base, Uses: map[string]int{}},
	}
	err := rdf.Catch(func() {
		if len(text) > limits.MaxBytes {
			Refuse(rdf.Position{Line: 1, Column: 1}, "the query is longer than the limit of %d bytes", limits.MaxBytes)
		}
		p.advance()
		p.prologue()
		p.form()
		if p.token.Kind != lexer.End {
			p.expected("the end of the query")
		}
	})
	if err != nil {
		return nil, err
	}
	return p.query, nil
}

// Refuse ends the work that runs under rdf.Catch with a RefusalError.
func Refuse(at rdf.Position, format string, args ...any) {
	rdf.Fail(at, "%w", RefusalError(fmt.Sprintf(format, args...)))
}

// advance returns the token that it passes.
func (p *parser) advance() lexer.Token {
	passed := p.token
	p.token = p.lexer.NextInQuery()
	return passed
}

func (p *parser) expected(what string) {
	if p.token.Is("<") {
		what += ` (an IRI ends in ">" and holds no space, and RDF-star is not supported)`
	}
	rdf.Fail(p.token.Position, "expected %s, but found %v", what, p.token)
}

// at reports whether the token is the given keyword or punctuation.
func (p *parser) at(text string) bool { return p.token.Is(text) || p.keyword() == text }

// keyword returns the token in upper case if it is an ASCII word, and else "".
func (p *parser) keyword() string {
	if p.token.Kind != lexer.Word || strings.ContainsFunc(p.token.Text, func(r rune) bool { return r > 'z' }) {
		return ""
	}
	return strings.ToUpper(p.token.Text)
}

func (p *parser) accept(text string) bool {
	found := p.at(text)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected(strconv.Quote(text))
	}
}

// descend counts one level of nesting, and returns the depth to give to ascend.
func (p *parser) descend() int {
	if p.depth++; p.depth > p.limits.MaxDepth {
		Refuse(p.token.Position, "the query nests deeper than the limit of %d", p.limits.MaxDepth)
	}
	return p.depth - 1
}

func (p *parser) ascend(depth int) { p.depth = depth }

func (p *parser) prologue() {
	for {
		switch {
		case p.accept("BASE"):
			p.query.Base = p.reference()
		case p.accept("PREFIX"):
			if p.token.Kind != lexer.PrefixedName || p.token.Text != "" {
				p.expected(`a prefix that ends in ":"`)
			}
			prefix := p.advance().Prefix
			p.prefixes[prefix] = p.reference()
		default:
			return
		}
	}
}

func (p *parser) reference() string {
	if p.token.Kind != lexer.IRI {
		p.expected("an IRI in angle brackets")
	}
	return p.iri()
}

func (p *parser) atIRI() bool { return p.token.Kind == lexer.IRI || p.token.Kind == lexer.PrefixedName }

func (p *parser) iri() (iri string) {
	switch t := p.token; t.Kind {
	case lexer.IRI:
		if !rdf.IsAbsolute(t.Text) && p.query.Base == "" {
			rdf.Fail(t.Position, "%v is a relative IRI, and the query has no BASE", t)
		}
		var err error
		if iri, err = rdf.Resolve(p.query.Base, t.Text); err != nil {
			rdf.Fail(t.Position, "%w", err)
		}
	case lexer.PrefixedName:
		namespace, ok := p.prefixes[t.Prefix]
		if !ok {
			rdf.Fail(t.Position, "the prefix %s is not declared", rdf.Quote(t.Prefix+":"))
		}
		iri = namespace + t.Text
	default:
		p.expected("an IRI")
	}
	const growth = 8
	if p.expanded += len(iri); p.expanded/growth > p.limits.MaxBytes {
		Refuse(p.token.Position, "the IRIs of the query, written out, are longer than the limit of %d bytes", growth*p.limits.MaxBytes)
	}
	p.advance()
	return iri
}

// variable reads a variable without counting the use.
func (p *parser) variable() string {
	if p.token.Kind != lexer.Variable {
		p.expected("a variable")
	}
	p.count(p.token.Text, 0)
	return p.advance().Text
}

func (p *parser) usedVariable() string { return p.count(p.variable(), 1) }

func (p *parser) count(variable string, uses int) string {
	if p.query.Uses[variable] += uses; len(p.query.Uses) > maxVariables {
		Refuse(p.token.Position, "the query has more than the limit of %d variables and blank nodes", maxVariables)
	}
	return variable
}

var numberTypes = map[lexer.Kind]string{lexer.Integer: "integer", lexer.Decimal: "decimal", lexer.Double: "double"}

// constant reads an IRI or a literal. what describes all that may stand here.
func (p *parser) constant(what string) rdf.Term {
	switch {
	case p.atIRI():
		return rdf.NewIRI(p.iri())
	case numberTypes[p.token.Kind] != "":
		t := p.advance()
		return rdf.Typed(t.Text, rdf.XSD+numberTypes[t.Kind])
	case p.at("TRUE"), p.at("FALSE"):
		return rdf.Typed(strings.ToLower(p.advance().Text), rdf.XSD+"boolean")
	case p.token.Kind != lexer.String:
		p.expected(what)
	}
	text := p.advance().Text
	switch {
	case p.token.Kind == lexer.AtWord:
		return rdf.Text(text, p.advance().Text)
	case p.accept("^^"):
		return rdf.Typed(text, p.iri())
	}
	return rdf.Text(text, "")
}

func (p *parser) varOrConstant(what string) Term {
	if p.token.Kind == lexer.Variable {
		return Term{Var: p.usedVariable()}
	}
	return Term{Constant: p.constant(what)}
}

func (p *parser) varOrIRI() Term {
	if p.token.Kind != lexer.Variable && !p.atIRI() {
		p.expected("a variable or an IRI")
	}
	return p.varOrConstant("")
}
