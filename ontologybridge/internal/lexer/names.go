package lexer

import (
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

var (
	plainInIRI  = asciiSet(func(r rune) bool { return !rdf.ForbiddenInIRI(r) })
	plainInName = asciiSet(rdf.IsNameChar)
)

func (l *Lexer) iri() Kind {
	start := l.cursor.Position()
	l.skip(1)
	for {
		l.take(l.run(plainInIRI))
		at := l.cursor.Position()
		switch r, size := l.peekRune(0); {
		case r == '>':
			l.skip(1)
			return IRI
		case r == eof || r == '\n' || r == '\r':
			rdf.Fail(start, `this IRI has no closing ">"`)
		case r == '<' && len(l.text) == 0:
			rdf.Fail(start, `quoted triples ("<<") belong to RDF-star, which is not supported`)
		case r == '\\':
			if r = l.unicodeEscape(); rdf.ForbiddenInIRI(r) {
				failInIRI(at, r)
			}
		case rdf.ForbiddenInIRI(r):
			failInIRI(at, r)
		default:
			l.take(size)
		}
	}
}

func failInIRI(at rdf.Position, r rune) {
	rdf.Fail(at, "an IRI cannot hold %q; write it as %%%02X", r, r)
}

func (l *Lexer) blankLabel() Kind {
	l.skip(2)
	if r, _ := l.peekRune(0); !startsLocal(r) {
		l.fail(`expected the label of a blank node after "_:"`)
	}
	l.nameChars(false)
	return BlankLabel
}

func startsLocal(r rune) bool { return rdf.IsNameStart(r) || r == '_' || isDigit(r) }

// onlyInLocal reports whether r is one of the characters that the local part of
// a prefixed name allows beyond those of other names.
func onlyInLocal(r rune) bool { return r == ':' || r == '%' || r == '\\' }

func (l *Lexer) name() (kind Kind, prefix string) {
	l.nameChars(false)
	if l.peek(0) != ':' {
		return Word, ""
	}
	l.skip(1)
	prefix, l.text = string(l.text), l.text[:0]
	if r, _ := l.peekRune(0); startsLocal(r) || onlyInLocal(r) {
		l.nameChars(true)
	}
	return PrefixedName, prefix
}

// nameChars takes the rest of a name. Dots belong to it only if it goes on after them.
func (l *Lexer) nameChars(local bool) {
	for {
		l.take(l.run(plainInName))
		dots := 0
		for l.peek(dots) == '.' {
			dots++
		}
		r, size := l.peekRune(dots)
		if !rdf.IsNameChar(r) && (!local || !onlyInLocal(r)) {
			return
		}
		l.take(dots)
		switch r {
		case '%':
			if hexValue(l.peek(1)) < 0 || hexValue(l.peek(2)) < 0 {
				l.fail(`expected two hexadecimal digits after "%%"`)
			}
			l.take(3)
		case '\\':
			if !strings.ContainsRune("_~.-!$&'()*+,;=/?#@%", l.peek(1)) {
				l.fail("a prefixed name cannot hold this escape")
			}
			l.skip(1)
			l.take(1)
		default:
			l.take(size)
		}
	}
}
