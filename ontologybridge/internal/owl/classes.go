package owl

import (
	"math"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/axioms"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
)

// The bounds on one axiom: the expressions visited, which also ends a circular
// one, and the alternatives that its unions multiply into.
const (
	maxSteps        = 1024
	maxAlternatives = 256
)

var constructs = []string{
	"owl:someValuesFrom", "owl:hasValue", "owl:allValuesFrom", "owl:cardinality", "owl:minCardinality", "owl:maxCardinality",
	"owl:qualifiedCardinality", "owl:minQualifiedCardinality", "owl:maxQualifiedCardinality", "owl:hasSelf",
	"owl:complementOf", "owl:oneOf", "owl:unionOf", "owl:disjointUnionOf",
}

// skipExpression counts an expression by its construct.
func (c *Collector) skipExpression(t rdf.Term, role string) {
	what := "a built-in or faulty class"
	if i := slices.IndexFunc(constructs, func(construct string) bool { _, ok := c.value(t, construct); return ok }); i >= 0 {
		what = constructs[i]
	}
	c.skip(what + " as " + role)
}

func (c *Collector) exhausted() bool {
	if c.steps++; c.steps == maxSteps {
		c.skip("a circular or very large expression")
	}
	return c.steps >= maxSteps
}

func isTop(t rdf.Term) bool { return t.Value == rdf.OWL+"Thing" || t.Value == rdf.RDFS+"Resource" }

// conclude states that whatever meets one of the conditions is a member of a class.
func (c *Collector) conclude(conditions []dictionary.Class, class rdf.Term) {
	if len(conditions) == 0 || isTop(class) || c.exhausted() {
		return
	}
	name := c.name(class, axioms.Class)
	if name == "" {
		c.concludeExpression(conditions, class)
		return
	}
	for _, condition := range conditions {
		e := dictionary.Entry{Relation: dictionary.Defined, Kind: dictionary.Label, Names: []string{name}, Class: &condition}
		switch {
		case slices.Contains(condition.Labels, name):
		case len(condition.Labels) == 1 && len(condition.Links)+len(condition.Values) == 0:
			c.state(dictionary.Entry{Relation: dictionary.Narrower, Kind: dictionary.Label, Names: []string{condition.Labels[0], name}})
		case e.Validate() != nil:
			c.skip("a condition that is empty or nests too deep")
		default:
			c.state(e)
		}
	}
}

// concludeExpression can draw a conclusion only from an intersection: any other
// expression would need a choice, or nodes that are not stored.
func (c *Collector) concludeExpression(conditions []dictionary.Class, class rdf.Term) {
	head, ok := c.value(class, "owl:intersectionOf")
	if !ok {
		c.skipExpression(class, "a consequence")
		return
	}
	for _, member := range c.list(head) {
		c.conclude(conditions, member)
	}
}

// conditions returns the alternatives, each enough to make a node a member of a class.
func (c *Collector) conditions(class rdf.Term) []dictionary.Class {
	if name := c.name(class, axioms.Class); name != "" {
		return []dictionary.Class{{Labels: []string{name}}}
	}
	if isTop(class) {
		return []dictionary.Class{{}}
	}
	return c.expression(class)
}

func (c *Collector) expression(class rdf.Term) (alternatives []dictionary.Class) {
	if c.exhausted() {
		return nil
	}
	if head, ok := c.value(class, "owl:intersectionOf"); ok {
		return c.intersection(c.list(head))
	}
	for _, operator := range []string{"owl:unionOf", "owl:disjointUnionOf"} {
		if head, ok := c.value(class, operator); ok {
			for _, member := range c.list(head) {
				alternatives = append(alternatives, c.conditions(member)...)
			}
			return alternatives
		}
	}
	if property, ok := c.value(class, "owl:onProperty"); ok {
		alternatives = c.restriction(class, c.step(property))
	}
	if alternatives == nil {
		c.skipExpression(class, "a condition")
	}
	return alternatives
}

func (c *Collector) intersection(members []rdf.Term) []dictionary.Class {
	all := []dictionary.Class{{}}
	for _, member := range members {
		var next []dictionary.Class
		conditions := c.conditions(member)
		if len(conditions)*len(all) > maxAlternatives {
			c.skip("more than 256 alternatives")
			return nil
		}
		for _, b := range conditions {
			for _, a := range all {
				next = append(next, dictionary.Class{
					Labels: slices.Concat(a.Labels, b.Labels), Links: slices.Concat(a.Links, b.Links), Values: slices.Concat(a.Values, b.Values),
				})
			}
		}
		all = next
	}
	return all
}

func (c *Collector) restriction(class rdf.Term, step dictionary.Step) (alternatives []dictionary.Class) {
	linkTo := func(to dictionary.Class) dictionary.Class {
		return dictionary.Class{Links: []dictionary.Link{{Step: step, To: &to}}}
	}
	filler, some := c.value(class, "owl:someValuesFrom")
	least, _ := c.value(class, "owl:minCardinality")
	switch value, _ := c.value(class, "owl:hasValue"); {
	case step.Type == "":
	case isTop(filler), short(filler.Value) == "rdfs:Literal", least.Value == "1":
		return c.having(step)
	case some && c.terms[step.Type].Sort != axioms.Data:
		for _, to := range c.conditions(filler) {
			alternatives = append(alternatives, linkTo(to))
		}
	case value.Kind == rdf.IRI:
		return []dictionary.Class{linkTo(dictionary.Class{Values: []dictionary.Value{{Key: shape.URIKey, Equals: value.Value}}})}
	case value.Kind == rdf.Literal:
		if equals, _ := shape.Encode([]rdf.Term{value}); survivesJSON(equals) {
			return []dictionary.Class{{Values: []dictionary.Value{{Key: step.Type, Equals: equals}}}}
		}
	}
	return alternatives
}

func survivesJSON(value any) bool {
	switch v := value.(type) {
	case int64:
		return -1<<53 < v && v < 1<<53
	case float64:
		return !math.IsNaN(v) && !math.IsInf(v, 0)
	case string, bool:
		return true
	}
	return false
}

// having returns the conditions of having a property, as a relationship or as a key.
func (c *Collector) having(step dictionary.Step) (alternatives []dictionary.Class) {
	if step.Type == "" {
		c.skip("an unnamed or built-in term")
		return nil
	}
	sort := c.terms[step.Type].Sort
	if sort != axioms.Data {
		alternatives = append(alternatives, dictionary.Class{Links: []dictionary.Link{{Step: step}}})
	}
	if sort != axioms.Object {
		alternatives = append(alternatives, dictionary.Class{Values: []dictionary.Value{{Key: step.Type}}})
	}
	return alternatives
}

// step reads a property or the inverse of one. Its type is "" for anything else.
func (c *Collector) step(property rdf.Term) dictionary.Step {
	if inverse, ok := c.value(property, "owl:inverseOf"); ok && property.Kind == rdf.Blank {
		return dictionary.Step{Type: c.name(inverse, axioms.Object), Reversed: true}
	}
	return dictionary.Step{Type: c.name(property, axioms.Property)}
}
