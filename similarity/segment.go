package similarity

import "github.com/easygraph/easygraph/similarity/internal/wordnet"

const (
	maxSegments      = 4
	maxSegmentedSize = 40
)

// segmentAll splits words that were run together, as in "orderdate". loose is
// true if it split a word that also has a meaning whole, such as "password".
func (l *Lexicon) segmentAll(words []string) (parts []string, loose bool) {
	for _, text := range words {
		w := l.word(fold(text))
		pieces := l.segment(w)
		switch {
		case pieces != nil:
			loose = loose || w.known
		case w.startsWithInitial():
			pieces, loose = []string{w.text[:1], w.text[1:]}, true
		default:
			pieces = []string{text}
		}
		parts = append(parts, pieces...)
	}
	return parts, loose
}

// startsWithInitial recognises "fname".
func (w *word) startsWithInitial() bool {
	return !w.known && len(w.text) >= 5 && w.text[0] >= 'a' && w.text[0] <= 'z' && generics[w.text[1:]]
}

// segment prefers the fewest pieces, and among those the commonest words.
func (l *Lexicon) segment(w *word) []string {
	if len(w.text) < 5 || len(w.text) > maxSegmentedSize || isNumber(w.text) || listed(w.text) {
		return nil
	}
	limit := maxSegments
	if w.known {
		limit = 2
	}
	// best[i] is the best way found to split the first i bytes.
	type split struct {
		pieces []string
		rarest int
	}
	best := make([]*split, len(w.text)+1)
	best[0] = &split{rarest: 1 << 30}
	for start, before := range best {
		if before == nil || len(before.pieces) == limit {
			continue
		}
		for end := start + 2; end <= len(w.text); end++ {
			piece := w.text[start:end]
			count, ok := l.pieceCount(piece, w.known)
			if !ok || piece == w.text {
				continue
			}
			n, rarest := len(before.pieces), min(before.rarest, count)
			if old := best[end]; old == nil || n+1 < len(old.pieces) || n+1 == len(old.pieces) && rarest > old.rarest {
				best[end] = &split{append(before.pieces[:n:n], piece), rarest}
			}
		}
	}
	if whole := best[len(w.text)]; whole != nil {
		return whole.pieces
	}
	return nil
}

// pieceCount says whether text can stand as part of a longer word, and how
// common it is. Short and rare words would split almost anything.
func (l *Lexicon) pieceCount(text string, strict bool) (count int, ok bool) {
	if !strict && (prepositions[text] || generics[text] || text == "is" || len(text) > 2 && listed(text)) {
		return 10, true
	}
	if len(text) < 3 {
		return 0, false
	}
	senses := l.db.Senses(text)
	for _, pos := range []wordnet.POS{wordnet.Noun, wordnet.Verb} {
		if last := text[len(text)-1]; len(senses) == 0 && (last == 's' || last == 'd' || last == 'g') {
			senses = l.db.SensesAs(l.db.Base(text, pos), pos)
		}
	}
	for _, s := range senses {
		count += s.Count
	}
	switch {
	case len(text) == 3 && strict:
		return count, count >= 100
	case len(text) == 3 || strict:
		return count, count > 0
	}
	return count, len(senses) > 0
}
