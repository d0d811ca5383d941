package translate

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// These accept only what Cypher can read without an error.
const (
	daySyntax = `([0-9]{4}-((0[13578]|1[02])-(0[1-9]|[12][0-9]|3[01])|(0[469]|11)-(0[1-9]|[12][0-9]|30)|02-(0[1-9]|1[0-9]|2[0-8]))` +
		`|([0-9]{2}(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)-02-29)`
	zoneSyntax     = `(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))`
	clockSyntax    = `([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]([.][0-9]{1,9})?`
	dateTimeSyntax = daySyntax + `T` + clockSyntax + zoneSyntax + `?`
	// momentSyntax adds what translator.moment must respell: far years, and the end of a day.
	momentSyntax   = `-?([1-9][0-9]{0,3})?` + daySyntax + `T(` + clockSyntax + `|24:00:00([.]0{1,9})?)` + zoneSyntax + `?`
	durationSyntax = `-?P([0-9]{1,8}Y)?([0-9]{1,9}M)?([0-9]{1,9}D)?(T([0-9]{1,9}H)?([0-9]{1,9}M)?([0-9]{1,12}([.][0-9]{1,9})?S)?)?`
	// beyondSyntax is a dateTime that is too far or too fine for Cypher.
	beyondSyntax = `(-?[1-9][0-9]{8,}-..-..T.*|.*T..:..:..[.][0-9]{10,}.*)`
)

var (
	isMomentText, isDurationText = whole(momentSyntax), whole(durationSyntax)
	endingZone                   = regexp.MustCompile(`(Z|[+-]..:..)$`)
)

// calendar has, for each tag, the name of the values that it can be compared with, the texts
// before and after that make it a dateTime, and the hours that it may be out by without a zone.
var calendar = map[string]any{
	"dateTime": []any{"dateTime", "", "", int64(0)}, "dateTimeStamp": []any{"dateTime", "", "", int64(0)},
	"time":       []any{"time", "1972-12-31T", "", int64(0)},
	"date":       []any{"date", "", "T00:00:00", int64(14)},
	"gYearMonth": []any{"gYearMonth", "", "-01T00:00:00", int64(14)},
	"gYear":      []any{"gYear", "", "-01-01T00:00:00", int64(14)},
}

func zoneOf(text string) string { return endingZone.FindString(text) }

// zone is zoneOf in Cypher, for a text that is cheap.
func (t *translator) zone(text string) string {
	return t.format("CASE WHEN %[1]s ENDS WITH 'Z' THEN 'Z' WHEN %[1]s =~ '.*[+-]..:..' THEN right(%[1]s, 6) ELSE '' END", text)
}

// momentIn returns the start of a well-formed literal of the calendar, and what it may be out by.
func momentIn(term rdf.Term) (start time.Time, doubt time.Duration, ok bool) {
	kind, ok := calendar[tagOf(term)].([]any)
	if !ok {
		return start, 0, false
	}
	zone := zoneOf(term.Value)
	text := kind[1].(string) + strings.TrimSuffix(term.Value, zone) + kind[2].(string) + zone
	if !isMomentText.MatchString(text) {
		return start, 0, false
	}
	if zone == "" {
		hours := kind[3].(int64)
		text, doubt = text+"Z", time.Duration(hours)*time.Hour
	}
	// Go reads only years of four digits, so a leap year stands in. The syntax rules out errors.
	end := 1 + strings.IndexByte(text[1:], '-')
	year, _ := strconv.Atoi(text[:end])
	start, _ = time.Parse(time.RFC3339Nano, "2000"+strings.Replace(text[end:], "T24", "T00", 1))
	start = start.AddDate(year-2000, 0, strings.Count(term.Value, "T24"))
	return start.UTC(), doubt, true
}

func (t *translator) timeParameter(function string, at time.Time, layout string) string {
	return t.format("%s(%s)", function, t.parameter(fmt.Sprintf("%+05d%s", at.Year(), at.Format(layout))))
}

func (t *translator) instant(at time.Time) string {
	return t.timeParameter("datetime", at, "-01-02T15:04:05.999999999Z")
}

// nativeMoment is the value of a constant date or dateTime.
func (t *translator) nativeMoment(o operand) string {
	switch start, _, ok := momentIn(o.constant); {
	case !ok:
		return t.moment(t.lexical(o), t.tag(o), func(moment) string { return null })
	case o.only(isDate):
		return t.timeParameter("date", start, "-01-02")
	default:
		return t.instant(start)
	}
}

// moment is a literal of the calendar, taken apart in Cypher.
type moment struct {
	// start is a datetime in the literal's zone, or in UTC if that is empty.
	start, zone string
	// kind is its entry in calendar.
	kind string
}

