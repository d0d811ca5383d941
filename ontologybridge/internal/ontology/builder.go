package ontology

import (
	"maps"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

const (
	subClassOf      = rdf.RDFS + "subClassOf"
	subPropertyOf   = rdf.RDFS + "subPropertyOf"
	domain          = rdf.RDFS + "domain"
	rangeOf         = rdf.RDFS + "range"
	equivalentClass = rdf.OWL + "equivalentClass"
	disjointWith    = rdf.OWL + "disjointWith"
	inverseOf       = rdf.OWL + "inverseOf"
	unionOf         = rdf.OWL + "unionOf"
	intersectionOf  = rdf.OWL + "intersectionOf"
	members         = rdf.OWL + "members"
	imports         = rdf.OWL + "imports"
)

var (
	labelling = []string{
		rdf.RDFS + "label", rdf.SKOS + "prefLabel", rdf.SKOS + "altLabel",
		"http://www.geneontology.org/formats/oboInOwl#hasExactSynonym",
	}
	structural = []string{
		subClassOf, subPropertyOf, domain, rangeOf, equivalentClass, disjointWith, inverseOf,
		unionOf, intersectionOf, members, imports, rdf.First.Value, rdf.Rest.Value,
	}
	declarations = map[string]Kind{
		rdf.OWL + "Class": Class, rdf.RDFS + "Class": Class,
		rdf.OWL + "ObjectProperty": ObjectProperty, rdf.OWL + "TransitiveProperty": ObjectProperty,
		rdf.OWL + "SymmetricProperty": ObjectProperty, rdf.OWL + "DatatypeProperty": DataProperty,
		rdf.RDF + "Property": Property, rdf.OWL + "FunctionalProperty": Property, rdf.OWL + "InverseFunctionalProperty": Property,
	}
)

// Builder collects statements in any order. It keeps only labels and what
// describes classes and properties, so instance data cost it little.
type Builder struct {
	iri string
	// values maps a predicate, and then a subject, to the objects.
	values   map[string]map[rdf.Term][]rdf.Term
	declared map[string]Kind
	// ignored holds annotation properties and datatypes, which are not matched.
	ignored map[string]bool
	// used holds the classes and predicates that instances use.
	used     map[string]Kind
	entities map[string]*Entity
}

// NewBuilder returns an empty builder.
func NewBuilder() *Builder {
	b := &Builder{
		values: map[string]map[rdf.Term][]rdf.Term{}, declared: map[string]Kind{},
		ignored: map[string]bool{}, used: map[string]Kind{}, entities: map[string]*Entity{},
	}
	for _, predicate := range slices.Concat(labelling, structural) {
		b.values[predicate] = map[rdf.Term][]rdf.Term{}
	}
	return b
}

// Add takes one statement, from whichever graph.
func (b *Builder) Add(q rdf.Quad) {
	switch objects := b.values[q.Predicate.Value]; {
	case objects != nil:
		objects[q.Subject] = append(objects[q.Subject], q.Object)
	case q.Predicate != rdf.Type && q.Object.Kind == rdf.Literal:
		note(b.used, q.Predicate.Value, DataProperty)
	case q.Predicate != rdf.Type:
		note(b.used, q.Predicate.Value, ObjectProperty)
	case q.Object.Kind == rdf.IRI:
		note(b.used, q.Object.Value, Class)
		if q.Subject.Kind == rdf.IRI {
			b.addType(q.Subject.Value, q.Object.Value)
		}
	}
}

// note keeps the most definite kind, whatever the order of the statements.
func note(kinds map[string]Kind, iri string, kind Kind) {
	if old, ok := kinds[iri]; !ok || kind < old {
		kinds[iri] = kind
	}
}

func (b *Builder) addType(subject, class string) {
	switch kind, declares := declarations[class]; {
	case declares:
		note(b.declared, subject, kind)
	case class == rdf.OWL+"AnnotationProperty", class == rdf.RDFS+"Datatype":
		b.ignored[subject] = true
	case class == rdf.OWL+"Ontology" && b.iri == "":
		b.iri = subject
	}
}

func builtIn(iri string) bool {
	return slices.ContainsFunc([]string{rdf.RDF, rdf.RDFS, rdf.OWL, rdf.XSD}, func(namespace string) bool { return strings.HasPrefix(iri, namespace) })
}

// Build returns the ontology. A document that declares nothing is described by
// the classes and predicates that its instances use.
func (b *Builder) Build() *Ontology {
	for iri, kind := range b.declared {
		b.entity(rdf.NewIRI(iri), kind)
	}
	b.linkProperties()
	b.linkClasses()
	if len(b.entities) == 0 {
		for iri, kind := range b.used {
			b.entity(rdf.NewIRI(iri), kind)
		}
	}
	o := &Ontology{IRI: b.iri}
	b.each(imports, func(_, imported rdf.Term) { o.Imports = append(o.Imports, imported.Value) })
	for _, e := range sorted(slices.Collect(maps.Values(b.entities))) {
		b.complete(e)
		if e.Kind == Class {
			o.Classes = append(o.Classes, e)
		} else {
			o.Properties = append(o.Properties, e)
		}
	}
	for _, e := range b.entities {
		e.findAncestors()
	}
	for _, p := range o.Properties {
		p.inheritEnds()
	}
	return o
}

// entity returns the class or property that t names, making it if need be. It
// is nil if t names neither, or the other one.
func (b *Builder) entity(t rdf.Term, kind Kind) *Entity {
	if t.Kind != rdf.IRI || builtIn(t.Value) || b.ignored[t.Value] {
		return nil
	}
	e := b.entities[t.Value]
	if e == nil {
		e = &Entity{IRI: t.Value, Kind: kind}
		b.entities[t.Value] = e
	}
	if (e.Kind == Class) != (kind == Class) {
		return nil
	}
	return e
}

// each visits the statements of a predicate in a fixed order.
func (b *Builder) each(predicate string, visit func(subject, object rdf.Term)) {
	byValue := func(x, y rdf.Term) int { return strings.Compare(x.Value, y.Value) }
	for _, subject := range slices.SortedFunc(maps.Keys(b.values[predicate]), byValue) {
		for _, object := range slices.SortedFunc(slices.Values(b.values[predicate][subject]), byValue) {
			visit(subject, object)
		}
	}
}

// list returns the members of an RDF list, which may be faulty or circular.
func (b *Builder) list(cell rdf.Term) []rdf.Term {
	var items []rdf.Term
	rests := b.values[rdf.Rest.Value]
	for steps := 0; steps < len(rests) && len(rests[cell]) > 0; steps++ {
		if first := b.values[rdf.First.Value][cell]; len(first) > 0 {
			items = append(items, first[0])
		}
		cell = rests[cell][0]
	}
	return items
}

// classes returns the class that t names, or else the named operands of t.
func (b *Builder) classes(t rdf.Term, operator string) []*Entity {
	terms := []rdf.Term{t}
	if lists := b.values[operator][t]; t.Kind == rdf.Blank && len(lists) > 0 {
		terms = b.list(lists[0])
	}
	return b.namedClasses(terms)
}

func (b *Builder) namedClasses(terms []rdf.Term) []*Entity {
	var classes []*Entity
	for _, term := range terms {
		if class := b.entity(term, Class); class != nil {
			classes = append(classes, class)
		}
	}
	return classes
}

func adopt(children, parents []*Entity) {
	for _, child := range children {
		for _, parent := range parents {
			if child != nil && parent != nil && child != parent {
				child.Parents, parent.Children = append(child.Parents, parent), append(parent.Children, child)
			}
		}
	}
}

func (b *Builder) linkClasses() {
	named := func(t rdf.Term) []*Entity { return b.namedClasses([]rdf.Term{t}) }
	b.each(subClassOf, func(s, o rdf.Term) { adopt(named(s), b.classes(o, intersectionOf)) })
	b.each(intersectionOf, func(s, o rdf.Term) { adopt(named(s), b.namedClasses(b.list(o))) })
	b.each(unionOf, func(s, o rdf.Term) { adopt(b.namedClasses(b.list(o)), named(s)) })
	b.each(equivalentClass, func(s, o rdf.Term) {
		if o.Kind == rdf.Blank {
			adopt(named(s), b.classes(o, intersectionOf))
			adopt(b.classes(o, unionOf), named(s))
		}
	})
	b.each(disjointWith, func(s, o rdf.Term) { separate(b.namedClasses([]rdf.Term{s, o})) })
	// owl:members also lists different individuals and disjoint properties.
	b.each(members, func(_, o rdf.Term) {
		separate(b.namedClasses(slices.DeleteFunc(b.list(o), func(t rdf.Term) bool { return b.entities[t.Value] == nil })))
	})
}

// maxDisjoint bounds a set of mutually disjoint classes, whose cost is its square.
const maxDisjoint = 256

func separate(classes []*Entity) {
	if len(classes) > maxDisjoint {
		return
	}
	for i, class := range classes {
		class.Disjoint = append(append(class.Disjoint, classes[:i]...), classes[i+1:]...)
	}
}

func (b *Builder) linkProperties() {
	b.each(subPropertyOf, func(s, o rdf.Term) { adopt([]*Entity{b.entity(s, Property)}, []*Entity{b.entity(o, Property)}) })
	b.each(inverseOf, func(s, o rdf.Term) {
		if p, q := b.entity(s, ObjectProperty), b.entity(o, ObjectProperty); p != nil && q != nil {
			p.Inverse, q.Inverse = q, p
		}
	})
	b.each(domain, func(s, o rdf.Term) {
		if p := b.entity(s, Property); p != nil {
			p.Domain = append(p.Domain, b.classes(o, unionOf)...)
		}
	})
	b.each(rangeOf, func(s, o rdf.Term) {
		switch p := b.entity(s, Property); {
		case p == nil:
		case p.Kind == DataProperty || strings.HasPrefix(o.Value, rdf.XSD) || o.Value == rdf.RDFS+"Literal" || b.ignored[o.Value]:
			p.Datatype = o.Value
		default:
			p.Range = append(p.Range, b.classes(o, unionOf)...)
		}
	})
}

func (b *Builder) complete(e *Entity) {
	for _, predicate := range labelling {
		for _, label := range b.values[predicate][rdf.NewIRI(e.IRI)] {
			if text := strings.TrimSpace(label.Value); label.Kind == rdf.Literal && text != "" {
				e.Labels = append(e.Labels, text)
			}
		}
	}
	slices.Sort(e.Labels)
	e.Labels = slices.Compact(e.Labels)
	for _, list := range []*[]*Entity{&e.Parents, &e.Children, &e.Disjoint, &e.Domain, &e.Range} {
		*list = sorted(*list)
	}
	switch {
	case e.Kind != Property:
	case e.Datatype != "":
		e.Kind = DataProperty
	case len(e.Range) > 0:
		e.Kind = ObjectProperty
	}
}
