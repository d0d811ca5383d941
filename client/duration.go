package client

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"time"
)

// Duration is a Cypher duration. Months and days have no fixed length, so they
// are kept apart from seconds. Nanoseconds is added to Seconds; in a result it
// is from 0 to 999,999,999.
type Duration struct {
	Months, Days, Seconds int64
	Nanoseconds           int
}

var billion = big.NewInt(int64(time.Second))

// clock returns the nanoseconds beside the months and days.
func (d Duration) clock() *big.Int {
	n := big.NewInt(d.Seconds)
	return n.Add(n.Mul(n, billion), big.NewInt(int64(d.Nanoseconds)))
}

// String gives the duration in ISO 8601, with a sign on each part.
func (d Duration) String() string {
	clock, sign := d.clock(), ""
	if clock.Sign() < 0 {
		sign = "-"
	}
	seconds, fraction := new(big.Int).QuoRem(clock.Abs(clock), billion, new(big.Int))
	return fmt.Sprintf("P%dM%dDT%s%d%sS", d.Months, d.Days, sign, seconds, formatFraction(int(fraction.Int64())))
}

var durationForm = regexp.MustCompile(
	`^P(?:(-?\d+)Y)?(?:(-?\d+)M)?(?:(-?\d+)W)?(?:(-?\d+)D)?(?:T(?:(-?\d+)H)?(?:(-?\d+)M)?(?:(-?\d+)(?:\.(\d{1,9}))?S)?)?$`)

func parseDuration(text string) (Duration, error) {
	m := durationForm.FindStringSubmatch(text)
	if m == nil {
		return Duration{}, errForm
	}
	months, days, clock := weigh(m[1:3], 12, 1), weigh(m[3:5], 7, 1), weigh(m[5:8], 3600, 60, 1)
	fraction := int64(parseFraction(m[8]))
	if strings.HasPrefix(m[7], "-") {
		fraction = -fraction
	}
	clock.Add(clock.Mul(clock, billion), big.NewInt(fraction))
	seconds, nanoseconds := clock.DivMod(clock, billion, new(big.Int))
	if !months.IsInt64() || !days.IsInt64() || !seconds.IsInt64() {
		return Duration{}, errForm
	}
	return Duration{months.Int64(), days.Int64(), seconds.Int64(), int(nanoseconds.Int64())}, nil
}

// weigh sums whole numbers, of which any may be missing, each times its weight.
func weigh(numbers []string, weights ...int64) *big.Int {
	sum := new(big.Int)
	for i, digits := range numbers {
		if n, ok := new(big.Int).SetString(digits, 10); ok {
			sum.Add(sum, n.Mul(n, big.NewInt(weights[i])))
		}
	}
	return sum
}
