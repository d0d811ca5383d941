package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// Repeated types store one fact several times. One of those relationships counts, and the
// others are its copies. A pattern that asks for the type matches no copy. A pattern with no
// type does, and a test for the type must then fail on them.

// copies checks that a statement's patterns and tests agree on which is the copy.
type copies struct {
	// precedes holds the pairs of types of which the first is somewhere put before the second.
	precedes map[[2]string]bool
	// skipping is a test that fails on copies.
	skipping *ast.Node
	// given is a parameter that names a type to such a test, and so may put any first.
	given *ast.Node
}

func yields(v term.Variant) bool { return v.Along != nil || v.Against != nil || v.Mirrored }

// eitherWay adapts variants to a pattern with no direction. A symmetric type is listed both
// ways round, and its fact is the same from either end.
func eitherWay(variants []term.Variant) []term.Variant {
	if !slices.ContainsFunc(variants, yields) {
		return variants
	}
	var kept []term.Variant
	places := map[string]int{}
	for _, v := range variants {
		at, listed := places[v.Type]
		if !listed {
			places[v.Type], kept = len(kept), append(kept, v)
			continue
		}
		first := kept[at]
		earlier := slices.DeleteFunc(slices.Concat(first.Along, first.Against, v.Along, v.Against), func(relType string) bool {
			place, listed := places[relType]
			return !listed || place >= at
		})
		kept[at] = term.Variant{Type: v.Type, Mirrored: slices.Contains(v.Against, v.Type)}
		if earlier = slices.Compact(slices.Sorted(slices.Values(earlier))); len(earlier) > 0 {
			kept[at].Along, kept[at].Against = earlier, earlier
		}
	}
	return kept
}

// notRepeated writes that no relationship of higher precedence links r's two nodes.
func (w *widener) notRepeated(r text, v term.Variant) text {
	w.addsPatterns = true
	start, end := w.local("Start"), w.local("End")
	var links []text
	if v.Along != nil {
		links = append(links, format("(%s)-[:%s]->(%s)", start, anyOf(v.Along), end))
	}
	if v.Against != nil {
		links = append(links, format("(%s)<-[:%s]-(%s)", start, anyOf(v.Against), end))
	}
	if v.Mirrored {
		links = append(links, format("elementId(%s) > elementId(%s) AND (%s)<-[:%s]-(%s)", start, end, start, name(v.Type), end))
	}
	return format("none(%s IN [startNode(%s)] WHERE any(%s IN [endNode(%s)] WHERE %s))", start, r, end, r, join(" OR ", links))
}

func (c *copies) notePrecedence(variants []term.Variant) {
	for _, v := range variants {
		for _, earlier := range slices.Concat(v.Along, v.Against) {
			if c.precedes == nil {
				c.precedes = map[[2]string]bool{}
			}
			c.precedes[[2]string{earlier, v.Type}] = earlier != v.Type
		}
	}
}

// copyTest returns what writes that a relationship is a copy, or nil if a test of it for some
// types cannot meet one.
func (w *widener) copyTest(v *ast.Value, symbol *ast.Symbol, asked []string, test *ast.Node) func(r text) text {
	variants := w.yielding(asked, term.Ends{})
	if len(variants) == 0 || !w.mayMeetCopy(v, symbol, test) {
		return nil
	}
	w.skipping = test
	w.notePrecedence(variants)
	return func(r text) text { return w.isCopy(r, variants) }
}

// mayMeetCopy reports whether a test sees a relationship that no pattern asked a type of.
// A negated test excludes every spelling, copy or not.
func (w *widener) mayMeetCopy(v *ast.Value, symbol *ast.Symbol, test *ast.Node) bool {
	return !isNegated(test) && w.matchedBy(v, symbol) == nil
}

// yielding returns the variants of some types that may be copies.
func (w *widener) yielding(asked []string, ends term.Ends) []term.Variant {
	if !slices.ContainsFunc(asked, w.isRepeated) {
		return nil
	}
	variants := eitherWay(w.planner.Variants(asked, ends))
	return slices.DeleteFunc(slices.Clone(variants), func(v term.Variant) bool { return !yields(v) })
}

func (w *widener) isCopy(r text, yielding []term.Variant) text {
	tests := make([]text, len(yielding))
	for i, v := range yielding {
		tests[i] = format("%s AND NOT %s", hasAny(r, []string{v.Type}), w.notRepeated(r, v))
	}
	return anyHolds(tests)
}

