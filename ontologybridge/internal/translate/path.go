package translate

import (
	"slices"
	"strings"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// flatten turns the sequences and inverses of paths into triple patterns. between holds
// the variables that it makes for the terms on the way.
func (f *frame) flatten(triples []sparql.Triple) (flat []sparql.Triple, between []sparql.Term) {
	var add func(from sparql.Term, path *sparql.Path, to sparql.Term)
	add = func(from sparql.Term, path *sparql.Path, to sparql.Term) {
		switch path.Kind {
		case sparql.Link:
			flat = append(flat, sparql.Triple{Subject: from, Predicate: sparql.Term{Constant: rdf.NewIRI(path.IRI)}, Object: to})
		case sparql.Inverse:
			add(to, path.Parts[0], from)
		case sparql.Sequence:
			last := len(path.Parts) - 1
			for _, part := range path.Parts[:last] {
				next := f.hidden()
				add(from, part, next)
				from, between = next, append(between, next)
			}
			add(from, path.Parts[last], to)
		default:
			flat = append(flat, sparql.Triple{Subject: from, Path: path, Object: to})
		}
	}
	for _, t := range triples {
		if t.Path == nil {
			flat = append(flat, t)
		} else {
			add(t.Subject, t.Path, t.Object)
		}
	}
	return flat, between
}

func (f *frame) follow(from sparql.Term, path *sparql.Path, to sparql.Term) {
	f.basic([]sparql.Triple{{Subject: from, Path: path, Object: to}}, nil)
}

// path matches a step whose path does not flatten.
func (f *frame) path(s *step) {
	var w ways
	switch s.Path.Kind {
	case sparql.Alternative:
		for _, part := range s.Path.Parts {
			w.add(func(b *frame) { b.follow(s.Subject, part, s.Object) })
		}
	case sparql.Negated:
		along, against := []string{}, []string{}
		for _, part := range s.Path.Parts {
			if part.Kind == sparql.Link {
				along = append(along, part.IRI)
			} else {
				against = append(against, part.Parts[0].IRI)
			}
		}
		if len(along) > 0 || len(against) == 0 {
			w.add(func(b *frame) { b.anyBut(s.Subject, along, s.Object) })
		}
		if len(against) > 0 {
			w.add(func(b *frame) { b.anyBut(s.Object, against, s.Subject) })
		}
	default:
		f.repetition(s)
		return
	}
	f.either(w.writers, false)
}

func (f *frame) anyBut(subject sparql.Term, excluded []string, object sparql.Term) {
	predicate := f.hidden()
	f.basic([]sparql.Triple{{Subject: subject, Predicate: predicate, Object: object}}, nil)
	f.where(f.strict("(NOT %s IN %s)", f.facet(f.operand(predicate), f.lexical), f.parameter(excluded)))
	f.forget(predicate)
}

// repetition matches ?, * or +, which give each pair of ends once.
func (f *frame) repetition(s *step) {
	from, to, kind, path := s.Subject, s.Object, s.Path.Kind, s.Path.Parts[0]
	if !f.known(from) && f.known(to) || from.Var != "" && to.Var == "" && !f.known(from) {
		from, to, path = to, from, &sparql.Path{Kind: sparql.Inverse, Parts: []*sparql.Path{path}}
	}
	start, reached := f.hidden(), f.hidden()
	defer f.forget(start, reached)
	switch o := f.operand(from); {
	case o.certain:
		// Between two variables, the empty path links only the terms of the graph.
		if kind != sparql.OneOrMore && from.Var != "" && to.Var != "" && !o.inGraph && !f.fixed[from.Var] && !f.fixed[to.Var] {
			f.where(f.occurs(from))
		}
		f.scope[start.Var] = o
	case kind == sparql.OneOrMore:
		f.either([]func(*frame){func(b *frame) {
			b.follow(start, path, reached)
			b.forget(reached)
		}}, true)
	case s.nodes[from.Var] || s.nodes[to.Var] && f.staysOnNodes(path):
		f.subject(start)
	default:
		f.everyTerm(start)
	}
	first := f.operand(start)
	if first.form == asNothing {
		return // No row is left.
	}
	f.unify(from, first)
	endsOnNode := s.nodes[to.Var] || f.known(to) && f.operand(to).only(isResource)
	f.reach(start, kind, path, reached, endsOnNode)
	last := f.operand(reached)
	if last.form == asNothing {
		f.where(never)
	}
	last.inGraph = kind == sparql.OneOrMore || from.Var != "" && to.Var != ""
	f.unify(to, last)
}

// staysOnNodes reports whether a path is known to link nothing but nodes.
func (f *frame) staysOnNodes(path *sparql.Path) bool {
	_, _, ok := f.relationships(path, false, false)
	return ok
}

// occurs tests that a term is a subject or an object.
func (f *frame) occurs(term sparql.Term) string {
	return f.or(
		f.existence(f.branch(func(b *frame) { b.subject(term) })),
		f.existence(f.branch(func(b *frame) {
			b.basic([]sparql.Triple{{Subject: b.hidden(), Predicate: b.hidden(), Object: term}}, nil)
		})))
}

// everyTerm binds a variable to each subject and object of the graph.
func (f *frame) everyTerm(term sparql.Term) {
	f.either([]func(*frame){
		func(b *frame) { b.subject(term) },
		func(b *frame) {
			subject, predicate := b.hidden(), b.hidden()
			b.basic([]sparql.Triple{{Subject: subject, Predicate: predicate, Object: term}}, nil)
			b.forget(subject, predicate)
		},
	}, true)
}

// reach binds a variable to each term that a repeated path leads to from a known one.
func (f *frame) reach(start sparql.Term, kind sparql.PathKind, path *sparql.Path, reached sparql.Term, endsOnNode bool) {
	var w ways
	first := f.operand(start)
	types, reversed, simple := f.relationships(path, false, endsOnNode)
	least := 1
	switch {
	case kind != sparql.ZeroOrOne && !simple:
		f.search(first, kind, path, reached)
		return
	case kind == sparql.ZeroOrMore && first.form == asNode && len(types) > 0:
		least = 0
	case kind != sparql.OneOrMore:
		w.add(func(b *frame) { b.unify(reached, first) })
	}
	switch {
	case kind == sparql.ZeroOrOne:
		w.add(func(b *frame) { b.follow(start, path, reached) })
	case len(types) > 0:
		// With DISTINCT, Neo4j visits each node once.
		w.add(func(b *frame) {
			format := "%s-[:%s*%d..]->%s"
			if reversed {
				format = "%s<-[:%s*%d..]-%s"
			}
			from, to := b.ends(start, reached, nil)
			b.match(b.format(format, from.pattern, strings.Join(types, "|"), least, to.pattern), anyType)
		})
	}
	f.either(w.writers, true)
}

// relationships returns the quoted types of a path that is one relationship in one direction.
// Literals do not matter if the path ends on a node, and goes towards them.
func (f *frame) relationships(path *sparql.Path, backwards, endsOnNode bool) (types []string, reversed, ok bool) {
	switch path.Kind {
	case sparql.Inverse:
		return f.relationships(path.Parts[0], !backwards, endsOnNode)
	case sparql.Alternative:
		for i, part := range path.Parts {
			more, its, ok := f.relationships(part, backwards, endsOnNode)
			if !ok || i > 0 && its != reversed || len(more) > 0 && f.isImplied(part) {
				return nil, false, false
			}
			types, reversed = append(types, more...), its
		}
		slices.Sort(types)
		return slices.Compact(types), reversed, true
	case sparql.Link:
		name := f.name(profile.Relationship, path.IRI)
		if f.links(name) {
			types = []string{quote(name)}
		}
		n := f.widened(profile.Relationship, name)
		plain := len(n.Inverse)+len(n.Repeated) == 0 && f.layout.OnlyResources && path.IRI != rdf.Type.Value
		for _, p := range n.Paths {
			for _, step := range p.Steps {
				plain = plain && !step.Reversed && step.Type == name
			}
		}
		return types, backwards, plain && (endsOnNode && !backwards || !f.keySpellings(name).exist())
	}
	return nil, false, false
}

// isImplied reports whether paths imply a property within a path.
func (f *frame) isImplied(path *sparql.Path) bool {
	return slices.ContainsFunc(path.Parts, f.isImplied) ||
		path.Kind == sparql.Link && len(f.widened(profile.Relationship, f.name(profile.Relationship, path.IRI)).Paths) > 0
}

// search repeats any path, breadth first. Cypher's own repetition cannot: it takes no
// relationship twice, as (p/p)* must on a cycle of odd length, and it never reaches a literal.
//
// The state is the terms found, and the place of the first that has not been followed.
// Each round may go twice as far as the last, so that few turns pass idle at the end.
func (f *frame) search(first operand, kind sparql.PathKind, path *sparql.Path, reached sparql.Term) {
	outer, state := f.local("state"), f.local("state")
	level, from, to := f.newFrame(), f.hidden(), f.hidden()
	item := level.unwind("item", found(operandOf(asTerm, isResource|isLiteral, f.format("%[1]s.terms[%[1]s.next..]", state))))
	item.text += "[..2]"
	level.unify(from, item)
	f.loops++
	level.follow(from, path, to)
	f.loops--
	last := f.convert(level.operand(to), asTerm)
	level.add("RETURN %s AS %s", last.text, f.local("term"))

	seed, results, possible := f.convert(first, asTerm).text, "", last.sorts|first.sorts
	if kind == sparql.OneOrMore {
		// A third item sets the start apart, so that it counts only if it is reached again.
		seed, results, possible = seed+" + ['']", "[1..]", last.sorts
	}
	if possible == 0 {
		return
	}
	each, round := f.local("term"), f.local("round")
	done := func(state string) string { return f.format("(%[1]s.next = size(%[1]s.terms))", state) }
	next := f.format("{next: size(%[1]s.terms), terms: COLLECT { UNWIND %[1]s.terms + COLLECT %[2]s AS %[3]s RETURN DISTINCT %[3]s }}",
		state, f.braces(level.text()), each)
	turns := f.format("reduce(%s = %s, %s IN range(1, toInteger(2 ^ %s)) | %s)", state, outer, f.local("turn"), round, f.cases(done(state), state, next))
	all := f.format("reduce(%s = {next: 0, terms: [%s]}, %s IN range(0, 30) | %s).terms%s", outer, seed, round, f.cases(done(outer), outer, turns), results)
	f.unify(reached, f.unwind("term", found(operandOf(asTerm, possible, all))))
}
