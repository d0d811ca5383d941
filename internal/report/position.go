package report

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/easygraph/easygraph/cypher"
)

// byteOffset turns an offset in UTF-16 units, as Neo4j counts, into bytes.
func byteOffset(text string, units int) int {
	for i, r := range text {
		if units <= 0 {
			return i
		}
		units -= utf16.RuneLen(r)
	}
	return len(text)
}

// Position returns where an offset of Neo4j's lies in the caller's text.
func (s *Statement) Position(offset int) cypher.Position {
	at := byteOffset(s.Result.Statement, offset)
	if s.Rewritten() {
		at, _ = s.Result.SourceOffset(at)
	}
	return cypher.Locate(s.Source, at)
}

// place matches a position in Neo4j's prose, with the excerpt and caret that
// follow it at the end of an error.
var place = regexp.MustCompile(`\(line \d+, column \d+ \(offset: (\d+)\)\)(\r?\n"(.*)"\r?\n *\^)?`)

// Quoted reports whether message points into the text that Neo4j was sent.
func (s *Statement) Quoted(message string) bool {
	m := place.FindStringSubmatch(message)
	if m == nil {
		return false
	}
	offset, _ := strconv.Atoi(m[1])
	sent := s.Result.Statement
	return strings.TrimSpace(lineAt(sent, byteOffset(sent, offset))) == strings.TrimSpace(m[3])
}

// Message returns a message of Neo4j's with its positions and its excerpt
// taken from the caller's text.
func (s *Statement) Message(message string) string {
	if !s.Rewritten() {
		return message
	}
	return place.ReplaceAllStringFunc(message, func(match string) string {
		m := place.FindStringSubmatch(match)
		offset, _ := strconv.Atoi(m[1])
		return pointAt(s.Source, s.Position(offset), m[2] != "")
	})
}

// pointAt writes a position the way Neo4j does.
func pointAt(text string, p cypher.Position, excerpt bool) string {
	where := fmt.Sprintf("(line %d, column %d (offset: %d))", p.Line, p.Column, p.Offset)
	if !excerpt {
		return where
	}
	return where + "\n\"" + lineAt(text, byteOffset(text, p.Offset)) + "\"\n" + strings.Repeat(" ", p.Column) + "^"
}

func lineAt(text string, at int) string {
	line := text[strings.LastIndexAny(text[:at], "\r\n")+1:]
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		return line[:end]
	}
	return line
}
