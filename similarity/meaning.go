package similarity

import (
	"math"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/similarity/internal/wordnet"
)

const (
	// nearLin is the Lin score from which two words count as related.
	nearLin = 0.8
	// siblingInformation is how specific a shared hypernym must be for its
	// kinds to exclude each other. Two weekdays do; two statements need not.
	siblingInformation = 7.0
)

// wordRules are tried in order, and the first that applies decides.
var wordRules = []func(a, b *word) step{
	quantities, inflection, opposition, shortening, synonymy, spellingSlip, derivation, hypernymy, nearness,
}

// relateWords compares two different words.
func relateWords(a, b *word) step {
	if a.text == "" || b.text == "" {
		return step{}
	}
	for _, rule := range wordRules {
		if s := rule(a, b); s.relation != Unrelated {
			return s
		}
	}
	return step{}
}

func quantities(a, b *word) step {
	if isNumber(a.text) && isNumber(b.text) {
		return firmContrast("the numbers {0} and {1} differ", a.text, b.text)
	}
	x, y := a.unit(), b.unit()
	switch {
	case x == "" || y == "" || a.singular == b.singular:
		return step{}
	case x != y:
		return firmContrast("{0} and {1} are different units", a.text, b.text)
	}
	return newStep(Abbreviation, 0.9, "{0} and {1} are the same unit", a.text, b.text)
}

func (w *word) unit() string {
	if unit := units[w.text]; unit != "" {
		return unit
	}
	return units[w.singular]
}

func inflection(a, b *word) step {
	sameVerb := a.verb != "" && a.verb == b.verb
	switch {
	case a.singular == b.singular, sameVerb && a.tense == present && b.tense == present:
		return newStep(Plural, 0.98, "{0} and {1} differ in number", a.text, b.text)
	case !sameVerb:
		return step{}
	case a.tense == past && b.names(a), b.tense == past && a.names(b):
		return doing(a, b)
	case a.tense == b.tense && plausibleSlip(a.text, b.text) == doubled:
		return step{} // "canceled" and "cancelled" are spellings.
	}
	return newStep(Tense, 0.86, "{0} and {1} are tenses of {2}", a.text, b.text, a.verb)
}

func opposition(a, b *word) step {
	switch {
	case a.among(opposites, b) || overlap(a.antonyms, b.lemmas) || overlap(b.antonyms, a.lemmas) || twoPoles(a, b) || twoPoles(b, a):
		return firmContrast("{0} and {1} are opposed", a.text, b.text)
	case twoRoles(a, b) || twoRoles(b, a):
		return firmContrast("{0} and {1} are the two sides of one relation", a.text, b.text)
	case negates(a, b):
		return firmContrast("{0} negates {1}", a.text, b.text)
	case negates(b, a):
		return firmContrast("{0} negates {1}", b.text, a.text)
	}
	return step{}
}

func twoPoles(a, b *word) bool {
	for _, pole := range poles {
		for _, cut := range []func(string, string) (string, bool){strings.CutPrefix, strings.CutSuffix} {
			x, first := cut(a.singular, pole[0])
			y, second := cut(b.singular, pole[1])
			if first && second && x == y && len(x) >= 3 {
				return true
			}
		}
	}
	return false
}

// twoRoles recognises "trainer" and "trainee".
func twoRoles(doer, undergoer *word) bool {
	stem, ok := strings.CutSuffix(undergoer.singular, "ee")
	ending, same := strings.CutPrefix(doer.singular, stem)
	return ok && same && len(stem) >= 3 && (ending == "er" || ending == "or")
}

func negates(negative, positive *word) bool {
	prefix, ok := strings.CutSuffix(negative.text, positive.text)
	return ok && len(positive.text) >= 4 && positive.known && slices.Contains(negativePrefixes, prefix)
}

func synonymy(a, b *word) step {
	if a.among(conventions, b) {
		return newStep(Synonym, 0.82, "{0} and {1} are used alike in names", a.text, b.text)
	}
	if len(a.text) < 2 || len(b.text) < 2 || prepositions[a.text] || prepositions[b.text] {
		return step{}
	}
	if a.takesRole(b) || b.takesRole(a) {
		return step{}
	}
	if variantSpellings(a, b) {
		return newStep(Typo, 0.93, "{0} and {1} are spellings of one word", a.text, b.text)
	}
	shared, weight := sharedSense(a, b, true)
	if shared < 0 {
		return step{}
	}
	return newStep(Synonym, 0.81+0.07*weight, "{0} and {1} share the WordNet sense {2}", a.text, b.text, a.db.Head(shared))
}

