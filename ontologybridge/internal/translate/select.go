package translate

import (
	"slices"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// solutions matches the pattern of a query, groups it, and computes its columns.
func (f *frame) solutions(s *sparql.Select) {
	if s.Values != nil && !s.Grouped && len(s.Having) == 0 {
		f.values(s.Values)
		f.join(s.Where)
	} else {
		f.join(s.Where)
		if s.Grouped {
			f.group(s)
		}
		if f.applyAll(newFilters(s.Having)); s.Values != nil {
			f.values(s.Values)
		}
	}
	f.seed = ""
	for _, c := range s.Columns {
		if c.Expr != nil {
			f.bind(c.Var, c.Expr)
		}
	}
}

// narrow applies the modifiers of a query that more clauses follow, and leaves only its
// columns in scope.
func (f *frame) narrow(s *sparql.Select) {
	if s.Distinct || isSliced(s) || len(s.OrderBy) > 0 {
		distinct, tail := f.modifiers(s)
		f.keep(s.Columns, distinct, tail)
		return
	}
	all := f.scope
	f.scope = map[string]operand{}
	for _, c := range s.Columns {
		f.scope[c.Var] = all[c.Var]
	}
}

// keep writes a WITH for some columns. tail is what follows its items.
func (f *frame) keep(columns []sparql.Column, distinct bool, tail string) {
	all, keyword := f.scope, "WITH"
	if distinct {
		keyword = "WITH DISTINCT"
	}
	f.project()
	var items []string
	for _, c := range columns {
		o := all[c.Var]
		if o.form == asNothing || o.form == asConstant {
			f.scope[c.Var] = o
			continue
		}
		if distinct {
			o = f.comparable(o)
		}
		name := f.declare(c.Var)
		items = append(items, o.text+" AS "+name)
		o.text = name
		f.scope[c.Var] = o
	}
	f.add("%s %s%s", keyword, f.items(items), tail)
}

// result writes the last clause, and returns a decoder for each column.
func (f *frame) result(s *sparql.Select) (decoders []decoder) {
	distinct, tail := f.modifiers(s)
	var items []string
	for _, c := range s.Columns {
		o := f.written(f.scope[c.Var])
		if distinct {
			o = f.comparable(o)
		}
		if o.form == asNode {
			o = f.convert(o, asAddress)
		}
		items, decoders = append(items, o.text+" AS "+f.local(c.Var)), append(decoders, decoderOf(o))
	}
	keyword := "RETURN"
	if distinct {
		keyword = "RETURN DISTINCT"
	}
	f.add("%s %s%s", keyword, f.items(items), tail)
	return decoders
}

// modifiers writes what cannot be part of a query's last projection, and returns what can.
func (f *frame) modifiers(s *sparql.Select) (distinct bool, tail string) {
	if distinct = s.Distinct; distinct && len(s.OrderBy) > 0 && ordersByColumns(s) {
		f.keep(s.Columns, true, "")
		distinct = false
	}
	var keys []string
	for _, order := range s.OrderBy {
		for _, key := range f.sortKeys(f.hold("key", f.comparable(f.expression(order.Expr)))) {
			if order.Descending {
				key += " DESC"
			}
			keys = append(keys, key)
		}
	}
	if keys != nil {
		tail = " ORDER BY " + strings.Join(keys, ", ")
	}
	if distinct && keys != nil {
		f.add("WITH *%s", tail)
		tail = ""
	}
	if s.Offset > 0 {
		tail += " SKIP " + f.parameter(s.Offset)
	}
	if s.Limit >= 0 {
		tail += " LIMIT " + f.parameter(s.Limit)
	}
	return distinct, tail
}

func ordersByColumns(s *sparql.Select) bool {
	columns := sparql.Set{}
	for _, c := range s.Columns {
		columns[c.Var] = true
	}
	return !slices.ContainsFunc(s.OrderBy, func(order sparql.Order) bool {
		other := false
		order.Expr.Walk(func(e *sparql.Expr) bool {
			other = other || e.IsAggregate() || e.Pattern != nil || e.Term.Var != "" && !columns[e.Term.Var]
			return true
		})
		return other
	})
}

// sortKeys puts first what is unbound, then blank nodes, IRIs and literals.
func (f *frame) sortKeys(o operand) (keys []string) {
	if o.form == asNothing || o.form == asConstant || strings.HasPrefix(o.text, "$") {
		return nil
	}
	switch {
	case o.only(isResource) && o.may(isBlank):
		// No scheme starts with a space.
		keys = append(keys, f.format("CASE WHEN %[1]s STARTS WITH '_:' THEN ' ' + %[1]s ELSE %[1]s END", f.lexical(o)))
	case o.only(isResource):
		keys = append(keys, f.lexical(o))
	case o.form == asValue:
		keys = append(keys, o.text)
	default:
		keys = append(keys, f.coalesce(f.ordered(o, isOrdered, false), f.lexical(o)))
	}
	if o.may(isResource) && o.may(isLiteral) {
		return append([]string{f.cases(f.not(f.bound(o)), "0", f.is(o, isBlank), "1", f.is(o, isIRI), "2", "3")}, keys...)
	}
	if !o.certain {
		return append([]string{f.bound(o)}, keys...)
	}
	return keys
}
