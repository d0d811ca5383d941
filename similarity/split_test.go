package similarity

import (
	"strings"
	"testing"
)

func TestWords(t *testing.T) {
	for name, want := range map[string]string{
		"birthDate": "birth date", "To_Write": "to write", "ACTED_IN": "acted in", "first-name": "first name",
		"HTTPServer": "http server", "address2": "address 2", "_two words_": "two words", "C++": "c + +",
		"ÉtatCivil": "état civil", "датаРождения": "дата рождения", "ｆｕｌｌＷｉｄｔｈ": "full width", "__": "", "": "",
	} {
		if got := strings.Join(Words(name), " "); got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}

func TestForm(t *testing.T) {
	for _, c := range []struct {
		a, b string
		same bool
	}{
		{"birthDate", "BIRTH_DATE", true}, {"To_write", "toWrite", true}, {"caf\u00e9", "cafe\u0301", true},
		{"v1_2", "v12", false}, {"C", "C++", false}, {"name", "names", false}, {"_", "__", false},
	} {
		if got := Form(c.a) == Form(c.b); got != c.same {
			t.Errorf("%q and %q have the forms %q and %q", c.a, c.b, Form(c.a), Form(c.b))
		}
	}
}
