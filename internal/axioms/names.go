package axioms

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// vocabulary gives the classes, or the properties, their names in one graph.
type vocabulary struct {
	names map[string]string
	taken map[string]bool
}

func newVocabulary(stored map[string]string, own string) *vocabulary {
	v := &vocabulary{names: map[string]string{}, taken: map[string]bool{own: true}}
	for iri, name := range stored {
		v.names[iri], v.taken[name] = name, true
	}
	return v
}

// claim gives a term that no import has named its local name or, if another IRI has
// that, the same after the name of its ontology.
func (v *vocabulary) claim(t Term, ontology string) {
	if v.names[t.IRI] != "" {
		return
	}
	name := t.Local
	for v.taken[name] {
		name = ontology + "__" + name
	}
	v.names[t.IRI], v.taken[name] = name, true
}

// name passes on what is no term, such as the key "uri".
func (v *vocabulary) name(iri string) string {
	if name, ok := v.names[iri]; ok {
		return name
	}
	return iri
}

var numberedPrefix = regexp.MustCompile(`^ns\d+$`)

// shortened joins the names that neosemantics stores, such as ns0__Person, to the
// terms of that local name. A local name that has two prefixes is left alone.
func (r *resolver) shortened(kind dictionary.Kind, stored []string, v *vocabulary) {
	byLocal := map[string][]string{}
	anyPrefix := r.graph.Has(profile.Node, "_NsPrefDef")
	for _, name := range stored {
		if prefix, local, found := strings.Cut(name, "__"); found && !v.taken[name] && (anyPrefix || numberedPrefix.MatchString(prefix)) {
			byLocal[local] = append(byLocal[local], name)
		}
	}
	for _, t := range r.terms {
		if names := byLocal[t.Local]; len(names) == 1 && v.names[t.IRI] == t.Local {
			r.add(dictionary.Entry{
				Relation: dictionary.Same, Kind: kind, Names: []string{t.Local, names[0]},
				Evidence: []string{"neosemantics stores " + t.IRI + " under a prefix"},
			})
			r.define(kind, names[0], r.definers[t.IRI])
		}
	}
}

func (r *resolver) storedKeys() []string {
	var keys []string
	if r.graph != nil {
		for _, class := range r.graph.Classes {
			keys = slices.AppendSeq(keys, maps.Keys(class.Keys))
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}
