// Package lexer splits a stream into the terminals that Turtle, TriG,
// N-Triples, N-Quads and SPARQL have in common. It knows no keywords.
package lexer

import (
	"io"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// Kind is the sort of a token.
type Kind uint8

// The kinds of token.
const (
	End          Kind = iota
	IRI               // <...>, not yet resolved
	PrefixedName      // prefix:local
	BlankLabel        // _:label
	String
	AtWord // @en, @prefix
	Integer
	Decimal
	Double
	Word        // a, true, PREFIX
	Punctuation // ^^, an operator of SPARQL, or any one other character
	Variable    // ?name or $name
)

// Token is one terminal.
type Token struct {
	Kind Kind
	// Text has no delimiters, and its escapes are decoded. Of a prefixed name it
	// is the local part.
	Text   string
	Prefix string
	// Quotes is the delimiter of a string.
	Quotes string
	rdf.Position
}

// Is reports whether the token is the given punctuation.
func (t Token) Is(punctuation string) bool { return t.Kind == Punctuation && t.Text == punctuation }

// IsKeyword reports whether the token is the given word, in any case.
func (t Token) IsKeyword(word string) bool { return t.Kind == Word && strings.EqualFold(t.Text, word) }

// String describes the token for a message.
func (t Token) String() string {
	switch t.Kind {
	case End:
		return "the end of the input"
	case IRI:
		return rdf.Quote("<" + t.Text + ">")
	case PrefixedName:
		return rdf.Quote(t.Prefix + ":" + t.Text)
	case BlankLabel:
		return rdf.Quote("_:" + t.Text)
	case String:
		return "the string " + rdf.Quote(t.Text)
	case AtWord:
		return rdf.Quote("@" + t.Text)
	case Variable:
		return rdf.Quote("?" + t.Text)
	default:
		return rdf.Quote(t.Text)
	}
}

// Lexer reads tokens. It must run under [rdf.Catch], through which it fails.
type Lexer struct {
	source
	// text gathers the current token.
	text []byte
	// lineEnd is how the last line outside a string ended, or "".
	lineEnd string
}

// New returns a lexer for UTF-8 text.
func New(r io.Reader) *Lexer { return &Lexer{source: source{r: r}} }

// Next returns the next token, passing over white space and comments.
func (l *Lexer) Next() Token {
	l.skipSpace()
	t := Token{Position: l.cursor.Position()}
	l.text = l.text[:0]
	switch r, size := l.peekRune(0); {
	case r == eof:
		return t
	case r == '<':
		t.Kind = l.iri()
	case r == '"' || r == '\'':
		t.Kind, t.Quotes = String, l.quoted(r)
	case r == '_' && l.peek(1) == ':':
		t.Kind = l.blankLabel()
	case r == '@':
		t.Kind = l.atWord()
	case l.startsNumber():
		t.Kind = l.number()
	case r == ':' || rdf.IsNameStart(r):
		t.Kind, t.Prefix = l.name()
	case r == '^' && l.peek(1) == '^':
		t.Kind = Punctuation
		l.take(2)
	default:
		t.Kind = Punctuation
		l.take(size)
	}
	t.Text = string(l.text)
	return t
}

// take adds n bytes that have been peeked at to the token.
func (l *Lexer) take(n int) {
	l.text = append(l.text, l.buffer[l.next:l.next+n]...)
	l.skip(n)
	l.checkSize(len(l.text))
}

func (l *Lexer) skipSpace() {
	for inComment := false; ; {
		switch r := l.peek(0); {
		case r == '\r' || r == '\n':
			l.lineEnd, inComment = l.peekLineEnd(), false
			l.skip(len(l.lineEnd))
		case r == eof, !inComment && r != ' ' && r != '\t' && r != '#' && !l.atByteOrderMark():
			return
		case !inComment && r == 0xEF:
			l.next += len(byteOrderMark)
		default:
			inComment = inComment || r == '#'
			l.skip(1)
		}
	}
}

const byteOrderMark = "\uFEFF"

// atByteOrderMark finds the marks that joining files leaves at the start of a line.
func (l *Lexer) atByteOrderMark() bool {
	return l.peek(0) == 0xEF && l.peek(1) == 0xBB && l.peek(2) == 0xBF && l.cursor.Position().Column == 1
}

func (l *Lexer) peekLineEnd() string {
	switch {
	case l.peek(0) == '\n':
		return "\n"
	case l.peek(1) == '\n':
		return "\r\n"
	}
	return "\r"
}

func isDigit(r rune) bool  { return '0' <= r && r <= '9' }
func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

func (l *Lexer) takeWhile(test func(rune) bool) {
	for test(l.peek(0)) {
		l.take(1)
	}
}

func (l *Lexer) atWord() Kind {
	l.skip(1)
	if !isLetter(l.peek(0)) {
		l.fail(`expected a language tag or a directive after "@"`)
	}
	alphanumeric := func(r rune) bool { return isLetter(r) || isDigit(r) }
	l.takeWhile(isLetter)
	for l.peek(0) == '-' && alphanumeric(l.peek(1)) {
		l.take(1)
		l.takeWhile(alphanumeric)
	}
	return AtWord
}

// signed returns the offset after an optional sign.
func (l *Lexer) signed(offset int) int {
	if r := l.peek(offset); r == '+' || r == '-' {
		return offset + 1
	}
	return offset
}

func (l *Lexer) startsNumber() bool {
	at := l.signed(0)
	return isDigit(l.peek(at)) || l.peek(at) == '.' && isDigit(l.peek(at+1))
}

func (l *Lexer) exponentAt(offset int) bool {
	return l.peek(offset)|0x20 == 'e' && isDigit(l.peek(l.signed(offset+1)))
}

func (l *Lexer) number() Kind {
	kind := Integer
	l.take(l.signed(0))
	l.takeWhile(isDigit)
	// In "1." the dot ends the statement, but not in "1.5" or "1.e5".
	if l.peek(0) == '.' && (isDigit(l.peek(1)) || l.exponentAt(1)) {
		kind = Decimal
		l.take(1)
		l.takeWhile(isDigit)
	}
	if l.exponentAt(0) {
		kind = Double
		l.take(l.signed(1))
		l.takeWhile(isDigit)
	}
	return kind
}
