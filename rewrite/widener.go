package rewrite

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/algebra"
	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// widener makes the edits for one statement. It walks the tree once, children
// first, and then settles what depends on the whole: patterns, colons, stars and
// column names.
type widener struct {
	edits
	*ast.Scopes
	root       *ast.Node
	dict       *dictionary.Snapshot
	planner    term.Planner
	options    Options
	explaining bool

	report
	patternEdits
	storedState
	copies
	directions
	// projections and conjunctions hold, innermost first, the WITH and RETURN
	// clauses and the A:B label expressions met on the way.
	projections, conjunctions []*ast.Node
	// repeats holds the expressions that repeat a projected one.
	repeats []*ast.Node
	// plans holds what the algebra did, when explaining.
	plans    []PlanExplanation
	prunings map[*ast.Node][]algebra.Step
	// pathTypes holds the types of which some variable stands for a path.
	pathTypes []string
	// addsPatterns is set once an expression of ours holds a pattern.
	addsPatterns bool

	// prefix starts the name of every variable that we add.
	prefix    string
	variables []variable
}

// variable is one of ours, with the place that declares it.
type variable struct {
	name text
	at   *ast.Node
}

func newWidener(s *cypher.Statement, scopes *ast.Scopes, dict *dictionary.Snapshot, o Options, explaining bool) *widener {
	if o.MaxGrowth <= 0 {
		o.MaxGrowth = defaultMaxGrowth
	}
	o.MaxGrowth = min(o.MaxGrowth, highestMaxGrowth)
	if o.NoPruning {
		o.Pending = profile.AllChanges()
	}
	return &widener{
		edits:  edits{source: s.Text, marks: make([]mark, len(scopes.Facts)), room: o.MaxGrowth},
		Scopes: scopes, root: s.Root, dict: dict, planner: algebra.NewPlanner(dict, o.Graph, o.Pending),
		options: o, explaining: explaining,
	}
}

// widen fills in the result. It returns false if the text outgrew its limit.
func (w *widener) widen(r *Result, o outline) (fits bool) {
	defer func() {
		fault := recover()
		if _, full := fault.(overflow); fault != nil && !full {
			panic(fault)
		}
		switch {
		case fits:
		case o.writes:
			w.concludeWrite(r)
		default:
			r.refuse(Notice{Code: LimitExceeded, Message: fmt.Sprintf(
				"the statement would grow by more than the expansion limit of %d bytes", w.options.MaxGrowth)})
		}
	}()
	w.visit(w.root)
	w.finishStored()
	w.finishCopies()
	w.finishDirections()
	if !w.conclude(r, o) {
		return true
	}
	r.Statement, r.segments = w.finish()
	r.Status, r.added = Rewritten, w.addedNames()
	return true
}

func (w *widener) finish() (string, sourceMap) {
	w.finishPatterns()
	w.finishConjunctions()
	w.finishProjections()
	return w.print(ref(w.root), len(w.source)+w.options.MaxGrowth)
}

func (w *widener) visit(n *ast.Node) {
	// A repeat of a projected expression follows its column.
	if w.Of(n).Item != nil {
		w.repeats = append(w.repeats, n)
		return
	}
	for _, kid := range n.Kids {
		w.visit(kid)
	}
	if n.Kind.IsExpression() {
		w.expression(n)
		return
	}
	switch n.Kind {
	case ast.NodePattern, ast.RelPattern:
		w.element(n)
	case ast.Match:
		if w.dirty(n) {
			w.dropHints(n)
			w.stage(n)
		}
	case ast.With, ast.Return:
		w.projections = append(w.projections, n)
		w.grouping(n)
		w.refuseEmptyStar(n)
	case ast.Query:
		w.plan(n)
	case ast.Call:
		w.procedure(n)
	case ast.Search:
		w.search(n)
	case ast.LabelAnd, ast.LabelOr:
		if n.Has(ast.Colons) {
			w.conjunctions = append(w.conjunctions, n)
		}
	default:
		w.storedInClause(n)
	}
}

