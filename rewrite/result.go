package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
)

// Status says what became of a statement.
type Status string

// The three outcomes of a rewrite.
const (
	// Rewritten means that the statement was widened.
	Rewritten Status = "rewritten"
	// Unchanged means that it parsed and has nothing to widen, or is a write.
	Unchanged Status = "unchanged"
	// Unsupported means that it did not parse, or could not be widened
	// correctly though it should be.
	Unsupported Status = "unsupported"
)

// Code classifies a notice.
type Code string

// The kinds of notice.
const (
	// NotParsed is a statement that easygraph cannot read.
	NotParsed Code = "NotParsed"
	// LimitExceeded is a statement past a limit on size, nesting or expansion.
	LimitExceeded Code = "LimitExceeded"
	// NotWidened is a read that has no correct widened form.
	NotWidened Code = "NotWidened"
	// WriteNotWidened is a write that matches on a name with other spellings.
	WriteNotWidened Code = "WriteNotWidened"
	// StoredNames is a read that groups or orders rows by names as stored.
	StoredNames Code = "StoredNames"
	// DidYouMean is a name that the graph lacks and that resembles one it has.
	DidYouMean Code = "DidYouMean"
)

// Notice is something that the caller should be told about a statement.
type Notice struct {
	Code    Code   `json:"code"`
	Message string `json:"message"`
	// Offset is a byte offset into the caller's text.
	Offset int `json:"offset"`
}

// Result is the outcome of rewriting one statement. Results are shared through
// caches and must not be modified.
type Result struct {
	// Statement is the text to send to Neo4j. It is the caller's own text
	// unless Status is Rewritten.
	Statement string
	Status    Status
	Notices   []Notice
	// Database is the database that a USE clause names, if any.
	Database string
	// AnyDatabase reports that the statement may reach other databases too, which its
	// text does not name, or names beside Database.
	AnyDatabase bool
	// Write reports that the statement may change data, schema or server.
	Write bool
	// ReadsNames reports that some dictionary could widen the statement.
	ReadsNames bool

	segments sourceMap
	// added is sorted.
	added   []string
	effects *effects
}

// SourceOffset converts a byte offset in r.Statement to one in the caller's text.
// Within text that widening added, it gives the start of what that text replaces.
func (r *Result) SourceOffset(offset int) (source int, added bool) { return r.segments.source(offset) }

// Added reports whether a label, type or key is in r.Statement only because
// widening put it there.
func (r *Result) Added(name string) bool {
	_, found := slices.BinarySearch(r.added, name)
	return found
}

// Changes returns what the statement may do to the combinations of names in the
// graph, or nil. Pass it in Options.Pending until a scan has seen the write. A
// statement that did not parse may have changes too.
//
// parameterKeys, which may be nil, lists every map key at any depth of the
// parameters. It is only called for a write such as SET n += $map.
func (r *Result) Changes(parameterKeys func() (keys []string, ok bool)) *profile.Changes {
	return r.effects.changes(parameterKeys)
}
