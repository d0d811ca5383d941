package queryset

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestSplit(t *testing.T) {
	queries := []string{
		"SELECT ?v0 WHERE {\n\t?v0 <http://x/#ask> <http://x/o> . }",
		"PREFIX select: <urn:>\n\nbase <urn:b>\n\nselect ?ask $describe { ?ask select:ask select:a.ask, select:it\\'s, 'x'@ask }\n\nLIMIT 1",
		"ASK { { # a subquery\n\nSELECT * { ?s ?p \"} ASK {\", '''\n\nASK {}\n''', \"\"\"a \\\"\"\" ASK\"\"\" } } } # SELECT",
		"DESCRIBE <urn:a>",
		"SELECT * { ?s ?p ?o FILTER (?o < 3 && ?o > 1) ?s ?p 'é'",
		"CONSTRUCT WHERE { ?s ?p ?o }",
		"ASK{}",
	}
	for _, between := range []string{"\n", "\n\n", "\r\n \r\n", "\r"} {
		var got []string
		for _, q := range Split("# ASK\n" + strings.Join(queries, between) + between) {
			got = append(got, q.Text)
		}
		if diff := cmp.Diff(queries, got); diff != "" {
			t.Errorf("with %q between:\n%s", between, diff)
		}
	}
	if got := Split(" # nothing\n"); got != nil {
		t.Errorf("a comment gave %v", got)
	}
}

func TestLocate(t *testing.T) {
	second := Split("\r\nASK { ?é ?p ?o } ASK {\n?s }")[1]
	if line, column := second.Locate(1, 5); line != 2 || column != 22 {
		t.Errorf("the first line is at %d:%d", line, column)
	}
	if line, column := second.Locate(2, 4); line != 3 || column != 4 {
		t.Errorf("the second line is at %d:%d", line, column)
	}
}
