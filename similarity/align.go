package similarity

import (
	"slices"
	"strings"
)

// maxUnlike bounds the words on each side that are compared by meaning. Names
// that differ in more are not variants of each other.
const maxUnlike = 4

// alignment pairs the terms of two readings.
type alignment struct {
	a, b *reading
	// partner maps each paired term of a to its term of b, and the others to -1.
	partner []int
	// restA and restB hold the terms that have no partner yet.
	restA, restB []int
	paired       int
	steps        path
}

// alignTerms returns nil for unrelated readings, and an empty path for equal ones.
func alignTerms(a, b *reading) path {
	if a.joined() == b.joined() {
		return path{}
	}
	m := alignment{a: a, b: b, steps: path{}}
	m.pairEqual()
	if m.pairAcronym() {
		return m.steps
	}
	if min(len(m.restA), len(m.restB)) > maxUnlike {
		return nil
	}
	if contrast := m.pairAlike(); contrast != nil {
		return contrast
	}
	vague := 0
	for _, s := range m.steps {
		if s.relation < Partial {
			vague++
		}
	}
	rest := len(m.restA) + len(m.restB)
	switch {
	case m.paired == 0, vague > 1, vague == 1 && rest > 0 && !m.restIsGeneric():
		return nil
	case len(m.restA) > 0 && len(m.restB) > 0:
		return m.oneWordDiffers()
	case len(m.restA) > 0:
		m.steps = append(m.steps, m.extraWords(a, m.restA, left))
	case len(m.restB) > 0:
		m.steps = append(m.steps, m.extraWords(b, m.restB, right))
	}
	return m.withOrder()
}

// joined returns the terms as one word, so that "zip code" meets "zipcode".
func (r *reading) joined() string {
	if len(r.terms) == 1 {
		return r.terms[0].written
	}
	words := make([]string, len(r.terms))
	for i, t := range r.terms {
		words[i] = t.written
	}
	return joinWords(words)
}

func (m *alignment) pairEqual() {
	m.partner = slices.Repeat([]int{-1}, len(m.a.terms))
	for j := range m.b.terms {
		m.restB = append(m.restB, j)
	}
	for i, x := range m.a.terms {
		at := slices.IndexFunc(m.restB, func(j int) bool { return m.b.terms[j].text == x.text })
		if at < 0 {
			m.restA = append(m.restA, i)
			continue
		}
		m.partner[i] = m.restB[at]
		m.restB = slices.Delete(m.restB, at, at+1)
		m.paired++
		if y := m.b.terms[m.partner[i]]; x.written != y.written {
			m.steps = append(m.steps, newStep(Transliterated, 0.97, "{0} and {1} differ in accents or script", x.written, y.written))
		}
	}
}

// pairAcronym matches all the remaining words of one side to one word of the other.
func (m *alignment) pairAcronym() bool {
	short, shortRest, long, longRest := m.a, m.restA, m.b, m.restB
	if len(shortRest) != 1 {
		short, shortRest, long, longRest = long, longRest, short, shortRest
	}
	if len(shortRest) != 1 || len(longRest) < 2 {
		return false
	}
	acronym := short.terms[shortRest[0]]
	if !acronym.mayAbbreviate() || len(acronym.text) == 2 && m.paired == 0 {
		return false
	}
	terms := make([]term, len(longRest))
	for i, at := range longRest {
		terms[i] = long.terms[at]
	}
	if !slices.Contains(long.acronyms(terms), acronym.singular) {
		return false
	}
	m.steps = append(m.steps, newStep(Abbreviation, 0.84, "{0} spells the initials of {1}", acronym.text, strings.Join(long.span(terms), " ")))
	return true
}

// span returns the written words from the first of terms to the last.
func (r *reading) span(terms []term) []string {
	first, last := len(r.words), 0
	for _, t := range terms {
		first, last = min(first, t.position), max(last, t.position)
	}
	return r.words[first : last+1]
}

// acronyms returns the initials of neighbouring terms, with and without the
// function words between them.
func (r *reading) acronyms(terms []term) []string {
	var all, content []byte
	for _, w := range r.span(terms) {
		if w == "" || isNumber(w) {
			return nil
		}
		all = append(all, w[0])
		if !slices.Contains(r.dropped, w) {
			content = append(content, w[0])
		}
	}
	if len(content) != len(terms) {
		return nil
	}
	if len(all) == 2 { // "issue date" is "date of issue".
		return []string{string(all), string([]byte{all[1], 'o', all[0]})}
	}
	return []string{string(all), string(content)}
}

