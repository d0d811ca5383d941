package cypher

import (
	"strings"

	"github.com/easygraph/easygraph/internal/ast"
)

// atFunction tells date.truncate(…) from a chain of keys.
func (p *parser) atFunction() bool {
	ahead := 1
	for p.token(ahead).kind == '.' && p.token(ahead+1).isName() {
		ahead += 2
	}
	return p.token(ahead).kind == '('
}

func (p *parser) function() {
	m := p.begin()
	name := strings.ToLower(p.dottedName())
	opening := p.token(0)
	p.expect('(')
	if showsNames[name] && isSwitchedOff(p.text[opening.end:p.token(0).start]) {
		// Under a name that nothing looks for, its result is a value like any other.
		name += " as stored"
	}
	kind, flags := ast.Function, ast.Flags(0)
	switch {
	case name == "count" && p.accept('*'), p.is(')'):
	case name == "property_exists":
		p.variable()
		p.expect(',')
		kind, name = ast.PropertyExists, p.name()
	case name == "trim":
		p.trimArguments()
	default:
		flags = p.setQuantifier()
		p.arguments(wordArgument[name])
	}
	p.expect(')')
	n := p.finish(m, kind)
	n.Name, n.Flags = name, flags
}

var showsNames = map[string]bool{"labels": true, "type": true, "keys": true, "properties": true}

// isSwitchedOff recognises the comment in labels(/* easygraph: off */ n).
func isSwitchedOff(gap string) bool {
	return strings.EqualFold(strings.Join(strings.Fields(gap), ""), "/*easygraph:off*/")
}

// wordArgument gives, for the functions that have one, the position of a last
// argument that is syntax rather than an expression: normalize(s, NFC).
var wordArgument = map[string]int{"normalize": 1, "vector": 2, "vector_distance": 2, "vector_norm": 1}

func (p *parser) arguments(wordAt int) {
	p.expression()
	for i := 1; p.accept(','); i++ {
		if i != wordAt {
			p.expression()
			continue
		}
		m := p.begin()
		for p.accept(tokWord) || p.accept('!') {
			continue
		}
		p.finish(m, ast.Constant)
	}
}

// trim(s), trim(BOTH 'x' FROM s), trim(FROM s)
func (p *parser) trimArguments() {
	if p.isWord(0, "BOTH", "LEADING", "TRAILING") && p.atOperand(1) {
		p.at++
	}
	if !p.isKeyword(kwFrom) || !p.atOperand(1) {
		p.commas(p.expression)
	}
	if p.acceptKeyword(kwFrom) {
		p.expression()
	}
}

func (p *parser) atQuantified() bool {
	switch p.token(0).keyword {
	case kwAll, kwAny, kwNone, kwSingle:
		return p.token(1).kind == '(' && p.token(2).isName() && p.token(3).keyword == kwIn
	}
	return false
}

// any(x IN list WHERE …)
func (p *parser) quantified() {
	m := p.begin()
	name := strings.ToLower(p.textOf(p.token(0)))
	p.at += 2
	p.iteration()
	p.where()
	p.expect(')')
	p.finish(m, ast.Quantified).Name = name
}

// reduce(sum = 0, x IN list | sum + x), allReduce(sum = 0, x IN list | sum + x, sum < 9)
func (p *parser) reduce() {
	m := p.begin()
	p.at += 2
	p.binding()
	p.expect(',')
	p.iteration()
	p.expect('|')
	p.expression()
	if p.accept(',') {
		p.expression()
	}
	p.expect(')')
	p.finish(m, ast.Reduce)
}

// bracketed reads a list, a list comprehension or a pattern comprehension.
func (p *parser) bracketed() {
	m := p.begin()
	p.at++
	iterates := p.token(0).isName() && p.token(1).keyword == kwIn
	start := p.at
	if p.token(0).isName() && p.token(1).kind == '=' {
		start += 2
	}
	matches := p.atPatternExpression(start)
	bar, isList := 0, true
	if iterates || matches {
		bar, isList = p.surveyBracket(p.at - 1)
	}
	if isList || matches && bar == 0 {
		if !p.is(']') {
			p.commas(p.expression)
		}
		p.expect(']')
		p.finish(m, ast.List)
		return
	}
	p.comprehension(m, matches, bar)
}

func (p *parser) comprehension(m mark, matches bool, bar int) {
	outer := p.projectionBar
	p.projectionBar = bar
	kind := ast.Comprehension
	if matches {
		kind = ast.PatternComprehension
		path := p.begin()
		if !p.is('(') {
			p.variable()
			p.at++
		}
		p.chain(path)
	} else {
		p.iteration()
	}
	p.where()
	p.projectionBar = outer
	if matches && !p.is('|') {
		p.unexpected("'|'")
	}
	if p.accept('|') {
		p.expression()
	}
	p.expect(']')
	p.finish(m, kind)
}

// surveyBracket looks at the top level of the bracket at i. It returns the last
// bar there, which Neo4j takes for the start of a projection, and whether a comma
// makes this a plain list, as in [x IN xs, 1].
func (p *parser) surveyBracket(i int) (bar int, isList bool) {
	cases, comprehends := 0, false
	end := int(p.tokens[i].closer)
	for i++; i < end; i = p.after(i) {
		switch t, isKey := &p.tokens[i], p.tokens[i-1].kind == '.' || p.tokens[i-1].kind == ':'; {
		case t.keyword == kwWhen && !isKey:
			cases++
		case t.keyword == kwThen && !isKey && cases > 0:
			cases--
		case cases > 0:
		case t.kind == '|':
			bar, comprehends = i, true
		case t.keyword == kwWhere && !isKey:
			comprehends = true
		case t.kind == ',' && !comprehends:
			return 0, true
		}
	}
	return bar, false
}
