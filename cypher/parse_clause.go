package cypher

import "github.com/easygraph/easygraph/internal/ast"

// clauseParser returns the production for the clause that a keyword opens.
func clauseParser(k keyword) func(*parser) {
	switch k {
	case kwUse:
		return (*parser).use
	case kwMatch:
		return (*parser).match
	case kwOptional:
		return (*parser).optional
	case kwCall:
		return (*parser).call
	case kwWith, kwReturn:
		return (*parser).projection
	case kwUnwind, kwFor:
		return (*parser).unwind
	case kwLet:
		return (*parser).let
	case kwFilter:
		return (*parser).filter
	case kwOrder, kwSkip, kwOffset, kwLimit:
		return (*parser).pagingClause
	case kwLoad:
		return (*parser).loadCSV
	case kwShow, kwTerminate:
		return (*parser).show
	case kwFinish:
		return func(p *parser) { p.leaf(ast.Finish, "") }
	}
	return writeParser(k)
}

func (p *parser) atClause(ahead int) bool { return clauseParser(p.token(ahead).keyword) != nil }

// clause reads a clause if one starts here.
func (p *parser) clause() bool {
	production := clauseParser(p.token(0).keyword)
	if production != nil {
		production(p)
	}
	return production != nil
}

func (p *parser) optional() {
	if p.token(1).keyword == kwCall {
		p.call()
	} else {
		p.match()
	}
}

func (p *parser) match() {
	m := p.begin()
	flags := flagIf(p.acceptKeyword(kwOptional), ast.Optional)
	p.expectKeyword(kwMatch)
	p.matchBody(m, flags)
}

func (p *parser) matchBody(m mark, flags ast.Flags) {
	if (p.isKeyword(kwRepeatable) || p.isKeyword(kwDifferent)) && p.token(1).kind == tokWord {
		flags |= flagIf(p.isKeyword(kwRepeatable), ast.Repeatable)
		p.at += 2
		if p.token(1).kind != '=' {
			p.acceptWord("BINDINGS")
		}
	}
	p.commas(p.path)
	for p.isKeyword(kwUsing) {
		p.hint()
	}
	filtered := p.where()
	if p.isKeyword(kwSearch) {
		p.search()
		_ = filtered || p.where()
	}
	p.finish(m, ast.Match).Flags = flags
}

// where reads a WHERE if one starts here.
func (p *parser) where() bool {
	m := p.begin()
	if !p.acceptKeyword(kwWhere) {
		return false
	}
	p.expression()
	p.finish(m, ast.Where)
	return true
}

// USING TEXT INDEX SEEK n:A(k), USING SCAN n:A, USING JOIN ON a, b, USING EXPAND FROM a TO b
func (p *parser) hint() {
	m, name := p.begin(), ""
	p.at++
	switch {
	case p.acceptWord("JOIN"):
		p.expectKeyword(kwOn)
		p.commas(p.variable)
	case p.acceptWord("EXPAND"):
		p.commas(func() {
			p.acceptWord("ALL", "INTO")
			for p.acceptWord("FROM", "TO", "VIA") {
				p.variable()
			}
		})
	default:
		p.acceptWord("BTREE", "RANGE", "TEXT", "POINT")
		p.expectWord("INDEX", "SCAN")
		if p.token(1).kind != ':' {
			p.expectWord("SEEK")
		}
		p.variable()
		p.expect(':')
		p.name()
		if p.is('(') {
			p.at, name = p.after(p.at), "INDEX"
		}
	}
	p.finish(m, ast.Hint).Name = name
}

// SEARCH n IN (VECTOR INDEX plots FOR $v WHERE n.k > 1 LIMIT 5) SCORE AS s
func (p *parser) search() {
	m := p.begin()
	p.at++
	p.variable()
	p.expectKeyword(kwIn)
	p.expect('(')
	p.expectWord("VECTOR", "FULLTEXT")
	p.expectWord("INDEX")
	index := ""
	if p.token(0).isName() {
		index = p.name()
	} else {
		p.parameter()
	}
	p.expectKeyword(kwFor)
	p.expression()
	if p.acceptKeyword(kwWith) {
		p.expectWord("ANALYZER")
		p.expression()
	}
	p.where()
	p.paging()
	p.expect(')')
	if p.isWord(0, "SCORE") {
		p.reported()
	}
	p.finish(m, ast.Search).Name = index
}

// reported reads the SCORE AS s or STATUS AS s that binds a plain value.
func (p *parser) reported() {
	m := p.begin()
	p.leaf(ast.Constant, "")
	p.expectKeyword(kwAs)
	p.variable()
	p.finish(m, ast.Item)
}

// UNWIND list AS x, FOR x IN list
func (p *parser) unwind() {
	m := p.begin()
	if p.acceptKeyword(kwFor) {
		p.iteration()
	} else {
		p.at++
		p.aliased()
	}
	p.finish(m, ast.Unwind)
}

// aliased reads expression AS x.
func (p *parser) aliased() {
	m := p.begin()
	p.expression()
	p.expectKeyword(kwAs)
	p.variable()
	p.finish(m, ast.Item)
}

// iteration reads x IN list.
func (p *parser) iteration() {
	m := p.begin()
	p.variable()
	p.expectKeyword(kwIn)
	p.expression()
	p.finish(m, ast.Item).Flags = ast.BindsFirst
}

// binding reads x = expression.
func (p *parser) binding() {
	m := p.begin()
	p.variable()
	p.expect('=')
	p.expression()
	p.finish(m, ast.Item).Flags = ast.BindsFirst
}

func (p *parser) let() {
	m := p.begin()
	p.at++
	p.commas(p.binding)
	p.finish(m, ast.Let)
}

// FILTER x > 1, FILTER WHERE x > 1
func (p *parser) filter() {
	m := p.begin()
	p.at++
	if p.isKeyword(kwWhere) && p.atOperand(1) {
		p.where()
	} else {
		predicate := p.begin()
		p.expression()
		p.finish(predicate, ast.Where)
	}
	p.finish(m, ast.Filter)
}

// LOAD CSV WITH HEADERS FROM $url AS row FIELDTERMINATOR ';'
func (p *parser) loadCSV() {
	m := p.begin()
	p.at++
	p.expectWord("CSV")
	if p.acceptKeyword(kwWith) {
		p.expectWord("HEADERS")
	}
	p.expectKeyword(kwFrom)
	p.aliased()
	if p.acceptWord("FIELDTERMINATOR") && !p.accept(tokString) {
		p.unexpected("a string")
	}
	p.finish(m, ast.LoadCSV)
}

// show reads SHOW or TERMINATE. What they list is left to Neo4j; what they yield
// may feed ordinary clauses.
func (p *parser) show() {
	m := p.begin()
	flags := flagIf(p.isKeyword(kwTerminate), ast.Writes)
	for p.at++; !p.is(tokEnd) && !p.is(';') && !p.is('}') && !p.is(')'); p.at = p.after(p.at) {
		if p.isKeyword(kwYield) || p.isKeyword(kwTerminate) {
			break
		}
	}
	p.yield(true)
	p.finish(m, ast.Show).Flags = flags
}
