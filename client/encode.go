package client

import (
	"database/sql/driver"
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// typed is a value in the Query API's typed JSON. Neo4j 5.26 needs the members
// in this order.
type typed struct {
	Type  string `json:"$type"`
	Value any    `json:"_value"`
}

var null = typed{"Null", nil}

// maxDepth stops a value that contains itself.
const maxDepth = 1000

// encoder turns Go values into parameters.
type encoder struct {
	// mediaType is set once a value needs a later one than typedJSON.
	mediaType string
}

func (e *encoder) encode(value any, depth int) (typed, error) {
	v := reflect.ValueOf(value)
	switch {
	case depth > maxDepth:
		return null, errors.New("it is nested too deeply, or contains itself")
	case value == nil, isNilable(v.Kind()) && v.IsNil():
		return null, nil
	case v.Kind() == reflect.Pointer && isValueType(v.Type().Elem()):
		value = v.Elem().Interface()
	}
	switch value := value.(type) {
	case time.Time:
		return encodeDateTime(value), nil
	case time.Duration:
		return typed{"Duration", Duration{Seconds: int64(value / time.Second), Nanoseconds: int(value % time.Second)}.String()}, nil
	case Date, LocalTime, LocalDateTime, Duration, Point:
		return typed{reflect.TypeOf(value).Name(), fmt.Sprint(value)}, nil
	case OffsetTime:
		return typed{"Time", value.String()}, nil
	case Other:
		if e.mediaType != typedJSONTop && value.Type == "Vector" {
			e.mediaType = typedJSONNew
		} else {
			e.mediaType = typedJSONTop
		}
		return typed{value.Type, value.Value}, nil
	case Node, Relationship, Path, Term:
		return null, fmt.Errorf("a %T cannot be a parameter; send one of its fields", value)
	case json.Number:
		return encodeNumber(value)
	case driver.Valuer:
		plain, err := value.Value()
		if err != nil {
			return null, err
		}
		return e.encode(plain, depth+1)
	case encoding.TextMarshaler:
		text, err := value.MarshalText()
		if err != nil {
			return null, err
		}
		return encodeString(string(text))
	}
	return e.encodeByKind(v, depth+1)
}

func (e *encoder) encodeByKind(v reflect.Value, depth int) (typed, error) {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		return typed{"Boolean", v.Bool()}, nil
	case kind == reflect.String:
		return encodeString(v.String())
	case v.CanInt():
		return typed{"Integer", strconv.FormatInt(v.Int(), 10)}, nil
	case v.CanUint() && v.Uint() > math.MaxInt64:
		return null, fmt.Errorf("%d is beyond Cypher's integers", v.Uint())
	case v.CanUint():
		return typed{"Integer", strconv.FormatUint(v.Uint(), 10)}, nil
	case v.CanFloat():
		return typed{"Float", formatFloat(v.Float())}, nil
	case kind == reflect.Pointer:
		return e.encode(v.Elem().Interface(), depth)
	case kind == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8:
		return typed{"Base64", v.Bytes()}, nil
	case kind == reflect.Slice, kind == reflect.Array:
		return e.encodeList(v, depth)
	case kind == reflect.Map && v.Type().Key().Kind() == reflect.String:
		entries := make(map[string]any, v.Len())
		for key, value := range v.Seq2() {
			entries[key.String()] = value.Interface()
		}
		return e.encodeMap(entries, depth)
	case kind == reflect.Struct && len(fieldsOf(v.Type())) > 0:
		return e.encodeMap(fieldsOf(v.Type()).read(v), depth)
	}
	return null, fmt.Errorf("Cypher has no value like a %v", v.Type()) //nolint:staticcheck // a name
}

func (e *encoder) encodeList(v reflect.Value, depth int) (_ typed, err error) {
	list := make([]typed, v.Len())
	for i := range list {
		if list[i], err = e.encode(v.Index(i).Interface(), depth); err != nil {
			return null, err
		}
	}
	return typed{"List", list}, nil
}

func (e *encoder) encodeMap(entries map[string]any, depth int) (_ typed, err error) {
	for key, value := range entries {
		if !utf8.ValidString(key) {
			return null, fmt.Errorf("the key %q is not valid UTF-8", key)
		}
		if entries[key], err = e.encode(value, depth); err != nil {
			return null, err
		}
	}
	return typed{"Map", entries}, nil
}

// encodeString refuses what package json would silently change.
func encodeString(text string) (typed, error) {
	if !utf8.ValidString(text) {
		return null, errors.New("a string is not valid UTF-8; send bytes as a []byte")
	}
	return typed{"String", text}, nil
}

func encodeNumber(n json.Number) (typed, error) {
	if strings.ContainsAny(n.String(), ".eE") {
		f, err := n.Float64()
		return typed{"Float", formatFloat(f)}, err
	}
	_, err := n.Int64()
	return typed{"Integer", n.String()}, err
}

// formatFloat writes a number as Java reads it.
func formatFloat(f float64) string {
	return strings.TrimPrefix(strings.Replace(strconv.FormatFloat(f, 'g', -1, 64), "Inf", "Infinity", 1), "+")
}

func isNilable(kind reflect.Kind) bool {
	return kind == reflect.Pointer || kind == reflect.Slice || kind == reflect.Map || kind == reflect.Interface
}
