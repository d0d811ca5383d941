package similarity

import (
	"slices"
	"strings"
	"sync"

	"github.com/easygraph/easygraph/similarity/internal/wordnet"
)

const (
	// commonShare is the share of a word's uses from which a sense or a part of
	// speech is taken to be one that a name may intend.
	commonShare = 0.08
	// maxBroaderSteps is how far up the hierarchy a hypernym still says something.
	maxBroaderSteps = 3
)

type tense uint8

const (
	present tense = iota
	past
	progressive
)

// word is what the lexicon knows of one word. It does not change once built.
type word struct {
	db   *wordnet.DB
	text string
	// known is false for a slip, a made-up abbreviation or a foreign word.
	known bool
	// count is how often the word was met in WordNet's concordance.
	count    int
	singular string
	// verb is the base form if the word can be a verb, and tense is then its tense.
	verb  string
	tense tense
	// verbal is true if the word is more often a verb than anything else.
	verbal bool
	// lemmas holds the word, its base forms and what it is a listed abbreviation of.
	lemmas []string
	senses []sense
	// broader holds the near hypernyms of the common senses.
	broader  []hypernym
	antonyms []string
	derived  []string
	// noun is the commonest sense as a noun, or -1.
	noun wordnet.Synset
	// doers holds the nouns for those who do what the verb says.
	doers []wordnet.Synset

	// allAncestors and commonAncestors serve the Lin measure.
	allAncestors, commonAncestors func() []ancestor
}

type sense struct {
	synset wordnet.Synset
	// share is the sense's part of the word's uses as that part of speech.
	share  float32
	common bool
}

type hypernym struct {
	synset wordnet.Synset
	steps  int32
}

func newWord(db *wordnet.DB, text string) *word {
	w := &word{db: db, text: strings.Clone(text), noun: -1}
	w.findBases()
	uses := w.uses()
	var counts [wordnet.Adverb + 1]int
	for _, u := range uses {
		counts[u.pos] += u.count
		w.count += u.count
	}
	w.verbal = w.verb != "" && (2*counts[wordnet.Verb] > w.count || w.tense == past)
	for _, u := range uses {
		// Names are mostly nouns, however rare the noun is in running text.
		likely := u.pos == wordnet.Noun || float64(counts[u.pos]) >= commonShare*float64(w.count) ||
			u.pos == wordnet.Verb && w.tense == past
		w.addSenses(u, likely)
	}
	w.known = len(w.senses) > 0 || listed(text) || listed(w.singular) || isNumber(text)
	w.lemmas = distinct(append([]string{w.text, w.singular, w.verb}, abbreviations[w.singular]...))
	w.antonyms, w.derived = distinct(w.antonyms), distinct(w.derived)
	w.allAncestors = sync.OnceValue(func() []ancestor { return w.ancestors(false) })
	w.commonAncestors = sync.OnceValue(func() []ancestor { return w.ancestors(true) })
	return w
}

func (w *word) findBases() {
	w.singular = w.text
	if base := w.db.Base(w.text, wordnet.Noun); len(base) > 2 || generics[base] {
		w.singular = base
	} else if stem, ok := strings.CutSuffix(w.text, "s"); ok && len(stem) > 2 && len(w.db.Senses(w.text)) == 0 &&
		!strings.HasSuffix(stem, "s") && w.db.Base(w.text, wordnet.Verb) == "" {
		w.singular = stem
	}
	base := w.db.Base(w.text, wordnet.Verb)
	own := w.db.SensesAs(w.text, wordnet.Verb)
	switch {
	case base == "" && len(own) == 0:
	case base == "" || len(own) > 0 && own[0].Count > 0 && !strings.HasSuffix(w.text, "ed"):
		w.verb = w.text // "found" is a verb of its own before it is a form of "find".
	case strings.HasSuffix(w.text, "s") && w.text != "was", w.text == "are", w.text == "am":
		w.verb = base
	case strings.HasSuffix(w.text, "ing"):
		w.verb, w.tense = base, progressive
	default:
		w.verb, w.tense = base, past
	}
}

// use is one lemma that a word may stand for, as one part of speech.
type use struct {
	pos    wordnet.POS
	senses []wordnet.Sense
	count  int
}

func (w *word) uses() []use {
	var uses []use
	add := func(lemma string, pos wordnet.POS) {
		u := use{pos: pos, senses: w.db.SensesAs(lemma, pos)}
		for _, s := range u.senses {
			u.count += s.Count
		}
		if len(u.senses) > 0 {
			uses = append(uses, u)
		}
	}
	add(w.singular, wordnet.Noun)
	if w.singular != w.text {
		add(w.text, wordnet.Noun)
	}
	add(w.verb, wordnet.Verb)
	add(w.text, wordnet.Adjective)
	add(w.text, wordnet.Adverb)
	return uses
}

// addSenses weighs each sense by its count, and by its rank where counts are few.
func (w *word) addSenses(u use, likely bool) {
	total := float64(u.count)
	for rank := range u.senses {
		total += 2 / float64(rank+1)
	}
	for rank, s := range u.senses {
		share := (float64(s.Count) + 2/float64(rank+1)) / total
		common := likely && (rank == 0 || share >= commonShare) && !w.db.Instance(s.Synset)
		w.senses = append(w.senses, sense{s.Synset, float32(share), common})
		if !common {
			continue
		}
		if u.pos == wordnet.Noun && w.noun < 0 {
			w.noun = s.Synset
		}
		w.antonyms = append(w.antonyms, w.db.Antonyms(s)...)
		derived := w.db.Derivations(s)
		w.derived = append(w.derived, derived...)
		if u.pos == wordnet.Verb {
			w.addDoers(derived)
		}
		w.addBroader(s.Synset, 1)
	}
}

func (w *word) addDoers(derived []string) {
	for _, lemma := range derived {
		nouns := w.db.SensesAs(lemma, wordnet.Noun)
		if len(nouns) == 0 || strings.HasSuffix(lemma, "ee") || slices.Contains(w.doers, nouns[0].Synset) {
			continue
		}
		suffixed := lemma != w.verb && (strings.HasSuffix(lemma, "er") || strings.HasSuffix(lemma, "or"))
		if suffixed || w.db.Person(nouns[0].Synset) {
			w.doers = append(w.doers, nouns[0].Synset)
		}
	}
}

func (w *word) addBroader(s wordnet.Synset, steps int32) {
	for _, parent := range w.db.Parents(s) {
		w.broader = append(w.broader, hypernym{parent, steps})
		if steps < maxBroaderSteps {
			w.addBroader(parent, steps+1)
		}
	}
}

// stem is the same for all the inflections of a word.
func (w *word) stem() string {
	if w.verb != "" {
		return w.verb
	}
	return w.singular
}

func (w *word) generic() bool { return generics[w.singular] || w.text == "n" }

// among reports whether a table lists one of w's lemmas beside one of other's.
func (w *word) among(table map[string][]string, other *word) bool {
	return slices.ContainsFunc(w.lemmas, func(lemma string) bool { return overlap(table[lemma], other.lemmas) })
}

func overlap(a, b []string) bool {
	return slices.ContainsFunc(a, func(s string) bool { return slices.Contains(b, s) })
}

// distinct sorts a list, and drops its repeats and the empty string.
func distinct(list []string) []string {
	slices.Sort(list)
	return slices.DeleteFunc(slices.Compact(list), func(s string) bool { return s == "" })
}
