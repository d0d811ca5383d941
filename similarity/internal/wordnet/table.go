package wordnet

import (
	"encoding/binary"
	"errors"
	"math/bits"
	"slices"
	"sort"
	"strings"
)

// magic opens an index. Its digit changes whenever the layout does.
const magic = "easygraph wordnet 1\n"

// The columns of an index, in the order in which they are stored. A column
// whose name ends in Start has one more row than the things that it describes:
// rows i and i+1 bound the rows of thing i in the column that follows it.
const (
	lemmaStart = iota
	lemmaText  // sorted
	senseStart
	senseSynset // for one lemma: by part of speech, then commonest first
	senseCount  // times tagged in the concordance
	synsetFile  // lexicographer file, with instanceBit
	synsetHead  // the lemma listed first
	synsetFrequency
	parentStart
	parentSynset
	antonymFrom // senses, sorted
	antonymTo
	derivedFrom // senses, sorted
	derivedTo
	irregularStart
	irregularText // sorted lines of "form part-of-speech base"
	posTotal      // the frequency of all the synsets of a part of speech
	columnCount
)

const instanceBit = 0x80

// column is an array of little-endian integers of one width, read in place.
type column struct {
	data  string
	width int
}

func (c column) len() int { return len(c.data) / c.width }

func (c column) at(row int) int {
	value := 0
	for i := (row+1)*c.width - 1; i >= row*c.width; i-- {
		value = value<<8 | int(c.data[i])
	}
	return value
}

// search returns the first row of a sorted column that holds value or more.
func (c column) search(value int) int {
	return sort.Search(c.len(), func(row int) bool { return c.at(row) >= value })
}

// encode stores each column as its width, its length in bytes and its rows.
func encode(columns *[columnCount][]uint32) string {
	out := []byte(magic)
	for _, rows := range columns {
		width := 1
		if len(rows) > 0 {
			width = max(1, (bits.Len32(slices.Max(rows))+7)/8)
		}
		out = append(out, byte(width))
		out = binary.LittleEndian.AppendUint32(out, uint32(len(rows)*width))
		for _, value := range rows {
			for i := range width {
				out = append(out, byte(value>>(8*i)))
			}
		}
	}
	return string(out)
}

// decode finds the columns without copying or reading them, so that only the
// pages that lookups touch ever become resident.
func decode(index string) (*DB, error) {
	rest, ok := strings.CutPrefix(index, magic)
	if !ok {
		return nil, errors.New("not a WordNet index of this version")
	}
	db := &DB{}
	for i := range db.columns {
		const header = 5
		if len(rest) < header {
			return nil, errors.New("the WordNet index is cut short")
		}
		size := column{rest[1:header], 4}.at(0)
		if rest[0] == 0 || len(rest)-header < size {
			return nil, errors.New("the WordNet index is cut short")
		}
		db.columns[i] = column{rest[header : header+size], int(rest[0])}
		rest = rest[header+size:]
	}
	return db, nil
}
