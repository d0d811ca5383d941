package sparqltest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// sort is what a variable or an expression usually holds. It makes queries that
// have answers likely, and keeps ORDER BY, MIN and MAX to values with one order.
type sort int

const (
	resource sort = iota
	number
	text
	mixed
	class
	property
	boolean
)

var (
	variables = map[sort][]string{
		resource: {"?a", "?b", "?c", "?d"}, number: {"?n", "?m"}, text: {"?s", "?t"}, mixed: {"?x", "?y"}, class: {"?k"}, property: {"?p"},
	}
	constants = map[sort][]string{
		resource: append(slices.Clone(individuals), ":absent"), number: numbers, text: texts, mixed: anything,
		class: append(slices.Clone(classes), ":Implied"), property: {":knows", ":age", ":note"}, boolean: {"true", "false"},
	}
)

// variable is one that is in scope. A computed one may hold anything.
type variable struct {
	name     string
	sort     sort
	computed bool
}

type scope []variable

func (s scope) with(more ...variable) scope {
	s = slices.Clone(s)
	for _, v := range more {
		if !slices.ContainsFunc(s, func(old variable) bool { return old.name == v.name }) {
			s = append(s, v)
		}
	}
	return s
}

func (s scope) where(keep func(variable) bool) scope {
	return slices.DeleteFunc(slices.Clone(s), func(v variable) bool { return !keep(v) })
}

func (s scope) String() string {
	var names []string
	for _, v := range s {
		names = append(names, v.name)
	}
	return strings.Join(names, " ")
}

func hasOneOrder(v variable) bool { return !v.computed && v.sort != mixed }

type generator struct {
	*rand.Rand
	made int
}

// NewQuery generates a query on the terms of any World.
func NewQuery(r *rand.Rand) Query {
	g := &generator{Rand: r}
	body, in := g.group(nil, 2)
	switch {
	case g.one(20):
		return Query{tree: part(fixed, "ASK %v", body)}
	case g.one(12) && len(in) > 0:
		template := fmt.Sprintf("%s :made %s . ?a a :Made . [] :from %s", pick(r, in).name, pick(r, in).name, pick(r, in).name)
		return Query{tree: part(fixed, "CONSTRUCT { "+template+" } WHERE %v", body)}
	}
	query, out, ordered := g.selection(body, in)
	if !ordered && g.one(15) {
		values, _ := g.values(out)
		query = part(fixed, "%v %v", query, values)
	}
	return Query{query, ordered}
}

// one is true once in n times.
func (g *generator) one(n int) bool { return g.IntN(n) == 0 }

func (g *generator) fresh(s sort) variable {
	g.made++
	return variable{fmt.Sprint("?v", g.made), s, true}
}

// variable prefers one that is in scope.
func (g *generator) variable(s sort, in scope) variable {
	if known := in.where(func(v variable) bool { return v.sort == s }); len(known) > 0 && !g.one(6) {
		return pick(g.Rand, known)
	}
	return variable{name: pick(g.Rand, variables[s]), sort: s}
}

func (g *generator) some(in scope) (chosen scope) {
	for _, i := range g.Perm(len(in))[:min(len(in), 1+g.IntN(3))] {
		chosen = append(chosen, in[i])
	}
	return chosen
}

func (g *generator) selection(body *tree, in scope) (query *tree, out scope, ordered bool) {
	distinct := pick(g.Rand, []string{"", "", "DISTINCT "})
	switch sortable := g.some(in.where(hasOneOrder)); {
	case len(in) == 0 || g.one(3):
		return part(fixed, "SELECT "+distinct+"* %v", body), in, false
	case g.one(3):
		query, out = g.aggregation(body, in)
		return query, out, false
	case g.one(3) && len(sortable) > 0:
		var order string
		for _, v := range sortable {
			order += fmt.Sprintf(pick(g.Rand, []string{" %s", " DESC(%s)"}), v.name)
		}
		order += pick(g.Rand, []string{"", " LIMIT 3", " LIMIT 4 OFFSET 1", " OFFSET 2"})
		return part(fixed, "SELECT "+distinct+sortable.String()+" %v ORDER BY"+order, body), sortable, true
	case g.one(8):
		// Literals of different types have no fixed order, but the kinds of term have.
		v, kind := pick(g.Rand, in).name, g.fresh(number)
		column := fmt.Sprintf("(IF(!BOUND(%[1]s), 0, IF(isBlank(%[1]s), 1, IF(isIRI(%[1]s), STR(%[1]s), 3))) AS %[2]s)", v, kind.name)
		return part(fixed, "SELECT "+distinct+column+" %v ORDER BY "+fmt.Sprintf(pick(g.Rand, []string{"%s", "DESC(%s)"}), v), body), scope{kind}, true
	case g.one(4):
		v := g.fresh(pick(g.Rand, []sort{number, text, mixed, boolean}))
		out = g.some(in)
		return part(fixed, "SELECT "+distinct+out.String()+" (%v AS "+v.name+") %v", g.expression(v.sort, in, 2), body), out.with(v), false
	}
	out = g.some(in)
	return part(fixed, "SELECT "+distinct+out.String()+" %v", body), out, false
}

