package sparqltest

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

// axiom is a statement of an ontology, with its definition. That shares nothing with the rewriter.
type axiom struct {
	turtle string
	rules  []rule
}

// rule is a conclusion, and then its premises. A term that starts with "?" is a variable.
type rule []triple

func stated(turtle string, rules ...rule) axiom { return axiom{turtle, rules} }

func member(variable, class string) triple { return triple{variable, "a", class} }

func equivalentClasses(c, d string) axiom {
	return stated(c+" owl:equivalentClass "+d, rule{member("?x", c), member("?x", d)}, rule{member("?x", d), member("?x", c)})
}

func equivalentProperties(p, q string) axiom {
	return stated(p+" owl:equivalentProperty "+q, rule{{"?x", p, "?y"}, {"?x", q, "?y"}}, rule{{"?x", q, "?y"}, {"?x", p, "?y"}})
}

func subProperty(p, q string) axiom {
	return stated(p+" rdfs:subPropertyOf "+q, rule{{"?x", q, "?y"}, {"?x", p, "?y"}})
}

func domain(p, c string) axiom {
	return stated(p+" rdfs:domain "+c, rule{member("?x", c), {"?x", p, "?y"}})
}

func restriction(p, condition, value, c string, premises ...triple) axiom {
	return stated(fmt.Sprintf("[ a owl:Restriction ; owl:onProperty %s ; owl:%s %s ] rdfs:subClassOf %s", p, condition, value, c),
		append(rule{member("?x", c)}, premises...))
}

func newAxiom(r *rand.Rand) axiom {
	three := func(names []string, implied string) (string, string, string) {
		names = append(slices.Clone(names), implied)
		order := r.Perm(len(names))
		return names[order[0]], names[order[1]], names[order[2]]
	}
	c, d, e := three(classes, ":Implied")
	p, q, third := three(links, ":near")
	key, individual, integer := pick(r, []string{":age", ":tag", ":note", ":title"}), pick(r, individuals), pick(r, integers)
	subClass := stated(c+" rdfs:subClassOf "+d, rule{member("?x", d), member("?x", c)})
	return pick(r, []axiom{
		subClass, subClass, equivalentClasses(c, d),
		subProperty(p, q), equivalentProperties(p, q),
		stated(p+" owl:inverseOf "+q, rule{{"?y", q, "?x"}, {"?x", p, "?y"}}, rule{{"?y", p, "?x"}, {"?x", q, "?y"}}),
		stated(p+" a owl:SymmetricProperty", rule{{"?y", p, "?x"}, {"?x", p, "?y"}}),
		stated(p+" a owl:TransitiveProperty", rule{{"?x", p, "?z"}, {"?x", p, "?y"}, {"?y", p, "?z"}}),
		stated(third+" owl:propertyChainAxiom ("+p+" "+q+")", rule{{"?x", third, "?z"}, {"?x", p, "?y"}, {"?y", q, "?z"}}),
		stated(p+" owl:propertyChainAxiom ("+p+" "+q+")", rule{{"?x", p, "?z"}, {"?x", p, "?y"}, {"?y", q, "?z"}}),
		domain(p, c), domain(key, c),
		stated(p+" rdfs:range "+c, rule{member("?y", c), {"?x", p, "?y"}}),
		subProperty(":name", ":tag"), subProperty(":score", ":note"), subProperty(p, ":note"), equivalentProperties(":title", ":note"),
		restriction(p, "someValuesFrom", d, c, triple{"?x", p, "?y"}, member("?y", d)),
		restriction(p, "hasValue", individual, c, triple{"?x", p, individual}),
		restriction(":score", "hasValue", integer, c, triple{"?x", ":score", integer}),
		stated(c+" owl:equivalentClass [ owl:intersectionOf ("+d+" "+e+") ]",
			rule{member("?x", c), member("?x", d), member("?x", e)}, rule{member("?x", d), member("?x", c)}, rule{member("?x", e), member("?x", c)}),
		stated("[ owl:unionOf ("+d+" "+e+") ] rdfs:subClassOf "+c, rule{member("?x", c), member("?x", d)}, rule{member("?x", c), member("?x", e)}),
	})
}

// closure applies axioms until they add nothing.
func closure(triples []triple, axioms []axiom) []triple {
	known := map[triple]bool{}
	for _, t := range triples {
		known[t] = true
	}
	for before := -1; before < len(known); {
		before, triples = len(known), slices.Collect(maps.Keys(known))
		for _, a := range axioms {
			for _, r := range a.rules {
				r.apply(triples, known)
			}
		}
	}
	return triples
}

// apply adds the conclusion for each way in which the premises match.
func (r rule) apply(triples []triple, known map[triple]bool) {
	if len(r) == 1 {
		known[r[0]] = true
		return
	}
	premise := r[len(r)-1]
	for _, t := range triples {
		rest, matches := slices.Clone(r[:len(r)-1]), true
		for i, term := range premise {
			if !strings.HasPrefix(term, "?") {
				matches = matches && term == t[i]
				continue
			}
			for j := range rest {
				if at := slices.Index(rest[j][:], term); at >= 0 {
					rest[j][at] = t[i]
				}
			}
		}
		if matches {
			rest.apply(triples, known)
		}
	}
}
