package packstream

import (
	"encoding/binary"
	"math"
)

// Entry is one key of a map with its value.
type Entry struct {
	Key   string
	Value Value
}

// AppendText appends the encoding of a string to dst.
func AppendText(dst []byte, s string) []byte {
	return append(appendHeader(dst, 0x80, 0xD0, len(s)), s...)
}

// Text encodes a string.
func Text(s string) Value { return AppendText(nil, s) }

// Int encodes an integer in its shortest form.
func Int(n int64) Value {
	switch {
	case n >= -16 && n <= math.MaxInt8:
		return Value{byte(n)}
	case n == int64(int8(n)):
		return Value{0xC8, byte(n)}
	case n == int64(int16(n)):
		return binary.BigEndian.AppendUint16(Value{0xC9}, uint16(n))
	case n == int64(int32(n)):
		return binary.BigEndian.AppendUint32(Value{0xCA}, uint32(n))
	}
	return binary.BigEndian.AppendUint64(Value{0xCB}, uint64(n))
}

// List encodes a list.
func List(items ...Value) Value {
	return appendAll(appendHeader(nil, 0x90, 0xD4, len(items)), items)
}

// Struct encodes a structure of at most 15 fields.
func Struct(tag byte, fields ...Value) Value {
	return appendAll([]byte{0xB0 | byte(len(fields)), tag}, fields)
}

// Map encodes a map with its entries in the order given.
func Map(entries ...Entry) Value {
	b := appendHeader(nil, 0xA0, 0xD8, len(entries))
	for _, e := range entries {
		b = append(AppendText(b, e.Key), e.Value...)
	}
	return b
}

// With returns a copy of the map v in which key has the given value, in its
// old place or else at the end. A nil value removes the key.
func (v Value) With(key string, value Value) Value {
	var entries []Entry
	for k, old := range v.Entries {
		switch {
		case string(k) != key:
			entries = append(entries, Entry{string(k), old})
		case value != nil:
			entries, value = append(entries, Entry{key, value}), nil
		}
	}
	if value != nil {
		entries = append(entries, Entry{key, value})
	}
	return Map(entries...)
}

func appendAll(dst []byte, values []Value) []byte {
	for _, v := range values {
		dst = append(dst, v...)
	}
	return dst
}

func appendHeader(dst []byte, tiny, wide byte, size int) []byte {
	switch {
	case size < 0x10:
		return append(dst, tiny|byte(size))
	case size <= math.MaxUint8:
		return append(dst, wide, byte(size))
	case size <= math.MaxUint16:
		return binary.BigEndian.AppendUint16(append(dst, wide+1), uint16(size))
	}
	return binary.BigEndian.AppendUint32(append(dst, wide+2), uint32(size))
}
