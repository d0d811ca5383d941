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
		return t.with(valueOf(isNumeric, n), func(n operand) operand { return t.castNumber(datatype, t.written(n).text) })
	}
	switch datatype {
	case "string":
		return valueOf(isString, t.coalesce(t.strict("toString(%s)", t.truthValue(o)), t.let(t.number(o), func(n string) string {
			if n == null {
				return null
			}
			return t.cases(t.format("(%[1]s < 2 OR %[2]s = 0 OR 1e-6 <= abs(%[2]s) < 1e6)", t.rank(o), n), t.decimalNumeral(n), t.doubleNumeral(n))
		}), t.lexicalIf(o, isLiteral|isIRI)))
	case "boolean":
		return boolean(t.coalesce(t.truthValue(o), t.strict("(abs(%s) > 0)", t.number(o)), t.truthIn(source)))
	case "dateTime", "date":
		return t.castTime(datatype, t.coalesce(source, t.lexicalIf(o, isDateTime|isDate)), t.is(o, isString))
	}
	t.refuse("the function %s is not supported", rdf.Quote(rdf.XSD+datatype))
	return operand{}
}

func (t *translator) castNumber(datatype, n string) operand {
	switch {
	case n == null:
		return operand{}
	case datatype == "double":
		return valueOf(isDouble, t.format("toFloat(%s)", n))
	case datatype == "float":
		return t.exactNumber(isFloat, t.format("toFloat(%s)", n), "2", "0")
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

// castTime takes the text of a string, which must be of the datatype, or of a date or dateTime.
func (t *translator) castTime(datatype, text, isString string) operand {
	if text == null {
		return operand{}
	}
	return operandOf(asTerm, sortsByTag[datatype], t.let(text, func(text string) string {
		date := t.format("(%s =~ %s)", text, t.named("date", dateSyntax))
		dateTime := t.format("(%[1]s =~ %[2]s OR %[1]s =~ %[3]s)", text, t.named("dateTime", dateTimeSyntax), t.named("midnight", midnightSyntax))
		own, other, converted := dateTime, date, t.format("left(%s, 10) + 'T00:00:00'", text)
		if datatype == "date" {
			own, other, converted = date, dateTime, t.moment(text, func(m string) string { return "toString(date(" + m + "))" })
		}
		return t.cases(
			own, t.format("[%s, '%s']", text, datatype),
			t.and(t.not(isString), other), t.format("[%s + %s, '%s']", converted, t.zone(text), datatype))
	}))
}
