package similarity

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/easygraph/easygraph/similarity/internal/wordnet"
)

// Index finds, among many names, the few that are worth comparing with one.
// Its zero value is empty and ready for use.
//
// Each name holds keys for what it is, and seeks keys for what else it could be
// called. Two names meet when one holds a key that the other holds or seeks.
// Two that only seek the same key do not, which keeps the many names that end
// in one word from all meeting each other.
//
// Names that are one change apart in wording, spelling or meaning are found,
// and so are those with several words abbreviated. Names that are merely
// Related, or in Contrast, may not be.
type Index struct {
	// chains maps a key to its latest postings: of a name that holds it, and of one
	// that seeks it. The map outgrows the processor's caches, so one lookup gives both.
	chains   map[uint64][2]int32
	postings []posting
	size     int
}

// posting links to the one before it. Positions count from 1, and 0 ends a chain.
type posting struct{ name, previous int32 }

// seeks is the bit that marks a key as sought, not held.
const seeks = 1

// Add stores a name and returns its position, counting from 0.
func (x *Index) Add(n *Name) int {
	if x.chains == nil {
		x.chains = map[uint64][2]int32{}
	}
	for _, key := range n.keys() {
		latest := x.chains[key&^seeks]
		x.postings = append(x.postings, posting{int32(x.size), latest[key&seeks]})
		latest[key&seeks] = int32(len(x.postings))
		x.chains[key&^seeks] = latest
	}
	x.size++
	return x.size - 1
}

