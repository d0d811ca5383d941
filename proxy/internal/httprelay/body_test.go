package httprelay

import (
	"bytes"
	"encoding/json"
	"net/http"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/easygraph/easygraph/internal/report"
)

func TestParseEndpoint(t *testing.T) {
	for path, want := range map[string]endpoint{
		"/db/A/query/v2":              {database: "a", queryAPI: true, commits: true},
		"/db/a/query/v2/tx/":          {database: "a", queryAPI: true, opens: true},
		"/db/a/query/v2/tx/f0":        {database: "a", queryAPI: true, id: "f0"},
		"/db/a/query/v2/tx/f0/commit": {database: "a", queryAPI: true, id: "f0", commits: true},
		"/db/a;x/tx;y=z/commit":       {database: "a", commits: true},
		"//db/b/../a/./tx":            {database: "a", opens: true},
		"/db/a/tx/7/commit":           {database: "a", id: "7", commits: true},
	} {
		if got, ok := parseEndpoint(http.MethodPost, path); !ok || got != want {
			t.Errorf("%s: got %+v, %v", path, got, ok)
		}
	}
	for _, path := range []string{"/", "/db/a", "/db/a/txt", "/db/a/cluster/status", "/db/a/tx/1/2", "/rdf/a/cypher"} {
		if _, ok := parseEndpoint(http.MethodPost, path); ok {
			t.Errorf("%s counts as a statement endpoint", path)
		}
	}
}

func sources(d *document) (all []string) {
	for _, s := range d.slots {
		all = append(all, d.source(s))
	}
	return all
}

func TestNoStatementFollowsAFault(t *testing.T) {
	d, err := parseDocument([]byte(`{"statements":[{"statement":"A"}, /* c */ {"statement":"B"}]}`), false, 10)
	if err != nil || !slices.Equal(sources(d), []string{"A"}) || string(d.text) != `{"statements":[{"statement":"A"}, /* c */ {` {
		t.Errorf("found %q in %s, %v", sources(d), d.text, err)
	}
}

// FuzzDocument checks that a body's statements are the ones that encoding/json
// sees, and that splicing changes those and keeps valid JSON valid.
func FuzzDocument(f *testing.F) {
	f.Add([]byte(`{"parameters":{"statement":"x"},"st\u0061tement":"RETURN \"1\""}`), true)
	f.Add([]byte(`{"statements":[{"statement":"a","statement":"b"},{"statement":"c","parameters":{}}]}`), false)
	f.Add([]byte("\xFF\xFE{\x00}\x00"), true)
	f.Fuzz(func(t *testing.T, body []byte, queryAPI bool) {
		d, err := parseDocument(body, queryAPI, 100)
		if err != nil {
			return
		}
		var members map[string]any
		if queryAPI && json.Unmarshal(body, &members) == nil {
			if want, ok := members["statement"].(string); ok && (len(d.slots) != 1 || utf8.ValidString(sources(d)[0]) && sources(d)[0] != want) {
				t.Fatalf("found %q, want %q", sources(d), want)
			}
		}
		refused := report.Refused(&report.Failure{})
		spliced := bytes.Join(d.splice(slices.Repeat([]report.Statement{refused}, len(d.slots))), nil)
		if json.Valid(body) && len(d.text) == len(body) && !json.Valid(spliced) {
			t.Fatalf("spliced into %s", spliced)
		}
		again, err := parseDocument(spliced, queryAPI, 100)
		if err != nil || !slices.Equal(sources(again), slices.Repeat([]string{refused.Result.Statement}, len(d.slots))) {
			t.Fatalf("%q holds %q, %v", spliced, sources(again), err)
		}
	})
}
