package tally

import (
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/easygraph/easygraph/internal/profile"
)

// shapeOf classifies a string that is not blank. The magnitude is that of a
// number or a date.
func shapeOf(s string) (shape profile.Shape, magnitude float64) {
	var digits, upper, letters, spaces int
	for _, r := range s {
		switch {
		case unicode.IsDigit(r):
			digits++
		case unicode.IsSpace(r):
			spaces++
		case unicode.IsUpper(r):
			upper++
			letters++
		case unicode.IsLetter(r):
			letters++
		}
	}
	if digits > 0 && letters <= 2 {
		if t, ok := parseDate(s); ok {
			return profile.Dates, float64(t.Unix())
		}
		if x, err := strconv.ParseFloat(s, 64); err == nil && letters == 0 {
			return profile.Numbers, x
		}
	}
	switch {
	case spaces == 0 && (strings.Contains(s, "://") || strings.HasPrefix(s, "www.")):
		return profile.URLs, 0
	case spaces == 0 && strings.IndexByte(s, '@') > 0:
		return profile.Emails, 0
	case digits > 0 && letters == 0:
		return profile.Digits, 0
	case spaces == 0 && (digits > 0 || upper == letters && letters <= 3):
		return profile.Codes, 0
	case digits > 0:
		return profile.Numbered, 0
	}
	return profile.Words, 0
}

// parseDate reads an ISO 8601 date, and ignores any time after it.
func parseDate(s string) (time.Time, bool) {
	const length = len(time.DateOnly)
	if len(s) < length || s[4] != '-' || len(s) > length && s[length] != 'T' && s[length] != ' ' {
		return time.Time{}, false
	}
	t, err := time.Parse(time.DateOnly, s[:length])
	return t, err == nil
}
