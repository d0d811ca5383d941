package translate

import (
	"strings"
	"time"
)

// These accept exactly what Cypher can read without an error.
const (
	daySyntax = `([0-9]{4}-((0[13578]|1[02])-(0[1-9]|[12][0-9]|3[01])|(0[469]|11)-(0[1-9]|[12][0-9]|30)|02-(0[1-9]|1[0-9]|2[0-8]))` +
		`|([0-9]{2}(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)-02-29)`
	zoneSyntax     = `(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))`
	clockSyntax    = `([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]([.][0-9]{1,9})?`
	dateSyntax     = daySyntax + zoneSyntax + `?`
	dateTimeSyntax = daySyntax + `T` + clockSyntax + zoneSyntax + `?`
	// midnightSyntax is the end of a day, which Cypher reads only as the start of the next.
	midnightSyntax = daySyntax + `T24:00:00([.]0+)?` + zoneSyntax + `?`
)

var isDateText, isDateTimeText = whole(dateSyntax), whole(dateTimeSyntax + "|" + midnightSyntax)

// zone is the end of a date's text, which is cheap, from its zone on.
func (t *translator) zone(text string) string {
	return t.format("CASE WHEN %[1]s ENDS WITH 'Z' THEN 'Z' WHEN %[1]s =~ '.*[+-]..:..' THEN right(%[1]s, 6) ELSE '' END", text)
}

// moment reads the text of a dateTime, which is cheap, and gives it to use. Without a zone it is in UTC.
func (t *translator) moment(text string, use func(moment string) string) string {
	zoned := t.format("%[1]s + CASE WHEN %[1]s =~ '.*(Z|[+-]..:..)' THEN '' ELSE 'Z' END", text)
	return t.cases(
		t.format("(%s =~ %s)", text, t.named("dateTime", dateTimeSyntax)), use(t.format("datetime(%s)", zoned)),
		t.format("(%s =~ %s)", text, t.named("midnight", midnightSyntax)), use(t.format("(datetime(replace(%s, 'T24', 'T00')) + duration('P1D'))", zoned)))
}

// instant is the value of a dateTime, in UTC, since Cypher holds equal instants in two zones to differ.
func (t *translator) instant(o operand) string {
	inUTC := func(moment string) string { return t.format("datetime({datetime: %s, timezone: 'Z'})", moment) }
	switch {
	case !o.may(isDateTime):
		return null
	case o.form == asValue:
		return t.cases(t.and(t.bound(o), t.is(o, isDateTime)), inUTC(o.text))
	case o.form == asConstant:
		for _, zone := range []string{"", "Z"} {
			if at, err := time.Parse(time.RFC3339Nano, o.constant.Value+zone); err == nil && o.isWellFormed() && at.UTC().Year() == at.Year() {
				return t.format("datetime(%s)", t.parameter(at.UTC().Format(time.RFC3339Nano)))
			}
		}
	}
	return t.cases(t.is(o, isDateTime), t.moment(t.lexical(o), inUTC))
}

// day is the value of a date, whatever its zone.
func (t *translator) day(o operand) string {
	switch {
	case !o.may(isDate) || o.form == asConstant && !o.isWellFormed():
		return null
	case o.form == asValue:
		return t.cases(t.is(o, isDate), o.text)
	case o.form == asConstant:
		return t.format("date(%s)", t.parameter(o.constant.Value[:len(time.DateOnly)]))
	}
	text := t.lexical(o)
	return t.cases(t.and(t.is(o, isDate), t.format("(%s =~ %s)", text, t.named("date", dateSyntax))), t.format("date(left(%s, 10))", text))
}

// mayHaveZone is for an operand that may be a date.
func (o operand) mayHaveZone() bool {
	return o.form == asTerm || o.form == asConstant && len(o.constant.Value) > len(time.DateOnly)
}

var timeFields = map[string]string{"YEAR": "year", "MONTH": "month", "DAY": "day", "HOURS": "hour", "MINUTES": "minute"}

func (t *translator) onTime(function string, args []operand) operand {
	if function == "NOW" {
		return sure(operandOf(asTerm, isDateTime, "[toString(datetime.statement('Z')), 'dateTime']"))
	}
	o := args[0]
	if !o.may(isDateTime | isDate) {
		return operand{}
	}
	text := t.lexical(o)
	ofMoment := func(use func(moment string) string) string {
		return t.cases(t.is(o, isDateTime), t.moment(text, use))
	}
	field := timeFields[function]
	switch function {
	case "YEAR", "MONTH", "DAY":
		return valueOf(isInteger, t.coalesce(t.strict("%s."+field, t.day(o)), ofMoment(func(m string) string { return m + "." + field })))
	case "HOURS", "MINUTES":
		return valueOf(isInteger, ofMoment(func(m string) string { return m + "." + field }))
	case "SECONDS":
		return t.newNumber(isDecimal, ofMoment(func(m string) string {
			return t.let(m, func(m string) string { return t.format("(%[1]s.second + %[1]s.nanosecond / 1e9)", m) })
		}), "1", "9")
	}
	zone := t.cases(t.or(t.exists(t.day(o)), t.exists(ofMoment(func(string) string { return always }))), t.zone(text))
	if function == "TZ" {
		return valueOf(isString, zone)
	}
	return operandOf(asTerm, isOther, t.let(zone, func(zone string) string {
		part := func(at int, unit string) string {
			return t.format("CASE substring(%[1]s, %[2]d, 2) WHEN '00' THEN '' ELSE ltrim(substring(%[1]s, %[2]d, 2), '0') + '%[3]s' END", zone, at, unit)
		}
		offset := strings.Join([]string{t.format("CASE left(%s, 1) WHEN '-' THEN '-PT' ELSE 'PT' END", zone), part(1, "H"), part(4, "M")}, " + ")
		return t.cases(
			t.format("(%s IN ['Z', '+00:00', '-00:00'])", zone), "['PT0S', 'dayTimeDuration']",
			t.format("(%s <> '')", zone), t.format("[%s, 'dayTimeDuration']", offset))
	}))
}
