package generate

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Query is a read query for a world.
type Query struct {
	// Text is for easygraph on the stored graph, Oracle for Neo4j on the cleaned.
	Text, Oracle string
	Parameters   map[string]any

	choices  Choices
	cypher25 bool
}

// Query returns the query of a number, which may use Cypher 25 if asked to.
func (w *World) Query(seed, number uint64, cypher25 bool) Query {
	return w.write(seeded(seed, number+1), cypher25)
}

// writer holds the state of one query as it is written, from left to right.
type writer struct {
	*chooser
	world      *World
	parameters map[string]any
	scope      []variable
	names      int
	// depth is how much more nesting is allowed.
	depth int
	// colons writes conjunctions of labels as :A:B, which Neo4j refuses beside
	// any other label operator, and so beside those that widening adds.
	colons   bool
	cypher25 bool
}

// kind is what a variable holds.
type kind int

const (
	node kind = iota
	relationship
	integer
	text
	path
	// nodeList and relationshipList are in a defined order; nodeBag is not.
	nodeList
	relationshipList
	nodeBag
	// wrapper is a map that holds a node under the key "it".
	wrapper
	// storedType and storedKeys hold type(r) and properties(n). They are only
	// tested, never returned, because they come back as stored.
	storedType
	storedKeys
)

type variable struct {
	name string
	kind kind
}

// both marks a place where the query and its oracle differ.
func both(query, oracle string) string {
	if query == oracle {
		return query
	}
	return "\x01" + query + "\x02" + oracle + "\x03"
}

var marked = regexp.MustCompile("\x01([^\x02]*)\x02([^\x03]*)\x03")

func (w *World) write(c *chooser, cypher25 bool) Query {
	q := &writer{chooser: c, world: w, parameters: map[string]any{}, cypher25: cypher25}
	q.colons, q.depth = c.chance(20), oneOf(c, 0, 1, 1, 2, 2, 3)
	statement := q.statement()
	return Query{
		Text: marked.ReplaceAllString(statement, "$1"), Oracle: marked.ReplaceAllString(statement, "$2"),
		Parameters: q.parameters, choices: c.made, cypher25: cypher25,
	}
}

func (q *writer) statement() string {
	return q.weighted(
		option{30, func() string { return q.clauses(q.depth) + q.finalReturn() }},
		option{3, q.count},
		option{3, func() string { return q.union([]variable{{"c1", q.plainKind()}}) }},
		option{when(q.cypher25, 2), func() string {
			return q.clauses(0) + q.projection("RETURN") + " NEXT " + q.finalReturn()
		}},
		option{when(q.cypher25, 1), func() string {
			columns := []variable{{"c1", q.plainKind()}}
			return "WHEN " + q.exists() + " THEN " + q.returning(columns) + " ELSE { " + q.union(columns) + " }"
		}},
	)
}

// count writes a query that Neo4j could answer from its count store.
func (q *writer) count() string {
	before := oneOf(q.chooser, "", "", "UNWIND [1, 2] AS twice ")
	n := q.bind(node)
	pattern := "(" + n + q.labels(70) + ")"
	if q.chance(60) {
		pattern += q.arrow("", "", "") + "(" + q.labels(20) + ")"
	}
	return before + "MATCH " + pattern + " RETURN " + oneOf(q.chooser, "count(*)", "count("+n+")", "count(DISTINCT "+n+")")
}

func (q *writer) union(columns []variable) string {
	return q.returning(columns) + oneOf(q.chooser, " UNION ALL ", " UNION ") + q.returning(columns)
}

// returning writes a whole query with the given columns, in a scope of its own.
func (q *writer) returning(columns []variable) string {
	defer q.nest()()
	query := q.clauses(0)
	items := make([]string, len(columns))
	for i, column := range columns {
		items[i] = q.value(column.kind) + " AS " + column.name
	}
	return query + "RETURN " + oneOf(q.chooser, "", "", "DISTINCT ") + strings.Join(items, ", ")
}

