package rewrite

import (
	"slices"
	"strconv"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/term"
)

// A transitive or chained type also links the ends of some paths. Such a relationship is
// matched by a subquery that gives each pair of nodes once.

// chained takes over a relationship pattern that asks for such a type, and reports whether
// it did. An unbounded repetition of a transitive type reaches the same nodes as it is.
func (w *widener) chained(rel *ast.Node, asked []string) bool {
	at := slices.IndexFunc(asked, w.planner.IsChained)
	if at < 0 {
		return false
	}
	routes, err := w.planner.Routes(dictionary.Step{Type: asked[at]})
	if len(asked) == 1 && term.IsClosure(routes) && isUnbounded(rel) {
		return false
	}
	relType := listNames(asked[at : at+1])
	w.implied = addNotice(w.implied, Notice{Offset: int(rel.Start), Message: "the type " + relType + " does not match the paths that imply it"})
	holder := holderOf(rel)
	switch obstacle := w.obstacleToChain(rel); {
	case holder.Kind == ast.Merge:
	case err != nil:
		w.unsupported(rel, "%v", err)
	case obstacle != "":
		w.unsupported(rel, "the type %s is implied by paths, and so cannot %s", relType, obstacle)
	default:
		if rel.Child(ast.Variable) != nil && !slices.Contains(w.pathTypes, asked[at]) {
			w.pathTypes = append(w.pathTypes, asked[at])
		}
		h := w.holderEdit(holder)
		h.chains = append(h.chains, chain{rel, routes, w.variableOf(sibling(rel, -1)), w.variableOf(sibling(rel, 1))})
	}
	return true
}

// isUnbounded reports whether a pattern repeats from zero or one times on, without end.
func isUnbounded(rel *ast.Node) bool {
	const oneHop = 3
	bounds := rel.Child(ast.Length)
	if bounds == nil {
		bounds = rel.Child(ast.Quantifier)
	}
	if group := rel.Parent.Parent; bounds == nil && group.Kind == ast.Group && len(rel.Parent.Kids) == oneHop && len(group.Kids) == 2 &&
		len(rel.Parent.Kids[0].Kids)+len(rel.Parent.Kids[2].Kids) == 0 {
		bounds = group.Child(ast.Quantifier)
	}
	if bounds == nil || rel.Child(ast.Map) != nil || rel.Child(ast.Where) != nil {
		return false
	}
	least, most := boundsOf(bounds)
	return least <= 1 && most < 0
}

func (w *widener) obstacleToChain(rel *ast.Node) string {
	path, variable := rel.Parent, rel.Child(ast.Variable)
	switch {
	case repeats(rel) || path.Parent.Kind == ast.Group || path.Has(ast.Shortest|ast.Selective|ast.Restricted):
		return "be repeated, or be part of a quantified or shortest path"
	case path.Child(ast.Variable) != nil:
		return "be part of a named path"
	case variable != nil && w.Of(variable).Symbol.Decl != variable:
		return "match a relationship that is already bound"
	case len(alternatives(rel.Child(ast.Labels))) != 1:
		return "be asked for beside other types, or in a WHERE"
	case rel.Child(ast.Map) != nil || rel.Child(ast.Where) != nil:
		return "be filtered by the keys of one relationship"
	case path.Parent.Child(ast.Search) != nil || path.Parent.Has(ast.Optional) && path.Parent.Parent.Last() == path.Parent:
		return "stand in this clause"
	}
	return ""
}

// chain is a relationship pattern that routes imply, with the variables of the nodes
// before and after it in the text.
type chain struct {
	rel         *ast.Node
	routes      []term.Route
	left, right text
}

// pairs writes a subquery that finds the far node of a chain from the near one, or checks
// it if it is known. fromLeft says which is near.
func (w *widener) pairs(c chain, fromLeft, farKnown bool) text {
	near, far := c.left, c.right
	if !fromLeft {
		near, far = far, near
	}
	imports, columns, end := near, far, far
	if farKnown {
		end = w.local("End")
		imports, columns = format("%s, %s", near, far), format("true AS %s", w.fresh(c.rel))
		if slices.Equal(near, far) {
			imports = near
		}
	}
	var held text
	if variable := c.rel.Child(ast.Variable); variable != nil {
		held = name(variable.Name)
	}
	oneWay := func(forward bool, distinctFrom text) text {
		branches := make([]text, len(c.routes))
		for i, route := range c.routes {
			branches[i] = w.routeEnds(route, forward, near, end, held)
		}
		body := format("CALL (%s) { %s } WITH *", near, join(" UNION ", branches))
		switch {
		case farKnown && distinctFrom != nil:
			body = format("%s WHERE %s = %s AND %s <> %s", body, end, far, end, distinctFrom)
		case farKnown:
			body = format("%s WHERE %s = %s", body, end, far)
		case distinctFrom != nil:
			body = format("%s WHERE %s <> %s", body, end, distinctFrom)
		}
		if held == nil {
			return format("%s RETURN %s", body, columns)
		}
		// A relationship that links the pair itself comes first.
		return format("%s WITH * ORDER BY NOT (%s IN [startNode(%s), endNode(%s)] AND %s IN [startNode(%s), endNode(%s)]), %s "+
			"WITH %s, head(collect(%s)) AS %s RETURN %s, %s", body, near, held, held, end, held, held, held, end, held, held, columns, held)
	}
	forward := c.rel.Has(ast.Left) != fromLeft
	body := oneWay(forward, nil)
	if !isDirected(c.rel) && !isSymmetric(c.routes) {
		body = format("%s UNION ALL %s", body, oneWay(!forward, near))
	}
	return format("CALL (%s) { %s }", imports, body)
}

