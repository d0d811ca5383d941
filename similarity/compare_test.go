package similarity

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

type labelledPair struct {
	a, b     *Name
	relation string
}

func labelledPairs(t testing.TB) []labelledPair {
	t.Helper()
	text, err := os.ReadFile("testdata/pairs.txt")
	if err != nil {
		t.Fatal(err)
	}
	var pairs []labelledPair
	var relation string
	for line := range strings.Lines(string(text)) {
		fields := strings.Fields(line)
		switch {
		case len(fields) == 0 || line[0] == '#':
		case line[0] == '[':
			relation = strings.Trim(line, "[]\n")
		default:
			owners := strings.Split(strings.Join(fields[2:], ""), ",")
			pairs = append(pairs, labelledPair{Embedded().Parse(fields[0], owners...), Embedded().Parse(fields[1], owners...), relation})
		}
	}
	return pairs
}

func compare(a, b string) Comparison { return Compare(Embedded().Parse(a), Embedded().Parse(b)) }

func TestCompare(t *testing.T) {
	for _, p := range labelledPairs(t) {
		got := Compare(p.a, p.b)
		if got.Relation.String() != p.relation {
			t.Errorf("%s, %s: got %v %q, want %s", p.a.Text, p.b.Text, got.Relation, got.Evidence, p.relation)
		}
		if got.Relation > Related && !meet(p.a, p.b) {
			t.Errorf("%s, %s: the index does not bring them together", p.a.Text, p.b.Text)
		}
	}
}

func TestEvidence(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want []string
	}{
		{"Film", "Movie", []string{`"film" and "movie" share the WordNet sense "movie"`}},
		{"price_eur", "price_usd", []string{`"eur" and "usd" are different units`}},
		{"HAS_CATEGORIES", "categroy", []string{`"categroy" is not a word, and is one slip from "categories"`, `"has" is a function word`}},
		{"FOLLOWS", "FOLLOWED_BY", []string{`the final "by" turns the relation round`}},
	} {
		if diff := cmp.Diff(c.want, compare(c.a, c.b).Evidence); diff != "" {
			t.Errorf("%s, %s: %s", c.a, c.b, diff)
		}
	}
}

func TestPartialNamesScoreByWhatTheyAdd(t *testing.T) {
	for _, c := range []struct {
		a, b   string
		strong bool
	}{
		{"birth", "birth_date", true}, {"death_of_death", "date_of_death", true}, {"forename", "givenNameLabel", true},
		{"email", "emailAddress", true}, {"last_updated", "updated_at", true}, {"address", "email_address", false}, {"name", "last_name", false},
		{"children", "no_of_children", true}, {"name", "first_name", false}, {"id", "type_id", false},
		{"price", "price_usd", false}, {"Order", "OrderItem", false}, {"date", "to_date", false},
	} {
		if got := compare(c.a, c.b); got.Relation != Partial || got.Score >= strongScore != c.strong {
			t.Errorf("%s, %s: got %v %.2f, want strong = %v", c.a, c.b, got.Relation, got.Score, c.strong)
		}
	}
}

func TestNarrower(t *testing.T) {
	for _, c := range [][3]string{
		{"Poet", "Writer", "Poet"}, {"Publication", "Book", "Book"}, {"Student", "GraduateStudent", "GraduateStudent"},
		{"Order", "OrderItem", ""}, {"Film", "Movie", ""},
	} {
		got := ""
		if n := compare(c[0], c[1]).Narrower; n != nil {
			got = n.Text
		}
		if got != c[2] {
			t.Errorf("%s, %s: narrower is %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func FuzzCompare(f *testing.F) {
	for _, p := range labelledPairs(f) {
		f.Add(p.a.Text, p.b.Text)
	}
	f.Add("", "_")
	f.Add("\xff\xfe__", "ь:of of")
	f.Fuzz(func(t *testing.T, x, y string) {
		a, b := Embedded().Parse(x, y), Embedded().Parse(y, x)
		forward, back := Compare(a, b), Compare(b, a)
		if forward.Relation != back.Relation || forward.Score != back.Score || !slices.Equal(forward.Evidence, back.Evidence) {
			t.Errorf("not symmetric: %v against %v", forward, back)
		}
		if forward.Score < 0 || forward.Score > 1 || (forward.Relation == Unrelated) != (len(forward.Evidence) == 0) {
			t.Errorf("inconsistent: %v", forward)
		}
		if (forward.Relation == SameForm) != (Form(x) == Form(y)) {
			t.Errorf("%v, but the forms are %q and %q", forward.Relation, Form(x), Form(y))
		}
		if meet(a, b) != meet(b, a) {
			t.Error("the index depends on the order of the names")
		}
		if score := Lin(a, b); score < 0 || score > 1 || score != Lin(b, a) {
			t.Errorf("Lin is %v one way and %v the other", score, Lin(b, a))
		}
	})
}

// meet reports whether an index that holds a offers it for b.
func meet(a, b *Name) bool {
	var index Index
	index.Add(a)
	return len(index.Candidates(b)) == 1
}
