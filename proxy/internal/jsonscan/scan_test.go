package jsonscan

import (
	"bytes"
	"encoding/json"
	"errors"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestHalfASurrogatePairSurvives(t *testing.T) {
	for in, want := range map[string]string{
		`"a\ud800b"`:           `"a\uD800b"`,
		`"\udc00\ud83d\ude00"`: `"\uDC00😀"`,
		`"\u0041\/\n\u0001힣"`:  `"A/\n\u0001힣"`,
	} {
		if got := Text(Value(in).Text()); string(got) != want {
			t.Errorf("%s came back as %s, want %s", in, got, want)
		}
	}
}

func TestToUTF8(t *testing.T) {
	const want = `{"statement":"RETURN 'é😀'"}`
	for _, e := range append(append([]encoding.Encoding{unicode.UTF8BOM, unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)}, unicode.All...), utf32.All...) {
		body, err := e.NewEncoder().Bytes([]byte(want))
		if got := ToUTF8(body); err != nil || string(got) != want {
			t.Errorf("%v: got %q, %v", e, got, err)
		}
	}
}

func TestSkipStopsAtTheFault(t *testing.T) {
	for text, want := range map[string]struct {
		err error
		pos int
	}{
		`[[1]] x`:   {nil, 5},
		`[[[1]]]`:   {ErrTooDeep, 2},
		`[1 /*c*/]`: {ErrMalformed, 3},
		`{'a':1}`:   {ErrMalformed, 1},
		`["a\\"]`:   {nil, 7},
		`["a\"]`:    {ErrMalformed, 6},
		`[1,]`:      {ErrMalformed, 3},
	} {
		s := Scanner{Text: []byte(text), MaxDepth: 2}
		if _, err := s.Skip(); !errors.Is(err, want.err) || s.Pos != want.pos {
			t.Errorf("%s: %v at %d, want %v at %d", text, err, s.Pos, want.err, want.pos)
		}
	}
}

// FuzzValue holds the package to encoding/json on whatever that accepts.
func FuzzValue(f *testing.F) {
	f.Add([]byte(`{"a\u0062":[1,-2.5e+3,"]\"\\",{"":null}], "c":true}`), 7)
	f.Add([]byte(`"\ud83d\ude00\t"`), 0)
	f.Fuzz(func(t *testing.T, b []byte, split int) {
		ToUTF8(b)
		s := Scanner{Text: b, MaxDepth: 20_000}
		v, err := s.Skip()
		v.WellFormed()
		text, members := v.Text(), v.Members()
		if !json.Valid(b) {
			return
		}
		if err != nil || !bytes.Equal(v, bytes.TrimSpace(b)) {
			t.Fatalf("read %q, %v", v, err)
		}
		switch v[0] {
		case '"':
			var want string
			if json.Unmarshal(b, &want) != nil || !v.WellFormed() || utf8.ValidString(text) && text != want {
				t.Fatalf("decoded %q, want %q", text, want)
			}
			if again := Text(text); !json.Valid(again) || utf8.Valid(b) && again.Text() != text {
				t.Fatalf("encoded as %s", again)
			}
		case '{', '[':
			var c Container
			split = max(0, split) % len(v)
			n, early := c.Feed(v[:split])
			if m, closed := c.Feed(append(bytes.Clone(v[split:]), "]}"...)); early || !closed || n+m != len(v) {
				t.Fatalf("the container ends at %d", n+m)
			}
			if again := members.Object(); !json.Valid(again) {
				t.Fatalf("put together as %s", again)
			}
		}
	})
}
