package similarity

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// Compare says how two names relate. They must come from the same [Lexicon].
// The result does not depend on their order.
func Compare(a, b *Name) Comparison {
	if a.Text > b.Text {
		a, b = b, a
	}
	return relateNames(a, b).comparison(a, b)
}

func relateNames(a, b *Name) path {
	switch {
	case a.Text == b.Text:
		return path{newStep(SameForm, 1, "the names are the same")}
	case a.form == b.form:
		return path{newStep(SameForm, 1, "the names differ only in case and separators")}
	case overlap(a.spellings, b.spellings):
		return path{newStep(Transliterated, 0.97, "the names differ only in accents or script")}
	}
	best := bestReading(a, b)
	if best.relation() < Typo && !best.firm() && slipAcrossWords(a, b) {
		return path{newStep(Typo, 0.88, "the names are one slip apart")}
	}
	if best.relation() > Contrast && a.namespace != b.namespace {
		best = append(best, newStep(Reworded, 0.95, "the namespaces differ"))
	}
	return best
}

// bestReading starts from the literal readings, and lets another pair of
// readings replace them only for the better.
func bestReading(a, b *Name) path {
	var best path
	for i := range a.readings {
		for j := range b.readings {
			x, y := &a.readings[i], &b.readings[j]
			if x.prefix != "" && y.prefix != "" && x.prefix != y.prefix {
				continue // Two unknown prefixes may be all that tells the names apart.
			}
			if x.guessed && y.guessed && len(x.words) == 2 && len(y.words) == 2 {
				continue // "mess age" says nothing of "mass age".
			}
			if best.firm() {
				return best
			}
			if p := relateReadings(x, y); improves(p, best, x.loose || y.loose) {
				best = p
			}
		}
	}
	return best
}

func improves(p, best path, loose bool) bool {
	strong := p.score() >= strongScore
	switch {
	case p.firm():
		return !loose && best.score() < strongScore
	case best.relation() == Contrast:
		return strong
	case best.relation() == Inverse:
		return strong && p.relation() == Inverse && p.score() > best.score()
	case loose && !strong:
		return best == nil && (p.relation() == Broader || p.relation() == Related)
	case strong != (best.score() >= strongScore):
		return strong
	}
	return p.relation() > best.relation() || p.relation() == best.relation() && p.score() > best.score()
}

// slipAcrossWords finds the typos that break the splitting into words, or fall
// in a short word: ACTE_DNI, HSA_TAG.
func slipAcrossWords(a, b *Name) bool {
	if a.unknownWords() > b.unknownWords() {
		a, b = b, a
	}
	right, wrong := a.spellings[0], b.spellings[0]
	if a.unknownWords() == b.unknownWords() || len(a.readings[0].words) < 2 || utf8.RuneCountInString(right) < 6 {
		return false
	}
	kind, at := findSlip(right, wrong)
	if kind != swapped && kind != doubled && (kind != omitted || at == 0) {
		return false
	}
	around := func(text string) []rune { r := []rune(text); return r[min(at, len(r)):min(at+2, len(r))] }
	notLetter := func(r rune) bool { return !unicode.IsLetter(r) }
	return !slices.ContainsFunc(slices.Concat(around(right), around(wrong)), notLetter) && !a.hasLetterWord()
}

// unknownWords also counts the one- and two-letter words that WordNet knows
// only as symbols.
func (n *Name) unknownWords() int {
	unknown := 0
	for _, t := range n.readings[0].terms {
		if !t.known || len(t.text) <= 2 && t.count == 0 && !listed(t.text) {
			unknown++
		}
	}
	return unknown
}

// hasLetterWord reports whether a single letter is a word of the name, as in
// "plan_a". Such a letter is deliberate.
func (n *Name) hasLetterWord() bool {
	return slices.ContainsFunc(n.readings[0].words, func(w string) bool { return len(w) == 1 && !isNumber(w) })
}

