package rewrite

import (
	"slices"
	"strings"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// blockCondition is the text of one condition.
type blockCondition struct {
	// node is a conjunct or an inline entry. It is nil for a condition that nobody wrote,
	// which is the OR of its disjuncts or, without any, that its key is present.
	node *ast.Node
	// where is the WHERE that the conjunct can be taken out of, if any.
	where *ast.Node
	// disjuncts runs parallel to the condition's tests.
	disjuncts []*ast.Node
}

// mostConditions bounds what the algebra weighs. Further conditions stay in place.
const mostConditions = 64

func (b *block) addConditions(clause *ast.Node) {
	for _, kid := range clause.Kids {
		switch kid.Kind {
		case ast.Path:
			b.addInline(kid)
		case ast.Where:
			b.addWhere(kid, clause.Kind != ast.With && clause.Kind != ast.Filter)
		case ast.Hint:
			b.inexact = true
			if kid.Name == "INDEX" {
				if e := b.elementOf(b.Of(kid.Kids[0]).Symbol); e >= 0 {
					b.Pattern[e].Hinted = true
				}
			}
		}
	}
}

func (b *block) addInline(path *ast.Node) {
	walkElements(path, func(n *ast.Node) {
		inline, where := n.Child(ast.Map), n.Child(ast.Where)
		if inline == nil && where == nil {
			return
		}
		b.filters++
		e := slices.IndexFunc(b.elements, func(e blockElement) bool { return slices.Contains(e.places, n) })
		if e < 0 || b.Pattern[e].Bound {
			return
		}
		if inline != nil {
			b.filters += len(inline.Kids) - 1
			for _, entry := range inline.Kids {
				b.addEntry(e, entry)
			}
		}
		if where != nil {
			if inline == nil {
				b.filters--
			}
			b.addWhere(where, true)
		}
	})
}

func (b *block) addEntry(e int, entry *ast.Node) {
	reads, movable := b.elementsIn(entry.Kids[0])
	if !movable || reads.Has(e) || len(b.Selection) >= mostConditions || entry.Name == "" || b.holdsMany(b.value(entry.Parent.Parent), entry.Name) {
		return
	}
	c := term.Condition{
		Element: e, Needs: reads, Keys: []string{entry.Name},
		Tests: []term.Test{{Key: entry.Name, Operator: term.Equal, Values: 1}},
	}
	if b.explaining {
		value := entry.Kids[0]
		c.Text = b.Pattern[e].Variable + "." + entry.Name + " = " + b.source[value.Start:value.End]
	}
	b.Selection, b.conditions = append(b.Selection, c), append(b.conditions, blockCondition{node: entry})
}

func (b *block) addWhere(where *ast.Node, removable bool) {
	for _, test := range where.Kids[0].Conjuncts(make([]*ast.Node, 0, 4)) {
		b.filters++
		reads, movable := b.elementsIn(test)
		if !movable {
			continue
		}
		b.learnLabels(test)
		for e := range b.Pattern {
			if !reads.Has(e) || b.Pattern[e].Bound || len(b.Selection) >= mostConditions {
				continue
			}
			c := term.Condition{Element: e, Needs: reads &^ term.Elements(0).With(e), Text: b.source[test.Start:test.End]}
			text := blockCondition{node: test}
			if removable {
				text.where = where
			}
			c.Keys = b.keysIn(test, e)
			c.Tests, text.disjuncts = b.disjunction(test, e, false)
			b.Selection, b.conditions = append(b.Selection, c), append(b.conditions, text)
			if c.Needs != 0 && test.Kind == ast.Or {
				b.addNarrowing(test, e)
			}
		}
	}
}

// addNarrowing takes a.k = 1 OR a.k = 2 from (a.k = 1 AND b.k = 2) OR (a.k = 2 AND b.k = 1).
func (b *block) addNarrowing(or *ast.Node, e int) {
	c, text := term.Condition{Element: e}, blockCondition{}
	if c.Tests, text.disjuncts = b.disjunction(or, e, true); c.Tests == nil {
		return
	}
	var parts []string
	for i, part := range text.disjuncts {
		if !slices.Contains(c.Keys, c.Tests[i].Key) {
			c.Keys = append(c.Keys, c.Tests[i].Key)
		}
		if b.explaining {
			parts = append(parts, b.source[part.Start:part.End])
		}
	}
	c.Text = strings.Join(parts, " OR ")
	b.Selection, b.conditions = append(b.Selection, c), append(b.conditions, text)
}

// parts returns the caller's text that a condition is written from.
func (c *blockCondition) parts() []*ast.Node {
	if c.node == nil {
		return c.disjuncts
	}
	return []*ast.Node{c.node}
}

// learnLabels gives an element the labels of WHERE n:A.
func (b *block) learnLabels(test *ast.Node) {
	if test.Kind != ast.HasLabels || test.Has(ast.Negated) || test.Kids[0].Kind != ast.Variable {
		return
	}
	if e, names := b.elementOf(b.Of(test.Kids[0]).Symbol), alternatives(test.Last()); e >= 0 && names != nil && b.Pattern[e].Kind == profile.Node {
		b.learn(e, ast.Names{names})
	}
}

// elementsIn returns the elements that an expression reads, and whether it can be
// evaluated wherever those are known.
func (b *block) elementsIn(e *ast.Node) (reads term.Elements, movable bool) {
	if facts := b.Of(e); facts.Volatile || facts.Aggregates {
		return 0, false
	}
	return reads, !e.Contains(func(n *ast.Node) bool {
		if hasPattern(n) || b.Of(n).Item != nil {
			return true
		}
		if n.Kind != ast.Variable {
			return false
		}
		symbol := b.Of(n).Symbol
		if symbol == nil {
			return true
		}
		if b.isGiven(symbol) || e.Start <= symbol.Decl.Start && symbol.Decl.End <= e.End {
			return false
		}
		at := b.elementOf(symbol)
		if at >= 0 {
			reads = reads.With(at)
		}
		return at < 0
	})
}

func (b *block) keysIn(n *ast.Node, e int) (keys []string) {
	const most = 16
	n.Walk(func(n *ast.Node) bool {
		if read, ok := b.keyLookup(n); ok && read.Element == e && len(keys) < most && !slices.Contains(keys, read.Key) {
			keys = append(keys, read.Key)
		}
		return true
	})
	return keys
}

// disjunction returns one test of an element for each operand of an OR, or nothing if some
// operand implies none. With alone it takes only the tests that read no other element, and
// returns their text in place of the operands'.
func (b *block) disjunction(n *ast.Node, e int, alone bool) (tests []term.Test, disjuncts []*ast.Node) {
	const mostKeys = 8
	operands := []*ast.Node{n}
	if n.Kind == ast.Or {
		operands = n.Kids
	}
	var keys []string
	for _, operand := range operands {
		best, part := b.bestTest(operand, e, alone)
		if !slices.Contains(keys, best.Key) {
			keys = append(keys, best.Key)
		}
		if part == nil || best.Key == "" && len(operands) > 1 || len(keys) > mostKeys {
			return nil, nil
		}
		if !alone {
			part = operand
		}
		tests, disjuncts = append(tests, best), append(disjuncts, part)
	}
	return tests, disjuncts
}

// bestTest returns the conjunct of an expression that an index serves best, or nil.
func (b *block) bestTest(n *ast.Node, e int, alone bool) (best term.Test, found *ast.Node) {
	for _, part := range n.Conjuncts(make([]*ast.Node, 0, 2)) {
		test, ok := b.test(part, e)
		if ok && alone {
			reads, _ := b.elementsIn(part)
			ok = reads == term.Elements(0).With(e)
		}
		if ok && (found == nil || best.Operator != term.Equal && test.Operator != term.Present) {
			best, found = test, part
		}
	}
	return best, found
}

// test recognises a comparison that can only hold if an element has a key.
func (b *block) test(n *ast.Node, e int) (term.Test, bool) {
	switch n.Kind {
	case ast.Compare:
		return b.comparison(n, e)
	case ast.In:
		const unknownLength = 25
		test, ok := b.testOf(n.Kids[0], n.Kids[1], e, term.Equal)
		if test.Values = unknownLength; n.Kids[1].Unparen().Kind == ast.List {
			test.Values = max(1, len(n.Kids[1].Unparen().Kids))
		}
		return test, ok
	case ast.StringTest:
		return b.testOf(n.Kids[0], n.Kids[1], e, stringOperators[n.Name])
	case ast.IsNull:
		if n.Has(ast.Negated) {
			return b.testOf(n.Kids[0], nil, e, term.Present)
		}
	case ast.Not:
		if inner := n.Kids[0].Unparen(); inner.Kind == ast.IsNull && !inner.Has(ast.Negated) {
			return b.testOf(inner.Kids[0], nil, e, term.Present)
		}
	case ast.Function:
		if n.Name == "point.withinbbox" && len(n.Kids) > 0 {
			return b.testOf(n.Kids[0], nil, e, term.Within)
		}
	case ast.Property:
		return b.testOf(n, nil, e, term.Present)
	}
	return term.Test{}, false
}

var stringOperators = map[string]term.Operator{
	"STARTS WITH": term.Prefix, "ENDS WITH": term.Substring, "CONTAINS": term.Substring,
}

// comparison handles a = b, and chains such as a <= b < c.
func (b *block) comparison(n *ast.Node, e int) (term.Test, bool) {
	operator := term.Present
	switch n.Name {
	case "=":
		operator = term.Equal
	case "<", "<=", ">", ">=", "< <", "< <=", "<= <", "<= <=", "> >", "> >=", ">= >", ">= >=":
		operator = term.Range
	}
	const longestChain = 3
	for i, kid := range n.Kids[:min(longestChain, len(n.Kids))] {
		subject, other, op := kid.Unparen(), n.Kids[max(i-1, 1-i)], operator
		if subject.Kind == ast.Function && subject.Name == "point.distance" && len(subject.Kids) == 2 && op == term.Range {
			if test, ok := b.testOf(subject.Kids[1], subject.Kids[0], e, term.Within); ok {
				return test, true
			}
			subject, other, op = subject.Kids[0], subject.Kids[1], term.Within
		}
		if test, ok := b.testOf(subject, other, e, op); ok {
			return test, true
		}
	}
	return term.Test{}, false
}

// testOf returns the test of subject against a value, if subject is a key or the id of
// the element.
func (b *block) testOf(subject, value *ast.Node, e int, op term.Operator) (term.Test, bool) {
	subject = subject.Unparen()
	read, ok := b.keyLookup(subject)
	isID := op == term.Equal && (subject.IsCall("id") || subject.IsCall("elementid")) && b.elementOf(b.Of(subject.Kids[0]).Symbol) == e
	if !isID && (!ok || read.Element != e || value != nil && b.isManyValued(subject)) {
		return term.Test{}, false
	}
	if value != nil {
		if reads, _ := b.elementsIn(value); reads.Has(e) || b.isManyValued(value.Unparen()) {
			op = term.Present
		}
	}
	return term.Test{Key: read.Key, Operator: op, Values: 1}, !isID || op == term.Equal
}
