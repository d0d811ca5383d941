package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/algebra"
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// Repeated types store one fact several times. One of those relationships counts, and the
// others are its copies. A pattern that asks for the type matches no copy. A pattern with no
// type does, and a test for the type is then null on them, so that they pass neither it nor
// its negation.

// copies is what the tests for repeated types leave to be done.
type copies struct {
	// ranked is set once the text has decided which of some relationships is the copy, and
	// given is a parameter that decides it.
	ranked bool
	given  *ast.Node
	// voided holds, for a CASE with such a test, when its relationship is a copy.
	voided map[*ast.Node][]text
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
		earlier := slices.DeleteFunc(slices.Concat(first.Along, first.Against, v.Along, v.Against), func(relType string) bool { return relType == v.Type })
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

// yielding returns the variants of some types that may be copies.
func (w *widener) yielding(planner term.Planner, asked []string, ends term.Ends) []term.Variant {
	if !slices.ContainsFunc(asked, w.isRepeated) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(eitherWay(planner.Variants(asked, ends))), func(v term.Variant) bool { return !yields(v) })
}

func (w *widener) isRepeated(relType string) bool {
	entry := w.dict.Name(profile.Relationship, relType)
	return entry != nil && len(entry.Repeated) > 0
}

func (w *widener) isCopy(r text, yielding []term.Variant) text {
	tests := make([]text, len(yielding))
	for i, v := range yielding {
		tests[i] = format("%s AND NOT %s", hasAny(r, []string{v.Type}), w.notRepeated(r, v))
	}
	return anyHolds(tests)
}

// selectsStored reports whether a test chooses among the relationships as they are stored,
// copies included and implied ones not. It does not if their pattern asked for a type, if
// it only excludes rows, or if its result is only shown.
func (w *widener) selectsStored(v *ast.Value, symbol *ast.Symbol, test *ast.Node) bool {
	condition, negated := conditionOf(test)
	if condition.Parent.Kind == ast.Where && negated && !condition.Parent.Parent.Kind.IsExpression() || w.matchedBy(v, symbol) != nil {
		return false
	}
	n := condition
	for n.Parent.Kind == ast.When || n.Parent.Kind == ast.Case || n.Parent.Kind == ast.Paren {
		n = n.Parent
	}
	return n.Parent.Kind != ast.Item || n.Parent.Parent.Kind != ast.Return || n.Parent.Parent.Parent.Parent != w.root
}

// conditionOf returns the Boolean expression that a test, or a type(r), is part of, and
// whether that holds where the test fails.
func conditionOf(test *ast.Node) (n *ast.Node, negated bool) {
	const deepest = 32
	n, negated = test, test.Kind == ast.HasLabels && test.Has(ast.Negated)
	if kind := n.Parent.Kind; test.Kind != ast.HasLabels && (kind == ast.Compare || kind == ast.In) {
		n, negated = n.Parent, n.Parent.Name == "<>"
	}
	for depth := 0; depth < deepest && slices.Contains([]ast.Kind{ast.Not, ast.And, ast.Or, ast.Paren}, n.Parent.Kind); depth++ {
		n = n.Parent
		negated = negated != (n.Kind == ast.Not)
	}
	return n, negated
}

// copyTest returns what writes that a relationship is a copy, or nil if a test of it for some
// types need not know.
func (w *widener) copyTest(v *ast.Value, symbol *ast.Symbol, asked []string, test *ast.Node) func(r text) text {
	variants := w.yielding(w.planner, asked, term.Ends{})
	chained := slices.IndexFunc(asked, w.planner.IsChained)
	switch {
	case len(variants) == 0 && chained < 0, !w.selectsStored(v, symbol, test):
		return nil
	case chained >= 0:
		w.refuseChainedTest(asked[chained], test)
		return nil
	}
	w.ranked = true
	return func(r text) text { return w.isCopy(r, variants) }
}

// skipCopies is for a type(r) that is tested for some types.
func (w *widener) skipCopies(s storedName, asked []string) {
	if s.Shows != ast.ShowsType {
		return
	}
	if isCopy := w.copyTest(s.Of, s.Subject, asked, s.e); isCopy != nil {
		w.voidType(s, isCopy)
	}
}