// Candidates returns the sorted positions of the stored names that may relate
// to n. It may be called concurrently, but not during Add.
func (x *Index) Candidates(n *Name) []int {
	var found []int
	follow := func(at int32) {
		for ; at != 0; at = x.postings[at-1].previous {
			found = append(found, int(x.postings[at-1].name))
		}
	}
	for _, key := range n.keys() {
		latest := x.chains[key&^seeks]
		if follow(latest[0]); key&seeks == 0 {
			follow(latest[seeks])
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// keySet collects keys. A key is a sum of hashes, one for each word, so word
// order is lost and one word can be exchanged without hashing the rest again.
type keySet []uint64

func (k *keySet) hold(sum uint64) { *k = append(*k, sum<<1) }
func (k *keySet) seek(sum uint64) { *k = append(*k, sum<<1|seeks) }

// The sorts of key. They are hashed in, so that no two sorts meet.
const (
	textKey = iota
	slipKey
	senseKey
	clippedKey
	contractedKey
	outlineKey
	initialKey
)

// hash is FNV-1a, stirred so that sums of hashes do not collide.
func hash(sort uint64, parts ...string) uint64 {
	h := 14695981039346656037 ^ sort<<32
	for _, part := range parts {
		for i := range len(part) {
			h = (h ^ uint64(part[i])) * 1099511628211
		}
	}
	h = (h ^ h>>31) * 0xbf58476d1ce4e5b9
	return h ^ h>>29
}

func hashSense(s wordnet.Synset) uint64 { return hash(senseKey + uint64(s)<<8) }

func (n *Name) keys() []uint64 {
	keys := make(keySet, 0, 64)
	for _, spelling := range n.spellings {
		keys.hold(hash(slipKey, spelling))
		keys.addSlips(0, spelling, n.unknownWords() > 0)
	}
	for i := range n.readings {
		r := &n.readings[i]
		keys.hold(hash(slipKey, r.joined()))
		keys.addReading(r, r.terms)
		specific := slices.DeleteFunc(slices.Clone(r.terms), func(t term) bool { return t.generic() || particles[t.text] })
		if len(specific) > 0 && len(specific) < len(r.terms) {
			keys.addReading(r, specific)
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

// addSlips adds text with each letter left out in turn. Two texts that are one
// slip apart share one of these, or one is such a key of the other. One of the
// two must be suspect for them to meet.
func (k *keySet) addSlips(rest uint64, text string, suspect bool) {
	const shortest, longest = 3, 64
	if len(text) < shortest || len(text) > longest {
		return
	}
	k.hold(rest + hash(slipKey, text))
	for i, r := range text {
		if isNumber(text[i:]) || r == utf8.RuneError {
			continue
		}
		if sum := rest + hash(slipKey, text[:i], text[i+utf8.RuneLen(r):]); suspect {
			k.hold(sum)
		} else {
			k.seek(sum)
		}
	}
}

func (k *keySet) addReading(r *reading, terms []term) {
	var sum, outline uint64
	suspect := false
	for _, t := range terms {
		sum += hash(textKey, t.stem())
		outline += hash(outlineKey, t.outline())
		suspect = suspect || !t.known || t.clipped()
	}
	k.hold(sum)
	for i, t := range terms {
		rest := sum - hash(textKey, t.stem())
		k.addWord(rest, t.word)
		if len(terms) == 1 {
			return
		}
		k.seek(rest)
		if t.isInitial() {
			k.hold(rest + hash(initialKey, t.text))
		} else if t.position == 0 && t.text != "" {
			k.seek(rest + hash(initialKey, t.text[:1]))
		}
		for end := i + 1; end < len(terms); end++ {
			rest -= hash(textKey, terms[end].stem())
			for _, acronym := range r.acronyms(terms[i : end+1]) {
				k.seek(rest + hash(clippedKey, acronym))
			}
		}
	}
	k.seek(hash(textKey, terms[len(terms)-1].stem()))
	if suspect {
		k.hold(outline)
	} else {
		k.seek(outline)
	}
}

// clipped reports whether a word looks more like an abbreviation than a rare word.
func (w *word) clipped() bool {
	return abbreviations[w.singular] != nil && w.text != "id" || w.mayAbbreviate() && len(w.singular) <= 4
}

// outline is what most abbreviations keep of a word: its first letter and the
// next consonant.
func (w *word) outline() string {
	text := w.text
	if long := abbreviations[w.singular]; long != nil {
		text = long[0]
	} else if isNumber(text) {
		return text
	}
	text = skeleton(text)
	return text[:min(2, len(text))]
}

// addWord adds the keys of a name in which w is exchanged for a word like it.
func (k *keySet) addWord(rest uint64, w *word) {
	for _, lemma := range w.lemmas {
		k.hold(rest + hash(textKey, lemma))
		for _, other := range slices.Concat(conventions[lemma], converses[lemma]) {
			k.seek(rest + hash(textKey, other))
		}
	}
	for _, lemma := range w.derived {
		k.seek(rest + hash(textKey, lemma))
	}
	if unit := w.unit(); unit != "" {
		k.hold(rest + hash(textKey, unit))
	}
	if stem, ok := strings.CutSuffix(w.singular, "ee"); ok {
		k.seek(rest + hash(textKey, stem, "er"))
		k.seek(rest + hash(textKey, stem, "or"))
	}
	for _, s := range w.senses {
		if s.common {
			k.hold(rest + hashSense(s.synset))
		} else {
			k.seek(rest + hashSense(s.synset))
		}
	}
	for _, h := range w.broader {
		k.seek(rest + hashSense(h.synset))
	}
	for _, doer := range w.doers {
		k.seek(rest + hashSense(doer))
	}
	k.addSlips(rest, w.singular, !w.known)
	if w.singular != w.text {
		k.addSlips(rest, w.text, !w.known)
	}
	k.addAbbreviations(rest, w)
}

func (k *keySet) addAbbreviations(rest uint64, w *word) {
	text := w.singular
	if len(text) < 2 || isNumber(text) {
		return
	}
	bare, ends := skeleton(text), hash(contractedKey, text[:1], text[len(text)-1:])
	if w.mayAbbreviate() {
		k.hold(rest + hash(clippedKey, text))
		if !strings.ContainsAny(text[1:], "aeiou") {
			k.hold(rest + ends)
			k.hold(rest + hash(contractedKey, bare))
		}
	}
	if len(w.senses) == 0 {
		return
	}
	k.seek(rest + ends)
	for size := 3; size <= len(text)-2; size++ {
		k.seek(rest + hash(clippedKey, text[:size]))
	}
	for size := 3; size <= len(bare); size++ {
		k.seek(rest + hash(contractedKey, bare[:size]))
	}
}
