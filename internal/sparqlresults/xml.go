package sparqlresults

import (
	"bufio"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge"
)

const (
	xmlDeclaration = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"
	xmlResults     = xmlDeclaration + `<sparql xmlns="http://www.w3.org/2005/sparql-results#">` + "\n"
	rdfNamespace   = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
)

// A parser would turn a literal line end or tab into something else.
var xmlEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\r", "&#13;", "\n", "&#10;", "\t", "&#9;")

func escapeXML(text string) string { return xmlEscapes.Replace(text) }

// checkXML refuses the characters that XML 1.0 lacks, which the standard
// library's encoder would replace in silence.
func checkXML(terms []term) error {
	for _, t := range terms {
		for _, text := range [...]string{t.Value, t.Datatype} {
			for _, r := range text {
				if r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF {
					return &UnwritableError{fmt.Sprintf("the answer has the character %U, which XML cannot hold", r)}
				}
			}
		}
	}
	return nil
}

// putLiteralXML writes a literal as an element, of which the start tag is open.
func putLiteralXML(out *bufio.Writer, t term, element, datatypeAttribute string) {
	if t.Language != "" {
		put(out, ` xml:lang="`, escapeXML(t.Language), `"`)
	} else if hasDatatype(t) {
		put(out, " ", datatypeAttribute, `="`, escapeXML(t.Datatype), `"`)
	}
	put(out, ">", escapeXML(t.Value), "</", element, ">")
}

type xmlEncoder struct {
	out       *bufio.Writer
	variables []string
}

func beginXML(out *bufio.Writer, variables []string) encoder {
	put(out, xmlResults, "<head>")
	for _, name := range variables {
		put(out, `<variable name="`, escapeXML(name), `"/>`)
	}
	put(out, "</head>\n<results>\n")
	return &xmlEncoder{out, variables}
}

func (e *xmlEncoder) row(terms []term) error {
	if err := checkXML(terms); err != nil {
		return err
	}
	put(e.out, "<result>")
	for i, t := range terms {
		if t.Kind == 0 {
			continue
		}
		put(e.out, `<binding name="`, escapeXML(e.variables[i]), `">`)
		switch t.Kind {
		case ontologybridge.IRI:
			put(e.out, "<uri>", escapeXML(t.Value), "</uri>")
		case ontologybridge.Blank:
			put(e.out, "<bnode>", escapeXML(t.Value), "</bnode>")
		default:
			put(e.out, "<literal")
			putLiteralXML(e.out, t, "literal", "datatype")
		}
		put(e.out, "</binding>")
	}
	put(e.out, "</result>\n")
	return nil
}

func (e *xmlEncoder) end() { put(e.out, "</results>\n</sparql>\n") }

func booleanXML(out *bufio.Writer, value bool) {
	put(out, xmlResults, "<head/>\n<boolean>", strconv.FormatBool(value), "</boolean>\n</sparql>\n")
}

// rdfxmlEncoder writes one description for each triple. Python's clients ask for
// RDF/XML unless they are told otherwise.
type rdfxmlEncoder struct{ out *bufio.Writer }

func beginRDFXML(out *bufio.Writer, _ []string) encoder {
	put(out, xmlDeclaration, `<rdf:RDF xmlns:rdf="`, rdfNamespace, `">`, "\n")
	return rdfxmlEncoder{out}
}

var (
	// elementName matches an end of an IRI that every XML parser takes as a name.
	elementName = regexp.MustCompile(`[A-Za-z_\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{3001}-\x{D7FF}]` +
		`[-.\w\x{B7}\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{37D}\x{37F}-\x{1FFF}\x{3001}-\x{D7FF}]*$`)
	// syntaxNames mean something else than a property in RDF/XML.
	syntaxNames = []string{"RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype", "Description", "li", "aboutEach", "aboutEachPrefix", "bagID"}
)

func (e rdfxmlEncoder) row(triple []term) error {
	if err := checkXML(triple); err != nil {
		return err
	}
	local := elementName.FindString(triple[1].Value)
	namespace := strings.TrimSuffix(triple[1].Value, local)
	if local == "" || namespace == rdfNamespace && slices.Contains(syntaxNames, local) {
		return &UnwritableError{fmt.Sprintf("RDF/XML has no element for the predicate %v", triple[1])}
	}
	put(e.out, "<rdf:Description")
	e.resource("about", triple[0])
	put(e.out, "><p:", local, ` xmlns:p="`, escapeXML(namespace), `"`)
	if triple[2].Kind == ontologybridge.Literal {
		putLiteralXML(e.out, triple[2], "p:"+local, "rdf:datatype")
	} else {
		e.resource("resource", triple[2])
		put(e.out, "/>")
	}
	put(e.out, "</rdf:Description>\n")
	return nil
}

func (e rdfxmlEncoder) resource(attribute string, t term) {
	if t.Kind == ontologybridge.Blank {
		put(e.out, ` rdf:nodeID="b`, escapeXML(t.Value), `"`) // a name cannot start with a digit
	} else {
		put(e.out, " rdf:", attribute, `="`, escapeXML(t.Value), `"`)
	}
}

func (e rdfxmlEncoder) end() { put(e.out, "</rdf:RDF>\n") }
