package translate

import (
	"maps"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// join continues the rows so far with the solutions of a group.
func (f *frame) join(g *sparql.Pattern) {
	hidden := f.isolate(g, true)
	waiting := newFilters(g.Filters)
	f.parts(g, waiting)
	f.applyAll(waiting)
	f.reveal(hidden)
}

// isolate takes out of the scope, and returns, the variables that a group must not see.
// SPARQL evaluates a group by itself. Starting it from a variable's value gives the same
// only if it binds that variable before anything depends on whether it is bound.
func (f *frame) isolate(g *sparql.Pattern, withFilters bool) map[string]operand {
	hidden, certain := map[string]operand{}, sparql.Set{}
	hide := func(variables sparql.Set) {
		f.spend(len(variables))
		for v := range variables {
			if o, ok := f.scope[v]; ok && !certain[v] && !f.fixed[v] {
				hidden[v] = o
				delete(f.scope, v)
			}
		}
	}
	for _, part := range g.Parts {
		if !commutes(part) {
			hide(part.Mentioned)
		}
		maps.Copy(certain, part.Certain)
	}
	for _, filter := range g.Filters {
		if withFilters {
			hide(filter.Mentioned())
		}
	}
	return hidden
}

// reveal joins the variables that isolate took with what the group has bound.
func (f *frame) reveal(hidden map[string]operand) {
	for _, v := range slices.Sorted(maps.Keys(hidden)) {
		inner := f.scope[v]
		f.scope[v] = hidden[v]
		f.unify(sparql.Term{Var: v}, inner)
	}
}

// commutes reports whether a part of a group is simply joined with those before it.
func commutes(p *sparql.Pattern) bool {
	return p.Kind != sparql.Optional && p.Kind != sparql.Minus && p.Kind != sparql.Bind
}

// precedence puts first, among parts that commute, those that cannot start from earlier rows.
func precedence(p *sparql.Pattern) int {
	switch {
	case p.Kind == sparql.Group && len(p.Parts) == 1 && p.Parts[0].Kind == sparql.Subquery && isSliced(p.Parts[0].Select):
		return 0
	case p.Kind == sparql.Values:
		return 1
	}
	return 2
}

func (f *frame) parts(g *sparql.Pattern, waiting *filters) {
	parts := slices.Clone(g.Parts)
	for start, i := 0, 0; i <= len(parts); i++ {
		if i == len(parts) || !commutes(parts[i]) {
			slices.SortStableFunc(parts[start:i], func(a, b *sparql.Pattern) int { return precedence(a) - precedence(b) })
			start = i + 1
		}
	}
	for _, p := range parts {
		f.part(p, waiting)
		f.applyReady(waiting)
	}
}

func (f *frame) part(p *sparql.Pattern, waiting *filters) {
	if f.at = p.At; p.Kind != sparql.Bind {
		f.seed = ""
	}
	switch p.Kind {
	case sparql.Basic:
		f.basic(p.Triples, waiting)
		for _, t := range p.Triples {
			f.forget(t.Subject, t.Object)
		}
	case sparql.Group:
		f.join(p)
	case sparql.Union:
		branches := make([]*frame, len(p.Parts))
		for i, g := range p.Parts {
			branches[i] = f.branch(func(b *frame) { b.join(g) })
		}
		f.union(branches, false)
	case sparql.Optional:
		if !f.joinedByLiterals(p.Parts[0], leftJoin) {
			f.leftJoin(p.Parts[0])
		}
	case sparql.Minus:
		if !f.joinedByLiterals(p.Parts[0], antiJoin) {
			f.minus(p.Parts[0])
		}
	case sparql.Bind:
		f.bind(p.Vars[0], p.Expr)
	case sparql.Values:
		f.values(p)
	case sparql.Subquery:
		f.subquery(p.Select)
	case sparql.Graph:
		f.refuse("GRAPH is not supported, because an import merges all graphs into the default one")
	case sparql.Service:
		f.refuse("SERVICE is not supported; import that data instead")
	}
}

// forget takes hidden variables out of the scope.
func (f *frame) forget(terms ...sparql.Term) {
	for _, term := range terms {
		if sparql.IsHidden(term.Var) {
			delete(f.scope, term.Var)
		}
	}
}

// leftJoin writes an OPTIONAL, whose filters see both sides.
func (f *frame) leftJoin(g *sparql.Pattern) {
	sub := f.sub()
	hidden := sub.isolate(g, false)
	waiting := newFilters(g.Filters)
	sub.parts(g, waiting)
	sub.reveal(hidden)
	sub.applyAll(waiting)
	f.optional(sub)
}

func (f *frame) minus(g *sparql.Pattern) {
	sub := f.sub()
	// A variable that either side may lack is compared afterwards.
	apart := map[string]operand{}
	shares := never
	for _, v := range g.Vars {
		switch o := f.scope[v]; {
		case o.form == asNothing:
		case o.certain && g.Certain[v]:
			shares = always
		default:
			apart[v] = o
			delete(sub.scope, v)
		}
	}
	sub.join(g)
	overlaps := []string{shares}
	for _, v := range slices.Sorted(maps.Keys(apart)) {
		overlaps = append(overlaps, f.and(f.bound(apart[v]), f.bound(sub.scope[v])))
	}
	if overlap := f.or(overlaps...); overlap != never {
		sub.where(overlap)
		sub.reveal(apart)
		f.where(f.not(f.existence(sub)))
	}
}

func (f *frame) bind(variable string, e *sparql.Expr) {
	e.Walk(func(e *sparql.Expr) bool {
		if e.Op == "BNODE" && len(e.Args) > 0 && f.seed == "" {
			f.seed = f.hold("seed", valueOf(isString, randomLabel)).text
		}
		return true
	})
	o := f.expression(e)
	if o.form == asNumber {
		o = f.convert(o, asTerm)
	}
	f.unify(sparql.Term{Var: variable}, o)
}

// values passes the table as a parameter, with each column in one form.
func (f *frame) values(p *sparql.Pattern) {
	columns, rows := make([]operand, len(p.Vars)), make([]any, len(p.Rows))
	for r := range rows {
		rows[r] = make([]any, len(columns))
	}
	for c := range columns {
		cells := make([]operand, len(p.Rows))
		for r, row := range p.Rows {
			cells[r] = constantOf(row[c])
			columns[c].sorts |= cells[r].sorts
		}
		columns[c].form, columns[c].certain, columns[c].choices = commonForm(cells, true), p.Certain[p.Vars[c]], choicesAmong(cells)
		for r, row := range p.Rows {
			rows[r].([]any)[c] = cellValue(row[c], columns[c].form)
		}
	}
	row := f.unwind("row", valueOf(isOther, f.parameter(rows))).text
	for c, column := range columns {
		column.text = f.format("%s[%d]", row, c)
		f.unify(sparql.Term{Var: p.Vars[c]}, column)
	}
}

func cellValue(term rdf.Term, f form) any {
	switch {
	case term.Kind == 0:
		return nil
	case f == asAddress:
		return term.Value
	case f == asValue:
		value, _ := plainValue(term)
		return value
	}
	return []any{term.Value, tagOf(term)}
}

// choicesAmong returns the distinct cells of a column, if they are a few IRIs.
func choicesAmong(cells []operand) (choices []rdf.Term) {
	const most = 32
	for _, cell := range cells {
		if cell.sorts != isIRI || len(choices) > most {
			return nil
		}
		choices = append(choices, cell.constant)
	}
	slices.SortFunc(choices, func(a, b rdf.Term) int { return strings.Compare(a.Value, b.Value) })
	return slices.Compact(choices)
}

func isSliced(s *sparql.Select) bool { return s.Limit >= 0 || s.Offset > 0 }

// subquery starts a SELECT from the nodes that it shares with the rows so far, where that
// cannot change its solutions.
func (f *frame) subquery(s *sparql.Select) {
	sub := f.newFrame()
	var given []string
	for _, c := range s.Columns {
		if o := f.scope[c.Var]; o.certain && o.only(isResource) && !isSliced(s) && s.Passes(c) {
			sub.scope[c.Var], given = o, append(given, c.Var)
		}
	}
	sub.solutions(s)
	sub.narrow(s)
	if given == nil {
		f.joinApart(sub, innerJoin)
		return
	}
	variables := slices.DeleteFunc(boundIn(sub), func(v string) bool { return slices.Contains(given, v) })
	columns := map[string]operand{}
	f.call("CALL", sub.start, f.export(sub, variables, columns))
	for _, v := range variables {
		f.unify(sparql.Term{Var: v}, columns[v])
	}
}