// takesRole reports whether w is other with one of the roleSuffixes.
func (w *word) takesRole(other *word) bool {
	suffix, ok := strings.CutPrefix(w.singular, other.singular)
	return ok && roleSuffixes[suffix]
}

// variantSpellings recognises two words with almost one spelling, of which one
// shares half its senses or more with the other. "mass" and "mess" share only one.
func variantSpellings(a, b *word) bool {
	if a.text[0] != b.text[0] || a.tense != b.tense {
		return false
	}
	shared := 0
	for _, x := range a.senses {
		if slices.ContainsFunc(b.senses, func(y sense) bool { return x.synset == y.synset }) {
			shared++
		}
	}
	return 2*shared >= max(1, min(len(a.senses), len(b.senses))) &&
		(Levenshtein(a.stem(), b.stem()) >= 0.75 || skeleton(a.stem()) == skeleton(b.stem()))
}

// sharedSense returns the likeliest sense that two words share, or -1, and how
// likely it is, from 0 to 1.
func sharedSense(a, b *word, commonOnly bool) (shared wordnet.Synset, weight float64) {
	shared = -1
	for _, x := range a.senses {
		if commonOnly && !x.common {
			continue
		}
		for _, y := range b.senses {
			// A rare sense counts only if the other word commonly has it.
			if x.synset != y.synset || !y.common && (commonOnly || !x.common) {
				continue
			}
			if w := math.Sqrt(float64(x.share * y.share)); w > weight {
				shared, weight = x.synset, w
			}
		}
	}
	return shared, weight
}

// spellingSlip leaves two real words to the rules about meaning, which come back to it.
func spellingSlip(a, b *word) step {
	if a.known && b.known {
		return step{}
	}
	return misspelling(a, b)
}

// names reports whether w is a noun for one who does what verb says.
func (w *word) names(verb *word) bool {
	return w.tense == present && slices.Contains(verb.doers, w.noun)
}

// doing relates a verb to its doer. The two mean the same only in opposite
// voices, which is for the whole names to tell: DIRECTED_BY, HAS_DIRECTOR.
func doing(a, b *word) step {
	doer := left
	if !a.names(b) {
		a, b, doer = b, a, right
	}
	s := newStep(Synonym, 0.82, "{0} names the doer of {1}", a.text, b.text)
	s.doer = doer
	return s
}

func derivation(a, b *word) step {
	if a.names(b) || b.names(a) {
		return doing(a, b)
	}
	if !overlap(a.derived, b.lemmas) && !overlap(b.derived, a.lemmas) {
		return step{}
	}
	person := func(w *word) bool { return w.noun >= 0 && w.db.Person(w.noun) }
	noun := func(w *word) bool { return w.noun >= 0 && !w.verbal }
	if person(a) || person(b) || noun(a) && noun(b) {
		return newStep(Related, 0.6, "{0} and {1} share a root but not a role", a.text, b.text)
	}
	return newStep(Synonym, 0.82, "{0} and {1} share a root", a.text, b.text)
}

func hypernymy(a, b *word) step {
	up, down := stepsUp(a, b), stepsUp(b, a)
	if up == 0 && down == 0 {
		return step{}
	}
	narrower := left
	if up == 0 || down != 0 && down < up {
		a, b, up, narrower = b, a, down, right
	}
	s := newStep(Broader, 0.8-0.05*float64(up), "in WordNet {0} is a kind of {1}", a.text, b.text)
	s.narrower = narrower
	return s
}

// stepsUp returns how far a common sense of high is above one of low, or 0.
func stepsUp(low, high *word) (steps int32) {
	for _, s := range high.senses {
		if !s.common {
			continue
		}
		for _, h := range low.broader {
			if h.synset == s.synset && (steps == 0 || h.steps < steps) {
				steps = h.steps
			}
		}
	}
	return steps
}

func nearness(a, b *word) step {
	if len(a.text) < 3 || len(b.text) < 3 {
		return step{}
	}
	if shared, _ := sharedSense(a, b, false); shared >= 0 {
		return newStep(Related, 0.68, "{0} and {1} share the rare WordNet sense {2}", a.text, b.text, a.db.Head(shared))
	}
	if a.noun >= 0 && b.noun >= 0 && !a.verbal && !b.verbal {
		for _, parent := range a.db.Parents(a.noun) {
			if slices.Contains(b.db.Parents(b.noun), parent) && a.db.Information(parent) >= siblingInformation {
				return newStep(Contrast, 0, "{0} and {1} are different kinds of {2}", a.text, b.text, a.db.Head(parent))
			}
		}
	}
	if score := lin(a.commonAncestors(), b.commonAncestors()); score >= nearLin {
		return newStep(Related, 0.7*score, "{0} and {1} are near in WordNet", a.text, b.text)
	}
	return misspelling(a, b)
}
