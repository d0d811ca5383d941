package similarity

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

type charClass uint8

const (
	separator charClass = iota
	upper
	lower
	caseless
	digit
	symbol
	combining
)

func classify(r rune) charClass {
	switch {
	case unicode.IsLower(r):
		return lower
	case unicode.IsUpper(r) || unicode.IsTitle(r):
		return upper
	case unicode.IsNumber(r):
		return digit
	case unicode.IsMark(r) || r == 'ー':
		return combining
	case unicode.IsLetter(r):
		return caseless
	case strings.ContainsRune("_./\\:,;'’\"`()[]{}|", r), unicode.In(r, unicode.Pd, unicode.Z, unicode.Cc, unicode.Cf):
		return separator
	}
	return symbol
}

// Words splits a name at separators, changes of case and digits, and returns
// the words in lower case. A symbol that may carry meaning, as in "C++" or
// "share%", is a word of its own.
func Words(name string) []string {
	runes := []rune(norm.NFKC.String(name))
	var words []string
	start, previous := 0, separator
	flush := func(end int) {
		if previous != separator {
			words = append(words, strings.Map(foldCase, string(runes[start:end])))
		}
		start = end
	}
	for i, r := range runes {
		class := classify(r)
		switch {
		case r == '-' && isSign(runes, i):
			class = symbol
		case class == combining && previous != separator:
			continue
		}
		if startsWord(previous, class, runes[i+1:]) {
			flush(i)
		}
		previous = class
	}
	flush(len(runes))
	return words
}

// isSign tells the minus of "A-" and "offset_-1" from a hyphen.
func isSign(runes []rune, i int) bool {
	if i == len(runes)-1 {
		return true
	}
	return classify(runes[i+1]) == digit && (i == 0 || classify(runes[i-1]) == separator)
}

func startsWord(previous, class charClass, rest []rune) bool {
	switch {
	case previous == upper && class == lower:
		return false
	case previous == upper && class == upper:
		// "HTTPServer" has two words, but "URLs" has one.
		plural := len(rest) > 0 && rest[0] == 's' && (len(rest) == 1 || classify(rest[1]) != lower)
		return len(rest) > 0 && classify(rest[0]) == lower && !plural
	}
	return previous != class || class == symbol
}

// foldCase goes through the upper case so that the two Greek sigmas meet.
func foldCase(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }

// Form returns a key that two names share exactly when they differ only in
// case, separators or Unicode composition. A separator between two numbers
// counts: "v1_2" is not "v12".
func Form(name string) string {
	if form := joinWords(Words(name)); form != "" {
		return form
	}
	return name
}

func joinWords(words []string) string {
	var form strings.Builder
	for i, w := range words {
		if i > 0 && isNumber(w) && isNumber(words[i-1]) {
			form.WriteByte('_')
		}
		form.WriteString(w)
	}
	return form.String()
}

func isNumber(word string) bool {
	for _, r := range word {
		return unicode.IsNumber(r)
	}
	return false
}
