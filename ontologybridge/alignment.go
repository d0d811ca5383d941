package ontologybridge

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// WriteTurtle writes one owl:equivalentClass or owl:equivalentProperty statement
// for each correspondence between two different IRIs.
func (a *Alignment) WriteTurtle(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "@prefix owl: <%s> .\n\n", rdf.OWL)
	for _, c := range a.Correspondences {
		predicate := "owl:equivalentProperty"
		if c.Kind == "class" {
			predicate = "owl:equivalentClass"
		}
		if c.Left != c.Right {
			fmt.Fprintf(out, "%v %s %v . # %.3g\n", rdf.NewIRI(c.Left), predicate, rdf.NewIRI(c.Right), c.Score)
		}
	}
	return out.Flush()
}

const (
	oaeiOpening = xml.Header + `<rdf:RDF xmlns="http://knowledgeweb.semanticweb.org/heterogeneity/alignment#"
         xmlns:rdf="` + rdf.RDF + `">
  <Alignment>
    <xml>yes</xml>
    <level>0</level>
    <type>**</type>
`
	oaeiCell = `    <map>
      <Cell>
        <entity1 rdf:resource="%s"/>
        <entity2 rdf:resource="%s"/>
        <relation>=</relation>
        <measure rdf:datatype="` + rdf.XSD + `float">%g</measure>
      </Cell>
    </map>
`
	oaeiClosing = "  </Alignment>\n</rdf:RDF>\n"
)

// WriteOAEI writes the Alignment format of the Ontology Alignment Evaluation
// Initiative, at level 0.
func (a *Alignment) WriteOAEI(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprint(out, oaeiOpening)
	for i, iri := range []string{a.Left, a.Right} {
		about := ""
		if iri != "" {
			about = ` rdf:about="` + escapeXML(iri) + `"`
		}
		fmt.Fprintf(out, "    <onto%d><Ontology%s/></onto%[1]d>\n", i+1, about)
	}
	for _, c := range a.Correspondences {
		fmt.Fprintf(out, oaeiCell, escapeXML(c.Left), escapeXML(c.Right), c.Score)
	}
	fmt.Fprint(out, oaeiClosing)
	return out.Flush()
}

func escapeXML(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // A strings.Builder never fails.
	return escaped.String()
}
