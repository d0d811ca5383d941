package wordnet

import (
	"slices"
	"strings"
)

type ending struct{ inflected, base string }

// endings holds the regular inflections. Those that restore an "e" come first,
// so that "rated" is "rate" before it is "rat".
var endings = map[POS][]ending{
	Noun: {{"s", ""}, {"ses", "s"}, {"xes", "x"}, {"zes", "z"}, {"ches", "ch"}, {"shes", "sh"}, {"men", "man"}, {"ies", "y"}},
	Verb: {{"s", ""}, {"ies", "y"}, {"es", ""}, {"ed", "e"}, {"ed", ""}, {"ing", "e"}, {"ing", ""}},
}

// missingIrregulars are plurals that WordNet lists only as lemmas of their own.
var missingIrregulars = map[string]string{"people": "person"}

// Base returns the lemma of which word is an inflected form, or "" if there is
// none. The word may be a lemma in its own right as well, as "building" is.
func (db *DB) Base(word string, pos POS) string {
	irregular := db.irregular(word, pos)
	if base, ok := missingIrregulars[word]; ok && pos == Noun {
		irregular = append(irregular, base)
	}
	if slices.Contains(irregular, word) {
		return "" // Listed to stop the rules: "gas" is not the plural of "ga".
	}
	for _, base := range irregular {
		if len(db.SensesAs(base, pos)) > 0 {
			return base
		}
	}
	if strings.HasSuffix(word, "ss") {
		return ""
	}
	for _, e := range endings[pos] {
		stem, ok := strings.CutSuffix(word, e.inflected)
		if base := stem + e.base; ok && len(base) > 1 && len(db.SensesAs(base, pos)) > 0 {
			return base
		}
	}
	return ""
}

func (db *DB) irregular(word string, pos POS) []string {
	var bases []string
	prefix := irregularPrefix(word, pos)
	for row, rows := db.searchText(irregularStart, prefix); row < rows; row++ {
		base, ok := strings.CutPrefix(db.text(irregularStart, row), prefix)
		if !ok {
			break
		}
		bases = append(bases, base)
	}
	return bases
}

func irregularPrefix(word string, pos POS) string { return word + " " + "nvar"[pos:pos+1] + " " }
