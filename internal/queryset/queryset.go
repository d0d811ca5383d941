// Package queryset splits a text of SPARQL queries that follow each other with
// nothing but space or comments between them, as in WatDiv's .queryset files.
package queryset

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// Query is one query of a set, which may be faulty.
type Query struct {
	Text string
	// Line and Column place its first character in the whole text, from 1.
	Line, Column int
}

// Locate converts a place in the query to one in the whole text.
func (q Query) Locate(line, column int) (int, int) {
	if line == 1 {
		column += q.Column - 1
	}
	return q.Line + line - 1, column
}

// token matches a comment, a string, an IRI, a word, or else one character. A word
// includes variables, prefixed names and language tags, so that ?select is no keyword.
var token = regexp.MustCompile(`#[^\r\n]*` +
	`|(?s:"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?''')|"(?:\\.|[^\\"\r\n])*"|'(?:\\.|[^\\'\r\n])*'` +
	`|<[^<>"{}|^\x60\x00-\x20]*>` +
	`|[?$@]?(?:[-\w:%[:^ascii:]]|\\\S)(?:[-\w:.%[:^ascii:]]|\\\S)*` +
	`|\S`)

// Split returns the queries of a text. One ends where a keyword that opens a query
// follows its own. Brackets are not counted, so one that a query leaves open does
// not swallow the rest.
func Split(text string) (queries []Query) {
	at := place{line: 1, column: 1}
	start, hasForm, previous := -1, false, ""
	cut := func(end int) {
		at.advance(text, start)
		queries = append(queries, Query{strings.TrimSpace(text[start:end]), at.line, at.column})
		start, hasForm = end, false
	}
	for _, span := range token.FindAllStringIndex(text, -1) {
		word := strings.ToUpper(text[span[0]:span[1]])
		if word[0] == '#' {
			continue
		}
		if start < 0 {
			start = span[0]
		}
		isForm := word == "ASK" || word == "CONSTRUCT" || word == "DESCRIBE" || word == "SELECT" && previous != "{"
		if hasForm && (isForm || word == "PREFIX" || word == "BASE") {
			cut(span[0])
		}
		hasForm, previous = hasForm || isForm, word
	}
	if start >= 0 {
		cut(len(text))
	}
	return queries
}

// place is a position in a text, which only moves forward.
type place struct{ offset, line, column int }

func (p *place) advance(text string, to int) {
	for p.offset < to {
		r, size := utf8.DecodeRuneInString(text[p.offset:])
		p.offset, p.column = p.offset+size, p.column+1
		if r == '\n' || r == '\r' && !strings.HasPrefix(text[p.offset:], "\n") {
			p.line, p.column = p.line+1, 1
		}
	}
}
