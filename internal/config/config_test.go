package config_test

import (
	"bytes"
	"log/slog"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/config"
)

func parse(t *testing.T, text string) *config.Config {
	t.Helper()
	c, err := config.Parse(filepath.Join("etc", "e.yaml"), []byte(text))
	if err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	return c
}

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if difference := cmp.Diff(want, got); difference != "" {
		t.Errorf("-want +got:\n%s", difference)
	}
}

func names(d config.Database) (all [][]string) {
	for _, e := range d.Entries {
		all = append(all, e.Names)
	}
	return all
}

func TestDatabaseReplacesValuesAndAddsToLists(t *testing.T) {
	c := parse(t, `
databases:
  Archive: {matching: none, same: {types: [[R, S]]}}
threshold: 0.9
strict: yes
same:
  labels: [[A, B]]
`)
	archive, other := c.Database("ARCHIVE"), c.Database("other")
	same(t, []any{archive.Matching, archive.Threshold, archive.Strict, archive.Pruning}, []any{dictionary.MatchNone, 0.9, true, true})
	same(t, names(archive), [][]string{{"A", "B"}, {"R", "S"}})
	same(t, other.Matching, dictionary.MatchEvidence)
	same(t, names(other), [][]string{{"A", "B"}})
}

func TestProcessFields(t *testing.T) {
	c := parse(t, `
administrators: [ada]
advertise: {http: "https://graph.test/", bolt: "graph.test:7687"}
tls: {certificate: cert.pem, key: key.pem}
limits: {statement_size: 2 MiB, request_size: 1GB, read_timeout: 1m30s, shutdown_timeout: 0s}
log: {level: warn, format: JSON}
`)
	same(t, c.Administrators, []string{"ada"})
	same(t, c.Advertise, config.Advertise{HTTP: "https://graph.test", Bolt: "graph.test:7687"})
	same(t, c.TLS, config.TLS{Certificate: filepath.Join("etc", "cert.pem"), Key: filepath.Join("etc", "key.pem")})
	same(t, c.Limits, config.Limits{Statement: cypher.Limits{MaxBytes: 2 << 20}, Request: 1e9, ReadTimeout: 90 * time.Second})
	same(t, c.Log, config.Log{Level: slog.LevelWarn, Format: "json"})
}

func TestNamesAreTakenAsWritten(t *testing.T) {
	c := parse(t, "same: {labels: [[No, null, 007, 1.50, 2024-01-01, 'a: b', 作者]]}")
	same(t, names(c.Database("")), [][]string{{"No", "null", "007", "1.50", "2024-01-01", "a: b", "作者"}})
}

func TestFileMayBeSavedInManyWays(t *testing.T) {
	const plain = "same:\n  labels:\n    - [Café, Bistro]\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	for _, text := range []string{
		"\ufeff" + plain, utf16, plain + "\x1a", "---\n" + plain + "---\n", plain + "different:\n  # labels: []\n",
		strings.ReplaceAll(plain, "\n", "\r\n"), strings.ReplaceAll(plain, "\n", "\r"),
		strings.ReplaceAll(plain, "  ", "\t"), strings.ReplaceAll(plain, " ", "\u00a0"), "strict:\u00a0true\n" + plain,
	} {
		same(t, names(parse(t, text).Database("")), [][]string{{"Café", "Bistro"}})
	}
}

