package cypher

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// lexer splits decoded source into tokens and pairs their brackets.
type lexer struct {
	source
	pos      int
	maxDepth int
	tokens   []token
	// open holds the indexes of the brackets not yet closed.
	open []int32
}

func (l *lexer) run() {
	for l.skipSpace(); l.pos < len(l.text); l.skipSpace() {
		l.next()
	}
	if len(l.open) > 0 {
		t := l.tokens[l.open[len(l.open)-1]]
		l.failAt(int(t.start), "%s is never closed", l.text[t.start:t.end])
	}
	l.emit(tokEnd, l.pos)
}

func (l *lexer) failAt(offset int, format string, args ...any) {
	fail(int(l.original(int32(offset))), format, args...)
}

func (l *lexer) tooDeep(offset int32) {
	panic(&Error{Limit: true, Offset: int(l.original(offset)),
		Message: fmt.Sprintf("the statement nests deeper than the limit of %d levels", l.maxDepth)})
}

func (l *lexer) emit(kind tokenKind, start int) {
	if len(l.tokens) == cap(l.tokens) {
		// append grows a large slice by a quarter, and so copies it five times over.
		l.tokens = slices.Grow(l.tokens, len(l.tokens)+1)
	}
	l.tokens = append(l.tokens, token{kind: kind, start: int32(start), end: int32(l.pos)})
}

func (l *lexer) peek(ahead int) byte {
	if l.pos+ahead < len(l.text) {
		return l.text[l.pos+ahead]
	}
	return 0
}

func (l *lexer) skipSpace() {
	for l.pos < len(l.text) {
		switch c := l.text[l.pos]; {
		case c == ' ' || c >= '\t' && c <= '\r' || c >= 0x1c && c <= 0x1f:
			l.pos++
		case c == '/' && l.peek(1) == '/':
			for l.pos < len(l.text) && l.text[l.pos] != '\n' && l.text[l.pos] != '\r' {
				l.pos++
			}
		case c == '/' && l.peek(1) == '*':
			length := strings.Index(l.text[l.pos+2:], "*/")
			if length < 0 {
				l.failAt(l.pos, "the comment is never closed")
			}
			l.pos += length + len("/**/")
		case c >= utf8.RuneSelf:
			r, size := utf8.DecodeRuneInString(l.text[l.pos:])
			if !unicode.IsSpace(r) {
				return
			}
			l.pos += size
		default:
			return
		}
	}
}

func (l *lexer) next() {
	start := l.pos
	switch c := l.text[start]; {
	case c|0x20 == 's' && isQuote(l.peek(1)):
		l.pos += 2
		l.opening(tokTemplateStart, start)
		l.template()
	case isASCIILetter(c):
		l.word()
	case isDigit(c) || c == '.' && isDigit(l.peek(1)):
		l.number()
	case isQuote(c):
		l.stringLiteral(c)
	case c == '`':
		l.quotedName()
	case c == '$' && (isASCIILetter(l.peek(1)) || isDigit(l.peek(1))):
		l.pos++
		l.skipWord()
		l.emit(tokParameter, start)
	case c >= utf8.RuneSelf:
		l.wide()
	default:
		l.symbol(c)
	}
}

func (l *lexer) symbol(c byte) {
	start := l.pos
	l.pos++
	switch c {
	case '(', '[', '{':
		l.opening(tokenKind(c), start)
		return
	case ')', ']', '}':
		l.closing(tokenKind(c), start)
		if n := len(l.open); n > 0 && l.tokens[l.open[n-1]].kind == tokTemplateStart {
			l.template()
		}
		return
	}
	switch l.peek(0) {
	case '.', ':', '|', '>', '=', '~':
		if kind, ok := pairs[l.text[start:start+2]]; ok {
			l.pos++
			l.emit(kind, start)
			return
		}
	}
	l.emit(tokenKind(c), start)
}

func (l *lexer) opening(kind tokenKind, start int) {
	if len(l.open) >= l.maxDepth {
		l.tooDeep(int32(start))
	}
	l.open = append(l.open, int32(len(l.tokens)))
	l.emit(kind, start)
}

