package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
)

// staging splits a pattern at its implied relationships. Each part is matched in turn, with
// the subquery that leads to it in between:
//
//	MATCH (a:A) CALL (a) { … RETURN b } MATCH (b)-->(c)
type staging struct {
	*widener
	holder *ast.Node
	chains []chain
	// waiting holds the parts not matched yet, and known the variables of the others.
	waiting []*part
	known   map[*ast.Symbol]bool
	// tests holds the conjuncts of the WHERE not placed yet.
	tests []*ast.Node
	// matched holds the relationship patterns of earlier stages.
	matched []*ast.Node
	stages  []stage
}

// part is a path, or what lies between its implied relationships.
type part struct {
	whole    *ast.Node
	elements []*ast.Node
	staged   bool
}

// stage is a MATCH, with the subquery before it if any.
type stage struct {
	call  text
	paths []text
	tests []text
}

// mostChains bounds the implied relationships of one pattern, and mostParts its parts.
const mostChains, mostParts = 32, 64

// stage orders the parts of a pattern that has implied relationships.
func (w *widener) stage(holder *ast.Node) {
	if !w.isStaged(holder) {
		return
	}
	h := w.holders[holder]
	s := &staging{widener: w, holder: holder, chains: slices.Clone(h.chains), known: map[*ast.Symbol]bool{}}
	if s.split(); len(h.chains) > mostChains || len(s.waiting) > mostParts {
		w.unsupported(holder, "a pattern has more than %d relationships that paths imply, or more than %d parts", mostChains, mostParts)
		return
	}
	if where := holder.Child(ast.Where); where != nil {
		s.tests = where.Kids[0].Conjuncts(nil)
	}
	for all := slices.Clone(s.waiting); len(s.waiting) > 0 || len(s.chains) > 0; {
		s.next(all)
	}
	last := &s.stages[len(s.stages)-1]
	last.tests = append(last.tests, s.distinctChains(h.chains)...)
	if h.stages = s.stages; holder.Has(ast.Optional) {
		w.wrapOptional(holder, nil)
	}
}

// isStaged reports whether a clause has been split, which leaves nothing to plan.
func (w *widener) isStaged(clause *ast.Node) bool {
	h := w.holders[clause]
	return h != nil && h.chains != nil
}

func (s *staging) split() {
	for _, path := range s.holder.Kids {
		if path.Kind != ast.Path {
			continue
		}
		start := 0
		for i, kid := range path.Kids {
			if slices.ContainsFunc(s.chains, func(c chain) bool { return c.rel == kid }) {
				s.waiting, start = append(s.waiting, &part{elements: path.Kids[start:i]}), i+1
			}
		}
		p := &part{elements: path.Kids[start:]}
		if start == 0 {
			p.whole = path
		}
		s.waiting = append(s.waiting, p)
	}
}

// isKnown reports whether each row holds a variable by now.
func (s *staging) isKnown(variable *ast.Node) bool {
	symbol := s.Of(variable).Symbol
	return symbol == nil || symbol.Decl.Start < s.holder.Start || s.known[symbol]
}

// next adds one stage: through a chain from what is matched, or else from a new start.
func (s *staging) next(all []*part) {
	partOf := func(node *ast.Node) *part {
		return all[slices.IndexFunc(all, func(p *part) bool { return slices.Contains(p.elements, node) })]
	}
	for i, c := range s.chains {
		left, right := sibling(c.rel, -1), sibling(c.rel, 1)
		fromLeft := partOf(left).staged
		if !fromLeft && !partOf(right).staged {
			continue
		}
		if partOf(left).staged && partOf(right).staged {
			// Orders fan out against their arrows.
			fromLeft = !c.rel.Has(ast.Left)
		}
		far, farName := right, c.right
		if !fromLeft {
			far, farName = left, c.left
		}
		variable := far.Child(ast.Variable)
		st := stage{call: s.pairs(c, fromLeft, partOf(far).staged || variable != nil && s.isKnown(variable))}
		if held := c.rel.Child(ast.Variable); held != nil {
			s.known[s.Of(held).Symbol] = true
		}
		if s.chains = slices.Delete(s.chains, i, i+1); partOf(far).staged {
			st.paths = []text{format("(%s)", farName)}
		}
		s.match(st, partOf(far))
		return
	}
	s.match(stage{}, s.cheapest())
}

// cheapest returns the waiting part that holds the best start.
func (s *staging) cheapest() *part {
	if b := s.newBlock([]*ast.Node{s.holder}, nil); b != nil {
		for _, e := range s.planner.Starts(&b.Query) {
			for _, p := range s.waiting {
				if slices.ContainsFunc(b.elements[e].places, func(n *ast.Node) bool { return slices.Contains(p.elements, n) }) {
					return p
				}
			}
		}
	}
	return s.waiting[0]
}

