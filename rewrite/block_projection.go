package rewrite

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/term"
)

// blockProjection is the text of what the clause after a block does with its rows.
type blockProjection struct {
	// reads runs parallel to Projection.Reads.
	reads []*ast.Node
	// aggregates holds the calls of aggregating functions.
	aggregates []*ast.Node
	// order and limit are what a branch may apply to its own rows.
	order []sortKey
	limit text
}

type sortKey struct {
	by         *ast.Node
	descending bool
}

func (b *block) addProjection() {
	first, next := b.clauses[0], b.next
	// A lone MATCH can be repeated in each branch, unless it holds further patterns.
	repeatable := len(b.clauses) == 1 && first.Kind == ast.Match && !first.Has(ast.Optional) && !first.Contains(hasPattern)
	switch {
	case next == nil:
		holder := first.Parent.Parent
		b.Projection.Counts = repeatable && len(first.Parent.Kids) == 1 && holder.Kind == ast.SubqueryExpression && holder.Name == "count" && b.isBare()
		return
	case next.Kind != ast.With && next.Kind != ast.Return && next.Kind != ast.Paging || next.Child(ast.GroupBy) != nil:
		return
	}
	if b.explaining && next.Kind != ast.Paging {
		b.Projection.Text = b.source[next.Kids[0].Start:next.End]
	}
	grouped := b.Of(next).Aggregates
	for _, kid := range next.Kids {
		// After grouping, ORDER BY only sees the columns.
		if kid.Kind == ast.Item || kid.Kind == ast.OrderBy && !grouped && !next.Has(ast.Distinct) {
			b.addReads(kid, kid.Kind == ast.Item && b.Of(kid.Expr()).Aggregates)
		}
	}
	if slices.ContainsFunc(b.clauses, func(n *ast.Node) bool { return n.Kind == ast.With }) {
		b.Projection.Reads, b.reads = nil, nil
	}
	b.Projection.Limited = next.Child(ast.Limit) != nil && !grouped
	switch {
	case grouped && !first.Has(ast.Optional) && b.isOneGroup():
		b.Projection.Counts = repeatable && b.isBare() && !slices.ContainsFunc(b.aggregates, b.countsValues)
		b.addAggregatedKey(repeatable)
	case repeatable && b.Projection.Limited && !next.Has(ast.Distinct):
		b.addTop()
	}
}

// addReads collects the keys that a variable could stand in for. Beside an aggregating
// function, a new variable would be a new grouping key.
func (b *block) addReads(n *ast.Node, besideAggregate bool) {
	const most = 64
	facts := b.Of(n)
	if besideAggregate && (hasPattern(n) || n.Kind == ast.Variable && !isAlias(n)) {
		// It may read the pattern, which must then stay.
		b.inexact = true
	}
	switch read, ok := b.keyLookup(n); {
	case hasPattern(n) || facts.Item != nil || facts.GroupKey != nil:
		return
	case ok && !besideAggregate && len(b.reads) < most:
		b.Projection.Reads, b.reads = append(b.Projection.Reads, read), append(b.reads, n)
		return
	case besideAggregate && b.isAggregate(n):
		b.aggregates, besideAggregate = append(b.aggregates, n), false
	}
	for _, kid := range n.Kids {
		b.addReads(kid, besideAggregate)
	}
}

func isAlias(n *ast.Node) bool { return n.Parent.Kind == ast.Item && n.Parent.Alias() == n }

func (b *block) isAggregate(n *ast.Node) bool {
	return n.Kind == ast.Function && b.Of(n).Aggregates && !slices.ContainsFunc(n.Kids, func(kid *ast.Node) bool { return b.Of(kid).Aggregates })
}

// isOneGroup reports whether the next clause folds all rows into one, by no other
// functions than those in b.aggregates.
func (b *block) isOneGroup() bool {
	calls := 0
	for _, kid := range b.next.Kids {
		if kid.Kind == ast.Star || kid.Kind == ast.Item && !b.Of(kid.Expr()).Aggregates {
			return false
		}
		kid.Walk(func(n *ast.Node) bool {
			if b.Of(n).Item == nil && (b.isAggregate(n) || b.Of(n).Foreign) {
				calls++
			}
			return b.Of(n).Item == nil
		})
	}
	return calls == len(b.aggregates)
}

// isBare reports whether the block asks for nothing but the names of its elements.
func (b *block) isBare() bool {
	return b.filters == 0 && !b.inexact && !slices.ContainsFunc(b.elements, func(e blockElement) bool {
		if len(e.places) != 1 {
			return true
		}
		labels := e.places[0].Child(ast.Labels)
		return b.widener.elements[e.places[0]] != nil || labels != nil && alternatives(labels) == nil
	})
}

