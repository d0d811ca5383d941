package evidence

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/easygraph/easygraph/internal/profile"
)

// column is a key over several classes.
type column struct {
	count int64
	// read and distinct are 0 if nothing is known of the values.
	read, distinct int64
	types          map[profile.ValueType]float64
	shapes         map[profile.Shape]float64
	// valueType and shape are the commonest.
	valueType           profile.ValueType
	shape               profile.Shape
	magnitudes, lengths spread
	sketch              []uint32
}

// spread is a distribution as weighted points, sorted.
type spread []point

type point struct{ at, weight float64 }

func newColumn(classes []*profile.Class, keys ...string) *column {
	c := &column{types: map[profile.ValueType]float64{}, shapes: map[profile.Shape]float64{}}
	for _, class := range classes {
		for _, name := range keys {
			if key := class.Keys[name]; key != nil {
				c.add(key)
			}
		}
	}
	c.valueType, c.shape = commonest(c.types), commonest(c.shapes)
	byPosition := func(a, b point) int { return cmp.Compare(a.at, b.at) }
	slices.SortStableFunc(c.magnitudes, byPosition)
	slices.SortStableFunc(c.lengths, byPosition)
	slices.Sort(c.sketch)
	c.sketch = slices.Compact(c.sketch)
	if len(c.sketch) < profile.SketchSize {
		c.distinct = int64(len(c.sketch))
	}
	c.sketch = c.sketch[:min(len(c.sketch), profile.SketchSize)]
	return c
}

func (c *column) add(key *profile.Key) {
	c.count += key.Count
	v := key.Values
	if v == nil {
		return
	}
	c.read += v.Read
	c.distinct += v.Distinct
	weight := share(key.Count, v.Read)
	for valueType, n := range v.Types {
		c.types[valueType] += math.Round(weight * float64(n))
	}
	for shape, n := range v.Shapes {
		c.shapes[shape] += math.Round(weight * float64(n))
	}
	c.magnitudes = c.magnitudes.with(v.Quantiles, key.Count)
	c.lengths = c.lengths.with(v.Lengths, key.Count)
	c.sketch = append(c.sketch, v.Sketch...)
}

func (s spread) with(quantiles []float64, count int64) spread {
	for _, at := range quantiles {
		s = append(s, point{at, float64(count) / float64(len(quantiles))})
	}
	return s
}

func (s spread) low() float64  { return s[0].at }
func (s spread) high() float64 { return s[len(s)-1].at }

func (s spread) median() float64 {
	var total float64
	for _, p := range s {
		total += p.weight
	}
	for _, p := range s {
		if total -= 2 * p.weight; total <= 0 {
			return p.at
		}
	}
	return s.high()
}

// near reports whether two spreads could be samples of one. Few values say
// little about their range, so they get slack in proportion to their size.
func (s spread) near(t spread, fewest int64, slack float64) bool {
	if len(s) == 0 || len(t) == 0 {
		return true
	}
	if fewest >= enough {
		within := func(x float64, u spread) bool { return x >= u.low() && x <= u.high() }
		return within(s.median(), t) && within(t.median(), s)
	}
	gap := max(s.low(), t.low()) - min(s.high(), t.high())
	width := max(s.high()-s.low(), t.high()-t.low())
	return gap <= max(width, slack*max(math.Abs(s.median()), math.Abs(t.median())))
}

// enough is the number of values from which their absence from a range, a shape
// or a set means something.
const enough = 8

// likeness is how the values of two keys compare.
type likeness struct {
	a, b *column
	// known is false if the values of either key were not read.
	known                          bool
	sameType, sameShape, sameRange bool
	// shared estimates the share of the smaller set of values that the other
	// has too, and jaccard the share of their union that both have.
	shared, jaccard float64
	sharedValues    int
}

func compareColumns(a, b *column) likeness {
	l := likeness{a: a, b: b, sameType: true, sameShape: true, sameRange: true}
	if l.known = a.read > 0 && b.read > 0; !l.known {
		return l
	}
	fewest := min(a.read, b.read)
	l.sameType = a.sameType(b)
	l.sameShape = shapesAgree(a, b)
	l.sameRange = a.magnitudes.near(b.magnitudes, fewest, 0.1) && (a.numeric() || lengthsAgree(a.lengths, b.lengths))
	l.compareSketches()
	return l
}

// sameType is true unless the values that were read say otherwise.
func (c *column) sameType(other *column) bool {
	if c.read == 0 || other.read == 0 || len(c.types) == 1 && len(other.types) == 1 && c.valueType == other.valueType {
		return true
	}
	return min(covered(c.types, other.types, typesAgree), covered(other.types, c.types, typesAgree)) >= 0.5
}

// covered returns the share of a's weight on items that agree with one of b's.
func covered[K comparable](a, b map[K]float64, agree func(K, K) bool) float64 {
	var found, total float64
	for x, weight := range a {
		total += weight
		for y := range b {
			if agree(x, y) {
				found += weight
				break
			}
		}
	}
	return share(found, total)
}

// typesAgree takes integers and floats for one type, since Cypher compares
// them, and an empty list for a list of anything.
func typesAgree(a, b profile.ValueType) bool {
	family := func(t profile.ValueType) string {
		return strings.Replace(string(t), string(profile.Float), string(profile.Integer), 1)
	}
	if a == profile.ListOf || b == profile.ListOf {
		return strings.HasPrefix(string(a), string(profile.ListOf)) && strings.HasPrefix(string(b), string(profile.ListOf))
	}
	return family(a) == family(b)
}

