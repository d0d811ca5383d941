package jsonld

import (
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// firstDouble is where JSON-LD stops taking whole numbers for integers.
const firstDouble = 1e21

// converter walks an expanded document. json-gold has a conversion of its own,
// but that one rounds large integers, drops IRIs that do not look like web
// addresses, and gives its statements in no fixed order.
type converter struct {
	sink       rdf.Sink
	blanks     rdf.Blanks
	statements int
}

func (c *converter) emit(subject, predicate, object, graph rdf.Term) {
	c.statements++
	c.sink.Emit(rdf.Quad{Subject: subject, Predicate: predicate, Object: object, Graph: graph})
}

// items returns a value as a list, which in expanded form it nearly always is.
func items(value any) []any {
	if list, ok := value.([]any); ok || value == nil {
		return list
	}
	return []any{value}
}

func as[T any](value any, what string) T {
	typed, ok := value.(T)
	if !ok {
		fail("not valid JSON-LD: %s has a value of the wrong type", what)
	}
	return typed
}

func (c *converter) nodes(list any, graph rdf.Term) {
	for _, item := range items(list) {
		c.object(item, graph)
	}
}

func (c *converter) object(item any, graph rdf.Term) rdf.Term {
	object := as[map[string]any](item, "a property")
	if _, ok := object["@value"]; ok {
		return literal(object)
	}
	if list, ok := object["@list"]; ok {
		return c.list(items(list), graph)
	}
	return c.node(object, graph)
}

func resource(value any, keyword string) rdf.Term {
	id := as[string](value, keyword)
	if label, ok := strings.CutPrefix(id, "_:"); ok {
		return rdf.Labelled(label)
	}
	return iri(id)
}

// iri fails where the standard would drop the statement in silence.
func iri(text string) rdf.Term {
	if _, err := rdf.Resolve("", text); err != nil {
		fail("%w", err)
	}
	return rdf.NewIRI(text)
}

func (c *converter) node(node map[string]any, graph rdf.Term) rdf.Term {
	var subject rdf.Term
	if id, ok := node["@id"]; ok && id != nil {
		subject = resource(id, "@id")
	} else {
		subject = c.blanks.New()
	}
	for _, key := range slices.Sorted(maps.Keys(node)) {
		switch value := node[key]; {
		case key == "@type":
			for _, class := range items(value) {
				c.emit(subject, rdf.Type, resource(class, key), graph)
			}
		case key == "@graph":
			c.nodes(value, subject)
		case key == "@included":
			c.nodes(value, graph)
		case key == "@reverse":
			c.reverse(as[map[string]any](value, key), subject, graph)
		case rdf.IsAbsolute(key):
			for _, item := range items(value) {
				c.emit(subject, rdf.NewIRI(key), c.object(item, graph), graph)
			}
		}
	}
	return subject
}

func (c *converter) reverse(properties map[string]any, object, graph rdf.Term) {
	for _, key := range slices.Sorted(maps.Keys(properties)) {
		for _, item := range items(properties[key]) {
			c.emit(c.node(as[map[string]any](item, "@reverse"), graph), iri(key), object, graph)
		}
	}
}

func (c *converter) list(members []any, graph rdf.Term) rdf.Term {
	rest := rdf.Nil
	for _, member := range slices.Backward(members) {
		cell := c.blanks.New()
		c.emit(cell, rdf.First, c.object(member, graph), graph)
		c.emit(cell, rdf.Rest, rest, graph)
		rest = cell
	}
	return rest
}

func literal(object map[string]any) rdf.Term {
	datatype := ""
	if value, ok := object["@type"]; ok {
		datatype = as[string](value, "@type")
	}
	if datatype == "@json" {
		return rdf.Typed(compactJSON(object["@value"]), rdf.RDF+"JSON")
	}
	text, native := lexical(object["@value"], datatype == rdf.XSD+"double")
	if datatype != "" {
		return rdf.Typed(text, iri(datatype).Value)
	}
	if language, ok := object["@language"].(string); ok && language != "" {
		if !rdf.IsLanguageTag(language) {
			fail("%s is not a language tag such as en or pt-BR", rdf.Quote(language))
		}
		return rdf.Text(text, language)
	}
	return rdf.Typed(text, rdf.XSD+native)
}

// lexical returns the canonical text of a JSON value, and its type in XML Schema.
func lexical(value any, double bool) (text, native string) {
	switch v := value.(type) {
	case bool:
		return strconv.FormatBool(v), "boolean"
	case json.Number:
		return v.String(), "integer"
	case float64:
		if !double && v == math.Trunc(v) && math.Abs(v) < firstDouble {
			return strconv.FormatFloat(v, 'f', 0, 64), "integer"
		}
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'E', -1, 64), "E")
		if !strings.Contains(mantissa, ".") {
			mantissa += ".0"
		}
		power, _ := strconv.Atoi(exponent)
		return mantissa + "E" + strconv.Itoa(power), "double"
	}
	return as[string](value, "@value"), "string"
}

func compactJSON(value any) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		fail("%w", err)
	}
	return strings.TrimSuffix(text.String(), "\n")
}
