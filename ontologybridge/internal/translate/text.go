package translate

import (
	"iter"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/cypher"
)

// The constants that the helpers below fold away.
const (
	null   = "null"
	always = "true"
	never  = "false"
)

func isWordByte(r rune) bool {
	return r == '_' || '0' <= r && r <= '9' || 'a' <= r|0x20 && r|0x20 <= 'z'
}

// words yields the words and parameters of Cypher that this package wrote, with their
// offsets. It passes over what is quoted.
func words(text string) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for at := 0; at < len(text); {
			start, c := at, text[at]
			switch at++; {
			case c == '`' || c == '\'':
				at += strings.IndexByte(text[at:], c) + 1
			case c == '$' || isWordByte(rune(c)):
				for at < len(text) && isWordByte(rune(text[at])) {
					at++
				}
				if !yield(text[start:at], start) {
					return
				}
			}
		}
	}
}

// serial returns the number of a variable that translator.local made, or else 0.
func serial(word string) int {
	at := strings.LastIndexByte(word, '_')
	if at < 0 {
		return 0
	}
	n, _ := strconv.Atoi(word[at+1:])
	return n
}

// quote writes a label, type or key so that it cannot be taken for a variable.
func quote(name string) string {
	quoted := cypher.QuoteName(name)
	if quoted == name && serial(name) > 0 {
		return "`" + name + "`"
	}
	return quoted
}

// isCheap reports whether an expression is no more than a variable, a parameter or
// a part of one, and so may be repeated.
func isCheap(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !isWordByte(r) && !strings.ContainsRune("$.[]", r) }) && text[0] != '['
}

// let gives body a name for an expression, so that it is written and evaluated once.
// Like all expressions here, both must be able to stand as an operand without brackets.
func (t *translator) let(expression string, body func(name string) string) string {
	if isCheap(expression) {
		return body(expression)
	}
	name := t.local("e")
	text := body(name)
	t.spend(len(text))
	var places []int
	for word, at := range words(text) {
		if word == name {
			places = append(places, at)
		}
	}
	switch {
	case len(places) == 0:
		return text
	// After a bar it might be evaluated for each item of a list.
	case len(places) == 1 && !strings.Contains(text[:places[0]], "|"):
		return t.format("%s%s%s", text[:places[0]], expression, text[places[0]+len(name):])
	}
	return t.format("[%s IN [%s] | %s][0]", name, expression, text)
}

// cases writes a CASE from tests and results in turn. A last odd one is the ELSE.
func (t *translator) cases(arms ...string) string {
	var text strings.Builder
	otherwise := null
	for ; len(arms) > 0; arms = arms[2:] {
		if len(arms) == 1 || arms[0] == always {
			otherwise = arms[min(1, len(arms)-1)]
			break
		}
		if arms[0] != never && arms[0] != null {
			text.WriteString(" WHEN " + bare(arms[0]) + " THEN " + arms[1])
		}
	}
	switch {
	case text.Len() == 0:
		return otherwise
	case otherwise == null:
		return t.format("CASE%s END", &text)
	}
	return t.format("CASE%s ELSE %s END", &text, otherwise)
}

// bare drops the brackets around a whole expression.
func bare(text string) string {
	if text[0] != '(' {
		return text
	}
	depth := 0
	for at := 0; at < len(text); at++ {
		switch c := text[at]; c {
		case '`', '\'':
			at += strings.IndexByte(text[at+1:], c) + 1
		case '(':
			depth++
		case '|':
			return text // It could end a comprehension's WHERE.
		case ')':
			if depth--; depth == 0 && at < len(text)-1 {
				return text
			}
		}
	}
	return text[1 : len(text)-1]
}

// joined writes operands with a separator, without those that change nothing.
func (t *translator) joined(format, separator, neutral string, operands []string) string {
	var kept []string
	for _, operand := range operands {
		if operand != neutral {
			kept = append(kept, operand)
		}
	}
	switch len(kept) {
	case 0:
		return neutral
	case 1:
		return kept[0]
	}
	return t.format(format, strings.Join(kept, separator))
}

func (t *translator) and(tests ...string) string { return t.connect(" AND ", always, never, tests) }
func (t *translator) or(tests ...string) string  { return t.connect(" OR ", never, always, tests) }

func (t *translator) connect(operator, neutral, decisive string, tests []string) string {
	for _, test := range tests {
		if test == decisive {
			return decisive
		}
	}
	return t.joined("(%s)", operator, neutral, tests)
}

func (t *translator) not(test string) string {
	switch test {
	case always:
		return never
	case never:
		return always
	}
	return t.strict("(NOT %s)", test)
}

func (t *translator) coalesce(values ...string) string {
	return t.joined("coalesce(%s)", ", ", null, values)
}

// strict formats an operation that gives null if any operand is null.
func (t *translator) strict(format string, operands ...string) string {
	args := make([]any, len(operands))
	for i, operand := range operands {
		if args[i] = operand; operand == null {
			return null
		}
	}
	return t.format(format, args...)
}

// exists tests that an expression is not null.
func (t *translator) exists(expression string) string {
	if expression == null {
		return never
	}
	return t.format("(%s IS NOT NULL)", expression)
}

// asStored calls labels, type, keys or properties so that the rewriter leaves the
// result alone.
func (t *translator) asStored(function, element string) string {
	if t.dict == nil {
		return function + "(" + element + ")"
	}
	return function + "(/* easygraph: off */ " + element + ")"
}
