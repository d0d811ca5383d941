package cypher

import (
	"sort"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const escapeLength = len(`\u0000`)

// source is a statement with its \uXXXX escapes decoded, which Neo4j does
// before anything else, even within keywords and comments.
type source struct {
	text string
	// shifts maps offsets in text back to the original; one entry per escape.
	shifts []shift
}

type shift struct{ decoded, original int }

func decodeEscapes(original string) source {
	if !strings.Contains(original, `\u`) {
		return source{text: original}
	}
	var s source
	out := make([]byte, 0, len(original))
	for i := 0; i < len(original); {
		if strings.HasPrefix(original[i:], `\\`) {
			out = append(out, `\\`...)
			i += 2
			continue
		}
		r, ok := escapeAt(original, i)
		if !ok {
			out = append(out, original[i])
			i++
			continue
		}
		i += escapeLength
		if low, ok := escapeAt(original, i); ok && utf16.DecodeRune(r, low) != utf8.RuneError {
			r = utf16.DecodeRune(r, low)
			i += escapeLength
		}
		out = utf8.AppendRune(out, r)
		s.shifts = append(s.shifts, shift{len(out), i})
	}
	s.text = string(out)
	return s
}

func escapeAt(text string, i int) (rune, bool) {
	if i+escapeLength > len(text) || text[i] != '\\' || text[i+1] != 'u' {
		return 0, false
	}
	code, err := strconv.ParseUint(text[i+2:i+escapeLength], 16, 16)
	return rune(code), err == nil
}

// original converts an offset in the decoded text to one in the caller's.
func (s *source) original(offset int32) int32 {
	if s.shifts == nil {
		return offset
	}
	i := sort.Search(len(s.shifts), func(i int) bool { return s.shifts[i].decoded > int(offset) })
	if i == 0 {
		return offset
	}
	return offset + int32(s.shifts[i-1].original-s.shifts[i-1].decoded)
}

var stringUnescaper = strings.NewReplacer(
	`\\`, `\`, `\'`, `'`, `\"`, `"`, `\t`, "\t", `\b`, "\b", `\n`, "\n", `\r`, "\r", `\f`, "\f")

// unquoteString returns the value of a string literal.
func unquoteString(literal string) string {
	body := literal[1 : len(literal)-1]
	if strings.IndexByte(body, '\\') < 0 {
		return body
	}
	return stringUnescaper.Replace(body)
}
