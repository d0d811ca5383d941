package generate

import (
	"strconv"
)

// plainKind picks a kind of value that can be compared, sorted and returned.
func (q *writer) plainKind() kind { return oneOf(q.chooser, integer, integer, text, node) }

func (q *writer) value(k kind) string {
	switch k {
	case node:
		return q.node()
	case text:
		return q.text()
	}
	return q.integer()
}

func (q *writer) literal() string { return strconv.Itoa(q.below(largestInteger + 1)) }

func (q *writer) word() string {
	if q.chance(25) {
		return q.parameter(oneOf(q.chooser, words...))
	}
	return stringLiteral(oneOf(q.chooser, words...))
}

// integerArgument writes a value that is known before a pattern is matched.
func (q *writer) integerArgument() string {
	return q.weighted(
		option{8, q.literal},
		option{4, func() string { return q.parameter(int64(q.below(largestInteger + 1))) }},
		option{when(q.has(integer), 16), func() string { return q.variable(integer) }},
		option{when(q.has(node), 5), func() string { return q.variable(node) + "." + q.key(integer) }},
		option{1, func() string { return oneOf(q.chooser, "2.0", "null", "1 + 1", q.parameter(nil)) }},
	)
}

func (q *writer) integerList() string {
	return oneOf(q.chooser, "[1, 2]", "[0, 3, 3]", "[2, null]", "[]", "range(1, 3)", q.parameter([]any{1, 4}))
}

// node writes an expression for a node, by any route that hides its labels.
func (q *writer) node() string {
	n := q.variable(node)
	weight := q.deeper()
	defer q.nest()()
	return q.weighted(
		option{24, func() string { return n }},
		option{when(q.has(wrapper), 24), func() string { return q.variable(wrapper) + oneOf(q.chooser, ".it", "['it']") }},
		option{when(q.has(nodeList), 12), func() string { return q.variable(nodeList) + oneOf(q.chooser, "[0]", "[-1]", "[1..][0]") }},
		option{when(q.has(path), 12), func() string { return oneOf(q.chooser, "head", "last") + "(nodes(" + q.variable(path) + "))" }},
		option{when(q.has(relationship) && !q.world.inverse, 4), func() string {
			return oneOf(q.chooser, "startNode(", "endNode(") + q.variable(relationship) + ")"
		}},
		option{weight, func() string { return "coalesce(" + n + ", " + q.node() + ")" }},
		option{weight, func() string { return "[" + n + ", " + q.node() + "][" + oneOf(q.chooser, "0", "1") + "]" }},
		option{weight, func() string { return "{it: " + n + "}.it" }},
		option{weight, func() string { return "(CASE WHEN " + q.predicate() + " THEN " + n + " ELSE " + q.node() + " END)" }},
		option{weight, func() string { return "reduce(acc = " + n + ", x IN [" + q.node() + "] | x)" }},
		option{weight, func() string { return "head(" + q.orderedCollect() + ")" }},
	)
}

func (q *writer) orderedCollect() string {
	defer q.nest()()
	body := "MATCH " + q.path(1) + q.where(30)
	n := q.variable(node)
	return "COLLECT { " + body + " RETURN " + n + " ORDER BY " + n + "." + serial + " }"
}

func (q *writer) element() string {
	return q.weighted(
		option{8, q.node},
		option{when(q.has(relationship), 4), func() string { return q.variable(relationship) }},
		option{when(q.has(relationshipList), 4), func() string { return "head(" + q.variable(relationshipList) + ")" }},
	)
}

// nodes writes a list of nodes in no defined order.
func (q *writer) nodes() string {
	defer q.nest()()
	return q.weighted(
		option{2, func() string { return "[" + q.node() + ", " + q.node() + "]" }},
		option{when(q.has(nodeBag), 12), func() string { return q.variable(nodeBag) }},
		option{when(q.has(nodeList), 8), func() string { return q.variable(nodeList) }},
		option{when(q.has(path), 8), func() string { return "nodes(" + q.variable(path) + ")" }},
		option{2, func() string { return "[" + q.path(1) + q.where(30) + " | " + q.variable(node) + "]" }},
		option{1, q.orderedCollect},
		option{q.deeper(), func() string {
			list := q.nodes()
			x := q.bind(node)
			return "[" + x + " IN " + list + " WHERE " + x + ":" + q.label() + "]"
		}},
		option{q.deeper(), func() string { return oneOf(q.chooser, "reverse(", "([] + ") + q.nodes() + ")" }},
	)
}

func (q *writer) relationships() string {
	if q.has(path) {
		return "relationships(" + q.variable(path) + ")"
	}
	return q.variable(relationshipList)
}

// over writes the head of a loop over elements, "x IN list", and binds x.
func (q *writer) over() (head, element string) {
	var list string
	k := node
	if (q.has(path) || q.has(relationshipList)) && q.chance(50) {
		list, k = q.relationships(), relationship
	} else {
		list = q.nodes()
	}
	element = q.bind(k)
	return element + " IN " + list, element
}

