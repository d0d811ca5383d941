package ontologybridge

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cockroachdb/datadriven"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
	"github.com/easygraph/easygraph/rewrite"
)

// campus describes a database that no server holds; the README of the cases has it in words.
func campus(t testing.TB) (*Layout, *dictionary.Snapshot) {
	names := must(shape.ReadNames(map[string]any{shape.VersionKey: int64(shape.Version)}))(t)
	l := &shape.Layout{Names: names, Imported: true, OnlyResources: true, Labels: map[string]bool{}, Types: map[string]bool{}, Keys: map[string]bool{}}
	g := &profile.Graph{}
	keys := map[string]*profile.Key{}
	for _, key := range []string{"name", "nick", "age", "title", "seeAlso"} {
		l.Keys[names.Properties.Name(example+key)], keys[key] = true, &profile.Key{Count: 10}
	}
	l.Keys[shape.NotesKey("title")] = true
	for i, label := range []string{"Course", "Teacher", "Student"} {
		l.Labels[names.Classes.Name(example+label)] = true
		g.Classes = append(g.Classes, profile.Class{Kind: profile.Node, Names: []string{label, "Resource"}, Count: 10 << (4 * i), Keys: keys})
		slices.Sort(g.Classes[i].Names)
	}
	for i, name := range []string{"partOf", "seeAlso", "teaches", "knows", "takes"} {
		l.Types[names.Properties.Name(example+name)] = true
		g.Classes = append(g.Classes, profile.Class{Kind: profile.Relationship, Names: []string{name}, Count: 20 << (2 * i)})
	}
	return &Layout{l}, dictionary.Build(g, dictionary.Settings{
		Matching: dictionary.MatchNone,
		IRIs:     map[dictionary.Kind]map[string]string{dictionary.Label: {example + "Person": "Person"}, dictionary.Type: {example + "called": "called"}},
		Entries: []dictionary.Entry{
			{Relation: dictionary.Narrower, Kind: dictionary.Label, Names: []string{"Student", "Person"}},
			{Relation: dictionary.Narrower, Kind: dictionary.Label, Names: []string{"Teacher", "Person"}},
			{Relation: dictionary.Transitive, Kind: dictionary.Type, Names: []string{"partOf"}},
			{Relation: dictionary.Narrower, Kind: dictionary.Key, Names: []string{"nick", "called"}},
			{Relation: dictionary.Narrower, Kind: dictionary.Key, Names: []string{"title", "called"}},
		},
	})
}

func translateText(text string, o QueryOptions, layout *Layout, dict *dictionary.Snapshot) (*Translation, error) {
	q, err := ParseQuery(text, o)
	if err != nil {
		return nil, err
	}
	return q.Translate(layout, dict)
}

func TestTranslationCases(t *testing.T) {
	layout, dict := campus(t)
	run := func(t *testing.T, c *datadriven.TestData) string {
		translation, err := translateText(prologue+c.Input, QueryOptions{}, layout, dict)
		if err != nil {
			return showError(err)
		}
		if len(translation.Parameters) == 0 {
			return translation.Statement
		}
		// The named ones are the same in every statement.
		constants := map[string]any{}
		for name, value := range translation.Parameters {
			if numbered.MatchString(name) {
				constants[name] = value
			}
		}
		return translation.Statement + "\n" + string(must(json.Marshal(constants))(t))
	}
	datadriven.Walk(t, queryCases+"/text", func(t *testing.T, file string) { datadriven.RunTest(t, file, run) })
}

var numbered = regexp.MustCompile(`^p\d+$`)

func showError(err error) string {
	var fault *QueryError
	if !errors.As(err, &fault) {
		return "error: " + err.Error()
	}
	kind := "syntax error"
	if fault.Refused {
		kind = "refused"
	}
	return fmt.Sprintf("%s at %d:%d: %s", kind, fault.Line-1, fault.Column, fault.Message)
}

func TestQueriesOfOneShapeShareAStatement(t *testing.T) {
	layout, dict := campus(t)
	const shape = `SELECT ?y { <urn:%[1]s> :knows ?y . ?y :name "%[1]s" ; :age ?a FILTER(?a > %[2]d && REGEX(STR(?y), "^%[1]s")) VALUES ?a { %[3]s } } LIMIT %[2]d`
	a := must(translateText(prologue+fmt.Sprintf(shape, "first", 1, "1"), QueryOptions{}, layout, dict))(t)
	b := must(translateText(prologue+fmt.Sprintf(shape, "second", 22, "2 3 4"), QueryOptions{}, layout, dict))(t)
	if a.Statement != b.Statement {
		t.Errorf("the statements differ:\n%s\n\n%s", a.Statement, b.Statement)
	}
}

