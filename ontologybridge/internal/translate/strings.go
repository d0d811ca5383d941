package translate

import "strings"

// like makes a string with the language of another.
func (t *translator) like(o operand, text string) operand {
	if !o.may(isTagged) {
		return valueOf(isString, text)
	}
	return operandOf(asTerm, o.sorts&isText, t.let(text, func(text string) string {
		return t.cases(t.exists(text), t.format("[%s, %s]", text, t.tag(o)))
	}))
}

// sought is the text of a second argument, unless its language differs from that of the first.
func (t *translator) sought(in, o operand) string {
	if !o.may(isTagged) {
		return t.lexicalIf(o, isString)
	}
	sameLanguage := t.and(t.is(o, isTagged), t.strict("(toLower(%s) = toLower(%s))", t.tag(in), t.tag(o)))
	return t.cases(t.or(t.is(o, isString), sameLanguage), t.lexical(o))
}

var stringTests = map[string]string{"CONTAINS": "CONTAINS", "STRSTARTS": "STARTS WITH", "STRENDS": "ENDS WITH"}

func (t *translator) onString(function string, args []operand) operand {
	o := args[0]
	text := t.lexicalIf(o, isText)
	if text == null {
		return operand{}
	}
	switch function {
	case "STRLEN":
		return valueOf(isInteger, t.format("size(%s)", text))
	case "UCASE":
		return t.like(o, t.format("toUpper(%s)", text))
	case "LCASE":
		return t.like(o, t.format("toLower(%s)", text))
	case "SUBSTR":
		return t.like(o, t.let(text, func(text string) string { return t.substring(text, args[1:]) }))
	case "STRBEFORE", "STRAFTER":
		return t.withAll([]operand{valueOf(isString, text), valueOf(isString, t.sought(o, args[1]))}, func(texts []operand) operand {
			return t.beside(function, o, texts[0].text, t.written(texts[1]).text)
		})
	case "LANGMATCHES":
		return boolean(t.let(t.strict("toLower(%s)", t.lexicalIf(o, isString)), func(tag string) string {
			return t.let(t.strict("toLower(%s)", t.lexicalIf(args[1], isString)), func(wanted string) string {
				return t.strict("CASE %[2]s WHEN '*' THEN %[1]s <> '' ELSE %[1]s + '-' STARTS WITH %[2]s + '-' END", tag, wanted)
			})
		}))
	}
	return boolean(t.strict("(%s "+stringTests[function]+" %s)", text, t.sought(o, args[1])))
}

// substring takes the characters from a place on, which counts from 1 and may lie outside the text.
func (t *translator) substring(text string, bounds []operand) string {
	rounded := func(o operand) string { return t.strict("floor(%s + 0.5)", t.number(o)) }
	// index also keeps a number within what substring takes.
	index := func(place string) string {
		return t.let(place, func(place string) string {
			return t.strict("CASE WHEN %[1]s > size(%[2]s) THEN size(%[2]s) WHEN %[1]s > 1 THEN toInteger(%[1]s) - 1 WHEN %[1]s <= 1 THEN 0 END", place, text)
		})
	}
	return t.let(rounded(bounds[0]), func(start string) string {
		end := t.format("size(%s)", text)
		if len(bounds) > 1 {
			end = index(t.strict("(%s + %s)", start, rounded(bounds[1])))
		}
		return t.let(index(start), func(from string) string {
			return t.let(end, func(to string) string {
				return t.strict("CASE WHEN %[2]s < %[3]s THEN substring(%[1]s, %[2]s, %[3]s - %[2]s) WHEN %[2]s >= %[3]s THEN left(%[1]s, 0) END", text, from, to)
			})
		})
	})
}

// beside is STRBEFORE or STRAFTER, whose result has no language if nothing is found.
func (t *translator) beside(function string, o operand, text, sought string) operand {
	part := t.strict("CASE %[2]s WHEN '' THEN '' ELSE split(%[1]s, %[2]s)[0] END", text, sought)
	if function == "STRAFTER" {
		part = t.strict("substring(%s, size(%s) + size(%s))", text, part, sought)
	}
	return t.choice(t.strict("(%s CONTAINS %s)", text, sought), t.like(o, part), sure(valueOf(isString, "''")))
}

// concat keeps a language that all arguments have.
func (t *translator) concat(args []operand) operand {
	tagged := len(args) > 0
	for _, o := range args {
		tagged = tagged && o.may(isTagged)
	}
	if !tagged {
		texts := each(args, func(o operand) string { return t.facet(o, func(o operand) string { return t.lexicalIf(o, isText) }) })
		return valueOf(isString, t.joined("(%s)", " + ", "''", texts))
	}
	terms := each(args, func(o operand) string { return t.convert(o, asTerm).text })
	return operandOf(asTerm, isText, t.let("["+strings.Join(terms, ", ")+"]", func(terms string) string {
		return t.format("CASE WHEN all(%[2]s IN %[1]s WHERE left(%[2]s[1], 1) IN ['', '@']) THEN [reduce(%[3]s = '', %[2]s IN %[1]s | %[3]s + %[2]s[0]), "+
			"CASE WHEN all(%[2]s IN %[1]s WHERE toLower(%[2]s[1]) = toLower(%[1]s[0][1])) THEN %[1]s[0][1] ELSE '' END] END", terms, t.local("x"), t.local("text"))
	}))
}
