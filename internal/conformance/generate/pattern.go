package generate

import (
	"fmt"
	"slices"
	"strings"
)

// match writes a MATCH, which binds at least one node.
func (q *writer) match(optional bool) string {
	clause := "MATCH "
	if optional {
		clause = "OPTIONAL MATCH "
	}
	return clause + q.weighted(
		option{12, func() string { return q.path(q.below(3)) + q.where(45) }},
		option{6, q.lookup},
		option{1, func() string { return q.path(q.below(2)) + ", " + q.path(0) + q.where(80) }},
		option{2, func() string { pattern := q.path(1 + q.below(2)); return q.bind(path) + " = " + pattern + q.where(40) }},
		option{2, q.variableLength},
		option{2, q.quantified},
		option{1, q.shortest},
		option{1, q.hinted},
	)
}

// lookup writes a filter that an index could serve.
func (q *writer) lookup() string {
	if q.chance(20) {
		start := q.start()
		r := q.fresh(relationship)
		pattern := start + q.arrow(r, "", "") + q.end(15)
		q.scope = append(q.scope, variable{r, relationship})
		return pattern + " WHERE " + q.seekable(r)
	}
	n := q.fresh(node)
	condition := q.seekable(n)
	pattern := "(" + n + ":" + q.label() + ")"
	if q.chance(40) {
		pattern += q.hop()
	}
	q.scope = append(q.scope, variable{n, node})
	if q.chance(30) {
		condition += oneOf(q.chooser, " AND ", " AND ", " OR ") + q.predicate()
	}
	return pattern + " WHERE " + condition
}

func (q *writer) seekable(element string) string {
	number, word := element+"."+q.key(integer), element+"."+q.key(text)
	return q.weighted(
		option{5, func() string { return number + " = " + q.integerArgument() }},
		option{1, func() string { return q.integerArgument() + " = " + number }},
		option{2, func() string { return number + " IN " + q.integerList() }},
		option{2, func() string { return number + oneOf(q.chooser, " < ", " >= ") + q.integerArgument() }},
		option{1, func() string { return "1 < " + number + " <= 3" }},
		option{2, func() string {
			return word + oneOf(q.chooser, " = ", " STARTS WITH ", " CONTAINS ", " ENDS WITH ") + q.word()
		}},
		option{2, func() string { return "(" + number + " = 1 OR " + element + "." + q.key(integer) + " = 2)" }},
		option{1, func() string { return number + " = " + q.integerArgument() + " AND " + element + "." + serial + " > 3" }},
		option{1, func() string { return number + " IS NOT NULL" }},
	)
}

func (q *writer) hinted() string {
	n, index := q.bind(node), q.world.hinted
	hint := oneOf(q.chooser, "USING INDEX %s:%s(%s)", "USING INDEX SEEK %s:%s(%s)", "USING SCAN %s:%[2]s")
	return "(" + n + ":" + index.Owner + ") " +
		fmt.Sprintf(hint, n, index.Owner, index.Keys[0]) + " WHERE " + n + "." + index.Keys[0] + " = " + q.literal()
}

// path writes a pattern of so many hops. It starts from a node in scope, to keep
// the number of rows down, or else binds one.
func (q *writer) path(hops int) string {
	if hops == 0 {
		return q.nodePattern(true)
	}
	pattern := q.start()
	for range hops {
		pattern += q.hop()
	}
	return pattern
}

func (q *writer) start() string {
	if q.has(node) && !q.chance(10) {
		return "(" + q.variable(node) + q.labels(15) + ")"
	}
	return q.nodePattern(true)
}

func (q *writer) hop() string {
	name, filter := "", ""
	if q.chance(55) {
		name = q.fresh(relationship)
	}
	if q.chance(12) {
		filter = q.inlineFilter(name)
	}
	pattern := q.arrow(name, "", filter) + q.end(6)
	if name != "" {
		q.scope = append(q.scope, variable{name, relationship})
	}
	return pattern
}

// end writes the node after a relationship: by the given chance, one met before.
func (q *writer) end(percent int) string {
	if q.has(node) && q.chance(percent) {
		return "(" + q.variable(node) + ")"
	}
	return q.nodePattern(false)
}

func (q *writer) nodePattern(named bool) string {
	name := ""
	if named || !q.chance(25) {
		name = q.fresh(node)
	}
	pattern := "(" + name + q.labels(40+when(named, 45))
	if q.chance(15) {
		pattern += q.inlineFilter(name)
	}
	if name != "" {
		q.scope = append(q.scope, variable{name, node})
	}
	return pattern + ")"
}

