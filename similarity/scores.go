package similarity

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/easygraph/easygraph/similarity/internal/wordnet"
)

// Levenshtein returns one minus the edit distance between two names, ignoring
// case, over the length of the longer.
func Levenshtein(a, b string) float64 {
	a, b = strings.ToLower(a), strings.ToLower(b)
	if a == b {
		return 1
	}
	length := max(utf8.RuneCountInString(a), utf8.RuneCountInString(b))
	return float64(length-levenshtein.ComputeDistance(a, b)) / float64(length)
}

// Lin returns Lin's similarity between two names, from 0 to 1. Two words score
// as their closest pair of noun senses or of verb senses. In longer names each
// word takes its best score against the other name, and the scores are averaged.
func Lin(a, b *Name) float64 {
	x, y := a.readings[0].terms, b.readings[0].terms
	return (meanBestLin(x, y) + meanBestLin(y, x)) / 2
}

func meanBestLin(from, to []term) float64 {
	sum, words := 0.0, 0
	for _, f := range from {
		if len(from) > 1 && prepositions[f.text] {
			continue
		}
		best := 0.0
		for _, t := range to {
			if f.text == t.text {
				best = 1
				break
			}
			best = max(best, lin(f.allAncestors(), t.allAncestors()))
		}
		sum, words = sum+best, words+1
	}
	return sum / float64(max(words, 1))
}

// ancestor is a synset at or above some sense of a word.
type ancestor struct {
	synset      wordnet.Synset
	information float64
	// least is the lowest information content of the word's senses below it.
	// That sense is the one that scores best through this ancestor.
	least float64
}

func (w *word) ancestors(commonOnly bool) []ancestor {
	var all []ancestor
	for _, s := range w.senses {
		if w.db.POS(s.synset) > wordnet.Verb || commonOnly && !s.common {
			continue
		}
		own := w.db.Information(s.synset)
		for _, above := range w.db.Ancestors(s.synset) {
			all = append(all, ancestor{above, w.db.Information(above), own})
		}
	}
	slices.SortFunc(all, func(a, b ancestor) int {
		return cmp.Or(cmp.Compare(a.synset, b.synset), cmp.Compare(a.least, b.least))
	})
	return slices.Clone(slices.CompactFunc(all, func(a, b ancestor) bool { return a.synset == b.synset }))
}

// lin finds the best 2·IC(ancestor) / (IC(a) + IC(b)) in one merge of two
// sorted lists, rather than once for each pair of senses.
func lin(a, b []ancestor) float64 {
	best := 0.0
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].synset < b[0].synset:
			a = a[1:]
		case a[0].synset > b[0].synset:
			b = b[1:]
		default:
			if a[0].information > 0 {
				best = max(best, 2*a[0].information/(a[0].least+b[0].least))
			}
			a, b = a[1:], b[1:]
		}
	}
	return best
}