func isSymmetric(routes []term.Route) bool {
	return !slices.ContainsFunc(routes, func(route term.Route) bool {
		return len(route) > 1 && !term.IsClosure([]term.Route{route}) || !sameSet(route[0].Along, route[0].Against)
	})
}

func sameSet(a, b []string) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(name string) bool { return !slices.Contains(b, name) })
}

// routeEnds writes a query for the distinct ends of a route. held, if not nil, gets the
// first relationship of the route that does not repeat.
func (w *widener) routeEnds(route term.Route, forward bool, from, to, held text) text {
	if held == nil && term.IsClosure([]term.Route{route}) {
		leg := route[1]
		if !forward {
			leg.Along, leg.Against = leg.Against, leg.Along
		}
		// Without a direction, Neo4j would not return along the relationship that it came by.
		if len(leg.Along) == 0 || len(leg.Against) == 0 {
			return format("MATCH %s RETURN DISTINCT %s", w.leg(leg, from, to, nil, "1", 0), to)
		}
	}
	holds := make([]text, len(route))
	holds[slices.IndexFunc(route, func(leg term.Leg) bool { return !leg.Repeats })] = held
	if !forward {
		route = route.Reversed()
		slices.Reverse(holds)
	}
	columns := to
	if held != nil {
		columns = format("%s, %s", to, held)
	}
	return format("%s RETURN DISTINCT %s", w.route(route, from, to, holds, 0), columns)
}

// route writes one MATCH for each leg, so that a relationship may serve in several. It ends
// where a WHERE may follow.
func (w *widener) route(route term.Route, from, to text, holds []text, depth int) text {
	var clauses, kept []text
	for i, leg := range route {
		next, held := to, text(nil)
		if i < len(route)-1 {
			next = w.local("Via" + strconv.Itoa(depth) + "x" + strconv.Itoa(i))
		}
		if holds != nil && holds[i] != nil {
			held, kept = holds[i], append(kept, holds[i])
		}
		clauses = append(clauses, format("MATCH %s", w.leg(leg, from, next, held, "0", depth)))
		if from = next; i < len(route)-1 {
			clauses = append(clauses, format("WITH DISTINCT %s", join(", ", append([]text{next}, kept...))))
		}
	}
	return join(" ", clauses)
}

// leg writes a pattern. least is the fewest relationships of a leg that repeats.
func (w *widener) leg(leg term.Leg, from, to, held text, least string, depth int) text {
	w.mention(leg.Along)
	w.mention(leg.Against)
	template, types := "(%s)-[%s]->(%s)", leg.Along
	switch {
	case len(leg.Against) == 0:
	case len(leg.Along) == 0:
		template, types = "(%s)<-[%s]-(%s)", leg.Against
	case sameSet(leg.Along, leg.Against):
		template = "(%s)-[%s]-(%s)"
	default:
		return w.twoWayLeg(leg, from, to, held, depth)
	}
	filler := format("%s:%s", held, anyOf(types))
	if leg.Repeats {
		filler = format("%s*"+least+"..", filler)
	}
	return format(template, from, filler, to)
}

// twoWayLeg writes a leg with some types along it and others against it.
func (w *widener) twoWayLeg(leg term.Leg, from, to, held text, depth int) text {
	r, near := held, from
	if r == nil {
		r = w.local("Edge" + strconv.Itoa(depth))
	}
	if leg.Repeats {
		near = w.local("Near" + strconv.Itoa(depth))
	}
	types := slices.Compact(slices.Sorted(slices.Values(slices.Concat(leg.Along, leg.Against))))
	ways := format("%s AND startNode(%s) = %s OR %s AND endNode(%s) = %s", hasAny(r, leg.Along), r, near, hasAny(r, leg.Against), r, near)
	edge := format("(%s)-[%s:%s WHERE %s]-", near, r, anyOf(types), directionTest(ways))
	if !leg.Repeats {
		return format("%s(%s)", edge, to)
	}
	// One shortest path for each end, where all paths could be exponentially many.
	return format("ANY SHORTEST (%s) (%s())* (%s)", from, edge, to)
}
