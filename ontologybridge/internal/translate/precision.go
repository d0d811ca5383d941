package translate

// A float holds 15 digits of a decimal, or of an integer beyond 64 bits. That is the precision
// of arithmetic. Where more is lost than the end of a fraction, the query is refused.

const (
	mostExact = 1e15
	tooLarge  = "a number is too large to compute with exactly: a decimal may have 15 digits before the point, and an integer 64 bits"
	// longSyntax is a decimal of more than 15 digits, but for zeros at either end.
	longSyntax = `[+-]?[0.]*[1-9][.]?([0-9][.]?){14}[0.]*[1-9][0-9.]*|[+-]?0*[1-9][0-9]{15}[0-9.]*`
)

var isLongText = whole(longSyntax)

// isTooLarge tests that a number of some sorts has lost digits before its point.
func (t *translator) isTooLarge(s sorts, n, rank string) string {
	if !s.may(isDecimal) {
		return never
	}
	return t.format("(abs(%[1]s) >= 1e15 AND %[1]s IS :: FLOAT AND %[2]s < 2)", n, rank)
}

// isRounded tests that the text of a number has digits that its value may lack.
func (t *translator) isRounded(o operand) string {
	switch {
	case !o.may(isDecimal) || o.form != asTerm && o.form != asConstant:
		return never
	case o.form == asTerm:
		return t.format("(%[1]s < 2 AND %[2]s =~ %[3]s AND (%[1]s = 1 OR toIntegerOrNull(%[2]s) IS NULL))", t.rank(o), t.lexical(o), t.named("long", longSyntax))
	case isLongText.MatchString(o.constant.Value):
		return always
	}
	return never
}

// unlessRounded gives the result of a comparison, unless only digits that were lost tell its operands apart.
func (t *translator) unlessRounded(a, b operand, result string) string {
	const exact = isInteger | isDecimal
	if !a.may(exact) || !b.may(exact) || a.form == asNumber || b.form == asNumber {
		return result
	}
	rounded := t.or(t.isRounded(a), t.isRounded(b))
	if rounded == never {
		return result
	}
	ties := t.format("(%[1]s <> %[2]s AND toFloatOrNull(%[1]s) = toFloatOrNull(%[2]s))", t.lexical(a), t.lexical(b))
	isExact := func(o operand) string {
		if o.only(exact) {
			return always
		}
		return t.and(t.is(o, isNumeric), t.format("(%s < 2)", t.rank(o)))
	}
	return t.cases(t.and(rounded, ties, isExact(a), isExact(b)), t.refusal("two numbers differ only beyond their 15th digit, which Neo4j cannot compare"), result)
}
