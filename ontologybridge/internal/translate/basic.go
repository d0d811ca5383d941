package translate

import (
	"cmp"
	"math"
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// storage is the way in which the triples that a pattern matches are stored.
type storage uint8

const (
	nowhere storage = iota
	inLabel
	inLink
	inKey
	// inSeveral takes a subquery: for a path, a variable class or predicate, or a
	// predicate that has both resources and literals.
	inSeveral
)

// step is a triple pattern, with what is known of its triples.
type step struct {
	sparql.Triple
	storage
	// name is that of the class for inLabel, and else that of a constant predicate.
	name  string
	count int64
	// nodes holds the variables that are a subject somewhere in the pattern, and so have a node.
	nodes sparql.Set
}

// basic matches a basic graph pattern. It applies the filters as soon as it can.
func (f *frame) basic(triples []sparql.Triple, waiting *filters) {
	triples, between := f.flatten(triples)
	nodes := sparql.Set{}
	for _, t := range triples {
		if t.Path == nil && t.Subject.Var != "" {
			nodes[t.Subject.Var] = true
		}
	}
	steps := make([]*step, len(triples))
	for i, t := range triples {
		if steps[i] = f.classify(t, nodes); steps[i].storage == nowhere {
			f.where(never)
			return
		}
	}
	f.steps(steps, waiting)
	f.forget(between...)
}

// objectSorts returns what the object of a step can be.
func (f *frame) objectSorts(s *step) sorts {
	switch o := f.operand(s.Object); {
	case s.nodes[s.Object.Var]:
		return isResource
	case o.certain:
		return o.sorts
	}
	return isResource | isLiteral
}

func (f *frame) classify(t sparql.Triple, nodes sparql.Set) *step {
	s := &step{Triple: t, storage: inSeveral, count: math.MaxInt32, nodes: nodes}
	switch {
	case t.Path != nil:
		return s
	case t.Subject.Constant.Kind == rdf.Literal:
		return &step{}
	case t.Predicate.Var != "":
		return s
	case t.Predicate.Constant == rdf.Type && t.Object.Constant.Kind == rdf.IRI:
		if s.name = f.name(profile.Node, t.Object.Constant.Value); s.name == "" {
			return &step{}
		}
		s.storage, s.count = inLabel, f.count(profile.Node, s.name)
		return s
	}
	s.name = f.name(profile.Relationship, t.Predicate.Constant.Value)
	object := f.objectSorts(s)
	links, keys := object.may(isResource) && f.links(s.name), object.may(isLiteral) && f.keySpellings(s.name).exist()
	switch {
	case t.Predicate.Constant == rdf.Type && object.may(isIRI):
	case links && keys:
		s.count = f.count(profile.Relationship, s.name) + f.keyCount(s.name)
	case links:
		s.storage, s.count = inLink, f.count(profile.Relationship, s.name)
	case keys:
		s.storage, s.count = inKey, f.keyCount(s.name)
	default:
		s.storage = nowhere
	}
	return s
}

// urgency orders the steps that could come next.
type urgency int

const (
	// testing binds nothing new.
	testing urgency = iota
	// following goes along a relationship from a variable, and seeking from a constant.
	following
	seeking
	// calling is a subquery from a known term.
	calling
	// reading takes the values of a key, which may multiply rows.
	reading
	// searching scans for a constant literal, and scanning for anything.
	searching
	scanning
)

func (f *frame) urgency(s *step) urgency {
	subject, object := f.operand(s.Subject), f.operand(s.Object)
	switch {
	case s.storage == inSeveral:
		isType := s.Predicate.Constant == rdf.Type
		if subject.certain || object.certain && (object.only(isResource) && !isType || object.choices != nil || s.Path != nil) {
			return calling
		}
	case subject.certain && object.certain:
		return testing
	case s.storage == inLink && (subject.certain && s.Subject.Var != "" || object.certain && s.Object.Var != ""):
		return following
	case s.storage == inLink && (subject.certain || object.certain):
		return seeking
	case subject.certain:
		return reading
	}
	if object.form == asConstant && object.only(isLiteral) {
		return searching
	}
	return scanning
}

// steps writes the most selective first, and then those that are connected to it.
func (f *frame) steps(steps []*step, waiting *filters) {
	for screened := false; len(steps) > 0; {
		const costOfChoice = 8
		f.spend(costOfChoice * len(steps))
		s := slices.MinFunc(steps, func(a, b *step) int {
			return cmp.Or(cmp.Compare(f.urgency(a), f.urgency(b)), cmp.Compare(a.count, b.count))
		})
		u := f.urgency(s)
		if u >= searching && len(f.clauses) > 0 && f.loops == 0 {
			if apart := f.component(s, steps); slices.ContainsFunc(apart, f.sharesValue) {
				sub := f.newFrame()
				steps = slices.DeleteFunc(steps, func(s *step) bool { return slices.Contains(apart, s) })
				sub.steps(apart, nil)
				f.joinApart(sub, innerJoin)
				f.applyReady(waiting)
				continue
			}
		}
		if u >= calling && !screened && f.last(matchHead) != nil && len(f.last(matchHead).types) > 0 {
			f.screen(steps, waiting)
			screened = true
		}
		steps = f.step(f.entrance(s, steps), steps)
		f.applyReady(waiting)
	}
}

// entrance returns the step to write for one that is about a single node. If that node is
// new, it is the rarest relationship there, so that the node is written once.
func (f *frame) entrance(s *step, steps []*step) *step {
	if s.storage != inLabel && s.storage != inKey || f.known(s.Subject) {
		return s
	}
	best := s
	for _, other := range steps {
		if other.storage == inLink && (other.Subject == s.Subject || other.Object == s.Subject) && (best == s || other.count < best.count) {
			best = other
		}
	}
	return best
}

// component returns a step with those that its unknown nodes connect it to.
func (f *frame) component(first *step, steps []*step) []*step {
	component, reached := []*step{first}, sparql.Set{}
	ends := func(s *step) []sparql.Term {
		if s.storage == inKey {
			return []sparql.Term{s.Subject}
		}
		return []sparql.Term{s.Subject, s.Object}
	}
	rest := slices.DeleteFunc(slices.Clone(steps), func(s *step) bool { return s == first })
	for i := 0; i < len(component); i++ {
		f.spend(len(rest))
		for _, end := range ends(component[i]) {
			reached[end.Var] = !f.known(end)
		}
		rest = slices.DeleteFunc(rest, func(s *step) bool {
			joins := slices.ContainsFunc(ends(s), func(end sparql.Term) bool { return reached[end.Var] })
			if joins {
				component = append(component, s)
			}
			return joins
		})
	}
	return component
}

// sharesValue reports whether a step must find, without an index, what earlier rows hold.
func (f *frame) sharesValue(s *step) bool {
	return slices.ContainsFunc([]sparql.Term{s.Predicate, s.Object}, func(term sparql.Term) bool {
		o := f.scope[term.Var]
		return o.certain && o.form != asConstant && o.choices == nil
	})
}

// step writes one step, and returns those that remain.
func (f *frame) step(s *step, steps []*step) []*step {
	// labels takes the classes of a node out of the steps.
	labels := func(term sparql.Term) (names []string) {
		steps = slices.DeleteFunc(steps, func(other *step) bool {
			mine := other.storage == inLabel && other.Subject == term
			if mine {
				names = append(names, other.name)
			}
			return mine
		})
		return names
	}
	switch s.storage {
	case inLabel:
		f.subject(s.Subject, labels(s.Subject)...)
	case inLink:
		f.link(s, labels)
	case inKey:
		if f.subject(s.Subject, labels(s.Subject)...); !f.known(s.Object) && slices.ContainsFunc(steps, func(other *step) bool {
			return f.urgency(other) < reading
		}) {
			return steps // The node leads on, and its values can wait.
		}
		f.key(s.Subject, s.name, s.Object)
	default:
		f.several(s)
	}
	return slices.DeleteFunc(steps, func(other *step) bool { return other == s })
}

// link matches the relationships of a step. labels may be nil.
func (f *frame) link(s *step, labels func(sparql.Term) []string) {
	types := f.stored(profile.Relationship, s.name)
	if len(f.widened(profile.Relationship, s.name).Paths) > 0 {
		types = append(types, s.name)
		if !f.known(s.Subject) || !f.known(s.Object) {
			// Within a cycle, the rewriter would follow the paths last, however few they are.
			defer func() { f.last(matchHead).closed = true }()
		}
	}
	from, to := f.ends(s.Subject, s.Object, labels)
	if !f.mayRepeat(s.name) {
		f.match(f.format("%s-[:%s]->%s", from.pattern, quote(s.name), to.pattern), types...)
		return
	}
	r, other := f.declare("r"), f.local("r")
	f.match(f.format("%s-[%s:%s]->%s", from.pattern, r, quote(s.name), to.pattern), types...)
	f.where(f.format("(NOT EXISTS { (%s)-[%s:%s]->(%s) WHERE elementId(%[2]s) < elementId(%[5]s) })", from.name, other, quote(s.name), to.name, r))
}

// end is one node of a relationship pattern.
type end struct{ pattern, name string }

// ends is node for both ends of a relationship. labels may be nil.
func (f *frame) ends(subject, object sparql.Term, labels func(sparql.Term) []string) (from, to end) {
	if labels == nil {
		labels = func(sparql.Term) []string { return nil }
	}
	// This takes a clause, which must not come between a node's pattern and its MATCH.
	if o := f.operand(object); o.form != asNothing && !o.certain {
		f.nodeOrAny(object)
	}
	from.pattern, from.name = f.node(subject, labels(subject), false)
	to.pattern, to.name = f.node(object, labels(object), false)
	return from, to
}