// countsValues reports whether an aggregating call does more than count rows.
func (b *block) countsValues(call *ast.Node) bool {
	if len(call.Kids) == 0 {
		return call.Name != "count" || !strings.Contains(b.source[call.Start:call.End], "*")
	}
	return !call.IsCall("count") || call.Has(ast.Distinct) || b.elementOf(b.Of(call.Kids[0].Unparen()).Symbol) < 0
}

// addAggregatedKey notes that rows without a key do not matter, if all aggregating
// functions take that key, and that min or max only needs the first row.
func (b *block) addAggregatedKey(repeatable bool) {
	var key term.Read
	for i, call := range b.aggregates {
		if len(call.Kids) == 0 || b.Of(call).Foreign {
			return
		}
		read, ok := b.keyLookup(call.Kids[0].Unparen())
		if !ok || i > 0 && read != key || b.Pattern[read.Element].Bound {
			return
		}
		key = read
	}
	if len(b.aggregates) == 0 {
		return
	}
	b.Selection = append(b.Selection, term.Condition{
		Element: key.Element, Keys: []string{key.Key}, Tests: []term.Test{{Key: key.Key}}, Implied: true,
	})
	b.conditions = append(b.conditions, blockCondition{})
	if call := b.aggregates[0]; repeatable && len(b.aggregates) == 1 && (call.Name == "min" || call.Name == "max") {
		b.order, b.limit = []sortKey{{call.Kids[0], call.Name == "max"}}, words("1")
		b.Projection.Top = &term.Top{First: key, Rows: 1}
	}
}

func (b *block) addTop() {
	order := b.next.Child(ast.OrderBy)
	limit, rows := b.rowsNeeded()
	if order == nil || limit == nil {
		return
	}
	for _, sort := range order.Kids {
		by := b.beforeProjection(sort.Kids[0].Unparen())
		if by == nil {
			b.order = nil
			return
		}
		b.order = append(b.order, sortKey{by, sort.Has(ast.Descending)})
	}
	first, ok := b.keyLookup(b.order[0].by.Unparen())
	if !ok {
		first = term.Read{Element: -1}
	}
	b.limit, b.Projection.Top = limit, &term.Top{First: first, Rows: rows}
}

// beforeProjection returns a sort key in terms of the variables before the projection,
// or nil if it has no such form.
func (b *block) beforeProjection(by *ast.Node) *ast.Node {
	isColumn := func(n *ast.Node) bool {
		symbol := b.Of(n).Symbol
		return n.Kind == ast.Variable && symbol != nil && (symbol.Decl.Parent == b.next || symbol.Decl.Parent != nil && symbol.Decl.Parent.Parent == b.next)
	}
	if item := b.Of(by).Item; item != nil {
		by = item.Expr()
	} else if isColumn(by) && b.Of(by).Symbol.Decl.Parent.Kind == ast.Item {
		by = b.Of(by).Symbol.Decl.Parent.Expr()
	}
	if b.Of(by).Volatile || by.Contains(func(n *ast.Node) bool {
		return hasPattern(n) || isColumn(n) || b.Of(n).Item != nil || n.Kind == ast.Variable && b.Of(n).Symbol == nil
	}) {
		return nil
	}
	return by
}

// rowsNeeded writes SKIP plus LIMIT, and estimates it. It returns nil unless both are
// numbers or parameters.
func (b *block) rowsNeeded() (limit text, rows float64) {
	const unknown = 25
	var terms []text
	total, literal := int64(0), true
	for _, kind := range [...]ast.Kind{ast.Skip, ast.Limit} {
		clause := b.next.Child(kind)
		if clause == nil {
			continue
		}
		e := clause.Kids[0].Unparen()
		n, err := strconv.ParseInt(e.Name, 10, 64)
		switch {
		case e.Kind == ast.Parameter:
			n, literal = unknown, false
		case e.Kind != ast.Number || err != nil || n > math.MaxInt32 || len(e.Name) > 1 && e.Name[0] == '0':
			return nil, 0
		}
		terms, total = append(terms, ref(e)), total+n
	}
	switch {
	case literal:
		limit = words(strconv.FormatInt(total, 10))
	case len(terms) == 1:
		limit = terms[0]
	default:
		// Callers pass the largest integer for "no limit".
		skip, keep := terms[0], terms[1]
		limit = format("CASE WHEN %s > 9223372036854775807 - %s THEN %s ELSE %s + %s END", keep, skip, keep, skip, keep)
	}
	return limit, float64(total)
}
