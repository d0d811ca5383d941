package wordnet

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
)

// Compile makes an index from the WordNet dump in dir. The same dump always
// gives the same bytes.
func Compile(dir string) (string, error) {
	d, err := readDump(dir)
	if err != nil {
		return "", err
	}
	if err := d.checkReferences(); err != nil {
		return "", fmt.Errorf("WordNet dump %s: %w", dir, err)
	}
	c := compiler{dump: d, senseRows: map[lemmaSense]uint32{}, tagged: make([]uint32, len(d.synsets))}
	lemmas := slices.Sorted(maps.Keys(d.lemmas))
	c.addTexts(lemmaStart, lemmas)
	c.addSenses(lemmas)
	c.addSynsets(lemmas)
	c.addFrequencies()
	c.addLinks(antonymFrom, "!")
	c.addLinks(derivedFrom, "+", `\`)
	slices.Sort(d.irregulars)
	c.addTexts(irregularStart, d.irregulars)
	return encode(&c.columns), nil
}

// checkReferences finds the faults that no single line shows, such as a file
// that was cut short or comes from another version.
func (d *dump) checkReferences() error {
	for id, s := range d.synsets {
		for _, w := range s.words {
			if !slices.Contains(d.lemmas[w.lemma], Synset(id)) {
				return fmt.Errorf("a sense of %q is missing from its index file", w.lemma)
			}
		}
		for _, p := range s.pointers {
			target, ok := d.byAddress[p.target]
			if !ok || p.from > len(s.words) || p.to > len(d.synsets[target].words) {
				return fmt.Errorf("%q points to synset %08d, which is missing or lacks the word", s.words[0].lemma, p.target.offset)
			}
		}
	}
	return nil
}

type lemmaSense struct {
	lemma  string
	synset Synset
}

type compiler struct {
	*dump
	columns   [columnCount][]uint32
	senseRows map[lemmaSense]uint32
	// tagged sums the counts of the senses of each synset.
	tagged []uint32
}

func (c *compiler) add(column, value int) {
	c.columns[column] = append(c.columns[column], uint32(value))
}

// mark records in a Start column how far the column after it has come.
func (c *compiler) mark(start int) { c.add(start, len(c.columns[start+1])) }

func (c *compiler) addTexts(start int, texts []string) {
	for _, text := range texts {
		c.mark(start)
		for _, b := range []byte(text) {
			c.add(start+1, int(b))
		}
	}
	c.mark(start)
}

func (c *compiler) addSenses(lemmas []string) {
	for _, lemma := range lemmas {
		c.mark(senseStart)
		for _, synset := range c.lemmas[lemma] {
			count := c.count(lemma, c.synsets[synset])
			c.senseRows[lemmaSense{lemma, synset}] = uint32(len(c.columns[senseSynset]))
			c.add(senseSynset, int(synset))
			c.add(senseCount, count)
			c.tagged[synset] += uint32(count)
		}
	}
	c.mark(senseStart)
}

func (c *compiler) count(lemma string, s dumpSynset) int {
	i := slices.IndexFunc(s.words, func(w dumpWord) bool { return w.lemma == lemma })
	if i < 0 {
		return 0
	}
	if similar := c.targets(s, "&"); len(similar) > 0 {
		head := c.synsets[similar[0]].words[0].lemma
		if count, ok := c.counts[senseKey(s.words[i], s.file, head)]; ok {
			return count
		}
	}
	return c.counts[senseKey(s.words[i], s.file, "")]
}

func (c *compiler) targets(s dumpSynset, symbols ...string) []Synset {
	var targets []Synset
	for _, p := range s.pointers {
		if slices.Contains(symbols, p.symbol) {
			targets = append(targets, c.byAddress[p.target])
		}
	}
	return targets
}

func (c *compiler) addSynsets(lemmas []string) {
	for _, s := range c.synsets {
		file := s.file
		if len(c.targets(s, "@i")) > 0 {
			file |= instanceBit
		}
		c.add(synsetFile, file)
		head, _ := slices.BinarySearch(lemmas, s.words[0].lemma)
		c.add(synsetHead, head)
		c.mark(parentStart)
		for _, parent := range c.targets(s, "@", "@i") {
			c.add(parentSynset, int(parent))
		}
	}
	c.mark(parentStart)
}

// addFrequencies credits each synset's count, plus one, to itself and once to
// each ancestor, however many paths lead there.
func (c *compiler) addFrequencies() {
	parents := make([][]Synset, len(c.synsets))
	for id, s := range c.synsets {
		parents[id] = c.targets(s, "@", "@i")
	}
	frequencies, totals := make([]uint32, len(c.synsets)), make([]uint32, Adverb+1)
	for id, s := range c.synsets {
		weight := c.tagged[id] + 1
		totals[filePOS(s.file)] += weight
		for _, ancestor := range closure(Synset(id), func(s Synset) []Synset { return parents[s] }) {
			frequencies[ancestor] += weight
		}
	}
	c.columns[synsetFrequency], c.columns[posTotal] = frequencies, totals
}

// addLinks stores the pointers between single words that have one of symbols.
func (c *compiler) addLinks(from int, symbols ...string) {
	var links [][2]uint32
	for id, s := range c.synsets {
		for _, p := range s.pointers {
			if p.from == 0 || p.to == 0 || !slices.Contains(symbols, p.symbol) {
				continue
			}
			target := c.byAddress[p.target]
			links = append(links, [2]uint32{
				c.senseRows[lemmaSense{s.words[p.from-1].lemma, Synset(id)}],
				c.senseRows[lemmaSense{c.synsets[target].words[p.to-1].lemma, target}],
			})
		}
	}
	slices.SortFunc(links, func(a, b [2]uint32) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	for _, link := range slices.Compact(links) {
		c.add(from, int(link[0]))
		c.add(from+1, int(link[1]))
	}
}