func (w *widener) isRepeated(relType string) bool {
	entry := w.dict.Name(profile.Relationship, relType)
	return entry != nil && len(entry.Repeated) > 0
}

// isNegated reports whether a condition holds where a test, or a comparison of it, fails.
func isNegated(test *ast.Node) bool {
	const deepest = 32
	negated := false
	for n, depth := test, 0; depth < deepest; n, depth = n.Parent, depth+1 {
		switch {
		case n.Kind == ast.Not, n.Kind == ast.Compare && n.Name == "<>", n.Kind == ast.HasLabels && n.Has(ast.Negated):
			negated = !negated
		case n != test && !slices.Contains([]ast.Kind{ast.And, ast.Or, ast.Paren, ast.Compare, ast.In}, n.Kind):
			return negated
		}
	}
	return negated
}

// skipCopies makes the type(r) that is tested for some types be none of them on a copy.
func (w *widener) skipCopies(s storedName, asked []string) {
	if s.Shows != ast.ShowsType {
		return
	}
	if isCopy := w.copyTest(s.Of, s.Subject, asked, s.e); isCopy != nil {
		w.hideType(s, isCopy)
	}
}

// skipCopiesAtRunTime is skipCopies for type(r) = $t.
func (w *widener) skipCopiesAtRunTime(s storedName, asked *ast.Node) {
	if s.Shows != ast.ShowsType || !w.mayMeetCopy(s.Of, s.Subject, s.e) {
		return
	}
	ends := endsBehind(s)
	repeated := slices.DeleteFunc(slices.Clone(w.varyingNames(narrowed(s.Of, ast.IsRelationship))), func(relType string) bool {
		return len(w.yielding([]string{relType}, ends)) == 0
	})
	switch {
	case len(repeated) == 0:
	case asked.Kind != ast.Parameter || asked.Parent.Kind == ast.In || w.given != nil && w.given.Name != asked.Name:
		w.refuseCopies(asked)
	default:
		w.given = asked
		w.hideType(s, func(r text) text {
			cases := make([]text, len(repeated))
			for i, relType := range repeated {
				cases[i] = format("WHEN %s THEN %s", stringLiteral(relType), w.isCopy(r, w.yielding([]string{relType}, ends)))
			}
			return format("CASE %s %s END", ref(asked), join(" ", cases))
		})
	}
}

func (w *widener) hideType(s storedName, isCopy func(r text) text) {
	hidden := func(r text) text { return format("CASE WHEN %s THEN '' ELSE %s END", isCopy(r), w.current(s.e)) }
	switch call, element := s.e.Unparen(), w.elementBehind(s.e); {
	case element != nil:
		w.replace(s.e, hidden(element))
	case call.IsCall("type") && w.Of(call).Item == nil && !w.Of(call).Volatile && !isMixed(s.Of):
		w.replace(s.e, w.once(call.Kids[0], "Of", hidden))
	default:
		w.refuseCopies(s.e)
	}
}

// skipCopiesInLabelTest makes r:T fail on a copy.
func (w *widener) skipCopiesInLabelTest(test *ast.Node) {
	subject := test.Kids[0]
	v := w.value(subject)
	if v.May&ast.IsRelationship == 0 {
		return
	}
	isCopy := w.copyTest(v, w.Of(subject.Unparen()).Symbol, positiveNames(test.Last().Kids[0], false, nil), test)
	switch {
	case isCopy == nil:
	case isMixed(v) || subject.Kind == ast.Subject || test.Has(ast.Negated) || w.Of(subject).Volatile:
		w.refuseCopies(test)
	default:
		w.replace(test, format("(%s AND NOT coalesce(%s, false))", inside(test), w.once(subject, "Of", isCopy)))
	}
}

func (w *widener) refuseCopies(test *ast.Node) {
	w.unsupported(test, "the type has a repeated spelling, and this test cannot tell a fact from its copy; name the type in the pattern")
}

// finishCopies refuses a test whose copy may be what another part of the statement kept.
func (w *widener) finishCopies() {
	if w.given != nil && w.precedes != nil {
		w.refuseCopies(w.given)
	}
	for pair, holds := range w.precedes {
		if w.skipping != nil && holds && w.precedes[[2]string{pair[1], pair[0]}] {
			w.refuseCopies(w.skipping)
			return
		}
	}
}
