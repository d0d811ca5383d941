package translate

import (
	"maps"
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// A variable class or predicate takes each name that the dictionary lets match. Where a
// stored name implies others, a table lists them. Where a condition or a path does, the
// name is asked for, and the rewriter widens it.

// ways is the branches that find the triples of a pattern.
type ways struct {
	writers []func(*frame)
	// overlap is set if they may find a triple twice.
	overlap bool
}

func (w *ways) add(write func(*frame)) { w.writers = append(w.writers, write) }

// several matches a step whose triples are stored in more than one way.
func (f *frame) several(s *step) {
	var w ways
	predicate, object := f.operand(s.Predicate), f.operand(s.Object)
	switch isType := s.Predicate.Constant == rdf.Type; {
	case s.Path != nil:
		f.path(s)
		return
	case s.Predicate.Var != "" && len(predicate.options()) > 0:
		f.eachOption(s, func(t *sparql.Triple) *sparql.Term { return &t.Predicate })
		return
	case isType && len(object.options()) > 0:
		f.eachOption(s, func(t *sparql.Triple) *sparql.Term { return &t.Object })
		return
	case s.Predicate.Var != "":
		f.anyPredicate(s, &w)
	default:
		if isType {
			f.anyClass(s, &w)
		}
		if f.objectSorts(s).may(isResource) && f.links(s.name) {
			w.add(func(b *frame) { b.link(s, nil) })
		}
		if f.objectSorts(s).may(isLiteral) && f.keySpellings(s.name).exist() {
			w.add(func(b *frame) { b.key(s.Subject, s.name, s.Object) })
		}
	}
	// Repeats are then sought among the triples of one node, and not of the graph.
	if f.known(s.Subject) || w.overlap && !object.certain {
		f.subject(s.Subject)
	}
	f.either(w.writers, w.overlap)
}

// options lists the IRIs that an operand can be, if they are known.
func (o operand) options() []rdf.Term {
	if o.form == asConstant && o.only(isIRI) {
		return []rdf.Term{o.constant}
	}
	if o.certain {
		return o.choices
	}
	return nil
}

// eachOption matches a step with each IRI in turn in one of its places.
func (f *frame) eachOption(s *step, place func(*sparql.Triple) *sparql.Term) {
	var w ways
	o := f.operand(*place(&s.Triple))
	for _, iri := range o.options() {
		t := s.Triple
		*place(&t) = sparql.Term{Constant: iri}
		w.add(func(b *frame) {
			b.where(b.same(o, constantOf(iri)))
			b.basic([]sparql.Triple{t}, nil)
		})
	}
	f.either(w.writers, false)
}

// table maps stored names to the IRIs that they imply.
type table map[string][]any

// enter adds an item for each of some names that is in use.
func (t table) enter(inUse map[string]bool, item any, names ...string) {
	for _, name := range names {
		if inUse[name] {
			t[name] = append(t[name], item)
		}
	}
}

// implies reports whether any name stands for more than itself.
func (t table) implies() bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(t)), func(items []any) bool { return len(items) > 1 })
}

func (t *translator) table(entries table) string {
	value := make(map[string]any, len(entries))
	for name, items := range entries {
		value[name] = items
		t.spend(len(items))
	}
	return t.parameter(value)
}

func iriIn(text string) operand {
	o := operandOf(asAddress, isIRI, text)
	o.certain = true
	return o
}

// anyClass adds the way to the labels of the subject.
func (f *frame) anyClass(s *step, w *ways) {
	iris, implied := f.iris(profile.Node), table{}
	var defined []string
	for _, name := range f.entered(profile.Node) {
		switch n := f.widened(profile.Node, name); {
		case iris(name) == "":
		case len(n.Classes) > 0:
			defined = append(defined, name)
		default:
			implied.enter(f.layout.Labels, iris(name), slices.Concat(n.Same, n.Narrower)...)
		}
	}
	w.add(func(b *frame) {
		node := b.subject(s.Subject)
		classes := b.format("reduce(%[1]s = [], %[2]s IN %[3]s | %[1]s + coalesce(%[4]s[%[2]s], []))",
			b.local("classes"), b.local("label"), b.asStored("labels", node), b.table(implied))
		if implied.implies() {
			classes = b.distinctItems(classes)
		}
		lists := []string{classes}
		for _, name := range defined {
			lists = append(lists, b.cases(b.format("(%s:%s)", node, quote(name)), "["+b.parameter(iris(name))+"]", "[]"))
		}
		b.unify(s.Object, found(b.unwind(s.Object.Var, iriIn(b.joined("%s", " + ", "", lists)))))
	})
}

// anyPredicate adds the ways to all triples.
func (f *frame) anyPredicate(s *step, w *ways) {
	object := f.objectSorts(s)
	if object.may(isIRI) {
		var classes ways
		if s.Object.Constant.Kind == rdf.IRI {
			classes.add(func(b *frame) {
				b.basic([]sparql.Triple{{Subject: s.Subject, Predicate: sparql.Term{Constant: rdf.Type}, Object: s.Object}}, nil)
			})
		} else {
			f.anyClass(s, &classes)
		}
		w.add(withPredicate(s, rdf.Type.Value, classes.writers[0]))
	}
	iris := f.iris(profile.Relationship)
	if object.may(isResource) {
		f.anyLink(s, iris, w)
	}
	if object.may(isLiteral) {
		f.anyKey(s, iris, w)
	}
}

