package sparql

import (
	"math"
	"strconv"

	"github.com/easygraph/easygraph/ontologybridge/internal/lexer"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

func (p *parser) form() {
	q := p.query
	switch q.Form = p.keyword(); q.Form {
	case "SELECT":
		q.Select = p.selectQuery(true)
	case "ASK":
		p.advance()
		q.Select = p.solutions(&Select{}, true)
	case "CONSTRUCT":
		p.advance()
		p.construct()
	case "DESCRIBE":
		p.advance()
		p.describe()
	case "INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY", "WITH":
		Refuse(p.token.Position, "%s belongs to SPARQL Update, which is not supported; write with Cypher or easygraph import", q.Form)
	default:
		p.expected("SELECT, ASK, CONSTRUCT or DESCRIBE")
	}
}

func (p *parser) selectQuery(outermost bool) *Select {
	outer, s := p.selecting, &Select{}
	defer func() { p.selecting = outer }()
	p.selecting = s
	p.expect("SELECT")
	if s.Distinct = p.accept("DISTINCT"); !s.Distinct {
		p.accept("REDUCED") // which lets duplicates stay
	}
	star := p.token
	if !p.accept("*") {
		for len(s.Columns) == 0 || p.token.Kind == lexer.Variable || p.at("(") {
			s.Columns = append(s.Columns, p.column())
		}
	}
	p.solutions(s, outermost)
	if star.Is("*") {
		if s.Grouped {
			rdf.Fail(star.Position, "SELECT * cannot be grouped; name the variables")
		}
		s.Columns = everyColumn(s)
	}
	checkColumns(s)
	s.Columns = distinctColumns(s.Columns)
	if !outermost || s.Distinct {
		for _, c := range s.Columns {
			p.count(c.Var, 1)
		}
	}
	return s
}

func (p *parser) column() Column {
	if p.token.Kind == lexer.Variable {
		at := p.token.Position
		return Column{Var: p.variable(), At: at}
	}
	if !p.accept("(") {
		p.expected(`a variable, "(" or "*"`)
	}
	c := Column{Expr: p.expression()}
	p.expect("AS")
	c.At = p.token.Position
	c.Var = p.usedVariable()
	p.expect(")")
	return c
}

func (p *parser) construct() {
	q, s := p.query, &Select{}
	if p.at("{") {
		q.Template = p.template().Triples
		// A template's blank nodes are its own.
		clear(p.labels)
		for _, v := range variablesOf(q.Template) {
			p.count(v, -1)
		}
		p.solutions(s, true)
	} else {
		p.dataset()
		p.expect("WHERE")
		block := p.template()
		q.Template, s.Where = block.Triples, scoped(&Pattern{Kind: Group, At: block.At, Parts: []*Pattern{scoped(block)}})
		p.modifiers(s)
	}
	for _, v := range variablesOf(q.Template) {
		if !IsHidden(v) {
			s.Columns = append(s.Columns, Column{Var: v})
		}
	}
	s.Columns, q.Select = distinctColumns(s.Columns), s
}

func (p *parser) template() *Pattern {
	p.block, p.paths = &Pattern{At: p.token.Position}, false
	p.expect("{")
	for !p.at("}") {
		if p.triples(); !p.accept(".") {
			break
		}
	}
	p.expect("}")
	return p.block
}

func (p *parser) describe() {
	q, s := p.query, &Select{}
	star := p.accept("*")
	for !star && (len(q.Described) == 0 || p.token.Kind == lexer.Variable || p.atIRI()) {
		t := p.varOrIRI()
		if q.Described = append(q.Described, t); t.Var != "" {
			s.Columns = append(s.Columns, Column{Var: t.Var})
		}
	}
	if p.dataset(); p.at("WHERE") || p.at("{") {
		p.solutions(s, false)
	} else {
		s.Where = scoped(&Pattern{Kind: Group, At: p.token.Position})
		p.modifiers(s)
	}
	if star {
		s.Columns = everyColumn(s)
		for _, c := range s.Columns {
			q.Described = append(q.Described, Term{Var: c.Var})
		}
	}
	s.Columns, q.Select = distinctColumns(s.Columns), s
}

func (p *parser) dataset() {
	for p.at("FROM") {
		if at := p.advance().Position; p.query.Dataset == nil {
			p.query.Dataset = &at
		}
		p.accept("NAMED")
		p.iri()
	}
}

// solutions reads the WHERE clause and all that follows it.
func (p *parser) solutions(s *Select, withDataset bool) *Select {
	if withDataset {
		p.dataset()
	}
	p.accept("WHERE")
	s.Where = p.group()
	p.modifiers(s)
	return s
}

func (p *parser) modifiers(s *Select) {
	if p.selecting = nil; p.accept("GROUP") {
		p.expect("BY")
		for len(s.GroupBy) == 0 || p.token.Kind == lexer.Variable || p.atConstraint() {
			s.GroupBy = append(s.GroupBy, p.groupKey())
		}
	}
	if p.selecting = s; p.accept("HAVING") {
		for len(s.Having) == 0 || p.atConstraint() {
			s.Having = append(s.Having, p.constraint())
		}
	}
	if p.accept("ORDER") {
		p.expect("BY")
		for len(s.OrderBy) == 0 || p.token.Kind == lexer.Variable || p.atConstraint() || p.at("ASC") || p.at("DESC") {
			s.OrderBy = append(s.OrderBy, p.order())
		}
	}
	s.Grouped = len(s.GroupBy)+len(s.Aggregates) > 0
	s.Limit = p.amount("LIMIT", -1)
	if s.Offset = p.amount("OFFSET", 0); s.Limit < 0 {
		s.Limit = p.amount("LIMIT", -1)
	}
	if p.at("VALUES") {
		s.Values = p.values()
	}
}

func (p *parser) groupKey() Column {
	c := Column{At: p.token.Position}
	switch {
	case p.token.Kind == lexer.Variable:
		c.Expr = p.primary()
	case p.accept("("):
		if c.Expr = p.expression(); p.accept("AS") {
			c.Var = p.usedVariable()
		}
		p.expect(")")
	default:
		c.Expr = p.constraint()
	}
	if c.Var == "" {
		c.Var = c.Expr.Term.Var
	}
	return c
}

func (p *parser) order() Order {
	switch descending := p.at("DESC"); {
	case p.accept("ASC"), p.accept("DESC"):
		return Order{p.bracketed(), descending}
	case p.token.Kind == lexer.Variable:
		return Order{Expr: p.primary()}
	}
	return Order{Expr: p.constraint()}
}

// amount reads a LIMIT or an OFFSET. No graph has so many solutions that capping
// it would show, and Neo4j adds the two.
func (p *parser) amount(keyword string, absent int64) int64 {
	if !p.accept(keyword) {
		return absent
	}
	if p.token.Kind != lexer.Integer || isSigned(p.token) {
		p.expected("a whole number")
	}
	n, _ := strconv.ParseInt(p.advance().Text, 10, 64) // The largest, if it is too large.
	return min(n, math.MaxInt64/4)
}
