package rewrite

import (
	"fmt"
	"slices"

	"github.com/easygraph/easygraph/internal/ast"
)

// labels(), type(), keys() and properties() return names as stored. Analysis
// follows those values through the query; this file decides, wherever one is used,
// between letting it pass, widening the use, a notice and a refusal.

type storedState struct {
	varying map[varyingKey][]string
	// lists holds the uses of a whole list of labels or keys that would count a
	// doubled name twice, and tested what widened tests were applied to.
	lists  []*ast.Node
	tested ast.Shows
}

type varyingKey struct {
	names string
	keys  bool
}

// remembered caches a list that takes a pass over the dictionary to make.
func (w *widener) remembered(v *ast.Value, keys bool, compute func() []string) []string {
	k := varyingKey{fmt.Sprintf("%d %q %q", v.May&ast.IsElement, v.Labels, v.Types), keys}
	list, ok := w.varying[k]
	if !ok {
		if w.varying == nil {
			w.varying = map[varyingKey][]string{}
		}
		list = compute()
		w.varying[k] = list
	}
	return list
}

// varyingNames lists the labels or types with an entry that a value may have.
func (w *widener) varyingNames(v *ast.Value) []string {
	return w.remembered(v, false, func() (names []string) {
		for _, owner := range ownersOf(v) {
			names = append(names, w.planner.Names(owner)...)
		}
		return names
	})
}

// narrowed returns a value as the node or the relationship that it must be.
func narrowed(v *ast.Value, sort ast.Sorts) *ast.Value {
	return &ast.Value{May: sort, Labels: v.Labels, Types: v.Types}
}

// varies reports whether the names shown could differ on the cleaned graph.
func (w *widener) varies(s *ast.Stored) bool {
	return s != nil && (s.Shows&ast.ShowsLabel != 0 && len(w.varyingNames(narrowed(s.Of, ast.IsNode))) > 0 ||
		s.Shows&ast.ShowsType != 0 && len(w.varyingNames(narrowed(s.Of, ast.IsRelationship))) > 0 ||
		s.Shows&(ast.ShowsKey|ast.ShowsProperties) != 0 && len(w.varyingKeys(s.Of)) > 0)
}

func sourceOf(s *ast.Stored) string {
	switch {
	case s.Shows&ast.ShowsType != 0:
		return "type()"
	case s.Shows&ast.ShowsLabel != 0:
		return "labels()"
	case s.Shows&ast.ShowsKey != 0:
		return "keys()"
	}
	return "properties()"
}

// refuseStored refuses a use of stored names that has no widened form.
func (w *widener) refuseStored(e *ast.Node, use string) {
	if s := w.value(e).Exposed(); w.varies(s) {
		w.unsupported(e, "a value from %s, which gives names as stored, %s", sourceOf(s), use)
	}
}

// noteStored tells the caller that rows are told apart by stored names.
func (w *widener) noteStored(e *ast.Node, use string) {
	if s := w.value(e).Exposed(); w.varies(s) {
		w.notice(StoredNames, e, "Rows are %s a value from %s, which gives names as stored: spellings of one name stay apart.", use, sourceOf(s))
	}
}

// groupingKey is a column by which rows are told apart. Its Symbol is nil unless it is a variable.
type groupingKey struct {
	ast.Binding
	at *ast.Node
}

// groupingKeys returns none for a projection that neither groups nor drops duplicates.
func (w *widener) groupingKeys(n *ast.Node) (keys []groupingKey) {
	inUnion := n.Kind == ast.Return && n.Parent.Parent.Kind == ast.Union && n.Parent.Parent.Has(ast.Distinct)
	if !n.Has(ast.Distinct) && !w.Of(n).Aggregates && !inUnion {
		return nil
	}
	for _, kid := range n.Kids {
		switch {
		case kid.Kind == ast.Item && (!w.Of(kid.Expr()).Aggregates || n.Has(ast.Distinct) || inUnion):
			facts := w.Of(kid.Expr())
			keys = append(keys, groupingKey{ast.Binding{Symbol: facts.Symbol, Value: facts.Value}, kid.Expr()})
		case kid.Kind == ast.Star:
			for _, b := range w.Stars[n]() {
				w.spend(1)
				keys = append(keys, groupingKey{b, kid})
			}
		}
	}
	return keys
}

// grouping notes the stored names among a projection's grouping keys.
func (w *widener) grouping(n *ast.Node) {
	keys := w.groupingKeys(n)
	for _, key := range keys {
		if key.at.Kind != ast.Star {
			w.noteStored(key.at, "grouped by")
		} else if w.varies(key.Value.Exposed()) {
			w.notice(StoredNames, key.at, "Rows are grouped by %s, which holds names as stored: spellings of one name stay apart.", listNames([]string{key.Name}))
		}
	}
	w.impliedInGrouping(keys)
}

