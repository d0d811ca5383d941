// Package wordnet answers questions about English words from a compact index
// of WordNet: senses and their counts, hypernyms, antonyms, derivations,
// irregular forms and information content. It holds no glosses.
//
// The embedded index is made from WordNet 3.0, under the terms in LICENSE.
package wordnet

import (
	_ "embed" // for the index and its licence
	"math"
	"slices"
	"sort"
	"strings"
)

//go:generate go run ./generate /usr/share/wordnet wordnet.index

//go:embed wordnet.index
var embedded string

// License is the notice that must accompany every copy of the index.
//
//go:embed LICENSE
var License string

// POS is a part of speech.
type POS uint8

// The parts of speech.
const (
	Noun POS = iota
	Verb
	Adjective
	Adverb
)

// Synset identifies one meaning within a DB.
type Synset int32

// Sense is one meaning of one lemma.
type Sense struct {
	Synset Synset
	// Count is how often the sense was tagged in WordNet's concordance.
	Count int
	row   int
}

// DB is a read-only index, safe for concurrent use.
type DB struct {
	columns [columnCount]column
}

// Embedded returns the index that is built into the program.
func Embedded() *DB {
	db, err := decode(embedded)
	if err != nil {
		panic("wordnet: run go generate: " + err.Error())
	}
	return db
}

// Open reads the WordNet dump in dir.
func Open(dir string) (*DB, error) {
	index, err := Compile(dir)
	if err != nil {
		return nil, err
	}
	return decode(index)
}

func (db *DB) span(start, row int) (from, to int) {
	return db.columns[start].at(row), db.columns[start].at(row + 1)
}

func (db *DB) text(start, row int) string {
	from, to := db.span(start, row)
	return db.columns[start+1].data[from:to]
}

// searchText returns the first row whose text is key or follows it, and the
// number of rows.
func (db *DB) searchText(start int, key string) (row, rows int) {
	rows = db.columns[start].len() - 1
	return sort.Search(rows, func(i int) bool { return db.text(start, i) >= key }), rows
}

// Senses lists the meanings of a lemma, which is in lower case with its words
// joined by underscores. They come by part of speech, commonest first.
func (db *DB) Senses(lemma string) []Sense {
	row, rows := db.searchText(lemmaStart, lemma)
	if row == rows || db.text(lemmaStart, row) != lemma {
		return nil
	}
	from, to := db.span(senseStart, row)
	senses := make([]Sense, 0, to-from)
	for i := from; i < to; i++ {
		senses = append(senses, Sense{Synset(db.columns[senseSynset].at(i)), db.columns[senseCount].at(i), i})
	}
	return senses
}

// SensesAs lists the meanings of a lemma as one part of speech.
func (db *DB) SensesAs(lemma string, pos POS) []Sense {
	return slices.DeleteFunc(db.Senses(lemma), func(s Sense) bool { return db.POS(s.Synset) != pos })
}

// Antonyms lists the lemmas that are opposed to a sense.
func (db *DB) Antonyms(s Sense) []string { return db.linked(antonymFrom, s) }

// Derivations lists the lemmas that share a root and a meaning with a sense.
func (db *DB) Derivations(s Sense) []string { return db.linked(derivedFrom, s) }

func (db *DB) linked(from int, s Sense) []string {
	var lemmas []string
	sources, targets := db.columns[from], db.columns[from+1]
	for row := sources.search(s.row); row < sources.len() && sources.at(row) == s.row; row++ {
		lemma := db.columns[senseStart].search(targets.at(row)+1) - 1
		lemmas = append(lemmas, db.text(lemmaStart, lemma))
	}
	return lemmas
}

// Parents lists the direct hypernyms of a synset, or the classes of an instance.
func (db *DB) Parents(s Synset) []Synset {
	from, to := db.span(parentStart, int(s))
	parents := make([]Synset, 0, to-from)
	for row := from; row < to; row++ {
		parents = append(parents, Synset(db.columns[parentSynset].at(row)))
	}
	return parents
}

// Ancestors lists a synset and each of its hypernyms once, nearest first.
func (db *DB) Ancestors(s Synset) []Synset { return closure(s, db.Parents) }

func closure(s Synset, parents func(Synset) []Synset) []Synset {
	all := append(make([]Synset, 0, 16), s)
	for i := 0; i < len(all); i++ {
		for _, parent := range parents(all[i]) {
			if !slices.Contains(all, parent) {
				all = append(all, parent)
			}
		}
	}
	return all
}

// Head returns the usual word for a synset.
func (db *DB) Head(s Synset) string {
	return strings.ReplaceAll(db.text(lemmaStart, db.columns[synsetHead].at(int(s))), "_", " ")
}

func (db *DB) file(s Synset) int { return db.columns[synsetFile].at(int(s)) &^ instanceBit }

// POS returns the part of speech of a synset.
func (db *DB) POS(s Synset) POS { return filePOS(db.file(s)) }

// filePOS follows the numbering of lexicographer files in lexnames(5WN).
func filePOS(file int) POS {
	switch {
	case file == 2:
		return Adverb
	case file < 2 || file > 43:
		return Adjective
	case file <= 28:
		return Noun
	}
	return Verb
}

// Instance reports whether a synset is a named individual, such as a city.
func (db *DB) Instance(s Synset) bool { return db.columns[synsetFile].at(int(s))&instanceBit != 0 }

// Information returns the information content of a synset: minus the logarithm
// of the probability of meeting it or one of its hyponyms. Each synset counts
// once more than it was tagged, so that none is impossible.
func (db *DB) Information(s Synset) float64 {
	total := db.columns[posTotal].at(int(db.POS(s)))
	return math.Log(float64(total) / float64(db.columns[synsetFrequency].at(int(s))))
}

// Person reports whether a synset is a kind of person.
func (db *DB) Person(s Synset) bool {
	const nounPerson = 18
	return db.file(s) == nounPerson
}
