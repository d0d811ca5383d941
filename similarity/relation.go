package similarity

import (
	"fmt"
	"slices"
	"strings"
)

// Relation says how two names stand to each other. The values run from the
// weakest to the strongest sign that the names mean the same. Names that differ
// in several ways have the weakest of those relations.
type Relation uint8

const (
	// Unrelated names say nothing about each other.
	Unrelated Relation = iota
	// Contrast marks names that were chosen to tell two things apart.
	Contrast
	// Inverse names state one relation from its two ends: FOLLOWS, FOLLOWED_BY.
	Inverse
	// Related names are near in meaning or spelling, and no more than that.
	Related
	// Broader means that one name is a hypernym of the other: Ship, Tanker.
	Broader
	// Partial means that one name is the other with more words. The score is
	// at least 0.8 if those only say how a value is held: city, cityName.
	Partial
	// Synonym names share a common sense or a root: Film, Movie.
	Synonym
	// Tense names may mean current and former: LIVES_IN, LIVED_IN.
	Tense
	// Abbreviation means that one name shortens the other: qty, quantity.
	Abbreviation
	// Typo names are one slip apart, or variant spellings: colour, color.
	Typo
	// Transliterated names differ in accents or in script.
	Transliterated
	// Reworded names differ in word order, function words, a namespace or a
	// repetition of their owner.
	Reworded
	// Plural names differ in grammatical number.
	Plural
	// SameForm names differ only in case and separators.
	SameForm
)

var relationNames = [...]string{
	"unrelated", "contrast", "inverse", "related", "broader", "partial", "synonym",
	"tense", "abbreviation", "typo", "transliterated", "reworded", "plural", "same form",
}

// String names the relation in lower case.
func (r Relation) String() string {
	if int(r) >= len(relationNames) {
		return fmt.Sprintf("Relation(%d)", uint8(r))
	}
	return relationNames[r]
}

// Comparison is the result of [Compare].
type Comparison struct {
	Relation Relation
	// Score ranks candidates, from 0 to 1. It is 0 for Unrelated and Contrast.
	// For Inverse it says how alike the names are once direction is set aside.
	Score float64
	// Evidence gives each difference in words that a person can check.
	Evidence []string
	// Narrower is the more specific name under Broader, and under Partial if the
	// longer name is a kind of the shorter, as NightTrain is of Train. Else nil.
	Narrower *Name
	// Firm marks a Contrast that no other reading of the names can undo.
	Firm bool
}

// strongScore is the least score of names that may well mean the same.
const strongScore = 0.8

// step is one difference between two names. Its wording is put together only
// for the comparison that wins.
type step struct {
	relation Relation
	score    float64
	// format refers to the arguments as {0}, {1} and {2}.
	format string
	args   [3]string
	// firm marks a contrast that no other reading of the names can undo.
	firm bool
	// narrower is the side that is more specific, if any.
	narrower side
	// doer is the side whose noun names the doer of the other's verb, if any.
	doer side
}

type side uint8

const (
	neither side = iota
	left
	right
)

func newStep(relation Relation, score float64, format string, args ...string) step {
	s := step{relation: relation, score: score, format: format}
	copy(s.args[:], args)
	return s
}

func firmContrast(format string, args ...string) step {
	s := newStep(Contrast, 0, format, args...)
	s.firm = true
	return s
}

func (s step) String() string {
	var text strings.Builder
	for rest := s.format; ; {
		before, after, found := strings.Cut(rest, "{")
		text.WriteString(before)
		if !found {
			return text.String()
		}
		text.WriteString(`"` + strings.ReplaceAll(s.args[after[0]-'0'], "_", " ") + `"`)
		rest = after[2:]
	}
}

// path is all the differences between two names. Nil means that they are unrelated.
type path []step

func (p path) relation() Relation {
	if p == nil {
		return Unrelated
	}
	weakest := Reworded
	for i, s := range p {
		if i == 0 || s.relation < weakest {
			weakest = s.relation
		}
	}
	return weakest
}

// score is that of the weakest step, less a little for each further step.
func (p path) score() float64 {
	if p.relation() <= Contrast {
		return 0
	}
	least := 1.0
	for _, s := range p {
		least = min(least, s.score)
	}
	return least - 0.002*float64(len(p)-1)
}

func (p path) firm() bool { return slices.ContainsFunc(p, func(s step) bool { return s.firm }) }

func (p path) comparison(a, b *Name) Comparison {
	c := Comparison{Relation: p.relation(), Score: p.score(), Firm: p.firm()}
	var narrower [right + 1]bool
	for _, s := range p {
		if c.Relation == Contrast && s.relation != Contrast {
			continue
		}
		if text := s.String(); !slices.Contains(c.Evidence, text) {
			c.Evidence = append(c.Evidence, text)
		}
		narrower[s.narrower] = true
	}
	if (c.Relation == Broader || c.Relation == Partial) && narrower[left] != narrower[right] {
		c.Narrower = b
		if narrower[left] {
			c.Narrower = a
		}
	}
	return c
}
