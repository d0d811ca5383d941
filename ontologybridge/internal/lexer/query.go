package lexer

import "github.com/easygraph/easygraph/ontologybridge/internal/rdf"

// NextInQuery is Next for SPARQL, which adds variables and operators.
func (l *Lexer) NextInQuery() Token {
	l.skipSpace()
	t := Token{Kind: Punctuation, Position: l.cursor.Position()}
	l.text = l.text[:0]
	switch r := l.peek(0); {
	case (r == '?' || r == '$') && l.startsVariable():
		t.Kind = Variable
		l.skip(1)
		for r, size := l.peekRune(0); r != '-' && rdf.IsNameChar(r); r, size = l.peekRune(0) {
			l.take(size)
		}
	case r == '<' && l.startsIRI():
		return l.Next()
	case (r == '<' || r == '>' || r == '!') && l.peek(1) == '=', (r == '&' || r == '|') && l.peek(1) == r:
		l.take(2)
	case r == '<':
		l.take(1)
	default:
		return l.Next()
	}
	t.Text = string(l.text)
	return t
}

func (l *Lexer) startsVariable() bool {
	r, _ := l.peekRune(1)
	return startsLocal(r)
}

// startsIRI tells an IRI from the operator "<".
func (l *Lexer) startsIRI() bool {
	at := 1
	for r := l.peek(at); r == '\\' || !rdf.ForbiddenInIRI(r); r = l.peek(at) {
		at++
	}
	return l.peek(at) == '>'
}