func (w *widener) storedInClause(n *ast.Node) {
	switch n.Kind {
	case ast.Where:
		w.refuseStored(n.Kids[0], "decides a condition")
	case ast.Sort:
		w.noteStored(n.Kids[0], "ordered by")
	case ast.GroupBy:
		for _, key := range n.Kids {
			w.noteStored(key, "grouped by")
		}
	case ast.Unwind:
		w.countsNames(n.Kids[0].Expr())
	}
}

func (w *widener) storedInExpression(n *ast.Node) {
	switch n.Kind {
	case ast.Compare, ast.In, ast.StringTest, ast.And, ast.Or, ast.Xor, ast.Not:
		w.storedTest(n)
	case ast.IsNull, ast.IsTyped:
		if s := w.value(n.Kids[0]).Stored; s != nil && s.Derived {
			w.refuseStored(n.Kids[0], "is tested after a computation")
		}
	case ast.Case:
		w.storedCase(n)
	case ast.Comprehension:
		w.countsNames(n.Kids[0].Expr())
	case ast.Quantified:
		if n.Name == "single" {
			w.countsNames(n.Kids[0].Expr())
		}
	case ast.Reduce:
		w.countsNames(n.Kids[1].Expr())
	case ast.Arithmetic:
		for _, kid := range n.Kids {
			w.countsNames(kid)
		}
	case ast.Function:
		w.storedArgument(n)
	}
}

var temporalConstructors = []string{"date", "time", "localtime", "datetime", "localdatetime", "duration"}

func (w *widener) storedArgument(call *ast.Node) {
	if len(call.Kids) == 0 {
		return
	}
	argument := call.Kids[0]
	switch {
	case call.IsCall("size") || call.IsCall("cardinality"):
		w.refuseShortCount(call)
		w.dropDoubles(argument)
	case call.IsCall("count") && call.Has(ast.Distinct) && w.countDistinct(argument):
	case call.Has(ast.Distinct) || call.IsCall("coll.distinct"):
		w.noteStored(argument, "told apart by")
	case call.Name == "nullif" || call.Name == "coll.indexof":
		for _, kid := range call.Kids {
			w.refuseStored(kid, "is compared by a function")
		}
	case slices.Contains(temporalConstructors, call.Name) && w.value(argument).May&ast.IsMap != 0 && w.value(argument).Stored != nil:
		w.refuseStored(argument, "gives the parts of a temporal value")
	}
}

// storedLookup widens properties(n).key, or returns nil.
func (w *widener) storedLookup(at, subject *ast.Node, key string) text {
	v := w.value(subject)
	s := v.Stored
	if s == nil || s.Shows&ast.ShowsProperties == 0 || v.Fields[key] != nil && !s.Derived {
		return nil
	}
	k := w.useKey(s.Of, key, at)
	if !k.widened() {
		return nil
	}
	spellings, unconditional := k.unconditional()
	switch element := w.elementBehind(subject); {
	case s.Derived:
	case unconditional && !overridesAny(v, spellings):
		return w.once(subject, "Of", func(m text) text { return w.read(&k, m) })
	case element != nil:
		return w.read(&k, element)
	}
	w.unsupported(at, "the key %s is read from a map of stored properties, away from the element that tells its spellings", listNames([]string{key}))
	return nil
}

func overridesAny(v *ast.Value, keys []string) bool {
	for _, key := range keys {
		if v.Fields[key] != nil {
			return true
		}
	}
	return false
}

// elementBehind names the element whose stored names an expression shows, if it is
// in scope and certainly a node or certainly a relationship.
func (w *widener) elementBehind(e *ast.Node) text {
	if subject := w.Of(e).Subject; subject != nil && !isMixed(w.value(e).Exposed().Of) {
		return name(subject.Name)
	}
	return nil
}

// storedIndex handles map[key] for a key known only at run time.
func (w *widener) storedIndex(n *ast.Node) {
	subject, index := n.Kids[0], n.Kids[1].Unparen()
	v := w.value(subject)
	s := v.Stored
	if s == nil || s.Shows&ast.ShowsProperties == 0 {
		w.refuseStored(index, "is looked up in a map")
		return
	}
	keys := w.varyingKeys(s.Of)
	if len(keys) == 0 || w.isOwnKey(index, s.Subject) {
		return
	}
	if element := w.elementBehind(subject); element != nil && !s.Derived && len(v.Fields) == 0 {
		w.replace(n, w.readAny(s.Of, keys, element, index))
		return
	}
	w.refuseStored(subject, "is read by a key known only at run time")
}
