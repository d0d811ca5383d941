package cypher

// tokenKind is a token's class. A one-character symbol is its own byte.
type tokenKind uint8

const (
	tokEnd tokenKind = iota + 128
	tokWord
	tokQuotedName
	tokString
	tokNumber
	tokParameter
	tokTemplateStart // s" of an interpolated string
	tokTemplateEnd
	tokDots        // ..
	tokColons      // ::
	tokBars        // ||
	tokNotEqual    // <> and !=
	tokAtMost      // <=
	tokAtLeast     // >=
	tokMatches     // =~
	tokPlusAssigns // +=
)

// token is a span of the decoded source.
type token struct {
	kind       tokenKind
	keyword    keyword
	start, end int32
	// closer is the index of the matching token, for an opening bracket. It
	// lets the parser look past a bracket in one step and never backtrack.
	closer int32
}

func (t *token) isName() bool { return t.kind == tokWord || t.kind == tokQuotedName }

var pairs = map[string]tokenKind{
	"..": tokDots, "::": tokColons, "||": tokBars, "<>": tokNotEqual, "!=": tokNotEqual,
	"<=": tokAtMost, ">=": tokAtLeast, "=~": tokMatches, "+=": tokPlusAssigns,
}

func closerOf(k tokenKind) tokenKind {
	switch k {
	case '(':
		return ')'
	case '[':
		return ']'
	case '{':
		return '}'
	}
	return tokTemplateEnd
}
