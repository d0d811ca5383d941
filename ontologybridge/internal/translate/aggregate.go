package translate

import (
	"maps"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// grouping gathers the items of a WITH that aggregates.
type grouping struct {
	*frame
	items, names []string
}

// column adds an item, and returns its name.
func (g *grouping) column(like, format string, args ...any) string {
	name := g.local(like)
	g.items, g.names = append(g.items, g.format(format, args...)+" AS "+name), append(g.names, name)
	return name
}

func (g *grouping) write() {
	g.project()
	g.add("WITH %s", strings.Join(g.items, ", "))
	g.live, g.empty = g.names, false
}

// group replaces the solutions by their groups.
func (f *frame) group(s *sparql.Select) {
	g, keys := &grouping{frame: f}, map[string]operand{}
	for _, c := range s.GroupBy {
		o := f.hold(c.Var, f.comparable(f.expression(c.Expr)))
		if c.Var != "" {
			f.scope[c.Var] = o
		}
		o.text = g.column(c.Var, "%s", f.written(o).text)
		if o.form != asNothing && c.Var != "" {
			keys[c.Var] = o
		}
	}
	// An aggregate that is written again is computed once.
	results := map[*sparql.Expr]func() operand{}
	for i, e := range s.Aggregates {
		f.spend(i)
		if at := slices.IndexFunc(s.Aggregates[:i], func(other *sparql.Expr) bool { return sameAggregate(e, other) }); at >= 0 {
			results[e] = func() operand { return f.aggregates[s.Aggregates[at]] }
		} else {
			results[e] = g.aggregate(e)
		}
	}
	if len(s.Aggregates) == 0 {
		g.column("rows", "count(*)")
	}
	g.write()
	f.scope, f.aggregates = keys, map[*sparql.Expr]operand{}
	for _, e := range s.Aggregates {
		f.aggregates[e] = results[e]()
	}
}

func sameAggregate(a, b *sparql.Expr) bool {
	return a.Op == b.Op && a.Distinct == b.Distinct && a.Separator == b.Separator &&
		slices.EqualFunc(a.Args, b.Args, func(a, b *sparql.Expr) bool { return a.Op == sparql.Atom && b.Op == sparql.Atom && a.Term == b.Term })
}

// aggregate adds the columns for an aggregate. The function that it returns gives the result,
// once they are written.
func (g *grouping) aggregate(e *sparql.Expr) func() operand {
	ready := func(o operand) func() operand { return func() operand { return o } }
	if len(e.Args) == 0 {
		return ready(g.countRows(e.Distinct))
	}
	o := g.expression(e.Args[0])
	switch g.at = e.At; {
	case e.Op == "COUNT" && e.Distinct:
		return ready(g.count("DISTINCT " + g.hold("counted", g.comparable(o)).text))
	case e.Op == "COUNT" && o.certain:
		return ready(g.count("*"))
	case e.Op == "COUNT":
		return ready(g.count(g.hold("counted", g.comparable(o)).text))
	case !e.Distinct || e.Op == "MIN" || e.Op == "MAX" || e.Op == "SAMPLE":
		return ready(g.fold(e, o))
	}
	// The distinct terms are aggregated in turn, with a null if there was one.
	o = g.hold("item", g.comparable(o))
	list := o
	list.text = g.column("items", "collect(DISTINCT %[1]s) + CASE WHEN count(%[1]s) < count(*) THEN [null] ELSE [] END", o.text)
	return func() operand {
		inner := &grouping{frame: g.sub()}
		result := inner.fold(e, inner.unwind("item", list))
		inner.column("rows", "count(*)")
		inner.write()
		inner.scope["result"] = result
		columns := map[string]operand{}
		g.call("CALL", inner.start, g.export(inner.frame, []string{"result"}, columns))
		return columns["result"]
	}
}

func (g *grouping) count(argument string) operand {
	o := valueOf(isInteger, g.column("count", "count(%s)", argument))
	o.certain = true
	return o
}

func (g *grouping) countRows(distinct bool) operand {
	if !distinct {
		return g.count("*")
	}
	var terms []string
	for _, v := range slices.Sorted(maps.Keys(g.scope)) {
		terms = append(terms, g.comparable(g.scope[v]).text)
	}
	return g.count("DISTINCT [" + strings.Join(terms, ", ") + "]")
}

// complete adds a column that is null if any row lacks its operand, which is an error.
func (g *grouping) complete(like string, o operand, format string, args ...any) string {
	if o.certain {
		return g.column(like, format, args...)
	}
	return g.column(like, "CASE WHEN count(%s) = count(*) THEN %s END", g.written(o).text, g.format(format, args...))
}

// fold aggregates all values of an operand.
func (g *grouping) fold(e *sparql.Expr, o operand) operand {
	switch e.Op {
	case "SUM":
		return g.sum(o)
	case "AVG":
		count := g.count("*")
		return g.choice(g.format("(%s = 0)", count.text), valueOf(isInteger, "0"), g.arithmetic("/", g.sum(o), count))
	case "GROUP_CONCAT":
		text := g.hold("text", valueOf(isString, g.facet(o, func(o operand) string { return g.lexicalIf(o, isLiteral|isIRI) })))
		texts := g.complete("texts", text, "collect(%s)", g.written(text).text)
		return valueOf(isString, g.cases(g.exists(texts), g.format("reduce(%[1]s = coalesce(%[2]s[0], ''), %[3]s IN %[2]s[1..] | %[1]s + %[4]s + %[3]s)",
			g.local("text"), texts, g.local("x"), g.parameter(e.Separator))))
	}
	if o = g.hold("item", g.comparable(o)); o.form == asNothing {
		g.count("*")
		return o
	}
	function := strings.ToLower(e.Op)
	switch keys := g.sortKeys(o); {
	case e.Op == "SAMPLE":
		o.text = g.column("sample", "min(%s)", o.text)
	case o.form == asValue || keys == nil:
		o.text = g.complete(function, o, "%s(%s)", function, o.text)
	default:
		o = g.hold("item", g.convert(o, commonForm([]operand{o, iriIn("")}, true)))
		ranked := g.hold("ranked", valueOf(isOther, "["+strings.Join(append(keys, o.text), ", ")+"]"))
		o.text = g.complete(function, o, "%s(%s)[-1]", function, ranked.text)
	}
	o.certain, o.choices = false, nil
	return o
}

func (g *grouping) sum(o operand) operand {
	o = g.hold("item", g.with(o, g.numeric))
	if o.form != asNumber {
		// Neo4j goes on in floats when integers overflow.
		return valueOf(o.sorts|isInteger, g.complete("sum", o,
			"CASE WHEN sum(%[1]s) IS :: INTEGER OR count(CASE WHEN %[1]s IS :: FLOAT NOT NULL THEN 1 END) > 0 THEN sum(%[1]s) ELSE %[2]s END",
			g.written(o).text, g.refusal(tooLarge)))
	}
	total := g.complete("sum", o, "{n: sum(%[1]s.n), rank: coalesce(max(%[1]s.rank), 0), scale: coalesce(max(%[1]s.scale), 0)}", o.text)
	return g.newNumber(o.sorts|isInteger|isDecimal, total+".n", total+".rank", total+".scale")
}
