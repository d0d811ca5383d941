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
		return f.arithmetic(e.Op, args[0], args[1])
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

// in compares the first argument with each of the others. If loosely is set, an error may be false.
func (f *frame) in(e *sparql.Expr, loosely bool) string {
	others := each(e.Args[1:], f.argument)
	return f.facet(f.expression(e.Args[0]), func(a operand) string {
		var tests []string
		var iris []string
		for _, b := range others {
			if len(others) > 1 && b.form == asConstant && b.only(isIRI) {
				iris = append(iris, b.constant.Value)
			} else {
				tests = append(tests, f.facet(b, func(b operand) string { return f.equal(a, b, loosely) }))
			}
		}
		if iris != nil {
			tests = append(tests, f.strictly(f.and(f.is(a, isResource), f.strict("(%s IN %s)", f.lexical(a), f.parameter(iris))), a))
		}
		return f.or(tests...)
	})
}

// strictly gives a result only where some operands are bound.
func (t *translator) strictly(result string, operands ...operand) string {
	return t.cases(t.and(each(operands, t.bound)...), result)
}

// equal compares values where both are known, and else terms. Two literals that differ
// are an error unless easygraph knows that their values do.
func (t *translator) equal(a, b operand, loosely bool) string {
	const byTerm = isResource | isTagged
	identical := func() string {
		if a.may(isTagged) && b.may(isTagged) && a.form != asConstant && b.form != asConstant {
			return t.or(t.same(a, b), t.format("(%s AND %s = %s AND toLower(%s) = toLower(%s))", t.is(a, isTagged), t.lexical(a), t.lexical(b), t.tag(a), t.tag(b)))
		}
		return t.same(a, b)
	}
	if a.only(byTerm) || b.only(byTerm) {
		if loosely {
			return identical()
		}
		return t.strictly(identical(), a, b)
	}
	wanted := isOrdered
	if loosely || a.form == asValue && b.form != asTerm || b.form == asValue && a.form != asTerm {
		wanted = comparableSorts(a, b)
	}
	values := t.strict("(%s = %s)", t.ordered(a, wanted), t.ordered(b, wanted))
	if values != null && a.may(isDate) && b.may(isDate) && (a.mayHaveZone() || b.mayHaveZone()) {
		// One day in two zones is an error, as is a day with a zone and without.
		zone := func(o operand) string { return t.format("replace(substring(%s, 10), '+00:00', 'Z')", t.lexical(o)) }
		values = t.and(values, t.cases(t.or(t.not(t.is(a, isDate)), t.format("(%s = %s)", zone(a), zone(b))), always))
	}
	if a.isWellFormed() && b.isWellFormed() {
		if values == null {
			return t.strictly(never, a, b)
		}
		return values
	}
	if loosely && (a.isWellFormed() || b.isWellFormed()) && (a.form == asConstant || b.form == asConstant) {
		return values
	}
	return t.coalesce(values, t.strictly(t.cases(identical(), always, t.or(t.is(a, byTerm), t.is(b, byTerm)), never), a, b))
}

// isWellFormed reports whether ordered gives a value whenever the operand is bound.
func (o operand) isWellFormed() bool {
	if o.form != asConstant {
		return o.form == asValue || o.form == asNumber
	}
	text := o.constant.Value
	return o.only(isString) || numberIn(o.constant) != nil || o.only(isBoolean) && truths[text] != nil ||
		o.only(isDateTime) && isDateTimeText.MatchString(text) || o.only(isDate) && isDateText.MatchString(text)
}

// comparableSorts returns the sorts in which two operands may both have a value.
func comparableSorts(a, b operand) sorts {
	common := a.sorts & b.sorts
	if a.may(isNumeric) && b.may(isNumeric) {
		common |= isNumeric
	}
	return common
}

// function applies an operator that is an error if any argument is.
func (f *frame) function(e *sparql.Expr, args []operand) operand {
	switch e.Op {
	case "<", ">", "<=", ">=":
		wanted := comparableSorts(args[0], args[1])
		return boolean(f.strict("(%s "+e.Op+" %s)", f.ordered(args[0], wanted), f.ordered(args[1], wanted)))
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
