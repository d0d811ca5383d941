package client

import (
	"database/sql"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"
)

type (
	colour string
	Life   struct{ Born int }
	person struct {
		*Life
		Name    string `cypher:"last name"`
		NickOne *string
		Secret  string `cypher:"-"`
	}
)

func TestAssign(t *testing.T) {
	for _, c := range []struct{ value, want any }{
		{int64(math.MaxInt64), int64(math.MaxInt64)},
		{int64(255), uint8(255)},
		{int64(1 << 53), float64(1 << 53)},
		{3.0, 3},
		{0.5, float32(0.5)},
		{"red", colour("red")},
		{"x", new("x")},
		{nil, (*int)(nil)},
		{nil, sql.NullString{}},
		{int64(4), sql.NullInt64{Int64: 4, Valid: true}},
		{[]any{int64(1), nil}, []*int{new(1), nil}},
		{map[string]any{"a": int64(1)}, map[colour]int{"a": 1}},
		{Date{1821, 4, 9}, time.Date(1821, 4, 9, 0, 0, 0, 0, time.UTC)},
		{Duration{Seconds: -1, Nanoseconds: 500_000_000}, -time.Second / 2},
		{Node{Properties: map[string]any{"last name": "S", "nick_one": "G", "born": int64(1804), "secret": "x", "more": true}},
			person{&Life{1804}, "S", new("G"), ""}},
		{Term{Kind: "uri", Value: "urn:a"}, "urn:a"},
		{Term{Value: "07", Datatype: xsd + "int"}, 7},
		{Term{Value: "07", Datatype: xsd + "int"}, new("07")},
		{Term{Value: "1.50", Datatype: xsd + "decimal"}, 1.5},
		{Term{Value: "1", Datatype: xsd + "boolean"}, true},
		{Term{Value: "1821-04-09", Datatype: xsd + "date"}, Date{1821, 4, 9}},
	} {
		into := reflect.New(reflect.TypeOf(c.want)).Elem()
		if err := assign(into, c.value); err != nil || !reflect.DeepEqual(into.Interface(), c.want) {
			t.Errorf("%#v became %#v, %v; want %#v", c.value, into, err, c.want)
		}
	}
}

func TestAssignLosesNothing(t *testing.T) {
	for _, c := range []struct {
		value, into any
		want        string
	}{
		{int64(256), uint8(0), "256 into uint8"},
		{int64(-1), uint64(0), "-1 into uint64"},
		{int64(1<<53 + 1), 0.0, "into float64"},
		{int64(math.MaxInt64), 0.0, "into float64"},
		{0.1, float32(0), "into float32"},
		{1.5, 0, "into int"},
		{float64(1 << 63), int64(0), "into int64"},
		{math.NaN(), 0, "into int"},
		{int64(65), "", "into string"},
		{"1", 0, "into int"},
		{int64(5), time.Second, "into time.Duration"},
		{Duration{Days: 1}, time.Second, "into time.Duration"},
		{Duration{Seconds: math.MaxInt64}, time.Second, "into time.Duration"},
		{Duration{Seconds: 1}, int64(0), "into int64"},
		{nil, "", "use a *string"},
		{[]any{"a", nil}, []string{}, "item 1: cannot put null"},
		{Node{}, "", "a node into string"},
		{map[string]any{"nickOne": "a", "nick_one": "b"}, person{}, "both go into NickOne"},
		{Term{Value: "7"}, 0, "into int"},
	} {
		err := assign(reflect.New(reflect.TypeOf(c.into)).Elem(), c.value)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%#v into %T: got %v, want %q", c.value, c.into, err, c.want)
		}
	}
}

func TestStructKeepsNothingOfTheRowBefore(t *testing.T) {
	p := person{&Life{1804}, "Sand", new("George"), "kept"}
	err := assign(reflect.ValueOf(&p).Elem(), map[string]any{"last name": "Hugo"})
	if want := (person{&Life{}, "Hugo", nil, "kept"}); err != nil || !reflect.DeepEqual(p, want) {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestFaultyParametersAreNamed(t *testing.T) {
	cycle := map[string]any{}
	cycle["self"] = cycle
	for want, value := range map[string]any{
		"beyond Cypher's integers": uint64(math.MaxUint64),
		"not valid UTF-8":          []string{"\xff"},
		"contains itself":          cycle,
		"like a chan int":          make(chan int),
		"like a map[int]bool":      map[int]bool{},
		"like a struct { x int }":  struct{ x int }{1},
		"client.Node cannot":       &Node{},
	} {
		_, err := newStatement("RETURN $v", Params{"v": value})
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), `"v"`) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
