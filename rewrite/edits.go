package rewrite

import (
	"slices"
	"sort"
	"sync"
	"unicode/utf8"

	"github.com/easygraph/easygraph/internal/ast"
)

// edits holds what replaces some nodes of a tree. The tree itself is left alone.
type edits struct {
	source string
	// marks is indexed by Node.ID.
	marks        []mark
	replacements []text
	// room is how many more bytes may be added.
	room int
}

type mark struct {
	// replacement is 1 + the index of the node's replacement, or 0.
	replacement int32
	// dirty is set if the node or something inside it is replaced.
	dirty bool
	// disjunctions counts the widened labels of the variable that the node declares.
	disjunctions uint8
}

// overflow is the panic with which editing stops when the room is used up.
type overflow struct{}

func (e *edits) replace(n *ast.Node, t text) {
	size := 0
	for _, p := range t {
		size += max(1, len(p.words))
	}
	e.spend(size)
	if e.replacements == nil {
		e.replacements = make([]text, 0, 12)
	}
	e.replacements = append(withRoom(e.replacements, 1), t)
	e.marks[n.ID].replacement = int32(len(e.replacements))
	e.touch(n)
}

func (e *edits) spend(bytes int) {
	if e.room -= bytes; e.room < 0 {
		panic(overflow{})
	}
}

// touch marks a node whose replacement will follow.
func (e *edits) touch(n *ast.Node) {
	for ; n != nil && !e.marks[n.ID].dirty; n = n.Parent {
		e.marks[n.ID].dirty = true
	}
}

func (e *edits) dirty(n *ast.Node) bool { return e.marks[n.ID].dirty }

// current returns a node as edited so far, for a further edit to build on.
func (e *edits) current(n *ast.Node) text {
	if i := e.marks[n.ID].replacement; i > 0 {
		return e.replacements[i-1]
	}
	return inside(n)
}

// segment says that the output from offset at on is the source from offset from
// on, or else was added there.
type segment struct {
	at, from int32
	added    bool
}

// sourceMap leads from the rewritten text back to the caller's.
type sourceMap []segment

func (m sourceMap) source(offset int) (source int, added bool) {
	i := sort.Search(len(m), func(i int) bool { return int(m[i].at) > offset }) - 1
	if i < 0 {
		return offset, false
	}
	if m[i].added {
		return int(m[i].from), true
	}
	return int(m[i].from) + offset - int(m[i].at), false
}

// printer writes a tree with its edits.
type printer struct {
	*edits
	out      []byte
	segments sourceMap
	limit    int
	swaps    []map[*ast.Node]text
}

var printers = sync.Pool{New: func() any { return new(printer) }}

const largestPooled = 64 << 10

func (e *edits) print(t text, limit int) (string, sourceMap) {
	p, _ := printers.Get().(*printer)
	p.edits, p.limit = e, limit
	p.text(t, 0)
	if cap(p.out) > largestPooled {
		return string(p.out), p.segments
	}
	out, segments := string(p.out), slices.Clone(p.segments)
	*p = printer{out: p.out[:0], segments: p.segments[:0]}
	printers.Put(p)
	return out, segments
}

// withRoom doubles a slice that cannot take n more. append grows a large one by a
// quarter, and so copies it five times over.
func withRoom[T any](s []T, n int) []T {
	if cap(s)-len(s) < n {
		return slices.Grow(s, len(s)+n)
	}
	return s
}

func (p *printer) node(n *ast.Node) {
	for i := len(p.swaps) - 1; i >= 0; i-- {
		if t, ok := p.swaps[i][n]; ok {
			p.text(t, n.Start)
			return
		}
	}
	if i := p.marks[n.ID].replacement; i > 0 {
		p.text(p.replacements[i-1], n.Start)
	} else {
		p.inside(n)
	}
}

func (p *printer) inside(n *ast.Node) {
	at := n.Start
	if p.dirty(n) || len(p.swaps) > 0 {
		for _, kid := range n.Kids {
			p.write(p.source[at:kid.Start], at, false)
			p.node(kid)
			at = kid.End
		}
	}
	p.write(p.source[at:n.End], at, false)
}

func (p *printer) text(t text, origin int32) {
	for _, piece := range t {
		switch {
		case piece.swap == unedited:
			p.inside(piece.node)
		case piece.swap != nil:
			p.swaps = append(p.swaps, piece.swap.nodes)
			p.text(piece.swap.body, origin)
			p.swaps = p.swaps[:len(p.swaps)-1]
		case piece.node == nil:
			p.write(piece.words, origin, true)
		default:
			p.node(piece.node)
		}
	}
}

func (p *printer) write(s string, from int32, added bool) {
	if s == "" {
		return
	}
	if len(p.out)+len(s) > p.limit {
		panic(overflow{})
	}
	p.out, p.segments = withRoom(p.out, len(s)+1), withRoom(p.segments, 1)
	next := segment{at: int32(len(p.out)), from: from, added: added}
	if n := len(p.segments); n > 0 {
		last := p.segments[n-1]
		if last.added == added && (added && last.from == from || !added && last.from+next.at-last.at == from) {
			p.out = append(p.out, s...)
			return
		}
		// RETURN(n).k needs no space, but RETURN coalesce(…) does.
		if isWordByte(p.out[len(p.out)-1]) && isWordByte(s[0]) {
			p.out = append(p.out, ' ')
			next.at++
		}
	}
	p.segments = append(p.segments, next)
	p.out = append(p.out, s...)
}

// isWordByte reports whether a byte could run on into a neighbouring token. The
// backslash is that of a \uXXXX escape.
func isWordByte(c byte) bool {
	return c|0x20 >= 'a' && c|0x20 <= 'z' || c >= '0' && c <= '9' || c == '_' || c == '`' || c == '\\' || c == '$' || c >= utf8.RuneSelf
}
