package jsonscan

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"
)

var utf8Mark = []byte("\xEF\xBB\xBF")

// ToUTF8 returns JSON text as UTF-8 with no byte-order mark. Like Neo4j, it
// tells UTF-16 and UTF-32 from their mark or from the zeros among the first
// four bytes.
func ToUTF8(b []byte) []byte {
	switch {
	case len(b) < 4:
	case b[0] == 0 && b[1] == 0:
		b = transcode(b, 4, func(u []byte) rune { return rune(binary.BigEndian.Uint32(u)) })
	case b[2] == 0 && b[3] == 0:
		b = transcode(b, 4, func(u []byte) rune { return rune(binary.LittleEndian.Uint32(u)) })
	case b[0] == 0 || b[0] == 0xFE && b[1] == 0xFF:
		b = transcode(b, 2, func(u []byte) rune { return rune(binary.BigEndian.Uint16(u)) })
	case b[1] == 0 || b[0] == 0xFF && b[1] == 0xFE:
		b = transcode(b, 2, func(u []byte) rune { return rune(binary.LittleEndian.Uint16(u)) })
	}
	return bytes.TrimPrefix(b, utf8Mark)
}

func transcode(b []byte, width int, unit func([]byte) rune) []byte {
	out := make([]byte, 0, len(b)/width)
	for ; len(b) >= width; b = b[width:] {
		r := unit(b)
		if utf16.IsSurrogate(r) && len(b) >= 2*width {
			if pair := utf16.DecodeRune(r, unit(b[width:])); pair != utf8.RuneError {
				r, b = pair, b[width:]
			}
		}
		if r == 0 {
			// JSON has no place for it, and it would look like yet another encoding.
			r = 1
		}
		if utf16.IsSurrogate(r) {
			out = fmt.Appendf(out, `\u%04X`, r)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return out
}
