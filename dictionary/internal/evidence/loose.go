package evidence

import (
	"fmt"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/similarity"
)

// This file proposes pairs that no lexicon vouches for, and that are worth
// proposing only because data will decide: a word cut short, and words shuffled
// without regard for grammar.

const (
	shortestCut = 3
	// strongScore is the score from which the lexicon vouches for a pair.
	strongScore = 0.8
)

// looseKeys returns keys that two names share if they have the same words in any
// order, or the same but for the end of one word.
func looseKeys(words []string) []string {
	const mostWords = 8
	if len(words) > mostWords {
		return nil
	}
	keys := []string{strings.Join(slices.Sorted(slices.Values(words)), " ")}
	for i, word := range words {
		if len(word) >= shortestCut {
			cut := slices.Clone(words)
			cut[i] = word[:shortestCut]
			keys = append(keys, strings.Join(cut, "*"))
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(keys)))
}

// loosely improves a comparison that found little, and doubts a slip that may be meant.
func (n *Names) loosely(a, b *similarity.Name, c similarity.Comparison) similarity.Comparison {
	if c.Relation == similarity.Typo && (lettered(a, b) || lettered(b, a)) {
		return similarity.Comparison{Relation: similarity.Related, Score: 0.7, Evidence: []string{"one name adds a letter, perhaps on purpose"}}
	}
	if c.Relation >= similarity.Partial && c.Score >= strongScore {
		return c
	}
	x, y := similarity.Words(a.Text), similarity.Words(b.Text)
	if shuffled(x, y) {
		return similarity.Comparison{Relation: similarity.Reworded, Score: 0.9, Evidence: []string{"the words come in another order"}}
	}
	short, long, found := cutWord(x, y)
	switch {
	case !found || c.Firm || c.Relation == similarity.Inverse:
	case !n.lexicon.Parse(short).WellSpelt() && len(short) > shortestCut && !n.lexicon.Parse(long[len(short):]).WellSpelt():
		return similarity.Comparison{Relation: similarity.Abbreviation, Score: 0.82, Evidence: []string{fmt.Sprintf("%q is not a word, and is how %q begins", short, long)}}
	case c.Relation <= similarity.Contrast:
		return similarity.Comparison{Relation: similarity.Related, Score: 0.7, Evidence: []string{fmt.Sprintf("%q is how %q begins", short, long)}}
	}
	return c
}

// lettered reports whether a name is a short word with a letter added, as in a
// series of names. A letter typed twice is a slip.
func lettered(word, name *similarity.Name) bool {
	const short = 5
	letter, found := strings.CutPrefix(name.Text, word.Text)
	return found && len(letter) == 1 && len(word.Text) <= short && !strings.HasSuffix(word.Text, letter) && word.WellSpelt() && !name.WellSpelt()
}

// shuffled reports whether two names have the same words, and one of them in an
// order that means nothing of its own, as TAG_HAS and OF_PART.
func shuffled(a, b []string) bool {
	garbled := func(words []string) bool {
		return slices.Contains([]string{"of", "by"}, words[0]) || slices.Contains([]string{"has", "is"}, words[len(words)-1])
	}
	return len(a) > 1 && len(a) == len(b) && garbled(a) != garbled(b) &&
		slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}

// cutWord finds the one word in which two names differ, if one has only its beginning.
func cutWord(a, b []string) (short, long string, found bool) {
	if len(a) != len(b) {
		return "", "", false
	}
	for i := range a {
		if a[i] == b[i] {
			continue
		}
		if short != "" {
			return "", "", false
		}
		short, long = min(a[i], b[i]), max(a[i], b[i])
	}
	return short, long, len(short) >= shortestCut && len(long) >= len(short)+2 && strings.HasPrefix(long, short) && short[0] > '9'
}
