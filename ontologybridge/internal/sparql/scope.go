package sparql

import (
	"maps"
	"slices"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

func (s Set) add(variables []string) {
	for _, v := range variables {
		s[v] = true
	}
}

// variablesOf repeats a variable for each of its places.
func variablesOf(triples []Triple) (variables []string) {
	for _, t := range triples {
		for _, term := range []Term{t.Subject, t.Predicate, t.Object} {
			if term.Var != "" {
				variables = append(variables, term.Var)
			}
		}
	}
	return variables
}

// Mentioned returns the variables that an expression reads, in EXISTS too.
func (e *Expr) Mentioned() Set {
	set := Set{}
	e.Walk(func(e *Expr) bool {
		if e.Pattern != nil {
			maps.Copy(set, e.Pattern.Mentioned)
		} else if e.Term.Var != "" {
			set[e.Term.Var] = true
		}
		return true
	})
	return set
}

// scoped fills in the variables of a pattern from those of its parts.
func scoped(p *Pattern) *Pattern {
	if p.Certain != nil {
		return p
	}
	p.Certain, p.Mentioned = Set{}, Set{}
	switch p.Kind {
	case Basic:
		p.Vars = slices.DeleteFunc(variablesOf(p.Triples), IsHidden)
		p.Certain.add(p.Vars)
	case Bind:
		p.Mentioned = p.Expr.Mentioned()
	case Values:
		for i, v := range p.Vars {
			if !slices.ContainsFunc(p.Rows, func(row []rdf.Term) bool { return row[i].Kind == 0 }) {
				p.Certain[v] = true
			}
		}
	case Subquery:
		for _, c := range p.Select.Columns {
			if p.Vars = append(p.Vars, c.Var); p.Select.Passes(c) {
				p.Certain[c.Var] = true
			}
		}
	}
	for i, part := range p.Parts {
		maps.Copy(p.Mentioned, part.Mentioned)
		if p.Kind != Minus {
			p.Vars = append(p.Vars, part.Vars...)
		}
		if p.Kind == Union && i > 0 {
			maps.DeleteFunc(p.Certain, func(v string, _ bool) bool { return !part.Certain[v] })
		} else if p.Kind == Union || p.Kind == Group {
			maps.Copy(p.Certain, part.Certain)
		}
	}
	for _, filter := range p.Filters {
		maps.Copy(p.Mentioned, filter.Mentioned())
	}
	p.Vars = distinct(p.Vars, func(v string) string { return v })
	p.Mentioned.add(p.Vars)
	return p
}

// Passes reports whether a column holds, in every row, what the pattern bound.
func (s *Select) Passes(c Column) bool {
	isKey := func(key Column) bool { return key.Var == c.Var && key.Expr.Term.Var == c.Var }
	return c.Expr == nil && s.Where.Certain[c.Var] && (!s.Grouped || slices.ContainsFunc(s.GroupBy, isKey))
}

func distinct[T any](items []T, name func(T) string) []T {
	seen := Set{}
	return slices.DeleteFunc(items, func(item T) bool {
		repeated := seen[name(item)]
		seen[name(item)] = true
		return repeated
	})
}

func distinctColumns(columns []Column) []Column {
	return distinct(columns, func(c Column) string { return c.Var })
}

// everyColumn spells out *.
func everyColumn(s *Select) (columns []Column) {
	variables := s.Where.Vars
	if s.Values != nil {
		variables = slices.Concat(variables, s.Values.Vars)
	}
	for _, v := range variables {
		columns = append(columns, Column{Var: v})
	}
	return columns
}

// checkColumns applies the rules on what a SELECT may name.
func checkColumns(s *Select) {
	taken, readable := Set{}, Set{}
	for _, key := range s.GroupBy {
		taken[key.Var], readable[key.Var] = true, true
	}
	if !s.Grouped {
		taken.add(s.Where.Vars)
	}
	if s.Values != nil {
		taken.add(s.Values.Vars)
		readable.add(s.Values.Vars)
	}
	check := func(v string, at rdf.Position) {
		if s.Grouped && v != "" && !readable[v] {
			rdf.Fail(at, "%s is not a key of GROUP BY, and so must stand within an aggregate", rdf.Quote("?"+v))
		}
	}
	for _, c := range s.Columns {
		switch {
		case c.Expr == nil:
			check(c.Var, c.At)
		case taken[c.Var]:
			rdf.Fail(c.At, "AS cannot give a value to %s, which is already in use", rdf.Quote("?"+c.Var))
		default:
			c.Expr.Walk(func(e *Expr) bool {
				check(e.Term.Var, e.At)
				return !e.IsAggregate()
			})
		}
		taken[c.Var], readable[c.Var] = true, true
	}
}
