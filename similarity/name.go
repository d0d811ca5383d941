package similarity

import (
	"slices"
	"strings"
)

// maxWords bounds the cost of a name. A longer one is compared as one word.
const maxWords = 24

// Name is a name made ready for comparison. It is safe for concurrent use.
type Name struct {
	// Text is the name as it was given.
	Text string

	form string
	// spellings holds the form in plain Latin letters, in each usual way.
	spellings []string
	namespace string
	// readings holds the ways to understand the name, the literal one first.
	readings []reading
}

// reading is one way to understand a name: its content words, head last, and
// what the function words around them said.
type reading struct {
	// words holds all the words in their written order.
	words []string
	terms []term
	// auxiliary is "has", "is" or "".
	auxiliary string
	past      bool
	// reverse is the trailing "by" or "of" that turns a relation round, or "".
	reverse string
	// dropped holds the function words that were left out of terms.
	dropped []string
	// owner, prefix, repeat and implied are what was cut from the name to get this reading.
	owner, prefix, repeat, implied string
	// loose marks a reading that is believed only if it gives a strong match.
	loose bool
	// guessed marks one that splits what may well be a single word.
	guessed bool
}

type term struct {
	*word
	// written is the word before accents and script were folded.
	written string
	// position is the word's place in reading.words.
	position int
}

// Parse prepares a name for comparison. For a property key, owners lists the
// labels or types that carry it, so that "carColor" on Car can match "color".
func (l *Lexicon) Parse(name string, owners ...string) *Name {
	n := &Name{Text: name, form: Form(name)}
	n.spellings = slices.Compact([]string{fold(n.form), fold(umlauts.Replace(n.form))})
	prefix, local, certain := l.cutNamespace(name)
	words := Words(name)
	if certain {
		n.namespace, words = prefix, Words(local)
	}
	if len(words) == 0 || len(words) > maxWords {
		words = []string{n.form}
	}
	n.readings = []reading{l.read(words)}
	if prefix != "" && !certain && len(words) > 1 {
		r := l.read(Words(local))
		r.prefix = prefix
		n.readings = append(n.readings, r)
	}
	if parts, loose := l.segmentAll(words); len(parts) > len(words) {
		r := l.read(parts)
		r.loose, r.guessed = loose, loose
		n.readings = append(n.readings, r)
	}
	n.derive(func(r reading) (reading, bool) { return l.withoutOwner(r, owners) })
	n.derive(withoutRepeat)
	n.derive(withoutImplied)
	n.derive(l.withPhrases)
	return n
}

// derive adds the readings that change makes of the present ones.
func (n *Name) derive(change func(reading) (reading, bool)) {
	for _, r := range n.readings {
		if changed, ok := change(r); ok {
			n.readings = append(n.readings, changed)
		}
	}
}

// cutNamespace splits an IRI, "foaf:name" or "ns0__name". A prefix that is an
// ordinary word, as in "billing__city", is part of the meaning and stays.
func (l *Lexicon) cutNamespace(name string) (prefix, local string, certain bool) {
	if strings.Contains(name, "://") {
		at := strings.LastIndexAny(name, "#/") + 1
		prefix, local, certain = name[:at], name[at:], true
	} else {
		var found bool
		if prefix, local, found = strings.Cut(name, "__"); !found {
			prefix, local, _ = strings.Cut(name, ":")
		}
		prefix = strings.ToLower(prefix)
		certain = namespaces[prefix] || strings.TrimRight(prefix, "0123456789") == "ns"
	}
	words := Words(prefix)
	if len(words) == 0 || len(Words(local)) == 0 || !certain && (len(words) > 1 || l.word(fold(words[0])).known) {
		return "", name, false
	}
	return prefix, local, certain
}

// read sorts words into content and function words. At least one term remains.
func (l *Lexicon) read(words []string) reading {
	r := reading{words: words}
	for i, w := range words {
		r.terms = append(r.terms, term{l.word(fold(w)), w, i})
	}
	r.readOpening()
	if last := len(r.terms) - 1; last > 0 && (r.terms[last].text == "by" || r.terms[last].text == "of") {
		r.reverse = r.terms[last].text
		r.terms = r.terms[:last]
	}
	for i := len(r.terms) - 2; i > 0; i-- {
		text := r.terms[i].text
		if !fillers[text] && !articles[text] || text == "a" && !prepositions[r.terms[i-1].text] {
			continue
		}
		r.drop(i)
		if text == "of" { // "date of issue" is "issue date".
			r.terms = slices.Concat(r.terms[i:], r.terms[:i])
		}
	}
	return r
}

