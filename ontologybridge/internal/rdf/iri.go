package rdf

import (
	"fmt"
	"net/url"
	"strings"
	"unicode/utf8"
)

// IsAbsolute reports whether an IRI starts with a scheme.
func IsAbsolute(iri string) bool {
	for i := range len(iri) {
		switch c := iri[i]; {
		case c == ':':
			return i > 0
		case 'a' <= c|0x20 && c|0x20 <= 'z':
		case i > 0 && ('0' <= c && c <= '9' || c == '+' || c == '-' || c == '.'):
		default:
			return false
		}
	}
	return false
}

// Resolve makes a reference absolute, by RFC 3986 section 5.2. Unlike net/url
// it neither escapes nor normalises, as RDF compares IRIs letter by letter.
func Resolve(base, reference string) (string, error) {
	if IsAbsolute(reference) {
		return reference, nil
	}
	if !IsAbsolute(base) {
		return "", fmt.Errorf("%s is a relative IRI, and the document has no base; declare one", Quote(reference))
	}
	if len(base) > MaxBase {
		return "", fmt.Errorf("the base IRI is longer than the limit of %d bytes", MaxBase)
	}
	colon := strings.IndexByte(base, ':') + 1
	b, r := splitReference(base[colon:]), splitReference(reference)
	switch {
	case r.authority != "":
		b.authority, b.path, b.query = r.authority, removeDots(r.path), r.query
	case r.path == "":
		if r.query != "" {
			b.query = r.query
		}
	case r.path[0] == '/':
		b.path, b.query = removeDots(r.path), r.query
	case b.authority != "" && b.path == "":
		b.path, b.query = removeDots("/"+r.path), r.query
	default:
		b.path, b.query = removeDots(b.path[:strings.LastIndexByte(b.path, '/')+1]+r.path), r.query
	}
	return base[:colon] + b.authority + b.path + b.query + r.fragment, nil
}

// parts keeps each delimiter with its part, so that an empty query differs from none.
type parts struct{ authority, path, query, fragment string }

func splitReference(text string) (p parts) {
	if i := strings.IndexByte(text, '#'); i >= 0 {
		text, p.fragment = text[:i], text[i:]
	}
	if i := strings.IndexByte(text, '?'); i >= 0 {
		text, p.query = text[:i], text[i:]
	}
	if rest, ok := strings.CutPrefix(text, "//"); ok {
		host, _, _ := strings.Cut(rest, "/")
		p.authority, text = text[:2+len(host)], text[2+len(host):]
	}
	p.path = text
	return p
}

func removeDots(path string) string {
	if !strings.Contains(path, ".") {
		return path
	}
	rest, rooted := strings.CutPrefix(path, "/")
	segments := strings.Split(rest, "/")
	var kept []string
	for i, segment := range segments {
		if segment != "." && segment != ".." {
			kept = append(kept, segment)
			continue
		}
		if segment == ".." && len(kept) > 0 {
			kept = kept[:len(kept)-1]
		}
		if i == len(segments)-1 {
			kept = append(kept, "")
		}
	}
	if rooted {
		return "/" + strings.Join(kept, "/")
	}
	return strings.Join(kept, "/")
}

// ForbiddenInIRI reports whether Turtle and its kin forbid r within an IRI.
func ForbiddenInIRI(r rune) bool {
	switch r {
	case '<', '>', '"', '{', '}', '|', '^', '`', '\\':
		return true
	}
	return r <= ' '
}

// EscapeIRI percent-encodes what RDF/XML lets into an IRI and Turtle cannot hold.
func EscapeIRI(iri string) string {
	if !strings.ContainsFunc(iri, ForbiddenInIRI) {
		return iri
	}
	var escaped strings.Builder
	for _, r := range iri {
		if ForbiddenInIRI(r) {
			fmt.Fprintf(&escaped, "%%%02X", r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// Split cuts an IRI before its last part, in which it decodes percent escapes.
func Split(iri string) (namespace, local string) {
	iri = strings.TrimRight(iri, "/#")
	at := strings.LastIndexByte(iri, '#')
	if at < 0 {
		at = strings.LastIndexByte(iri, '/')
	}
	if at < 0 {
		at = strings.LastIndexByte(iri, ':')
	}
	namespace, local = iri[:at+1], iri[at+1:]
	if decoded, err := url.PathUnescape(local); err == nil && utf8.ValidString(decoded) {
		local = decoded
	}
	return namespace, local
}

// LocalName returns the last part of an IRI.
func LocalName(iri string) string {
	_, local := Split(iri)
	return local
}

// IsNameStart reports whether r is a letter that may start a name. XML, Turtle
// and SPARQL share these ranges, and each adds a few characters of its own.
func IsNameStart(r rune) bool {
	if r < 0x80 {
		return 'a' <= r|0x20 && r|0x20 <= 'z'
	}
	return 0xC0 <= r && r <= 0x2FF && r != 0xD7 && r != 0xF7 || 0x370 <= r && r <= 0x1FFF && r != 0x37E ||
		r == 0x200C || r == 0x200D || 0x2070 <= r && r <= 0x218F || 0x2C00 <= r && r <= 0x2FEF ||
		0x3001 <= r && r <= 0xD7FF || 0xF900 <= r && r <= 0xFDCF || 0xFDF0 <= r && r <= 0xFFFD || 0x10000 <= r && r <= 0xEFFFF
}

// IsNameChar reports whether r may continue a name, the dot aside.
func IsNameChar(r rune) bool {
	return IsNameStart(r) || r == '_' || r == '-' || '0' <= r && r <= '9' ||
		r == 0xB7 || 0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040
}
