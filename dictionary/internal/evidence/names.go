package evidence

import (
	"cmp"
	"slices"
	"sync"

	"github.com/easygraph/easygraph/similarity"
)

// Grade says how much two names alone propose.
type Grade uint8

// The grades, from the weakest.
const (
	// Opposed names were chosen to tell two things apart.
	Opposed Grade = iota
	Unrelated
	// Vague names are near in meaning or spelling, and no more than that.
	Vague
	// Converse names read in opposite directions.
	Converse
	// Broader names are a word and its hypernym.
	Broader
	Tense
	// Meaning is for synonyms, and for a name with and without a generic word.
	Meaning
	// Spelling is for a typo or an abbreviation.
	Spelling
	// Wording is for the same words in another number, order or script.
	Wording
	// Form is for the same name in another case or with other separators.
	Form
)

// Pair is two names and how they compare. Unless a verdict turns them round, A
// sorts before B.
type Pair struct {
	A, B string
	similarity.Comparison
	Grade            Grade
	Levenshtein, Lin float64
}

// Other returns the name of the pair that is not the one given.
func (p *Pair) Other(name string) string {
	if name == p.A {
		return p.B
	}
	return p.A
}

// Names compares the names of one scope. It remembers its work, so that a new
// name costs only its own comparisons, and is safe for concurrent use. What it
// returns never depends on what it was asked before.
type Names struct {
	lexicon   *similarity.Lexicon
	threshold float64
	owners    []string

	mu       sync.Mutex
	parsed   map[string]*similarity.Name
	compared map[[2]string]Pair
	index    similarity.Index
	// loose holds positions in the index by their looseKeys, and words the words at each position.
	loose map[string][]int
	words [][]string
	// indexed holds the names by their position in the index, and known the same as a set.
	indexed []*similarity.Name
	known   map[string]bool
	// related holds the pairs among them that are not unrelated, sorted.
	related []Pair
}

// NamesFor returns old if it suits a scope of the given size, or else new Names.
// For keys, owners lists the labels or types that have them.
func NamesFor(old *Names, lexicon *similarity.Lexicon, threshold float64, owners []string, size int) *Names {
	if old != nil && old.lexicon == lexicon && old.threshold == threshold && slices.Equal(old.owners, owners) {
		old.mu.Lock()
		defer old.mu.Unlock()
		if len(old.indexed) <= 2*size { // or most of what it remembers has left the graph
			return old
		}
	}
	return &Names{
		lexicon: lexicon, threshold: threshold, owners: owners,
		parsed: map[string]*similarity.Name{}, compared: map[[2]string]Pair{}, known: map[string]bool{}, loose: map[string][]int{},
	}
}

// Parse returns a name made ready for comparison.
func (n *Names) Parse(name string) *similarity.Name {
	n.mu.Lock()
	defer n.mu.Unlock()
	return n.parse(name)
}

func (n *Names) parse(name string) *similarity.Name {
	parsed := n.parsed[name]
	if parsed == nil {
		parsed = n.lexicon.Parse(name, n.owners...)
		n.parsed[name] = parsed
	}
	return parsed
}

// Compare compares any two names.
func (n *Names) Compare(a, b string) Pair {
	const mostRemembered = 20_000
	a, b = min(a, b), max(a, b)
	n.mu.Lock()
	defer n.mu.Unlock()
	p, found := n.compared[[2]string{a, b}]
	if !found {
		x, y := n.parse(a), n.parse(b)
		p = n.pair(x, y, n.compare(x, y))
		if len(n.compared) < mostRemembered {
			n.compared[[2]string{a, b}] = p
		}
	}
	return p
}

func (n *Names) compare(a, b *similarity.Name) similarity.Comparison {
	return n.loosely(a, b, similarity.Compare(a, b))
}

func (n *Names) pair(a, b *similarity.Name, c similarity.Comparison) Pair {
	p := Pair{A: min(a.Text, b.Text), B: max(a.Text, b.Text), Comparison: c}
	p.Levenshtein, p.Lin = similarity.Levenshtein(a.Text, b.Text), similarity.Lin(a, b)
	p.Grade = grade(p, n.threshold)
	return p
}

var grades = map[similarity.Relation]Grade{
	similarity.Inverse:        Converse,
	similarity.Partial:        Meaning,
	similarity.Synonym:        Meaning,
	similarity.Tense:          Tense,
	similarity.Abbreviation:   Spelling,
	similarity.Typo:           Spelling,
	similarity.Transliterated: Wording,
	similarity.Reworded:       Wording,
	similarity.Plural:         Wording,
	similarity.SameForm:       Form,
}

