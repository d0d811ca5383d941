package translate

import (
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// in compares the first argument with each of the others. If loosely is set, an error may be false.
func (f *frame) in(e *sparql.Expr, loosely bool) string {
	others := each(e.Args[1:], f.argument)
	return f.facet(f.expression(e.Args[0]), func(a operand) string {
		f.at = e.At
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
	values := t.compare("=", a, b, wanted&^isTagged, loosely)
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
	_, _, isMoment := momentIn(o.constant)
	return o.only(isString) || numberIn(o.constant) != nil || o.only(isBoolean) && truths[text] != nil ||
		isMoment || o.only(isDuration) && isDurationText.MatchString(text) && strings.TrimRight(text, "PT") == text
}

// comparableSorts returns the sorts in which two operands may both have a value.
func comparableSorts(a, b operand) sorts {
	common := a.sorts & b.sorts
	if a.may(isNumeric) && b.may(isNumeric) {
		common |= isNumeric
	}
	return common
}

// compare applies an operator to the values of two literals of the wanted sorts. If loosely
// is set, an error may be false.
func (t *translator) compare(operator string, a, b operand, wanted sorts, loosely bool) string {
	native := a.isNative() && b.isNative()
	x, y := t.ordered(a, wanted, native), t.ordered(b, wanted, native)
	if x == null || y == null {
		return null
	}
	listed := wanted & (isTemporal | isTagged)
	if native || loosely || !a.may(listed) || !b.may(listed) {
		return t.unlessRounded(a, b, t.format("(%s %s %s)", x, operator, y))
	}
	return t.unlessRounded(a, b, t.let(x, func(x string) string {
		return t.let(y, func(y string) string {
			return t.cases(t.format("(%s IS :: LIST<ANY> NOT NULL AND %s IS :: LIST<ANY> NOT NULL)", x, y), t.compareReadings(operator, x, y),
				t.format("(%s %s %s)", x, operator, y))
		})
	}))
}

// compareReadings compares two lists from ordered. It is an error if their readings disagree.
func (t *translator) compareReadings(operator, x, y string) string {
	if operator == "=" {
		return t.format("CASE WHEN %[1]s = %[2]s THEN true WHEN %[1]s[-1] <> %[2]s[-1] OR %[1]s[-1] = 'duration' "+
			"OR (%[1]s[0] < %[2]s[0]) = (%[1]s[1] < %[2]s[1]) THEN false END", x, y)
	}
	return t.format("CASE WHEN %[1]s[-1] = %[2]s[-1] AND all(%[4]s IN range(1, size(%[1]s) - 2) "+
		"WHERE (%[1]s[%[4]s] %[3]s %[2]s[%[4]s]) = (%[1]s[0] %[3]s %[2]s[0])) THEN %[1]s[0] %[3]s %[2]s[0] END", x, y, operator, t.local("i"))
}

// isNative reports whether an operand is a value of Cypher that needs no list of readings.
func (o operand) isNative() bool {
	if o.form != asConstant || !o.may(isTemporal|isTagged) {
		return o.form != asTerm
	}
	return o.only(isDateTime) || o.only(isDate) && zoneOf(o.constant.Value) == ""
}

// ordered is a value that Cypher orders as SPARQL does, for a well-formed literal. For one
// that is not of the wanted sorts it may be null.
//
// Unless native is set, a time or a text with a language is a list: its readings, and then
// the name of the values that it can be compared with.
func (t *translator) ordered(o operand, wanted sorts, native bool) string {
	if wanted &= isOrdered | isTagged; wanted.may(isNumeric) {
		wanted |= isNumeric
	}
	switch {
	case !o.may(wanted):
		return null
	case native && o.form == asConstant && o.only(isCalendar):
		return t.nativeMoment(o)
	case native && o.form == asValue && o.may(wanted&isDateTime):
		return t.coalesce(t.cases(t.and(t.bound(o), t.is(o, isDateTime)), t.inUTC(o.text)), o.text)
	case o.form == asValue && (native || !o.may(wanted&isTemporal)):
		return o.text
	case o.form == asValue:
		return t.coalesce(t.momentReadings(o), t.durationReadings(o), o.text)
	}
	var values []string
	for _, each := range []struct {
		sorts
		read func(operand) string
	}{
		{isString, func(o operand) string { return t.lexicalIf(o, isString) }},
		{isNumeric, t.number}, {isBoolean, t.truthValue}, {isCalendar, t.momentReadings}, {isDuration, t.durationReadings},
		{isTagged, func(o operand) string {
			return t.cases(t.is(o, isTagged), t.format("[%s, toLower(%s)]", t.lexical(o), t.tag(o)))
		}},
	} {
		if o.may(wanted & each.sorts) {
			values = append(values, each.read(o))
		}
	}
	return t.coalesce(values...)
}
