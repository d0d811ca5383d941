// Package packstream reads and writes the values that Bolt messages are made
// of. Values stay in their encoded form, so that a relay can replace one part
// of a message and leave every other byte as it came.
package packstream

import (
	"encoding/binary"
	"errors"
)

// The reasons why bytes cannot be read as a value.
var (
	ErrMalformed = errors.New("malformed PackStream")
	ErrTooDeep   = errors.New("values are nested too deeply")
)

// anyDepth bounds recursion where no limit of the caller's applies.
const anyDepth = 100_000

// Value is one encoded value. Its accessors accept any bytes, nil included,
// and answer with a zero value where the type is not the one asked for.
type Value []byte

type kind byte

const (
	invalid kind = iota
	scalar
	integer
	text
	list
	dictionary
	structure
)

// header reads the marker at the start of b. It returns the marker's length,
// and the number of bytes, items, entries or fields that follow.
func header(b []byte) (k kind, length, size int) {
	if len(b) == 0 {
		return invalid, 0, 0
	}
	switch m := b[0]; {
	case m < 0x80 || m >= 0xF0:
		return integer, 1, 0
	case m < 0x90:
		return text, 1, int(m & 0x0F)
	case m < 0xA0:
		return list, 1, int(m & 0x0F)
	case m < 0xB0:
		return dictionary, 1, int(m & 0x0F)
	case m < 0xC0 && len(b) > 1:
		return structure, 2, int(m & 0x0F)
	case m == 0xC0 || m == 0xC2 || m == 0xC3: // null, false, true
		return scalar, 1, 0
	case m == 0xC1: // float
		return scalar, 1, 8
	case m >= 0xC8 && m <= 0xCB:
		return integer, 1, 1 << (m - 0xC8)
	case m >= 0xCC && m <= 0xCE: // bytes
		return sized(scalar, b, m-0xCC)
	case m >= 0xD0 && m <= 0xD2:
		return sized(text, b, m-0xD0)
	case m >= 0xD4 && m <= 0xD6:
		return sized(list, b, m-0xD4)
	case m >= 0xD8 && m <= 0xDA:
		return sized(dictionary, b, m-0xD8)
	case m == 0xE0: // UUID
		return scalar, 1, 16
	}
	return invalid, 0, 0
}

// sized reads a marker that is followed by a size of 1<<shift bytes.
func sized(k kind, b []byte, shift byte) (kind, int, int) {
	length := 1 + 1<<shift
	if len(b) < length {
		return invalid, 0, 0
	}
	var size uint64
	for _, digit := range b[1:length] {
		size = size<<8 | uint64(digit)
	}
	if size > uint64(len(b)) { // every item takes a byte at least
		return invalid, 0, 0
	}
	return k, length, int(size)
}

// skip returns what follows the first value of b, and shows visit, which may
// be nil, every map key on the way.
func skip(b []byte, depth int, visit func(key []byte)) ([]byte, error) {
	k, length, size := header(b)
	b = b[length:]
	switch {
	case k == invalid || size > len(b):
		return nil, ErrMalformed
	case k < list:
		return b[size:], nil
	case depth == 0:
		return nil, ErrTooDeep
	}
	for range size {
		if k == dictionary {
			key, rest, ok := cutText(b)
			if !ok {
				return nil, ErrMalformed
			}
			if b = rest; visit != nil {
				visit(key)
			}
		}
		var err error
		if b, err = skip(b, depth-1, visit); err != nil {
			return nil, err
		}
	}
	return b, nil
}

func cutText(b []byte) (content, rest []byte, ok bool) {
	k, length, size := header(b)
	if k != text || size > len(b)-length {
		return nil, nil, false
	}
	return b[length : length+size], b[length+size:], true
}

func cut(b []byte, depth int) (v Value, rest []byte, err error) {
	if rest, err = skip(b, depth, nil); err != nil {
		return nil, nil, err
	}
	return b[:len(b)-len(rest)], rest, nil
}

// Tag returns the tag of a structure.
func (v Value) Tag() byte {
	if k, _, _ := header(v); k != structure {
		return 0
	}
	return v[1]
}

// Fields appends the fields of a structure to dst. It checks all of v, and
// allows each field to nest maxDepth containers.
func (v Value) Fields(dst []Value, maxDepth int) ([]Value, error) {
	k, length, size := header(v)
	if k != structure {
		return nil, ErrMalformed
	}
	rest := []byte(v[length:])
	for range size {
		field, after, err := cut(rest, min(maxDepth, anyDepth))
		if err != nil {
			return nil, err
		}
		dst, rest = append(dst, field), after
	}
	if len(rest) > 0 {
		return nil, ErrMalformed
	}
	return dst, nil
}

// Body returns the field of a structure that has exactly one, unchecked.
func (v Value) Body() Value {
	if k, length, size := header(v); k == structure && size == 1 {
		return v[length:]
	}
	return nil
}

// IsText reports whether v is a string.
func (v Value) IsText() bool {
	_, _, ok := cutText(v)
	return ok
}

// IsMap reports whether v is a map.
func (v Value) IsMap() bool {
	k, _, _ := header(v)
	return k == dictionary
}

// IsTrue reports whether v is the boolean true.
func (v Value) IsTrue() bool { return len(v) == 1 && v[0] == 0xC3 }

// Text returns the content of a string.
func (v Value) Text() string {
	content, _, _ := cutText(v)
	return string(content)
}

// Int returns the value of an integer.
func (v Value) Int() (n int64, ok bool) {
	k, length, size := header(v)
	if k != integer || len(v) < length+size {
		return 0, false
	}
	if size == 0 {
		return int64(int8(v[0])), true
	}
	var digits [8]byte
	copy(digits[:], v[length:length+size])
	return int64(binary.BigEndian.Uint64(digits[:])) >> (64 - 8*size), true
}

// Items returns the items of a list.
func (v Value) Items() []Value {
	k, length, size := header(v)
	if k != list {
		return nil
	}
	var items []Value
	for rest := []byte(v[length:]); len(items) < size; {
		item, after, err := cut(rest, anyDepth)
		if err != nil {
			return nil
		}
		items, rest = append(items, item), after
	}
	return items
}

// Entries iterates over the keys and values of a map.
func (v Value) Entries(yield func(key []byte, value Value) bool) {
	k, length, size := header(v)
	if k != dictionary {
		return
	}
	rest := []byte(v[length:])
	for range size {
		key, after, ok := cutText(rest)
		if !ok {
			return
		}
		value, after, err := cut(after, anyDepth)
		if err != nil || !yield(key, value) {
			return
		}
		rest = after
	}
}

// Get returns the value that a map holds under key, or nil.
func (v Value) Get(key string) Value {
	for k, value := range v.Entries {
		if string(k) == key {
			return value
		}
	}
	return nil
}

// VisitKeys shows visit every map key at any depth, and reports whether v
// could be read to its end.
func (v Value) VisitKeys(visit func(key []byte)) bool {
	_, err := skip(v, anyDepth, visit)
	return err == nil
}
