package wordnet

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/internal/textenc"
)

// dump holds the files of a WordNet database, whose format is wndb(5WN).
type dump struct {
	synsets   []dumpSynset
	byAddress map[address]Synset
	// lemmas maps each lemma to its synsets, by part of speech and commonest first.
	lemmas map[string][]Synset
	// counts is keyed by senseKey.
	counts     map[string]int
	irregulars []string
}

// address is how the files of a dump refer to a synset.
type address struct {
	pos    POS
	offset int
}

type dumpSynset struct {
	file     int
	words    []dumpWord
	pointers []pointer
}

type dumpWord struct {
	lemma string
	id    int
}

type pointer struct {
	symbol string
	target address
	// from and to number the words that a lexical pointer joins, from 1.
	from, to int
}

func readDump(dir string) (*dump, error) {
	d := &dump{byAddress: map[address]Synset{}, lemmas: map[string][]Synset{}, counts: map[string]int{}}
	for i, name := range []string{"noun", "verb", "adj", "adv"} {
		for _, file := range []struct {
			name string
			read func(POS, *fields)
		}{{"data." + name, d.readSynset}, {"index." + name, d.readLemma}, {name + ".exc", d.readIrregular}} {
			if err := eachLine(filepath.Join(dir, file.name), func(f *fields) { file.read(POS(i), f) }); err != nil {
				return nil, err
			}
		}
	}
	return d, eachLine(filepath.Join(dir, "cntlist.rev"), d.readCount)
}

// eachLine calls read for each line but the licence, which is indented.
func eachLine(path string, read func(*fields)) error {
	file, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("not a complete WordNet dump: %w", err)
	}
	defer file.Close()
	lines := bufio.NewScanner(textenc.NewReader(file))
	lines.Buffer(nil, 1<<20)
	records := 0
	for number := 1; lines.Scan(); number++ {
		line, _, _ := strings.Cut(lines.Text(), " | ")
		if line == "" || line[0] == ' ' {
			continue
		}
		f := fields{rest: strings.Fields(line)}
		if read(&f); f.err != nil {
			return fmt.Errorf("%s:%d: %w", path, number, f.err)
		}
		records++
	}
	if err := lines.Err(); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if records == 0 && !strings.HasSuffix(path, ".exc") {
		return fmt.Errorf("%s is empty", path)
	}
	return nil
}

// fields reads one line, and remembers the first fault.
type fields struct {
	rest []string
	err  error
}

func (f *fields) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

func (f *fields) next() string {
	if len(f.rest) == 0 {
		f.fail(errors.New("the line is cut short"))
		return ""
	}
	field := f.rest[0]
	f.rest = f.rest[1:]
	return field
}

func (f *fields) number(base int) int {
	field := f.next()
	n, err := strconv.ParseUint(field, base, 31)
	if err != nil {
		f.fail(fmt.Errorf("expected a number, found %q", field))
	}
	return int(n)
}

// repeat calls read n times, or until the line proves faulty.
func (f *fields) repeat(n int, read func()) {
	for ; n > 0 && f.err == nil; n-- {
		read()
	}
}

var posLetters = map[string]POS{"n": Noun, "v": Verb, "a": Adjective, "s": Adjective, "r": Adverb}

func (d *dump) readSynset(pos POS, f *fields) {
	d.byAddress[address{pos, f.number(10)}] = Synset(len(d.synsets))
	s := dumpSynset{file: f.number(10)}
	f.next()
	f.repeat(f.number(16), func() {
		lemma, _, _ := strings.Cut(f.next(), "(") // An adjective may carry its position: "galore(ip)".
		s.words = append(s.words, dumpWord{strings.ToLower(lemma), f.number(16)})
	})
	f.repeat(f.number(10), func() {
		symbol, offset, letter, words := f.next(), f.number(10), f.next(), f.number(16)
		s.pointers = append(s.pointers, pointer{symbol, address{posLetters[letter], offset}, words >> 8, words & 0xff})
	})
	if len(s.words) == 0 || s.file >= instanceBit || filePOS(s.file) != pos {
		f.fail(errors.New("not a synset of this part of speech"))
	}
	d.synsets = append(d.synsets, s)
}

func (d *dump) readLemma(pos POS, f *fields) {
	lemma, _, senses := f.next(), f.next(), f.number(10)
	f.repeat(f.number(10)+2, func() { f.next() })
	f.repeat(senses, func() {
		offset := f.number(10)
		synset, ok := d.byAddress[address{pos, offset}]
		if !ok {
			f.fail(fmt.Errorf("the data file has no synset %08d", offset))
		}
		d.lemmas[lemma] = append(d.lemmas[lemma], synset)
	})
}

func (d *dump) readIrregular(pos POS, f *fields) {
	prefix := irregularPrefix(f.next(), pos)
	for _, base := range f.rest {
		d.irregulars = append(d.irregulars, prefix+base)
	}
}

// readCount reads a line such as "dog%1:05:00:: 1 42".
func (d *dump) readCount(f *fields) {
	key, _, count := f.next(), f.next(), f.number(10)
	lemma, rest, _ := strings.Cut(key, "%")
	parts := fields{rest: strings.Split(rest, ":")}
	parts.next()
	file, id := parts.number(10), parts.number(10)
	head, _, _ := strings.Cut(parts.next(), "(")
	if parts.err != nil {
		f.fail(fmt.Errorf("%q is not a sense key", key))
	}
	d.counts[senseKey(dumpWord{lemma, id}, file, head)] += count
}

// senseKey identifies a sense. Only a satellite adjective has a head.
func senseKey(w dumpWord, file int, head string) string {
	return fmt.Sprintf("%s %d %d %s", w.lemma, file, w.id, head)
}