// pairAlike pairs the remaining terms, best first. It returns a contrast if
// that is the best that can be said of two of them.
func (m *alignment) pairAlike() path {
	type candidate struct {
		i, j int
		step step
	}
	var candidates []candidate
	for _, i := range m.restA {
		for _, j := range m.restB {
			if s := m.relateTerms(i, j); s.relation != Unrelated {
				candidates = append(candidates, candidate{i, j, s})
			}
		}
	}
	rank := func(s step) float64 {
		if s.firm { // An opposition outweighs a mere nearness to a third word.
			return strongScore - 0.001
		}
		return s.score
	}
	slices.SortStableFunc(candidates, func(x, y candidate) int { return int(1000 * (rank(y.step) - rank(x.step))) })
	for _, c := range candidates {
		if m.partner[c.i] >= 0 || !slices.Contains(m.restB, c.j) {
			continue
		}
		if c.step.relation == Contrast {
			if c.step.firm || len(m.restA) == 1 && len(m.restB) == 1 {
				return path{c.step}
			}
			continue
		}
		m.partner[c.i] = c.j
		m.restA = slices.DeleteFunc(m.restA, func(i int) bool { return i == c.i })
		m.restB = slices.DeleteFunc(m.restB, func(j int) bool { return j == c.j })
		m.paired++
		m.steps = append(m.steps, c.step)
	}
	return nil
}

func (m *alignment) relateTerms(i, j int) step {
	x, y := m.a.terms[i], m.b.terms[j]
	if s := relateWords(x.word, y.word); s.relation != Unrelated {
		return s
	}
	if len(x.text) > len(y.text) {
		x, y = y, x
	}
	// An initial, as in "f_name", needs the support of an equal word.
	if m.paired > 0 && x.position == 0 && y.position == 0 && x.isInitial() && len(y.text) > 2 && y.text[0] == x.text[0] {
		return newStep(Abbreviation, 0.81, "{0} is the initial of {1}", x.text, y.text)
	}
	return step{}
}

func (w *word) isInitial() bool { return len(w.text) == 1 && w.text >= "a" && w.text < "x" }

func (m *alignment) restIsGeneric() bool {
	specific := func(r *reading) func(int) bool { return func(i int) bool { return !r.terms[i].generic() } }
	return !slices.ContainsFunc(m.restA, specific(m.a)) && !slices.ContainsFunc(m.restB, specific(m.b))
}

func (m *alignment) oneWordDiffers() path {
	if len(m.restA) > 1 || len(m.restB) > 1 {
		return nil
	}
	x, y := m.a.terms[m.restA[0]], m.b.terms[m.restB[0]]
	if neutrals[x.text] || neutrals[y.text] || particles[x.text] && particles[y.text] {
		return append(m.steps, newStep(Related, 0.65, "the names differ in {0} and {1}, which may say little", x.text, y.text))
	}
	return path{newStep(Contrast, 0, "the names differ in one word: {0} against {1}", x.text, y.text)}
}

// extraWords judges the words that only the longer reading has.
func (m *alignment) extraWords(r *reading, rest []int, longer side) step {
	var extra []string
	generic := true
	last := len(r.terms) - 1
	for _, i := range rest {
		t := r.terms[i]
		switch {
		case isNumber(t.text):
			return firmContrast("only one name has the number {0}", t.text)
		case negations[t.text] && (t.text != "no" || i < last && !slices.Contains(r.dropped, "of")):
			return firmContrast("{0} negates one name", t.text)
		}
		generic = generic && (t.generic() || i == last && particles[t.text])
		extra = append(extra, t.text)
	}
	subject := false
	for i, t := range r.terms {
		subject = subject || !t.generic() && !slices.Contains(rest, i)
	}
	if generic && subject {
		return newStep(Partial, 0.85, "one name adds only {0}", strings.Join(extra, " "))
	}
	s := newStep(Partial, 0.3+0.4*float64(m.paired)/float64(len(r.terms)), "one name adds {0}", strings.Join(extra, " "))
	if !slices.Contains(rest, last) {
		s.narrower = longer
	}
	return s
}

// withOrder adds what a change in the order of the paired words means.
func (m *alignment) withOrder() path {
	reordered := false
	for i, x := range m.partner {
		for k := i + 1; k < len(m.partner) && x >= 0; k++ {
			if y := m.partner[k]; y < 0 || y > x {
				continue
			}
			if isNumber(m.a.terms[i].text) && isNumber(m.a.terms[k].text) {
				return path{firmContrast("the numbers come in another order")}
			}
			if pivot := m.pivotBetween(i, k); pivot != "" {
				return append(m.steps, newStep(Inverse, 0.9, "the words change sides around {0}", pivot))
			}
			reordered = true
		}
	}
	if reordered {
		return append(m.steps, newStep(Reworded, 0.93, "the words come in another order"))
	}
	return m.steps
}

// pivotBetween returns the word that stands between two swapped terms in both
// readings and gives them different roles, as in "user_to_group".
func (m *alignment) pivotBetween(i, k int) string {
	for p := i + 1; p < k; p++ {
		t := m.a.terms[p]
		if between := m.partner[k] < m.partner[p] && m.partner[p] < m.partner[i]; between &&
			(pivots[t.text] || t.text == "2" || t.verb != "" && (t.verbal || t.verb != t.text)) {
			return t.text
		}
	}
	return ""
}
