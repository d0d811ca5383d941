package sparqltest

import "strings"

// operations lists for each sort the expressions that give it. A letter after % is
// the sort of an operand.
var operations = map[sort][]string{
	boolean: {
		"(%n < %n)", "(%n >= %n)", "(%n = %n)", "(%n != %n)", "(%t < %t)", "(%t = %t)", "(%r = %r)", "(%r != %r)",
		"(%m = %m)", "(%m != %m)", "(%m > %n)", "(%m <= %t)", "sameTerm(%m, %m)", "(%m IN (%m, %n))", "(%r NOT IN (%r, %r))",
		"(%b && %b)", "(%b || %b)", "(!%b)", "(!%m)", "isIRI(%m)", "isBlank(%r)", "isLiteral(%m)", "isNumeric(%m)",
		"CONTAINS(%t, %t)", "STRSTARTS(%m, %t)", "STRENDS(%t, %t)", `REGEX(%m, "^a", "i")`, `REGEX(%t, "b$")`,
		`LANGMATCHES(LANG(%m), "en")`, "(DATATYPE(%m) = xsd:integer)", `(%m < "2021-01-01T00:00:00Z"^^xsd:dateTime)`, "xsd:boolean(%m)",
	},
	number: {
		"(%n + %n)", "(%n - %n)", "(%n * %n)", "(%n / %n)", "(%m + 1)", "(- %n)", "ABS(%n)", "CEIL(%n)", "FLOOR(%n)", "ROUND(%n)",
		"STRLEN(%m)", "STRLEN(%t)", "YEAR(%m)", "HOURS(%m)", "xsd:integer(%m)", "xsd:double(%n)", "xsd:decimal(%t)", "IF(%b, %n, %n)", "COALESCE(%n, 0)",
	},
	text: {
		"STR(%r)", "STR(%t)", "LANG(%m)", "UCASE(%t)", "LCASE(%t)", "CONCAT(%t, %t)", "SUBSTR(%t, 2)", "SUBSTR(%t, 1, 2)",
		"STRBEFORE(%t, %t)", "STRAFTER(%t, %t)", "xsd:string(%t)", "COALESCE(%t, %t)",
	},
	resource: {"IRI(STR(%r))", "IF(%b, %r, %r)", "COALESCE(%r, %r)"},
	mixed: {
		"IF(%b, %m, %n)", "IF(%m, %r, %t)", "COALESCE(%m, %n, %r)", "DATATYPE(%m)", "DATATYPE(%n)", `STRLANG(%t, "en")`, "STRDT(%t, :unit)",
		"UCASE(%m)", "CONCAT(%m, %m)", "STRAFTER(%m, %m)", "SUBSTR(%m, 2)", "%n", "%t", "%r", "%b",
	},
}

var operandSorts = map[byte]sort{'n': number, 't': text, 'r': resource, 'm': mixed, 'b': boolean}

func (g *generator) expression(s sort, in scope, depth int) *tree {
	if s == boolean && g.one(6) {
		return g.test(in, depth)
	}
	if depth > 0 && (s == boolean || depth > 1 || g.one(3)) {
		pieces := strings.Split(pick(g.Rand, operations[s]), "%")
		t := part(expression, pieces[0])
		for _, piece := range pieces[1:] {
			t.format += "%v" + piece[1:]
			t.children = append(t.children, g.expression(operandSorts[piece[0]], in, depth-1))
		}
		return t
	}
	fitting := in.where(func(v variable) bool { return v.sort == s || s == mixed })
	if len(fitting) > 0 && !g.one(4) {
		return leaf(expression, pick(g.Rand, fitting).name)
	}
	return leaf(expression, pick(g.Rand, constants[s]))
}

// test returns a condition on what is bound, or on the graph.
func (g *generator) test(in scope, depth int) *tree {
	if depth > 0 && g.one(3) {
		pattern, _ := g.triple(in)
		return part(expression, "EXISTS { %v }", pattern)
	}
	return leaf(expression, "BOUND("+g.variable(pick(g.Rand, []sort{resource, number, text, mixed}), in).name+")")
}
