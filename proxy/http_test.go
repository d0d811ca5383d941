package proxy_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/proxy"
)

// format is one way to ask for one statement's rows.
type format struct{ path, accept string }

func formats(server *neo4jtest.Neo4j) []format {
	all := []format{
		{queryPath, "application/json"},
		{queryPath, "application/vnd.neo4j.query"},
		{commitPath, "application/json"},
		{commitPath, "application/vnd.neo4j.jolt"},
		{commitPath, "application/vnd.neo4j.jolt-v2+json-seq;strict=true"},
	}
	if server.Version == neo4jtest.Latest {
		all = append(all, format{queryPath, "application/jsonl"}, format{queryPath, "application/vnd.neo4j.query.v1.1+jsonl"})
	}
	return all
}

func (f format) run(t *testing.T, base, statement string, headers ...string) answer {
	t.Helper()
	body := query(statement)
	if f.path == commitPath {
		body = batch(statement)
	}
	return post(t, base+f.path, body, append(headers, "Accept", f.accept)...)
}

// aboutStatements returns the notifications, less those that an API or a format is deprecated.
func aboutStatements(t *testing.T, a answer) []any {
	t.Helper()
	return slices.DeleteFunc(append([]any{}, a.find(t, "notifications")...), func(n any) bool {
		return strings.Contains(fmt.Sprint(n), "Neo.ClientNotification.Request.")
	})
}

func TestHTTPInEveryFormat(t *testing.T) {
	const listing = "MATCH (n:Author) WHERE n.birth_date < 1850 RETURN n.name ORDER BY n.name"
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		p := inFrontOf(t, server, proxy.Options{})
		strict := inFrontOf(t, server, proxy.Options{Catalog: catalog.Fixed(spellings(), catalog.Policy{Strict: true})})
		for _, f := range formats(server) {
			t.Run(f.path+" "+f.accept, func(t *testing.T) {
				narrow := f.run(t, server.HTTPURL(), listing)
				wide := f.run(t, p.url, listing).mustHave(t, narrow.Status, `"n.name"`, "Baudelaire", "Verlaine")
				same(t, "warnings about added names", aboutStatements(t, wide), []any{})
				if off := f.run(t, p.url, listing, "Easygraph-Widen", "off"); strings.Contains(off.Body, "Verlaine") {
					t.Errorf("widened though switched off: %s", off.Body)
				}

				errs := f.run(t, server.HTTPURL(), faulty).find(t, "errors")
				same(t, "errors", f.run(t, p.url, faulty).find(t, "errors"), errs)
				warnings := aboutStatements(t, f.run(t, server.HTTPURL(), misspelt))
				same(t, "the caller's own warnings", aboutStatements(t, f.run(t, p.url, misspelt)), warnings)
				same(t, "number of errors and warnings", []int{len(errs), len(warnings)}, []int{1, 1})

				told := f.run(t, p.url, narrowWrite).mustHave(t, narrow.Status, writeNotWidened, `"severity":"WARNING"`, `"line":1`)
				same(t, "number of notices", len(aboutStatements(t, told)), 1)

				rejected := f.run(t, server.HTTPURL(), unparsable)
				lenient := f.run(t, p.url, unparsable)
				same(t, "syntax error", lenient.find(t, "errors"), rejected.find(t, "errors"))
				same(t, "notices beside an error", aboutStatements(t, lenient), []any{})
				refused := f.run(t, strict.url, unparsable).mustHave(t, rejected.Status, notParsed, unparsable, "(line 1, column 27 (offset: 26))")
				same(t, "number of refusals", len(refused.find(t, "errors")), 1)
			})
		}
	})
}

