package translate

import (
	"strings"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
)

// The functions of this file each read one aspect of an operand that has come through
// translator.with. Unless they say otherwise they give null where it does not apply.

// tagsByType maps the result of valueType to a tag.
var tagsByType = map[string]any{
	"STRING NOT NULL": "", "INTEGER NOT NULL": "integer", "FLOAT NOT NULL": "double", "BOOLEAN NOT NULL": "boolean",
	"DATE NOT NULL": "date", "ZONED DATETIME NOT NULL": "dateTime", "LOCAL DATETIME NOT NULL": "dateTime",
	"ZONED TIME NOT NULL": "time", "LOCAL TIME NOT NULL": "time", "DURATION NOT NULL": "duration",
}

var (
	tagsBySort = map[sorts]string{isString: "", isInteger: "integer", isDouble: "double", isBoolean: "boolean", isDate: "date"}
	truths     = map[string]any{"true": true, "1": true, "false": false, "0": false}
)

// lexical is the text of a literal, or the address of a resource.
func (t *translator) lexical(o operand) string {
	switch {
	case o.form == asNothing:
		return null
	case o.form == asConstant:
		return t.parameter(o.constant.Value)
	case o.form == asNode:
		return o.text + "." + shape.URIKey
	case o.form == asTerm:
		return o.text + "[0]"
	case o.form == asNumber:
		return t.numeral(o)
	case o.form == asAddress, o.only(isString):
		return o.text
	case o.may(isDouble) && !o.may(isString):
		return t.doubleNumeral(o.text)
	}
	return t.format("toStringOrNull(%s)", o.text)
}

// tag is that of asTerm. It may be anything for an operand that is null.
func (t *translator) tag(o operand) string {
	switch tag, known := tagsBySort[o.sorts]; {
	case o.form == asNothing:
		return null
	case o.form == asConstant:
		return t.parameter(tagOf(o.constant))
	case o.only(isResource):
		return cypher.QuoteString(resourceTag)
	case o.form == asTerm:
		return o.text + "[1]"
	case o.form == asNumber:
		return t.format("['integer', 'decimal', 'float', 'double'][%s]", t.rank(o))
	case known:
		return cypher.QuoteString(tag)
	}
	return t.tagOfValue(o.text)
}

func (t *translator) tagOfValue(value string) string {
	return t.format("%s[valueType(%s)]", t.named("tags", tagsByType), value)
}

// is tests the sort, whether or not a literal is well formed. It may be anything for an
// operand that is null. wanted holds all the numbers or none.
func (t *translator) is(o operand, wanted sorts) string {
	switch {
	case !o.may(wanted):
		return never
	case o.only(wanted):
		return always
	case wanted.may(isOther):
		return t.not(t.is(o, ^wanted))
	}
	var tests []string
	add := func(s sorts, ofValue, ofTerm string) {
		switch {
		case !o.may(s & wanted):
		case o.form == asValue:
			tests = append(tests, t.format("(%s IS :: %s)", o.text, ofValue))
		default:
			tests = append(tests, t.format(ofTerm, t.tag(o)))
		}
	}
	add(isString, "STRING", "(%s = '')")
	add(isTagged, "", "(%s STARTS WITH '@')")
	add(isBoolean, "BOOLEAN", "(%s = 'boolean')")
	add(isNumeric, "INTEGER | FLOAT", "("+t.named("ranks", ranks)+"[%s] IS NOT NULL)")
	add(isDateTime, "ZONED DATETIME | LOCAL DATETIME", "(%s IN ['dateTime', 'dateTimeStamp'])")
	add(isDate, "DATE", "(%s = 'date')")
	add(isPartial, "ZONED TIME | LOCAL TIME", "(%s IN ['gYear', 'gYearMonth', 'time'])")
	add(isDuration, "DURATION", "(%s IN ['duration', 'dayTimeDuration', 'yearMonthDuration'])")
	if o.may(wanted & isResource) {
		tests = append(tests, t.isResource(o, wanted))
	}
	return t.or(tests...)
}

func (t *translator) isResource(o operand, wanted sorts) string {
	test := always
	if !o.only(isResource) {
		test = t.format("(%s = '%s')", t.tag(o), resourceTag)
	}
	if (o.sorts & isResource).only(wanted) {
		return test
	}
	blank := t.format("(%s STARTS WITH '_:')", t.lexical(o))
	if wanted.may(isIRI) {
		blank = t.not(blank)
	}
	return t.and(test, blank)
}

// lexicalIf is the text of a term of some sorts.
func (t *translator) lexicalIf(o operand, wanted sorts) string {
	if !o.may(wanted) {
		return null
	}
	test := t.is(o, wanted)
	if o.form == asValue && wanted.only(isText) {
		o.sorts = isString
	}
	return t.cases(test, t.lexical(o))
}

// truthValue is the value of a boolean.
func (t *translator) truthValue(o operand) string {
	if o.form == asValue {
		return t.cases(t.is(o, isBoolean), o.text)
	}
	return t.truthIn(t.lexicalIf(o, isBoolean))
}

func (t *translator) truthIn(text string) string {
	return t.strict("%s[%s]", t.named("truths", truths), text)
}

// effective is the effective boolean value.
func (t *translator) effective(o operand) string {
	if o.form == asValue && o.only(isBoolean) {
		return o.text
	}
	return t.facet(o, func(o operand) string {
		return t.cases(
			t.not(t.bound(o)), null,
			t.is(o, isBoolean), t.coalesce(t.truthValue(o), never),
			t.is(o, isText), t.strict("(%s <> '')", t.lexical(o)),
			t.is(o, isNumeric), t.coalesce(t.strict("(abs(%s) > 0)", t.number(o)), never),
		)
	})
}

// same tests that two operands are one term. If either is null it is false or null.
func (t *translator) same(a, b operand) string {
	if a.form == asConstant {
		a, b = b, a
	}
	_, plain := plainValue(b.constant)
	switch {
	case !a.may(b.sorts):
		return never
	case a.form == asConstant && a.constant == b.constant:
		return always
	case a.form == asNode && b.form == asNode:
		return t.format("(%s = %s)", a.text, b.text)
	case a.form == asNode && b.form == asConstant:
		// The label lets Neo4j seek the node.
		return t.format("(%s:%s AND %s = %s)", a.text, shape.ResourceLabel, t.lexical(a), t.lexical(b))
	case a.only(isResource) && b.only(isResource):
		return t.format("(%s = %s)", t.convert(a, asAddress).text, t.convert(b, asAddress).text)
	case a.form == asValue && b.form == asConstant && plain:
		return t.format("(%s = %s)", a.text, t.written(b).text)
	case a.form == asValue && b.form == asValue && commonForm([]operand{a, b}, true) == asValue:
		return t.format("(%s = %s)", a.text, b.text)
	case b.form == asConstant && b.only(isTagged):
		return t.facet(a, func(a operand) string {
			return t.format("(%s = %s AND toLower(%s) = %s)", t.lexical(a), t.lexical(b), t.tag(a), t.parameter(strings.ToLower(tagOf(b.constant))))
		})
	}
	return t.format("(%s = %s)", t.convert(a, asTerm).text, t.convert(b, asTerm).text)
}
