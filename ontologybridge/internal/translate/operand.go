package translate

import (
	"slices"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
)

// form is the way in which Cypher holds a term. In each, null is unbound or an error.
type form uint8

const (
	// asNothing is always null.
	asNothing form = iota
	// asConstant is known now, and becomes parameters where it is used.
	asConstant
	// asNode is a variable that holds a Resource, and asAddress is the uri that one would have.
	asNode
	asAddress
	// asValue is a value that stands for its literal without a note.
	asValue
	// asTerm is any term, as [text, tag]. Two terms are the same if these are equal. The
	// tag is resourceTag, "" for a string, or else a note without a text.
	asTerm
	// asNoted is {value, note} as stored. It is cheap to read, and must become a term to be compared.
	asNoted
	// asNumber is {n, rank, scale} between two steps of arithmetic.
	asNumber
	// asDeferred holds the arguments of a function that only the decoder can apply.
	asDeferred
)

const resourceTag = "<"

// sorts is a set of the sorts of term that operators tell apart.
type sorts uint16

// The numbers are in the order of promotion.
const (
	isInteger sorts = 1 << iota
	isDecimal
	isFloat
	isDouble
	isString
	isTagged
	isBoolean
	isDateTime
	isDate
	// isPartial is a year, a month of a year, or a time of day.
	isPartial
	isDuration
	isOther
	isIRI
	isBlank

	isNumeric  = isInteger | isDecimal | isFloat | isDouble
	isText     = isString | isTagged
	isResource = isIRI | isBlank
	isLiteral  = isIRI - 1
	isCalendar = isDateTime | isDate | isPartial
	isTemporal = isCalendar | isDuration
	// isOrdered is what is compared by its value.
	isOrdered = isNumeric | isString | isBoolean | isTemporal
	// isPlain is what a key without notes can hold.
	isPlain = isLiteral &^ (isDecimal | isFloat | isTagged)
)

func (s sorts) may(other sorts) bool  { return s&other != 0 }
func (s sorts) only(other sorts) bool { return s&^other == 0 }

// operand is a Cypher expression for a term, with all that is known of it. The zero
// value is unbound.
type operand struct {
	form form
	sorts
	text     string
	constant rdf.Term
	// certain is set if it is never null, and inGraph if it is a subject or an object.
	certain, inGraph bool
	// choices lists the few IRIs that it can be, if they are known.
	choices []rdf.Term
	// deferred is set for asDeferred.
	deferred *deferred
}

func valueOf(s sorts, text string) operand { return operandOf(asValue, s, text) }

func operandOf(f form, s sorts, text string) operand {
	if text == null || s == 0 {
		return operand{}
	}
	return operand{form: f, sorts: s, text: text}
}

// found marks an operand as one that a triple pattern matched.
func found(o operand) operand {
	o.certain, o.inGraph = true, true
	return o
}

func nodeIn(variable string) operand { return found(operandOf(asNode, isResource, variable)) }

func constantOf(term rdf.Term) operand {
	if term.Kind == 0 {
		return operand{}
	}
	return operand{form: asConstant, sorts: sortOf(term), constant: term, certain: true}
}

var sortsByTag = map[string]sorts{
	resourceTag: isIRI, "": isString, "boolean": isBoolean, "dateTime": isDateTime, "dateTimeStamp": isDateTime, "date": isDate,
	"gYear": isPartial, "gYearMonth": isPartial, "time": isPartial,
	"duration": isDuration, "dayTimeDuration": isDuration, "yearMonthDuration": isDuration,
}

func sortOf(term rdf.Term) sorts {
	tag := tagOf(term)
	switch rank, numeric := ranks[tag].(int64); {
	case term.Language != "":
		return isTagged
	case numeric:
		if _, fits := numberIn(term).(int64); rank == 0 && !fits {
			return isInteger | isDecimal
		}
		return isInteger << rank
	case sortsByTag[tag] != 0:
		return sortsByTag[tag]
	}
	return isOther
}

func tagOf(term rdf.Term) string {
	switch {
	case term.Kind != rdf.Literal:
		return resourceTag
	case term.Language != "":
		return "@" + term.Language
	case term.Datatype == rdf.XSD+"string":
		return ""
	}
	return shape.DatatypeNote(term.Datatype)
}

// plainValue returns the string, integer or boolean that stands for a literal without a note.
func plainValue(term rdf.Term) (value any, ok bool) {
	if term.Kind != rdf.Literal || !sortOf(term).only(isString|isInteger|isBoolean) {
		return nil, false
	}
	value, notes := shape.Encode([]rdf.Term{term})
	return value, notes == nil
}

