// Package xregex rewrites the regular expressions of XPath, which SPARQL uses, in
// the dialect of Java, which Neo4j uses.
package xregex

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// Regex is a translated expression.
type Regex struct {
	// Java is one atom that carries its flags. It calls the groups g1, g2 and so on.
	Java   string
	Groups int
	// MatchesEmpty reports whether it matches the empty string.
	MatchesEmpty bool
	// Plain is the one text that it matches, or "" if it is not so simple.
	Plain string
}

// Any matches one character, whichever it is.
const Any = `[\s\S]`

const (
	maxDepth  = 100
	nameStart = `:A-Z_a-z\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}\x{2070}-\x{218F}` +
		`\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}`
	nameChar = nameStart + `\-.0-9\x{B7}\x{300}-\x{36F}\x{203F}\x{2040}`
)

var (
	classes = map[rune]string{
		'd': `\p{Nd}`, 'D': `\P{Nd}`, 's': `[ \t\n\r]`, 'S': `[^ \t\n\r]`, 'w': `[^\p{P}\p{Z}\p{C}]`, 'W': `[\p{P}\p{Z}\p{C}]`,
		'i': "[" + nameStart + "]", 'I': "[^" + nameStart + "]", 'c': "[" + nameChar + "]", 'C': "[^" + nameChar + "]",
	}
	controls  = map[rune]rune{'n': '\n', 'r': '\r', 't': '\t'}
	blockName = regexp.MustCompile(`^Is[A-Za-z0-9-]+$`)
	bounds    = regexp.MustCompile(`^(\d{1,9})(?:,(\d{0,9}))?$`)
)

type converter struct {
	rest   []rune
	flags  string
	out    strings.Builder
	groups int
	closed map[int]bool
	// err is the first fault. After it the input seems to have ended.
	err error
}

// Translate takes a pattern with any of the flags s, m, i, x and q.
func Translate(pattern, flags string) (Regex, error) {
	if strings.Trim(flags, "smixq") != "" {
		return Regex{}, errors.New("the flags are s, m, i, x and q")
	}
	c := &converter{rest: []rune(pattern), flags: flags, closed: map[int]bool{}}
	r := Regex{MatchesEmpty: pattern == ""}
	if c.has("q") {
		for _, char := range pattern {
			c.out.WriteString(literal(char))
		}
	} else if r.MatchesEmpty = c.alternatives(0); c.accept(')') {
		c.fail(`a ")" has no "("`)
	}
	r.Java, r.Groups = "(?:"+c.out.String()+")", c.groups
	if c.has("i") {
		r.Java = "(?iu:" + c.out.String() + ")"
	} else if c.has("q") || !c.has("x") && regexp.QuoteMeta(pattern) == pattern {
		r.Plain = pattern
	}
	return r, c.err
}

func (c *converter) has(flag string) bool { return strings.Contains(c.flags, flag) }

func (c *converter) fail(format string, args ...any) {
	if c.rest = nil; c.err == nil {
		c.err = fmt.Errorf(format, args...)
	}
}

const end = -1

func (c *converter) peek(offset int) rune {
	if offset >= len(c.rest) {
		return end
	}
	return c.rest[offset]
}

func (c *converter) next() rune {
	r := c.peek(0)
	if r != end {
		c.rest = c.rest[1:]
	}
	return r
}

func (c *converter) accept(r rune) bool { return c.peek(0) == r && c.next() == r }

func (c *converter) skipSpace() {
	for c.has("x") && strings.ContainsRune(" \t\n\r", c.peek(0)) {
		c.next()
	}
}

// until passes a closing character, and returns what came before it.
func (c *converter) until(closing rune) string {
	var text []rune
	for c.skipSpace(); !c.accept(closing); c.skipSpace() {
		if c.peek(0) == end {
			c.fail("a %q is missing", string(closing))
			break
		}
		text = append(text, c.next())
	}
	return string(text)
}

func literal(r rune) string {
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return string(r)
	}
	return fmt.Sprintf(`\x{%X}`, r)
}

// alternatives, like atom and quantifier, reports whether the empty string matches.
func (c *converter) alternatives(depth int) (empty bool) {
	if depth > maxDepth {
		c.fail("it nests deeper than %d", maxDepth)
	}
	for branch := true; ; {
		switch c.skipSpace(); c.peek(0) {
		case end, ')':
			return empty || branch
		case '|':
			c.out.WriteRune(c.next())
			empty, branch = empty || branch, true
		default:
			atom := c.atom(depth)
			branch = (c.quantifier() || atom) && branch
		}
	}
}

