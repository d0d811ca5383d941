package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
)

// labelExpression widens the names of one label expression.
type labelExpression struct {
	*widener
	kind profile.Kind
	// spellings returns the stored names that a name matches, itself first.
	// negated is set under an odd number of !.
	spellings func(name string, negated bool, at *ast.Node) []string
	// inTest is set outside patterns, where a bare | could end a comprehension.
	inTest bool
	// widened counts the names that became disjunctions.
	widened int
	// listed holds the names of the disjunction being widened, if in one.
	listed map[string]bool
	// conjoined is set if the expression has an &.
	conjoined bool
}

// entangles reports whether a node now has too many disjunctions of labels. Neo4j's
// planner tries their combinations, and never ends for a dozen.
func (w *widener) entangles(variable *ast.Node, x *labelExpression) bool {
	const most = 4
	if variable == nil || x.widened == 0 || w.Of(variable).Symbol == nil {
		return x.widened > most && x.conjoined
	}
	if !x.conjoined {
		x.widened = 1
	}
	count := &w.marks[w.Of(variable).Symbol.Decl.ID].disjunctions
	*count = uint8(min(most+1, int(*count)+x.widened))
	return *count > most
}

// opaqueTest hides a test from the planner.
func opaqueTest(test text) text { return format("coalesce(%s, null)", test) }

// useName records a label or type with the spellings that it is widened to.
func (w *widener) useName(kind profile.Kind, spellings []string, at *ast.Node) {
	k := useKey{kind: kind, name: spellings[0]}
	if len(spellings) > 1 {
		w.used(k, spellings[1:], at)
	} else if w.dict.Name(kind, k.name) == nil {
		w.suggest(k, at)
	}
}

// staticName returns the name in A or $('A').
func staticName(n *ast.Node) (string, bool) {
	if n.Kind == ast.LabelDynamic && n.Kids[0].Unparen().Kind == ast.String {
		return n.Kids[0].Unparen().Name, true
	}
	return n.Name, n.Kind == ast.LabelName
}

func (x *labelExpression) widen(n *ast.Node, negated bool) {
	asked, static := staticName(n)
	switch {
	case static:
		spellings := x.spellings(asked, negated, n)
		x.useName(x.kind, spellings, n)
		if spellings = x.unlisted(spellings); len(spellings) > 1 {
			x.replace(n, x.disjunction(n, spellings))
			x.widened++
		}
	case n.Kind == ast.LabelDynamic:
		x.dynamicAny(n)
	default:
		x.conjoined = x.conjoined || n.Kind == ast.LabelAnd
		if outer := x.listed; n.Kind != ast.LabelParen && (n.Kind != ast.LabelOr || outer == nil) {
			defer func() { x.listed = outer }()
			x.listed = listedIn(n)
		}
		for _, kid := range n.Kids {
			x.widen(kid, negated != (n.Kind == ast.LabelNot))
		}
	}
}

// listedIn returns the names that a disjunction lists, or nil for any other expression.
func listedIn(or *ast.Node) map[string]bool {
	if or.Kind != ast.LabelOr {
		return nil
	}
	listed := map[string]bool{}
	or.Walk(func(n *ast.Node) bool {
		if name, static := staticName(n); static {
			listed[name] = true
		}
		return n.Kind == ast.LabelOr || n.Kind == ast.LabelParen
	})
	return listed
}

// unlisted drops the added spellings that the disjunction has already. Neo4j's stored counts
// take in a type as often as it is listed.
func (x *labelExpression) unlisted(spellings []string) []string {
	if x.listed == nil {
		return spellings
	}
	kept := spellings[:1:1]
	for _, spelling := range spellings[1:] {
		if !x.listed[spelling] {
			kept, x.listed[spelling] = append(kept, spelling), true
		}
	}
	return kept
}

func (x *labelExpression) disjunction(n *ast.Node, spellings []string) text {
	if kind := n.Parent.Kind; x.inTest && kind != ast.LabelParen || kind == ast.LabelAnd || kind == ast.LabelNot {
		return format("(%s)", anyOf(spellings))
	}
	return anyOf(spellings)
}

// positiveNames lists the names of a label expression that are not negated.
func positiveNames(n *ast.Node, negated bool, into []string) []string {
	if asked, static := staticName(n); static && !negated {
		return append(into, asked)
	}
	if n.Kind != ast.LabelDynamic {
		for _, kid := range n.Kids {
			into = positiveNames(kid, negated != (n.Kind == ast.LabelNot), into)
		}
	}
	return into
}

