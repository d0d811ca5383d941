package sparqlresults

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/easygraph/easygraph/ontologybridge"
)

const awkward = "a,\"b\"\r\n\t<c>&]]>\\ é\U0001F600"

func iri(value string) term { return term{Kind: ontologybridge.IRI, Value: value} }

func literal(value, datatype, language string) term {
	return term{Kind: ontologybridge.Literal, Value: value, Datatype: datatype, Language: language}
}

var (
	blank     = term{Kind: ontologybridge.Blank, Value: "1f"}
	plain     = literal(awkward, xsdString, "")
	tagged    = literal("chat", rdfNamespace+"langString", "fr")
	typed     = literal("01", "urn:x&y", "")
	solutions = [][]term{{iri("urn:a?b&c,d"), plain}, {blank, tagged}, {{}, typed}}
	triples   = [][]term{
		{iri("urn:a?b&c"), iri("http://x/1é"), plain}, {iri("urn:a?b&c"), iri(rdfNamespace + "type"), iri("urn:C")},
		{blank, iri("http://x/#p"), tagged}, {iri("urn:b"), iri("urn:p"), typed}, {iri("urn:c"), iri("urn:p"), blank},
	}
)

func rows(all [][]term, last error) iter.Seq2[[]term, error] {
	return func(yield func([]term, error) bool) {
		for _, row := range all {
			if !yield(row, nil) {
				return
			}
		}
		if last != nil {
			yield(nil, last)
		}
	}
}

