package client

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"time"
)

// field is a field of a struct, or of a struct that it embeds.
type field struct {
	name   string
	tagged bool
	index  []int
}

type fields []field

var knownFields sync.Map // of reflect.Type to fields

func fieldsOf(t reflect.Type) fields {
	if known, ok := knownFields.Load(t); ok {
		all, _ := known.(fields)
		return all
	}
	var all fields
	var closed [][]int // embedded structs whose fields do not count as t's
	for _, f := range reflect.VisibleFields(t) {
		if slices.ContainsFunc(closed, func(outer []int) bool { return hasPrefix(f.Index, outer) }) {
			continue
		}
		tag, inner := f.Tag.Get("cypher"), f.Type
		if inner.Kind() == reflect.Pointer && f.IsExported() {
			inner = inner.Elem()
		}
		if f.Anonymous && tag == "" && isRecord(inner) {
			continue
		}
		if closed = append(closed, f.Index); f.IsExported() && tag != "-" {
			all = append(all, field{cmp.Or(tag, f.Name), tag != "", f.Index})
		}
	}
	knownFields.Store(t, all)
	return all
}

func hasPrefix(index, prefix []int) bool {
	return len(index) >= len(prefix) && slices.Equal(index[:len(prefix)], prefix)
}

var valueTypes = []reflect.Type{
	reflect.TypeFor[time.Time](), reflect.TypeFor[Date](), reflect.TypeFor[LocalTime](), reflect.TypeFor[OffsetTime](),
	reflect.TypeFor[LocalDateTime](), reflect.TypeFor[Duration](), reflect.TypeFor[Point](), reflect.TypeFor[Other](),
	reflect.TypeFor[Node](), reflect.TypeFor[Relationship](), reflect.TypeFor[Path](), reflect.TypeFor[Term](),
}

// isValueType reports whether t is a struct that stands for one value.
func isValueType(t reflect.Type) bool { return slices.Contains(valueTypes, t) }

// isRecord reports whether t is a struct whose fields are keys or columns.
func isRecord(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && !isValueType(t) && !reflect.PointerTo(t).Implements(reflect.TypeFor[scanner]())
}

// of returns the field in a struct, making the embedded structs on its way.
func (f field) of(v reflect.Value) reflect.Value {
	for _, i := range f.index {
		if v.Kind() == reflect.Pointer {
			if v.IsNil() {
				v.Set(reflect.New(v.Type().Elem()))
			}
			v = v.Elem()
		}
		v = v.Field(i)
	}
	return v
}

func (all fields) read(v reflect.Value) map[string]any {
	entries := make(map[string]any, len(all))
	for _, f := range all {
		if value, err := v.FieldByIndexErr(f.index); err == nil {
			entries[f.name] = value.Interface()
		}
	}
	return entries
}

// find returns the position of the field for a key, or -1.
func (all fields) find(key string) int {
	if i := slices.IndexFunc(all, func(f field) bool { return f.name == key }); i >= 0 {
		return i
	}
	key = strings.ReplaceAll(key, "_", "")
	return slices.IndexFunc(all, func(f field) bool {
		return !f.tagged && strings.EqualFold(strings.ReplaceAll(f.name, "_", ""), key)
	})
}

// forColumns returns the field of each column.
func (all fields) forColumns(columns []string) ([]field, error) {
	layout, taken := make([]field, len(columns)), map[int]string{}
	for c, column := range columns {
		i := all.find(column)
		if _, key, dotted := strings.Cut(column, "."); i < 0 && dotted {
			i = all.find(key)
		}
		if i < 0 {
			return nil, fmt.Errorf("it has no field for the column %q", column)
		}
		if other, twice := taken[i]; twice {
			return nil, fmt.Errorf("the columns %q and %q would both go into %s", other, column, all[i].name)
		}
		layout[c], taken[i] = all[i], column
	}
	return layout, nil
}