func (g *generator) aggregation(body *tree, in scope) (query *tree, out scope) {
	var modifiers string
	if !g.one(3) {
		out = g.some(in)
		out = out[:min(len(out), 2)]
		modifiers = " GROUP BY " + out.String()
		if g.one(4) {
			v := g.fresh(pick(g.Rand, []sort{resource, text, boolean}))
			modifiers += strings.ReplaceAll(" (COALESCE("+g.expression(v.sort, in, 1).String()+") AS "+v.name+")", "%", "%%")
			out = out.with(v)
		}
	}
	keys, columns := out.String(), part(fixed, "")
	for range 1 + g.IntN(2) {
		v := g.fresh(mixed)
		columns.children, out = append(columns.children, leaf(fixed, "("+g.aggregate(in)+" AS "+v.name+")")), out.with(v)
	}
	if g.one(4) {
		modifiers += " HAVING (" + g.aggregate(in) + " > 1)"
	}
	return part(fixed, "SELECT "+keys+" %v %v"+modifiers, columns, body), out
}

func (g *generator) aggregate(in scope) string {
	distinct, v := pick(g.Rand, []string{"", "", "DISTINCT "}), pick(g.Rand, in)
	choices := []string{"COUNT(" + distinct + "*)", "COUNT(" + distinct + v.name + ")"}
	if v.sort == number || v.sort == mixed {
		choices = append(choices, "SUM("+distinct+v.name+")", "AVG("+distinct+v.name+")")
	}
	if g.one(3) {
		choices = append(choices, pick(g.Rand, []string{"SUM", "COUNT"})+"("+distinct+g.expression(number, in, 1).String()+")")
	}
	if hasOneOrder(v) {
		choices = append(choices, "MIN("+v.name+")", "MAX("+v.name+")")
	}
	if v.sort == text && !v.computed {
		choices = append(choices, "STRLEN(GROUP_CONCAT("+distinct+v.name+`; SEPARATOR="--"))`)
	}
	return pick(g.Rand, choices)
}

// group returns a group and the variables that it binds. It likes to share those of outer.
func (g *generator) group(outer scope, depth int) (body *tree, bound scope) {
	elements := part(fixed, "")
	for i := range 1 + g.IntN(2+depth) {
		item, more := g.triple(outer.with(bound...))
		if i > 0 && !g.one(3) || i == 0 && g.one(8) {
			item, more = g.element(outer.with(bound...), depth)
		}
		elements.children, bound = append(elements.children, item), bound.with(more...)
	}
	return part(group, "{ %v }", elements), bound
}

