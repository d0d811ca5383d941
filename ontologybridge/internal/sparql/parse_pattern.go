package sparql

import (
	"slices"

	"github.com/easygraph/easygraph/ontologybridge/internal/lexer"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

func (p *parser) group() *Pattern {
	defer p.ascend(p.descend())
	selecting := p.selecting
	defer func() { p.selecting = selecting }()
	p.selecting = nil

	g := &Pattern{Kind: Group, At: p.token.Position}
	p.expect("{")
	if at := p.token.Position; p.at("SELECT") {
		g.Parts = []*Pattern{scoped(&Pattern{Kind: Subquery, At: at, Select: p.selectQuery(false)})}
	} else {
		p.parts(g)
	}
	p.expect("}")
	return scoped(g)
}

func (p *parser) parts(g *Pattern) {
	// A filter does not end a basic pattern.
	var block *Pattern
	bound := Set{}
	add := func(part *Pattern) {
		if part != nil {
			g.Parts = append(g.Parts, scoped(part))
			bound.add(part.Vars)
		}
	}
	for mayGoOn := true; !p.at("}"); {
		switch {
		case p.accept("FILTER"):
			g.Filters = append(g.Filters, p.constraint())
		case p.at("{") || slices.Contains([]string{"OPTIONAL", "MINUS", "GRAPH", "SERVICE", "BIND", "VALUES"}, p.keyword()):
			add(block)
			block = nil
			add(p.part(bound))
		case !mayGoOn:
			p.expected(`".", ";", "," or "}"`)
		default:
			if block == nil {
				block = &Pattern{At: p.token.Position}
			}
			p.block, p.paths = block, true
			p.triples()
			mayGoOn = p.accept(".")
			continue
		}
		p.accept(".")
		mayGoOn = true
	}
	add(block)
}

// part reads a pattern other than triples. bound holds the variables of those before it.
func (p *parser) part(bound Set) *Pattern {
	part := &Pattern{At: p.token.Position}
	switch {
	case p.at("VALUES"):
		return p.values()
	case p.accept("BIND"):
		p.expect("(")
		part.Kind, part.Expr = Bind, p.expression()
		p.expect("AS")
		if t := p.token; t.Kind == lexer.Variable && bound[t.Text] {
			rdf.Fail(t.Position, "BIND cannot give a value to %v, which is already in use", t)
		}
		part.Vars = []string{p.usedVariable()}
		p.expect(")")
		return part
	case p.accept("OPTIONAL"):
		part.Kind = Optional
	case p.accept("MINUS"):
		part.Kind = Minus
	case p.accept("GRAPH"):
		if part.Kind = Graph; p.token.Kind == lexer.Variable {
			part.Vars = []string{p.token.Text}
		}
		p.varOrIRI()
	case p.accept("SERVICE"):
		part.Kind = Service
		p.accept("SILENT")
		p.varOrIRI()
	default:
		part.Kind = Union
	}
	part.Parts = []*Pattern{p.group()}
	for part.Kind == Union && p.accept("UNION") {
		part.Parts = append(part.Parts, p.group())
	}
	if part.Kind == Union && len(part.Parts) == 1 {
		return part.Parts[0]
	}
	return part
}

func (p *parser) values() *Pattern {
	v := &Pattern{Kind: Values, At: p.advance().Position}
	bracketed := p.accept("(")
	for seen := (Set{}); bracketed && !p.accept(")") || !bracketed && v.Vars == nil; {
		if p.token.Kind == lexer.Variable && seen[p.token.Text] {
			rdf.Fail(p.token.Position, "VALUES names %v twice", p.token)
		}
		seen[p.token.Text] = true
		v.Vars = append(v.Vars, p.usedVariable())
	}
	p.expect("{")
	for !p.accept("}") {
		if !bracketed {
			v.Rows = append(v.Rows, []rdf.Term{p.cell()})
			continue
		}
		at, row := p.token.Position, []rdf.Term{}
		for p.expect("("); !p.accept(")"); {
			row = append(row, p.cell())
		}
		if len(row) != len(v.Vars) {
			rdf.Fail(at, "this row needs a value for each of %d variables, and has %d", len(v.Vars), len(row))
		}
		v.Rows = append(v.Rows, row)
	}
	return scoped(v)
}

func (p *parser) cell() rdf.Term {
	if p.accept("UNDEF") {
		return rdf.Term{}
	}
	return p.constant("an IRI, a literal or UNDEF")
}
