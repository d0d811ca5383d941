package shape

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j/dbtype"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

const (
	dateLayout     = "2006-01-02"
	timeLayout     = "15:04:05.999999999"
	dateTimeLayout = dateLayout + "T" + timeLayout
	zoneLayout     = "Z07:00"
	// maxOffset is the furthest that XML Schema lets a zone be from UTC, in seconds.
	maxOffset = 14 * 60 * 60
)

var (
	numberSyntax   = regexp.MustCompile(`^([+-]?((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|INF)|NaN)$`)
	durationSyntax = regexp.MustCompile(`^-?P(?:(\d{1,8})Y)?(?:(\d{1,8})M)?(?:(\d{1,9})D)?(?:T(?:(\d{1,9})H)?(?:(\d{1,9})M)?(?:(\d{1,12})(?:\.(\d{1,9}))?S)?)?$`)
)

// native returns the Neo4j value of a literal. That is its text if the datatype
// has no counterpart, or if the text is not a value that the counterpart can hold.
func native(literal rdf.Term) any {
	name, _ := strings.CutPrefix(literal.Datatype, rdf.XSD)
	text := strings.TrimSpace(literal.Value)
	var value any
	switch name {
	case "integer", "long", "int", "short", "byte", "nonNegativeInteger", "positiveInteger", "nonPositiveInteger",
		"negativeInteger", "unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte":
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			value = n
		}
	case "decimal", "double", "float":
		if f, err := strconv.ParseFloat(text, 64); err == nil && numberSyntax.MatchString(text) {
			value = f
		}
	case "boolean":
		if truth := text == "true" || text == "1"; truth || text == "false" || text == "0" {
			value = truth
		}
	case "date":
		value = parseTime(text, dateLayout, func(t time.Time, _ bool) any {
			return dbtype.Date(time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC))
		})
	case "dateTime", "dateTimeStamp":
		value = parseTime(text, dateTimeLayout, func(t time.Time, zoned bool) any { return either(zoned, t, dbtype.LocalDateTime(t)) })
	case "time":
		value = parseTime(text, timeLayout, func(t time.Time, zoned bool) any { return either(zoned, dbtype.Time(t), dbtype.LocalTime(t)) })
	case "duration", "dayTimeDuration", "yearMonthDuration":
		value = parseDuration(text)
	}
	if value == nil {
		return literal.Value
	}
	return value
}

func either(first bool, a, b any) any {
	if first {
		return a
	}
	return b
}

func parseTime(text, layout string, convert func(t time.Time, zoned bool) any) any {
	if t, err := time.Parse(layout, text); err == nil {
		return convert(t, false)
	}
	t, err := time.Parse(layout+zoneLayout, text)
	_, offset := t.Zone()
	if err != nil || offset < -maxOffset || offset > maxOffset {
		return nil
	}
	// The driver takes any other name for that of a region.
	return convert(t.In(time.FixedZone("Offset", offset)), true)
}

func parseDuration(text string) any {
	parts := durationSyntax.FindStringSubmatch(text)
	if parts == nil || strings.HasSuffix(text, "P") || strings.HasSuffix(text, "T") {
		return nil
	}
	parts[7] = (parts[7] + "000000000")[:9]
	part := func(i int) int64 {
		n, _ := strconv.ParseInt(parts[i], 10, 64) // An absent part is 0.
		if text[0] == '-' {
			return -n
		}
		return n
	}
	d := dbtype.Duration{Months: 12*part(1) + part(2), Days: part(3), Seconds: 3600*part(4) + 60*part(5) + part(6), Nanos: int(part(7))}
	if d.Nanos < 0 { // Neo4j keeps the fraction positive.
		d.Seconds, d.Nanos = d.Seconds-1, d.Nanos+1e9
	}
	return d
}

// asReturned gives a value as the driver will return it. The driver reads a local
// date and time in this machine's zone, and so moves one that a change of the
// clocks skips.
func asReturned(value any) any {
	local, ok := value.(dbtype.LocalDateTime)
	if !ok {
		return value
	}
	t := local.Time()
	return dbtype.LocalDateTime(time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), t.Nanosecond(), time.Local))
}

// plain returns the literal that a value stands for when it has no note.
func plain(value any) (literal rdf.Term, ok bool) {
	var text, name string
	switch v := value.(type) {
	case string:
		return rdf.Text(v, ""), true
	case int64:
		text, name = strconv.FormatInt(v, 10), "integer"
	case bool:
		text, name = strconv.FormatBool(v), "boolean"
	case float64:
		text, name = strconv.FormatFloat(v, 'g', -1, 64), "double"
		if math.IsInf(v, 0) {
			text = strings.ToUpper(strings.TrimPrefix(text, "+"))
		}
	case dbtype.Date:
		text, name = v.Time().Format(dateLayout), "date"
	case time.Time:
		text, name = v.Format(dateTimeLayout+zoneLayout), "dateTime"
	case dbtype.LocalDateTime:
		text, name = v.Time().Format(dateTimeLayout), "dateTime"
	case dbtype.Time:
		text, name = v.Time().Format(timeLayout+zoneLayout), "time"
	case dbtype.LocalTime:
		text, name = v.Time().Format(timeLayout), "time"
	case dbtype.Duration:
		text, name = formatDuration(v), "duration"
	}
	return rdf.Typed(text, rdf.XSD+name), text != ""
}

// formatDuration returns "" if the parts differ in sign, which XML Schema cannot write.
func formatDuration(d dbtype.Duration) string {
	sign := ""
	if d.Months < 0 || d.Days < 0 || d.Seconds < 0 {
		sign, d.Months, d.Days, d.Seconds = "-", -d.Months, -d.Days, -d.Seconds
		if d.Nanos > 0 {
			d.Seconds, d.Nanos = d.Seconds-1, 1e9-d.Nanos
		}
	}
	if d.Months < 0 || d.Days < 0 || d.Seconds < 0 {
		return ""
	}
	fraction := strings.TrimRight(fmt.Sprintf(".%09d", d.Nanos), ".0")
	return fmt.Sprintf("%sP%dM%dDT%d%sS", sign, d.Months, d.Days, d.Seconds, fraction)
}

// spellsItself reports whether Cypher's toString gives the text that plain does.
func spellsItself(value any) bool {
	switch value.(type) {
	case string, int64, bool, dbtype.Date:
		return true
	}
	return false
}
