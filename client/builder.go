package client

import (
	"fmt"
	"slices"
	"strings"
)

// Builder writes a read along one path through the graph. Names are quoted as
// needed and values become parameters, so either may come from a user. Each method
// returns a new Builder, so one can be the base of several queries.
type Builder struct {
	pattern     string
	variables   []string
	conditions  []Expr
	columns     []Expr
	order       []Expr
	distinct    bool
	skip, limit any
}

// Match starts at the nodes of a label. Here and in each step, the variable, the
// label and the type may be empty.
func Match(variable, label string) Builder { return Builder{}.node("", variable, label) }

// Out follows a relationship of a type from the last node to another.
func (b Builder) Out(relationshipType, variable, label string) Builder {
	return b.node("-["+qualifier(relationshipType)+"]->", variable, label)
}

// In follows a relationship of a type backwards.
func (b Builder) In(relationshipType, variable, label string) Builder {
	return b.node("<-["+qualifier(relationshipType)+"]-", variable, label)
}

// Linked follows a relationship of a type in either direction.
func (b Builder) Linked(relationshipType, variable, label string) Builder {
	return b.node("-["+qualifier(relationshipType)+"]-", variable, label)
}

func (b Builder) node(link, variable, label string) Builder {
	if variable != "" {
		variable = quoteVariable(variable)
		if !slices.Contains(b.variables, variable) {
			b.variables = append(slices.Clip(b.variables), variable)
		}
	}
	b.pattern += link + "(" + variable + qualifier(label) + ")"
	return b
}

func qualifier(name string) string {
	if name == "" {
		return ""
	}
	return ":" + quote(name)
}

// Where keeps the rows that meet all the conditions, and any given before.
func (b Builder) Where(conditions ...Expr) Builder {
	b.conditions = slices.Concat(b.conditions, conditions)
	return b
}

// Return adds columns. Aggregates are grouped by the other columns. Without any,
// the query returns its variables.
func (b Builder) Return(columns ...Expr) Builder {
	b.columns = slices.Concat(b.columns, columns)
	return b
}

// Distinct drops repeated rows.
func (b Builder) Distinct() Builder {
	b.distinct = true
	return b
}

// OrderBy sorts the rows; see [Expr.Desc]. To sort by a column that [Expr.As] has
// named, give [Var] of that name.
func (b Builder) OrderBy(keys ...Expr) Builder {
	b.order = slices.Concat(b.order, keys)
	return b
}

// Skip drops the first n rows.
func (b Builder) Skip(n int) Builder {
	b.skip = n
	return b
}

// Limit returns at most n rows.
func (b Builder) Limit(n int) Builder {
	b.limit = n
	return b
}

// Build returns the arguments for [Client.Query].
func (b Builder) Build() (statement string, params Params) {
	w := &statementWriter{params: Params{}}
	w.WriteString("MATCH " + b.pattern)
	w.list(" WHERE ", " AND ", b.conditions, w.operand)
	w.WriteString(" RETURN")
	if b.distinct {
		w.WriteString(" DISTINCT")
	}
	if len(b.columns) == 0 {
		w.WriteString(" " + strings.Join(b.variables, ", "))
	}
	w.list(" ", ", ", b.columns, func(e Expr) {
		if w.expression(e); e.alias != "" {
			w.WriteString(" AS " + quoteVariable(e.alias))
		}
	})
	w.list(" ORDER BY ", ", ", b.order, func(e Expr) {
		if w.expression(e); e.descending {
			w.WriteString(" DESC")
		}
	})
	if b.skip != nil {
		w.expression(compose(" SKIP ", value{b.skip}))
	}
	if b.limit != nil {
		w.expression(compose(" LIMIT ", value{b.limit}))
	}
	return w.String(), w.params
}

type statementWriter struct {
	strings.Builder
	params Params
}

func (w *statementWriter) list(opening, separator string, items []Expr, write func(Expr)) {
	for _, item := range items {
		w.WriteString(opening)
		write(item)
		opening = separator
	}
}

func (w *statementWriter) expression(e Expr) {
	for _, part := range e.parts {
		switch part := part.(type) {
		case string:
			w.WriteString(part)
		case Expr:
			w.operand(part)
		case value:
			name := fmt.Sprint("p", len(w.params)+1)
			w.params[name] = part.content
			w.WriteString("$" + name)
		}
	}
}

func (w *statementWriter) operand(e Expr) {
	if e.loose {
		w.WriteString("(")
		defer w.WriteString(")")
	}
	w.expression(e)
}
