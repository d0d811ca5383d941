package client

import (
	"fmt"
	"math"
	"reflect"
	"time"
)

// scanner is database/sql's Scanner.
type scanner interface{ Scan(value any) error }

// assign stores a result's value in a variable of the caller's, by the rules that
// Rows.Scan states.
func assign(into reflect.Value, value any) error {
	t := into.Type()
	if value != nil && reflect.TypeOf(value).AssignableTo(t) {
		into.Set(reflect.ValueOf(value))
		return nil
	}
	if term, ok := value.(Term); ok && t.Kind() != reflect.Pointer {
		return assign(into, term.plain(t))
	}
	if custom, ok := into.Addr().Interface().(scanner); ok {
		return custom.Scan(value)
	}
	switch {
	case value == nil && isNilable(t.Kind()):
		into.SetZero()
		return nil
	case value == nil:
		return fmt.Errorf("cannot put null into %v; use a *%[1]v", t)
	case t.Kind() == reflect.Pointer:
		into.Set(reflect.New(t.Elem()))
		return assign(into.Elem(), value)
	}
	switch value := value.(type) {
	case []any:
		if t.Kind() == reflect.Slice {
			return assignList(into, value)
		}
	case map[string]any:
		return assignEntries(into, value, "a map")
	case Node:
		return assignEntries(into, value.Properties, "a node")
	case Relationship:
		return assignEntries(into, value.Properties, "a relationship")
	}
	if !assignSimple(into, value) {
		return fmt.Errorf("cannot put the %T %.40s into %v", value, fmt.Sprint(value), t)
	}
	return nil
}

var durationType = reflect.TypeFor[time.Duration]()

func assignSimple(into reflect.Value, value any) bool {
	switch v := value.(type) {
	case int64:
		return into.Type() != durationType && assignInteger(into, v)
	case float64:
		return into.Type() != durationType && assignFloat(into, v)
	case Date:
		value = LocalDateTime{Date: v}.In(time.UTC)
	case LocalDateTime:
		value = v.In(time.UTC)
	case Duration:
		clock := v.clock()
		if into.Type() != durationType || v.Months != 0 || v.Days != 0 || !clock.IsInt64() {
			return false
		}
		value = time.Duration(clock.Int64())
	}
	v := reflect.ValueOf(value)
	if v.Kind() != into.Kind() || !v.CanConvert(into.Type()) {
		return false
	}
	into.Set(v.Convert(into.Type()))
	return true
}

func assignInteger(into reflect.Value, n int64) bool {
	switch {
	case into.CanInt() && !into.OverflowInt(n):
		into.SetInt(n)
	case into.CanUint() && n >= 0 && !into.OverflowUint(uint64(n)):
		into.SetUint(uint64(n))
	case into.CanFloat() && isInteger(float64(n)) && int64(float64(n)) == n:
		return assignFloat(into, float64(n))
	default:
		return false
	}
	return true
}

func assignFloat(into reflect.Value, f float64) bool {
	switch {
	case into.Kind() == reflect.Float64, into.Kind() == reflect.Float32 && (float64(float32(f)) == f || math.IsNaN(f)):
		into.SetFloat(f)
		return true
	case into.CanFloat():
		return false
	}
	return isInteger(f) && assignInteger(into, int64(f))
}

// isInteger reports whether f is a whole number that an int64 holds.
func isInteger(f float64) bool { return f == math.Trunc(f) && f >= -(1<<63) && f < 1<<63 }

func assignList(into reflect.Value, list []any) error {
	into.Set(reflect.MakeSlice(into.Type(), len(list), len(list)))
	for i, item := range list {
		if err := assign(into.Index(i), item); err != nil {
			return fmt.Errorf("item %d: %w", i, err)
		}
	}
	return nil
}

func assignEntries(into reflect.Value, entries map[string]any, what string) error {
	t := into.Type()
	if isRecord(t) {
		return assignRecord(into, entries)
	}
	if t.Kind() != reflect.Map || t.Key().Kind() != reflect.String {
		return fmt.Errorf("cannot put %s into %v", what, t)
	}
	into.Set(reflect.MakeMapWithSize(t, len(entries)))
	for key, value := range entries {
		item := reflect.New(t.Elem()).Elem()
		if err := assign(item, value); err != nil {
			return fmt.Errorf("key %q: %w", key, err)
		}
		into.SetMapIndex(reflect.ValueOf(key).Convert(t.Key()), item)
	}
	return nil
}

func assignRecord(into reflect.Value, entries map[string]any) error {
	all, taken := fieldsOf(into.Type()), map[int]string{}
	for _, f := range all {
		if value, err := into.FieldByIndexErr(f.index); err == nil {
			value.SetZero()
		}
	}
	for key, value := range entries {
		i := all.find(key)
		if i < 0 {
			continue
		}
		if other, twice := taken[i]; twice {
			return fmt.Errorf("the keys %q and %q would both go into %s; choose one with a tag", min(key, other), max(key, other), all[i].name)
		}
		taken[i] = key
		if err := assign(all[i].of(into), value); err != nil {
			return fmt.Errorf("key %q: %w", key, err)
		}
	}
	return nil
}
