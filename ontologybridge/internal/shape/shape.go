// Package shape defines how RDF is held in a property graph: the names of
// classes and properties, the values of literals, and the addresses of nodes.
// It does no I/O. docs/ontologies.md describes the same format for users.
//
// Graphs outlive programs. A change to what this package stores needs a new
// Version, and code that still reads the old one.
package shape

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// Version is that of the stored format.
const Version = 1

const (
	// ResourceLabel is on the node of every IRI and blank node.
	ResourceLabel = "Resource"
	// URIKey identifies such a node.
	URIKey = "uri"
	// HeaderLabel is on the one node that holds the version and the Names.
	HeaderLabel = "_RdfGraph"
	// VersionKey holds the version on that node.
	VersionKey = "_rdfFormat"

	// reservedPrefix starts, in some case, every name that is the format's own.
	reservedPrefix = "_rdf"
	// blankPrefix cannot start an IRI.
	blankPrefix = "_:"
	// maxURI keeps a node's address within what Neo4j can index.
	maxURI = 8000
)

// NotesKey returns the key that holds the notes on the values of key.
func NotesKey(key string) string { return reservedPrefix + "_" + key }

// Reserved reports whether a label or key belongs to the format, and so stands
// for no class or property.
func Reserved(name string) bool {
	return len(name) >= len(reservedPrefix) && strings.EqualFold(name[:len(reservedPrefix)], reservedPrefix)
}

// IsLabel reports whether a statement is stored as a label of its subject.
func IsLabel(q rdf.Quad) bool { return q.Object.Kind == rdf.IRI && q.Predicate.Value == rdf.Type.Value }

// Check says why a statement cannot be stored, if it cannot.
func Check(q rdf.Quad) error {
	for _, t := range []rdf.Term{q.Subject, q.Object} {
		if t.Kind == rdf.IRI && len(t.Value) > maxURI {
			return fmt.Errorf("the IRI %s is longer than the %d bytes that Neo4j can index; make it a literal", rdf.Quote(t.Value), maxURI)
		}
	}
	return nil
}

// URI returns the address of an IRI or a blank node. Blank nodes are the same
// only within one scope.
func URI(t rdf.Term, scope string) string {
	if t.Kind == rdf.IRI {
		return t.Value
	}
	digest := sha256.Sum256([]byte(scope + t.Value))
	return blankPrefix + hex.EncodeToString(digest[:16])
}

// Resource returns the term that a node's address stands for, if it is one.
func Resource(uri any) (rdf.Term, bool) {
	text, _ := uri.(string)
	if label, ok := strings.CutPrefix(text, blankPrefix); ok {
		return rdf.Term{Kind: rdf.Blank, Value: label}, label != "" && strings.Trim(label, "0123456789abcdef") == ""
	}
	return rdf.NewIRI(text), rdf.IsAbsolute(text)
}
