package lexer

import (
	"errors"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/easygraph/easygraph/internal/textenc"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// eof stands for the end of the input where a character is expected.
const eof = -1

const chunk = 64 << 10

// source reads characters with any amount of look-ahead.
type source struct {
	r      io.Reader
	buffer []byte
	next   int
	err    error
	cursor rdf.Cursor
}

// fill reports whether n bytes are waiting, and reads more if they are not.
func (s *source) fill(n int) bool {
	for len(s.buffer)-s.next < n {
		if errors.Is(s.err, io.EOF) {
			return false
		}
		if s.err != nil {
			s.fail("%w", s.err)
		}
		s.checkSize(n)
		s.buffer, s.next = slices.Grow(slices.Delete(s.buffer, 0, s.next), chunk), 0
		var read int
		read, s.err = s.r.Read(s.buffer[len(s.buffer):cap(s.buffer)])
		s.buffer = s.buffer[:len(s.buffer)+read]
	}
	return true
}

// peek returns the byte at an offset from the next one, or eof.
func (s *source) peek(offset int) rune {
	if s.next+offset >= len(s.buffer) && !s.fill(offset+1) {
		return eof
	}
	return rune(s.buffer[s.next+offset])
}

// peekRune returns the character that starts at an offset, and its size.
func (s *source) peekRune(offset int) (r rune, size int) {
	if r = s.peek(offset); r < utf8.RuneSelf {
		return r, 1
	}
	s.fill(offset + utf8.UTFMax)
	if r, size = utf8.DecodeRune(s.buffer[s.next+offset:]); size == 1 {
		s.skip(offset)
		s.fail("%s", textenc.Invalid(s.buffer[s.next]))
	}
	return r, size
}

// skip passes n bytes that have been peeked at.
func (s *source) skip(n int) {
	for _, b := range s.buffer[s.next : s.next+n] {
		s.cursor.Pass(b)
	}
	s.next += n
}

// run counts the buffered bytes from the next one on that are in a set.
func (s *source) run(set *[256]bool) int {
	waiting := s.buffer[s.next:]
	for i, b := range waiting {
		if !set[b] {
			return i
		}
	}
	return len(waiting)
}

func (s *source) fail(format string, args ...any) { rdf.Fail(s.cursor.Position(), format, args...) }

func (s *source) checkSize(n int) {
	if n > rdf.MaxToken {
		s.fail("one term is longer than the limit of %d MiB", rdf.MaxToken>>20)
	}
}

// asciiSet tabulates a test, so that runs of plain characters are copied at once.
func asciiSet(in func(rune) bool) *[256]bool {
	var set [256]bool
	for r := range rune(utf8.RuneSelf) {
		set[r] = in(r)
	}
	return &set
}
