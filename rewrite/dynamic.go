package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// A label or type that is only known at run time is widened in the query, by a
// table of the dictionary's groups written as a CASE.

// nameCase says which stored names some names match.
type nameCase struct {
	names   []string
	matches text
}

// nameTable maps a name to the list of stored names that it matches.
type nameTable []nameCase

// lookup writes the list for the name that a trivial expression holds.
func (t nameTable) lookup(asked text) text {
	cases := make([]text, len(t))
	for i, c := range t {
		cases[i] = format("WHEN %s THEN %s", joinQuoted(", ", c.names, cypher.QuoteString), c.matches)
	}
	return format("CASE %s %s ELSE [%s] END", asked, join(" ", cases), asked)
}

// flatten writes the lists for a list of names as one, without repeats.
func (w *widener) flatten(t nameTable, list text) text {
	all, asked, each := w.local("All"), w.local("Name"), w.local("Each")
	return format("reduce(%s = [], %s IN %s | %s + [%s IN %s WHERE %s IS NULL OR NOT coalesce(%s IN %s, false)])",
		all, asked, list, all, each, t.lookup(asked), each, each, all)
}

// tableOf builds the table of the given labels or types. With sameOnly it leaves
// out narrower names, which makes it symmetric. ends is what is known of a relationship.
func (w *widener) tableOf(kind profile.Kind, names []string, sameOnly bool, ends term.Ends, at *ast.Node) (table nameTable) {
	done := map[string]bool{}
	for _, asked := range names {
		entry := w.dict.Name(kind, asked)
		if entry == nil || done[asked] {
			continue
		}
		turns := len(entry.Inverse) > 0 && (sameOnly || w.planner.MayTurn(asked, ends))
		if turns || len(entry.Repeated)+len(entry.Paths) > 0 && at.Kind == ast.LabelDynamic {
			w.unsupported(at, "a type known only at run time may be %s, which has an inverse, a repeated spelling or paths that imply it", listNames([]string{asked}))
		}
		matches := entry.Same
		if !sameOnly {
			w.refuseImplied(kind, asked, at)
			matches = slices.Concat(entry.Same, entry.Narrower)
		}
		for _, spelling := range entry.Same {
			done[spelling] = true
		}
		if len(matches) > 1 {
			table = append(table, nameCase{entry.Same, stringList(matches)})
			w.spend(len(table[len(table)-1].matches[1].words))
		}
	}
	return table
}

func isDynamic(n *ast.Node) bool {
	_, static := staticName(n)
	return n.Kind == ast.LabelDynamic && !static
}

func (x *labelExpression) table(at *ast.Node) nameTable {
	return x.tableOf(x.kind, x.dict.Names(x.kind), false, term.Ends{}, at)
}

// dynamicAny widens $any(names) in place.
func (x *labelExpression) dynamicAny(n *ast.Node) {
	if table := x.table(n); len(table) > 0 {
		x.replace(n, format("$any(%s)", x.flatten(table, format("[] + %s", operand(n.Kids[0])))))
	}
}

// needsPredicate reports whether the expression has a $(names), which asks for one
// spelling of each name, or a label that an ontology defines. No label expression can say that.
func (x *labelExpression) needsPredicate(labels *ast.Node) bool {
	var needs func(n *ast.Node) bool
	needs = func(n *ast.Node) bool {
		if isDynamic(n) {
			return !n.Has(ast.Any) && len(x.table(n)) > 0
		}
		return x.kind == profile.Node && x.isDefined(n) || slices.ContainsFunc(n.Kids, needs)
	}
	return needs(labels)
}

// predicate writes a widened label expression as a test of an element.
func (x *labelExpression) predicate(n *ast.Node, element text, negated bool) text {
	if asked, static := staticName(n); static {
		if x.kind == profile.Node && x.isDefined(n) {
			return x.memberTest(asked, element)
		}
		spellings := x.spellings(asked, negated, n)
		x.useName(x.kind, spellings, n)
		return hasAny(element, spellings)
	}
	var parts []text
	if n.Kind != ast.LabelDynamic {
		for _, kid := range n.Kids {
			parts = append(parts, x.predicate(kid, element, negated != (n.Kind == ast.LabelNot)))
		}
	}
	switch n.Kind {
	case ast.LabelDynamic:
		return x.dynamicTest(n, element)
	case ast.LabelAny:
		return format("%s:%", element)
	case ast.LabelNot:
		return format("(NOT %s)", parts[0])
	case ast.LabelOr:
		return anyHolds(parts)
	}
	return format("(%s)", join(" AND ", parts))
}

func (x *labelExpression) dynamicTest(n *ast.Node, element text) text {
	quantifier, stored := "all", "labels(%s)"
	if n.Has(ast.Any) {
		quantifier = "any"
	}
	if x.kind == profile.Relationship {
		stored = "[type(%s)]"
	}
	asked, spelling := x.local("Name"), x.local("Each")
	return format(quantifier+"(%s IN [] + %s WHERE any(%s IN %s WHERE %s IN %s))",
		asked, operand(n.Kids[0]), spelling, x.table(n).lookup(asked), spelling, format(stored, element))
}
