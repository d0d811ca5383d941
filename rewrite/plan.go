package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/algebra"
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/term"
)

// plan hands each block of a query to the algebra, and writes what it chooses.
func (w *widener) plan(query *ast.Node) {
	if w.options.Plain && !w.explaining {
		return
	}
	for clauses := query.Kids; len(clauses) > 0; {
		size := w.blockSize(clauses)
		if size == 0 {
			clauses = clauses[1:]
			continue
		}
		var next *ast.Node
		if size < len(clauses) {
			next = clauses[size]
		}
		w.planBlock(clauses[:size], next)
		clauses = clauses[size:]
	}
}

// planComprehension plans [(a)-->(b) | …] as the MATCH that it stands for.
func (w *widener) planComprehension(n *ast.Node) {
	if !w.options.Plain && !w.isStaged(n) {
		w.planBlock([]*ast.Node{n}, nil)
	}
}

// blockSize counts the leading clauses that Neo4j plans as one pattern: an OPTIONAL
// MATCH, or MATCH clauses with nothing between them that changes the rows' shape.
func (w *widener) blockSize(clauses []*ast.Node) int {
	const most = 16
	switch first := clauses[0]; {
	case first.Kind != ast.Match || w.isStaged(first):
		return 0
	case first.Has(ast.Optional):
		return 1
	}
	size := 1
	for size < min(most, len(clauses)) {
		n := clauses[size]
		if n.Kind != ast.Filter && (n.Kind != ast.Match || n.Has(ast.Optional) || w.isStaged(n)) && !passesThrough(n) {
			break
		}
		size++
	}
	return size
}

// passesThrough reports whether a clause is a WITH that only drops variables and rows.
func passesThrough(n *ast.Node) bool {
	return n.Kind == ast.With && !n.Has(ast.Distinct) && !slices.ContainsFunc(n.Kids, func(kid *ast.Node) bool {
		return kid.Kind != ast.Star && kid.Kind != ast.Where && (kid.Kind != ast.Item || len(kid.Kids) > 1 || kid.Expr().Kind != ast.Variable)
	})
}

func (w *widener) planBlock(clauses []*ast.Node, next *ast.Node) {
	widened := slices.ContainsFunc(clauses, w.dirty) || next != nil && w.dirty(next)
	if !widened && w.prunings == nil {
		return
	}
	b := w.newBlock(clauses, next)
	if b == nil || clauses[0].Kind == ast.PatternComprehension && slices.ContainsFunc(b.Pattern, isBound) {
		return
	}
	var plan term.Plan
	if w.explaining {
		plan = w.planner.Explain(&b.Query)
	} else {
		plan = w.planner.Plan(&b.Query)
	}
	// OPTIONAL CALL cannot end the query of EXISTS or COUNT, as OPTIONAL MATCH can.
	if w.options.Plain || !widened || next == nil && clauses[0].Has(ast.Optional) || slices.ContainsFunc(plan.Unions, b.captures) {
		plan.Unions, plan.Steps = nil, nil
	}
	if w.explaining {
		b.explain(plan)
	}
	b.write(plan.Unions)
}

func isBound(e term.Element) bool { return e.Bound }

// captures reports whether running a union early would give its variable to some
// other use of that name.
func (b *block) captures(u *term.Union) bool {
	symbol, passed := b.elements[u.Element].symbol, b.clauses[u.Clause:b.Pattern[u.Element].Clause]
	if symbol == nil || len(passed) == 0 {
		return false
	}
	// Symbols are in the order of the text, and a WITH on the way may have dropped any of them.
	const mostSearched = 256
	for i, other := range b.Symbols {
		if other == symbol {
			break
		}
		if i == mostSearched || other.Name == symbol.Name {
			return true
		}
	}
	return false
}

func (b *block) explain(plan term.Plan) {
	steps := []algebra.Step{}
	for _, clause := range b.clauses {
		steps = append(steps, b.prunings[clause]...)
	}
	b.plans = append(b.plans, PlanExplanation{
		Before: b.planner.Asked(&b.Query), After: b.planner.Describe(&b.Query, plan),
		Rules: append(steps, plan.Steps...), advice: plan.Advice,
	})
}