func TestQueryLimits(t *testing.T) {
	layout, dict := campus(t)
	nest := func(before, middle, after string, n int) string {
		return strings.Repeat(before, n) + middle + strings.Repeat(after, n)
	}
	series := func(format string, n int) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i, i+1)
		}
		return text.String()
	}
	const deep, many = 100_000, 20_000
	for name, c := range map[string]struct{ text, want string }{
		"size":        {"ASK {} #" + strings.Repeat("x", 16<<20), "longer than the limit of 16777216 bytes"},
		"groups":      {"ASK " + nest("{", "", "}", deep), "deeper than the limit of 500"},
		"brackets":    {"ASK { FILTER " + nest("(", "1", ")", deep) + "}", "deeper than the limit of 500"},
		"sums":        {"ASK { FILTER (" + nest("1 + ", "1", "", deep) + ")}", "deeper than the limit of 500"},
		"paths":       {"ASK { ?s " + nest("(", ":p", ")", deep) + " ?o }", "deeper than the limit of 500"},
		"blanks":      {"ASK { ?s :p " + nest("[ :p ", "1", "]", deep) + " }", "deeper than the limit of 500"},
		"collections": {"ASK { ?s :p " + nest("(", "1", ")", deep) + " }", "deeper than the limit of 500"},
		"variables":   {"ASK { " + series("?v%d :knows ?v%d . ", many) + "}", "limit of 10000 variables"},
		"prefixes":    {"PREFIX p: <urn:" + strings.Repeat("x", 1<<20) + "> ASK { " + nest("p: p: p: .", "", "", many) + "}", "written out"},
		"doubling":    {`ASK { BIND("aa" AS ?v0) ` + series("BIND(CONCAT(?v%[1]d, ?v%[1]d) AS ?v%[2]d) ", 60) + "}", "too large to translate"},
		"repetitions": {"ASK { ?s " + nest("(:knows/", ":takes", ")+", 200) + " ?o }", "too large to translate"},
		"triples":     {"ASK { " + nest("?s :knows ?o . ", "", "", deep) + "}", "too large to translate"},
		"regex":       {`ASK { FILTER REGEX("", "` + nest("(", "", ")", deep) + `") }`, "nests deeper than 100"},
		"long OR":     {"ASK { ?s :age ?a FILTER (" + nest("?a = 1 || ", "true", "", many) + ")}", ""},
		"long VALUES": {"ASK { VALUES ?s {" + series(":a%d :b%d ", many) + "} ?s :age ?a }", ""},
	} {
		_, err := translateText(prologue+c.text, QueryOptions{}, layout, dict)
		var fault *QueryError
		if c.want == "" && err != nil || c.want != "" && (!errors.As(err, &fault) || !fault.Refused || !strings.Contains(fault.Message, c.want)) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
	if _, err := ParseQuery("ASK {{{}}}", QueryOptions{Limits: cypher.Limits{MaxDepth: 2}}); err == nil {
		t.Error("a configured limit does not apply")
	}
}

// FuzzQuery checks that any text gives an error with a position, or else one statement that
// only reads, that the rewriter understands, and whose parameters are all there.
func FuzzQuery(f *testing.F) {
	for _, seed := range querySeeds(f) {
		f.Add(seed)
	}
	layout, dict := campus(f)
	parameter := regexp.MustCompile(`\$\w+`)
	f.Fuzz(func(t *testing.T, text string) {
		translation, err := translateText(prologue+text, QueryOptions{Base: example}, layout, dict)
		if err != nil {
			if fault := (*QueryError)(nil); !errors.As(err, &fault) || fault.Line < 1 || fault.Column < 1 {
				t.Fatalf("%v is no QueryError with a position", err)
			}
			return
		}
		r := rewrite.Rewrite(translation.Statement, dict, rewrite.Options{})
		if r.Write || r.Status == rewrite.Unsupported && !slices.ContainsFunc(r.Notices, func(n rewrite.Notice) bool { return n.Code == rewrite.LimitExceeded }) {
			t.Fatalf("%s\nwrites or is unsupported: %v", translation.Statement, r.Notices)
		}
		for _, name := range parameter.FindAllString(translation.Statement, -1) {
			if translation.Parameters[name[1:]] == nil && !strings.Contains(text, "graph.schema#") {
				t.Fatalf("%s\nlacks %s", translation.Statement, name)
			}
		}
	})
}

// querySeeds returns the queries of the text cases, with the names of campus.
func querySeeds(f *testing.F) (seeds []string) {
	query := regexp.MustCompile(`(?s)\n(?:query|translate)\n(.*?)\n----`)
	renamed := strings.NewReplacer(":next", ":knows", ":other", ":partOf", ":text", ":title", ":alias", ":called", ":i ", ":age ", ":at ", ":title ", ":p ", ":seeAlso ")
	for _, file := range must(filepath.Glob(queryCases + "/*/*.txt"))(f) {
		for _, match := range query.FindAllSubmatch(must(os.ReadFile(file))(f), -1) {
			seeds = append(seeds, renamed.Replace(string(match[1])))
		}
	}
	return seeds
}
