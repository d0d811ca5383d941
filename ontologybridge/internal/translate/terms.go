package translate

import (
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

const (
	randomLabel = "replace(randomUUID(), '-', '')"
	// iriSyntax is for Java. It has what rdf.IsAbsolute asks for, and nothing that rdf.ForbiddenInIRI.
	iriSyntax      = `[A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>"{}|^\x60\\]*`
	languageSyntax = `[A-Za-z]+(-[A-Za-z0-9]+)*`
)

// onTerm applies a function that takes a term apart, or makes one.
func (f *frame) onTerm(function string, args []operand) operand {
	switch function {
	case "UUID":
		return iriIn("('urn:uuid:' + randomUUID())")
	case "STRUUID":
		return sure(valueOf(isString, "randomUUID()"))
	case "BNODE":
		if len(args) == 0 {
			return sure(operandOf(asAddress, isBlank, "('_:' + "+randomLabel+")"))
		}
		return operandOf(asAddress, isBlank, f.strict("('_:%s-' + %s)", f.seedText(), f.lexicalIf(args[0], isString)))
	}
	o := args[0]
	switch function {
	case "STR":
		return valueOf(isString, f.lexicalIf(o, isLiteral|isIRI))
	case "LANG":
		return valueOf(isString, f.strictly(f.cases(f.is(o, isTagged), f.strict("substring(%s, 1)", f.tag(o)), f.is(o, isLiteral), "''"), o))
	case "DATATYPE":
		return operandOf(asAddress, isIRI, f.strictly(f.cases(f.is(o, isLiteral), f.let(f.tag(o), f.datatype)), o))
	case "STRLANG":
		return f.tagged(isTagged, f.lexicalIf(o, isString), f.let(f.lexicalIf(args[1], isString), func(language string) string {
			return f.cases(f.strict("(%s =~ '"+languageSyntax+"')", language), "('@' + "+language+")")
		}))
	case "STRDT":
		if args[1].form == asConstant && args[1].only(isIRI) {
			// Any text may follow, so an integer may be too large for Neo4j.
			sample := rdf.Typed("", args[1].constant.Value)
			return f.tagged(sortOf(sample), f.lexicalIf(o, isString), f.parameter(tagOf(sample))).anyRank()
		}
		return f.tagged(isLiteral&^isTagged, f.lexicalIf(o, isString), f.let(f.lexicalIf(args[1], isIRI), f.tagOfDatatype))
	}
	return operandOf(asAddress, isIRI, f.coalesce(f.lexicalIf(o, isIRI), f.let(f.lexicalIf(o, isString), f.resolved)))
}

// anyRank makes arithmetic read the rank of a term from its tag.
func (o operand) anyRank() operand {
	if o.may(isNumeric) {
		o.sorts |= isNumeric
	}
	return o
}

// seedText continues a string literal with the seed of the row, if there is one.
func (f *frame) seedText() string {
	if f.seed == "" {
		return ""
	}
	return "' + " + f.seed + " + '"
}

// tagged makes a term of a text and a tag, either of which may be null.
func (t *translator) tagged(s sorts, text, tag string) operand {
	if text == null || tag == null {
		return operand{}
	}
	return operandOf(asTerm, s, t.let(t.format("[%s, %s]", text, tag), func(term string) string {
		return t.format("CASE WHEN %[1]s[0] IS NOT NULL AND %[1]s[1] IS NOT NULL THEN %[1]s END", term)
	}))
}

func (t *translator) datatype(tag string) string {
	return t.strict("CASE WHEN %[1]s STARTS WITH '@' THEN '"+rdf.RDF+"langString' WHEN %[1]s CONTAINS ':' THEN %[1]s "+
		"WHEN %[1]s = '' THEN '"+rdf.XSD+"string' ELSE '"+rdf.XSD+"' + %[1]s END", tag)
}

// tagOfDatatype is tagOf in Cypher.
func (t *translator) tagOfDatatype(iri string) string {
	if iri == null {
		return null
	}
	return t.format("CASE WHEN %[1]s = '%[2]sstring' THEN '' WHEN %[1]s STARTS WITH '%[2]s' AND substring(%[1]s, %[3]d) =~ '[^:@]+' "+
		"THEN substring(%[1]s, %[3]d) ELSE %[1]s END", iri, rdf.XSD, len(rdf.XSD))
}

// resolved is rdf.Resolve in Cypher, against the base of the query. It is null unless that gives an IRI.
func (t *translator) resolved(reference string) string {
	if reference == null {
		return null
	}
	iri := reference
	if base := t.query.Base; base != "" {
		against := func(reference string) string {
			resolved, _ := rdf.Resolve(base, reference) // The parser has resolved the base itself.
			return strings.TrimSuffix(resolved, reference)
		}
		root := against("/")
		path := t.format("split(split(%s, '#')[0], '?')[0]", reference)
		iri = t.cases(
			t.format("(%s =~ '(?s)[A-Za-z][A-Za-z0-9+.-]*:.*')", reference), reference,
			t.format("(%s STARTS WITH '//')", reference), t.format("%s + %s", t.parameter(against("//x")), reference),
			t.format("(left(%s, 1) IN ['', '#'])", reference), t.format("%s + %s", t.parameter(against("#")), reference),
			t.format("(%s STARTS WITH '?')", reference), t.format("%s + %s", t.parameter(against("?")), reference),
			t.let(path, func(path string) string {
				merged := t.format("CASE WHEN %[1]s STARTS WITH '/' THEN '' ELSE %[2]s END + %[1]s", path, t.parameter(strings.TrimPrefix(against("x"), root)))
				return t.format("(%s + %s + substring(%s, size(%s)))", t.parameter(root), t.let("("+merged+")", t.withoutDots), reference, path)
			}))
	}
	return t.let(iri, func(iri string) string {
		return t.cases(t.format("(%s =~ %s)", iri, t.named("iri", iriSyntax)), iri)
	})
}

// withoutDots removes the segments "." and ".." from a path.
func (t *translator) withoutDots(path string) string {
	segments := t.format("split(%[1]s + CASE WHEN %[1]s =~ '(.*/)?[.][.]?' THEN '/' ELSE '' END, '/')", path)
	kept := t.format("reduce(%[1]s = [], %[2]s IN %[3]s | CASE WHEN %[2]s = '..' AND size(%[1]s) > 1 THEN %[1]s[..-1] "+
		"WHEN %[2]s IN ['.', '..'] THEN %[1]s ELSE %[1]s + [%[2]s] END)", t.local("kept"), t.local("segment"), segments)
	return t.format("substring(reduce(%[1]s = '', %[2]s IN %[3]s | %[1]s + '/' + %[2]s), 1)", t.local("path"), t.local("segment"), kept)
}
