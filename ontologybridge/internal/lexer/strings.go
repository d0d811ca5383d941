package lexer

import (
	"strings"
	"unicode/utf8"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

var plainInString = asciiSet(func(r rune) bool { return !strings.ContainsRune("\"'\\\r\n", r) })

// quoted reads a string and returns its delimiter.
func (l *Lexer) quoted(quote rune) string {
	start := l.cursor.Position()
	tripled := func() bool { return l.peek(1) == quote && l.peek(2) == quote }
	delimiter, long := `"""`, tripled()
	if quote == '\'' {
		delimiter = `'''`
	}
	if !long {
		delimiter = delimiter[:1]
	}
	l.skip(len(delimiter))
	for {
		l.take(l.run(plainInString))
		switch r, size := l.peekRune(0); {
		case r == quote && (!long || tripled()):
			l.skip(len(delimiter))
			return delimiter
		case r == eof, !long && (r == '\n' || r == '\r'):
			rdf.Fail(start, "this string has no closing %s", delimiter)
		case r == '\\':
			l.escape()
		case r == '\r':
			l.carriageReturn()
		default:
			l.take(size)
		}
	}
}

// carriageReturn reads the file's own line ending as a line feed, so that a
// file means the same whichever system saved it. Any other return is data.
func (l *Lexer) carriageReturn() {
	if end := l.peekLineEnd(); end == l.lineEnd || end == "\r\n" && l.lineEnd == "" {
		l.skip(len(end))
		l.text = append(l.text, '\n')
		l.checkSize(len(l.text))
		return
	}
	l.take(1)
}

func (l *Lexer) escape() {
	const letters, meanings = `tbnrf"'\`, "\t\b\n\r\f\"'\\"
	if i := strings.IndexRune(letters, l.peek(1)); i >= 0 {
		l.text = append(l.text, meanings[i])
		l.skip(2)
		return
	}
	l.unicodeEscape()
}

// unicodeEscape takes \uXXXX or \UXXXXXXXX, and returns the character.
func (l *Lexer) unicodeEscape() rune {
	digits := 4
	switch l.peek(1) {
	case 'u':
	case 'U':
		digits = 8
	default:
		l.fail("this backslash starts no escape that is allowed here")
	}
	var r rune
	for i := range digits {
		digit := hexValue(l.peek(2 + i))
		if digit < 0 {
			l.fail("expected %d hexadecimal digits in this escape", digits)
		}
		r = r<<4 | digit
	}
	if !utf8.ValidRune(r) {
		l.fail(`this escape is not a Unicode character; write one above U+FFFF as \UXXXXXXXX`)
	}
	l.skip(2 + digits)
	l.text = utf8.AppendRune(l.text, r)
	return r
}

func hexValue(r rune) rune {
	switch {
	case isDigit(r):
		return r - '0'
	case isLetter(r) && r|0x20 <= 'f':
		return (r | 0x20) - 'a' + 10
	}
	return -1
}
