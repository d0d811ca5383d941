package sparqlresults

import (
	"bufio"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge"
)

// AskColumn heads the answer to an ASK in CSV and TSV. The standard has no form
// for it, and this is Jena's.
const AskColumn = "_askResult"

// plainText returns a term without its datatype or language.
func plainText(t term) string {
	if t.Kind == ontologybridge.Blank {
		return "_:" + t.Value
	}
	return t.Value
}

// csvEncoder does its own quoting, because encoding/csv changes the line ends within a field.
type csvEncoder struct{ out *bufio.Writer }

func beginCSV(out *bufio.Writer, variables []string) encoder {
	put(out, strings.Join(variables, ","), "\r\n")
	return csvEncoder{out}
}

func (e csvEncoder) row(terms []term) error {
	for i, t := range terms {
		if i > 0 {
			put(e.out, ",")
		}
		// Readers skip an empty line, and with it a row.
		if text := plainText(t); strings.ContainsAny(text, "\",\r\n") || text == "" && len(terms) == 1 {
			put(e.out, `"`, strings.ReplaceAll(text, `"`, `""`), `"`)
		} else {
			put(e.out, text)
		}
	}
	put(e.out, "\r\n")
	return nil
}

func (csvEncoder) end() {}

func booleanCSV(out *bufio.Writer, value bool) {
	put(out, AskColumn, "\r\n", strconv.FormatBool(value), "\r\n")
}

type tsvEncoder struct{ out *bufio.Writer }

func beginTSV(out *bufio.Writer, variables []string) encoder {
	if len(variables) > 0 {
		put(out, "?", strings.Join(variables, "\t?"))
	}
	put(out, "\n")
	return tsvEncoder{out}
}

func (e tsvEncoder) row(terms []term) error {
	for i, t := range terms {
		if i > 0 {
			put(e.out, "\t")
		}
		put(e.out, strings.ReplaceAll(t.String(), "\t", `\t`))
	}
	put(e.out, "\n")
	return nil
}

func (tsvEncoder) end() {}

func booleanTSV(out *bufio.Writer, value bool) {
	put(out, "?", AskColumn, "\n", strconv.FormatBool(value), "\n")
}

// tripleEncoder writes N-Triples or, if it abbreviates, Turtle.
type tripleEncoder struct {
	out         *bufio.Writer
	abbreviates bool
	// subject is that of the statement that is still open.
	subject term
}

func beginNTriples(out *bufio.Writer, _ []string) encoder { return &tripleEncoder{out: out} }

func beginTurtle(out *bufio.Writer, _ []string) encoder {
	return &tripleEncoder{out: out, abbreviates: true}
}

func (e *tripleEncoder) row(triple []term) error {
	predicate, object := triple[1].String(), triple[2].String()
	if !e.abbreviates {
		put(e.out, triple[0].String(), " ", predicate, " ", object, " .\n")
		return nil
	}
	if triple[1].Value == rdfNamespace+"type" {
		predicate = "a"
	}
	if triple[0] == e.subject {
		put(e.out, " ;\n    ", predicate, " ", object)
		return nil
	}
	e.end()
	put(e.out, triple[0].String(), " ", predicate, " ", object)
	e.subject = triple[0]
	return nil
}

func (e *tripleEncoder) end() {
	if e.subject.Kind != 0 {
		put(e.out, " .\n")
	}
}
