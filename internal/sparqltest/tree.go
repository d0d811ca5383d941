package sparqltest

import (
	"fmt"
	"iter"
	"slices"
	"strings"
)

// role says which parts of a query can stand in for each other.
type role int

const (
	fixed role = iota
	// element is an item of a group, which may also be left out.
	element
	group
	expression
	path
)

// tree is a part of a query: a format with a %v for each child, or, without a
// format, a list of children.
type tree struct {
	role     role
	format   string
	children []*tree
}

func part(r role, format string, children ...*tree) *tree { return &tree{r, format, children} }

func leaf(r role, text string) *tree { return part(r, strings.ReplaceAll(text, "%", "%%")) }

func (t *tree) String() string {
	texts := make([]any, len(t.children))
	for i, child := range t.children {
		texts[i] = child.String()
	}
	if t.format == "" {
		return strings.TrimSuffix(fmt.Sprintln(texts...), "\n")
	}
	return fmt.Sprintf(t.format, texts...)
}

// smaller gives each tree that lacks one element, or has a part in the place of one that holds it.
func (t *tree) smaller() (all []*tree) {
	for inner := range t.descendants() {
		if t.role != fixed && inner.role == t.role {
			all = append(all, inner)
		}
	}
	for i, child := range t.children {
		if t.format == "" {
			all = append(all, &tree{t.role, t.format, slices.Delete(slices.Clone(t.children), i, i+1)})
		}
		for _, replacement := range child.smaller() {
			changed := &tree{t.role, t.format, slices.Clone(t.children)}
			changed.children[i] = replacement
			all = append(all, changed)
		}
	}
	return all
}

func (t *tree) descendants() iter.Seq[*tree] {
	return func(yield func(*tree) bool) {
		for queue := slices.Clone(t.children); len(queue) > 0; queue = append(queue[1:], queue[0].children...) {
			if !yield(queue[0]) {
				return
			}
		}
	}
}

// Query is a generated query.
type Query struct {
	tree *tree
	// Ordered is set if its rows have just one right order.
	Ordered bool
}

// String returns the query without its Prologue.
func (q Query) String() string { return q.tree.String() }

// Shrink returns the shortest query that it can derive from q and that still fails.
func (q Query) Shrink(fails func(Query) bool) Query {
	tried := map[string]bool{}
	for {
		candidates := q.tree.smaller()
		slices.SortStableFunc(candidates, func(a, b *tree) int { return len(a.String()) - len(b.String()) })
		found := slices.IndexFunc(candidates, func(t *tree) bool {
			isNew := !tried[t.String()]
			tried[t.String()] = true
			return isNew && fails(Query{t, q.Ordered})
		})
		if found < 0 {
			return q
		}
		q.tree = candidates[found]
	}
}
