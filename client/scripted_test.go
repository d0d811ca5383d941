package client_test

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/client"
)

// These tests cover what a real Neo4j on one machine cannot be made to do.

func scripted(t *testing.T, handler http.HandlerFunc) *client.Client {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	c, err := client.New(client.Config{URL: server.URL + "/behind/", Database: "a b"})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(c.Close)
	return c
}

func TestReplyCutAnywhereIsNoAnswer(t *testing.T) {
	for _, whole := range []string{
		`{"data":{"fields":["n"],"values":[[{"$type":"Integer","_value":"1"}],[{"$type":"Integer","_value":"2"}]]},"bookmarks":["b"]}`,
		`{"head":{"vars":["n"]},"results":{"bindings":[{"n":{"type":"uri","value":"urn:a"}},{}]}}`,
	} {
		c := scripted(t, func(w http.ResponseWriter, r *http.Request) {
			request, _ := io.ReadAll(r.Body)
			fmt.Fprint(w, whole[:strings.Count(string(request), "!")-1])
		})
		for length := range len(whole) + 1 {
			statement := strings.Repeat("!", length+1)
			run := func() (*client.Rows, error) { return c.Query(t.Context(), statement, nil) }
			if strings.Contains(whole, "head") {
				run = func() (*client.Rows, error) { return c.SPARQL(t.Context(), statement) }
			}
			rows, err := client.Collect[any](run())
			if (err == nil) != (length == len(whole)) || err == nil && len(rows) != 2 {
				t.Errorf("%s gave %v, %v", whole[:length], rows, err)
			}
		}
	}
}

func TestTransactionStaysOnItsServer(t *testing.T) {
	var seen []string
	c := scripted(t, func(w http.ResponseWriter, r *http.Request) {
		seen = append(seen, r.URL.EscapedPath()+" "+r.Header.Get("Neo4j-Cluster-Affinity"))
		w.Header().Set("Neo4j-Cluster-Affinity", "second")
		fmt.Fprint(w, `{"transaction":{"id":"7"}}`)
	})
	tx, err := c.Begin(t.Context())
	if err == nil {
		_, err = tx.Commit(t.Context())
	}
	if want := []string{"/behind/db/a%20b/query/v2/tx ", "/behind/db/a%20b/query/v2/tx/7/commit second"}; err != nil || !slices.Equal(seen, want) {
		t.Errorf("got %q, %v", seen, err)
	}
}

func TestGatewayFailuresAreErrors(t *testing.T) {
	for want, handler := range map[string]http.HandlerFunc{
		"status 502: no upstream":        func(w http.ResponseWriter, _ *http.Request) { http.Error(w, "no upstream", http.StatusBadGateway) },
		"status 302: redirected to /sso": func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, "/sso", http.StatusFound) },
	} {
		_, err := scripted(t, handler).Exec(t.Context(), "CREATE ()", nil)
		if failure, ok := errors.AsType[*client.Error](err); !ok || failure.Transient() || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFaultyConfigurationIsRefused(t *testing.T) {
	for _, config := range []client.Config{
		{URL: "bolt://neo4j:hunter2@localhost:7688"}, {URL: "localhost:7475"}, {URL: "http://a:hunter2 @/"}, {Password: "hunter2", Token: "t"},
	} {
		if _, err := client.New(config); err == nil || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%+v: got %v", config, err)
		}
	}
}