func TestFaultsNameFileAndLine(t *testing.T) {
	for text, want := range map[string]string{
		"matching: fuzzy":                                            "1: expected one of evidence, paper, none",
		"\nthreshold: 80":                                            "2: expected a number above 0",
		"threshold: 0,8":                                             `1: expected a number above 0 and at most 1, such as 0.8, found "0,8"`,
		"strict: true\nstrict: false":                                `2: "strict" is already set on line 1`,
		"same:\n  lables: []":                                        `2: unknown field "lables"; did you mean "labels"?`,
		"same:\n  labels: [A, B]":                                    "2: expected a list of lists",
		"same:\n  labels:\n    - [A]":                                "3: ",
		"same:\n  labels: [[A, B]\nstrict: true":                     "not valid YAML",
		"same:\n  labels: [[“A”, B]]":                                "2: “A” has typographic quotes",
		"same:\n  keys:\n    - of: A":                                `3: the field "names" is missing`,
		"same:\n  labels:\n    - [Caf\xe9, B]":                       "3: ",
		"same:\n  labels: []\n\ttypes: []":                           "3: this line is indented with a tab",
		"\n```yaml\nstrict: true\n```":                               "2: ``` belongs to Markdown",
		"wait: 5":                                                    "1: expected a time with its unit",
		"limits:\n  request_size: 99999999999GB":                     "2: expected a size",
		"tls:\n  key: key.pem":                                       "2: tls needs both",
		"strict: true\n---\nobserve: true":                           "2: a second YAML document",
		"databases:\n  a:\n    log: {level: debug}":                  `3: "log" applies to all databases`,
		"databases:\n  a: {}\n  A: {}":                               `3: database "a" has two sections`,
		"same: {labels: [[A, B]]}\ndifferent: {labels: [[A, B]]}":    "1: same labels: A, B contradicts",
		"never: {labels: [A]}\nsame: {labels: [[A, B]]}":             "2: same labels: A, B contradicts",
		"never:\n  labels: A":                                        "2: expected a list of names",
		"hops:\n  - {of: A, key: k, type: R, direction: sideways}\n": "2: expected one of in, out",
		"rules:\n  - when: a == b\n    then: merge":                  "3: expected one of join, suggest, forbid",
		"rules:\n  - then: join\n    when: a == 1":                   "3: faulty rule",
		"rules:\n  - then: join\n    when: a":                        "3: faulty rule",
		"rules:\n  - then: join\n    when: !(a == b)":                "3: YAML reads a leading !",
		"rules:\n  - then: join\n    when: |\n      a == b &&\n      colour == 'red'": "5: faulty rule",
	} {
		_, err := config.Parse("e.yaml", []byte(text))
		if err == nil || !strings.HasPrefix(err.Error(), "e.yaml:") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got the error %v, want %q in it", text, err, want)
		}
	}
}

func TestPinnedConfigurationReadsBack(t *testing.T) {
	odd := []string{"a, b", "null", ":x", "#", "line\nbreak", " padded ", "!tag", "“q”", "`", "\u00a0x", "\x7f", "😀"}
	entries := []dictionary.Entry{
		{Relation: dictionary.Same, Kind: dictionary.Label, Names: odd},
		{Relation: dictionary.Same, Kind: dictionary.Key, Of: "*", OfKind: dictionary.Type, Names: odd},
		{Relation: dictionary.Different, Kind: dictionary.Type, Names: []string{"R", "T"}},
		{Relation: dictionary.Narrower, Kind: dictionary.Label, Names: []string{"B", "A"}},
		{Relation: dictionary.Inverse, Kind: dictionary.Type, Names: []string{"R", "S"}},
		{Relation: dictionary.Repeated, Kind: dictionary.Type, Names: []string{"R", "S"}},
		{Relation: dictionary.OneHop, Kind: dictionary.Key, Of: "A", Names: []string{"k"}, Via: &dictionary.Via{Type: "R", Outgoing: true, Label: "C", Key: "l"}},
		{Relation: dictionary.Never, Kind: dictionary.Key, Names: []string{"id"}},
	}
	var text bytes.Buffer
	if err := config.WritePinned(&text, entries); err != nil {
		t.Fatal(err)
	}
	read := parse(t, text.String()).Database("")
	same(t, read.Matching, dictionary.MatchNone)
	same(t, read.Entries, entries)
}

func FuzzParse(f *testing.F) {
	f.Add("same: &s {labels: [[A, B]]}\ndatabases: {a: {same: {<<: *s}}}\nrules: [{when: a == b, then: join}]")
	f.Add("never: {keys: [{of: A, names: [k]}]}\nhops: [{of: A, key: k, type: R, direction: in}]\nlimits: {cache_size: 1MB}")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := config.Parse("e.yaml", []byte(text)); err != nil && !strings.HasPrefix(err.Error(), "e.yaml:") {
			t.Errorf("the error %q names no file", err)
		}
	})
}