// skipCopiesAtRunTime is skipCopies for type(r) = $t.
func (w *widener) skipCopiesAtRunTime(s storedName, asked *ast.Node) {
	if s.Shows != ast.ShowsType || !w.selectsStored(s.Of, s.Subject, s.e) {
		return
	}
	var repeated []string
	var variants [][]term.Variant
	for _, relType := range w.varyingNames(narrowed(s.Of, ast.IsRelationship)) {
		if w.spend(1); w.planner.IsChained(relType) {
			w.refuseChainedTest(relType, asked)
		} else if w.isRepeated(relType) {
			// A planner of its own puts this type first.
			if found := w.yielding(algebra.NewPlanner(w.dict, w.options.Graph, w.options.Pending), []string{relType}, endsBehind(s)); len(found) > 0 {
				repeated, variants = append(repeated, relType), append(variants, found)
			}
		}
	}
	switch {
	case repeated == nil:
	case asked.Kind != ast.Parameter || asked.Parent.Kind == ast.In || w.given != nil && w.given.Name != asked.Name:
		w.refuseCopies(asked)
	default:
		w.given = asked
		w.voidType(s, func(r text) text {
			cases := make([]text, len(repeated))
			for i, relType := range repeated {
				cases[i] = format("WHEN %s THEN %s", stringLiteral(relType), w.isCopy(r, variants[i]))
			}
			return format("CASE %s %s END", ref(asked), join(" ", cases))
		})
	}
}

func (w *widener) voidType(s storedName, isCopy func(r text) text) {
	switch call, element := s.e.Unparen(), w.elementBehind(s.e); {
	case element != nil:
		w.void(s.e, isCopy(element))
	case call.IsCall("type") && w.Of(call).Item == nil && !w.Of(call).Volatile && !isMixed(s.Of):
		w.void(s.e, w.once(call.Kids[0], "Of", isCopy))
	default:
		w.refuseCopies(s.e)
	}
}

// skipCopiesInLabelTest is for r:T.
func (w *widener) skipCopiesInLabelTest(test *ast.Node) {
	subject := test.Kids[0]
	v := w.value(subject)
	if v.May&ast.IsRelationship == 0 {
		return
	}
	isCopy := w.copyTest(v, w.Of(subject.Unparen()).Symbol, positiveNames(test.Last().Kids[0], false, nil), test)
	switch {
	case isCopy == nil:
	case isMixed(v) || subject.Kind == ast.Subject || w.Of(subject).Volatile:
		w.refuseCopies(test)
	default:
		w.void(test, w.once(subject, "Of", isCopy))
	}
}

// void makes an expression null on a copy. If it decides a CASE, which would take null
// for its ELSE, the whole of that is null.
func (w *widener) void(e *ast.Node, isCopy text) {
	decided, _ := conditionOf(e)
	if decided.Parent.Kind == ast.When && decided != decided.Parent.Last() {
		decided = decided.Parent
	} else if decided != decided.Parent.Kids[0] {
		decided = e
	}
	if choice := decided.Parent; choice.Kind == ast.Case && !w.Of(choice).Aggregates {
		if w.voided == nil {
			w.voided = map[*ast.Node][]text{}
		}
		w.voided[choice] = append(w.voided[choice], isCopy)
		return
	}
	w.replace(e, format("CASE WHEN %s THEN null ELSE %s END", isCopy, w.current(e)))
}

func (w *widener) skipCopiesInCase(choice *ast.Node) {
	if tests := w.voided[choice]; tests != nil {
		w.replace(choice, format("CASE WHEN %s THEN null ELSE %s END", anyHolds(tests), w.current(choice)))
	}
}

func (w *widener) refuseChainedTest(relType string, test *ast.Node) {
	w.unsupported(test, "the type %s is implied by paths, which only a pattern that names it follows", listNames([]string{relType}))
}

func (w *widener) refuseCopies(test *ast.Node) {
	w.unsupported(test, "the type has a repeated spelling, and this test cannot tell a fact from its copy; name the type in the pattern")
}

// finishCopies refuses a parameter whose copy may be what another part of the statement kept.
func (w *widener) finishCopies() {
	if w.given != nil && w.ranked {
		w.refuseCopies(w.given)
	}
}