func (l *lexer) closing(kind tokenKind, start int) {
	n := len(l.open) - 1
	if n < 0 || closerOf(l.tokens[l.open[n]].kind) != kind {
		l.failAt(start, "%s closes nothing", l.text[start:l.pos])
	}
	l.tokens[l.open[n]].closer = int32(len(l.tokens))
	l.open = l.open[:n]
	l.emit(kind, start)
}

// template skips the text of s"…{x}…" up to its next expression or its end.
func (l *lexer) template() {
	opener := l.tokens[l.open[len(l.open)-1]]
	for ; l.pos < len(l.text); l.pos++ {
		switch l.text[l.pos] {
		case '\\':
			l.pos++
		case '{':
			l.pos++
			l.opening('{', l.pos-1)
			return
		case l.text[opener.end-1]:
			l.pos++
			l.closing(tokTemplateEnd, l.pos-1)
			return
		}
	}
	l.failAt(int(opener.start), "the string is never closed")
}

func (l *lexer) stringLiteral(quote byte) {
	start := l.pos
	for l.pos++; l.pos < len(l.text); l.pos++ {
		switch l.text[l.pos] {
		case '\\':
			l.pos++
		case quote:
			l.pos++
			l.emit(tokString, start)
			return
		}
	}
	l.failAt(start, "the string is never closed")
}

func (l *lexer) quotedName() {
	start := l.pos
	for l.peek(0) == '`' {
		length := strings.IndexByte(l.text[l.pos+1:], '`')
		if length < 0 {
			l.failAt(start, "the backticked name is never closed")
		}
		l.pos += length + len("``")
	}
	l.emit(tokQuotedName, start)
}

func (l *lexer) number() {
	start := l.pos
	digits := func() {
		for isDigit(l.peek(0)) || l.peek(0) == '_' {
			l.pos++
		}
	}
	digits()
	if l.peek(0) == '.' && isDigit(l.peek(1)) {
		l.pos++
		digits()
	}
	if l.peek(0)|0x20 == 'e' && (l.peek(1) == '-' || l.peek(1) == '+') && isDigit(l.peek(2)) {
		l.pos += 2
	}
	l.skipWord() // an exponent, or the rest of 0x1F
	l.emit(tokNumber, start)
}

func (l *lexer) word() {
	start := l.pos
	l.skipWord()
	l.emit(tokWord, start)
	l.tokens[len(l.tokens)-1].keyword = keywordOf(l.text[start:l.pos])
}

func (l *lexer) skipWord() {
	for l.pos < len(l.text) {
		c := l.text[l.pos]
		if c < utf8.RuneSelf {
			// Cypher 5 lets a name hold a dollar sign.
			if !isASCIILetter(c) && !isDigit(c) && c != '$' {
				return
			}
			l.pos++
			continue
		}
		r, size := utf8.DecodeRuneInString(l.text[l.pos:])
		if !isLetter(r) && !unicode.In(r, unicode.Nd, unicode.Mn, unicode.Mc, unicode.Sc, unicode.Cf, unicode.Other_ID_Continue) {
			return
		}
		l.pos += size
	}
}

// wide reads a token that starts outside ASCII: a word, or part of an arrow.
func (l *lexer) wide() {
	start := l.pos
	r, size := utf8.DecodeRuneInString(l.text[start:])
	if isLetter(r) {
		l.word()
		return
	}
	l.pos += size
	switch r {
	case 0xAD, 0x2010, 0x2011, 0x2012, 0x2013, 0x2014, 0x2015, 0xFE58, 0xFE63, 0xFF0D:
		l.emit('-', start)
	case 0x27E8, 0x3008, 0xFE64, 0xFF1C:
		l.emit('<', start)
	case 0x27E9, 0x3009, 0xFE65, 0xFF1E:
		l.emit('>', start)
	default:
		l.failAt(start, "unexpected character %q", r)
	}
}

func isLetter(r rune) bool {
	return unicode.In(r, unicode.L, unicode.Nl, unicode.Pc, unicode.Other_ID_Start)
}

func isASCIILetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' }
func isDigit(c byte) bool       { return c >= '0' && c <= '9' }
func isQuote(c byte) bool       { return c == '\'' || c == '"' }
