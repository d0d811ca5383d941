package translate

import (
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// An error is null, on which Cypher's AND, OR and NOT agree with SPARQL's. So that no
// error ends the statement, whatever could fail stands in a CASE that tests for it.

func boolean(test string) operand { return valueOf(isBoolean, test) }

func sure(o operand) operand {
	o.certain = o.form != asNothing
	return o
}

// holds is true where an expression is. Elsewhere it may be false or null, which makes
// for leaner tests than telling those apart.
func (f *frame) holds(e *sparql.Expr) string {
	switch e.Op {
	case "&&":
		return f.and(each(e.Args, f.holds)...)
	case "||":
		return f.or(each(e.Args, f.holds)...)
	case "=", "IN":
		return f.in(e, true)
	}
	return f.truth(e)
}

func (f *frame) truth(e *sparql.Expr) string { return f.effective(f.expression(e)) }

func each[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func (f *frame) expression(e *sparql.Expr) operand {
	if e.IsAggregate() {
		return f.aggregates[e]
	}
	switch e.Op {
	case sparql.Atom:
		return f.operand(e.Term)
	case "&&":
		return boolean(f.and(each(e.Args, f.truth)...))
	case "||":
		return boolean(f.or(each(e.Args, f.truth)...))
	case "!":
		return boolean(f.not(f.truth(e.Args[0])))
	case "=", "IN":
		return boolean(f.in(e, false))
	case "!=":
		return boolean(f.not(f.in(e, false)))
	case "EXISTS":
		return sure(boolean(f.patternExists(e.Pattern)))
	case "IF":
		return f.choice(f.truth(e.Args[0]), f.expression(e.Args[1]), f.expression(e.Args[2]))
	}
	args := each(e.Args, f.argument)
	f.at = e.At
	if o, ok := f.later(e, args); ok {
		return o
	}
	switch e.Op {
	case "BOUND":
		return sure(boolean(f.bound(args[0])))
	case "COALESCE":
		return f.first(args)
	case "+", "-", "*", "/":
		return f.operation(e.Op, args[0], args[1])
	case "CONCAT":
		return f.concat(args)
	}
	return f.withAll(args, func(args []operand) operand { return f.function(e, args) })
}

// argument is expression for what may come to stand in a comprehension. A pattern might
// aggregate, which Cypher does not allow there.
func (f *frame) argument(e *sparql.Expr) operand {
	o := f.expression(e)
	if f.spend(len(o.text)); strings.Contains(o.text, "EXISTS {") {
		return f.hold("test", o)
	}
	return o
}

// patternExists evaluates a pattern with the variables so far replaced by their values.
func (f *frame) patternExists(g *sparql.Pattern) string {
	sub := f.sub()
	sub.fixed = sparql.Set{}
	for v := range f.scope {
		sub.fixed[v] = true
	}
	sub.join(g)
	return f.existence(sub)
}

func (t *translator) choice(test string, yes, no operand) operand {
	merged, texts := t.merge([]operand{yes, no}, true)
	if merged.form == asNothing || test == null {
		return operand{}
	}
	merged.text, merged.certain = t.format("CASE %s WHEN true THEN %s WHEN false THEN %s END", test, texts[0], texts[1]), false
	return merged
}

// strictly gives a result only where some operands are bound.
func (t *translator) strictly(result string, operands ...operand) string {
	return t.cases(t.and(each(operands, t.bound)...), result)
}

// function applies an operator that is an error if any argument is.
func (f *frame) function(e *sparql.Expr, args []operand) operand {
	switch e.Op {
	case "<", ">", "<=", ">=":
		return boolean(f.compare(e.Op, args[0], args[1], comparableSorts(args[0], args[1]), false))
	case "SAMETERM":
		return boolean(f.strictly(f.same(args[0], args[1]), args...))
	case "ISIRI", "ISURI":
		return boolean(f.strictly(f.is(args[0], isIRI), args...))
	case "ISBLANK":
		return boolean(f.strictly(f.is(args[0], isBlank), args...))
	case "ISLITERAL":
		return boolean(f.strictly(f.is(args[0], isLiteral), args...))
	case "ISNUMERIC":
		return boolean(f.strictly(f.exists(f.number(args[0])), args...))
	case sparql.Negate, sparql.Plus, "ABS", "CEIL", "FLOOR", "ROUND":
		return f.onNumber(e.Op, args[0])
	case "RAND":
		return sure(valueOf(isDouble, "rand()"))
	case "NOW", "YEAR", "MONTH", "DAY", "HOURS", "MINUTES", "SECONDS", "TIMEZONE", "TZ":
		return f.onTime(e.Op, args)
	case "REGEX":
		return f.regex(args)
	case "REPLACE":
		return f.replace(args)
	case "STR", "LANG", "DATATYPE", "IRI", "URI", "BNODE", "STRDT", "STRLANG", "UUID", "STRUUID":
		return f.onTerm(e.Op, args)
	case sparql.Call:
		name, standard := strings.CutPrefix(e.Term.Constant.Value, rdf.XSD)
		if !standard || len(args) != 1 || e.Distinct {
			f.refuse("the function %s is not supported", rdf.Quote(e.Term.Constant.Value))
		}
		return f.cast(name, args[0])
	}
	return f.onString(e.Op, args)
}
