package cypher

import "github.com/easygraph/easygraph/internal/ast"

// call reads a procedure call or a subquery.
func (p *parser) call() {
	m := p.begin()
	flags := flagIf(p.acceptKeyword(kwOptional), ast.Optional)
	p.at++
	if p.is('(') || p.is('{') {
		p.imports()
		p.bracedQuery()
		p.batching()
		p.finish(m, ast.Subquery).Flags = flags
		return
	}
	name := p.dottedName()
	if p.accept('(') && !p.accept(')') {
		p.commas(p.expression)
		p.expect(')')
	}
	p.yield(false)
	n := p.finish(m, ast.Call)
	n.Name, n.Flags = name, flags
}

// imports reads the (a, b), (*) or () of a subquery, if there.
func (p *parser) imports() {
	m := p.begin()
	if !p.accept('(') {
		return
	}
	if p.is('*') {
		p.leaf(ast.Star, "")
	} else if !p.is(')') {
		p.commas(p.variable)
	}
	p.expect(')')
	p.finish(m, ast.Imports)
}

// yield reads YIELD a, b AS c WHERE …, if there. Each field is an Item whose
// expression is a String, the field's name.
func (p *parser) yield(paged bool) {
	m := p.begin()
	if !p.acceptKeyword(kwYield) {
		return
	}
	if p.is('*') {
		p.leaf(ast.Star, "")
	} else {
		p.commas(p.yieldItem)
	}
	if paged {
		p.paging()
	}
	p.where()
	p.finish(m, ast.Yield)
}

func (p *parser) yieldItem() {
	m := p.begin()
	p.named(ast.String)
	if p.acceptKeyword(kwAs) {
		p.variable()
	}
	p.finish(m, ast.Item)
}

// IN 3 CONCURRENT TRANSACTIONS OF 10 ROWS ON ERROR RETRY 2 SECONDS THEN FAIL REPORT STATUS AS s
func (p *parser) batching() {
	m := p.begin()
	if !p.acceptKeyword(kwIn) {
		return
	}
	if !p.isWord(0, "CONCURRENT", "TRANSACTIONS") {
		p.expression()
	}
	p.acceptWord("CONCURRENT")
	p.expectWord("TRANSACTIONS")
	for p.batchingOption() {
		continue
	}
	p.finish(m, ast.Batching)
}

func (p *parser) batchingOption() bool {
	switch {
	case p.acceptWord("OF"):
		p.expression()
		p.expectWord("ROW", "ROWS")
	case p.acceptWord("REPORT"):
		p.reported()
	case p.acceptWord("DISJOINT"):
		p.expectKeyword(kwBy)
		if !p.acceptWord("AUTO", "NONE") {
			p.expect('(')
			p.commas(p.expression)
			p.expect(')')
		}
	case p.acceptKeyword(kwOn):
		p.expectWord("ERROR")
		p.errorPolicy()
	default:
		return false
	}
	return true
}

func (p *parser) errorPolicy() {
	if p.acceptWord("RETRY") {
		timed := p.isKeyword(kwFor) && p.token(2).keyword != kwIn
		if p.advanceIf(timed) || p.is(tokNumber) || p.is(tokParameter) || p.is('(') {
			p.expression()
			p.expectWord("SEC", "SECOND", "SECONDS")
		}
		if !p.acceptKeyword(kwThen) {
			return
		}
	}
	p.expectWord("CONTINUE", "BREAK", "FAIL")
}