// moment gives use a literal, whose text is cheap, if it is well formed and of the calendar.
func (t *translator) moment(text, tag string, use func(moment) string) string {
	return t.let(t.format("%s[%s]", t.named("calendar", calendar), tag), func(kind string) string {
		return t.cases(t.exists(kind), t.let(t.zone(text), func(zone string) string {
			completed := t.format("(%[1]s[1] + left(%[2]s, size(%[2]s) - size(%[3]s)) + %[1]s[2] + CASE %[3]s WHEN '' THEN 'Z' ELSE %[3]s END)", kind, text, zone)
			return t.let(completed, func(full string) string {
				start := t.format("(datetime(replace(replace('+' + %s, '+-', '-'), 'T24', 'T00')) + duration(CASE WHEN %s CONTAINS 'T24' THEN 'P1D' ELSE 'P0D' END))", full, text)
				return t.cases(
					t.format("(%s =~ %s)", full, t.named("moment", momentSyntax)), use(moment{start, zone, kind}),
					t.format("(%s =~ %s)", full, t.named("beyond", beyondSyntax)), t.refusal("a time has a year of more than 8 digits, or a fraction of more than 9"))
			})
		}))
	})
}

// inUTC serves to compare, since Cypher holds equal instants in two zones to differ.
func (t *translator) inUTC(datetime string) string {
	return t.format("datetime({datetime: %s, timezone: 'Z'})", datetime)
}

// momentReadings are the earliest and the latest start of a literal of the calendar.
func (t *translator) momentReadings(o operand) string {
	if start, doubt, ok := momentIn(o.constant); ok && o.form == asConstant {
		return t.format("[%s, %s, %s]", t.instant(start.Add(-doubt)), t.instant(start.Add(doubt)), t.parameter(calendar[tagOf(o.constant)].([]any)[0]))
	}
	return t.strictly(t.moment(t.lexical(o), t.tag(o), func(m moment) string {
		return t.let(t.inUTC(m.start), func(start string) string {
			return t.let(t.format("duration({hours: CASE %s WHEN '' THEN %s[3] ELSE 0 END})", m.zone, m.kind), func(doubt string) string {
				return t.format("[%[1]s - %[2]s, %[1]s + %[2]s, %[3]s[0]]", start, doubt, m.kind)
			})
		})
	}), o)
}

// referenceMonths are those from which XML Schema compares the ends of two durations.
var referenceMonths = []any{"1696-09-01T00", "1697-02-01T00", "1903-03-01T00", "1903-07-01T00"}

func (t *translator) durationReadings(o operand) string {
	text := t.lexical(o)
	return t.cases(t.and(t.is(o, isDuration), t.format("(%s =~ %s)", text, t.named("duration", durationSyntax+`(?<![PT])`))),
		t.format("([%[1]s IN %[2]s | localdatetime(%[1]s) + duration(%[3]s)] + ['duration'])", t.local("month"), t.named("months", referenceMonths), text))
}

// timeFields has the name of each function's field in Cypher, and the values that have it.
var timeFields = map[string]struct {
	name   string
	kinds  string
	native sorts
}{
	"YEAR": {"year", "'date', 'gYearMonth', 'gYear'", isDate}, "MONTH": {"month", "'date', 'gYearMonth'", isDate}, "DAY": {"day", "'date'", isDate},
	"HOURS": {"hour", "'time'", isPartial}, "MINUTES": {"minute", "'time'", isPartial}, "SECONDS": {"second", "'time'", isPartial},
}

func (t *translator) onTime(function string, args []operand) operand {
	if function == "NOW" {
		return sure(operandOf(asTerm, isDateTime, "[toString(datetime.statement('Z')), 'dateTime']"))
	}
	o := args[0]
	if !o.may(isCalendar) {
		return operand{}
	}
	field, isField := timeFields[function]
	if !isField {
		return t.onZone(function, t.strictly(t.moment(t.lexical(o), t.tag(o), func(m moment) string { return m.zone }), o))
	}
	read := func(value string) string {
		if function != "SECONDS" {
			return value + "." + field.name
		}
		return t.let(value, func(value string) string { return t.format("(%[1]s.second + %[1]s.nanosecond / 1e9)", value) })
	}
	var n string
	if o.form == asValue {
		n = t.cases(t.is(o, isDateTime|field.native), read(o.text))
	} else {
		n = t.moment(t.lexical(o), t.tag(o), func(m moment) string {
			return t.cases(t.format("(%s[0] IN ['dateTime', %s])", m.kind, field.kinds), read(m.start))
		})
	}
	if function == "SECONDS" {
		return t.newNumber(isDecimal, n, "1", "9")
	}
	return valueOf(isInteger, n)
}

// onZone is TZ or TIMEZONE.
func (t *translator) onZone(function, zone string) operand {
	if function == "TZ" {
		return valueOf(isString, zone)
	}
	return operandOf(asTerm, isDuration, t.let(zone, func(zone string) string {
		part := func(at int, unit string) string {
			return t.format("CASE substring(%[1]s, %[2]d, 2) WHEN '00' THEN '' ELSE ltrim(substring(%[1]s, %[2]d, 2), '0') + '%[3]s' END", zone, at, unit)
		}
		offset := strings.Join([]string{t.format("CASE left(%s, 1) WHEN '-' THEN '-PT' ELSE 'PT' END", zone), part(1, "H"), part(4, "M")}, " + ")
		return t.cases(
			t.format("(%s IN ['Z', '+00:00', '-00:00'])", zone), "['PT0S', 'dayTimeDuration']",
			t.format("(%s <> '')", zone), t.format("[%s, 'dayTimeDuration']", offset))
	}))
}
