// Package textenc reads text files as editors on any system save them, and
// yields UTF-8. It follows what a file marks or declares, and never guesses a
// legacy code page.
package textenc

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// NewReader drops a byte-order mark and turns UTF-16 and UTF-32, marked or
// not, into UTF-8. Other bytes pass as they are, so the caller still has to
// check them or apply the encoding that they declare.
func NewReader(r io.Reader) io.Reader {
	text, _ := Detect(r)
	return text
}

// Detect is NewReader for text that may declare an encoding. If marked is true
// the bytes have settled the matter, and a declaration must be ignored: editors
// leave it as it was when they save a file in another encoding.
func Detect(r io.Reader) (text io.Reader, marked bool) {
	buffered := bufio.NewReaderSize(r, 64<<10)
	head, err := buffered.Peek(4)
	text = buffered
	if err != nil {
		// Peek has taken the error from the source, which need not repeat it.
		text = io.MultiReader(bytes.NewReader(head), failed{err})
	}
	if wide := wideEncoding(head); wide != nil {
		return wide.NewDecoder().Reader(text), true
	}
	if mark := "\uFEFF"; bytes.HasPrefix(head, []byte(mark)) {
		_, _ = io.CopyN(io.Discard, text, int64(len(mark))) // The bytes are already buffered.
		return text, true
	}
	return text, false
}

type failed struct{ err error }

func (f failed) Read([]byte) (int, error) { return 0, f.err }

// wideEncoding recognises a mark, or the zero bytes of an ASCII first character.
func wideEncoding(head []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(head, []byte(prefix)) }
	switch {
	case len(head) < 2:
		return nil
	case starts("\xff\xfe\x00\x00"), head[0] != 0 && string(head[1:]) == "\x00\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\x00\x00\xfe\xff"), starts("\x00\x00\x00"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case starts("\xff\xfe"), head[0] != 0 && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), head[0] == 0 && head[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// Decode returns a whole file as UTF-8, as NewReader does. Bytes that are not
// UTF-8 give an error that starts with their line, as in "line 3: ...".
func Decode(data []byte) ([]byte, error) {
	text, err := io.ReadAll(NewReader(bytes.NewReader(data)))
	if err != nil {
		return nil, err
	}
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && size == 1 {
			line := 1 + bytes.Count(text[:i], []byte("\n"))
			return nil, fmt.Errorf("line %d: %s", line, Invalid(text[i]))
		}
		i += size
	}
	return text, nil
}

// Invalid words the fault of a byte that is not UTF-8, with its remedy.
func Invalid(b byte) string {
	return fmt.Sprintf("byte 0x%02X is not valid UTF-8; save the file as UTF-8", b)
}

// Declared decodes r, which came from Detect, from the encoding that its
// text declares. The Unicode encodings need nothing more.
func Declared(label string, r io.Reader) (io.Reader, error) {
	name := strings.ToLower(label)
	if strings.HasPrefix(name, "utf") && !strings.HasSuffix(name, "7") || strings.Contains(name, "ucs-") {
		return r, nil
	}
	// The web's names come first: they read ISO-8859-1 as the Windows code page
	// that files so labelled are really in.
	e, err := htmlindex.Get(name)
	if err != nil || e == encoding.Replacement {
		e, err = ianaindex.IANA.Encoding(name)
	}
	if err != nil || e == nil {
		return nil, fmt.Errorf("unknown encoding %q; save the file as UTF-8", label)
	}
	return e.NewDecoder().Reader(r), nil
}