// match adds to a stage a part and all that share a variable with it, and the tests that
// can then be made.
func (s *staging) match(st stage, first *part) {
	var parts []*part
	for p := first; p != nil && !p.staged; p = s.joined() {
		p.staged, parts = true, append(parts, p)
		s.waiting = slices.DeleteFunc(s.waiting, func(other *part) bool { return other == p })
		p.eachVariable(func(v *ast.Node) { s.known[s.Of(v).Symbol] = true })
	}
	var relationships []*ast.Node
	for _, p := range parts {
		st.paths = append(st.paths, p.text())
		for _, element := range p.elements {
			if !s.isReady(element) {
				s.unsupported(element, "a predicate inside a pattern reads a variable beyond a relationship that paths imply; move it to the WHERE")
			}
			walkElements(element, func(n *ast.Node) {
				if n.Kind == ast.RelPattern {
					relationships = append(relationships, n)
					st.tests = append(st.tests, s.distinctFromEarlier(n)...)
				}
			})
		}
	}
	s.matched = append(s.matched, relationships...)
	s.tests = slices.DeleteFunc(s.tests, func(test *ast.Node) bool {
		// A random test must be drawn for each whole match.
		ready := len(s.waiting)+len(s.chains) == 0 || s.isReady(test) && !s.Of(test).Volatile
		if ready {
			st.tests = append(st.tests, conjunct(test))
		}
		return ready
	})
	s.stages = append(s.stages, st)
}

// joined returns a waiting part that shares a variable with those matched, or nil.
func (s *staging) joined() *part {
	for _, p := range s.waiting {
		shares := false
		p.eachVariable(func(v *ast.Node) { shares = shares || s.known[s.Of(v).Symbol] })
		if shares {
			return p
		}
	}
	return nil
}

// isReady reports whether a node reads no variable of the pattern that is still to come.
func (s *staging) isReady(n *ast.Node) bool {
	return !n.Contains(func(v *ast.Node) bool {
		s.spend(1)
		if v.Kind != ast.Variable || s.isKnown(v) {
			return false
		}
		declared := s.Of(v).Symbol.Decl.Parent
		return declared != nil && (declared.Kind == ast.NodePattern || declared.Kind == ast.RelPattern || declared.Kind == ast.Path) && holderOf(declared) == s.holder
	})
}

func (p *part) eachVariable(visit func(*ast.Node)) {
	for _, element := range p.elements {
		element.Walk(func(n *ast.Node) bool {
			if n.Kind == ast.Variable {
				visit(n)
			}
			return n.Kind == ast.Path || n.Kind == ast.Group || n.Kind == ast.NodePattern || n.Kind == ast.RelPattern
		})
	}
}

func (p *part) text() text {
	if p.whole != nil {
		return ref(p.whole)
	}
	var t text
	for _, element := range p.elements {
		t = append(t, ref(element)...)
	}
	return t
}

// distinctFromEarlier keeps a relationship from being matched in two stages.
func (s *staging) distinctFromEarlier(rel *ast.Node) (tests []text) {
	typesOf := func(n *ast.Node) []string {
		return s.planner.Spellings(profile.Relationship, alternatives(n.Child(ast.Labels))...)
	}
	for _, earlier := range s.matched {
		s.spend(1)
		a, b := typesOf(earlier), typesOf(rel)
		if s.holder.Has(ast.Repeatable) || a != nil && b != nil && !slices.ContainsFunc(a, func(t string) bool { return slices.Contains(b, t) }) {
			continue
		}
		tests = append(tests, format("none(%s IN [] + %s WHERE %s IN [] + %s)", s.local("Each"), s.variableOf(earlier), s.local("Each"), s.variableOf(rel)))
	}
	return tests
}

// distinctChains keeps one implied fact from being matched twice, as a stored one would be.
func (s *staging) distinctChains(chains []chain) (tests []text) {
	ends := func(c chain) (from, to text) {
		if c.rel.Has(ast.Left) {
			return c.right, c.left
		}
		return c.left, c.right
	}
	for i, c := range chains {
		for _, other := range chains[:i] {
			if s.holder.Has(ast.Repeatable) || !slices.Equal(alternatives(c.rel.Child(ast.Labels)), alternatives(other.rel.Child(ast.Labels))) {
				continue
			}
			if !isDirected(c.rel) || !isDirected(other.rel) {
				s.unsupported(c.rel, "a type that paths imply stands twice in one pattern, without a direction")
			}
			from, to := ends(c)
			otherFrom, otherTo := ends(other)
			tests = append(tests, format("(%s <> %s OR %s <> %s)", from, otherFrom, to, otherTo))
		}
	}
	return tests
}

// writeStages writes the clauses that replace a holder's pattern and WHERE.
func (w *widener) writeStages(holder *ast.Node, h *holderEdit) text {
	keyword := "MATCH "
	if holder.Has(ast.Repeatable) {
		keyword = "MATCH REPEATABLE ELEMENTS "
	}
	var clauses []text
	for i, st := range h.stages {
		if st.call != nil {
			clauses = append(clauses, st.call)
		}
		if i == len(h.stages)-1 {
			st.tests = append(st.tests, h.tests...)
		}
		clause := format(keyword+"%s", join(", ", st.paths))
		if st.tests != nil {
			clause = format("%s WHERE %s", clause, join(" AND ", st.tests))
		}
		clauses = append(clauses, clause)
	}
	return join(" ", clauses)
}
