package cypher

import "github.com/easygraph/easygraph/internal/ast"

// labels reads the colon or IS at hand and the label expression after it.
func (p *parser) labels() {
	m := p.begin()
	p.at++
	p.labelOr()
	p.finish(m, ast.Labels)
}

// A|B, and the older A|:B of relationships.
func (p *parser) labelOr() {
	m := p.begin()
	var flags ast.Flags
	for p.labelAnd(); p.atLabelBar(); p.labelAnd() {
		p.at++
		flags |= flagIf(p.accept(':'), ast.Colons)
	}
	if p.pushed(m) > 1 {
		p.finish(m, ast.LabelOr).Flags = flags
	}
}

// atLabelBar tells A|B from the bar in [x IN xs WHERE x:A | x.k].
func (p *parser) atLabelBar() bool {
	if !p.is('|') || p.at == p.projectionBar {
		return false
	}
	if p.token(1).isName() {
		return p.token(2).kind != '.' && p.token(2).kind != '[' && p.token(2).kind != '('
	}
	switch p.token(1).kind {
	case ':', '!', '%', '(', '$':
		return true
	}
	return p.atDynamicLabel(1)
}

// A&B or A:B
func (p *parser) labelAnd() {
	m := p.begin()
	var flags ast.Flags
	for p.labelNot(); p.is('&') || p.is(':'); p.labelNot() {
		flags |= flagIf(p.is(':'), ast.Colons)
		p.at++
	}
	if p.pushed(m) > 1 {
		p.finish(m, ast.LabelAnd).Flags = flags
	}
}

func (p *parser) labelNot() {
	m := p.begin()
	switch {
	case p.accept('!'):
		p.nest()
		p.labelNot()
		p.depth--
		p.finish(m, ast.LabelNot)
	case p.accept('('):
		p.labelOr()
		p.expect(')')
		p.finish(m, ast.LabelParen)
	case p.is('%'):
		p.leaf(ast.LabelAny, "")
	case p.is('$') || p.atDynamicLabel(0):
		p.dynamicLabel()
	default:
		p.named(ast.LabelName)
	}
}

// atDynamicLabel recognises $any( and $all(, which the lexer takes for parameters.
func (p *parser) atDynamicLabel(ahead int) bool {
	return p.token(ahead).kind == tokParameter && p.token(ahead+1).kind == '('
}

// $(x), $all(x), $any(x)
func (p *parser) dynamicLabel() {
	m := p.begin()
	quantifier := keywordOf(p.textOf(p.token(0))[1:])
	if p.at++; p.is(tokWord) {
		quantifier = p.token(0).keyword
		p.at++
	}
	p.expect('(')
	p.expression()
	p.expect(')')
	p.finish(m, ast.LabelDynamic).Flags = flagIf(quantifier == kwAny, ast.Any)
}

// typeWords are the words that continue a type's name, as in TIME WITH TIME ZONE
// or INTEGER NOT NULL LIST.
var typeWords = []string{
	"INTEGER", "TIME", "DATETIME", "TIMEZONE", "ZONE", "WITHOUT", "VALUE", "PROPERTY",
	"NODE", "VERTEX", "RELATIONSHIP", "EDGE", "MAP", "LIST", "ARRAY",
}

// valueType skips a type such as LIST<INTEGER NOT NULL | STRING>.
func (p *parser) valueType() {
	p.nest()
	for p.typePart(); p.is('|') && p.at != p.projectionBar; p.typePart() {
		p.at++
	}
	p.depth--
}

func (p *parser) typePart() {
	if !p.accept(tokWord) {
		p.unexpected("a type")
	}
	for {
		switch {
		case p.acceptWord(typeWords...), p.accept('!'):
		case p.isKeyword(kwWith) && p.isWord(-1, "TIME", "TIMESTAMP"):
			p.at++
		case p.isKeyword(kwNot) && p.token(1).keyword == kwNull:
			p.at += 2
		case p.is('<') && p.isWord(-1, "LIST", "ARRAY", "ANY", "VALUE", "VECTOR"):
			p.at++
			outer := p.projectionBar
			p.projectionBar = 0
			p.valueType()
			p.projectionBar = outer
			p.expect('>')
		case p.is('(') && (p.isWord(-1, "VECTOR") || p.token(-1).kind == '>'):
			p.at = p.after(p.at)
		default:
			return
		}
	}
}
