package cypher

import "github.com/easygraph/easygraph/internal/ast"

// writeParser returns the production for the updating clause that a keyword opens.
func writeParser(k keyword) func(*parser) {
	switch k {
	case kwCreate, kwInsert:
		return (*parser).create
	case kwMerge:
		return (*parser).merge
	case kwSet:
		return (*parser).set
	case kwRemove:
		return (*parser).remove
	case kwDelete, kwDetach, kwNodetach:
		return (*parser).delete
	case kwForeach:
		return (*parser).foreach
	}
	return nil
}

func (p *parser) create() {
	m := p.begin()
	p.at++
	p.commas(p.path)
	p.finish(m, ast.Create)
}

// MERGE (n:A) ON CREATE SET … ON MATCH SET …
func (p *parser) merge() {
	m := p.begin()
	p.at++
	p.path()
	for p.acceptKeyword(kwOn) {
		p.expectWord("CREATE", "MATCH")
		p.set()
	}
	p.finish(m, ast.Merge)
}

// SET n.k = 1, n[$k] = 2, n += $map, n:A:B
func (p *parser) set() {
	m := p.begin()
	p.expectKeyword(kwSet)
	p.commas(func() {
		item := p.begin()
		p.target()
		if p.stack[len(p.stack)-1].Kind == ast.HasLabels {
			return
		}
		if !p.accept(tokPlusAssigns) {
			p.expect('=')
		}
		p.expression()
		p.finish(item, ast.Assign)
	})
	p.finish(m, ast.Set)
}

// target reads what SET or REMOVE changes.
func (p *parser) target() {
	m := p.begin()
	p.postfix()
	if p.isKeyword(kwIs) {
		p.labels()
		p.finish(m, ast.HasLabels)
	}
}

func (p *parser) remove() {
	m := p.begin()
	p.at++
	p.commas(p.target)
	p.finish(m, ast.Remove)
}

func (p *parser) delete() {
	m := p.begin()
	_ = p.acceptKeyword(kwDetach) || p.acceptKeyword(kwNodetach)
	p.expectKeyword(kwDelete)
	p.commas(p.expression)
	p.finish(m, ast.Delete)
}

// FOREACH (x IN list | CREATE …)
func (p *parser) foreach() {
	m := p.begin()
	p.at++
	p.expect('(')
	p.iteration()
	p.expect('|')
	for p.clause() {
		continue
	}
	p.expect(')')
	p.finish(m, ast.Foreach)
}
