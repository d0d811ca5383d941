package cypher

import (
	"strings"

	"github.com/easygraph/easygraph/internal/ast"
)

// path reads p = SHORTEST 1 (a)-[r]->(b) ((c)-->(d))+ (e).
func (p *parser) path() {
	m := p.begin()
	if p.token(0).isName() && p.token(1).kind == '=' {
		p.variable()
		p.at++
	}
	flags := p.pathPrefix()
	flags |= flagIf(p.isKeyword(kwAllShortestPaths), ast.AllShortest)
	if p.acceptKeyword(kwShortestPath) || p.acceptKeyword(kwAllShortestPaths) {
		flags |= ast.Shortest
		p.expect('(')
		p.pathElements()
		p.expect(')')
	} else {
		p.pathElements()
	}
	p.finish(m, ast.Path).Flags = flags
}

// pathPrefix reads a selector and a path mode: ANY 2 ACYCLIC PATHS.
func (p *parser) pathPrefix() (flags ast.Flags) {
	for prefixed := false; ; prefixed = true {
		switch p.token(0).keyword {
		case kwAny, kwShortest:
			flags |= ast.Selective
			p.at++
		case kwAcyclic, kwTrail, kwWalk:
			flags |= ast.Restricted
			p.at++
		case kwAll:
			p.at++
		default:
			if !prefixed || !p.accept(tokNumber) && !p.accept(tokParameter) && !p.acceptWord("PATH", "PATHS", "GROUP", "GROUPS") {
				return flags
			}
		}
	}
}

func (p *parser) pathElements() {
	if !p.is('(') {
		p.unexpected("a pattern")
	}
	for p.is('(') {
		if !p.atNodePattern(p.at) {
			p.group()
			continue
		}
		for p.nodePattern(); p.is('-') || p.is('<'); p.nodePattern() {
			p.relPattern()
		}
	}
}

// atNodePattern reports whether the parenthesis at i can open a node pattern
// rather than a path or an expression.
func (p *parser) atNodePattern(i int) bool {
	return p.tokenAt(i).kind == '(' && p.atFiller(i)
}

// atFiller looks at the start of what the bracket at i holds.
func (p *parser) atFiller(i int) bool {
	end := int(p.tokens[i].closer)
	first := p.tokenAt(i + 1)
	if first.keyword == kwWhere || first.keyword == kwIs {
		return p.tokenAt(i+2).kind != '='
	}
	if i++; first.isName() {
		i++
	}
	switch t := p.tokenAt(i); t.kind {
	case ':', '{', tokParameter, '$':
		// (SHORTEST $k (a)-->+(b)) is a path.
		return first.keyword != kwShortest && first.keyword != kwAny || t.kind != tokParameter
	case '*':
		return p.tokens[end].kind == ']'
	default:
		return i == end || t.keyword == kwWhere || t.keyword == kwIs
	}
}

// atPatternExpression tells (a)-->(b) from arithmetic on (a).
func (p *parser) atPatternExpression(i int) bool {
	if !p.atNodePattern(i) {
		return false
	}
	i = p.after(i)
	skip := func(kind tokenKind) bool {
		found := p.tokenAt(i).kind == kind
		if found {
			i = p.after(i)
		}
		return found
	}
	skip('<')
	if !skip('-') || p.tokenAt(i).kind == '[' && !p.atFiller(i) {
		return false
	}
	skip('[')
	if !skip('-') {
		return false
	}
	skip('>')
	return p.atNodePattern(i)
}

// chain reads the nodes and relationships of a pattern inside an expression,
// where a following - or < may be an operator.
func (p *parser) chain(m mark) {
	for p.atPatternExpression(p.at) {
		p.nodePattern()
		p.relPattern()
	}
	p.nodePattern()
	p.finish(m, ast.Path)
}

// ((a)-->(b) WHERE a.k < b.k){1,3}
func (p *parser) group() {
	m := p.begin()
	p.at++
	p.path()
	p.where()
	p.expect(')')
	p.quantifier()
	p.finish(m, ast.Group)
}

func (p *parser) nodePattern() {
	m := p.begin()
	p.expect('(')
	p.filler()
	p.expect(')')
	p.finish(m, ast.NodePattern)
}

func (p *parser) relPattern() {
	m := p.begin()
	flags := flagIf(p.accept('<'), ast.Left)
	p.expect('-')
	if p.accept('[') {
		p.filler()
		p.expect(']')
	}
	p.expect('-')
	flags |= flagIf(p.accept('>'), ast.Right)
	p.quantifier()
	p.finish(m, ast.RelPattern).Flags = flags
}

// filler reads what a node or a relationship holds: r:A|B*1..2 {k: 1} WHERE ….
func (p *parser) filler() {
	if p.atElementVariable() {
		p.variable()
	}
	if p.is(':') || p.isKeyword(kwIs) {
		p.labels()
	}
	if p.is('*') {
		p.length()
	}
	if p.is('{') {
		p.mapLiteral()
	} else if p.is(tokParameter) || p.is('$') {
		p.parameter()
	}
	p.where()
}

// atElementVariable allows for variables named is and where.
func (p *parser) atElementVariable() bool {
	next := p.token(1)
	switch p.token(0).keyword {
	case kwIs:
		return next.keyword == kwIs || next.keyword == kwWhere && p.atOperand(2) ||
			!next.isName() && next.kind != '(' && next.kind != '!' && next.kind != '%' && next.kind != '$' && next.kind != tokParameter
	case kwWhere:
		return !p.atOperand(1) || next.kind == '{' || next.keyword == kwWhere
	}
	return p.token(0).isName()
}

// length reads *, *2, *1..3, *..3 or *2.. and names it as a quantifier.
func (p *parser) length() {
	m := p.begin()
	p.at++
	bound := func(otherwise string) string {
		if t := p.token(0); p.accept(tokNumber) {
			return p.textOf(t)
		}
		return otherwise
	}
	exact := p.is(tokNumber)
	quantifier := bound("1")
	if p.accept(tokDots) || !exact {
		quantifier += "," + bound("")
	}
	p.finish(m, ast.Length).Name = "{" + quantifier + "}"
}

// quantifier reads +, * or {1,3}, if there.
func (p *parser) quantifier() {
	m := p.begin()
	var bounds strings.Builder
	switch {
	case p.accept('+'):
		bounds.WriteString("{1,}")
	case p.accept('*'):
		bounds.WriteString("{0,}")
	case p.is('{') && (p.token(1).kind == tokNumber || p.token(1).kind == ','):
		for end := p.after(p.at); p.at < end; p.at++ {
			bounds.WriteString(p.textOf(p.token(0)))
		}
	default:
		return
	}
	p.finish(m, ast.Quantifier).Name = bounds.String()
}