func (c *converter) atom(depth int) (empty bool) {
	either := func(flag, with, without string) {
		if c.has(flag) {
			without = with
		}
		c.out.WriteString(without)
	}
	switch r := c.next(); r {
	case '(':
		return c.group(depth)
	case '^':
		either("m", `(?:\A|(?<=\n)(?!\z))`, `(?:\A)`)
		return true
	case '$':
		either("m", `(?:(?=\n)|(?<!\n)\z)`, `(?:\z)`)
		return true
	case '.':
		either("s", Any, `[^\n\r]`)
	case '[':
		c.out.WriteString(c.class(depth))
	case '\\':
		if '1' <= c.peek(0) && c.peek(0) <= '9' {
			c.backReference()
			return true
		}
		text, _ := c.escape()
		c.out.WriteString(text)
	case '?', '*', '+', '{':
		c.fail("%q follows nothing that it could repeat", string(r))
	default:
		c.out.WriteString(literal(r))
	}
	return false
}

func (c *converter) group(depth int) bool {
	number := 0
	if !c.accept('?') {
		c.groups++
		number = c.groups
		fmt.Fprintf(&c.out, "(?<g%d>", number)
	} else if c.out.WriteString("(?:"); !c.accept(':') {
		c.fail(`it has no look-around and no inline flags, and "(?" must be "(?:"`)
	}
	empty := c.alternatives(depth + 1)
	if !c.accept(')') {
		c.fail(`a ")" is missing`)
	}
	c.out.WriteByte(')')
	c.closed[number] = true
	return empty
}

func (c *converter) backReference() {
	number := int(c.next() - '0')
	for digit := int(c.peek(0) - '0'); 0 <= digit && digit <= 9 && 10*number+digit <= c.groups; digit = int(c.peek(0) - '0') {
		number = 10*number + digit
		c.next()
	}
	if !c.closed[number] {
		c.fail(`\%d comes before the end of that group`, number)
	}
	fmt.Fprintf(&c.out, `\k<g%d>`, number)
}

func (c *converter) quantifier() (empty bool) {
	switch c.skipSpace(); c.peek(0) {
	case '?', '*', '+':
		empty = c.peek(0) != '+'
		c.out.WriteRune(c.next())
	case '{':
		c.next()
		parts := bounds.FindStringSubmatch(c.until('}'))
		if parts == nil {
			c.fail("a repetition is written {n}, {n,} or {n,m}")
			return false
		}
		least, _ := strconv.Atoi(parts[1])
		if most, err := strconv.Atoi(parts[2]); err == nil && most < least {
			c.fail("the bounds of {%s} are in the wrong order", parts[0])
		}
		empty = least == 0
		c.out.WriteString("{" + parts[0] + "}")
	default:
		return false
	}
	if c.skipSpace(); c.accept('?') {
		c.out.WriteByte('?')
	}
	return empty
}

// escape reads what follows a backslash. char is end unless that is one character.
func (c *converter) escape() (text string, char rune) {
	switch r := c.next(); {
	case classes[r] != "":
		return classes[r], end
	case controls[r] != 0:
		return literal(controls[r]), controls[r]
	case (r == 'p' || r == 'P') && c.accept('{'):
		name := c.until('}')
		if blockName.MatchString(name) {
			name = "In" + name[2:]
		} else if unicode.Categories[name] == nil {
			c.fail("%q is no category of characters", name)
		}
		return `\` + string(r) + "{" + name + "}", end
	case r == end:
		c.fail("it ends in a backslash")
	case unicode.IsLetter(r) || unicode.IsDigit(r):
		c.fail(`it has no escape \%c`, r)
	default:
		return literal(r), r
	}
	return "", end
}

// class reads what follows "[", and returns an atom.
func (c *converter) class(depth int) string {
	member := func() (string, rune) {
		r := c.next()
		if r == '\\' {
			return c.escape()
		}
		return literal(r), r
	}
	text := []byte{'['}
	if c.accept('^') {
		text = append(text, '^')
	}
	for first := true; first || !c.accept(']'); first = false {
		switch {
		case c.peek(0) == end || c.peek(0) == ']' || c.peek(0) == '[' || depth > maxDepth:
			c.fail("a class in square brackets is empty, unclosed or nested")
			return ""
		case !first && c.peek(0) == '-' && c.peek(1) == '[':
			c.rest = c.rest[2:]
			without := c.class(depth + 1)
			if !c.accept(']') {
				c.fail("a subtraction must end its class")
			}
			return "(?:(?!" + without + ")" + string(text) + "])"
		}
		from, low := member()
		if text = append(text, from...); low != end && c.peek(0) == '-' && c.peek(1) != ']' && c.peek(1) != '[' {
			c.next()
			to, high := member()
			if high < low {
				c.fail("a range of characters is in the wrong order")
			}
			text = append(append(text, '-'), to...)
		}
	}
	return string(text) + "]"
}
