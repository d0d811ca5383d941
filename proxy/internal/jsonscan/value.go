package jsonscan

import (
	"slices"
	"strconv"
)

// anyDepth bounds recursion where no limit of the caller's applies.
const anyDepth = 100_000

// Value is the text of one value. Its accessors accept any bytes, nil
// included, and answer with a zero value where the type is not the one asked for.
type Value []byte

// Member is one key of an object with its value.
type Member struct {
	Key   string
	Value Value
}

func (v Value) scanner() *Scanner { return &Scanner{Text: v, MaxDepth: anyDepth} }

// IsText reports whether v is a string.
func (v Value) IsText() bool { return len(v) >= 2 && v[0] == '"' }

// Text returns the content of a string.
func (v Value) Text() string {
	if !v.IsText() {
		return ""
	}
	return string(unquote(v))
}

// Int returns the value of an integer.
func (v Value) Int() (n int, ok bool) {
	n, err := strconv.Atoi(string(v))
	return n, err == nil
}

// Items returns the items of an array.
func (v Value) Items() (items []Value) {
	s := v.scanner()
	if s.Array(func() error {
		item, err := s.Skip()
		items = append(items, item)
		return err
	}) != nil {
		return nil
	}
	return items
}

// Members returns the members of an object, in order.
func (v Value) Members() (members Members) {
	s := v.scanner()
	if s.Object(func(key []byte) error {
		value, err := s.Skip()
		members = append(members, Member{string(key), value})
		return err
	}) != nil {
		return nil
	}
	return members
}

// Get returns the value that an object holds under key, or nil.
func (v Value) Get(key string) Value { return v.Members().Get(key) }

// VisitKeys shows visit every object key at any depth, and reports whether v
// could be read to its end.
func (v Value) VisitKeys(visit func(key []byte)) bool {
	return v.scanner().skip(anyDepth, visit) == nil
}

// Members is an object taken apart.
type Members []Member

func (m Members) index(key string) int {
	return slices.IndexFunc(m, func(member Member) bool { return member.Key == key })
}

// Get returns the value under key, or nil.
func (m Members) Get(key string) Value {
	if i := m.index(key); i >= 0 {
		return m[i].Value
	}
	return nil
}

// With returns a copy in which key has the given value, in its old place or
// else at the end. A nil value removes the key.
func (m Members) With(key string, value Value) Members {
	m = slices.Clone(m)
	switch i := m.index(key); {
	case i >= 0 && value != nil:
		m[i].Value = value
	case i >= 0:
		m = slices.Delete(m, i, i+1)
	case value != nil:
		m = append(m, Member{key, value})
	}
	return m
}

// Object puts the members together.
func (m Members) Object() Value {
	b := []byte{'{'}
	for i, member := range m {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(append(AppendText(b, member.Key), ':'), member.Value...)
	}
	return append(b, '}')
}

// Array encodes an array.
func Array(items ...Value) Value {
	b := []byte{'['}
	for i, item := range items {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(b, item...)
	}
	return append(b, ']')
}

// Text encodes a string.
func Text(s string) Value { return AppendText(nil, s) }

// Int encodes an integer.
func Int(n int) Value { return strconv.AppendInt(nil, int64(n), 10) }