func (g *generator) element(in scope, depth int) (*tree, scope) {
	choice := g.IntN(5 + min(depth, 1)*9)
	switch choice {
	case 0, 1, 2:
		return part(element, "FILTER (%v)", g.expression(boolean, in, 2)), nil
	case 3:
		v := g.fresh(pick(g.Rand, []sort{resource, number, text, mixed, boolean}))
		return part(element, "BIND (%v AS "+v.name+")", g.expression(v.sort, in, 2)), scope{v}
	case 4:
		return g.values(in)
	}
	inner, bound := g.group(in, depth-1)
	if literals := in.where(func(v variable) bool { return v.sort == number || v.sort == text || v.sort == mixed }); len(literals) > 0 && g.one(4) {
		// This shares a value with the rest, and no node.
		own, shared := g.fresh(resource), pick(g.Rand, literals)
		key := pick(g.Rand, slices.DeleteFunc(slices.Clone(predicates), func(p predicate) bool { return p.sort != shared.sort }))
		inner, bound = leaf(group, fmt.Sprintf("{ %s %s %s }", own.name, key.name, shared.name)), scope{own, shared}
	}
	switch choice {
	case 5, 6, 7:
		return part(element, "OPTIONAL %v", inner), bound
	case 8, 9:
		other, more := g.group(in, depth-1)
		return part(element, "%v UNION %v", inner, other), bound.with(more...)
	case 10:
		return part(element, "MINUS %v", inner), nil
	case 11:
		return part(element, "FILTER "+pick(g.Rand, []string{"", "NOT "})+"EXISTS %v", inner), nil
	case 12:
		query, out, _ := g.selection(inner, bound)
		return part(element, "{ %v }", query), out
	}
	return part(element, "%v", inner), bound
}

func (g *generator) values(in scope) (*tree, scope) {
	var bound scope
	for range 1 + g.IntN(2) {
		if v := g.variable(pick(g.Rand, []sort{resource, resource, number, text, mixed, class, property}), in); !v.computed {
			bound = bound.with(v)
		}
	}
	rows := part(fixed, "")
	for range 1 + g.IntN(4) {
		var cells []string
		for _, v := range bound {
			if cells = append(cells, pick(g.Rand, constants[v.sort])); g.one(6) {
				cells[len(cells)-1] = "UNDEF"
			}
		}
		rows.children = append(rows.children, leaf(fixed, "("+strings.Join(cells, " ")+")"))
	}
	return part(element, "VALUES ("+bound.String()+") { %v }", rows), bound
}

func (g *generator) triple(in scope) (*tree, scope) {
	var bound scope
	term := func(s sort, among scope, values []string) *tree {
		if g.one(7) {
			return leaf(fixed, pick(g.Rand, values))
		}
		v := g.variable(s, among)
		bound = bound.with(v)
		return leaf(fixed, v.name)
	}
	subject := term(resource, in, constants[resource])
	if g.one(15) {
		bound = nil
		subject = term(pick(g.Rand, []sort{mixed, mixed, class, property}), in, individuals)
	} else if g.one(20) {
		subject, bound = leaf(fixed, "[]"), nil
	}
	p := pick(g.Rand, predicates)
	verb := leaf(path, p.name)
	switch g.IntN(12) {
	case 0:
		verb, p = leaf(fixed, "?p"), predicate{sort: mixed, values: anything}
		bound = bound.with(variable{name: "?p", sort: property})
	case 1, 2:
		verb, p = g.path(2), predicates[0]
	case 3:
		verb = part(path, "%v/%v", g.path(1), verb)
	case 4:
		verb = part(path, pick(g.Rand, []string{"%v|:note", "!(%v|:knows)", "%v?", "(%v|:owns)+", "!(^%v|a)", "%v/^:note", "(%v|^:tag)*", "a/:within*|%v"}), verb)
		p.sort = mixed
	case 5:
		verb, p = leaf(path, "a"), predicate{sort: class, values: constants[class]}
		if !g.one(3) {
			return part(element, "%v a %v .", subject, leaf(fixed, pick(g.Rand, p.values))), bound
		}
	}
	if g.one(15) {
		next := pick(g.Rand, predicates)
		object := term(next.sort, nil, next.values)
		return part(element, "%v %v [ "+next.name+" %v ] .", subject, verb, object), bound
	}
	if g.one(12) {
		p.sort = pick(g.Rand, []sort{mixed, resource, class})
	}
	object := term(p.sort, nil, p.values)
	return part(element, "%v %v %v .", subject, verb, object), bound
}

func (g *generator) path(depth int) *tree {
	if depth == 0 || g.one(4) {
		return leaf(path, pick(g.Rand, append(slices.Clone(links), ":near")))
	}
	format := pick(g.Rand, []string{"(%v)*", "(%v)+", "(%v)+", "(%v)?", "(^%v)", "(%v/%v)", "(%v|%v)"})
	t := part(path, format)
	for range strings.Count(format, "%v") {
		t.children = append(t.children, g.path(depth-1))
	}
	if strings.HasPrefix(format, "(%v)") {
		t.format = "(" + format + ")"
	}
	return t
}
