package rewrite

import (
	"slices"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// element widens the labels and the inline map of a node or a relationship.
func (w *widener) element(n *ast.Node) {
	if n.Parent.Parent.Kind == ast.Create {
		return
	}
	if n.Kind == ast.RelPattern {
		w.relationshipTypes(n)
	} else if labels := n.Child(ast.Labels); labels != nil {
		x := labelExpression{widener: w, kind: profile.Node}
		x.spellings = func(asked string, _ bool, at *ast.Node) []string {
			if at.Parent == labels {
				return w.nodeSpellings(n, asked)
			}
			return w.planner.Spellings(profile.Node, asked)
		}
		w.elementLabels(n, &x)
	}
	if inline := n.Child(ast.Map); inline != nil {
		for _, entry := range inline.Kids {
			w.inlineEntry(n, entry)
		}
	}
}

func (w *widener) elementLabels(n *ast.Node, x *labelExpression) {
	labels := n.Child(ast.Labels)
	if !x.needsPredicate(labels) {
		x.widen(labels.Kids[0], false)
		if n.Kind == ast.NodePattern && w.entangles(n.Child(ast.Variable), x) {
			w.disentangle(n, labels)
		}
		return
	}
	if w.replace(labels, nil); x.kind == profile.Node {
		w.checkDefined(labels)
		w.replace(labels, w.coverOf(labels))
	}
	w.require(n, nil, func(element text) text { return x.predicate(labels.Kids[0], element, false) })
}

// disentangle leaves one of a node's labels for Neo4j to plan with.
func (w *widener) disentangle(n, labels *ast.Node) {
	whole := labels.Kids[0]
	w.require(n, nil, func(node text) text { return opaqueTest(format("%s:(%s)", node, ref(whole))) })
	if all := whole.Unparen(); all.Kind == ast.LabelAnd && all.Kids[0].Kind == ast.LabelName {
		w.replace(labels, format(":%s", ref(all.Kids[0])))
	} else {
		w.replace(labels, nil)
	}
}

// nodeSpellings returns the spellings of a node's one label, less those that its
// relationships in the pattern never reach.
func (w *widener) nodeSpellings(node *ast.Node, asked string) []string {
	spellings := w.planner.Spellings(profile.Node, asked)
	if len(spellings) == 1 || node.Parent.Parent.Kind == ast.Merge {
		return spellings
	}
	for _, step := range [...]int{-1, 1} {
		rel := sibling(node, step)
		if rel == nil || rel.Kind != ast.RelPattern || repeats(rel) {
			continue
		}
		if types := alternatives(rel.Child(ast.Labels)); types != nil {
			kept := w.planner.Reached(spellings, types, isDirected(rel), rel.Has(ast.Right) == (step == 1))
			w.pruned(node, spellings, kept)
			spellings = kept
		}
	}
	return spellings
}

// sibling returns the element before or after one in its path, or nil.
func sibling(n *ast.Node, step int) *ast.Node {
	kids := n.Parent.Kids
	i, _ := slices.BinarySearchFunc(kids, n.Start, func(kid *ast.Node, start int32) int { return int(kid.Start - start) })
	if i += step; i < 0 || i == len(kids) {
		return nil
	}
	return kids[i]
}

func isDirected(rel *ast.Node) bool { return rel.Has(ast.Left) != rel.Has(ast.Right) }

// repeats reports whether a pattern stands for any number of relationships.
func repeats(rel *ast.Node) bool {
	return rel.Child(ast.Length) != nil || rel.Child(ast.Quantifier) != nil
}

// boundsOf returns how often a Length or a Quantifier repeats. most is -1 for no bound.
func boundsOf(n *ast.Node) (least, most int64) {
	number := func(text string, otherwise int64) int64 {
		if value, err := strconv.ParseInt(text, 0, 64); err == nil {
			return value
		}
		return otherwise
	}
	low, high, isRange := strings.Cut(strings.Trim(n.Name, "{}"), ",")
	if !isRange {
		high = low
	}
	return number(low, 0), number(high, -1)
}

// matchesNone reports whether a pattern is [*0] or [*2..1], which no quantifier can say.
func matchesNone(rel *ast.Node) bool {
	length := rel.Child(ast.Length)
	if length == nil {
		return false
	}
	least, most := boundsOf(length)
	return most >= 0 && most < max(1, least)
}

// endsOf returns the labels that the pattern gives to a relationship's nodes.
func endsOf(rel *ast.Node) term.Ends {
	if repeats(rel) || rel.Parent.Parent.Kind == ast.Merge {
		return term.Ends{}
	}
	from, to := sibling(rel, -1), sibling(rel, 1)
	if rel.Has(ast.Left) {
		from, to = to, from
	}
	return term.Ends{From: alternatives(from.Child(ast.Labels)), To: alternatives(to.Child(ast.Labels)), Directed: isDirected(rel)}
}

// inlineEntry turns {key: value} into a predicate if the key is widened.
func (w *widener) inlineEntry(element, entry *ast.Node) {
	w.refuseStored(entry.Kids[0], "is compared with a property")
	v := w.value(element)
	k := w.useKey(v, entry.Name, entry)
	if w.holdsMany(v, entry.Name) {
		w.require(element, entry, func(element text) text {
			return format("%s IN %s", operand(entry.Kids[0]), w.values(v, k.key, w.read(&k, element), element, true))
		})
	} else if k.widened() {
		w.require(element, entry, func(element text) text {
			return format("%s = %s", w.read(&k, element), operand(entry.Kids[0]))
		})
	}
}

// dropHints removes planner hints, which widening could make impossible to follow.
// They do not change answers, and the algebra starts where an index hint says.
func (w *widener) dropHints(match *ast.Node) {
	for _, hint := range match.Kids {
		if hint.Kind == ast.Hint {
			w.replace(hint, nil)
		}
	}
}
