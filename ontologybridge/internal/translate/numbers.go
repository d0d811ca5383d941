package translate

import (
	"math"
	"math/bits"
	"regexp"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// Neo4j has no decimals. They are computed as floats and rounded to the digits that the
// exact result has, which is their scale, so that 0.1 + 0.2 is 0.3. So are values of
// xsd:float, whose own rounding is coarser.

// ranks gives the place of each numeric tag in the order of promotion.
var ranks = func() map[string]any {
	ranks := map[string]any{"decimal": int64(1), "float": int64(2), "double": int64(3)}
	for name := range integerRanges {
		ranks[name] = int64(0)
	}
	return ranks
}()

// integerRanges has the bounds of each kind of integer, within those of Neo4j.
var integerRanges = map[string][2]int64{
	"integer": {math.MinInt64, math.MaxInt64}, "long": {math.MinInt64, math.MaxInt64}, "int": {math.MinInt32, math.MaxInt32},
	"short": {math.MinInt16, math.MaxInt16}, "byte": {math.MinInt8, math.MaxInt8},
	"nonNegativeInteger": {0, math.MaxInt64}, "positiveInteger": {1, math.MaxInt64},
	"nonPositiveInteger": {math.MinInt64, 0}, "negativeInteger": {math.MinInt64, -1},
	"unsignedLong": {0, math.MaxInt64}, "unsignedInt": {0, math.MaxUint32}, "unsignedShort": {0, math.MaxUint16}, "unsignedByte": {0, math.MaxUint8},
}

const (
	integerSyntax = `[+-]?[0-9]+`
	decimalSyntax = `[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)`
	doubleSyntax  = decimalSyntax + `([eE][+-]?[0-9]+)?|[+-]?INF|NaN`
)

func whole(syntax string) *regexp.Regexp { return regexp.MustCompile("^(?:" + syntax + ")$") }

var numerals = []*regexp.Regexp{whole(integerSyntax), whole(decimalSyntax), whole(doubleSyntax), whole(doubleSyntax)}

// numberIn returns the int64 or float64 of a well-formed number, and else nil.
func numberIn(term rdf.Term) any {
	rank, ok := ranks[tagOf(term)].(int64)
	if !ok || !numerals[rank].MatchString(term.Value) {
		return nil
	}
	if n, err := strconv.ParseInt(term.Value, 10, 64); err == nil && rank == 0 {
		return n
	}
	f, _ := strconv.ParseFloat(term.Value, 64) // Infinite, if it is too large.
	return f
}

// number is the value of a well-formed number.
func (t *translator) number(o operand) string {
	switch {
	case !o.may(isNumeric):
		return null
	case o.form == asValue:
		return t.cases(t.is(o, isNumeric), o.text)
	case o.form == asNumber:
		return o.text + ".n"
	case o.form == asTerm:
		return t.parseNumber(t.lexical(o), t.rank(o))
	}
	n := numberIn(o.constant)
	if f, ok := n.(float64); ok && (math.IsInf(f, 0) || math.IsNaN(f)) {
		// JSON has no such numbers.
		return t.format("toFloat(%s)", t.parameter(strings.Replace(strconv.FormatFloat(f, 'g', -1, 64), "Inf", "Infinity", 1)))
	} else if n == nil {
		return null
	}
	return t.parameter(n)
}

// parseNumber reads a text, which is cheap, as a number of some rank.
func (t *translator) parseNumber(text, rank string) string {
	arms := []string{
		t.format("CASE WHEN %[1]s =~ '%[2]s' THEN coalesce(toIntegerOrNull(%[1]s), toFloat(%[1]s)) END", text, integerSyntax),
		t.format("CASE WHEN %[1]s =~ '%[2]s' THEN toFloat(%[1]s) END", text, decimalSyntax),
		t.format("CASE WHEN %[1]s =~ '%[2]s' THEN toFloat(replace(%[1]s, 'INF', 'Infinity')) END", text, doubleSyntax),
	}
	if known, err := strconv.Atoi(rank); err == nil {
		return arms[min(known, 2)]
	}
	return t.format("CASE %s WHEN 0 THEN %s WHEN 1 THEN %s WHEN 2, 3 THEN %s END", rank, arms[0], arms[1], arms[2])
}

// rank is the place of a number in the order of promotion. For asTerm it is null for any other term.
func (t *translator) rank(o operand) string {
	switch numeric := o.sorts & isNumeric; {
	case numeric == 0:
		return null
	case o.form == asTerm && (!o.only(isNumeric) || bits.OnesCount16(uint16(numeric)) > 1):
		return t.format("%s[%s]", t.named("ranks", ranks), t.tag(o))
	case o.form == asConstant || bits.OnesCount16(uint16(numeric)) == 1:
		return strconv.Itoa(bits.TrailingZeros16(uint16(numeric)))
	case o.form == asNumber:
		return o.text + ".rank"
	}
	return t.format("CASE WHEN %s IS :: INTEGER THEN 0 ELSE 3 END", o.text)
}

// scale counts the digits after the point of a decimal or a float.
func (t *translator) scale(o operand) string {
	switch {
	case !o.may(isDecimal | isFloat):
		return "0"
	case o.form == asNumber:
		return o.text + ".scale"
	}
	n, _ := numberIn(o.constant).(float64)
	_, fraction, _ := strings.Cut(strconv.FormatFloat(n, 'f', -1, 64), ".")
	return t.parameter(int64(len(fraction)))
}

// scaleOf finds the scale of a value from its shortest text.
func (t *translator) scaleOf(n string) string {
	return t.let(t.format("split(toString(%s) + 'E0', 'E')", n), func(parts string) string {
		return t.let(t.format("(size(rtrim(split(%[1]s[0] + '.', '.')[1], '0')) - toInteger(%[1]s[1]))", parts), func(scale string) string {
			return t.format("CASE WHEN %[1]s < 0 THEN 0 ELSE %[1]s END", scale)
		})
	})
}

// numeric is an operand in a form for arithmetic, or null if it is no number.
func (t *translator) numeric(o operand) operand {
	if o.form == asNumber {
		return o
	}
	return t.exactNumber(o.sorts&isNumeric, t.number(o), t.rank(o), "")
}

// exactNumber is a plain value where Cypher's type tells the rank. An empty scale is that of n.
func (t *translator) exactNumber(s sorts, n, rank, scale string) operand {
	if s.only(isInteger|isDouble) || n == null {
		return valueOf(s, n)
	}
	return operandOf(asNumber, s, t.let(n, func(n string) string {
		if scale == "" {
			scale = t.scaleOf(n)
		}
		return t.cases(t.isTooLarge(s, n, rank), t.refusal(tooLarge), t.exists(n), t.format("{n: %s, rank: %s, scale: %s}", n, rank, scale))
	}))
}

// newNumber is exactNumber for a result that may need rounding.
func (t *translator) newNumber(s sorts, n, rank, scale string) operand {
	if !s.may(isDecimal|isFloat) || n == null {
		return t.exactNumber(s, n, rank, scale)
	}
	return operandOf(asNumber, s, t.let(t.format("{n: %s, rank: %s, scale: %s}", n, rank, scale), func(x string) string {
		return t.cases(t.isTooLarge(s, x+".n", x+".rank"), t.refusal(tooLarge),
			t.format("(%[1]s.rank IN [1, 2] AND %[1]s.scale > 0 AND %[1]s.n IS NOT NULL)", x),
			t.format("{n: round(%[1]s.n, %[1]s.scale, 'HALF_EVEN'), rank: %[1]s.rank, scale: %[1]s.scale}", x),
			t.exists(x+".n"), x)
	}))
}

// promoted returns the sorts that an operation on two numbers may give.
func promoted(a, b sorts) sorts {
	lowest := max(a&-a, b&-b)
	return (a | b) & isNumeric &^ (lowest - 1)
}

func (t *translator) greater(a, b string) string {
	switch {
	case a == "0" || a == b:
		return b
	case b == "0":
		return a
	}
	return t.format("CASE WHEN %[1]s > %[2]s THEN %[1]s ELSE %[2]s END", a, b)
}

// operation is arithmetic on any terms. Other stores add and subtract times, so an error there
// would pass for an answer.
func (t *translator) operation(operator string, a, b operand) operand {
	const reason = "arithmetic on dates, times and durations is not supported"
	switch {
	case operator != "+" && operator != "-" || !a.may(isTemporal) || !b.may(isTemporal):
		return t.arithmetic(operator, a, b)
	case !a.may(isNumeric) || !b.may(isNumeric):
		t.refuse(reason)
	}
	return t.withAll([]operand{a, b}, func(args []operand) operand {
		result := t.arithmetic(operator, args[0], args[1])
		both := t.and(t.bound(args[0]), t.bound(args[1]), t.is(args[0], isTemporal), t.is(args[1], isTemporal))
		result.text = t.coalesce(result.text, t.cases(both, t.refusal(reason)))
		return result
	})
}

func (t *translator) arithmetic(operator string, a, b operand) operand {
	prepared := each([]operand{a, b}, func(o operand) operand {
		if n, _ := numberIn(o.constant).(float64); o.form == asConstant && (o.only(isFloat|isDouble) || math.Abs(n) < mostExact) {
			return o
		}
		return t.with(o, t.numeric)
	})
	return t.withAll(prepared, func(args []operand) operand {
		a, b := args[0], args[1]
		x, y := t.number(a), t.number(b)
		if x == null || y == null {
			return operand{}
		}
		s, rank := promoted(a.sorts, b.sorts), t.greater(t.rank(a), t.rank(b))
		n := t.format("(%s %s %s)", x, operator, y)
		switch operator {
		case "*":
			return t.newNumber(s, n, rank, t.joined("(%s)", " + ", "0", []string{t.scale(a), t.scale(b)}))
		case "/":
			return t.exactNumber(promoted(s, isDecimal), t.quotient(x, y, rank, t.greater(t.scale(a), t.scale(b))), t.greater(rank, "1"), "")
		}
		return t.newNumber(s, n, rank, t.greater(t.scale(a), t.scale(b)))
	})
}

// quotient divides decimals as whole numbers, so that 0.3 / 0.1 is 3. Only floats and
// doubles can be divided by zero.
func (t *translator) quotient(x, y, rank, scale string) string {
	plain := t.format("toFloat(%s) / toFloat(%s)", x, y)
	if scale != "0" {
		plain = t.let(scale, func(scale string) string {
			return t.format("CASE WHEN %[3]s < 3 AND 0 < %[4]s <= 15 THEN round(%[1]s * 10 ^ %[4]s, 0, 'HALF_EVEN') / round(%[2]s * 10 ^ %[4]s, 0, 'HALF_EVEN') ELSE %[5]s END",
				x, y, rank, scale, plain)
		})
	}
	return t.format("CASE WHEN %s <> 0 OR %s > 1 THEN %s END", y, rank, plain)
}

func (t *translator) onNumber(function string, o operand) operand {
	return t.with(t.numeric(o), func(o operand) operand {
		n, scale := t.number(o), t.scale(o)
		switch function {
		case sparql.Plus:
		case sparql.Negate:
			n = t.strict("(-%s)", n)
		case "ABS":
			n = t.strict("abs(%s)", n)
		default:
			// Cypher gives floats, and rounds halves away from zero.
			format := map[string]string{
				"CEIL": "ceil(%[1]s)", "FLOOR": "floor(%[1]s)", "ROUND": "floor(%[1]s) + CASE WHEN %[1]s - floor(%[1]s) < 0.5 THEN 0 ELSE 1 END",
			}[function]
			n, scale = t.strict("CASE WHEN %[1]s IS :: INTEGER THEN %[1]s ELSE "+format+" END", n), "0"
		}
		return t.exactNumber(o.sorts, n, t.rank(o), scale)
	})
}
