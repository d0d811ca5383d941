package rdfxml

import (
	"slices"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// The attributes in the RDF namespace that steer the syntax and state nothing.
const (
	id = iota
	about
	nodeID
	resource
	datatype
	parseType
)

var syntaxNames = [...]string{"ID", "about", "nodeID", "resource", "datatype", "parseType"}

// unqualified lists the attributes that old documents write with no prefix.
var unqualified = []string{"ID", "about", "resource", "parseType", "type"}

// reserved reports whether a name of the RDF namespace can be neither a class
// nor a property.
func reserved(local string) bool {
	switch local {
	case "RDF", "aboutEach", "aboutEachPrefix", "bagID":
		return true
	}
	return slices.Contains(syntaxNames[:], local)
}

// attributes holds the attributes of an element, by their roles.
type attributes struct {
	has        [len(syntaxNames)]bool
	value      [len(syntaxNames)]string
	properties []attribute
}

// sortAttributes fails on a syntax attribute that is not among those allowed.
func (e *element) sortAttributes(allowed ...int) (sorted attributes) {
	for _, a := range e.attributes {
		if written := a.String(); len(written) >= 3 && strings.EqualFold(written[:3], "xml") {
			continue
		}
		if a.namespace == "" {
			if !slices.Contains(unqualified, a.local) {
				e.fail("the attribute %v of <%v> has no namespace", a.name, e.name)
			}
			a.namespace = rdf.RDF
		}
		switch local, role := a.rdfName(), slices.Index(syntaxNames[:], a.rdfName()); {
		case slices.Contains(allowed, role) && !sorted.has[role]:
			sorted.has[role], sorted.value[role] = true, a.value
		case reserved(local) || local == "li" || local == "Description":
			e.fail("<%v> cannot have the attribute %v here", e.name, a.name)
		default:
			sorted.properties = append(sorted.properties, a)
		}
	}
	for _, role := range [...]int{id, nodeID} {
		if sorted.has[role] && !isNCName(sorted.value[role]) {
			e.fail("rdf:%s must be an XML name, and %s is not", syntaxNames[role], rdf.Quote(sorted.value[role]))
		}
	}
	return sorted
}

// atMostOne fails if an element has two of the given attributes.
func (a *attributes) atMostOne(e *element, roles ...int) {
	found := ""
	for _, role := range roles {
		if !a.has[role] {
			continue
		}
		if found != "" {
			e.fail("<%v> cannot have both rdf:%s and rdf:%s", e.name, found, syntaxNames[role])
		}
		found = syntaxNames[role]
	}
}

// describesObject reports whether the attributes of a property element give its object.
func (a *attributes) describesObject() bool {
	return a.has[resource] || a.has[nodeID] || len(a.properties) > 0
}

func isNCName(text string) bool {
	for i, r := range text {
		if !rdf.IsNameStart(r) && r != '_' && (i == 0 || !rdf.IsNameChar(r) && r != '.') {
			return false
		}
	}
	return text != ""
}
