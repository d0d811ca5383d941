package cypher

import (
	"strings"

	"github.com/easygraph/easygraph/internal/ast"
)

// expression reads an expression. Operators of one precedence form one node, so
// a chain of thousands adds one level to the tree.
func (p *parser) expression() {
	p.nest()
	p.logical(0)
	p.depth--
}

var logicalLevels = [...]struct {
	operator keyword
	kind     ast.Kind
}{{kwOr, ast.Or}, {kwXor, ast.Xor}, {kwAnd, ast.And}}

func (p *parser) logical(level int) {
	if level == len(logicalLevels) {
		p.negation()
		return
	}
	m := p.begin()
	for p.logical(level + 1); p.acceptKeyword(logicalLevels[level].operator); {
		p.logical(level + 1)
	}
	if p.pushed(m) > 1 {
		p.finish(m, logicalLevels[level].kind)
	}
}

func (p *parser) negation() {
	m := p.begin()
	if !p.isKeyword(kwNot) || !p.atOperand(1) {
		p.comparison()
		return
	}
	p.at++
	p.nest()
	p.negation()
	p.depth--
	p.finish(m, ast.Not)
}

// atOperand reports whether an expression starts at a token. It tells a keyword
// from a variable of that name: NOT x against not.k.
func (p *parser) atOperand(ahead int) bool {
	switch t := p.token(ahead); t.kind {
	case tokWord:
		return !t.keyword.followsExpression() || p.token(ahead+1).kind == '.' || p.token(ahead+1).kind == ','
	case tokQuotedName, tokString, tokNumber, tokParameter, tokTemplateStart, '$', '(', '[', '{', '-', '+':
		return true
	}
	return false
}

func comparisonOperator(k tokenKind) string {
	switch k {
	case '=':
		return "="
	case '<':
		return "<"
	case '>':
		return ">"
	case tokNotEqual:
		return "<>"
	case tokAtMost:
		return "<="
	case tokAtLeast:
		return ">="
	}
	return ""
}

func (p *parser) comparison() {
	m := p.begin()
	p.tested()
	p.compared(m)
}

// compared reads the operators that follow the first operand, if any.
func (p *parser) compared(m mark) {
	operators := make([]string, 0, 1)
	for comparisonOperator(p.token(0).kind) != "" {
		operators = append(operators, comparisonOperator(p.token(0).kind))
		p.at++
		p.tested()
	}
	if len(operators) > 0 {
		p.finish(m, ast.Compare).Name = strings.Join(operators, " ")
	}
}

func (p *parser) tested() {
	m := p.begin()
	p.arithmetic()
	// In Cypher 5 a label test binds tighter than the others: n IS A IS NULL.
	if p.test(m) && p.stack[m.stack].Kind == ast.HasLabels {
		p.test(m)
	}
}

// test reads IN, STARTS WITH, IS NULL and their like after an operand.
func (p *parser) test(m mark) bool {
	kind, operator := ast.StringTest, ""
	switch {
	case p.acceptKeyword(kwIn):
		kind = ast.In
	case p.accept(tokMatches):
		operator = "=~"
	case p.acceptKeyword(kwContains):
		operator = "CONTAINS"
	case p.acceptKeyword(kwStarts):
		operator = "STARTS WITH"
		p.expectKeyword(kwWith)
	case p.acceptKeyword(kwEnds):
		operator = "ENDS WITH"
		p.expectKeyword(kwWith)
	case p.accept(tokColons):
		p.valueType()
		p.finish(m, ast.IsTyped)
		return true
	case p.isKeyword(kwIs):
		p.isTest(m)
		return true
	default:
		return false
	}
	p.arithmetic()
	p.finish(m, kind).Name = operator
	return true
}

// IS NOT NULL, IS :: INTEGER, IS NFC NORMALIZED, IS A|B, IS NOT LABELED A
func (p *parser) isTest(m mark) {
	labels := p.begin()
	p.at++
	flags := flagIf(p.acceptKeyword(kwNot), ast.Negated)
	kind := ast.IsTyped
	switch {
	case p.acceptKeyword(kwNull):
		kind = ast.IsNull
	case p.accept(tokColons), p.acceptWord("TYPED"):
		p.valueType()
	case p.acceptWord("NORMALIZED"):
	case p.isWord(1, "NORMALIZED"):
		p.at += 2
	default:
		kind = ast.HasLabels
		next := p.token(1)
		if p.isWord(0, "LABELED") && (p.atOperand(1) && !p.atClause(1) || next.kind == '!' || next.kind == '%') {
			p.at++
		}
		p.labelOr()
		p.finish(labels, ast.Labels)
	}
	p.finish(m, kind).Flags = flags
}

// arithmetic reads operands and their operators as one flat node: widening
// never depends on how they associate.
func (p *parser) arithmetic() {
	m := p.begin()
	outline := make([]byte, 0, 16)
	for {
		for ; p.is('-') || p.is('+'); p.at++ {
			outline = append(outline, byte(p.token(0).kind))
		}
		p.postfix()
		outline = append(outline, '_')
		switch kind := p.token(0).kind; kind {
		case '+', '-', '*', '/', '%', '^':
			outline = append(outline, byte(kind))
		case tokBars:
			outline = append(outline, '|')
		default:
			if len(outline) > 1 {
				p.finish(m, ast.Arithmetic).Name = string(outline)
			}
			return
		}
		p.at++
	}
}

// postfix reads an atom and any .key, [index], [from..to] and :Label after it.
func (p *parser) postfix() {
	m := p.begin()
	depth := p.depth
	for p.atom(); ; p.nest() {
		switch {
		case p.accept('.'):
			key := p.name()
			p.finish(m, ast.Property).Name = key
		case p.accept('['):
			p.subscript(m)
		case p.is(':'):
			p.labels()
			p.finish(m, ast.HasLabels)
		default:
			p.depth = depth
			return
		}
	}
}

func (p *parser) subscript(m mark) {
	kind := ast.Index
	if !p.is(tokDots) {
		p.expression()
	}
	if p.accept(tokDots) {
		kind = ast.Slice
		if !p.is(']') {
			p.expression()
		}
	}
	p.expect(']')
	p.finish(m, kind)
}
