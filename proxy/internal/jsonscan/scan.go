// Package jsonscan finds values in JSON text without decoding it, so that a
// relay can replace one and leave every other byte as it came. It follows
// structure and leaves the spelling of numbers and escapes for Neo4j to judge.
package jsonscan

import (
	"bytes"
	"errors"
)

// The reasons why a Scanner stops.
var (
	ErrMalformed = errors.New("malformed JSON")
	ErrTooDeep   = errors.New("values are nested too deeply")
)

// Scanner walks JSON text from left to right. After an error, Pos is at the
// byte that caused it.
type Scanner struct {
	Text []byte
	Pos  int
	// MaxDepth is how many containers a value given to Skip may nest.
	MaxDepth int
}

// Peek passes white space and returns the next byte, or 0 at the end.
func (s *Scanner) Peek() byte {
	for ; s.Pos < len(s.Text); s.Pos++ {
		if c := s.Text[s.Pos]; !isSpace(c) {
			return c
		}
	}
	return 0
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\r' || c == '\t' }

func (s *Scanner) take(c byte) bool {
	if s.Peek() != c {
		return false
	}
	s.Pos++
	return true
}

// Object calls member with each decoded key; member must pass the value.
func (s *Scanner) Object(member func(key []byte) error) error {
	return s.sequence('{', '}', func() error {
		start := s.Pos
		if s.Peek() != '"' || !s.skipString() {
			return ErrMalformed
		}
		key := unquote(bytes.TrimSpace(s.Text[start:s.Pos]))
		if !s.take(':') {
			return ErrMalformed
		}
		return member(key)
	})
}

// Array calls item before each item, which item must pass.
func (s *Scanner) Array(item func() error) error { return s.sequence('[', ']', item) }

func (s *Scanner) sequence(opening, closing byte, element func() error) error {
	if !s.take(opening) {
		return ErrMalformed
	}
	if s.take(closing) {
		return nil
	}
	for {
		if err := element(); err != nil {
			return err
		}
		if s.take(closing) {
			return nil
		}
		if !s.take(',') {
			return ErrMalformed
		}
	}
}

// Skip passes one value and returns it.
func (s *Scanner) Skip() (Value, error) {
	s.Peek()
	start := s.Pos
	if err := s.skip(min(s.MaxDepth, anyDepth), nil); err != nil {
		return nil, err
	}
	return s.Text[start:s.Pos], nil
}

func (s *Scanner) skip(depth int, visit func(key []byte)) error {
	switch c := s.Peek(); {
	case c == '"':
		if !s.skipString() {
			return ErrMalformed
		}
		return nil
	case c != '{' && c != '[':
		return s.skipWord()
	case depth == 0:
		return ErrTooDeep
	case c == '[':
		return s.Array(func() error { return s.skip(depth-1, visit) })
	}
	return s.Object(func(key []byte) error {
		if visit != nil {
			visit(key)
		}
		return s.skip(depth-1, visit)
	})
}

// skipWord passes a number, true, false or null.
func (s *Scanner) skipWord() error {
	start := s.Pos
	for s.Pos < len(s.Text) && isWord(s.Text[s.Pos]) {
		s.Pos++
	}
	if s.Pos == start {
		return ErrMalformed
	}
	return nil
}

func isWord(c byte) bool {
	return c >= '0' && c <= '9' || c|0x20 >= 'a' && c|0x20 <= 'z' || c == '-' || c == '+' || c == '.'
}

// skipString passes the string that opens at Pos.
func (s *Scanner) skipString() bool {
	for from := s.Pos + 1; ; {
		n := bytes.IndexByte(s.Text[from:], '"')
		if n < 0 {
			s.Pos = len(s.Text)
			return false
		}
		quote, backslashes := from+n, 0
		for s.Text[quote-1-backslashes] == '\\' {
			backslashes++
		}
		if from = quote + 1; backslashes%2 == 0 {
			s.Pos = from
			return true
		}
	}
}