func TestHTTPBodiesAreReadAsNeo4jReadsThem(t *testing.T) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		p := inFrontOf(t, server, proxy.Options{})
		const statement = `"MATCH (n:Author) RETURN count(n), 'é😀'"`
		for _, e := range []encoding.Encoding{
			unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
			utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
		} {
			body, _ := e.NewEncoder().String(`{"statement":` + statement + `}`)
			same(t, fmt.Sprint(e), post(t, p.url+queryPath, body).find(t, "values"), []any{[]any{4.0, "é😀"}})
			body, _ = e.NewEncoder().String(`{"statements":[{"statement":` + statement + `}]}`)
			same(t, fmt.Sprint(e), post(t, p.url+commitPath, body).find(t, "row"), []any{4.0, "é😀"})
		}
		for _, body := range []string{
			`{"statement":"RETURN 0","st\u0061tement":` + statement + `}`,
			"\n {\t\"parameters\" : {\"statement\":\"x\"} ,\r\n\"statement\" : " + statement + " } trailing",
		} {
			post(t, p.url+queryPath, body).mustHave(t, http.StatusAccepted, `[[4,`)
		}
		post(t, p.url+commitPath, `{"statements":[{"Statement":"x","statement":`+statement+`}],"statements":[{"statement":"x"}]}`).
			mustHave(t, http.StatusOK, `[4,`, `"errors":[]`)
		post(t, p.url+queryPath, `{"statement":"MATCH (n:Author) RETURN count(n), $n, $f","parameters":{"n":9007199254740993,"f":1.0}}`).
			mustHave(t, http.StatusAccepted, `[[4,9007199254740993,1.0]]`)
		post(t, p.url+queryPath, `{"parameters":{"n":{"$type":"Integer","_value":"7"}},"statement":"MATCH (n:Author) RETURN count(n) + $n"}`,
			"Content-Type", "application/vnd.neo4j.query").mustHave(t, http.StatusAccepted, `11`)
		for _, path := range []string{"/db/NEO4J/tx/commit/", "/db/%6Eeo4j/tx;a=b/commit?x=1"} {
			post(t, p.url+path, batch(countAuthors)).mustHave(t, http.StatusOK, `"row":[4]`)
		}

		for _, odd := range []string{
			`[{@}]`, `[{"statements":[{@}]}]`, `{} {@}`, `{} {"statements":[{@}]}`, `{"statements":[]} {"statements":[{@}]}`, `{"statements":[[{@}]]}`,
			`{"statements":[{}],"x":{@}}`, `{"statements":[{},@]}`, `{"statements":[{"x":{@}}]}`, `{"statements":[{"x":1,@}]}`, `{"statements":[1,{@}]}`,
			`{"statements":[{"parameters":1,"x":{@}}]}`, `{"statements":[{"statement":{@}}]}`, `{"statements":[{"statement":[{@}]}]}`, `{"statement":{@}}`,
			`{"statements":[{"resultDataContents":{@}}]}`, `{"statements":[{"includeStats":{@}}]}`, `{"statements":[{"includeStats":[{@}]}]}`,
			`{"statements":[{"statement":"RETURN 1","includeStats":{"x":1},"y":{@}}]}`, `{@,"statement":null}`, `{"statements":[{@,"statement":null}]}`,
		} {
			for _, path := range []string{queryPath, commitPath} {
				if a := post(t, p.url+path, strings.Replace(odd, "@", `"statement":`+statement, 1)); strings.Contains(a.Body, `[2,"é`) {
					t.Errorf("%s ran %s as written: %s", path, odd, a.Body)
				}
			}
		}

		h2c := &http.Transport{Protocols: &http.Protocols{}}
		h2c.Protocols.SetUnencryptedHTTP2(true)
		defer h2c.CloseIdleConnections()
		a, err := fetch(&http.Client{Transport: h2c}, newRequest(http.MethodPost, p.url+queryPath, query(countAuthors)))
		if err != nil {
			t.Fatal(err)
		}
		a.mustHave(t, http.StatusAccepted, `[[4]]`)
		post(t, p.url+queryPath, query(countAuthors), "Easygraph-Widen", "no").mustHave(t, http.StatusBadRequest, "must be on or off")
	})
}

func TestHTTPBatches(t *testing.T) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		p := inFrontOf(t, server, proxy.Options{})
		body := batch(countAuthors, "MATCH (n:Nowhere) RETURN n", misspelt, countAuthors)
		a := post(t, p.url+commitPath, body).mustHave(t, http.StatusOK, "Nowhere", unknownKey)
		same(t, "warnings", aboutStatements(t, a), aboutStatements(t, post(t, server.HTTPURL()+commitPath, body)))
		same(t, "widened statements", strings.Count(a.Body, `"row":[4]`), 2)

		body = batch(misspelt, faulty, countAuthors)
		same(t, "errors", post(t, p.url+commitPath, body).find(t, "errors"), post(t, server.HTTPURL()+commitPath, body).find(t, "errors"))

		post(t, p.url+commitPath, batch("MATCH (n:Author) DETACH DELETE n")).mustHave(t, http.StatusOK, writeNotWidened)
		same(t, "nodes left", server.Value(t, "MATCH (n) WITH n ORDER BY n.name RETURN collect(n.name)", nil), any([]any{"Rimbaud", "Verlaine"}))
	})
}

