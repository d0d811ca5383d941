package translate

import (
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// key matches the literals of a property.
func (f *frame) key(subject sparql.Term, name string, object sparql.Term) {
	o := f.operand(object)
	if o.certain && o.form == asTerm && !f.known(subject) {
		f.where(f.is(o, isLiteral)) // which spares a scan for each resource
	}
	scans := !f.known(subject)
	node := f.subject(subject)
	list := f.literals(node, name)
	if o = f.operand(object); !f.keySpellings(name).widened && f.last(matchHead) != nil {
		f.narrowByKey(node, name, o, list, scans)
	}
	if o.certain {
		f.where(f.among(o, list))
		return
	}
	f.unify(object, f.settled(object, f.unwind(object.Var, list)))
}

// narrowByKey adds tests that decide nothing, but are cheaper than the one that does, or let
// Neo4j use an index.
func (f *frame) narrowByKey(node, key string, object, list operand, scans bool) {
	values := node + "." + quote(key)
	if object.form != asConstant || !object.only(isText) {
		if scans && (list.form != asValue || !object.certain) {
			f.where(f.exists(values))
		}
		return
	}
	if list.form != asValue {
		f.where(f.format("(%s IN [] + %s)", f.lexical(object), values))
	}
	if f.isIndexed(key) {
		// The text is the value, or is in one of the lists of strings.
		f.where(f.format("(%[1]s = %[2]s OR %[1]s >= [''])", values, f.lexical(object)))
	}
}

// settled converts a noted value at once, unless the query only returns it.
func (f *frame) settled(term sparql.Term, o operand) operand {
	if o.form == asNoted && f.query.Uses[term.Var] > 1 {
		return f.convert(o, asTerm)
	}
	return o
}

// some tests that an item of a list passes a test.
func (f *frame) some(list operand, test func(item operand) string) string {
	item := list
	item.text = f.local("x")
	if passes := test(item); passes != never && passes != null {
		return f.format("any(%s IN [] + %s WHERE %s)", item.text, list.text, passes)
	}
	return never
}

func (f *frame) among(o, list operand) string {
	if _, plain := plainValue(o.constant); list.form == asValue && plain {
		return f.format("(%s IN [] + %s)", f.written(o).text, list.text)
	}
	return f.some(list, func(item operand) string {
		if item.form == asNoted && o.form == asConstant && o.only(isText) {
			// A string has no note that could fail to fit.
			return f.format("(%[1]s.value = %[2]s AND toLower(CASE WHEN %[1]s.note CONTAINS ' ' THEN '' ELSE %[1]s.note END) = %[3]s)",
				item.text, f.lexical(o), f.parameter(strings.ToLower(tagOf(o.constant))))
		}
		return f.same(item, o)
	})
}

// screen tests in the MATCH the filters on keys that will be read after it, so that Neo4j
// can drop a node before it follows relationships.
func (f *frame) screen(steps []*step, waiting *filters) {
	for _, s := range steps {
		subject, v := f.operand(s.Subject), s.Object.Var
		conditions := waiting.on(v)
		if s.storage != inKey || subject.form != asNode || !subject.certain || f.scope[v].form != asNothing || conditions == nil {
			continue
		}
		f.where(f.some(f.literals(subject.text, s.name), func(item operand) string {
			f.scope[v] = item
			defer delete(f.scope, v)
			var tests []string
			for _, e := range conditions {
				tests = append(tests, f.holds(e))
			}
			return f.and(tests...)
		}))
	}
}

// literals describes the values of a property on a node. Its text gives a list of them,
// which asValue may also be a single one, or null.
func (f *frame) literals(node, name string) operand {
	s := f.keySpellings(name)
	noted := false
	for _, each := range s.keys {
		noted = noted || f.layout.Keys[shape.NotesKey(each.key)]
	}
	read := func(holder, key string) operand {
		values := holder + "." + quote(key)
		if !f.layout.Keys[shape.NotesKey(key)] {
			return found(valueOf(isPlain, values))
		}
		return f.withNotes(values, holder+"."+quote(shape.NotesKey(key)))
	}
	if !s.widened || len(s.keys) < 2 && !noted && !s.skipped {
		return read(node, name)
	}
	// The rewriter would give the first spelling that the node has, without its notes.
	// Each holds triples, so all are read.
	all := found(operandOf(asTerm, isLiteral, "[]"))
	if !noted {
		all = found(valueOf(isPlain, "[]"))
	}
	listOf := func(values operand) string {
		list, x := f.format("[] + coalesce(%s, [])", values.text), f.local("x")
		if values.form == all.form {
			return list
		}
		values.text = x
		return f.format("[%s IN %s | %s]", x, list, f.convert(values, all.form).text)
	}
	all.text = f.let(f.asStored("properties", node), func(properties string) string {
		var lists []string
		for _, each := range s.keys {
			lists = append(lists, f.cases(f.owns(node, each.owners), listOf(read(properties, each.key)), "[]"))
		}
		return f.distinctItems(f.joined("(%s)", " + ", "[]", lists))
	})
	if s.hops && !s.skipped {
		all.text = f.let(all.text, func(own string) string {
			return f.cases("("+own+" = [])", listOf(found(valueOf(isPlain, node+"."+quote(name)))), own)
		})
	}
	return all
}

func (f *frame) distinctItems(list string) string {
	return f.format("reduce(%[1]s = [], %[2]s IN %[3]s | CASE WHEN %[2]s IN %[1]s THEN %[1]s ELSE %[1]s + [%[2]s] END)", f.local("seen"), f.local("x"), list)
}

// owns tests that a node has one of some stored labels, unless they are nil.
func (f *frame) owns(node string, owners []string) string {
	if owners == nil {
		return always
	}
	return f.hasAny(node, f.parameter(owners))
}

func (f *frame) hasAny(node, labels string) string {
	return f.format("any(%[1]s IN %[2]s WHERE %[1]s IN %[3]s)", f.local("label"), f.asStored("labels", node), labels)
}

// withNotes pairs the values of a key with their notes.
func (t *translator) withNotes(values, notes string) operand {
	list, i := t.local("values"), t.local("i")
	return found(operandOf(asNoted, isLiteral, t.format(
		"[%[1]s IN [[] + coalesce(%[3]s, [])] | [%[2]s IN range(0, size(%[1]s) - 1) | "+
			"{value: %[1]s[%[2]s], note: CASE WHEN size(%[4]s) = size(%[1]s) THEN %[4]s[%[2]s] ELSE '' END}]][0]", list, i, values, notes)))
}

// applyNote is shape.Decode in Cypher. It gives a term, and ignores a note that does not fit the value.
func (t *translator) applyNote(noted string) string {
	value, note := noted+".value", noted+".note"
	plain := t.format("[toStringOrNull(%s), %s]", value, t.tagOfValue(value))
	spelt := t.let(t.format("split(%s, ' ')[0]", note), func(tag string) string {
		return t.let(t.format("substring(%s, size(%s) + 1)", note, tag), func(text string) string {
			return t.cases(t.fits(value, text, tag), t.format("[%s, %s]", text, tag), plain)
		})
	})
	return t.cases(
		t.format("(%s CONTAINS ' ')", note), spelt,
		t.format("(%[1]s <> '' AND (%[2]s IS :: STRING OR %[2]s IS :: INTEGER AND %[3]s[%[1]s] = 0))", note, value, t.named("ranks", ranks)),
		t.format("[toString(%s), %s]", value, note),
		plain)
}

// fits tests that an import would store as this value the literal that a note spells out.
func (t *translator) fits(value, text, tag string) string {
	return t.format(`CASE coalesce(%[4]s, '')`+
		` WHEN 'integer', 'double' THEN toFloatOrNull(replace(%[2]s, 'INF', 'Infinity')) = %[1]s * 1.0 OR %[2]s = toString(%[1]s)`+
		` WHEN 'boolean' THEN %[5]s[trim(%[2]s)] = %[1]s`+
		` WHEN 'date', 'time' THEN trim(%[2]s) STARTS WITH left(toString(%[1]s), CASE WHEN %[3]s = 'date' THEN 10 ELSE 8 END)`+
		` WHEN 'dateTime' THEN CASE WHEN NOT %[2]s =~ %[6]s THEN %[3]s STARTS WITH 'dateTime'`+
		` WHEN %[1]s IS :: LOCAL DATETIME THEN localdatetime(datetime(%[2]s)) = %[1]s ELSE datetime(%[2]s) = %[1]s END`+
		` WHEN 'duration' THEN CASE WHEN %[3]s ENDS WITH 'uration' THEN duration(trim(%[2]s)) = %[1]s END END`,
		value, text, tag, t.tagOfValue(value), t.named("truths", truths), t.named("dateTime", dateTimeSyntax))
}
