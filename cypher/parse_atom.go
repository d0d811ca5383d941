package cypher

import (
	"strings"

	"github.com/easygraph/easygraph/internal/ast"
)

func (p *parser) atom() {
	switch t := p.token(0); t.kind {
	case tokNumber:
		p.leaf(ast.Number, p.textOf(t))
	case tokString:
		p.leaf(ast.String, unquoteString(p.textOf(t)))
	case tokParameter, '$':
		p.parameter()
	case tokTemplateStart:
		p.interpolation()
	case '{':
		p.mapLiteral()
	case '[':
		p.bracketed()
	case '(':
		p.parenthesised()
	case tokWord, tokQuotedName:
		if !p.keywordAtom() {
			p.namedAtom()
		}
	default:
		p.unexpected("an expression")
	}
}

// keywordAtom reads an expression that a keyword opens, if this is one.
func (p *parser) keywordAtom() bool {
	t, next := p.token(0), p.token(1)
	switch k := t.keyword; {
	case k == kwNothing:
		return false
	case k == kwNull:
		p.leaf(ast.Null, "")
	case k == kwTrue, k == kwFalse, (k == kwInf || k == kwInfinity || k == kwNaN) && next.kind != '.' && next.kind != '{':
		p.leaf(ast.Constant, strings.ToLower(p.textOf(t)))
	case k == kwCase && p.atCase():
		p.caseExpression()
	case (k == kwExists || k == kwCount || k == kwCollect) && next.kind == '{' && p.atSubqueryBody():
		p.subqueryExpression()
	case (k == kwReduce || k == kwAllReduce) && next.kind == '(' && p.token(3).kind == '=':
		p.reduce()
	case (k == kwShortestPath || k == kwAllShortestPaths) && next.kind == '(':
		m := p.begin()
		p.path()
		p.finish(m, ast.PatternExpression)
	case p.atQuantified():
		p.quantified()
	default:
		return false
	}
	return true
}

// namedAtom reads a function call, a map projection or a variable.
func (p *parser) namedAtom() {
	if p.atFunction() {
		p.function()
		return
	}
	m := p.begin()
	p.variable()
	if !p.accept('{') {
		return
	}
	if !p.is('}') {
		p.commas(p.projectedEntry)
	}
	p.expect('}')
	p.finish(m, ast.MapProjection)
}

// .key, .*, key: value or variable
func (p *parser) projectedEntry() {
	m := p.begin()
	switch {
	case p.token(1).kind == ':':
		p.entry()
	case !p.accept('.'):
		p.variable()
	case p.accept('*'):
		p.finish(m, ast.Star)
	default:
		key := p.name()
		p.finish(m, ast.Selector).Name = key
	}
}

func (p *parser) parameter() {
	m := p.begin()
	name := p.textOf(p.token(0))[min(1, len(p.textOf(p.token(0)))):]
	if !p.accept(tokParameter) {
		p.expect('$')
		if name = p.textOf(p.token(0)); !p.accept(tokNumber) {
			name = p.name()
		}
	}
	p.finish(m, ast.Parameter).Name = name
}

// s"Dear {n.name}"
func (p *parser) interpolation() {
	m := p.begin()
	for p.at++; !p.accept(tokTemplateEnd); {
		p.expect('{')
		p.expression()
		p.expect('}')
	}
	p.finish(m, ast.Interpolation)
}

func (p *parser) mapLiteral() {
	m := p.begin()
	p.at++
	if !p.is('}') {
		p.commas(p.entry)
	}
	p.expect('}')
	p.finish(m, ast.Map)
}

func (p *parser) entry() {
	m := p.begin()
	key := p.name()
	p.expect(':')
	p.expression()
	p.finish(m, ast.Entry).Name = key
}

func (p *parser) parenthesised() {
	m := p.begin()
	if p.atPatternExpression(p.at) {
		p.chain(m)
		p.finish(m, ast.PatternExpression)
		return
	}
	p.at++
	p.expression()
	p.expect(')')
	p.finish(m, ast.Paren)
}

// atCase tells CASE from a variable named case.
func (p *parser) atCase() bool {
	if !p.atOperand(1) {
		return false
	}
	switch p.token(1).keyword {
	case kwReturn, kwMatch, kwWith, kwWhere, kwOptional, kwUnwind, kwLimit, kwSkip, kwUnion, kwCall, kwDesc, kwAsc, kwOrder, kwEnd:
		return p.token(2).kind == '.' || p.token(2).keyword == kwWhen
	}
	// case {.key} is a map projection.
	return p.token(1).kind != '{' || p.token(2).kind != '.'
}

// CASE x WHEN 1, > 2 THEN … ELSE … END, CASE WHEN … THEN … END
func (p *parser) caseExpression() {
	m := p.begin()
	p.at++
	simple, condition := !p.isKeyword(kwWhen), p.expression
	if simple {
		p.expression()
		condition = p.caseCondition
	}
	for branch := p.begin(); p.acceptKeyword(kwWhen); branch = p.begin() {
		p.commas(condition)
		p.expectKeyword(kwThen)
		p.expression()
		p.finish(branch, ast.When)
	}
	if branch := p.begin(); p.acceptKeyword(kwElse) {
		p.expression()
		p.finish(branch, ast.When)
	}
	p.expectKeyword(kwEnd)
	p.finish(m, ast.Case).Flags = flagIf(simple, ast.Simple)
}

// caseCondition reads a value, or a test that lacks its left operand.
func (p *parser) caseCondition() {
	if p.atOperand(0) {
		p.expression()
		return
	}
	m := p.begin()
	p.finish(m, ast.Subject)
	switch {
	case p.is(':'):
		p.labels()
		p.finish(m, ast.HasLabels)
	case comparisonOperator(p.token(0).kind) != "":
		p.compared(m)
	case !p.test(m):
		p.unexpected("a value or a test")
	}
}

// atSubqueryBody tells COUNT { … } from a projection of a variable named count.
func (p *parser) atSubqueryBody() bool {
	switch first, second := p.token(2), p.token(3); {
	case first.kind == '.' || first.kind == '}':
		return false
	case first.isName():
		return second.kind != ':' && second.kind != ',' && (second.kind != '}' || first.keyword == kwFinish)
	}
	return true
}

// EXISTS { (a)-->(b) WHERE … }, COLLECT { MATCH … RETURN … }
func (p *parser) subqueryExpression() {
	m := p.begin()
	name := strings.ToLower(p.textOf(p.token(0)))
	p.at += 2
	isQuery := p.atClause(0) || p.isKeyword(kwWhen) || p.isKeyword(kwDefine) || p.is('{')
	if isQuery && p.token(1).kind != '=' {
		p.query()
	} else {
		body := p.begin()
		p.matchBody(body, ast.Bare)
		p.finish(body, ast.Query)
	}
	p.expect('}')
	p.finish(m, ast.SubqueryExpression).Name = name
}