// withPredicate makes a way for one property bind the predicate too.
func withPredicate(s *step, iri string, write func(*frame)) func(*frame) {
	return func(b *frame) {
		b.unify(s.Predicate, constantOf(rdf.NewIRI(iri)))
		write(b)
	}
}

func (f *frame) anyLink(s *step, iris func(string) string, w *ways) {
	along, against := table{}, table{}
	for _, name := range f.entered(profile.Relationship) {
		switch n := f.widened(profile.Relationship, name); {
		case iris(name) == "":
		case len(n.Paths) > 0:
			w.add(withPredicate(s, iris(name), func(b *frame) { b.link(&step{Triple: s.Triple, name: name}, nil) }))
		default:
			along.enter(f.layout.Types, iris(name), slices.Concat(n.Same, n.Narrower)...)
			against.enter(f.layout.Types, iris(name), n.Inverse...)
		}
	}
	w.overlap = w.overlap || along.implies() || len(against) > 0
	way := func(format string, implied table) {
		if len(implied) == 0 {
			return
		}
		w.add(func(b *frame) {
			from, to := b.ends(s.Subject, s.Object, nil)
			r := b.declare("r")
			b.match(b.format(format, from.pattern, r, to.pattern), anyType)
			b.unify(s.Predicate, b.unwind(s.Predicate.Var, iriIn(b.format("%s[%s]", b.table(implied), b.asStored("type", r)))))
		})
	}
	way("%s-[%s]->%s", along)
	way("%s<-[%s]-%s", against)
}

func (f *frame) anyKey(s *step, iris func(string) string, w *ways) {
	names := slices.Collect(maps.Keys(f.layout.Keys))
	if f.dict != nil {
		names = append(names, f.dict.Keys(profile.Node)...)
	}
	slices.Sort(names)
	// Each item is an IRI, and the labels on which the key implies it or null for all.
	implied := table{}
	for _, name := range slices.Compact(names) {
		switch spelt := f.keySpellings(name); {
		case iris(name) == "":
		case spelt.hops:
			w.add(withPredicate(s, iris(name), func(b *frame) { b.key(s.Subject, name, s.Object) }))
		default:
			for _, each := range spelt.keys {
				item := []any{iris(name), nil}
				if each.owners != nil {
					item[1] = each.owners
				}
				implied.enter(f.layout.Keys, item, each.key)
			}
		}
	}
	w.overlap = w.overlap || implied.implies()
	w.add(func(b *frame) {
		node := b.subject(s.Subject)
		properties := b.hold("properties", valueOf(isOther, b.asStored("properties", node))).text
		key := b.unwind("key", valueOf(isString, "keys("+properties+")")).text
		item := b.unwind("item", valueOf(isOther, b.format("%s[%s]", b.table(implied), key))).text
		if implied.implies() {
			b.where(b.or("("+item+"[1] IS NULL)", b.hasAny(node, item+"[1]")))
		}
		b.unify(s.Predicate, iriIn(item+"[0]"))
		noted := b.unwind(s.Object.Var, b.withNotes(b.format("%s[%s]", properties, key), b.format("%s['%s' + %s]", properties, shape.NotesKey(""), key)))
		// A point is no literal.
		b.where(b.exists(b.tagOfValue(noted.text + ".value")))
		b.unify(s.Object, b.settled(s.Object, noted))
	})
}

// describe continues with the concise bounded description of some terms: their triples, and
// those of the blank nodes that they lead to. It returns the query and template that give them.
func (f *frame) describe(terms []sparql.Term) (*sparql.Select, []sparql.Triple) {
	described, t := f.hidden(), sparql.Triple{Subject: sparql.Term{Var: "s"}, Predicate: sparql.Term{Var: "p"}, Object: sparql.Term{Var: "o"}}
	var w ways
	for _, term := range terms {
		if o := f.operand(term); o.may(isResource) {
			w.add(func(b *frame) {
				b.where(b.bound(o))
				o.certain = true
				b.scope[described.Var] = o
				b.subject(described)
			})
		}
	}
	f.either(w.writers, false)
	node := f.subject(described)
	f.project()
	start, next, subject := f.declare("described"), f.local("next"), f.declare("s")
	f.add("WITH DISTINCT %s AS %s", node, start)
	f.add("MATCH (%s) (()-->(%s:%s WHERE %[2]s.%[4]s STARTS WITH '_:'))* (%[5]s)", start, next, shape.ResourceLabel, shape.URIKey, subject)
	f.add("WITH DISTINCT %s", subject)
	f.live, f.scope[t.Subject.Var] = []string{subject}, nodeIn(subject)
	f.basic([]sparql.Triple{t}, nil)
	return &sparql.Select{Columns: []sparql.Column{{Var: "s"}, {Var: "p"}, {Var: "o"}}, Limit: -1}, []sparql.Triple{t}
}
