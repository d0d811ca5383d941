package report

import (
	"slices"
	"strings"
	"unicode"

	"github.com/easygraph/easygraph/cypher"
)

// Warning is what identifies one of Neo4j's notifications.
type Warning struct {
	Code, Description string
	// Position is in the text that Neo4j was sent. Its Line is 0 if Neo4j gave none.
	Position cypher.Position
}

var unknownNameCodes = []string{
	"Neo.ClientNotification.Statement.UnknownLabelWarning",
	"Neo.ClientNotification.Statement.UnknownRelationshipTypeWarning",
	"Neo.ClientNotification.Statement.UnknownPropertyKeyWarning",
}

// missingName returns the name that the warning says the database lacks, if
// that name stands at the warning's position in the text that Neo4j was sent.
func (s *Statement) missingName(w Warning) (name string, ok bool) {
	if !slices.Contains(unknownNameCodes, w.Code) {
		return "", false
	}
	sent := s.Result.Statement
	name = nameAt(sent[byteOffset(sent, w.Position.Offset):])
	if strings.HasSuffix(w.Description, ": "+name+")") || strings.Contains(w.Description, "`"+name+"`") {
		return name, name != ""
	}
	return "", false
}

// nameAt reads the plain or backticked name that text starts with.
func nameAt(text string) string {
	if !strings.HasPrefix(text, "`") {
		return text[:len(text)-len(strings.TrimLeftFunc(text, isNamePart))]
	}
	for i := 1; i < len(text); i++ {
		if strings.HasPrefix(text[i:], "``") {
			i++
		} else if text[i] == '`' {
			return strings.NewReplacer("``", "`", `\u005C`, `\`).Replace(text[1:i])
		}
	}
	return ""
}

func isNamePart(r rune) bool {
	return unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark, unicode.Pc, unicode.Sc)
}

// CouldCause reports whether the warning fits the text that Neo4j was sent.
func (s *Statement) CouldCause(w Warning) bool {
	sent := s.Result.Statement
	if cypher.Locate(sent, byteOffset(sent, w.Position.Offset)) != w.Position {
		return false
	}
	_, named := s.missingName(w)
	return named || !slices.Contains(unknownNameCodes, w.Code)
}

// Review returns the warning as the caller should see it, or false if only a
// name that easygraph added caused it. A rewrite may repeat the caller's
// names, so several warnings can come out equal; one of those is enough.
func (s *Statement) Review(w Warning) (Warning, bool) {
	if !s.Rewritten() || w.Position.Line == 0 {
		return w, true
	}
	name, named := s.missingName(w)
	if named && s.Result.Added(name) {
		return w, false
	}
	at, added := s.Result.SourceOffset(byteOffset(s.Result.Statement, w.Position.Offset))
	if named && added {
		at = findName(s.Source, name, at)
	}
	return Warning{w.Code, s.Message(w.Description), cypher.Locate(s.Source, at)}, true
}

// findName returns where name first stands in text from the offset near on,
// or else before it, or else near itself.
func findName(text, name string, near int) int {
	found, inName := near, false
	for i, r := range text {
		if !inName && (r == '`' || strings.HasPrefix(text[i:], name)) && nameAt(text[i:]) == name {
			if found = i; i >= near {
				break
			}
		}
		inName = r == '`' || isNamePart(r)
	}
	return found
}
