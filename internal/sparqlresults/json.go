package sparqlresults

import (
	"bufio"
	"encoding/json"
	"strconv"

	"github.com/easygraph/easygraph/ontologybridge"
)

// quoteJSON leaves out the encoder for the usual text, which needs no escape.
func quoteJSON(out *bufio.Writer, text string) {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c == '"' || c == '\\' {
			quoted, _ := json.Marshal(text) // which cannot fail for a string
			put(out, string(quoted))
			return
		}
	}
	put(out, `"`, text, `"`)
}

// jsonList writes the items of an array, one to a line.
type jsonList struct {
	out     *bufio.Writer
	started bool
}

func (l *jsonList) item() {
	if l.started {
		put(l.out, ",")
	}
	put(l.out, "\n")
	l.started = true
}

type jsonEncoder struct {
	jsonList
	variables []string
}

func beginJSON(out *bufio.Writer, variables []string) encoder {
	put(out, `{"head":{"vars":[`)
	for i, name := range variables {
		if i > 0 {
			put(out, ",")
		}
		quoteJSON(out, name)
	}
	put(out, `]},"results":{"bindings":[`)
	return &jsonEncoder{jsonList{out: out}, variables}
}

var jsonKinds = [...]string{
	ontologybridge.IRI:     `:{"type":"uri","value":`,
	ontologybridge.Blank:   `:{"type":"bnode","value":`,
	ontologybridge.Literal: `:{"type":"literal","value":`,
}

func (e *jsonEncoder) row(terms []term) error {
	e.item()
	put(e.out, "{")
	separator := ""
	for i, t := range terms {
		if t.Kind == 0 {
			continue
		}
		put(e.out, separator)
		quoteJSON(e.out, e.variables[i])
		put(e.out, jsonKinds[t.Kind])
		quoteJSON(e.out, t.Value)
		qualifyJSON(e.out, t, `,"xml:lang":`, `,"datatype":`)
		put(e.out, "}")
		separator = ","
	}
	put(e.out, "}")
	return nil
}

// qualifyJSON writes a literal's language or datatype after the key given for it.
func qualifyJSON(out *bufio.Writer, t term, language, datatype string) {
	switch {
	case t.Language != "":
		put(out, language)
		quoteJSON(out, t.Language)
	case t.Kind == ontologybridge.Literal && hasDatatype(t):
		put(out, datatype)
		quoteJSON(out, t.Datatype)
	}
}

func (e *jsonEncoder) end() { put(e.out, "\n]}}\n") }

func booleanJSON(out *bufio.Writer, value bool) {
	put(out, `{"head":{},"boolean":`, strconv.FormatBool(value), "}\n")
}

// jsonldEncoder writes JSON-LD without a context, with one object for each triple.
type jsonldEncoder struct{ jsonList }

func beginJSONLD(out *bufio.Writer, _ []string) encoder {
	put(out, `{"@graph":[`)
	return &jsonldEncoder{jsonList{out: out}}
}

func (e *jsonldEncoder) row(triple []term) error {
	e.item()
	put(e.out, `{"@id":`)
	quoteJSON(e.out, plainText(triple[0]))
	put(e.out, ",")
	quoteJSON(e.out, triple[1].Value)
	if triple[2].Kind == ontologybridge.Literal {
		put(e.out, `:[{"@value":`)
	} else {
		put(e.out, `:[{"@id":`)
	}
	quoteJSON(e.out, plainText(triple[2]))
	qualifyJSON(e.out, triple[2], `,"@language":`, `,"@type":`)
	put(e.out, "}]}")
	return nil
}

func (e *jsonldEncoder) end() { put(e.out, "\n]}\n") }