// clauses writes a MATCH and up to so many more clauses. A node is then in scope.
func (q *writer) clauses(most int) string {
	var query strings.Builder
	if q.chance(10) {
		fmt.Fprintf(&query, "UNWIND [1, 2, 2, null] AS %s ", q.bind(integer))
	}
	query.WriteString(q.match(q.chance(7)) + " ")
	for range q.below(max(most, 0) + 1) {
		query.WriteString(q.clause() + " ")
	}
	return query.String()
}

func (q *writer) clause() string {
	return q.weighted(
		option{5, func() string { return q.projection("WITH") + q.where(35) }},
		option{3, func() string { return q.match(false) }},
		option{4, func() string { return q.match(true) }},
		option{2, func() string { return "UNWIND " + q.nodes() + " AS " + q.bind(node) }},
		option{when(q.has(relationshipList) || q.has(path), 2), func() string {
			return "UNWIND " + q.relationships() + " AS " + q.bind(relationship)
		}},
		option{3, q.call},
		option{when(q.canGroupByAll(), 1), func() string {
			return "WITH * ORDER BY " + q.integer() + ", " + q.serials() + " LIMIT " + strconv.Itoa(2+q.below(5))
		}},
		option{when(q.cypher25, 2), func() string {
			k := q.plainKind()
			value := q.value(k)
			return "LET " + q.bind(k) + " = " + value
		}},
		option{when(q.cypher25, 1), func() string { return "FILTER " + q.predicate() }},
	)
}

func (q *writer) call() string {
	k, imported := q.plainKind(), q.variable(node)
	result := variable{q.fresh(k), k}
	outer := q.scope
	body := func() string {
		if q.chance(30) {
			return q.union([]variable{result})
		}
		return q.returning([]variable{result})
	}
	clause := q.weighted(
		option{3, func() string { q.scope = []variable{{imported, node}}; return "CALL (" + imported + ") { " + body() }},
		option{1, func() string { q.scope = nil; return "CALL () { " + body() }},
		option{1, func() string { return "CALL (*) { " + body() }},
		option{1, func() string {
			q.scope = []variable{{imported, node}}
			return "CALL { WITH " + imported + " " + q.returning([]variable{result})
		}},
	)
	q.scope = append(slices.Clip(outer), result)
	return oneOf(q.chooser, "", "", "", "OPTIONAL ") + clause + " }"
}

func (q *writer) where(percent int) string {
	if q.chance(percent) {
		return " WHERE " + q.predicate()
	}
	return ""
}

// nest enters a nested scope, and returns the function that leaves it.
func (q *writer) nest() func() {
	scope := slices.Clip(q.scope)
	q.scope = scope
	q.depth--
	return func() { q.scope = scope; q.depth++ }
}

// deeper is the weight of an option that nests: one, or zero at the full depth.
func (q *writer) deeper() int { return when(q.depth > 0, 1) }

func (q *writer) fresh(k kind) string {
	q.names++
	name := string("nrisplqbmte"[k]) + strconv.Itoa(q.names)
	if q.chance(3) {
		return "`" + name + " x`"
	}
	return name
}

func (q *writer) bind(k kind) string {
	name := q.fresh(k)
	q.scope = append(q.scope, variable{name, k})
	return name
}

func (q *writer) has(k kind) bool {
	return slices.ContainsFunc(q.scope, func(v variable) bool { return v.kind == k })
}

// variable returns one in scope, of which there must be one. The newest is the
// simplest choice.
func (q *writer) variable(k kind) string {
	var names []string
	for _, v := range slices.Backward(q.scope) {
		if v.kind == k {
			names = append(names, v.name)
		}
	}
	return oneOf(q.chooser, names...)
}

func (q *writer) parameter(value any) string {
	name := "p" + strconv.Itoa(len(q.parameters))
	q.parameters[name] = value
	return "$" + name
}
