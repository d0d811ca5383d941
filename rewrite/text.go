package rewrite

import (
	"strings"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/internal/ast"
)

// text is Cypher under construction: our own words mixed with references to the
// caller's. A reference is resolved when the statement is printed, so it picks up
// whatever edits were made inside it, and keeps its place in the caller's text.
type text []piece

// piece is one of: literal words; a node; or a body printed with some nodes swapped.
type piece struct {
	words string
	node  *ast.Node
	swap  *swap
}

// unedited, as the swap of a node, prints the node's children with their edits but
// ignores an edit to the node itself, which lets an edit wrap the node that it replaces.
var unedited = &swap{}

// swap prints a body in which some nodes read differently, such as a pattern that
// each branch of a union repeats with another label.
type swap struct {
	body  text
	nodes map[*ast.Node]text
}

func words(s string) text         { return text{{words: s}} }
func ref(n *ast.Node) text        { return text{{node: n}} }
func inside(n *ast.Node) text     { return text{{node: n, swap: unedited}} }
func name(s string) text          { return words(cypher.QuoteName(s)) }
func stringLiteral(s string) text { return words(cypher.QuoteString(s)) }
func swapped(body text, nodes map[*ast.Node]text) text {
	return text{{swap: &swap{body, nodes}}}
}

// format replaces each %s in a template by the next argument.
func format(template string, args ...text) text {
	size := len(args) + 1
	for _, arg := range args {
		size += len(arg)
	}
	return make(text, 0, size).add(template, args...)
}

// add appends what format would return.
func (t text) add(template string, args ...text) text {
	for _, arg := range args {
		before, after, _ := strings.Cut(template, "%s")
		if before != "" {
			t = append(t, piece{words: before})
		}
		t, template = append(t, arg...), after
	}
	if template != "" {
		t = append(t, piece{words: template})
	}
	return t
}

func join(separator string, parts []text) text {
	if len(parts) == 1 {
		return parts[0]
	}
	size := len(parts)
	for _, part := range parts {
		size += len(part)
	}
	return make(text, 0, size).addAll(separator, parts)
}

func (t text) addAll(separator string, parts []text) text {
	for i, part := range parts {
		if i > 0 {
			t = append(t, piece{words: separator})
		}
		t = append(t, part...)
	}
	return t
}

func joinQuoted(separator string, names []string, quote func(string) string) text {
	if len(names) == 1 {
		return words(quote(names[0]))
	}
	var b strings.Builder
	b.Grow(16 * len(names))
	for i, n := range names {
		if i > 0 {
			b.WriteString(separator)
		}
		b.WriteString(quote(n))
	}
	return words(b.String())
}

// anyOf writes A|B|C.
func anyOf(names []string) text { return joinQuoted("|", names, cypher.QuoteName) }

// nameList writes a, b, c.
func nameList(names []string) text { return joinQuoted(", ", names, cypher.QuoteName) }

// stringList writes ['A', 'B'].
func stringList(names []string) text {
	return format("[%s]", joinQuoted(", ", names, cypher.QuoteString))
}

// hasAny writes a label test that is safe before the bar of a comprehension.
func hasAny(element text, names []string) text {
	if len(names) == 1 {
		return format("%s:%s", element, name(names[0]))
	}
	return format("%s:(%s)", element, anyOf(names))
}

// firstOf writes the first non-null of some values.
func firstOf(values []text) text {
	switch len(values) {
	case 0:
		return words("null")
	case 1:
		return values[0]
	}
	return enclose("coalesce(", ", ", values)
}

// enclose writes a list between an opening and a closing parenthesis.
func enclose(opening, separator string, parts []text) text {
	size := len(parts) + 1
	for _, part := range parts {
		size += len(part)
	}
	return make(text, 0, size).add(opening).addAll(separator, parts).add(")")
}

// anyHolds writes a disjunction that is safe as an operand of AND.
func anyHolds(tests []text) text {
	if len(tests) == 1 {
		return tests[0]
	}
	return enclose("(", " OR ", tests)
}

// operand refers to an expression, in parentheses unless it binds tighter than
// any operator.
func operand(n *ast.Node) text {
	switch n.Kind {
	case ast.Variable:
		// A name such as "or" needs no backticks where the caller has it, but may where we put it.
		if quoted := cypher.QuoteName(n.Name); quoted != n.Name {
			return words(quoted)
		}
	case ast.Or, ast.Xor, ast.And, ast.Not, ast.Compare, ast.In, ast.StringTest, ast.IsNull, ast.IsTyped,
		ast.HasLabels, ast.Arithmetic, ast.PatternExpression:
		return format("(%s)", ref(n))
	}
	return ref(n)
}

// conjunct refers to an expression as an operand of AND.
func conjunct(n *ast.Node) text {
	if n.Kind == ast.Or || n.Kind == ast.Xor {
		return format("(%s)", ref(n))
	}
	return ref(n)
}