// inlineFilter writes a map or, for an element with a name, perhaps a WHERE.
func (q *writer) inlineFilter(name string) string {
	return q.weighted(
		option{4, func() string { return " {" + q.key(integer) + ": " + q.integerArgument() + "}" }},
		option{1, func() string {
			return " {" + q.key(text) + ": " + q.word() + ", " + q.key(integer) + ": " + q.literal() + "}"
		}},
		option{when(name != "", 3), func() string { return " WHERE " + q.seekable(name) }},
	)
}

func (q *writer) variableLength() string {
	pattern, name, filter := q.start(), "", ""
	if q.chance(50) {
		name = q.fresh(relationshipList)
	}
	if q.chance(20) {
		filter = " {" + q.key(integer) + ": " + q.literal() + "}"
	}
	pattern += q.arrow(name, oneOf(q.chooser, "*1..2", "*0..1", "*2", "*..3"), filter) + q.nodePattern(false)
	if name != "" {
		q.scope = append(q.scope, variable{name, relationshipList})
	}
	return pattern + q.where(50)
}

func (q *writer) quantified() string {
	pattern, quantifier := q.start(), oneOf(q.chooser, "{1,2}", "{0,2}", "{2}")
	if q.chance(35) {
		return pattern + q.arrow("", "", oneOf(q.chooser, "", " {"+q.key(integer)+": 1}")) + quantifier + q.nodePattern(false) + q.where(30)
	}
	outer := q.scope
	q.scope = nil
	q.depth -= 3 // no subquery within the group
	pattern += " (" + q.nodePattern(true) + q.hop() + q.where(50) + ")" + quantifier + " "
	q.depth += 3
	grouped := q.scope
	q.scope = slices.Clip(outer)
	pattern += q.nodePattern(false)
	for _, v := range grouped {
		q.scope = append(q.scope, variable{v.name, map[kind]kind{node: nodeList, relationship: relationshipList}[v.kind]})
	}
	return pattern + q.where(40)
}

// shortest asks for all the shortest paths, or binds none, so that the answer
// does not depend on which one the server picks.
func (q *writer) shortest() string {
	if q.chance(50) {
		pattern := q.nodePattern(true) + q.arrow("", "", "") + "{1,3}" + q.nodePattern(true)
		if q.chance(50) {
			return oneOf(q.chooser, "ANY SHORTEST ", "SHORTEST 1 ") + pattern
		}
		return q.bind(path) + " = ALL SHORTEST " + pattern + q.where(30)
	}
	a, b := q.bind(node), q.bind(node)
	ends := "(" + a + q.labels(100) + "), (" + b + q.labels(100) + ") WHERE " + a + " <> " + b
	pattern := "((" + a + ")" + q.arrow("", "*..3", "") + "(" + b + "))"
	if q.chance(50) {
		return ends + " MATCH shortestPath" + pattern
	}
	return ends + " MATCH " + q.bind(path) + " = allShortestPaths" + pattern
}

// barePattern writes a pattern that binds nothing, for use as a predicate.
func (q *writer) barePattern() string {
	end := q.labels(50)
	if q.chance(35) {
		end += " {" + q.key(integer) + ": " + q.literal() + "}"
	}
	return "(" + q.variable(node) + ")" + q.arrow("", oneOf(q.chooser, "", "", "", "*1..2"), "") + "(" + strings.TrimSpace(end) + ")"
}

// arrow writes a relationship pattern. The oracle's points the other way where
// the query asks for an inverted type.
func (q *writer) arrow(name, length, filter string) string {
	ends := oneOf(q.chooser, [2]string{"-", "->"}, [2]string{"<-", "-"}, [2]string{"-", "-"})
	types, inverted := q.types(length == "")
	if types == "" && q.world.inverse {
		ends = [2]string{"-", "-"} // a pattern without a type sees directions as stored
	}
	oracle := ends
	if inverted {
		oracle = map[[2]string][2]string{{"-", "->"}: {"<-", "-"}, {"<-", "-"}: {"-", "->"}, {"-", "-"}: ends}[ends]
	}
	return both(ends[0], oracle[0]) + "[" + name + types + length + filter + "]" + both(ends[1], oracle[1])
}
