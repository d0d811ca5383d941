package generate

import (
	"regexp"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/internal/graphdata"
)

var plainName = regexp.MustCompile(`^\pL[\pL\d]*$`)

func quote(name string) string {
	if plainName.MatchString(name) {
		return name
	}
	return graphdata.Quote(name)
}

func stringLiteral(s string) string { return "'" + s + "'" }

// pickGroup favours the first groups, which hold most elements and the indexes.
func (q *writer) pickGroup(groups []*group) *group {
	return groups[oneOf(q.chooser, 0, 0, 0, 0, 1, 1, 2, 3)]
}

func (q *writer) labelName() string { return oneOf(q.chooser, q.pickGroup(q.world.labels).names...) }

func (q *writer) label() string { return quote(q.labelName()) }

// labels writes, by the given chance, a label expression with its colon.
func (q *writer) labels(percent int) string {
	if !q.chance(percent) {
		return ""
	}
	operators := !q.colons
	return q.weighted(
		option{24, func() string { return ":" + q.label() }},
		option{when(q.colons, 12), func() string { return ":" + q.label() + ":" + q.label() }},
		option{when(operators, 3), func() string { return ":" + q.label() + "|" + q.label() }},
		option{when(operators, 2), func() string { return ":!" + q.label() }},
		option{when(operators, 2), func() string { return ":" + q.label() + oneOf(q.chooser, "&", "&!") + q.label() }},
		option{when(operators, 1), func() string { return ":!(" + q.label() + "|" + q.label() + ")&%" }},
		option{when(operators, 1), func() string { return ":(" + q.label() + "&" + q.label() + ")|" + q.label() }},
	)
}

func (q *writer) keyName(k kind) string {
	switch {
	case k == text:
		return oneOf(q.chooser, stringKeys...)
	case q.world.hop != nil && q.chance(35):
		return hopKey
	}
	return integerKeys[oneOf(q.chooser, 0, 0, 0, 1, 1, 2, 3)]
}

func (q *writer) key(k kind) string { return quote(q.keyName(k)) }

// typeName returns a type to ask for, and the types that it has in the cleaned graph.
func (q *writer) typeName() (asked string, cleaned []string) {
	w := q.world
	asked = oneOf(q.chooser, q.pickGroup(w.types).names...)
	if slices.Contains(w.repeated, asked) {
		asked = w.repeated[0]
	}
	own := groupOf(w.types, asked)
	if w.isInverted(asked) {
		own = w.types[1]
	}
	for _, g := range w.types {
		if slices.Contains(ownersOf(w.types, g.names), own) {
			cleaned = append(cleaned, g.names[0])
		}
	}
	return asked, cleaned
}

func alternatives(names []string) string { return strings.Join(names, "|") }

// seesStoredTypes reports whether a type can be tested, or negated, apart from a
// pattern. An inverted or outranked relationship leaves that undefined.
func (w *World) seesStoredTypes() bool { return !w.inverse && w.repeated == nil }

// types writes the type expression of a pattern, with its colon, or nothing.
func (q *writer) types(negatable bool) (expression string, inverted bool) {
	if q.world.repeated == nil && q.chance(20) {
		return "", false
	}
	asked, cleaned := q.typeName()
	if q.world.isInverted(asked) {
		return ":" + both(quote(asked), alternatives(cleaned)), true
	}
	if negatable && !q.colons && q.world.seesStoredTypes() && q.chance(12) {
		return ":!" + both(quote(asked), "("+alternatives(cleaned)+")"), false
	}
	expression = quote(asked)
	if q.chance(15) {
		// Neo4j's stored counts take a type as often as it is named, so neither text repeats one.
		if other, more := q.typeName(); other != asked && !q.world.isInverted(other) {
			expression += "|" + quote(other)
			cleaned = slices.Compact(slices.Sorted(slices.Values(slices.Concat(cleaned, more))))
		}
	}
	return ":" + both(expression, alternatives(cleaned)), false
}

// typeTest writes a test of a relationship's type.
func (q *writer) typeTest() string {
	asked, cleaned := q.typeName()
	literals := make([]string, len(cleaned))
	for i, name := range cleaned {
		literals[i] = stringLiteral(name)
	}
	r, literal, list := q.variable(relationship), stringLiteral(asked), strings.Join(literals, ", ")
	subject := "type(" + r + ")"
	if q.has(storedType) && q.chance(70) {
		subject = q.variable(storedType)
	}
	oracle := subject + " IN [" + list + "]"
	return q.weighted(
		option{4, func() string { return both(subject+" = "+literal, oracle) }},
		option{1, func() string { return both(literal+" <> "+subject, "(NOT "+oracle+")") }},
		option{2, func() string { return both(subject+" IN ["+literal+", 'other']", oracle) }},
		option{1, func() string { return both(subject+" = "+q.parameter(asked), oracle) }},
		option{1, func() string { return both(subject+" IN "+q.parameter([]string{asked}), oracle) }},
		option{1, func() string {
			return "CASE " + subject + " WHEN " + both(literal, list) + " THEN true ELSE false END"
		}},
		option{when(!q.colons, 3), func() string { return "(" + r + ":" + both(quote(asked), alternatives(cleaned)) + ")" }},
		option{2, func() string {
			return subject + oneOf(q.chooser, " = ", " <> ") + "type(" + q.variable(relationship) + ")"
		}},
	)
}

// nameTest writes a test of a node's labels or of an element's keys.
func (q *writer) nameTest() string {
	n, label := q.variable(node), q.labelName()
	return q.weighted(
		option{8, func() string { return n + q.labels(100) }},
		option{when(!q.colons, 1), func() string { return n + " IS " + quote(label) }},
		option{2, func() string { return stringLiteral(label) + " IN labels(" + q.node() + ")" }},
		option{1, func() string { return q.parameter(label) + " IN labels(" + n + ")" }},
		option{1, func() string {
			return oneOf(q.chooser, "any", "none") + "(x IN labels(" + n + ") WHERE x = " + stringLiteral(label) + ")"
		}},
		option{2, func() string { return stringLiteral(q.keyName(integer)) + " IN keys(" + q.element() + ")" }},
		option{when(q.cypher25, 1), func() string {
			return "(" + n + ":$(" + oneOf(q.chooser, stringLiteral(label), q.parameter(label)) + "))"
		}},
		option{when(!q.colons, 1), func() string {
			dynamic := oneOf(q.chooser, "$("+stringLiteral(label)+")", "$("+q.parameter(label)+")", "$any("+q.parameter([]string{label, q.labelName()})+")")
			return "EXISTS { MATCH (" + n + ")--(:" + dynamic + ") }"
		}},
	)
}
