package ontologybridge

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/tooltest"
)

// startFuseki serves a TriG document at the returned address, with /ds/sparql for its path.
func startFuseki(t *testing.T, trig string) *url.URL {
	data := filepath.Join(t.TempDir(), "data.trig")
	if err := os.WriteFile(data, []byte(trig), 0o600); err != nil {
		t.Fatal(err)
	}
	return tooltest.Fuseki(t, "--file", data, "/ds")
}

func TestEndpoint(t *testing.T) {
	text := string(must(os.ReadFile("testdata/values.ttl"))(t)) + chain(40)
	fuseki := startFuseki(t, text+`:g { :only a :Here }`)
	// behind puts something between the importer and Fuseki, as operators do.
	behind := func(pass func(http.ResponseWriter, *http.Request) bool) string {
		relay := httputil.NewSingleHostReverseProxy(fuseki)
		front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if pass(w, r) {
				relay.ServeHTTP(w, r)
			}
		}))
		t.Cleanup(front.Close)
		return front.URL + "/ds/sparql"
	}
	open := func(t *testing.T, address string, o DocumentOptions) []*Document {
		d := must(OpenEndpoint(t.Context(), address, o))(t)
		t.Cleanup(d.Close)
		return []*Document{d}
	}
	want := merge(t, openTexts(t, text))

	t.Run("pages", func(t *testing.T) {
		var pages atomic.Int32
		address := behind(func(_ http.ResponseWriter, r *http.Request) bool {
			pages.Add(int32(strings.Count(r.FormValue("query"), "OFFSET")))
			return true
		})
		server := neo4jtest.Server(t)
		mustImport(t, server, open(t, address, DocumentOptions{PageSize: 7}), 0)
		got, _ := exported(t, server)
		checkSameGraph(t, want, got)
		if pages.Load() < 20 {
			t.Errorf("only %d pages", pages.Load())
		}
		if again := mustImport(t, server, open(t, address, DocumentOptions{}), 0); again.Added != 0 {
			t.Errorf("a repeat added %d statements", again.Added)
		}
	})

	t.Run("named graph", func(t *testing.T) {
		got := open(t, fuseki.String()+"/ds/sparql", DocumentOptions{Graph: "http://example.org/g"})
		checkSameGraph(t, merge(t, openTexts(t, ":only a :Here .")), merge(t, got))
	})

	t.Run("a limit on results", func(t *testing.T) {
		limited := func(rows int) string {
			return behind(func(_ http.ResponseWriter, r *http.Request) bool {
				query := regexp.MustCompile(`LIMIT \d+`).ReplaceAllString(r.FormValue("query"), "")
				r.URL.RawQuery = url.Values{"query": {query + " LIMIT " + strconv.Itoa(rows)}}.Encode()
				return true
			})
		}
		checkSameGraph(t, want, merge(t, open(t, limited(100), DocumentOptions{})))
		if _, err := OpenEndpoint(t.Context(), limited(50), DocumentOptions{}); err == nil || !strings.Contains(err.Error(), "must come in one answer, and it gave 50") {
			t.Errorf("got %v", err)
		}
	})

	t.Run("a login and a rate limit", func(t *testing.T) {
		var requests atomic.Int32
		address := behind(func(w http.ResponseWriter, r *http.Request) bool {
			w.Header().Set("Retry-After", "0")
			if _, password, _ := r.BasicAuth(); password != "right" {
				w.WriteHeader(http.StatusUnauthorized)
			} else if requests.Add(1)%2 == 1 {
				w.WriteHeader(http.StatusTooManyRequests)
			} else {
				return true
			}
			return false
		})
		checkSameGraph(t, want, merge(t, open(t, strings.Replace(address, "//", "//me:right@", 1), DocumentOptions{})))
		_, err := OpenEndpoint(t.Context(), strings.Replace(address, "//", "//me:secret@", 1)+"?key=secret", DocumentOptions{})
		if err == nil || !strings.Contains(err.Error(), "401 Unauthorized") || strings.Contains(err.Error(), "secret") {
			t.Errorf("got %v", err)
		}
	})

	t.Run("a wrong path", func(t *testing.T) {
		if _, err := OpenEndpoint(t.Context(), fuseki.String()+"/nothing", DocumentOptions{}); err == nil || !strings.Contains(err.Error(), "404 Not Found") {
			t.Errorf("got %v", err)
		}
	})
}

func TestFaultyEndpoints(t *testing.T) {
	const (
		iri  = `{"type": "uri", "value": "urn:a"}`
		rows = `{"head": {"vars": []}, "results": {"bindings": [`
	)
	for want, page := range map[string]string{
		"not with SPARQL results in JSON": "<html>",
		"it has no list of bindings":      `{"error": "timeout"}`,
		"cut short":                       rows + `{"s": ` + iri + `, "p": ` + iri + `, "o": ` + iri + `}`,
		"counted 1 statements, gave 0":    rows + `]}}`,
		"is not valid RDF 1.1":            rows + `{"s": ` + iri + `, "p": ` + iri + `, "o": {"type": "uri", "value": "relative"}}]}}`,
		"that RDF does not allow":         rows + `{"s": {"type": "literal", "value": "x"}, "p": ` + iri + `, "o": ` + iri + `}]}}`,
	} {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			answer := page
			if strings.Contains(r.FormValue("query"), "COUNT") {
				answer = rows + `{"n": {"type": "literal", "value": "1"}}]}}`
			}
			if answer[0] == '{' {
				w.Header().Set("Content-Type", "application/sparql-results+json")
			}
			fmt.Fprint(w, answer)
		}))
		if _, err := OpenEndpoint(context.Background(), server.URL, DocumentOptions{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		server.Close()
	}
}
