package shape

import (
	"reflect"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// Encode returns what a key holds for distinct literals: one value or a list of
// them, and a note on each. The notes are nil if the values say it all.
//
// A note is empty, or "@" and a language, or a datatype, which is a bare name
// if it belongs to XML Schema. A space and the literal's text follow the
// datatype unless Cypher's toString gives that text from the value.
func Encode(literals []rdf.Term) (value any, notes []string) {
	values := make([]any, len(literals))
	for i, literal := range literals {
		values[i] = native(literal)
	}
	unify(values, literals)
	for i, literal := range literals {
		if text := note(literal, values[i]); text != "" {
			if notes == nil {
				notes = make([]string, len(literals))
			}
			notes[i] = text
		}
	}
	if len(values) == 1 {
		return values[0], notes
	}
	return values, notes
}

// unify gives the values one type, as Neo4j requires of a stored list: floats if
// all are numbers, and otherwise the literals' texts.
func unify(values []any, literals []rdf.Term) {
	if !slices.ContainsFunc(values, func(v any) bool { return reflect.TypeOf(v) != reflect.TypeOf(values[0]) }) {
		return
	}
	numeric := !slices.ContainsFunc(values, func(v any) bool { _, ok := asFloat(v); return !ok })
	for i, v := range values {
		if values[i] = literals[i].Value; numeric {
			values[i], _ = asFloat(v)
		}
	}
}

func note(literal rdf.Term, value any) string {
	if literal.Language != "" {
		return "@" + literal.Language
	}
	implied, _ := plain(value)
	spelt := implied.Value == literal.Value && spellsItself(value)
	if spelt && implied.Datatype == literal.Datatype {
		return ""
	}
	if spelt {
		return DatatypeNote(literal.Datatype)
	}
	return DatatypeNote(literal.Datatype) + " " + literal.Value
}

// DatatypeNote writes a datatype as notes do.
func DatatypeNote(datatype string) string {
	datatype = rdf.EscapeIRI(datatype)
	if name, ok := strings.CutPrefix(datatype, rdf.XSD); ok && name != "" && !strings.ContainsAny(name, ":@") {
		return name
	}
	return datatype
}

// Decode is the reverse of Encode, for what a driver returns. A note that does
// not fit its value is ignored, since an application has changed the value. ok is
// false if a value, such as a point, has no literal.
func Decode(value, storedNotes any) (literals []rdf.Term, ok bool) {
	values, isList := value.([]any)
	if !isList && value != nil {
		values = []any{value}
	}
	notes, _ := stringList(storedNotes)
	for i, v := range values {
		literal, ok := plain(v)
		if !ok {
			return nil, false
		}
		if len(notes) == len(values) {
			if noted, ok := applyNote(notes[i], literal.Value); ok && holds(v, noted) {
				literal = noted
			}
		}
		literals = append(literals, literal)
	}
	return literals, true
}

func applyNote(note, text string) (literal rdf.Term, ok bool) {
	if language, ok := strings.CutPrefix(note, "@"); ok {
		return rdf.Text(text, language), rdf.IsLanguageTag(language)
	}
	datatype, written, hasText := strings.Cut(note, " ")
	if hasText {
		text = written
	}
	if !strings.Contains(datatype, ":") {
		datatype = rdf.XSD + datatype
	}
	return rdf.Typed(text, datatype), note != ""
}

// holds reports whether Encode may have stored the literal as this value.
func holds(stored any, literal rdf.Term) bool {
	if text, ok := stored.(string); ok {
		return text == literal.Value
	}
	value := asReturned(native(literal))
	if _, ok := stored.(float64); ok {
		if value, ok = asFloat(value); !ok {
			return false
		}
	}
	a, _ := plain(stored)
	b, _ := plain(value)
	return a == b
}

func asFloat(value any) (float64, bool) {
	if n, ok := value.(int64); ok {
		return float64(n), true
	}
	f, ok := value.(float64)
	return f, ok
}
