package ontologybridge

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// samples holds one graph in each syntax, by extension.
func samples(t testing.TB) map[string]string {
	t.Helper()
	texts := map[string]string{}
	for _, extension := range []string{".nt", ".nq", ".ttl", ".trig", ".rdf", ".jsonld"} {
		text, err := os.ReadFile("testdata/cafe" + extension)
		if err != nil {
			t.Fatal(err)
		}
		texts[extension] = string(text)
	}
	return texts
}

func readText(text, name string) ([]Quad, error) {
	return collect(Read(strings.NewReader(text), name, ReadOptions{}))
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	fmt.Fprint(w, text)
	w.Close()
	return packed.String()
}

func TestEveryWayOfSavingGivesTheSameGraph(t *testing.T) {
	encode := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			saved, err := e.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			return saved
		}
	}
	utf16 := encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))
	ways := map[string]func(string) string{
		"plain": func(text string) string { return text }, "gzip": gzipped,
		"byte-order mark": encode(unicode.UTF8BOM), "UTF-16": utf16,
		"unmarked UTF-16": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"gzipped UTF-16":  func(text string) string { return gzipped(utf16(text)) },
		"CRLF":            strings.NewReplacer("\n", "\r\n").Replace,
		"CR":              strings.NewReplacer("\n", "\r").Replace,
		"no last newline": strings.TrimSpace,
	}
	want := mustCollect(t, ReadFile("testdata/cafe.nt", ReadOptions{}))
	check := func(way, text, name string) {
		got, err := collect(Read(iotest.OneByteReader(strings.NewReader(text)), name, ReadOptions{}))
		if err != nil || !isomorphic(got, want) {
			t.Errorf("%s as %s: got %v, %v", way, name, got, err)
		}
	}
	for extension, text := range samples(t) {
		for way, save := range ways {
			check(way, save(text), "cafe"+extension)
			check(way+" "+extension, save(text), "misleading.owl")
		}
	}
	declared := strings.Replace(samples(t)[".rdf"], "UTF-8", "ISO-8859-1", 1)
	check("declared encoding", encode(charmap.ISO8859_1)(declared), "cafe.rdf")
	check("stale declaration", utf16(declared), "cafe.rdf")
}

const rdfOpening = `<rdf:RDF xmlns:rdf="` + rdf.RDF + `" xmlns="urn:x:">`

func withEntities(declarations, text string) string {
	return "<!DOCTYPE rdf:RDF [" + declarations + "]>\n" + rdfOpening + "<A><p>" + text + "</p></A></rdf:RDF>"
}

