package cypher

import (
	"strings"
	"sync"

	"github.com/easygraph/easygraph/internal/ast"
)

// parser is a recursive-descent parser that never backtracks. Each production
// pushes its node on a stack: begin marks the stack, and finish gathers all that
// was pushed since as the children of a new node.
type parser struct {
	lexer
	at    int
	depth int
	// projectionBar is the index of the | that ends the predicate being read in
	// a comprehension, which a label or type expression must leave alone.
	projectionBar int

	stack []*ast.Node
	nodes int
	// Nodes and their child lists are cut from slabs.
	nodeSlab []ast.Node
	kidSlab  []*ast.Node
}

var parsers = sync.Pool{New: func() any { return new(parser) }}

const (
	largestPooled = 1 << 12 // tokens
	largestSlab   = 1 << 10 // nodes
)

func newParser(text string, limits Limits) *parser {
	p, _ := parsers.Get().(*parser)
	p.source, p.maxDepth = decodeEscapes(text), limits.MaxDepth
	p.run()
	return p
}

func (p *parser) release() {
	if cap(p.tokens) > largestPooled {
		return
	}
	clear(p.stack[:cap(p.stack)])
	*p = parser{lexer: lexer{tokens: p.tokens[:0], open: p.open[:0]}, stack: p.stack[:0]}
	parsers.Put(p)
}

// mark is where a node starts, in the tokens and on the stack.
type mark struct{ token, stack int }

func (p *parser) begin() mark { return mark{p.at, len(p.stack)} }

func (p *parser) finish(m mark, kind ast.Kind) *ast.Node {
	if len(p.nodeSlab) == 0 {
		p.nodeSlab = make([]ast.Node, p.slabSize())
	}
	n := &p.nodeSlab[0]
	p.nodeSlab = p.nodeSlab[1:]
	n.Kind, n.ID = kind, int32(p.nodes)
	p.nodes++
	n.Start = p.original(p.tokens[m.token].start)
	n.End = n.Start
	if p.at > m.token {
		n.End = p.original(p.tokens[p.at-1].end)
	}
	if kids := p.stack[m.stack:]; len(kids) > 0 {
		if len(p.kidSlab) < len(kids) {
			p.kidSlab = make([]*ast.Node, len(kids)+p.slabSize())
		}
		n.Kids, p.kidSlab = p.kidSlab[:len(kids):len(kids)], p.kidSlab[len(kids):]
		for i, kid := range kids {
			n.Kids[i], kid.Parent = kid, n
		}
	}
	p.stack = append(p.stack[:m.stack], n)
	return n
}

func (p *parser) slabSize() int { return min((len(p.tokens)-p.at)*3/4+6, largestSlab) }

// leaf makes a node of the current token.
func (p *parser) leaf(kind ast.Kind, name string) {
	m := p.begin()
	p.at++
	p.finish(m, kind).Name = name
}

// pushed counts the nodes made since m.
func (p *parser) pushed(m mark) int { return len(p.stack) - m.stack }

// nest counts one level of the tree that no bracket accounts for.
func (p *parser) nest() {
	if p.depth++; p.depth > p.maxDepth {
		p.tooDeep(p.token(0).start)
	}
}

func (p *parser) token(ahead int) *token { return p.tokenAt(p.at + ahead) }

func (p *parser) tokenAt(i int) *token { return &p.tokens[min(i, len(p.tokens)-1)] }

// after returns the index that follows token i, or the bracket that it opens.
func (p *parser) after(i int) int { return max(i, int(p.tokenAt(i).closer)) + 1 }

func (p *parser) textOf(t *token) string { return p.text[t.start:t.end] }

func (p *parser) is(kind tokenKind) bool { return p.tokens[p.at].kind == kind }

func (p *parser) isKeyword(k keyword) bool { return p.tokens[p.at].keyword == k }

// isWord reports whether a token is one of the words, in any case.
func (p *parser) isWord(ahead int, words ...string) bool {
	t := p.token(ahead)
	for _, word := range words {
		if t.kind == tokWord && strings.EqualFold(p.textOf(t), word) {
			return true
		}
	}
	return false
}

func (p *parser) advanceIf(ok bool) bool {
	if ok {
		p.at++
	}
	return ok
}

func (p *parser) accept(kind tokenKind) bool      { return p.advanceIf(p.is(kind)) }
func (p *parser) acceptKeyword(k keyword) bool    { return p.advanceIf(p.isKeyword(k)) }
func (p *parser) acceptWord(words ...string) bool { return p.advanceIf(p.isWord(0, words...)) }

func (p *parser) expect(symbol byte) {
	if !p.accept(tokenKind(symbol)) {
		p.unexpected("'" + string(rune(symbol)) + "'")
	}
}

func (p *parser) expectKeyword(k keyword) {
	if !p.acceptKeyword(k) {
		p.unexpected(k.String())
	}
}

func (p *parser) expectWord(words ...string) {
	if !p.acceptWord(words...) {
		p.unexpected(strings.Join(words, " or "))
	}
}

func (p *parser) unexpected(wanted string) {
	t := p.token(0)
	if t.kind == tokEnd {
		p.failAt(int(t.start), "expected %s, but the statement ends", wanted)
	}
	p.failAt(int(t.start), "expected %s, but found %.40q", wanted, p.textOf(t))
}

// commas reads one or more of a production, separated by commas.
func (p *parser) commas(production func()) {
	for production(); p.accept(','); {
		production()
	}
}

// name reads a name, without its backticks.
func (p *parser) name() string {
	t := p.token(0)
	if !t.isName() {
		p.unexpected("a name")
	}
	p.at++
	text := p.textOf(t)
	if t.kind == tokQuotedName {
		return strings.ReplaceAll(text[1:len(text)-1], "``", "`")
	}
	return text
}

// dottedName reads a name with its namespace: db.index.fulltext.queryNodes.
func (p *parser) dottedName() string {
	name := p.name()
	if !p.is('.') {
		return name
	}
	parts := []string{name}
	for p.accept('.') {
		parts = append(parts, p.name())
	}
	return strings.Join(parts, ".")
}

// named makes a node of a name.
func (p *parser) named(kind ast.Kind) {
	m := p.begin()
	name := p.name()
	p.finish(m, kind).Name = name
}

func (p *parser) variable() { p.named(ast.Variable) }

// flagIf returns the flag if the condition holds.
func flagIf(condition bool, flag ast.Flags) ast.Flags {
	if condition {
		return flag
	}
	return 0
}