// relateReadings compares the content words, and then what the function words say.
func relateReadings(a, b *reading) path {
	if conversePair(a, b) {
		x, y := a.terms[0].text, b.terms[0].text
		if a.reverse == b.reverse {
			return path{newStep(Inverse, 0.85, "{0} and {1} are the two ends of one relation", x, y)}
		}
		return path{newStep(Synonym, 0.82, "{0} and {1} are the two ends of one relation, in opposite voices", x, y)}
	}
	p := alignTerms(a, b)
	if p.relation() <= Contrast {
		return p
	}
	p = withVoice(p, a, b)
	if p.relation() <= Contrast {
		return p
	}
	if a.past != b.past {
		p = append(p, newStep(Tense, 0.86, "one name is in the past tense"))
	}
	for _, r := range [][2]*reading{{a, b}, {b, a}} {
		p = append(p, r[0].omissions(r[1])...)
	}
	if len(p) == 0 {
		p = append(p, newStep(Reworded, 0.95, "the names have the same words"))
	}
	return p
}

// omissions words what was left out of r, and not out of the other reading.
func (r *reading) omissions(other *reading) []step {
	var steps []step
	for _, w := range r.dropped {
		if !slices.Contains(other.dropped, w) {
			steps = append(steps, newStep(Reworded, 0.95, "{0} is a function word", w))
		}
	}
	if r.owner != "" && r.owner != other.owner {
		steps = append(steps, newStep(Reworded, 0.94, "{0} repeats the owner of the key", r.owner))
	}
	if r.repeat != "" && r.repeat != other.repeat {
		steps = append(steps, newStep(Partial, 0.85, "one name repeats {0}", r.repeat))
	}
	if r.implied != "" && r.implied != other.implied {
		steps = append(steps, newStep(Partial, 0.85, "one name adds only {0}", r.implied))
	}
	if r.prefix != "" && r.prefix != other.prefix {
		steps = append(steps, newStep(Reworded, 0.92, "{0} looks like a namespace", r.prefix))
	}
	return steps
}

// conversePair recognises PARENT_OF with CHILD_OF or HAS_CHILD. Bare nouns
// state no direction, and merely contrast.
func conversePair(a, b *reading) bool {
	directed := func(r *reading) bool { return len(r.terms) == 1 && (r.reverse == "of" || r.auxiliary == "has") }
	if !directed(a) || !directed(b) {
		return false
	}
	x, y := a.terms[0].word, b.terms[0].word
	return x.among(converses, y) || twoRoles(x, y) || twoRoles(y, x)
}

// withVoice adds what the direction of two matching names implies.
func withVoice(p path, a, b *reading) path {
	turned := (a.reverse != "") != (b.reverse != "")
	doer := slices.IndexFunc(p, func(s step) bool { return s.doer != neither })
	switch {
	case doer >= 0 && a.reverse == "" && b.reverse == "" && a.auxiliary != "has" && b.auxiliary != "has":
		p[doer].relation, p[doer].score = Related, 0.6
		return p
	case doer >= 0:
		turned = !turned
	case a.reverse != b.reverse && !turned:
		return path{firmContrast("one name ends in {0} and the other in {1}", a.reverse, b.reverse)}
	case !turned && a.auxiliary != b.auxiliary && a.auxiliary != "" && b.auxiliary != "" && !a.terms[0].verbal:
		return path{firmContrast("to have something is not to be it")}
	}
	switch {
	case !turned:
		return p
	case p.relation() < Partial:
		return nil
	}
	// A passive has no tense of its own to differ in.
	p = slices.DeleteFunc(p, func(s step) bool { return s.relation == Tense })
	if doer >= 0 {
		return append(p, newStep(Inverse, 0.9, "the names read in opposite directions"))
	}
	return append(p, newStep(Inverse, 0.9, "the final {0} turns the relation round", a.reverse+b.reverse))
}
