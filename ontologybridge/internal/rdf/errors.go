package rdf

import (
	"errors"
	"fmt"
	"strconv"
)

// The limits that bound the memory and stack which a document can claim.
const (
	// MaxNesting bounds the depth of elements, brackets and collections.
	MaxNesting = 2_000
	// MaxToken bounds one literal, IRI or XML tag, in bytes.
	MaxToken = 32 << 20
	// MaxBase bounds a base or namespace IRI, which is copied at each use.
	MaxBase = 8 << 10
)

// Position is a place in a document. Both numbers count from 1, and a column
// counts characters.
type Position struct{ Line, Column int }

// Cursor follows the position in a stream of UTF-8, whichever way its lines end.
// Its zero value stands before the first character.
type Cursor struct {
	lines, columns int
	afterReturn    bool
}

// Pass moves over one byte.
func (c *Cursor) Pass(b byte) {
	switch {
	case b == '\n' && c.afterReturn:
	case b == '\n' || b == '\r':
		c.lines, c.columns = c.lines+1, 0
	case b&0xC0 != 0x80:
		c.columns++
	}
	c.afterReturn = b == '\r'
}

// Position returns the place of the next character.
func (c *Cursor) Position() Position { return Position{c.lines + 1, c.columns + 1} }

// Error is a fault in a document.
type Error struct {
	// File names the document.
	File string
	// Line and Column count from 1. They are 0 if the fault has no one place.
	Line, Column int
	// Err is the cause.
	Err error
}

// Error gives the file, line and column, and then the cause.
func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d:%d: %v", e.File, e.Line, e.Column, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// abort unwinds a recursive parser. It never leaves Catch.
type abort struct{ err *Error }

// Fail ends the parse that runs under Catch with an error at a position.
func Fail(at Position, format string, args ...any) {
	panic(abort{&Error{Line: at.Line, Column: at.Column, Err: fmt.Errorf(format, args...)}})
}

// Sink receives statements, and returns false to end the parse.
type Sink func(Quad) bool

// Emit passes a statement on, and ends the parse that runs under Catch if the
// sink wants no more.
func (s Sink) Emit(q Quad) {
	if !s(q) {
		panic(abort{})
	}
}

// Catch runs a parser and returns the *Error with which it failed, if any.
func Catch(parse func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case abort:
			if r.err != nil {
				err = r.err
			}
		default:
			panic(r)
		}
	}()
	parse()
	return nil
}

// Quote makes a document's text safe and short enough for a message.
func Quote(text string) string {
	const longest = 60
	count := 0
	for i := range text {
		if count++; count > longest {
			return strconv.Quote(text[:i] + "…")
		}
	}
	return strconv.Quote(text)
}

// ErrWebPage is the fault of a page that was saved in place of the file it shows.
var ErrWebPage = errors.New("this is an HTML page, not RDF; download the raw file")

// Unsupported is the fault of a document in a syntax that has no reader.
func Unsupported(syntax string) error {
	return fmt.Errorf("this is %s, which is not supported; save it as RDF/XML or Turtle, for instance with Protégé", syntax)
}