// property reads a key, in any of the ways that Cypher has.
func (q *writer) property(k kind) string {
	name := q.keyName(k)
	key := quote(name)
	return q.weighted(
		option{60, func() string { return q.element() + "." + key }},
		option{4, func() string { return q.element() + "[" + stringLiteral(name) + "]" }},
		option{2, func() string { return "(" + q.element() + ") /* c */ . `" + name + "`" }},
		option{2, func() string { return "properties(" + q.element() + ")." + key }},
		option{when(q.has(storedKeys), 60), func() string { return q.variable(storedKeys) + "." + key }},
		option{2, func() string { return "(" + q.variable(node) + " {." + key + "})." + key }},
		option{1, func() string { return "(" + q.variable(node) + " {.*})." + key }},
		option{1, func() string { return q.element() + "[" + q.parameter(name) + "]" }},
		// The keys of these are never widened.
		option{when(k == integer, 2), func() string { return "{k2: 7, year: " + q.variable(node) + ".k1}." + key }},
		option{when(k == integer, 1), func() string { return q.parameter(map[string]any{"k2": 3}) + "." + key }},
		option{when(k == integer, 1), func() string { return "date('0002-01-01').year" }},
		option{when(k == integer, 1), func() string {
			return "[" + q.variable(node) + ", {k2: 9}][" + q.variable(node) + "." + serial + " % 2]." + key
		}},
	)
}

func (q *writer) integer() string {
	weight := q.deeper()
	defer q.nest()()
	return q.weighted(
		option{20, func() string { return q.property(integer) }},
		option{when(q.has(integer), 6), func() string { return q.variable(integer) }},
		option{when(q.has(path), 2), func() string { return "length(" + q.variable(path) + ")" }},
		option{2 * weight, func() string { return q.integer() + oneOf(q.chooser, " + ", " * ", " - ") + q.integer() }},
		option{weight, func() string { return "coalesce(" + q.integer() + ", -1)" }},
		option{weight, func() string { return "size(" + q.nodes() + ")" }},
		option{2 * weight, func() string { return "COUNT { " + q.subquery() + " }" }},
		option{weight, func() string { return "CASE WHEN " + q.predicate() + " THEN " + q.integer() + " ELSE 9 END" }},
		option{weight, func() string { return "CASE " + q.integer() + " WHEN 1 THEN 10 WHEN > 2 THEN 30 END" }},
		option{weight, func() string {
			head, x := q.over()
			return "reduce(total = 0, " + head + " | total + coalesce(" + x + "." + q.key(integer) + ", 0))"
		}},
	)
}

func (q *writer) text() string {
	return q.weighted(
		option{10, func() string { return q.property(text) }},
		option{when(q.has(text), 4), func() string { return q.variable(text) }},
		option{1, func() string { return "toUpper(" + q.property(text) + ")" }},
		option{1, func() string { return q.property(text) + " || 'x'" }},
	)
}

func (q *writer) predicate() string {
	weight := q.deeper()
	defer q.nest()()
	return q.weighted(
		option{8, func() string {
			return q.integer() + oneOf(q.chooser, " > ", " = ", " <> ", " <= ") + q.integerArgument()
		}},
		option{3, func() string {
			return q.property(integer) + oneOf(q.chooser, " IS NOT NULL", " IS NULL", " IS :: INTEGER NOT NULL")
		}},
		option{3, func() string { return q.seekable(q.variable(node)) }},
		option{1, func() string { return q.text() + oneOf(q.chooser, " =~ 'a.*'", " < 'b'") }},
		option{5, q.nameTest},
		option{when(q.has(relationship) && q.world.seesStoredTypes(), 5), q.typeTest},
		option{2 * weight, func() string { return "NOT (" + q.predicate() + ")" }},
		option{4 * weight, func() string {
			return "(" + q.predicate() + oneOf(q.chooser, " AND ", " OR ", " OR ", " XOR ") + q.predicate() + ")"
		}},
		option{2 * weight, func() string { return oneOf(q.chooser, "", "NOT ") + q.barePattern() }},
		option{weight, func() string { return "exists(" + q.barePattern() + ")" }},
		option{2 * weight, q.exists},
		option{2 * weight, func() string {
			head, x := q.over()
			return oneOf(q.chooser, "any(", "all(", "none(") + head + " WHERE " + q.seekable(x) + ")"
		}},
	)
}

func (q *writer) exists() string { return "EXISTS { " + q.subquery() + " }" }

// subquery writes the body of EXISTS or COUNT.
func (q *writer) subquery() string {
	defer q.nest()()
	return q.weighted(
		option{4, func() string { return q.path(1) + q.where(40) }},
		option{3, func() string { return q.match(false) }},
		option{1, func() string { return q.returning([]variable{{q.fresh(integer), integer}}) }},
		option{1, func() string { return q.union([]variable{{q.fresh(integer), integer}}) }},
	)
}