func TestFaultsAreNamed(t *testing.T) {
	laughs := `<!ENTITY e0 "haha">`
	for i := range 9 {
		laughs += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	deep := rdf.MaxNesting + 1
	for _, c := range []struct{ name, text, want string }{
		{"a.ttl", "<urn:a> <urn:b> 1 .\r\n<urn:é> x:b 2 .", `a.ttl:2:9: the prefix "x:"`},
		{"a.nt", "<urn:a> <urn:b> <urn:c>\n", "a.nt:1:1: this statement does not end"},
		{"a.ttl", "<urn:a> <urn:b> \"caf\xe9\" .", "a.ttl:1:21: byte 0xE9 is not valid UTF-8"},
		{"a.rdf", rdfOpening + "\n  <A></B>", "a.rdf:2:"},
		{"a.rdf", `<?xml version="1.0" encoding="klingon"?>` + rdfOpening, `unknown encoding "klingon"`},
		{"a.jsonld", "{\n \"@id\": }", "a.jsonld:2:9: not valid JSON"},
		{"a.json", `{"name": "x"}`, `no "@context"`},
		{"a.owl", "", "the document is empty"},
		{"a.owl", `<?xml version="1.0"?><Ontology xmlns="` + rdf.OWL + `"><Declaration><Class IRI="#A"/></Declaration></Ontology>`, "OWL/XML, which is not supported; save it as RDF/XML or Turtle"},
		{"a.owl", "Prefix(:=<urn:x:>)\nOntology()", "OWL functional syntax, which is not supported; save it"},
		{"a.owl", "Prefix: : <urn:x:>\nClass: A", "OWL Manchester syntax, which is not supported; save it"},
		{"a.ttl", "<!DOCTYPE html><html>", "an HTML page"},
		{"a.ttl", "PK\x03\x04....", "a zip archive"},
		{"a.nt.gz", gzipped("<urn:a> <urn:b> <urn:c> .\n")[:30], "damaged or cut short"},
		{"a.rdf", withEntities(laughs, "&e9;"), "the entities expand to more than the limit of 1 MiB"},
		{"a.rdf", withEntities(laughs, strings.Repeat("&e4;", 1000)), "limit"},
		{"a.rdf", withEntities(`<!ENTITY a "&a;">`, "&a;"), "refers to itself"},
		{"a.ttl", "<urn:a> <urn:b> " + strings.Repeat("(", deep), "limit of 2000"},
		{"a.ttl", strings.Repeat("[ <urn:b> ", deep), "limit of 2000"},
		{"a.rdf", rdfOpening + strings.Repeat("<A><p>", deep), "limit of 2000"},
		{"a.jsonld", strings.Repeat(`{"urn:p":`, deep+1) + "1" + strings.Repeat("}", deep+1), "limit of 2000"},
	} {
		_, err := readText(c.text, c.name)
		if fault, ok := errors.AsType[*Error](err); !ok || fault.File != c.name || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func TestNothingThatADocumentNamesIsOpened(t *testing.T) {
	const context = `{"@context": {"p": "urn:p"}}`
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { t.Errorf("%s was fetched", r.URL) }))
	defer server.Close()
	file := filepath.Join(t.TempDir(), "context.json")
	if err := os.WriteFile(file, []byte(context), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, address := range []string{server.URL + "/x", fileURL(file)} {
		for text, want := range map[string]string{
			withEntities(`<!ENTITY x SYSTEM "`+address+`">`, "&x;"):                    "is external, and is never read",
			withEntities(`<!ENTITY % x SYSTEM "`+address+`"> %x;`, "&y;"):              "is not declared",
			`<!DOCTYPE r SYSTEM "` + address + `">` + rdfOpening + "<A><p>&y;</p></A>": "is not declared",
			`{"@context": "` + address + `", "p": 1}`:                                  "is not fetched",
			`{"@context": {"@version": 1.1, "@import": "` + address + `"}, "p": 1}`:    "is not fetched",
		} {
			if _, err := readText(text, "a"); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %q", text, err, want)
			}
		}
	}

	open := func(string) (io.ReadCloser, error) { return os.Open(file) }
	got := mustCollect(t, Read(strings.NewReader(`{"@context": "`+server.URL+`", "p": 1}`), "a", ReadOptions{OpenContext: open}))
	if len(got) != 1 || got[0].Predicate.Value != "urn:p" {
		t.Errorf("with the context supplied: %v", got)
	}
}

// fuzzReader checks that a reader ends with statements or a located fault, and
// that the statements read back as themselves from N-Quads.
func fuzzReader(f *testing.F, extensions ...string) {
	for _, extension := range extensions {
		f.Add(samples(f)[extension])
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, extension := range extensions {
			got, err := collect(Read(strings.NewReader(text), "a"+extension, ReadOptions{Base: "http://example.org/base"}))
			if _, ok := errors.AsType[*Error](err); err != nil && !ok {
				t.Fatalf("%v is not an *Error", err)
			}
			for _, q := range got {
				checkReadsBack(t, q)
			}
		}
	})
}

func checkReadsBack(t *testing.T, q Quad) {
	for _, term := range []*Term{&q.Subject, &q.Object, &q.Graph} {
		if term.Kind == Blank {
			term.Value = "x"
		}
	}
	back, err := readText(q.String(), "a.nq")
	// RDF/XML lets a space into an IRI, which N-Quads must percent-encode.
	for _, term := range []*Term{&q.Subject, &q.Predicate, &q.Object, &q.Graph} {
		if term.Datatype = rdf.EscapeIRI(term.Datatype); term.Kind == IRI {
			term.Value = rdf.EscapeIRI(term.Value)
		}
	}
	if err != nil || !isomorphic(back, []Quad{q}) {
		t.Fatalf("%v reads back as %v, %v", q, back, err)
	}
}

func FuzzLines(f *testing.F)  { fuzzReader(f, ".nt", ".nq") }
func FuzzTurtle(f *testing.F) { fuzzReader(f, ".ttl", ".trig") }
func FuzzRDFXML(f *testing.F) { fuzzReader(f, ".rdf") }
func FuzzJSONLD(f *testing.F) { fuzzReader(f, ".jsonld") }