func written(t *testing.T, format string, form ontologybridge.QueryForm, variables []string, all ...[]term) string {
	t.Helper()
	var out strings.Builder
	if err := Named(format).Write(&out, form, variables, rows(all, nil)); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestSolutions(t *testing.T) {
	for format, want := range map[string]string{
		"csv": "x,y\r\n\"urn:a?b&c,d\",\"a,\"\"b\"\"\r\n\t<c>&]]>\\ é😀\"\r\n_:1f,chat\r\n,01\r\n",
		"tsv": "?x\t?y\n<urn:a?b&c,d>\t" + `"a,\"b\"\r\n\t<c>&]]>\\ é😀"` + "\n_:1f\t\"chat\"@fr\n\t\"01\"^^<urn:x&y>\n",
		"json": `{"head":{"vars":["x","y"]},"results":{"bindings":[
{"x":{"type":"uri","value":"urn:a?b&c,d"},"y":{"type":"literal","value":"a,\"b\"\r\n\t\u003cc\u003e\u0026]]\u003e\\ é😀"}},
{"x":{"type":"bnode","value":"1f"},"y":{"type":"literal","value":"chat","xml:lang":"fr"}},
{"y":{"type":"literal","value":"01","datatype":"urn:x&y"}}
]}}
`,
		"xml": xmlResults + `<head><variable name="x"/><variable name="y"/></head>
<results>
<result><binding name="x"><uri>urn:a?b&amp;c,d</uri></binding><binding name="y"><literal>a,&quot;b&quot;&#13;&#10;&#9;&lt;c&gt;&amp;]]&gt;\ é😀</literal></binding></result>
<result><binding name="x"><bnode>1f</bnode></binding><binding name="y"><literal xml:lang="fr">chat</literal></binding></result>
<result><binding name="y"><literal datatype="urn:x&amp;y">01</literal></binding></result>
</results>
</sparql>
`,
	} {
		if diff := cmp.Diff(want, written(t, format, ontologybridge.Select, []string{"x", "y"}, solutions...)); diff != "" {
			t.Errorf("%s:\n%s", format, diff)
		}
	}
	if got := written(t, "csv", ontologybridge.Select, []string{"x"}, []term{{}}); got != "x\r\n\"\"\r\n" {
		t.Errorf("a row with nothing bound is %q", got)
	}
}

func TestBooleans(t *testing.T) {
	for _, f := range For(ontologybridge.Ask) {
		if yes, no := written(t, f.Name, ontologybridge.Ask, nil, nil), written(t, f.Name, ontologybridge.Ask, nil); !strings.Contains(yes, "true") ||
			no != strings.Replace(yes, "true", "false", 1) || parse(f.Name, yes) != nil {
			t.Errorf("%s: %q and %q", f.Name, yes, no)
		}
	}
}

func readGraph(format, text string) (all [][]term, _ error) {
	name := map[string]string{"turtle": "a.ttl", "ntriples": "a.nt"}[format]
	for q, err := range ontologybridge.Read(strings.NewReader(text), name, ontologybridge.ReadOptions{}) {
		if err != nil {
			return nil, err
		}
		row := []term{q.Subject, q.Predicate, q.Object}
		for i := range row {
			if row[i].Kind == ontologybridge.Blank {
				row[i] = blank
			}
		}
		all = append(all, row)
	}
	return all, nil
}

func TestGraphsAreReadBack(t *testing.T) {
	inOrder := cmpopts.SortSlices(func(a, b []term) bool { return fmt.Sprint(a) < fmt.Sprint(b) })
	for _, f := range For(ontologybridge.Construct) {
		for _, want := range [][][]term{triples, nil} {
			got, err := readGraph(f.Name, written(t, f.Name, ontologybridge.Construct, nil, want...))
			if diff := cmp.Diff(want, got, inOrder); err != nil || diff != "" {
				t.Errorf("%s: %v\n%s", f.Name, err, diff)
			}
		}
	}
}

// parse reads an answer with a parser that knows nothing of how it was written.
func parse(format, text string) (err error) {
	switch format {
	case "json":
		return json.Unmarshal([]byte(text), new(any))
	case "xml":
		return xml.Unmarshal([]byte(text), new(struct{}))
	case "csv":
		_, err = csv.NewReader(strings.NewReader(text)).ReadAll()
	case "tsv":
		_, body, _ := strings.Cut(text, "\n")
		for _, cell := range strings.FieldsFunc(body, func(r rune) bool { return r == '\t' || r == '\n' }) {
			_, errCell := readGraph("turtle", "<urn:s> <urn:p> "+cell+" .")
			err = errors.Join(err, errCell)
		}
	default:
		_, err = readGraph(format, text)
	}
	return err
}

func TestABrokenAnswerDoesNotParse(t *testing.T) {
	cause := errors.New("lost\n\"Neo4j\"")
	for form, all := range map[ontologybridge.QueryForm][][]term{ontologybridge.Select: solutions, ontologybridge.Construct: triples} {
		for _, f := range For(form) {
			for n := range len(all) + 1 {
				var out strings.Builder
				if err := f.Write(&out, form, []string{"x", "y"}, rows(all[:n], cause)); !errors.Is(err, cause) || parse(f.Name, out.String()) == nil {
					t.Errorf("%s gave %v, and this parses:\n%s", f.Name, err, &out)
				}
				if err := parse(f.Name, written(t, f.Name, form, []string{"x", "y"}, all[:n]...)); err != nil {
					t.Errorf("%s, when whole: %v", f.Name, err)
				}
			}
		}
	}
}

func TestWhatXMLCannotHold(t *testing.T) {
	for _, c := range []struct {
		format, want string
		row          []term
	}{
		{"xml", "U+0001", []term{literal("\x01", xsdString, "")}},
		{"rdfxml", "U+FFFF", []term{blank, iri("urn:p"), literal("\uFFFF", xsdString, "")}},
		{"rdfxml", "<http://x/1>", []term{blank, iri("http://x/1"), blank}},
		{"rdfxml", "#li>", []term{blank, iri(rdfNamespace + "li"), blank}},
	} {
		err := Named(c.format).Write(io.Discard, ontologybridge.Select, []string{"x"}, rows([][]term{c.row}, nil))
		if _, ok := errors.AsType[*UnwritableError](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: got %v", c.row, err)
		}
	}
}

func TestNegotiate(t *testing.T) {
	for accept, want := range map[string]string{
		"":                        "json turtle",
		"*/*":                     "json turtle",
		"text/*":                  "csv turtle",
		"Text/CSV; charset=utf-8": "csv none",
		"application/json":        "json jsonld",
		"*/*, text/csv":           "csv turtle",
		"text/html":               "none none",
		"text/tab-separated-values, text/csv, text/plain":                  "tsv ntriples",
		"text/csv;q=0.5, application/sparql-results+xml;q=0.6":             "xml none",
		"application/sparql-results+json;q=0, text/turtle;q=0, */*":        "xml ntriples",
		"text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8":  "xml rdfxml",
		"text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2":             "json turtle",
		"application/sparql-results+json, application/n-triples, */*;q=.1": "json ntriples",
	} {
		var got []string
		for _, form := range []ontologybridge.QueryForm{ontologybridge.Select, ontologybridge.Describe} {
			if got = append(got, "none"); Negotiate(accept, form) != nil {
				got[len(got)-1] = Negotiate(accept, form).Name
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %v, want %s", accept, got, want)
		}
	}
}
