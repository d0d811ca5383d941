package client

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Date is a day of the calendar, in no time zone.
type Date struct {
	Year  int
	Month time.Month
	Day   int
}

// LocalTime is a time of day, in no time zone.
type LocalTime struct{ Hour, Minute, Second, Nanosecond int }

// OffsetTime is a time of day at an offset from UTC.
type OffsetTime struct {
	Time LocalTime
	// Offset counts seconds east of UTC.
	Offset int
}

// LocalDateTime is a day and a time of day, in no time zone.
type LocalDateTime struct {
	Date Date
	Time LocalTime
}

// String gives the date in ISO 8601.
func (d Date) String() string {
	year := "%04d"
	if d.Year < 0 || d.Year > 9999 {
		year = "%+05d"
	}
	return fmt.Sprintf(year+"-%02d-%02d", d.Year, d.Month, d.Day)
}

// String gives the time in ISO 8601.
func (t LocalTime) String() string {
	return fmt.Sprintf("%02d:%02d:%02d%s", t.Hour, t.Minute, t.Second, formatFraction(t.Nanosecond))
}

// String gives the time in ISO 8601.
func (t OffsetTime) String() string { return t.Time.String() + formatOffset(t.Offset) }

// String gives the date and time in ISO 8601.
func (t LocalDateTime) String() string { return t.Date.String() + "T" + t.Time.String() }

// In returns the moment at which the clocks of a place show t.
func (t LocalDateTime) In(place *time.Location) time.Time {
	return time.Date(t.Date.Year, t.Date.Month, t.Date.Day, t.Time.Hour, t.Time.Minute, t.Time.Second, t.Time.Nanosecond, place)
}

func formatFraction(nanoseconds int) string {
	return strings.TrimSuffix(strings.TrimRight(fmt.Sprintf(".%09d", nanoseconds), "0"), ".")
}

func formatOffset(seconds int) string {
	sign := '+'
	switch {
	case seconds == 0:
		return "Z"
	case seconds < 0:
		sign, seconds = '-', -seconds
	}
	return strings.TrimSuffix(fmt.Sprintf("%c%02d:%02d:%02d", sign, seconds/3600, seconds/60%60, seconds%60), ":00")
}

// Package time reads neither years beyond four digits nor negative ones.
var (
	dateForm   = regexp.MustCompile(`^([+-]?\d{4,9})-(\d\d)-(\d\d)$`)
	timeForm   = regexp.MustCompile(`^(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?$`)
	offsetForm = regexp.MustCompile(`(?:Z|([+-])(\d\d):(\d\d)(?::(\d\d))?)$`)
)

// number reads digits that a pattern has matched. It gives 0 for none.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

func parseFraction(digits string) int { return number((digits + "000000000")[:9]) }

func parseDate(text string) (Date, error) {
	m := dateForm.FindStringSubmatch(text)
	if m == nil {
		return Date{}, errForm
	}
	return Date{number(m[1]), time.Month(number(m[2])), number(m[3])}, nil
}

func parseLocalTime(text string) (LocalTime, error) {
	m := timeForm.FindStringSubmatch(text)
	if m == nil {
		return LocalTime{}, errForm
	}
	return LocalTime{number(m[1]), number(m[2]), number(m[3]), parseFraction(m[4])}, nil
}

func parseLocalDateTime(text string) (t LocalDateTime, err error) {
	date, clock, _ := strings.Cut(text, "T")
	if t.Date, err = parseDate(date); err == nil {
		t.Time, err = parseLocalTime(clock)
	}
	return t, err
}

func parseOffsetTime(text string) (t OffsetTime, err error) {
	if text, t.Offset, err = cutOffset(text); err == nil {
		t.Time, err = parseLocalTime(text)
	}
	return t, err
}

func cutOffset(text string) (before string, seconds int, err error) {
	m := offsetForm.FindStringSubmatch(text)
	if m == nil {
		return "", 0, errForm
	}
	if seconds = number(m[2])*3600 + number(m[3])*60 + number(m[4]); m[1] == "-" {
		seconds = -seconds
	}
	return strings.TrimSuffix(text, m[0]), seconds, nil
}
