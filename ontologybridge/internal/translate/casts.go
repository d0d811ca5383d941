package translate

import (
	"strconv"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// cast converts to a datatype of XML Schema.
func (t *translator) cast(datatype string, o operand) operand {
	source := t.strict("trim(%s)", t.lexicalIf(o, isString))
	if rank, ok := ranks[datatype].(int64); ok {
		n := t.coalesce(t.number(o), t.strict("toInteger(%s)", t.truthValue(o)), t.let(source, func(text string) string {
			if text == null {
				return null
			}
			return t.parseNumber(text, strconv.FormatInt(rank, 10))
		}))
		result := t.with(valueOf(isNumeric, n), func(n operand) operand { return t.castNumber(datatype, t.written(n).text) })
		if rank < 2 && result.form != asNothing {
			result.text = t.keepingDigits(datatype, o, source, result.text)
		}
		return result
	}
	switch datatype {
	case "string":
		return valueOf(isString, t.coalesce(t.cases(t.isRounded(o), t.lexical(o)), t.strict("toString(%s)", t.truthValue(o)), t.let(t.number(o), func(n string) string {
			if n == null {
				return null
			}
			return t.cases(t.format("(%[1]s < 2 OR %[2]s = 0 OR 1e-6 <= abs(%[2]s) < 1e6)", t.rank(o), n), t.decimalNumeral(n), t.doubleNumeral(n))
		}), t.lexicalIf(o, isLiteral|isIRI)))
	case "boolean":
		return boolean(t.coalesce(t.truthValue(o), t.strict("(abs(%s) > 0)", t.number(o)), t.truthIn(source)))
	case "dateTime", "date":
		return t.castTime(datatype, o, source)
	}
	t.refuse("the function %s is not supported", rdf.Quote(rdf.XSD+datatype))
	return operand{}
}

// keepingDigits gives the result of a cast to an exact type, unless the source has more
// digits than a float. A decimal then keeps the text.
func (t *translator) keepingDigits(datatype string, o operand, source, result string) string {
	if datatype != "decimal" {
		if t.isRounded(o) == never {
			return result
		}
		return t.cases(t.and(t.isRounded(o), t.format("(toFloat(%s) %% 1 = 0)", t.lexical(o))), t.refusal("a number has too many digits to be cast to an integer exactly"), result)
	}
	text := t.coalesce(t.cases(t.isRounded(o), t.lexical(o)), source)
	if text == null {
		return result
	}
	return t.let(text, func(text string) string {
		return t.cases(t.format("(%[1]s =~ %[2]s AND %[1]s =~ '%[3]s')", text, t.named("long", longSyntax), decimalSyntax), "["+text+", 'decimal']", result)
	})
}

func (t *translator) castNumber(datatype, n string) operand {
	switch {
	case n == null:
		return operand{}
	case datatype == "double":
		return valueOf(isDouble, t.format("toFloat(%s)", n))
	case datatype == "float":
		return t.exactNumber(isFloat, t.format("toFloat(%s)", n), "2", "")
	case datatype == "decimal":
		// Through its text, it has a scale.
		return operandOf(asTerm, isDecimal, t.cases(t.format("(%[1]s - %[1]s = 0)", n), t.format("[%s, 'decimal']", t.decimalNumeral(n))))
	}
	integer := t.format("CASE WHEN %[1]s IS :: INTEGER OR abs(%[1]s) < 2.0 ^ 63 THEN toInteger(%[1]s) END", n)
	if datatype == "integer" {
		return valueOf(isInteger, integer)
	}
	return operandOf(asTerm, isInteger, t.let(integer, func(n string) string {
		bounds := integerRanges[datatype]
		return t.cases(t.format("(%s <= %s <= %s)", t.parameter(bounds[0]), n, t.parameter(bounds[1])), t.format("[toString(%s), '%s']", n, datatype))
	}))
}

// castTime takes a string, which must be of the datatype, or a date or a dateTime.
func (t *translator) castTime(datatype string, o operand, source string) operand {
	if !o.may(isString | isDateTime | isDate) {
		return operand{}
	}
	tag := t.cases(t.is(o, isString), "'"+datatype+"'", t.is(o, isDateTime|isDate), t.tag(o))
	return operandOf(asTerm, sortsByTag[datatype], t.let(t.coalesce(source, t.lexical(o)), func(text string) string {
		return t.moment(text, tag, func(m moment) string {
			converted := t.format("ltrim(toString(date(%s)), '+')", m.start)
			if datatype == "dateTime" {
				converted += " + 'T00:00:00'"
			}
			return t.format("[CASE %[1]s[0] WHEN '%[2]s' THEN %[3]s ELSE %[4]s + %[5]s END, '%[2]s']", m.kind, datatype, text, converted, m.zone)
		})
	}))
}
