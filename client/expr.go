package client

import (
	"regexp"
	"slices"
	"strings"
)

// Expr is an expression for a [Builder]. Where a method takes any value, that may
// be another Expr.
type Expr struct {
	// parts holds text, operands and values.
	parts []any
	// loose is set if the expression needs parentheses to be an operand.
	loose      bool
	alias      string
	descending bool
}

// value is what becomes a parameter.
type value struct{ content any }

func compose(parts ...any) Expr { return Expr{parts: parts} }

// Var is a variable: a whole node, or in OrderBy the name of a column.
func Var(name string) Expr { return compose(quoteVariable(name)) }

// Key is a property of a variable.
func Key(variable, key string) Expr { return compose(quoteVariable(variable) + "." + quote(key)) }

func (e Expr) operator(text string, other any) Expr {
	if _, ok := other.(Expr); !ok {
		other = value{other}
	}
	return Expr{parts: []any{e, text, other}, loose: true}
}

// Eq is e = v. It never holds for null; see [Expr.IsNull].
func (e Expr) Eq(v any) Expr { return e.operator(" = ", v) }

// Ne is e <> v.
func (e Expr) Ne(v any) Expr { return e.operator(" <> ", v) }

// Lt is e < v.
func (e Expr) Lt(v any) Expr { return e.operator(" < ", v) }

// Le is e <= v.
func (e Expr) Le(v any) Expr { return e.operator(" <= ", v) }

// Gt is e > v.
func (e Expr) Gt(v any) Expr { return e.operator(" > ", v) }

// Ge is e >= v.
func (e Expr) Ge(v any) Expr { return e.operator(" >= ", v) }

// In is e IN list.
func (e Expr) In(list any) Expr { return e.operator(" IN ", list) }

// Contains is e CONTAINS text.
func (e Expr) Contains(text any) Expr { return e.operator(" CONTAINS ", text) }

// StartsWith is e STARTS WITH text.
func (e Expr) StartsWith(text any) Expr { return e.operator(" STARTS WITH ", text) }

// And is e AND other.
func (e Expr) And(other Expr) Expr { return e.operator(" AND ", other) }

// Or is e OR other.
func (e Expr) Or(other Expr) Expr { return e.operator(" OR ", other) }

// Not is NOT e.
func (e Expr) Not() Expr { return Expr{parts: []any{"NOT ", e}, loose: true} }

// IsNull is e IS NULL.
func (e Expr) IsNull() Expr { return Expr{parts: []any{e, " IS NULL"}, loose: true} }

// Apply calls a function or an aggregate of one argument, such as toLower, count
// or max, on e.
func (e Expr) Apply(function string) Expr {
	names := strings.Split(function, ".")
	for i, name := range names {
		names[i] = quote(name)
	}
	return compose(strings.Join(names, ".")+"(", e, ")")
}

// As names a column.
func (e Expr) As(name string) Expr {
	e.alias = name
	return e
}

// Desc sorts the greatest first.
func (e Expr) Desc() Expr {
	e.descending = true
	return e
}

var plainName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)

// Cypher reads \u0060 as a backtick even between backticks.
var nameEscapes = strings.NewReplacer("`", "``", `\`, `\u005C`)

func quote(name string) string {
	if plainName.MatchString(name) {
		return name
	}
	return "`" + nameEscapes.Replace(name) + "`"
}

// expressionWords mean something else where a variable could stand.
var expressionWords = strings.Fields("all case distinct false inf infinity is nan not null true where")

func quoteVariable(name string) string {
	if slices.Contains(expressionWords, strings.ToLower(name)) {
		return "`" + name + "`"
	}
	return quote(name)
}
