package axioms

import (
	"maps"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// resolver restates a Set in the names of a graph.
type resolver struct {
	graph *profile.Graph
	// terms has the declared ones first, so that they have the first claim on names.
	terms               []Term
	sorts               map[string]Sort
	definers            map[string]string
	classes, properties *vocabulary

	entries []dictionary.Entry
	seen    map[string]bool
	defined map[dictionary.Kind]map[string]string
	// widerKeys maps a key to those that include it directly.
	widerKeys map[string][]string
}

// newResolver gives every term of the set its name.
func newResolver(s *Set, g *profile.Graph) *resolver {
	r := &resolver{
		graph: g, sorts: map[string]Sort{}, definers: map[string]string{}, seen: map[string]bool{},
		classes: newVocabulary(s.Names.Classes, "Resource"), properties: newVocabulary(s.Names.Properties, "uri"),
		defined: map[dictionary.Kind]map[string]string{}, widerKeys: map[string][]string{},
	}
	r.nameTerms(s)
	return r
}

// Apply returns the settings with what the set means for a graph.
func (s *Set) Apply(settings dictionary.Settings, g *profile.Graph) dictionary.Settings {
	if s == nil || len(s.Ontologies)+len(s.Names.ListKeys) == 0 {
		return settings
	}
	r := newResolver(s, g)
	for _, o := range s.Ontologies {
		for _, axiom := range o.Axioms {
			axiom.Evidence = []string{"the ontology " + o.Name + " states it with " + slices.Concat(axiom.Evidence, []string{"an axiom"})[0]}
			r.restate(axiom)
		}
	}
	r.shortened(dictionary.Label, g.Names(profile.Node), r.classes)
	r.shortened(dictionary.Type, g.Names(profile.Relationship), r.properties)
	r.shortened(dictionary.Key, r.storedKeys(), r.properties)
	r.closeKeys()
	for _, key := range s.Names.ListKeys {
		r.add(dictionary.Entry{
			Relation: dictionary.Multivalued, Kind: dictionary.Key, Of: "Resource", OfKind: dictionary.Label, Names: []string{key},
			Evidence: []string{"an import stored several values under it"},
		})
	}
	settings.Entries, settings.Definers = slices.Concat(settings.Entries, r.entries), r.defined
	settings.IRIs = map[dictionary.Kind]map[string]string{dictionary.Label: r.classes.names, dictionary.Type: r.properties.names}
	return settings
}

func (r *resolver) nameTerms(s *Set) {
	for iri := range s.Names.Properties {
		r.sorts[iri] = Property
	}
	for _, o := range s.Ontologies {
		for _, t := range o.Terms {
			if old := r.sorts[t.IRI]; old == Unknown || old == Property && t.Sort != Unknown {
				r.sorts[t.IRI] = t.Sort
			}
		}
	}
	for _, declared := range []bool{true, false} {
		for _, o := range s.Ontologies {
			for _, t := range o.Terms {
				if t.Declared == declared {
					r.nameTerm(t, o.Name)
				}
			}
		}
	}
}

func (r *resolver) nameTerm(t Term, ontology string) {
	r.terms = append(r.terms, t)
	if r.sorts[t.IRI] == Unknown && (r.graph.Has(profile.Relationship, t.Local) || r.graph.HasKey(t.Local)) && !r.graph.Has(profile.Node, t.Local) {
		r.sorts[t.IRI] = Property
	}
	v, kinds := r.properties, []dictionary.Kind{dictionary.Type, dictionary.Key}
	if t.Sort == Class || t.Sort == Unknown && !r.isProperty(t.IRI) {
		v, kinds = r.classes, []dictionary.Kind{dictionary.Label}
	}
	v.claim(t, ontology)
	if t.Declared && r.definers[t.IRI] == "" {
		r.definers[t.IRI] = ontology
		for _, kind := range kinds {
			r.define(kind, v.name(t.IRI), ontology)
		}
	}
}

func (r *resolver) isProperty(iri string) bool {
	return r.sorts[iri] != Unknown && r.sorts[iri] != Class
}

func (r *resolver) define(kind dictionary.Kind, name, ontology string) {
	if r.defined[kind] == nil {
		r.defined[kind] = map[string]string{}
	}
	r.defined[kind][name] = ontology
}

func (r *resolver) add(e dictionary.Entry) {
	// Two terms may have come to one name, which leaves nothing to state.
	if e.Source = dictionary.FromOntology; e.Validate() != nil || r.seen[e.String()] {
		return
	}
	r.seen[e.String()], r.entries = true, append(r.entries, e)
	switch relates := e.Relation == dictionary.Same || e.Relation == dictionary.Narrower; {
	case e.Kind == dictionary.Type && (relates || e.Relation == dictionary.Inverse):
		e.Relation, e.Evidence = dictionary.Repeated, []string{"an implied fact counts once"}
		r.add(e)
	case e.Kind == dictionary.Key && relates:
		r.widerKeys[e.Names[0]] = append(r.widerKeys[e.Names[0]], e.Names[1])
		if e.Relation == dictionary.Same {
			r.widerKeys[e.Names[1]] = append(r.widerKeys[e.Names[1]], e.Names[0])
		}
	}
}

// closeKeys relates each stored key to all those above it. A dictionary takes up a
// key entry only where one of its names is stored, and so would miss the later links.
func (r *resolver) closeKeys() {
	direct := maps.Clone(r.widerKeys)
	for _, key := range slices.Sorted(maps.Keys(direct)) {
		if !r.graph.HasKey(key) {
			continue
		}
		for above, i := slices.Clone(direct[key]), 0; i < len(above); i++ {
			for _, wider := range direct[above[i]] {
				if wider != key && !slices.Contains(above, wider) {
					above = append(above, wider)
					r.add(dictionary.Entry{
						Relation: dictionary.Narrower, Kind: dictionary.Key, Names: []string{key, wider},
						Evidence: []string{"an ontology relates them through " + above[i]},
					})
				}
			}
		}
	}
}

func (r *resolver) restate(e dictionary.Entry) {
	iris := e.Names
	some := func(sort Sort) bool {
		return slices.ContainsFunc(iris, func(iri string) bool { return r.sorts[iri] == sort })
	}
	if e.Kind == "" {
		switch {
		case slices.ContainsFunc(iris, r.isProperty) && !some(Class):
			e.Kind = dictionary.Type
		case some(Class) || slices.ContainsFunc(iris, func(iri string) bool { return r.graph.Has(profile.Node, r.classes.name(iri)) }):
			e.Kind = dictionary.Label
		default:
			return // It matches individuals, or the terms of ontologies that are not here.
		}
	}
	e.Names = nil
	for _, iri := range iris {
		e.Names = append(e.Names, r.nameAs(e.Kind, iri))
	}
	if e.Kind == dictionary.Label {
		var possible bool
		if e.Class, possible = r.class(e.Class); possible {
			r.add(e)
		}
		return
	}
	e.Path = slices.Clone(e.Path)
	for i, step := range e.Path {
		e.Path[i].Type = r.properties.name(step.Type)
	}
	if !some(Data) {
		r.add(e)
	}
	if e.Kind = dictionary.Key; !some(Object) {
		r.add(e) // which refuses the relations that only types can have
	}
}

// nameAs also names a term whose sort is known only from its partner in an alignment.
func (r *resolver) nameAs(kind dictionary.Kind, iri string) string {
	v, other := r.properties, r.classes
	if kind == dictionary.Label {
		v, other = other, v
	}
	v.claim(Term{IRI: iri, Local: other.name(iri)}, "aligned")
	return v.name(iri)
}

// class restates a class. It is not possible if it takes a data property for a
// relationship, or an object property for a key.
func (r *resolver) class(c *dictionary.Class) (restated *dictionary.Class, possible bool) {
	if c == nil {
		return nil, true
	}
	restated = &dictionary.Class{}
	for _, label := range c.Labels {
		restated.Labels = append(restated.Labels, r.classes.name(label))
	}
	for _, link := range c.Links {
		if link.To, possible = r.class(link.To); !possible || r.sorts[link.Type] == Data {
			return nil, false
		}
		link.Type = r.properties.name(link.Type)
		restated.Links = append(restated.Links, link)
	}
	for _, value := range c.Values {
		if r.sorts[value.Key] == Object {
			return nil, false
		}
		value.Key = r.properties.name(value.Key)
		restated.Values = append(restated.Values, value)
	}
	return restated, true
}
