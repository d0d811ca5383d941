package generate

import (
	"slices"
	"strconv"
	"strings"
)

// projection writes a WITH, or a RETURN before NEXT. It keeps a node in scope.
func (q *writer) projection(keyword string) string {
	aggregating, distinct := q.chance(35), q.chance(20)
	kept := variable{q.variable(node), node}
	items, next := []string{kept.name}, []variable{kept}
	add := func(expression string, k kind) {
		v := variable{q.fresh(k), k}
		items, next = append(items, expression+" AS "+v.name), append(next, v)
	}
	switch {
	case q.chance(20) && (q.canGroupByAll() || !aggregating && !distinct):
		items, next = []string{"*"}, slices.Clone(q.scope)
	case q.chance(25):
		items, next = nil, nil
		add(q.node(), node)
	}
	for range q.below(3) {
		add(q.carried(!aggregating && !distinct))
	}
	if aggregating && q.chance(40) {
		add("collect("+oneOf(q.chooser, "", "DISTINCT ")+q.node()+")", nodeBag)
	} else if aggregating {
		add(q.aggregate(), integer)
	}
	q.scope = next
	clause := keyword + " " + distinctIf(distinct) + strings.Join(items, ", ")
	if q.canGroupByAll() && q.chance(25) {
		clause += " ORDER BY " + q.sortKey(q.variable(node)+"."+q.key(integer)) + ", " + q.serials() + q.paging()
	}
	return clause
}

// carried writes a value for a later clause to use. Names as stored are no keys
// to group by.
func (q *writer) carried(storedNames bool) (string, kind) {
	k := oneOf(q.chooser, integer, integer, text, node, relationship, wrapper, nodeList, storedType, storedKeys)
	switch {
	case k == relationship && q.has(relationship):
		return q.variable(relationship), k
	case k == wrapper:
		return "{it: " + q.node() + ", k2: 8}", k
	case k == nodeList:
		return "[" + q.node() + ", " + q.node() + "]", k
	case k == storedType && storedNames && q.has(relationship):
		return "type(" + q.variable(relationship) + ")", k
	case k == storedKeys && storedNames:
		return "properties(" + q.element() + ")", k
	case k == text || k == node:
		return q.value(k), k
	}
	return q.integer(), integer
}

// canGroupByAll reports whether every variable has the same value in both graphs.
func (q *writer) canGroupByAll() bool { return !q.has(nodeBag) && q.canReturnAll() }

func (q *writer) canReturnAll() bool { return !q.has(storedType) && !q.has(storedKeys) }

// serials writes sort keys that leave no two different rows tied.
func (q *writer) serials() string {
	var keys []string
	for _, v := range q.scope {
		switch v.kind {
		case relationship:
			keys = append(keys, v.name+"."+serial)
		case path:
			keys = append(keys, "nodes("+v.name+")", "[x IN relationships("+v.name+") | x."+serial+"]")
		case relationshipList:
			keys = append(keys, "[x IN "+v.name+" | x."+serial+"]")
		default:
			keys = append(keys, v.name)
		}
	}
	return strings.Join(keys, ", ")
}

func (q *writer) aggregate() string {
	return q.weighted(
		option{3, func() string { return "count(*)" }},
		option{3, func() string { return "count(" + oneOf(q.chooser, "", "DISTINCT ") + q.variable(node) + ")" }},
		option{when(q.has(relationship), 2), func() string { return "count(" + q.variable(relationship) + ")" }},
		option{4, func() string {
			return oneOf(q.chooser, "sum(", "min(", "max(", "count(", "count(DISTINCT ", "avg(") + q.integer() + ")"
		}},
	)
}

func (q *writer) sortKey(expression string) string { return expression + oneOf(q.chooser, "", " DESC") }

func (q *writer) paging() string {
	return oneOf(q.chooser, "", "", "", " SKIP 1", " OFFSET 2") + " LIMIT " + oneOf(q.chooser, "3", "1", "6", q.parameter(int64(4)))
}

// finalReturn writes the last clause. Its order may have ties.
func (q *writer) finalReturn() string {
	return "RETURN " + q.weighted(
		option{10, q.rows},
		option{3, func() string { return q.column(q.aggregate(), 0) }},
		option{6, q.groups},
		option{when(q.canReturnAll(), 2), func() string {
			return distinctIf(q.chance(50) && q.canGroupByAll()) + "*" + oneOf(q.chooser, "", ", "+q.column(q.integer(), 0))
		}},
	)
}

// column leaves some expressions without an alias, to be named by their text.
func (q *writer) column(expression string, position int) string {
	if marked.MatchString(expression) || q.chance(50) {
		return expression + " AS c" + strconv.Itoa(position)
	}
	return expression
}

func (q *writer) rows() string {
	items := []string{q.column(q.value(q.plainKind()), 0)}
	for i := range q.below(3) {
		items = appendNew(items, q.column(q.shown(), i+1))
	}
	clause := strings.Join(items, ", ")
	if q.chance(40) {
		clause += " ORDER BY " + q.sortKey(q.integer())
		if q.chance(30) {
			clause += ", " + q.sortKey(q.text())
		}
		if q.chance(70) {
			clause += q.paging()
		}
	}
	return clause
}

// shown writes a value that only needs to be returned.
func (q *writer) shown() string {
	defer q.nest()()
	return q.weighted(
		option{6, func() string { return q.value(q.plainKind()) }},
		option{2, q.element},
		option{2, func() string {
			return "[" + q.variable(node) + " {." + q.key(integer) + ", ." + q.key(text) + ", other: " + q.integer() + "}]"
		}},
		option{1, func() string { head, x := q.over(); return "[" + head + " | " + x + "." + q.key(integer) + "]" }},
		option{1, func() string { return "[" + q.path(1) + " | " + q.integer() + "]" }},
		option{1, func() string { return "COLLECT { " + q.match(false) + " RETURN " + q.property(integer) + " }" }},
		option{1, func() string { return "CASE WHEN " + q.predicate() + " THEN 1 ELSE 0 END" }},
		option{when(q.has(path), 3), func() string { return q.variable(path) }},
	)
}

// groups writes DISTINCT or an aggregation, after which ORDER BY can only
// repeat what was projected.
func (q *writer) groups() string {
	key := q.variable(node) + "." + q.key(integer)
	first := q.column(key, 0)
	items := []string{first}
	if q.chance(30) {
		items = appendNew(items, q.column(q.value(q.plainKind()), 1))
	}
	clause := q.weighted(
		option{3, func() string { return "DISTINCT " + strings.Join(items, ", ") }},
		option{4, func() string { return strings.Join(append(items, q.column(q.aggregate(), 2)), ", ") }},
		option{2, func() string { return strings.Join(append(items, q.column(key+" + "+q.aggregate(), 2)), ", ") }},
		option{1, func() string { return strings.Join(append(items, q.column("collect("+q.text()+")", 2)), ", ") }},
	)
	if q.chance(60) {
		sorted := oneOf(q.chooser, key, key+" * -1")
		if first != key && q.chance(40) {
			sorted = "c0"
		}
		clause += " ORDER BY " + q.sortKey(sorted) + oneOf(q.chooser, "", q.paging())
	}
	return clause
}

// appendNew avoids two columns of one name.
func appendNew(items []string, item string) []string {
	if slices.Contains(items, item) {
		return items
	}
	return append(items, item)
}

func distinctIf(distinct bool) string {
	if distinct {
		return "DISTINCT "
	}
	return ""
}
