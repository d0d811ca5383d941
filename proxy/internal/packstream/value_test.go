package packstream

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestIntegersTakeTheirShortestForm(t *testing.T) {
	for n, size := range map[int64]int{
		0: 1, 127: 1, -16: 1, -17: 2, -128: 2, 128: 3, -129: 3, 32767: 3, 32768: 5,
		math.MinInt32: 5, math.MaxInt32 + 1: 9, math.MinInt64: 9,
	} {
		if got, ok := Int(n).Int(); !ok || got != n || len(Int(n)) != size {
			t.Errorf("%d is written % X and read as %d; want %d bytes", n, Int(n), got, size)
		}
	}
}

func TestStringsOfEverySizeClass(t *testing.T) {
	for size, header := range map[int]string{0: "\x80", 15: "\x8F", 16: "\xD0\x10", 256: "\xD1\x01\x00", 65536: "\xD2\x00\x01\x00\x00"} {
		s := strings.Repeat("x", size)
		if v := Text(s); string(v) != header+s || v.Text() != s {
			t.Errorf("a string of %d bytes starts % X", size, v[:len(header)])
		}
	}
}

func TestWithKeepsOrderAndBytes(t *testing.T) {
	wide := Value("\xCB\x00\x00\x00\x00\x00\x00\x00\x01") // 1, not in its shortest form
	m := Map(Entry{"a", wide}, Entry{"b", Int(2)}, Entry{"c", Int(3)})
	got := m.With("b", Text("x")).With("c", nil).With("d", Int(4))
	if want := Map(Entry{"a", wide}, Entry{"b", Text("x")}, Entry{"d", Int(4)}); !bytes.Equal(got, want) {
		t.Errorf("got % X, want % X", got, want)
	}
}

func TestFields(t *testing.T) {
	uuid := append(Value{0xE0}, make([]byte, 16)...)
	for name, c := range map[string]struct {
		message Value
		want    error
	}{
		"every scalar":    {Struct(1, List(Value{0xC0}, Value{0xC3}, append(Value{0xC1}, make([]byte, 8)...), Value{0xCC, 1, 9}, uuid)), nil},
		"at the limit":    {Struct(1, List(List())), nil},
		"past the limit":  {Struct(1, List(List(List()))), ErrTooDeep},
		"cut short":       {Struct(1, Text("abc"))[:4], ErrMalformed},
		"trailing byte":   {append(Struct(1), 0), ErrMalformed},
		"reserved marker": {Struct(1, Value{0xC4}), ErrMalformed},
		"number as a key": {Struct(1, Value{0xA1, 1, 1}), ErrMalformed},
		"size it lacks":   {Struct(1, Value{0xD6, 0xFF, 0xFF, 0xFF, 0xFF}), ErrMalformed},
		"not a structure": {List(), ErrMalformed},
	} {
		if _, err := c.message.Fields(nil, 2); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestVisitKeysReachesEveryDepth(t *testing.T) {
	var keys []string
	ok := Map(Entry{"rows", List(Map(Entry{"a", Map(Entry{"b", Text("value")})}))}).VisitKeys(func(k []byte) { keys = append(keys, string(k)) })
	if !ok || !slices.Equal(keys, []string{"rows", "a", "b"}) {
		t.Errorf("got %q, %v", keys, ok)
	}
}

func FuzzValue(f *testing.F) {
	f.Add([]byte(Struct(0x10, Text("RETURN $x"), Map(Entry{"x", List(Int(-300), Struct('D', Int(1)))}), Map(Entry{"db", Text("a")}))))
	f.Fuzz(func(t *testing.T, b []byte) {
		values := []Value{b}
		if fields, err := Value(b).Fields(nil, 50); err == nil {
			if again := Struct(Value(b).Tag(), fields...); !bytes.Equal(again, b) {
				t.Fatalf("the fields make % X", again)
			}
			values = append(values, fields...)
		}
		for _, v := range values {
			v.Int()
			v.Items()
			v.Body().Text()
			v.VisitKeys(func([]byte) {})
			if got := v.With("db", Text("other")).Get("db").Text(); got != "other" {
				t.Fatalf("the key that was set reads %q", got)
			}
		}
	})
}
