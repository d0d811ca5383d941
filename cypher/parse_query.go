package cypher

import "github.com/easygraph/easygraph/internal/ast"

func (p *parser) statement() *ast.Node {
	m := p.begin()
	p.prefixes()
	p.query()
	for p.accept(';') {
		continue
	}
	if !p.is(tokEnd) {
		p.unexpected("a clause or the end of the statement")
	}
	root := p.finish(m, ast.Statement)
	root.Start, root.End = 0, p.original(int32(len(p.text)))
	return root
}

// prefixes skips EXPLAIN, PROFILE and CYPHER 25 runtime=slotted.
func (p *parser) prefixes() {
	for {
		switch {
		case p.acceptKeyword(kwExplain):
			p.acceptWord("PLAN", "SCOPE")
		case p.acceptKeyword(kwProfile):
		case p.acceptKeyword(kwCypher):
			p.accept(tokNumber)
			for p.is(tokWord) && p.token(1).kind == '=' && p.token(2).kind != tokEnd {
				p.at += 3
			}
		default:
			return
		}
	}
}

// query reads a whole query: DEFINE …, then parts joined by NEXT.
func (p *parser) query() {
	local := p.begin()
	for p.isKeyword(kwDefine) {
		p.definition()
	}
	m := p.begin()
	for p.regularQuery(); p.acceptKeyword(kwNext); {
		p.regularQuery()
	}
	if p.pushed(m) > 1 {
		p.finish(m, ast.Next)
	}
	if p.pushed(local) > 1 {
		p.finish(local, ast.Local)
	}
}

func (p *parser) bracedQuery() {
	p.expect('{')
	p.query()
	p.expect('}')
}

// DEFINE FUNCTION f(x :: INTEGER = 1) :: INTEGER = x + 1
// DEFINE PROCEDURE p(x) :: (y) { … }
func (p *parser) definition() {
	m := p.begin()
	p.at++
	p.expectWord("FUNCTION", "PROCEDURE")
	name := p.dottedName()
	p.expect('(')
	for !p.accept(')') {
		p.variable()
		for !p.is(',') && !p.is(')') {
			p.at = p.after(p.at)
		}
		p.accept(',')
	}
	if p.accept(tokColons) || p.acceptWord("TYPED") {
		if p.is('(') {
			p.at = p.after(p.at)
		} else {
			p.valueType()
		}
	}
	if p.accept('=') {
		p.expression()
	} else {
		p.bracedQuery()
	}
	p.finish(m, ast.Definition).Name = name
}

func (p *parser) regularQuery() {
	m := p.begin()
	if p.isKeyword(kwWhen) {
		p.branches()
		return
	}
	var flags ast.Flags
	for p.singleQuery(); p.acceptKeyword(kwUnion); {
		flags |= flagIf(!p.acceptKeyword(kwAll), ast.Distinct)
		p.acceptKeyword(kwDistinct)
		p.singleQuery()
	}
	if p.pushed(m) > 1 {
		p.finish(m, ast.Union).Flags = flags
	}
}

// WHEN x > 1 THEN RETURN 1 AS y ELSE RETURN 2 AS y
func (p *parser) branches() {
	m := p.begin()
	for last := false; !last && (p.isKeyword(kwWhen) || p.isKeyword(kwElse)); {
		branch := p.begin()
		if last = p.acceptKeyword(kwElse); !last {
			p.at++
			p.expression()
			p.expectKeyword(kwThen)
		}
		p.singleQuery()
		p.finish(branch, ast.When)
	}
	p.finish(m, ast.Branches)
}

func (p *parser) singleQuery() {
	m := p.begin()
	if p.isKeyword(kwUse) {
		p.use()
	}
	switch {
	case p.is('{'):
		p.bracedQuery()
		p.finish(m, ast.Braced)
		return
	case p.atCommand():
		p.command()
	default:
		for p.clause() {
			continue
		}
	}
	if p.pushed(m) == 0 {
		p.unexpected("a clause")
	}
	p.finish(m, ast.Query)
}

// atCommand tells CREATE INDEX and the like from a query.
func (p *parser) atCommand() bool {
	if p.isKeyword(kwCreate) {
		return p.token(1).kind == tokWord && p.token(2).kind != '=' &&
			p.token(1).keyword != kwShortestPath && p.token(1).keyword != kwAllShortestPaths
	}
	return p.token(0).keyword.startsCommand()
}

// command reads a schema or administration command. These are never widened, so
// their grammar is left to Neo4j.
func (p *parser) command() {
	m := p.begin()
	for !p.is(tokEnd) && !p.is(';') && !p.is('}') {
		p.at = p.after(p.at)
	}
	p.finish(m, ast.Command)
}

// USE movies, USE GRAPH (a.b), USE graph.byName($name)
func (p *parser) use() {
	m := p.begin()
	p.at++
	if p.isWord(0, "GRAPH") && (p.token(1).kind == '(' || p.token(1).isName() && !p.atClause(1)) {
		p.at++
	}
	parens := 0
	for p.accept('(') {
		parens++
	}
	name := ""
	if p.atFunction() {
		p.function()
	} else {
		name = p.dottedName()
	}
	for range parens {
		p.expect(')')
	}
	p.finish(m, ast.Use).Name = name
}
