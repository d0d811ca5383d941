// Package similarity says how two names relate, from their spelling and from
// WordNet alone. It knows nothing of the data that the names describe, so it
// proposes and objects but never decides.
//
// [Compare] gives the relation between two names and the reasons for it.
// [Levenshtein] and [Lin] give plain scores, and an [Index] finds the pairs
// that are worth comparing among many names.
package similarity

import (
	"sync"

	"github.com/easygraph/easygraph/similarity/internal/wordnet"
)

// maxCachedWords bounds the memory that a stream of new names can hold.
const maxCachedWords = 20_000

// Lexicon is a WordNet database. It is safe for concurrent use.
type Lexicon struct {
	db *wordnet.DB

	mu    sync.RWMutex
	words map[string]*word
}

var embedded = sync.OnceValue(func() *Lexicon { return newLexicon(wordnet.Embedded()) })

// Embedded returns WordNet 3.0, which is built into the program and read in place.
func Embedded() *Lexicon { return embedded() }

// Open reads the WordNet dump in dir: its data, index and exception files, and
// cntlist.rev for the sense counts.
func Open(dir string) (*Lexicon, error) {
	db, err := wordnet.Open(dir)
	if err != nil {
		return nil, err
	}
	return newLexicon(db), nil
}

// License returns the notice that must accompany copies of the embedded WordNet.
func License() string { return wordnet.License }

func newLexicon(db *wordnet.DB) *Lexicon { return &Lexicon{db: db, words: map[string]*word{}} }

// word describes a folded word, or a phrase joined by underscores.
func (l *Lexicon) word(text string) *word {
	l.mu.RLock()
	w := l.words[text]
	l.mu.RUnlock()
	if w != nil {
		return w
	}
	w = newWord(l.db, text)
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.words) >= maxCachedWords {
		clear(l.words)
	}
	l.words[w.text] = w
	return w
}