// with is let for an operand. The one that body gets has no form but those that the
// functions of facets.go take.
func (t *translator) with(o operand, body func(operand) operand) (result operand) {
	switch o.form {
	case asNothing, asConstant:
		return body(o)
	case asNoted, asDeferred:
		o = t.convert(o, asTerm)
	}
	text := t.let(o.text, func(name string) string {
		o.text = name
		result = t.written(body(o))
		return result.text
	})
	if result.form == asNothing {
		return operand{}
	}
	result.text = text
	return result
}

// withAll is with for several operands.
func (t *translator) withAll(operands []operand, body func([]operand) operand) operand {
	named := slices.Clone(operands)
	var from func(int) operand
	from = func(i int) operand {
		if i == len(named) {
			return body(named)
		}
		return t.with(named[i], func(o operand) operand {
			named[i] = o
			return from(i + 1)
		})
	}
	return from(0)
}

// facet is with for a body that gives plain Cypher.
func (t *translator) facet(o operand, body func(operand) string) string {
	return t.written(t.with(o, func(o operand) operand { return valueOf(isOther, body(o)) })).text
}

// written gives an operand a text, which unbound ones and constants lack.
func (t *translator) written(o operand) operand {
	if o.form == asNothing || o.form == asConstant {
		return t.convert(o, o.natural())
	}
	return o
}

// natural returns the form in which a variable holds the operand.
func (o operand) natural() form {
	switch o.form {
	case asNumber:
		return asTerm
	case asConstant:
		if _, ok := plainValue(o.constant); ok {
			return asValue
		}
		if o.only(isResource) {
			return asAddress
		}
		return asTerm
	}
	return o.form
}

// comparable returns the operand in a form that is equal only for the same term.
func (t *translator) comparable(o operand) operand {
	if o.form == asNoted || o.form == asNumber || o.form == asDeferred {
		return t.convert(o, asTerm)
	}
	return t.written(o)
}

// commonForm returns the leanest form that can hold all of some operands. If they are
// to be compared it is never asNoted.
func commonForm(operands []operand, compared bool) form {
	var all sorts
	forms := map[form]int{}
	for _, o := range operands {
		if o.form != asNothing {
			all |= o.sorts
			forms[o.natural()]++
		}
	}
	// Cypher takes 1 and 1.0 for the same.
	mixes := slices.ContainsFunc(operands, func(o operand) bool { return o.sorts == isDouble }) && all.may(isInteger)
	switch {
	case forms[asNoted] > 0 && !compared:
		return asNoted
	case forms[asNoted] > 0, forms[asDeferred] > 1, forms[asDeferred] > 0 && compared, mixes:
		return asTerm
	case len(forms) > 1 && all.only(isResource):
		return asAddress
	case len(forms) > 1:
		return asTerm
	}
	for only := range forms {
		return only
	}
	return asNothing
}

// merge converts operands to one form. It returns their texts, and an operand without a
// text for what may be any of them.
func (t *translator) merge(operands []operand, compared bool) (merged operand, texts []string) {
	merged = operand{form: commonForm(operands, compared), certain: true, inGraph: true}
	for _, o := range operands {
		o = t.convert(o, merged.form)
		texts = append(texts, o.text)
		merged.sorts |= o.sorts
		merged.certain = merged.certain && o.certain
		merged.inGraph = merged.inGraph && (o.inGraph || o.form == asNothing)
		if o.deferred != nil {
			merged.deferred = o.deferred
		}
	}
	return merged, texts
}

// convert gives an operand a form that can hold it.
func (t *translator) convert(o operand, to form) operand {
	switch {
	case o.form == asNothing:
		o.text = null
		return o
	case o.form == to:
		return o
	case o.form == asDeferred:
		o.deferred.refuse()
	case o.form == asNoted:
		o.text = t.let(o.text, func(noted string) string { return t.whenBound(o, noted, t.applyNote(noted)) })
	case to == asValue:
		value, _ := plainValue(o.constant)
		o.text = t.parameter(value)
	case to == asAddress:
		o.text = t.facet(o, t.lexical)
	default:
		o.text = t.facet(o, func(o operand) string {
			switch {
			case to == asTerm:
				return t.whenBound(o, o.text, t.format("[%s, %s]", t.lexical(o), t.tag(o)))
			case o.form == asValue:
				return t.whenBound(o, o.text, t.format("{value: %s, note: ''}", o.text))
			}
			return t.whenBound(o, o.text, t.format("{value: %s, note: %s}", t.lexical(o), t.tag(o)))
		})
	}
	o.form = to
	return o
}

// whenBound gives a result unless the operand, which has that name, is null.
func (t *translator) whenBound(o operand, name, result string) string {
	if o.certain {
		return result
	}
	return t.cases(t.exists(name), result)
}

// bound tests that an operand is not null.
func (t *translator) bound(o operand) string {
	switch {
	case o.certain:
		return always
	case o.form == asNothing:
		return never
	case o.form == asDeferred:
		o.deferred.refuse()
	}
	return t.exists(o.text)
}
