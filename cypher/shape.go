package cypher

import (
	"hash/maphash"
	"strings"

	"github.com/easygraph/easygraph/internal/ast"
)

// shapeIndex finds expressions that are the same but for spacing, parentheses
// and the case of keywords, by a 64-bit hash of their trees.
type shapeIndex struct {
	text  string
	items map[uint64]*ast.Node
}

var shapeSeed = maphash.MakeSeed()

func (x *shapeIndex) add(e, item *ast.Node) {
	if x.items == nil {
		x.items = map[uint64]*ast.Node{}
	}
	x.items[x.hash(e, nil)] = item
}

// find offers each part of e that has the shape of an item to found.
func (x *shapeIndex) find(e *ast.Node, found func(part, item *ast.Node)) {
	if x.items != nil && e.Kind != ast.Variable {
		x.hash(e, found)
	}
}

func (x *shapeIndex) hash(e *ast.Node, found func(part, item *ast.Node)) uint64 {
	type outline struct {
		kind  ast.Kind
		flags ast.Flags
		name  string
		kids  uint64
	}
	e = e.Unparen()
	o := outline{kind: e.Kind, flags: e.Flags, name: e.Name}
	switch e.Kind {
	case ast.SubqueryExpression:
		// The tree leaves out words that widening ignores, such as the ALL of UNION ALL.
		o.name = strings.Join(strings.Fields(x.text[e.Start:e.End]), " ")
	case ast.IsTyped:
		o.name = strings.ToUpper(strings.Join(strings.Fields(x.text[e.Kids[0].End:e.End]), ""))
		o.kids = x.hash(e.Kids[0], found)
	case ast.Constant, ast.Slice:
		o.name = strings.ToUpper(x.outsideKids(e))
		fallthrough
	default:
		for _, kid := range e.Kids {
			o.kids = maphash.Comparable(shapeSeed, [2]uint64{o.kids, x.hash(kid, found)})
		}
	}
	sum := maphash.Comparable(shapeSeed, o)
	if item := x.items[sum]; item != nil && found != nil && e.Kind.IsExpression() {
		found(e, item)
	}
	return sum
}

// outsideKids returns a node's own text, without spaces and with _ for each child.
func (x *shapeIndex) outsideKids(e *ast.Node) string {
	var b strings.Builder
	at := e.Start
	for _, kid := range e.Kids {
		b.WriteString(x.text[at:kid.Start])
		b.WriteByte('_')
		at = kid.End
	}
	b.WriteString(x.text[at:e.End])
	return strings.Join(strings.Fields(b.String()), "")
}
