package similarity

import (
	"slices"
	"strings"
	"unicode/utf8"
)

type slipKind uint8

const (
	noSlip slipKind = iota
	swapped
	doubled // a letter typed twice, or a double letter typed once
	omitted
	inserted
	replaced
)

// findSlip returns the one edit that turns right into wrong, and where it is.
func findSlip(right, wrong string) (kind slipKind, at int) {
	if gap := len(right) - len(wrong); gap > utf8.UTFMax || -gap > utf8.UTFMax || right == wrong {
		return noSlip, 0
	}
	r, w := []rune(right), []rune(wrong)
	for at < len(r) && at < len(w) && r[at] == w[at] {
		at++
	}
	switch len(w) - len(r) {
	case 0:
		if slices.Equal(r[at+1:], w[at+1:]) {
			return replaced, at
		}
		if r[at] == w[at+1] && r[at+1] == w[at] && slices.Equal(r[at+2:], w[at+2:]) {
			return swapped, at
		}
	case 1:
		return extraLetter(w, r, at, inserted), at
	case -1:
		return extraLetter(r, w, at, omitted), at
	}
	return noSlip, 0
}

func extraLetter(long, short []rune, at int, kind slipKind) slipKind {
	switch {
	case !slices.Equal(long[at+1:], short[at:]):
		return noSlip
	case at > 0 && long[at] == long[at-1]:
		return doubled
	}
	return kind
}

// plausibleSlip rules out the single letters that people add on purpose, as in
// "mtime", "sizex" and "teamb".
func plausibleSlip(right, wrong string) slipKind {
	kind, at := findSlip(right, wrong)
	length := utf8.RuneCountInString(right)
	var ok bool
	switch kind {
	case swapped, doubled:
		ok = length >= 3
	case omitted:
		ok = length >= 5 || length == 4 && at > 0
	case inserted:
		ok = length >= 4 && at > 0 && (at < length || !strings.ContainsAny(wrong[len(wrong)-1:], "abcxyz"))
	case replaced:
		ok = length >= 4 && at > 0 || length >= 7
	case noSlip:
	}
	if !ok {
		return noSlip
	}
	return kind
}

// misspelling relates two words that are one slip apart. Only a slip that
// leaves the dictionary is a typo: "trail" is not a misspelt "trial".
func misspelling(a, b *word) step {
	if b.known && !a.known || a.known == b.known && b.count > a.count {
		a, b = b, a
	}
	kind := plausibleSlip(a.text, b.text)
	if kind == noSlip && !b.known && (a.singular != a.text || b.singular != b.text) {
		kind = plausibleSlip(a.singular, b.singular)
	}
	length := utf8.RuneCountInString(a.text)
	switch {
	case kind == noSlip:
	case a.known && !b.known:
		return newStep(Typo, 0.9, "{0} is not a word, and is one slip from {1}", b.text, a.text)
	case !a.known && kind != replaced && length >= 6 && eitherWay(a.text, b.text):
		return newStep(Typo, 0.86, "{0} and {1} are one slip apart", a.text, b.text)
	case !a.known && length >= 5:
		return newStep(Related, 0.65, "{0} and {1} differ by one letter", a.text, b.text)
	case a.known && b.count == 0 && kind != replaced && length >= 4:
		return newStep(Related, 0.7, "{0} is one slip from {1}, but is also a rare word", b.text, a.text)
	}
	return step{}
}

// eitherWay is for two unknown words, of which either may be the right one.
func eitherWay(a, b string) bool {
	return plausibleSlip(a, b) != noSlip && plausibleSlip(b, a) != noSlip
}

// shortening relates a word to an abbreviation of it.
func shortening(a, b *word) step {
	if len(a.singular) > len(b.singular) {
		a, b = b, a
	}
	if overlap(abbreviations[a.singular], b.lemmas) {
		return newStep(Abbreviation, 0.9, "{0} is a usual abbreviation for {1}", a.text, b.text)
	}
	short, long := a.singular, b.singular
	if !a.mayAbbreviate() || len(b.senses) == 0 || len(long) < len(short)+2 || short[0] != long[0] {
		return step{}
	}
	// A rare word that opens another is a different word if the rest is one too: "tag", "tagline".
	truncated := len(short) >= 3 && strings.HasPrefix(long, short) &&
		(!a.known || len(short) <= 4 && len(b.db.Senses(long[len(short):])) == 0)
	if truncated || isContraction(short, long) {
		return newStep(Abbreviation, 0.85, "{0} can be short for {1}", a.text, b.text)
	}
	return step{}
}

// mayAbbreviate is false for words in ordinary use: "count" is not short for "country".
func (w *word) mayAbbreviate() bool {
	return w.count == 0 && len(w.singular) >= 2 && !listed(w.singular) && !isNumber(w.text)
}

// isContraction accepts the consonants of a word, from its start ("pstl") or
// with its last letter ("mgr").
func isContraction(short, long string) bool {
	if strings.ContainsAny(short[1:], "aeiou") {
		return false
	}
	if len(short) >= 3 && strings.HasPrefix(skeleton(long), skeleton(short)) && len(skeleton(short)) >= 3 {
		return true
	}
	if short[len(short)-1] != long[len(long)-1] || len(short) == 2 && len(long) > 5 {
		return false
	}
	for i := range len(long) {
		if short != "" && short[0] == long[i] {
			short = short[1:]
		}
	}
	return short == ""
}

// skeleton keeps the first letter and the later consonants, without doubles.
func skeleton(text string) string {
	kept := make([]byte, 0, len(text))
	for i := range len(text) {
		if i == 0 || !strings.ContainsRune("aeiou", rune(text[i])) && text[i] != text[i-1] {
			kept = append(kept, text[i])
		}
	}
	return string(kept)
}
