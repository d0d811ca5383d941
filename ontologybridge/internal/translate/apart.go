package translate

import (
	"slices"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// A literal has no index, so a pattern that starts from one scans the graph for each row.
// The functions of this file match such a pattern once, and then join it.

// joinKind says what becomes of a row, given those that it joins with.
type joinKind int

const (
	innerJoin joinKind = iota
	leftJoin
	semiJoin
	antiJoin
)

// partners gives, from the list of rows that join, the list to continue with.
var partners = map[joinKind]string{
	innerJoin: "%s",
	leftJoin:  "CASE size(%[1]s) WHEN 0 THEN [null] ELSE %[1]s END",
	semiJoin:  "%s[..1]",
	antiJoin:  "CASE size(%s) WHEN 0 THEN [null] ELSE [] END",
}

// joinedByLiterals joins a group apart if all that it shares with the rows so far is
// literals that both always have. It reports whether it did.
func (f *frame) joinedByLiterals(g *sparql.Pattern, kind joinKind) bool {
	if f.loops > 0 || f.fixed != nil || len(f.clauses) == 0 {
		return false
	}
	var shared []string
	f.spend(len(g.Mentioned))
	for v := range g.Mentioned {
		switch o := f.scope[v]; {
		case o.form == asNothing:
		case o.certain && o.only(isLiteral) && o.form != asConstant && g.Certain[v]:
			shared = append(shared, v)
		default:
			return false
		}
	}
	if shared == nil {
		return false
	}
	sub := f.newFrame()
	if sub.join(g); sub.empty || slices.ContainsFunc(shared, func(v string) bool { return !sub.scope[v].certain }) {
		return false
	}
	f.joinApart(sub, kind)
	return true
}

// filteredByLiterals is joinedByLiterals for a filter that is an EXISTS or a NOT EXISTS. That
// is a join only if it has nothing but triples.
func (f *frame) filteredByLiterals(e *sparql.Expr) bool {
	kind := semiJoin
	if e.Op == "!" {
		e, kind = e.Args[0], antiJoin
	}
	return e.Op == "EXISTS" && !slices.ContainsFunc(e.Pattern.Parts, func(p *sparql.Pattern) bool {
		return p.Kind != sparql.Basic || slices.ContainsFunc(p.Triples, func(t sparql.Triple) bool { return t.Path != nil })
	}) && f.joinedByLiterals(e.Pattern, kind)
}

// joinApart joins the rows so far with those of a subquery that does not depend on them.
// Cypher would run it again for each row, so both sides are grouped by what they share.
func (f *frame) joinApart(sub *frame, kind joinKind) {
	variables, columns := boundIn(sub), map[string]operand{}
	if len(f.clauses) == 0 && kind == innerJoin {
		f.call("CALL", sub.start, f.export(sub, variables, columns))
		for _, v := range variables {
			f.unify(sparql.Term{Var: v}, columns[v])
		}
		return
	}
	key, left, right := f.local("key"), f.local("left"), f.local("right")
	var leftKey, rightKey, leftFields, rightFields, items []string
	for _, name := range f.live {
		leftFields, items = append(leftFields, name+": "+name), append(items, left+"."+name+" AS "+name)
	}
	for _, v := range variables {
		o := f.written(sub.scope[v])
		if f.scope[v].certain && o.certain {
			_, texts := f.merge([]operand{f.scope[v], o}, true)
			leftKey, rightKey = append(leftKey, texts[0]), append(rightKey, texts[1])
			continue
		}
		if kind == semiJoin || kind == antiJoin {
			continue
		}
		o.certain = o.certain && kind == innerJoin
		name := f.declare(v)
		rightFields, items = append(rightFields, name+": "+o.text), append(items, right+"."+name+" AS "+name)
		o.text = name
		columns[v] = o
	}
	list := func(items []string) string { return strings.Join(items, ", ") }
	rows, row, lefts, rights := f.local("rows"), f.local("row"), f.local("lefts"), f.local("rights")
	f.add("WITH collect({%s}) AS %s", list(append(leftFields, key+": ["+list(leftKey)+"]")), rows)
	sub.add("RETURN [%s] AS %s, null AS %s, {%s} AS %s", list(rightKey), key, left, list(rightFields), right)
	f.add("CALL (%s) %s", rows, f.braces(f.format("UNWIND %[1]s AS %[2]s\nRETURN %[2]s.%[3]s AS %[3]s, %[2]s AS %[4]s, null AS %[5]s\nUNION ALL\n%[6]s",
		rows, row, key, left, right, sub.text())))
	f.add("WITH %s, collect(%s) AS %s, collect(%s) AS %s", key, left, lefts, right, rights)
	f.add("UNWIND %s AS %s\nUNWIND %s AS %s", lefts, left, f.format(partners[kind], rights), right)
	f.add("WITH %s", f.items(items))
	for _, v := range variables {
		f.unify(sparql.Term{Var: v}, columns[v])
	}
}