// readOpening takes off "has", "is a", "the" and the "to" of an infinitive.
func (r *reading) readOpening() {
	for len(r.terms) > 1 {
		first := r.terms[0].text
		switch {
		case auxiliaries[first] != "" && r.auxiliary == "":
			r.auxiliary, r.past = auxiliaries[first], pastAuxiliaries[first]
		case first == "the", articles[first] && r.auxiliary != "":
		case first == "to" && r.terms[1].verbal && r.terms[1].verb == r.terms[1].text:
		default:
			return
		}
		r.drop(0)
	}
}

func (r *reading) drop(i int) {
	r.dropped = append(r.dropped, r.terms[i].text)
	r.terms = slices.Delete(r.terms, i, i+1)
}

// withoutOwner cuts the longest owner that opens or closes a reading.
func (l *Lexicon) withoutOwner(r reading, owners []string) (reading, bool) {
	best := r
	for _, owner := range owners {
		if _, local, certain := l.cutNamespace(owner); certain {
			owner = local
		}
		words := Words(owner)
		spare := len(r.terms) - len(words)
		if len(words) == 0 || spare < 1 || spare >= len(best.terms) {
			continue
		}
		spells := func(t term, w string) bool { return t.singular == l.word(fold(w)).singular }
		switch {
		case slices.EqualFunc(r.terms[:len(words)], words, spells):
			best.terms = r.terms[len(words):]
		case slices.EqualFunc(r.terms[spare:], words, spells) && r.terms[0].generic():
			// "nameCar" is the car's name, but "nextCar" is another car.
			best.terms = r.terms[:spare]
		default:
			continue
		}
		best.owner = l.word(fold(strings.Join(words, "_"))).singular
	}
	return best, best.owner != ""
}

// withoutRepeat reads a word that comes twice in a row once.
func withoutRepeat(r reading) (reading, bool) {
	for i, t := range r.terms[1:] {
		if t.text == r.terms[i].text && len(t.text) > 2 && !isNumber(t.text) {
			r.terms, r.repeat = slices.Concat(r.terms[:i], r.terms[i+1:]), t.text
			return r, true
		}
	}
	return r, false
}

// withoutImplied drops a word that its neighbour implies: the "address" of an
// email, and the "last" of "last updated".
func withoutImplied(r reading) (reading, bool) {
	for i, next := range r.terms[1:] {
		switch t := r.terms[i]; {
		case t.text == "last" && next.tense == past:
			r.terms, r.implied = slices.Concat(r.terms[:i], r.terms[i+1:]), t.text
		case next.singular == "address" && addressed[t.text]:
			r.terms, r.implied = slices.Concat(r.terms[:i+1], r.terms[i+2:]), next.text
		default:
			continue
		}
		r.loose = true
		return r, true
	}
	return r, false
}

// withPhrases reads neighbours that WordNet lists together, such as "zip code", as one term.
func (l *Lexicon) withPhrases(r reading) (reading, bool) {
	var terms []term
	for i := 0; i < len(r.terms); i++ {
		t := r.terms[i]
		if i+1 < len(r.terms) {
			if phrase := l.phrase(t.word, r.terms[i+1].word); phrase != nil {
				t.word, t.written = phrase, phrase.text
				i++
			}
		}
		terms = append(terms, t)
	}
	changed := len(terms) < len(r.terms)
	r.terms, r.loose = terms, true
	return r, changed
}

func (l *Lexicon) phrase(first, second *word) *word {
	if len(first.text) < 3 || len(second.text) < 3 {
		return nil
	}
	for _, glue := range []string{"_", ""} {
		if len(l.db.Senses(first.text+glue+second.singular)) > 0 {
			return l.word(first.text + glue + second.text)
		}
	}
	return nil
}

// WellSpelt reports whether every word of the name is in the lexicon.
func (n *Name) WellSpelt() bool { return n.unknownWords() == 0 }
