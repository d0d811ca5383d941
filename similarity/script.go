package similarity

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// latin spells the lower-case letters that are more than a Latin letter with
// an accent: ligatures, and the Cyrillic and Greek alphabets.
var latin = func() map[rune]string {
	const pairs = `ßss æae œoe øo đd ðd þth łl ħh
		аa бb вv гg дd еe ёe жzh зz иi йy кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch
		ъ ыy ь эe юyu яya іi їyi єye ґg јj љlj њnj ћc ђdj џdz
		αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs τt υy φf χch ψps ωo`
	letters := map[rune]string{}
	for pair := range strings.FieldsSeq(pairs) {
		r, size := utf8.DecodeRuneInString(pair)
		letters[r] = pair[size:]
	}
	return letters
}()

// umlauts gives the other usual way to type German and Nordic letters in ASCII.
var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "å", "aa", "ø", "oe")

// fold writes lower-case text in plain Latin letters where there is a usual
// way to. Other scripts keep their marks, which there tell words apart.
func fold(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return text
	}
	var folded strings.Builder
	for _, r := range text {
		spelling, ok := latin[r]
		if !ok && unicode.In(r, unicode.Latin, unicode.Greek) {
			r, _ = utf8.DecodeRuneInString(norm.NFD.String(string(r)))
			spelling, ok = latin[r]
		}
		if ok {
			folded.WriteString(spelling)
		} else {
			folded.WriteRune(r)
		}
	}
	if folded.Len() == 0 {
		return text
	}
	return folded.String()
}