// alternatives returns the names of A or A|B, and nil for any other expression.
func alternatives(labels *ast.Node) []string {
	const most = 64
	if labels == nil {
		return nil
	}
	options := labels.Kids
	if n := labels.Kids[0].Unparen(); n.Kind == ast.LabelOr {
		options = n.Kids
	}
	if len(options) > most {
		return nil
	}
	names := make([]string, 0, len(options))
	for _, option := range options {
		if option = option.Unparen(); option.Kind != ast.LabelName {
			return nil
		}
		if !slices.Contains(names, option.Name) {
			names = append(names, option.Name)
		}
	}
	return names
}

// labelTest widens n:A and r:T in an expression.
func (w *widener) labelTest(n *ast.Node) {
	subject, labels := n.Kids[0], n.Last()
	owners := ownersOf(w.value(subject))
	if len(owners) == 0 {
		return
	}
	x := labelExpression{widener: w, kind: owners[0].Kind, inTest: true}
	x.spellings = func(asked string, _ bool, at *ast.Node) []string {
		var found [2][]string
		for _, owner := range owners {
			found[owner.Kind] = w.testedSpellings(owner.Kind, subject, asked, at)
		}
		if len(owners) == 1 {
			return found[x.kind]
		}
		return w.eitherKind(found, at)
	}
	defined := x.kind == profile.Node && labels.Contains(w.isDefined)
	if len(owners) > 1 && (defined || labels.Contains(isDynamic) && len(w.varyingNames(w.value(subject))) > 0) {
		w.unsupported(labels, "a name given at run time or defined by an ontology tests a value that may be a node or a relationship")
		return
	}
	if !x.needsPredicate(labels) {
		x.widen(labels.Kids[0], false)
		w.skipCopiesInLabelTest(n)
		if x.kind == profile.Node && subject.Kind == ast.Variable && isPlanned(n) && w.entangles(subject, &x) {
			w.replace(n, opaqueTest(inside(n)))
		}
		return
	}
	if subject.Kind == ast.Subject {
		w.unsupported(labels, "CASE tests a name given at run time or defined by an ontology")
		return
	}
	template := "(%s)"
	if n.Has(ast.Negated) {
		template = "(NOT %s)"
	}
	if defined {
		w.checkDefined(labels)
	}
	w.replace(n, format(template, w.withElement(subject, defined, func(element text) text { return x.predicate(labels.Kids[0], element, false) })))
}

// isPlanned reports whether a test is part of an AND that Neo4j's planner takes apart.
func isPlanned(test *ast.Node) bool {
	const deepest = 8
	conjoined := test.Last().Contains(func(n *ast.Node) bool { return n.Kind == ast.LabelAnd })
	for n, depth := test.Parent, 0; depth < deepest; n, depth = n.Parent, depth+1 {
		switch n.Kind {
		case ast.Where:
			return conjoined
		case ast.And:
			conjoined = true
		case ast.Or, ast.Xor, ast.Not, ast.Paren:
		default:
			return false
		}
	}
	return true
}

// testedSpellings returns the stored names that pass a test for one name.
func (w *widener) testedSpellings(kind profile.Kind, subject *ast.Node, asked string, at *ast.Node) []string {
	if kind == profile.Node {
		return w.planner.Spellings(kind, asked)
	}
	return w.testedTypes(w.value(subject), w.Of(subject.Unparen()).Symbol, asked, at)
}

// eitherKind widens a test of a value that may be a node or a relationship. One
// test serves both, provided that no added name is also one of the other kind.
func (w *widener) eitherKind(found [2][]string, at *ast.Node) []string {
	all := slices.Clone(found[profile.Node])
	for kind, own := range found {
		other := profile.Kind(1 - kind)
		for _, spelling := range own[1:] {
			if g := w.dict.Profile(); g != nil && g.Has(other, spelling) && !slices.Contains(found[other], spelling) {
				w.unsupported(at, "%s is both a label and a type, and the value tested may be a node or a relationship", listNames([]string{spelling}))
			}
			if !slices.Contains(all, spelling) {
				all = append(all, spelling)
			}
		}
	}
	return all
}

// finishConjunctions turns A:B into A&B, and R|:S into R|S. Neo4j refuses the
// older spellings beside the newer ones that widening brings.
func (w *widener) finishConjunctions() {
	for _, n := range w.conjunctions {
		separator := "&"
		if n.Kind == ast.LabelOr {
			separator = "|"
		}
		parts := make([]text, len(n.Kids))
		for i, kid := range n.Kids {
			parts[i] = ref(kid)
		}
		w.replace(n, join(separator, parts))
	}
}