func (w *widener) expression(n *ast.Node) {
	if isAssigned(n) {
		return
	}
	switch n.Kind {
	case ast.Property:
		w.lookup(n, n.Kids[0], n.Name)
	case ast.Selector:
		w.selector(n)
	case ast.PropertyExists:
		w.propertyExists(n)
	case ast.Index:
		w.index(n)
	case ast.HasLabels:
		w.labelTest(n)
	case ast.Function:
		w.function(n)
	case ast.PatternComprehension:
		w.stage(n)
		w.planComprehension(n)
	case ast.PatternExpression:
		w.stage(n)
	}
	w.storedInExpression(n)
	w.impliedInExpression(n)
	switch {
	case !w.dict.Multivalued():
	case n.Kind == ast.Compare || n.Kind == ast.In || n.Kind == ast.StringTest:
		w.manyValued(n)
	case n.Kind == ast.Case:
		w.manyValuedCase(n)
	}
	if n.Kind == ast.Case {
		w.skipCopiesInCase(n)
	}
}

// isAssigned reports whether an expression is what SET writes to, not a read.
func isAssigned(n *ast.Node) bool {
	return n.Parent.Kind == ast.Set || n.Parent.Kind == ast.Assign && n == n.Parent.Kids[0]
}

func (w *widener) function(n *ast.Node) {
	switch {
	case w.Of(n).Foreign:
		w.foreignArguments(n, n.Kids)
	case n.IsCall("startnode"), n.IsCall("endnode"):
		w.endPoint(n)
	case n.IsCall("point"):
		w.coordinates(n.Kids[0])
	}
}

// coordinates refuses point(n) if it would read a key that has other spellings.
func (w *widener) coordinates(argument *ast.Node) {
	v := w.value(argument)
	if s := v.Stored; s != nil && s.Shows&ast.ShowsProperties != 0 {
		v = s.Of
	}
	for _, key := range [...]string{"x", "y", "z", "longitude", "latitude", "height", "crs", "srid"} {
		if k := w.keyOf(v, key); k.widened() {
			w.unsupported(argument, "point reads the key %s, which has other spellings; give it a map that names each key", key)
		}
	}
}

func (w *widener) value(n *ast.Node) *ast.Value { return w.Of(n).Value }

// ownersOf lists the kinds of element that a value may be.
func ownersOf(v *ast.Value) []term.Owner {
	owners := make([]term.Owner, 0, 2)
	if v.May&ast.IsNode != 0 {
		owners = append(owners, term.Owner{Kind: profile.Node, Names: v.Labels})
	}
	if v.May&ast.IsRelationship != 0 {
		owners = append(owners, term.Owner{Kind: profile.Relationship, Names: v.Types})
	}
	return owners
}

// fresh names a variable that a clause declares, and so that * would pick up.
func (w *widener) fresh(at *ast.Node) text {
	v := variable{w.local(strconv.Itoa(len(w.variables) + 1)), at}
	w.variables = append(w.variables, v)
	return v.name
}

// local names a variable of one of our own comprehensions. Such variables may
// hide each other, and equal expressions must stay equal, so roles are reused.
func (w *widener) local(role string) text {
	if w.prefix == "" {
		// One underscore more than any variable of the caller has after "_eg".
		longest := -1
		for _, symbol := range w.Symbols {
			if rest, ok := strings.CutPrefix(symbol.Name, "_eg"); ok {
				longest = max(longest, len(rest)-len(strings.TrimLeft(rest, "_")))
			}
		}
		w.prefix = "_eg" + strings.Repeat("_", longest+1)
	}
	return words(w.prefix + role)
}

// once lets body use an expression several times. Unless the expression is
// trivial it is bound to a variable, so that it is written and evaluated once.
func (w *widener) once(e *ast.Node, role string, body func(value text) text) text {
	if w.isTrivial(e, 0) {
		return body(operand(e))
	}
	v := w.local(role)
	return format("[%s IN [%s] | %s][0]", v, ref(e), body(v))
}

func (w *widener) isTrivial(e *ast.Node, depth int) bool {
	const deepest, longest = 2, 80
	switch e.Kind {
	case ast.Variable, ast.Parameter:
		return true
	case ast.Number, ast.String:
		return e.End-e.Start <= longest
	case ast.Paren, ast.Property, ast.Index, ast.Function:
		if facts := w.Of(e); depth == deepest || w.dirty(e) || facts.Volatile || facts.Aggregates || e.End-e.Start > longest {
			return false
		}
		for _, kid := range e.Kids {
			if !w.isTrivial(kid, depth+1) {
				return false
			}
		}
		return true
	}
	return false
}
