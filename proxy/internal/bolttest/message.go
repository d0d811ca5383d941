// Package bolttest speaks Bolt message by message, for tests that need more
// control than a driver gives, and scripts servers for what Neo4j Community
// cannot be made to do.
package bolttest

import (
	"bufio"
	"fmt"
	"io"

	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/packstream"
)

// Map is a map to be encoded, or one that was decoded.
type Map = map[string]any

// Message is a decoded message. A keep-alive has the tag 0.
type Message struct {
	Tag    byte
	Fields []any
}

// Metadata returns the last field if that is a map.
func (m Message) Metadata() Map {
	if len(m.Fields) == 0 {
		return nil
	}
	metadata, _ := m.Fields[len(m.Fields)-1].(Map)
	return metadata
}

// Code returns Neo4j's code from a failure of any version.
func (m Message) Code() any {
	if code, ok := m.Metadata()["neo4j_code"]; ok {
		return code
	}
	return m.Metadata()["code"]
}

func (m Message) String() string { return fmt.Sprintf("%02X%.300v", m.Tag, m.Fields) }

// New returns a message.
func New(tag byte, fields ...any) Message { return Message{tag, fields} }

// Run returns a RUN without parameters.
func Run(statement string, options Map) Message { return New(bolt.Run, statement, Map{}, options) }

// PullAll returns a PULL for all of the last result.
func PullAll() Message { return New(bolt.Pull, Map{"n": -1}) }

func (m Message) encode() []byte {
	if m.Tag == 0 {
		return nil
	}
	return packstream.Struct(m.Tag, encodeAll(m.Fields)...)
}

func encodeAll(values []any) (encoded []packstream.Value) {
	for _, v := range values {
		encoded = append(encoded, encode(v))
	}
	return encoded
}

func encode(v any) packstream.Value {
	switch v := v.(type) {
	case string:
		return packstream.Text(v)
	case int:
		return packstream.Int(int64(v))
	case bool:
		return map[bool]packstream.Value{false: {0xC2}, true: {0xC3}}[v]
	case []any:
		return packstream.List(encodeAll(v)...)
	case Map:
		var entries []packstream.Entry
		for key, value := range v {
			entries = append(entries, packstream.Entry{Key: key, Value: encode(value)})
		}
		return packstream.Map(entries...)
	case packstream.Value:
		return v
	}
	panic(fmt.Sprintf("bolttest cannot encode a %T", v))
}

// decode leaves floats, structures, null and the like as their bytes.
func decode(v packstream.Value) any {
	n, isInt := v.Int()
	switch {
	case isInt:
		return int(n)
	case v.IsText():
		return v.Text()
	case v.IsTrue():
		return true
	case v.IsMap():
		m := Map{}
		for key, value := range v.Entries {
			m[string(key)] = decode(value)
		}
		return m
	case v.Items() != nil:
		return decodeAll(v.Items())
	}
	return v
}

func decodeAll(values []packstream.Value) (decoded []any) {
	for _, v := range values {
		decoded = append(decoded, decode(v))
	}
	return decoded
}

func read(r *bufio.Reader) (Message, error) {
	raw, err := bolt.AppendMessage(nil, r)
	if err != nil || len(raw) == 0 {
		return Message{}, err
	}
	fields, err := packstream.Value(raw).Fields(nil, 10_000)
	return Message{packstream.Value(raw).Tag(), decodeAll(fields)}, err
}

func write(to io.Writer, messages []Message) error {
	w := bufio.NewWriter(to)
	for _, m := range messages {
		bolt.WriteMessage(w, m.encode())
	}
	return w.Flush()
}
