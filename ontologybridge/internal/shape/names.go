package shape

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/easygraph/easygraph/internal/axioms"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// The keys of the header node. Each holds a list of strings that only grows.
const (
	classNamesKey    = "_rdfClassNames"
	classIRIsKey     = "_rdfClassIris"
	propertyNamesKey = "_rdfPropertyNames"
	propertyIRIsKey  = "_rdfPropertyIris"
	namespacesKey    = "_rdfNamespaces"
	listKeysKey      = "_rdfListKeys"
)

// nativeNamespace holds the names that no import gave, as it does in neosemantics.
const nativeNamespace = "neo4j://graph.schema#"

// maxName bounds a local name, in characters.
const maxName = 200

var usualPrefixes = map[string]string{
	rdf.RDF: "rdf", rdf.RDFS: "rdfs", rdf.OWL: "owl", rdf.SKOS: "skos",
	"http://purl.org/dc/elements/1.1/": "dc", "http://purl.org/dc/terms/": "dct",
	"http://xmlns.com/foaf/0.1/": "foaf", "http://schema.org/": "sch",
}

// Names is the stored map between IRIs and the names of a graph.
type Names struct {
	// Classes gives labels. Properties gives both relationship types and keys, so
	// a predicate has one name whatever its objects are.
	Classes, Properties *Vocabulary
	// namespaces lists those that have the prefixes ns0, ns1 and so on.
	namespaces []string
	// listKeys lists the keys that hold several values on some node.
	listKeys []string
	changed  bool
}

// Vocabulary maps IRIs to names, one to one.
type Vocabulary struct {
	all *Names
	// own is the name that the format itself uses for this sort of thing.
	own         string
	names, iris []string
	byName      map[string]string
	byIRI       map[string]string
}

// ReadNames reads the properties of the header node.
func ReadNames(header map[string]any) (*Names, error) {
	if version := header[VersionKey]; version != int64(Version) {
		return nil, fmt.Errorf("the RDF in this database is stored in format %v, and this easygraph knows only format %d; upgrade it", version, Version)
	}
	lists := map[string][]string{}
	for _, key := range []string{classNamesKey, classIRIsKey, propertyNamesKey, propertyIRIsKey, namespacesKey, listKeysKey} {
		var ok bool
		if lists[key], ok = stringList(header[key]); !ok {
			return nil, damaged(key)
		}
	}
	n := &Names{namespaces: lists[namespacesKey], listKeys: lists[listKeysKey]}
	if n.Classes = n.vocabulary(ResourceLabel, lists[classNamesKey], lists[classIRIsKey]); n.Classes == nil {
		return nil, damaged(classNamesKey)
	}
	if n.Properties = n.vocabulary(URIKey, lists[propertyNamesKey], lists[propertyIRIsKey]); n.Properties == nil {
		return nil, damaged(propertyNamesKey)
	}
	return n, nil
}

func damaged(key string) error {
	return fmt.Errorf("the map of names is damaged: %s of the %s node is not as easygraph wrote it", key, HeaderLabel)
}

// stringList reads a stored list. An absent one is empty.
func stringList(value any) ([]string, bool) {
	items, ok := value.([]any)
	texts := make([]string, len(items))
	for i, item := range items {
		if texts[i], ok = item.(string); !ok {
			break
		}
	}
	return texts, ok || value == nil
}

// vocabulary returns nil unless the lists pair off.
func (n *Names) vocabulary(own string, names, iris []string) *Vocabulary {
	if len(names) != len(iris) {
		return nil
	}
	v := &Vocabulary{all: n, own: own, byName: map[string]string{}, byIRI: map[string]string{}}
	for i, name := range names {
		v.add(name, iris[i])
	}
	if len(v.byName) != len(names) || len(v.byIRI) != len(iris) {
		return nil
	}
	return v
}

// Changes returns the properties to set on the header node, or nil if nothing
// was added since ReadNames.
func (n *Names) Changes() map[string]any {
	if !n.changed {
		return nil
	}
	return map[string]any{
		classNamesKey: n.Classes.names, classIRIsKey: n.Classes.iris,
		propertyNamesKey: n.Properties.names, propertyIRIsKey: n.Properties.iris,
		namespacesKey: n.namespaces, listKeysKey: n.listKeys,
	}
}

// Len counts the names. It never falls.
func (n *Names) Len() int { return len(n.Classes.names) + len(n.Properties.names) }

// Copy returns the map in the form that ontologies are applied by.
func (n *Names) Copy() axioms.Names {
	return axioms.Names{Classes: n.Classes.byIRI, Properties: n.Properties.byIRI, ListKeys: n.listKeys}
}

// NoteList records that a key holds several values on some node.
func (n *Names) NoteList(key string) {
	if !slices.Contains(n.listKeys, key) {
		n.listKeys, n.changed = append(n.listKeys, key), true
	}
}

func (n *Names) prefix(namespace string) string {
	if prefix, ok := usualPrefixes[namespace]; ok {
		return prefix
	}
	if !slices.Contains(n.namespaces, namespace) {
		n.namespaces = append(n.namespaces, namespace)
	}
	return "ns" + strconv.Itoa(slices.Index(n.namespaces, namespace))
}

func (v *Vocabulary) add(name, iri string) {
	v.names, v.iris = append(v.names, name), append(v.iris, iri)
	v.byName[name], v.byIRI[iri] = iri, name
}

// Name returns the name of an IRI. A new IRI gets its local name or, if that is
// taken, the same with a prefix.
func (v *Vocabulary) Name(iri string) string {
	if name, ok := v.byIRI[iri]; ok {
		return name
	}
	namespace, local := rdf.Split(iri)
	name := legalName(local)
	if v.Taken(name) {
		prefixed := v.all.prefix(namespace) + "__" + name
		name = prefixed
		for i := 2; v.Taken(name); i++ {
			name = prefixed + "_" + strconv.Itoa(i)
		}
	}
	v.add(name, iri)
	v.all.changed = true
	return name
}

// Prefixed reports whether name is anything but the local name of iri.
func Prefixed(name, iri string) bool { return name != LocalName(iri) }

// LocalName returns the name that an IRI gets unless it is taken.
func LocalName(iri string) string { return legalName(rdf.LocalName(iri)) }

// Taken reports whether a name belongs to an imported IRI or to the format.
func (v *Vocabulary) Taken(name string) bool {
	return name == v.own || Reserved(name) || v.byName[name] != ""
}

// legalName makes a name that Neo4j accepts and that a person can type.
func legalName(local string) string {
	runes := []rune(cmp.Or(local, "_"))
	for i, r := range runes {
		if unicode.IsControl(r) {
			runes[i] = '_'
		}
	}
	return string(runes[:min(len(runes), maxName)])
}

// Lookup is the reverse of IRI. Unlike Name, it adds nothing.
func (v *Vocabulary) Lookup(iri string) (name string, ok bool) {
	if name, ok = v.byIRI[iri]; ok {
		return name, true
	}
	name, err := url.PathUnescape(strings.TrimPrefix(iri, nativeNamespace))
	return name, err == nil && name != "" && v.IRI(name) == iri && !v.Taken(name)
}

// IRI returns what a name stands for. A name that was added to the graph by other
// means than an import gets an IRI in nativeNamespace.
func (v *Vocabulary) IRI(name string) string {
	if iri, ok := v.byName[name]; ok {
		return iri
	}
	return nativeNamespace + url.PathEscape(name)
}
