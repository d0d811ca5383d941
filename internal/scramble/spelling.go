package scramble

import (
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
)

// Style is a way in which people spell one name differently.
type Style string

// The styles.
const (
	Case         Style = "case"         // unitPrice: UNITPRICE
	Separators   Style = "separators"   // unit_price, unit-price, unit price
	Plural       Style = "plural"       // unitPrices
	Typo         Style = "typo"         // unitPirce
	WordOrder    Style = "word order"   // priceUnit
	Abbreviation Style = "abbreviation" // description: descr
	Prefix       Style = "prefix"       // hasUnitPrice, ns0__unitPrice
	// Awkward names need escaping in Cypher. No matcher is meant to find them.
	Awkward Style = "awkward"
)

// Realistic lists the styles but Awkward.
func Realistic() []Style {
	return []Style{Case, Separators, Plural, Typo, WordOrder, Abbreviation, Prefix}
}

// respell returns the name in the style. Where the style does not apply, it
// returns the name as it is.
func respell(random *rand.Rand, name string, style Style) string {
	words := splitWords(name)
	if len(words) == 0 && style != Awkward {
		return name
	}
	switch style {
	case Case:
		return pick(random, strings.ToLower(name), strings.ToUpper(name), capitalise(name))
	case Separators:
		return pick(random, strings.Join(words, "_"), strings.Join(words, "-"), strings.Join(words, " "), joinLike("aB", words), joinLike("Ab", words))
	case Awkward:
		return pick(random, name+"`s", name+`\u0060`, "имя "+name, name+"名", "1"+name, name+"'\"", name+"|x", "$"+name, name+"/*")
	case Plural:
		words[len(words)-1] = otherNumber(words[len(words)-1])
	case Typo:
		changeLongest(words, func(word []rune) []rune { return mistype(random, word) })
	case Abbreviation:
		changeLongest(words, abbreviate)
	case WordOrder:
		slices.Reverse(words)
	case Prefix:
		if random.IntN(2) == 0 || words[0] == "has" || words[0] == "is" || unicode.IsUpper([]rune(name)[0]) {
			return "ns0__" + name
		}
		words = append([]string{"has"}, words...)
	}
	if slices.Equal(words, splitWords(name)) {
		return name
	}
	return joinLike(name, words)
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// splitWords cuts at separators and before a capital that follows a small
// letter, and returns the words in lower case.
func splitWords(name string) []string {
	var spaced []rune
	var previous rune
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced = append(spaced, ' ')
		}
		spaced, previous = append(spaced, unicode.ToLower(r)), r
	}
	return strings.FieldsFunc(string(spaced), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// joinLike joins words by the convention of the model.
func joinLike(model string, words []string) string {
	switch {
	case model == strings.ToUpper(model):
		return strings.ToUpper(strings.Join(words, "_"))
	case strings.Contains(model, "_"):
		return strings.Join(words, "_")
	}
	var name strings.Builder
	for i, word := range words {
		if i > 0 || model == capitalise(model) {
			word = capitalise(word)
		}
		name.WriteString(word)
	}
	return name.String()
}

func capitalise(word string) string {
	runes := []rune(word)
	return strings.ToUpper(string(runes[:1])) + string(runes[1:])
}

// otherNumber turns a regular noun from singular to plural or back.
func otherNumber(word string) string {
	ends := func(suffixes ...string) bool {
		return slices.ContainsFunc(suffixes, func(s string) bool { return strings.HasSuffix(word, s) })
	}
	switch {
	case len(word) < 3 || ends("ed", "ing"):
		return word
	case ends("ies"):
		return word[:len(word)-3] + "y"
	case ends("ss", "x", "ch", "sh"):
		return word + "es"
	case ends("s"):
		return word[:len(word)-1]
	case ends("y") && !ends("ay", "ey", "oy"):
		return word[:len(word)-1] + "ies"
	}
	return word + "s"
}

func changeLongest(words []string, change func([]rune) []rune) {
	longest := slices.MaxFunc(words, func(a, b string) int { return len(a) - len(b) })
	words[slices.Index(words, longest)] = string(change([]rune(longest)))
}

// mistype drops, doubles or swaps an inner letter of a word that is long enough
// to stay recognisable.
func mistype(random *rand.Rand, word []rune) []rune {
	if len(word) < 6 {
		return word
	}
	i := 2 + random.IntN(len(word)-3)
	switch random.IntN(3) {
	case 0:
		return slices.Delete(word, i, i+1)
	case 1:
		return slices.Insert(word, i, word[i])
	}
	word[i-1], word[i] = word[i], word[i-1]
	return word
}

// abbreviate cuts a long word before its first vowel past the third letter.
func abbreviate(word []rune) []rune {
	if len(word) < 7 {
		return word
	}
	for i := 3; i < len(word)-2; i++ {
		if strings.ContainsRune("aeiou", word[i]) && !strings.ContainsRune("aeiou", word[i-1]) {
			return word[:i]
		}
	}
	return word
}
