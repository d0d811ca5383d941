package rdfxml

import (
	"cmp"
	"encoding/xml"
	"maps"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

var (
	textEscapes      = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#xD;")
	attributeEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;", "\t", "&#x9;", "\n", "&#xA;", "\r", "&#xD;")
)

// literalWriter puts XML in exclusive canonical form, with comments.
type literalWriter struct {
	*scanner
	out strings.Builder
	// written holds the namespaces that the open elements of out have declared.
	written map[string]string
}

// xmlLiteral reads the content of the current element as an rdf:XMLLiteral.
func (s *scanner) xmlLiteral() rdf.Term {
	w := literalWriter{scanner: s, written: map[string]string{"xml": xmlNamespace}}
	w.content()
	return rdf.Typed(w.out.String(), rdf.RDF+"XMLLiteral")
}

func (w *literalWriter) write(parts ...string) {
	for _, part := range parts {
		w.out.WriteString(part)
	}
	if w.out.Len() > rdf.MaxToken {
		w.fail("%w", errTooLong)
	}
}

func (w *literalWriter) content() {
	for {
		switch t := w.next().(type) {
		case *element:
			w.element(t)
		case xml.CharData:
			w.write(textEscapes.Replace(string(t)))
		case xml.Comment:
			w.checkUTF8()
			w.write("<!--", strings.ReplaceAll(string(t), "\r\n", "\n"), "-->")
		case xml.ProcInst:
			w.checkUTF8()
			w.write("<?", strings.TrimSpace(t.Target+" "+strings.ReplaceAll(string(t.Inst), "\r\n", "\n")), "?>")
		default:
			return
		}
	}
}

func (w *literalWriter) element(e *element) {
	used := map[string]string{e.prefix: e.namespace}
	for _, a := range e.attributes {
		if a.prefix != "" {
			used[a.prefix] = a.namespace
		}
	}
	w.write("<", e.String())
	outer := map[string]string{}
	for _, prefix := range slices.Sorted(maps.Keys(used)) {
		if w.written[prefix] != used[prefix] {
			outer[prefix], w.written[prefix] = w.written[prefix], used[prefix]
			w.write(" ", strings.TrimSuffix("xmlns:"+prefix, ":"), `="`, attributeEscapes.Replace(used[prefix]), `"`)
		}
	}
	slices.SortFunc(e.attributes, func(a, b attribute) int {
		return cmp.Or(cmp.Compare(a.namespace, b.namespace), cmp.Compare(a.local, b.local))
	})
	for _, a := range e.attributes {
		w.write(" ", a.String(), `="`, attributeEscapes.Replace(a.value), `"`)
	}
	w.write(">")
	w.content()
	w.write("</", e.String(), ">")
	maps.Copy(w.written, outer)
}
