// Package cypher reads Cypher 5 and Cypher 25 into a tree of byte spans, and
// works out what each variable refers to and what each expression holds. It
// accepts the union of both languages and leaves semantic errors to Neo4j.
package cypher

import (
	"fmt"

	"github.com/easygraph/easygraph/internal/ast"
)

// Statement is a parsed statement.
type Statement struct {
	// Text is the source.
	Text string
	// Root is the tree. Its type is internal to this module.
	Root *ast.Node

	nodes int
}

// Error is a statement that cannot be read.
type Error struct {
	// Offset is the byte offset of the fault.
	Offset  int
	Message string
	// Limit reports that the statement is past a limit rather than malformed.
	Limit bool
}

func (e *Error) Error() string { return e.Message }

// Parse reads one statement, in time linear in its length. A failure is an
// *Error.
func Parse(text string, limits Limits) (s *Statement, err error) {
	limits = limits.WithDefaults()
	if len(text) > limits.MaxBytes {
		return nil, &Error{Limit: true, Message: fmt.Sprintf(
			"the statement has %d bytes, over the size limit of %d", len(text), limits.MaxBytes)}
	}
	defer func() {
		if r := recover(); r != nil {
			fault, ok := r.(*Error)
			if !ok {
				panic(r)
			}
			s, err = nil, fault
		}
	}()
	p := newParser(text, limits)
	defer p.release()
	root := p.statement()
	return &Statement{Text: text, Root: root, nodes: p.nodes}, nil
}

// fail abandons the parse; Parse recovers the error.
func fail(offset int, format string, args ...any) {
	panic(&Error{Offset: offset, Message: fmt.Sprintf(format, args...)})
}
