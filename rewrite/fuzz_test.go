package rewrite_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/rewrite"
)

func FuzzRewrite(f *testing.F) {
	files, _ := filepath.Glob(casesDir + "/*.txt")
	for _, file := range append(files, "../testdata/cypher/accepted.cypher") {
		text, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		previous := ""
		for line := range strings.Lines(string(text)) {
			if previous != "----\n" && len(line) > len("rewrite no-pruning") && line[0] != '#' {
				f.Add(line)
			}
			previous = line
		}
	}
	for _, c := range haulageCases {
		f.Add(c[0])
	}
	for line := range strings.Lines(readCase(f, "campus.queries")) {
		f.Add(line)
	}
	dict, empty := library(f), dictionary.Build(nil, dictionary.Settings{})
	implying := describeWith(nil, append(haulageSettings().Entries, campusOntology().Entries...)...)
	f.Fuzz(func(t *testing.T, statement string) {
		checkRewrite(t, statement, implying, rewrite.Options{})
		plain := checkRewrite(t, statement, dict, rewrite.Options{Plain: true})
		if planned := checkRewrite(t, statement, dict, rewrite.Options{}); planned.Status != plain.Status {
			t.Errorf("the rules turn %s into %s", plain.Status, planned.Status)
		}
		if e := rewrite.Explain(statement, dict, rewrite.Options{}, true); e.Status != plain.Status {
			t.Errorf("Explain gives %s: %v", e.Status, e.Reasons)
		}
		_, err := cypher.Parse(statement, cypher.Limits{})
		if r := rewrite.Rewrite(statement, empty, rewrite.Options{}); r.Statement != statement || err == nil && r.Status != rewrite.Unchanged {
			t.Errorf("an empty dictionary gives %s: %s", r.Status, r.Statement)
		}
	})
}

func checkRewrite(t *testing.T, statement string, dict *dictionary.Snapshot, o rewrite.Options) *rewrite.Result {
	r := rewrite.Rewrite(statement, dict, o)
	for _, notice := range r.Notices {
		if strings.Contains(notice.Message, "internal error") || notice.Offset < 0 || notice.Offset > len(statement) {
			t.Fatalf("%+v", notice)
		}
	}
	switch {
	case r.Status == rewrite.Unsupported && len(r.Notices) == 0:
		t.Fatal("no reason is given")
	case r.Status != rewrite.Rewritten && r.Statement != statement, r.Status == rewrite.Rewritten && r.Write:
		t.Fatalf("the text changed to %s", r.Statement)
	case r.Status != rewrite.Rewritten:
		return r
	}
	for offset := range len(r.Statement) {
		if at, added := r.SourceOffset(offset); !added && r.Statement[offset] != ' ' && statement[at] != r.Statement[offset] {
			t.Fatalf("offset %d of %s maps to %d", offset, r.Statement, at)
		}
	}
	if rewrite.Rewrite(r.Statement, nil, rewrite.Options{}).Write {
		t.Fatalf("a read became a write: %s", r.Statement)
	}
	if undefined := undefinedVariables(t, r.Statement); undefined > 0 && undefinedVariables(t, statement) == 0 {
		t.Fatalf("a variable went out of scope in %s", r.Statement)
	}
	return r
}

func undefinedVariables(t *testing.T, statement string) (count int) {
	s, err := cypher.Parse(statement, cypher.Limits{MaxDepth: 20_000, MaxBytes: 1 << 30})
	if err != nil {
		t.Fatalf("%v in %s", err, statement)
	}
	scopes := s.Analyze()
	s.Root.Walk(func(n *ast.Node) bool {
		if n.Kind == ast.Variable && scopes.Of(n).Symbol == nil {
			count++
		}
		return true
	})
	return count
}
