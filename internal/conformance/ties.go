package conformance

import (
	"slices"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/graphdata"
)

// edit replaces a span of a query.
type edit struct {
	start, end int32
	text       string
}

func (o *outline) apply(edits []edit) string {
	slices.SortStableFunc(edits, func(a, b edit) int { return int(a.start - b.start) })
	var text strings.Builder
	var done int32
	for _, e := range edits {
		text.WriteString(o.text[done:e.start] + e.text)
		done = e.end
	}
	return text.String() + o.text[done:]
}

// uncut returns the query without its final SKIP and LIMIT, and with the ties
// of its final order broken by the columns, in the direction ASC or DESC.
func (o *outline) uncut(columns []string, direction string) string {
	edits := o.breakTies(o.final, columns, direction)
	for _, kid := range o.final.Kids {
		if kid.Kind == ast.Skip || kid.Kind == ast.Limit {
			edits = append(edits, edit{kid.Start, kid.End, ""})
		}
	}
	return o.apply(edits)
}

// pinned returns the query with every choice that it leaves to the server made
// for it: each sort is total, each collect is fed in order, and a shortest path
// becomes all of them.
func (o *outline) pinned(direction string) string {
	var edits []edit
	o.root.Walk(func(n *ast.Node) bool {
		if n.Kind == ast.Path && n.Has(ast.Shortest) {
			if i := strings.Index(strings.ToLower(o.source(n)), "shortestpath"); i >= 0 && !strings.Contains(strings.ToLower(o.source(n)), "allshortest") {
				start := n.Start + int32(i)
				edits = append(edits, edit{start, start + int32(len("shortestPath")), "allShortestPaths"})
			}
		}
		if n.Kind != ast.With && n.Kind != ast.Return {
			return true
		}
		if arguments := collected(n); len(arguments) > 0 && !followsOrderBy(n) {
			keys := make([]string, len(arguments))
			for i, argument := range arguments {
				keys[i] = o.source(argument) + " " + direction
			}
			edits = append(edits, edit{n.Start, n.Start, "WITH * ORDER BY " + strings.Join(keys, ", ") + " "})
		}
		if orders(n) {
			edits = append(edits, o.breakTies(n, o.projected(n), direction)...)
		}
		return true
	})
	return o.apply(edits)
}

// projected returns the names that a projection binds, those of a star aside.
func (o *outline) projected(clause *ast.Node) []string {
	var names []string
	for _, item := range clause.Kids {
		switch {
		case item.Kind != ast.Item:
		case item.Alias() != nil:
			names = append(names, item.Alias().Name)
		case item.Expr().Kind == ast.Variable:
			names = append(names, item.Expr().Name)
		case item.Expr().Kind == ast.MapProjection:
			names = append(names, item.Expr().Kids[0].Name)
		default:
			names = append(names, o.source(item))
		}
	}
	return names
}

// breakTies extends the order of a projection by the names. Relationships come
// last, because only nodes sort alike on two servers.
func (o *outline) breakTies(clause *ast.Node, names []string, direction string) []edit {
	var keys, last []string
	for _, name := range names {
		key := graphdata.Quote(name) + " " + direction
		if o.root.Contains(func(n *ast.Node) bool {
			return n.Kind == ast.Variable && n.Name == name && n.Parent.Kind == ast.RelPattern
		}) {
			last = append(last, key)
		} else {
			keys = append(keys, key)
		}
	}
	list := strings.Join(append(keys, last...), ", ")
	if list == "" {
		return nil
	}
	if order := clause.Child(ast.OrderBy); order != nil {
		return []edit{{order.End, order.End, ", " + list}}
	}
	cut := clause.Kids[slices.IndexFunc(clause.Kids, func(n *ast.Node) bool { return n.Kind == ast.Skip || n.Kind == ast.Limit })]
	return []edit{{cut.Start, cut.Start, " ORDER BY " + list + " "}}
}

// skipped returns the value of the final SKIP, if it is plain to see.
func (o *outline) skipped(parameters map[string]any) (int, bool) {
	skip := o.final.Child(ast.Skip)
	if skip == nil {
		return 0, true
	}
	if value := skip.Last(); value.Kind == ast.Parameter {
		n, ok := parameters[value.Name].(int64)
		return int(n), ok
	}
	n, err := strconv.Atoi(o.source(skip.Last()))
	return n, err == nil
}

// fitsTies reports whether got could be the rows from position skip of a sort.
// Up and down are all the rows of that sort, with its ties broken in opposite
// ways, so a run of tied rows ends wherever both have had the same rows.
func fitsTies(got []string, skip int, up, down []string) bool {
	if !sameBag(up, down) || skip+len(got) > len(up) {
		return false
	}
	within := func(position int) int { return min(max(position-skip, 0), len(got)) }
	unmatched := map[string]int{}
	count := func(row string, step int) {
		if unmatched[row] += step; unmatched[row] == 0 {
			delete(unmatched, row)
		}
	}
	start := 0
	for i := range up {
		count(up[i], 1)
		count(down[i], -1)
		if len(unmatched) > 0 {
			continue
		}
		if len(surplus(got[within(start):within(i+1)], up[start:i+1])) > 0 {
			return false
		}
		start = i + 1
	}
	return true
}
