package similarity

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
)

func TestLinAgreesWithNLTK(t *testing.T) {
	text, err := os.ReadFile("testdata/lin.txt")
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")[1:]
	if len(lines) < 300 {
		t.Fatalf("only %d pairs", len(lines))
	}
	for _, line := range lines {
		var a, b string
		var want float64
		if _, err := fmt.Sscan(line, &a, &b, &want); err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		if got := Lin(Embedded().Parse(a), Embedded().Parse(b)); math.Abs(got-want) > 1e-8 {
			t.Errorf("%s, %s: got %.9f, want %.9f", a, b, got, want)
		}
	}
}

func TestLinOfLongerNames(t *testing.T) {
	score := func(a, b string) float64 { return Lin(Embedded().Parse(a), Embedded().Parse(b)) }
	for _, c := range []struct {
		a, b string
		want float64
	}{
		{"Films", "MOVIE", 1},
		{"To_Write", "writes", 1},
		{"film_title", "titleOfMovie", 1},
		{"xqzt", "film", 0},
		{"xqzt_film", "movie", 0.75},
	} {
		if got := score(c.a, c.b); got != c.want {
			t.Errorf("%s, %s: got %v, want %v", c.a, c.b, got, c.want)
		}
	}
}

func TestLevenshtein(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want float64
	}{
		{"", "", 1}, {"Author", "author", 1}, {"abc", "", 0}, {"kitten", "sitting", 4.0 / 7},
		{"address1", "address2", 7.0 / 8}, {"année", "annee", 4.0 / 5},
	} {
		if got := Levenshtein(c.a, c.b); got != c.want {
			t.Errorf("%q, %q: got %v, want %v", c.a, c.b, got, c.want)
		}
	}
}