// httpTx is an open explicit transaction on either API.
type httpTx struct {
	url  string
	body func(statement string) string
}

func beginBoth(t *testing.T, base, statement string) []httpTx {
	t.Helper()
	id := post(t, base+queryPath+"/tx", query(statement)).mustHave(t, http.StatusAccepted).find(t, "id")
	opened := post(t, base+txPath, batch(statement)).mustHave(t, http.StatusCreated)
	location := opened.Header.Get("Location")
	if !strings.HasPrefix(location, base+txPath+"/") {
		t.Fatalf("Location is %q", location)
	}
	same(t, "commit", opened.find(t, "commit"), []any{location + "/commit"})
	return []httpTx{{fmt.Sprint(base, queryPath, "/tx/", id[0]), query}, {location, func(s string) string { return batch(s) }}}
}

func TestHTTPTransactionKeepsItsDictionary(t *testing.T) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		p := inFrontOf(t, server, proxy.Options{})
		open := beginBoth(t, p.url, "CREATE (:Writer)")
		publish(p.catalog, "", joining("Author", "author"))
		post(t, p.url+queryPath, query(countAuthors)).mustHave(t, http.StatusAccepted, "[3]")
		for _, tx := range open {
			// A stranger's request must not make the proxy forget the transaction.
			send(t, http.MethodDelete, tx.url, "", "Authorization", "").mustHave(t, http.StatusUnauthorized)
			if a := post(t, tx.url, tx.body(countAuthors)); !strings.Contains(a.Body, "[5]") {
				t.Errorf("within the transaction: %s", a.Body)
			}
		}
		post(t, open[0].url+"/commit", "").mustHave(t, http.StatusAccepted)
		send(t, http.MethodDelete, open[1].url, "").mustHave(t, http.StatusOK)
		same(t, "writers", server.Value(t, "MATCH (n:Writer) RETURN count(n)", nil), any(int64(2)))
	})
}

func TestHTTPRefusalRollsBackAndTellsNoStranger(t *testing.T) {
	onEachVersion(t, func(t *testing.T, server *neo4jtest.Neo4j) {
		p := inFrontOf(t, server, proxy.Options{Catalog: catalog.Fixed(spellings(), catalog.Policy{Strict: true})})
		for _, tx := range beginBoth(t, p.url, "CREATE (:Lost)") {
			if a := post(t, tx.url, tx.body(unparsable)); !strings.Contains(a.Body, notParsed) {
				t.Errorf("not refused: %s", a.Body)
			}
			post(t, tx.url+"/commit", "").mustHave(t, http.StatusNotFound)
		}
		post(t, p.url+commitPath, batch("CREATE (:Lost)", unparsable)).mustHave(t, http.StatusOK, notParsed)
		same(t, "writes kept", server.Value(t, "MATCH (n:Lost) RETURN count(n)", nil), any(int64(0)))

		for _, statement := range []string{unparsable, narrowWrite} {
			same(t, "reply to a stranger", post(t, p.url+queryPath, query(statement), "Authorization", "").Body,
				post(t, server.HTTPURL()+queryPath, query(statement), "Authorization", "").Body)
		}
	})
}

func TestHTTPNotificationFilter(t *testing.T) {
	p := inFrontOf(t, loaded(t, neo4jtest.Latest), proxy.Options{})
	for filter, want := range map[string]int{
		`{"minimumSeverityLevel":"OFF"}`: 0, `{"disabledCategories":["GENERIC"]}`: 0, `{"minimumSeverityLevel":"WARNING"}`: 1,
	} {
		a := post(t, p.url+queryPath, `{"notificationsFilter":`+filter+","+query(narrowWrite)[1:]).mustHave(t, http.StatusAccepted)
		same(t, filter, len(a.find(t, "notifications")), want)
	}
}