func shapesAgree(a, b *column) bool {
	if len(a.shapes) == 0 || len(b.shapes) == 0 {
		return true
	}
	if a.read > b.read {
		a, b = b, a
	}
	equal := func(x, y profile.Shape) bool { return x == y }
	return covered(a.shapes, b.shapes, equal) >= 0.5 && (a.read < enough || covered(b.shapes, a.shapes, equal) >= 0.5)
}

func lengthsAgree(a, b spread) bool {
	if len(a) == 0 || len(b) == 0 {
		return true
	}
	x, y := a.median(), b.median()
	return max(x, y) <= 2.5*min(x, y) || x >= b.low() && x <= b.high() || y >= a.low() && y <= a.high()
}

// compareSketches looks at the hashes below the point where either sketch was cut.
func (l *likeness) compareSketches() {
	a, b := l.a.sketch, l.b.sketch
	limit := uint32(math.MaxUint32)
	for _, sketch := range [][]uint32{a, b} {
		if len(sketch) == profile.SketchSize {
			limit = min(limit, sketch[len(sketch)-1])
		}
	}
	below := func(sketch []uint32) []uint32 {
		at, found := slices.BinarySearch(sketch, limit)
		if found {
			at++
		}
		return sketch[:at]
	}
	a, b = below(a), below(b)
	for _, hash := range a {
		if _, found := slices.BinarySearch(b, hash); found {
			l.sharedValues++
		}
	}
	l.shared, l.jaccard = share(l.sharedValues, min(len(a), len(b))), share(l.sharedValues, len(a)+len(b)-l.sharedValues)
}

func (l likeness) compatible() bool { return l.sameType && l.sameShape }

// disjoint reports whether both keys draw on a few values, and not the same ones.
func (l likeness) disjoint() bool {
	return l.a.categorical() && l.b.categorical() && l.shared < 0.25
}

// unequallyVaried reports whether one key is a category and the other is nearly unique.
func (l likeness) unequallyVaried() bool {
	varied := func(c, other *column) bool {
		return c.unique() && c.distinct >= 3*other.distinct
	}
	return l.shared < 0.25 && (l.a.categorical() && varied(l.b, l.a) || l.b.categorical() && varied(l.a, l.b))
}

// telling reports whether the values agree in something more than being words.
func (l likeness) telling() bool {
	shape := l.a.shape
	return l.known && (l.shared >= 0.25 || shape != profile.Words && shape != profile.Numbered && l.a.valueType != profile.Boolean)
}

// overlapping reports whether the keys share so many values that chance is no explanation.
func (l likeness) overlapping() bool {
	return l.compatible() && l.sharedValues >= 3 && l.shared >= 0.4 && l.jaccard >= 0.15
}

func (l likeness) fit() float64 {
	fit := 0.5 * l.jaccard
	for _, same := range []bool{l.sameShape, l.sameRange} {
		if same && l.sameType {
			fit += 0.25
		}
	}
	return fit
}

// distinctive reports whether the values have a shape that few keys have.
func (c *column) distinctive() bool {
	return slices.Contains([]profile.Shape{profile.URLs, profile.Emails, profile.Digits, profile.Dates}, c.shape) ||
		slices.Contains([]profile.ValueType{profile.Date, profile.DateTime, profile.Point, profile.Duration}, c.valueType)
}

func (c *column) unique() bool { return c.read >= enough && 10*c.distinct >= 9*c.count }

func (c *column) categorical() bool { return c.read >= enough && 3*c.distinct <= c.read }

func (c *column) numeric() bool {
	shape := c.shape
	return len(c.magnitudes) > 0 && (shape == "" || shape == profile.Numbers || shape == profile.Dates)
}

func commonest[K cmp.Ordered](weights map[K]float64) (best K) {
	for k, weight := range weights {
		if weight > weights[best] || weight == weights[best] && k < best {
			best = k
		}
	}
	return best
}

// sort names what the values are, without quoting any.
func (c *column) sort() string {
	switch valueType, shape := c.valueType, c.shape; {
	case valueType == profile.String && shape != "":
		return "strings (" + string(shape) + ")"
	case valueType == profile.ListOf:
		return "empty lists"
	case strings.HasPrefix(string(valueType), string(profile.ListOf)):
		return "lists" + strings.TrimPrefix(string(valueType), "list") + "s"
	default:
		return string(valueType) + "s"
	}
}

// describe adds what the values have in common, or how they differ, to a verdict.
func (l likeness) describe(v *Verdict) {
	if !l.known {
		return
	}
	a, b := l.a.sort(), l.b.sort()
	if a == b {
		v.Note("both %s", a)
	} else {
		v.Note("%s against %s", a, b)
	}
	if l.sharedValues > 0 && l.shared >= 0.1 && l.a.valueType != profile.Boolean {
		v.Note("about %s of the values of one are values of the other", percent(l.shared))
	}
	switch {
	case !l.a.numeric() || !l.b.numeric():
	case a == b && l.sameRange:
		low, high := min(l.a.magnitudes.low(), l.b.magnitudes.low()), max(l.a.magnitudes.high(), l.b.magnitudes.high())
		v.Values = append(v.Values, "both "+l.a.span(low, high))
	default:
		v.Values = append(v.Values, l.a.span(l.a.magnitudes.low(), l.a.magnitudes.high())+" against "+l.b.span(l.b.magnitudes.low(), l.b.magnitudes.high()))
	}
}

func (c *column) span(low, high float64) string {
	format := func(x float64) string { return strconv.FormatFloat(x, 'g', 15, 64) }
	if strings.Contains(c.sort(), "date") {
		format = func(x float64) string { return time.Unix(int64(x), 0).UTC().Format(time.DateOnly) }
	}
	return fmt.Sprintf("%s from %s to %s", c.sort(), format(low), format(high))
}