func grade(p Pair, threshold float64) Grade {
	switch {
	case p.Relation == similarity.Unrelated:
		return Unrelated
	case p.Relation == similarity.Contrast:
		return Opposed
	case p.Relation == similarity.Broader && p.Lin >= threshold:
		return Broader
	case p.Score < threshold:
		return Vague
	}
	return max(Vague, grades[p.Relation])
}

// Related returns the pairs that are not unrelated among the names, which are sorted.
func (n *Names) Related(names []string) []Pair {
	n.mu.Lock()
	defer n.mu.Unlock()
	var added []Pair
	for _, name := range names {
		if !n.known[name] {
			added = n.add(name, added)
		}
	}
	if len(added) > 0 {
		n.related = MergePairs(n.related, added)
	}
	if len(names) == len(n.indexed) {
		return n.related
	}
	gone := func(name string) bool { _, found := slices.BinarySearch(names, name); return !found }
	return slices.DeleteFunc(slices.Clone(n.related), func(p Pair) bool { return gone(p.A) || gone(p.B) })
}

func (n *Names) add(name string, pairs []Pair) []Pair {
	parsed := n.parse(name)
	candidates := n.index.Candidates(parsed)
	words := similarity.Words(name)
	for _, key := range looseKeys(words) {
		for _, at := range n.loose[key] {
			if _, _, cut := cutWord(words, n.words[at]); cut || shuffled(words, n.words[at]) {
				candidates = append(candidates, at)
			}
		}
		n.loose[key] = append(n.loose[key], len(n.indexed))
	}
	n.words = append(n.words, words)
	slices.Sort(candidates)
	for _, at := range slices.Compact(candidates) {
		if c := n.compare(n.indexed[at], parsed); c.Relation != similarity.Unrelated {
			pairs = append(pairs, n.pair(n.indexed[at], parsed, c))
		}
	}
	n.index.Add(parsed)
	n.indexed, n.known[name] = append(n.indexed, parsed), true
	return pairs
}

// PaperPairs returns the pairs whose Levenshtein or Lin score reaches the
// threshold, sorted. It scores every pair, as the paper does.
func (n *Names) PaperPairs(names []string) []Pair {
	var pairs []Pair
	n.mu.Lock()
	defer n.mu.Unlock()
	parsed := make([]*similarity.Name, len(names))
	for i, name := range names {
		parsed[i] = n.parse(name)
	}
	for i, a := range parsed {
		for _, b := range parsed[i+1:] {
			if similarity.Lin(a, b) >= n.threshold || similarity.Levenshtein(a.Text, b.Text) >= n.threshold {
				pairs = append(pairs, n.pair(a, b, n.compare(a, b)))
			}
		}
	}
	return pairs
}

func comparePairs(p, q Pair) int { return cmp.Or(cmp.Compare(p.A, q.A), cmp.Compare(p.B, q.B)) }

// MergePairs returns a new sorted list of the pairs of two, of which the first is sorted.
func MergePairs(sorted, more []Pair) []Pair {
	slices.SortFunc(more, comparePairs)
	merged := make([]Pair, 0, len(sorted)+len(more))
	for _, p := range more {
		at, found := slices.BinarySearchFunc(sorted, p, comparePairs)
		merged, sorted = append(merged, sorted[:at]...), sorted[at:]
		if !found {
			merged = append(merged, p)
		}
	}
	return slices.Clip(append(merged, sorted...))
}

// alike reports whether two names may well turn out to be one.
func (n *Names) alike(a, b string) bool { return a == b || n.Compare(a, b).Grade >= Broader }

// object returns a verdict against two names if they contrast. A word that
// differs counts only between well-spelt names, since two misspellings of one
// word differ too.
func (n *Names) object(a, b string) Verdict {
	v := newVerdict(n.Compare(a, b))
	wellSpelt := n.Parse(a).WellSpelt() && n.Parse(b).WellSpelt()
	v.Against = v.Grade == Opposed && (v.Firm || wellSpelt) || v.Grade == Converse
	return v
}

// Distinct reports whether two names are different words, both spelt right. A
// slip or an abbreviation that resembles each is no reason to join them.
func (n *Names) Distinct(a, b string) bool {
	return n.Compare(a, b).Grade < Spelling && n.Parse(a).WellSpelt() && n.Parse(b).WellSpelt()
}

// close reports whether synonyms share a sense that is the usual one of both,
// or differ by a generic word.
func (p Pair) close() bool {
	const usualSense = 0.85
	return p.Relation != similarity.Synonym || p.Score >= usualSense
}
