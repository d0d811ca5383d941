package rewrite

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
	// Write reports that the statement may change data, schema or server.
	Write bool
	// ReadsNames reports that some dictionary could widen the statement.
	ReadsNames bool
}
