package wordnet

import (
	"cmp"
	"os"
	"testing"
)

func TestEmbeddedIndexIsWhatTheGeneratorMakes(t *testing.T) {
	dir := cmp.Or(os.Getenv("WNSEARCHDIR"), "/usr/share/wordnet")
	if _, err := os.Stat(dir); err != nil && os.Getenv("CI") != "true" {
		t.Skipf("no WordNet dump: install wordnet-base, or set WNSEARCHDIR (%v)", err)
	}
	index, err := Compile(dir)
	if err != nil {
		t.Fatal(err)
	}
	if index != embedded {
		t.Error("the embedded index differs from the dump's; run go generate")
	}
}

// The totals are those of wnstats(7WN) for WordNet 3.0.
func TestEmbeddedIndexIsWhole(t *testing.T) {
	db := Embedded()
	var synsets [Adverb + 1]int
	for s := range db.columns[synsetFile].len() {
		synsets[db.POS(Synset(s))]++
	}
	if want := [...]int{Noun: 82115, Verb: 13767, Adjective: 18156, Adverb: 3621}; synsets != want {
		t.Errorf("got %v synsets, want %v", synsets, want)
	}
	if senses := db.columns[senseSynset].len(); senses != 206941 {
		t.Errorf("got %d senses, want 206941", senses)
	}
}
