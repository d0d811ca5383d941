package evidence

import (
	"slices"
	"sync"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/similarity"
)

// Context is what the judges of one graph share.
type Context struct {
	graph         *profile.Graph
	labels, types *Names
	shapes        *Shapes
	// untidy reports whether some labels or types plainly have two spellings. Only then
	// is a loose resemblance likelier an accident of naming than a distinction.
	untidy func() bool
}

// NewContext returns the context of a graph, given the Names of its labels and its types.
func NewContext(g *profile.Graph, labels, types *Names, shapes *Shapes) *Context {
	plain := func(p Pair) bool {
		return p.Grade >= Spelling || p.Relation == similarity.Synonym && p.Grade == Meaning && p.close()
	}
	untidy := sync.OnceValue(func() bool {
		return slices.ContainsFunc(labels.Related(g.Names(profile.Node)), plain) ||
			slices.ContainsFunc(types.Related(g.Names(profile.Relationship)), plain)
	})
	return &Context{graph: g, labels: labels, types: types, shapes: shapes, untidy: untidy}
}

const otherwiseTidy = "no other label or type has two spellings, so the difference may be meant"
