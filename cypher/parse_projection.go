package cypher

import "github.com/easygraph/easygraph/internal/ast"

// projection reads WITH or RETURN.
func (p *parser) projection() {
	m := p.begin()
	kind := ast.Return
	if p.isKeyword(kwWith) {
		kind = ast.With
	}
	p.at++
	flags := p.setQuantifier()
	more := true
	if p.is('*') {
		p.leaf(ast.Star, "")
		more = p.accept(',')
	}
	if more {
		p.commas(p.item)
	}
	p.groupBy()
	p.paging()
	if kind == ast.With {
		p.where()
	}
	p.finish(m, kind).Flags = flags
}

// setQuantifier reads DISTINCT or ALL, unless the word is a variable or all(x IN …).
func (p *parser) setQuantifier() ast.Flags {
	distinct := p.isKeyword(kwDistinct)
	if !distinct && (!p.isKeyword(kwAll) || p.atQuantified()) {
		return 0
	}
	if p.advanceIf(p.atOperand(1) || p.token(1).kind == '*') {
		return flagIf(distinct, ast.Distinct)
	}
	return 0
}

func (p *parser) item() {
	m := p.begin()
	p.expression()
	if p.acceptKeyword(kwAs) {
		p.variable()
	}
	p.finish(m, ast.Item)
}

// GROUP BY a, b; GROUP BY (); GROUP BY ALL
func (p *parser) groupBy() {
	m := p.begin()
	if !p.acceptKeyword(kwGroup) {
		return
	}
	p.expectKeyword(kwBy)
	switch {
	case p.is('(') && p.token(1).kind == ')':
		p.at += 2
	case p.isKeyword(kwAll) && !p.atQuantified() && p.token(1).kind != '.' && p.token(1).kind != ',':
		p.at++
	default:
		p.commas(p.expression)
	}
	p.finish(m, ast.GroupBy)
}

func (p *parser) pagingClause() {
	m := p.begin()
	p.paging()
	p.finish(m, ast.Paging)
}

// paging reads whichever of ORDER BY, SKIP and LIMIT are here.
func (p *parser) paging() {
	if m := p.begin(); p.acceptKeyword(kwOrder) {
		p.expectKeyword(kwBy)
		p.commas(p.sortKey)
		p.finish(m, ast.OrderBy)
	}
	if m := p.begin(); p.acceptKeyword(kwSkip) || p.acceptKeyword(kwOffset) {
		p.expression()
		p.finish(m, ast.Skip)
	}
	if m := p.begin(); p.acceptKeyword(kwLimit) {
		p.expression()
		p.finish(m, ast.Limit)
	}
}

func (p *parser) sortKey() {
	m := p.begin()
	p.expression()
	descending := p.acceptKeyword(kwDesc) || p.acceptKeyword(kwDescending)
	_ = descending || p.acceptKeyword(kwAsc) || p.acceptKeyword(kwAscending)
	p.finish(m, ast.Sort).Flags = flagIf(descending, ast.Descending)
}
