package jsonscan

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Java strings may hold half of a surrogate pair, which UTF-8 cannot. Such a
// half is kept as the three bytes that its number would have (WTF-8), and
// escaped again on the way out, so that a statement's literals never change.

const (
	escapeLetters = `"\/bfnrt`
	escapedBytes  = "\"\\/\b\f\n\r\t"
)

// unquote decodes a quoted string. An escape that JSON lacks stays as it is.
func unquote(quoted []byte) []byte {
	rest := quoted[1 : len(quoted)-1]
	if bytes.IndexByte(rest, '\\') < 0 {
		return rest
	}
	out := make([]byte, 0, len(rest))
	for {
		i := bytes.IndexByte(rest, '\\')
		if i < 0 || i == len(rest)-1 {
			return append(out, rest...)
		}
		out, rest = appendEscape(append(out, rest[:i]...), rest[i:])
	}
}

// appendEscape decodes the escape at the start of b.
func appendEscape(out, b []byte) (decoded, rest []byte) {
	if i := strings.IndexByte(escapeLetters, b[1]); i >= 0 {
		return append(out, escapedBytes[i]), b[2:]
	}
	r, ok := unicodeEscape(b)
	if !ok {
		return append(out, b[:2]...), b[2:]
	}
	if !utf16.IsSurrogate(r) {
		return utf8.AppendRune(out, r), b[6:]
	}
	if low, ok := unicodeEscape(b[6:]); ok && utf16.DecodeRune(r, low) != utf8.RuneError {
		return utf8.AppendRune(out, utf16.DecodeRune(r, low)), b[12:]
	}
	return append(out, 0xED, 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F), b[6:]
}

func unicodeEscape(b []byte) (rune, bool) {
	if len(b) < 6 || b[0] != '\\' || b[1] != 'u' {
		return 0, false
	}
	n, err := strconv.ParseUint(string(b[2:6]), 16, 16)
	return rune(n), err == nil
}

// WellFormed reports whether v is a string with only the escapes and
// characters that JSON allows.
func (v Value) WellFormed() bool {
	if !v.IsText() {
		return false
	}
	for i := 1; i < len(v)-1; i++ {
		if v[i] < ' ' {
			return false
		}
		if v[i] != '\\' {
			continue
		}
		if _, ok := unicodeEscape(v[i:]); !ok && strings.IndexByte(escapeLetters, v[i+1]) < 0 {
			return false
		}
		i++
	}
	return true
}

// AppendText appends s to dst as a JSON string.
func AppendText(dst []byte, s string) []byte {
	dst = append(dst, '"')
	done := 0
	for i := 0; i < len(s); i++ {
		c := s[i]
		if c >= ' ' && c != '"' && c != '\\' && (c != 0xED || !isSurrogate(s[i:])) {
			continue
		}
		dst = append(dst, s[done:i]...)
		if letter := strings.IndexByte(escapedBytes, c); letter >= 0 {
			dst = append(dst, '\\', escapeLetters[letter])
		} else if c < ' ' {
			dst = fmt.Appendf(dst, `\u%04X`, c)
		} else {
			dst = fmt.Appendf(dst, `\u%04X`, 0xD000|int(s[i+1]&0x3F)<<6|int(s[i+2]&0x3F))
			i += 2
		}
		done = i + 1
	}
	return append(append(dst, s[done:]...), '"')
}

func isSurrogate(s string) bool { return len(s) >= 3 && s[1]&0xE0 == 0xA0 && s[2]&0xC0 == 0x80 }
