package cypher

import (
	"strings"
	"unicode/utf16"
)

var (
	// Neo4j decodes \uXXXX before it reads backticks, so a backslash in a name
	// could otherwise close it.
	nameEscaper   = strings.NewReplacer("`", "``", `\`, `\u005C`)
	stringEscaper = strings.NewReplacer(`\`, `\\`, `'`, `\'`, "\n", `\n`, "\r", `\r`)
)

// QuoteName writes a label, type, key or variable so that it is read as that
// one name wherever it stands.
func QuoteName(name string) string {
	if isSimpleName(name) {
		return name
	}
	return "`" + nameEscaper.Replace(name) + "`"
}

func isSimpleName(name string) bool {
	if name == "" || isDigit(name[0]) {
		return false
	}
	for i := range len(name) {
		if c := name[i]; !isASCIILetter(c) && !isDigit(c) {
			return false
		}
	}
	return !keywordOf(name).misleads()
}

// QuoteString writes a string literal.
func QuoteString(s string) string { return "'" + stringEscaper.Replace(s) + "'" }

// Position is a place in a statement as Neo4j reports it: in UTF-16 units, with
// Offset counted from 0 and Line and Column from 1.
type Position struct {
	Offset int `json:"offset"`
	Line   int `json:"line"`
	Column int `json:"column"`
}

// Locate converts a byte offset in text to a Position.
func Locate(text string, offset int) Position {
	p := Position{Line: 1, Column: 1}
	for i, r := range text[:max(0, min(offset, len(text)))] {
		width := utf16.RuneLen(r)
		p.Offset += width
		p.Column += width
		if r == '\n' || r == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			p.Line++
			p.Column = 1
		}
	}
	return p
}

// ColumnName returns the name that Neo4j gives to an unaliased expression with
// this source text.
func ColumnName(source string) string {
	// Neo4j cuts a final \uXXXX after its backslash.
	if at := len(source) - escapeLength; at >= 0 {
		if _, ok := escapeAt(source, at); ok {
			return source[:at+1]
		}
	}
	return source
}
