package owl

import (
	"strings"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/axioms"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// maxDisjoint bounds a set of mutually disjoint classes, whose cost is its square.
const maxDisjoint = 256

type rule func(c *Collector, s, o rdf.Term)

// rules holds what each predicate, or type of a subject, states.
var rules = map[string]rule{
	"rdfs:subClassOf":     (*Collector).subClass,
	"owl:equivalentClass": (*Collector).equivalentClass,
	"owl:intersectionOf":  ownExpression, "owl:unionOf": ownExpression, "owl:disjointUnionOf": ownExpression,
	"owl:onProperty": ownExpression, "owl:oneOf": ownExpression, "owl:complementOf": ownExpression,
	"owl:disjointWith":       between(dictionary.Different, dictionary.Label, axioms.Class),
	"owl:AllDisjointClasses": (*Collector).allDisjoint,
	"owl:equivalentProperty": between(dictionary.Same, dictionary.Type, axioms.Property),
	"rdfs:subPropertyOf":     (*Collector).subProperty,
	"owl:inverseOf": func(c *Collector, s, o rdf.Term) {
		if s.Kind == rdf.IRI { // A blank subject is an expression, which step reads.
			c.relate(dictionary.Inverse, dictionary.Type, axioms.Object, s, o)
		}
	},
	"owl:SymmetricProperty":  func(c *Collector, s, _ rdf.Term) { c.relate(dictionary.Inverse, dictionary.Type, axioms.Object, s, s) },
	"owl:TransitiveProperty": func(c *Collector, s, _ rdf.Term) { c.relate(dictionary.Transitive, dictionary.Type, axioms.Object, s) },
	"owl:propertyChainAxiom": (*Collector).chain,
	"rdfs:domain":            (*Collector).domain,
	"rdfs:range":             (*Collector).rangeOf,
	"skos:exactMatch":        between(dictionary.Same, "", axioms.Unknown),
	"skos:broadMatch":        between(dictionary.Narrower, "", axioms.Unknown),
	"skos:narrowMatch":       func(c *Collector, s, o rdf.Term) { c.relate(dictionary.Narrower, "", axioms.Unknown, o, s) },
	"align:entity1":          (*Collector).cell,
}

func between(relation dictionary.Relation, kind dictionary.Kind, sort axioms.Sort) rule {
	return func(c *Collector, s, o rdf.Term) { c.relate(relation, kind, sort, s, o) }
}

// ownExpression reads a named class that is itself an expression, as OWL 1 allows.
func ownExpression(c *Collector, s, _ rdf.Term) {
	if c.name(s, axioms.Class) != "" {
		c.conclude(c.expression(s), s)
		c.concludeExpression(c.conditions(s), s)
	}
}

func (c *Collector) subClass(s, o rdf.Term) { c.conclude(c.conditions(s), o) }

func (c *Collector) equivalentClass(s, o rdf.Term) {
	if s.Kind == rdf.IRI && o.Kind == rdf.IRI {
		c.relate(dictionary.Same, dictionary.Label, axioms.Class, s, o)
		return
	}
	c.subClass(s, o)
	c.subClass(o, s)
}

func (c *Collector) allDisjoint(s, _ rdf.Term) {
	head, _ := c.value(s, "owl:members")
	if members := c.list(head); len(members) > maxDisjoint {
		c.skip("more than 256 members")
	} else {
		c.relate(dictionary.Different, dictionary.Label, axioms.Class, members...)
	}
}

func (c *Collector) subProperty(s, o rdf.Term) {
	if !strings.HasPrefix(short(o.Value), "owl:top") {
		c.relate(dictionary.Narrower, dictionary.Type, axioms.Property, s, o)
	}
}

func (c *Collector) chain(s, o rdf.Term) {
	e := dictionary.Entry{Relation: dictionary.Chain, Kind: dictionary.Type, Names: []string{c.name(s, axioms.Object)}}
	for _, member := range c.list(o) {
		e.Path = append(e.Path, c.step(member))
	}
	if e.Validate() != nil {
		c.skip("a faulty list")
		return
	}
	c.state(e)
}

func (c *Collector) domain(s, o rdf.Term) { c.conclude(c.having(c.step(s)), o) }

func (c *Collector) rangeOf(s, o rdf.Term) {
	datatype := strings.HasPrefix(o.Value, rdf.XSD) || short(o.Value) == "rdfs:Literal" || short(o.Value) == "rdf:langString"
	if datatype {
		c.name(s, axioms.Data)
	}
	if step := c.step(s); step.Type != "" && !datatype && c.terms[step.Type].Sort != axioms.Data {
		step.Reversed = !step.Reversed
		c.conclude([]dictionary.Class{{Links: []dictionary.Link{{Step: step}}}}, o)
	}
}

// cell reads one correspondence. In the Alignment format, "<" says that the first entity is the narrower.
func (c *Collector) cell(s, first rdf.Term) {
	c.because = "an alignment"
	second, _ := c.value(s, "align:entity2")
	switch relation, _ := c.value(s, "align:relation"); strings.TrimSpace(relation.Value) {
	case "=", "":
		c.relate(dictionary.Same, "", axioms.Unknown, first, second)
	case "<":
		c.relate(dictionary.Narrower, "", axioms.Unknown, first, second)
	case ">":
		c.relate(dictionary.Narrower, "", axioms.Unknown, second, first)
	default:
		c.skip("a relation other than =, < and >")
	}
}
