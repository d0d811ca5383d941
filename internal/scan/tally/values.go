package tally

import (
	"fmt"
	"hash/fnv"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j/dbtype"

	"github.com/easygraph/easygraph/internal/profile"
)

// How much of a long value is looked at.
const (
	MaxCharacters = 200
	MaxItems      = 4
)

const quantileCount = 17

// Values summarises the values of one key. The zero value is empty.
type Values struct {
	read       int64
	types      map[profile.ValueType]int64
	shapes     map[profile.Shape]int64
	seen       map[uint32]int
	magnitudes []float64
	lengths    []float64
}

// Add counts a value as the driver returns it.
func (v *Values) Add(value any) {
	if v.read == 0 {
		v.types, v.seen = map[profile.ValueType]int64{}, map[uint32]int{}
	}
	v.read++
	list, isList := value.([]any)
	if !isList {
		v.types[v.addItem(value)]++
		return
	}
	listType := profile.ListOf
	for _, item := range list[:min(len(list), MaxItems)] {
		listType = profile.ListOf + v.addItem(item)
	}
	v.types[listType]++
}

func (v *Values) addItem(value any) profile.ValueType {
	switch value := value.(type) {
	case string:
		v.addString(value)
		return profile.String
	case int:
		v.addMagnitude(float64(value))
		return profile.Integer
	case int64:
		v.addMagnitude(float64(value))
		return profile.Integer
	case float64:
		v.addMagnitude(value)
		return profile.Float
	case bool:
		v.see(strconv.FormatBool(value))
		return profile.Boolean
	case dbtype.Date:
		v.addMagnitude(wallClock(value.Time()))
		return profile.Date
	case dbtype.LocalDateTime:
		v.addMagnitude(wallClock(value.Time()))
		return profile.DateTime
	case time.Time:
		v.addMagnitude(float64(value.Unix()))
		return profile.DateTime
	case dbtype.Time, dbtype.LocalTime:
		v.see(fmt.Sprint(value))
		return profile.Time
	case dbtype.Duration:
		v.see(value.String())
		return profile.Duration
	case dbtype.Point2D, dbtype.Point3D:
		v.see(fmt.Sprint(value))
		return profile.Point
	}
	return profile.Other
}

// wallClock reads a time without a zone as UTC, whatever this machine's zone.
func wallClock(t time.Time) float64 {
	_, offset := t.Zone()
	return float64(t.Unix() + int64(offset))
}

func (v *Values) addString(s string) {
	length := utf8.RuneCountInString(s)
	if length > MaxCharacters {
		s, length = string([]rune(s)[:MaxCharacters]), MaxCharacters
	}
	if s = strings.TrimSpace(s); s == "" {
		return
	}
	shape, magnitude := shapeOf(s)
	if v.shapes == nil {
		v.shapes = map[profile.Shape]int64{}
	}
	v.shapes[shape]++
	v.lengths = append(v.lengths, float64(length))
	if shape == profile.Numbers || shape == profile.Dates {
		v.addMagnitude(magnitude)
	} else {
		v.see(strings.ToLower(s))
	}
}

// addMagnitude hashes the number and not its spelling, so that 4, 4.0 and "4" are one value.
func (v *Values) addMagnitude(x float64) {
	v.see(strconv.FormatFloat(x, 'g', -1, 64))
	if !math.IsNaN(x) && !math.IsInf(x, 0) {
		v.magnitudes = append(v.magnitudes, x+0) // adding zero turns -0 into 0
	}
}

func (v *Values) see(text string) {
	h := fnv.New64a()
	_, _ = h.Write([]byte(text)) // cannot fail
	// FNV spreads short texts poorly, and a sketch needs uniform hashes.
	x := h.Sum64()
	x = (x ^ x>>32) * 0x9E3779B97F4A7C15
	v.seen[uint32(x>>32)]++
}

// Summary returns the summary, or nil if nothing was added. Population is the
// number of values that those added were drawn from.
func (v *Values) Summary(population int64) *profile.Values {
	if v == nil || v.read == 0 {
		return nil
	}
	hashes := slices.Sorted(maps.Keys(v.seen))
	return &profile.Values{
		Read:      v.read,
		Types:     v.types,
		Distinct:  v.distinct(population),
		Quantiles: quantiles(v.magnitudes),
		Lengths:   quantiles(v.lengths),
		Shapes:    v.shapes,
		Sketch:    slices.Clone(hashes[:min(len(hashes), profile.SketchSize)]),
	}
}

// distinct is the first-order jackknife estimator of Haas and Stokes.
func (v *Values) distinct(population int64) int64 {
	if v.read >= population || len(v.seen) == 0 {
		return int64(len(v.seen))
	}
	var items, once float64
	for _, count := range v.seen {
		items += float64(count)
		if count == 1 {
			once++
		}
	}
	unread := 1 - float64(v.read)/float64(population)
	return int64(math.Round(float64(len(v.seen)) / (1 - unread*once/items)))
}

func quantiles(values []float64) []float64 {
	slices.Sort(values)
	if len(values) <= quantileCount {
		return slices.Clone(values)
	}
	result := make([]float64, quantileCount)
	for i := range result {
		result[i] = values[i*(len(values)-1)/(quantileCount-1)]
	}
	return result
}
