package sparql

import (
	"math"
	"slices"

	"github.com/easygraph/easygraph/ontologybridge/internal/lexer"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

var aggregates = Set{"COUNT": true, "SUM": true, "MIN": true, "MAX": true, "AVG": true, "SAMPLE": true, "GROUP_CONCAT": true}

// arities gives the fewest and the most arguments of each built-in function.
var arities = map[string][2]int{
	"RAND": {0, 0}, "NOW": {0, 0}, "UUID": {0, 0}, "STRUUID": {0, 0}, "BNODE": {0, 1},
	"CONCAT": {0, math.MaxInt}, "COALESCE": {0, math.MaxInt},
	"STR": {1, 1}, "LANG": {1, 1}, "DATATYPE": {1, 1}, "BOUND": {1, 1}, "IRI": {1, 1}, "URI": {1, 1},
	"ABS": {1, 1}, "CEIL": {1, 1}, "FLOOR": {1, 1}, "ROUND": {1, 1},
	"STRLEN": {1, 1}, "UCASE": {1, 1}, "LCASE": {1, 1}, "ENCODE_FOR_URI": {1, 1},
	"YEAR": {1, 1}, "MONTH": {1, 1}, "DAY": {1, 1}, "HOURS": {1, 1}, "MINUTES": {1, 1}, "SECONDS": {1, 1}, "TIMEZONE": {1, 1}, "TZ": {1, 1},
	"MD5": {1, 1}, "SHA1": {1, 1}, "SHA256": {1, 1}, "SHA384": {1, 1}, "SHA512": {1, 1},
	"ISIRI": {1, 1}, "ISURI": {1, 1}, "ISBLANK": {1, 1}, "ISLITERAL": {1, 1}, "ISNUMERIC": {1, 1},
	"LANGMATCHES": {2, 2}, "CONTAINS": {2, 2}, "STRSTARTS": {2, 2}, "STRENDS": {2, 2}, "STRBEFORE": {2, 2}, "STRAFTER": {2, 2},
	"STRLANG": {2, 2}, "STRDT": {2, 2}, "SAMETERM": {2, 2},
	"SUBSTR": {2, 3}, "REGEX": {2, 3}, "IF": {3, 3}, "REPLACE": {3, 4},
}

func (p *parser) atBuiltIn() bool {
	_, ok := arities[p.keyword()]
	return ok || aggregates[p.keyword()] || p.at("EXISTS") || p.at("NOT")
}

func (p *parser) atConstraint() bool { return p.at("(") || p.atIRI() || p.atBuiltIn() }

// constraint reads a call or an expression in brackets.
func (p *parser) constraint() *Expr {
	if !p.atConstraint() {
		p.expected(`"(" or a function`)
	}
	named := p.atIRI()
	e := p.primary()
	if named && e.Op != Call {
		p.expected(`"("`)
	}
	return e
}

func (p *parser) bracketed() *Expr {
	p.expect("(")
	e := p.expression()
	p.expect(")")
	return e
}

func (p *parser) expression() *Expr {
	defer p.ascend(p.descend())
	return p.chain("||", func() *Expr { return p.chain("&&", p.comparison) })
}

func (p *parser) chain(operator string, operand func() *Expr) *Expr {
	first := operand()
	if !p.at(operator) {
		return first
	}
	e := &Expr{Op: operator, At: first.At, Args: []*Expr{first}}
	for p.accept(operator) {
		e.Args = append(e.Args, operand())
	}
	return e
}

func operation(op string, at rdf.Position, args ...*Expr) *Expr {
	return &Expr{Op: op, At: at, Args: args}
}

func (p *parser) comparison() *Expr {
	left := p.sum()
	switch t := p.token; {
	case slices.ContainsFunc([]string{"=", "!=", "<", ">", "<=", ">="}, t.Is):
		p.advance()
		return operation(t.Text, t.Position, left, p.sum())
	case p.at("IN"), p.at("NOT"):
		negated := p.accept("NOT")
		p.expect("IN")
		p.expect("(")
		in := operation("IN", t.Position, append([]*Expr{left}, p.arguments()...)...)
		if negated {
			return operation("!", t.Position, in)
		}
		return in
	}
	return left
}

func isSigned(t lexer.Token) bool {
	return numberTypes[t.Kind] != "" && (t.Text[0] == '+' || t.Text[0] == '-')
}

// sum counts each operator as a level, since each nests in the tree.
func (p *parser) sum() *Expr {
	defer p.ascend(p.depth)
	e := p.product()
	for t := p.token; t.Is("+") || t.Is("-") || isSigned(t); t = p.token {
		// In "?a -1" the sign is part of the number.
		if p.descend(); isSigned(t) {
			p.token.Text = t.Text[1:]
		} else {
			p.advance()
		}
		e = operation(t.Text[:1], t.Position, e, p.product())
	}
	return e
}

func (p *parser) product() *Expr {
	defer p.ascend(p.depth)
	e := p.unary()
	for p.at("*") || p.at("/") {
		p.descend()
		t := p.advance()
		e = operation(t.Text, t.Position, e, p.unary())
	}
	return e
}

var signs = map[string]string{"!": "!", "+": Plus, "-": Negate}

func (p *parser) unary() *Expr {
	if t := p.token; t.Kind == lexer.Punctuation && signs[t.Text] != "" {
		p.advance()
		return operation(signs[t.Text], t.Position, p.primary())
	}
	return p.primary()
}

func (p *parser) primary() *Expr {
	at := p.token.Position
	switch {
	case p.at("("):
		return p.bracketed()
	case p.accept("NOT"):
		return operation("!", at, p.exists())
	case p.at("EXISTS"):
		return p.exists()
	case aggregates[p.keyword()]:
		return p.aggregate()
	case p.atBuiltIn():
		return p.builtIn()
	}
	e := &Expr{At: at, Term: p.varOrConstant("an expression")}
	if e.Term.Constant.Kind == rdf.IRI && p.accept("(") {
		e.Op, e.Distinct = Call, p.accept("DISTINCT")
		e.Args = p.arguments()
	}
	return e
}

// arguments reads a list whose opening bracket has been passed.
func (p *parser) arguments() (args []*Expr) {
	for more := !p.at(")"); more; more = p.accept(",") {
		args = append(args, p.expression())
	}
	p.expect(")")
	return args
}

func (p *parser) exists() *Expr {
	at := p.token.Position
	p.expect("EXISTS")
	return &Expr{Op: "EXISTS", At: at, Pattern: p.group()}
}

func (p *parser) builtIn() *Expr {
	e := operation(p.keyword(), p.token.Position)
	p.advance()
	if p.expect("("); e.Op == "BOUND" {
		e.Args = []*Expr{{At: e.At, Term: Term{Var: p.usedVariable()}}}
		p.expect(")")
		return e
	}
	e.Args = p.arguments()
	switch arity := arities[e.Op]; {
	case len(e.Args) < arity[0]:
		rdf.Fail(e.At, "%s has too few arguments; it needs %d", e.Op, arity[0])
	case len(e.Args) > arity[1]:
		rdf.Fail(e.At, "%s has too many arguments; it takes %d", e.Op, arity[1])
	}
	return e
}

func (p *parser) aggregate() *Expr {
	e, s := &Expr{Op: p.keyword(), At: p.token.Position, Separator: " "}, p.selecting
	if s == nil {
		rdf.Fail(e.At, "%s may stand only in SELECT, HAVING or ORDER BY, and not within another aggregate", e.Op)
	}
	p.advance()
	p.expect("(")
	e.Distinct, p.selecting = p.accept("DISTINCT"), nil
	if e.Op != "COUNT" || !p.accept("*") {
		e.Args = []*Expr{p.expression()}
	}
	if e.Op == "GROUP_CONCAT" && p.accept(";") {
		p.expect("SEPARATOR")
		if p.expect("="); p.token.Kind != lexer.String {
			p.expected("a string")
		}
		e.Separator = p.advance().Text
	}
	p.expect(")")
	s.Aggregates, p.selecting = append(s.Aggregates, e), s
	return e
}
