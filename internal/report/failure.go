// Package report decides what a caller is told, whatever the protocol:
// easygraph's own errors and notifications, and Neo4j's put back into the
// terms of the caller's text.
package report

import "net/http"

// Failure is an error of easygraph's own, in Neo4j's terms. Drivers retry the
// codes that start with Neo.TransientError.
type Failure struct {
	Code       string
	Message    string
	HTTPStatus int
	GQL        GQLStatus
}

// GQLStatus is a status of the GQL standard, which Bolt carries from 5.6.
type GQLStatus struct{ Code, Description string }

var (
	gqlConnection = GQLStatus{"08000", "error: connection exception"}
	gqlProtocol   = GQLStatus{"08N06", "error: connection exception - protocol error"}
	gqlUnknown    = GQLStatus{"08007", "error: connection exception - transaction resolution unknown"}
	gqlAccessRule = GQLStatus{"42000", "error: syntax error or access rule violation"}
)

const invalidRequest = "Neo.ClientError.Request.Invalid"

// Invalid is a request that cannot be relayed as it is.
func Invalid(message string) *Failure {
	return &Failure{invalidRequest, message, http.StatusBadRequest, gqlProtocol}
}

// TooLarge is a request past a limit on size.
func TooLarge(message string) *Failure {
	return &Failure{invalidRequest, message, http.StatusRequestEntityTooLarge, gqlProtocol}
}

// TooSlow is a request that stopped arriving.
func TooSlow(message string) *Failure {
	return &Failure{invalidRequest, message, http.StatusRequestTimeout, gqlProtocol}
}

// Busy is a request that may be admitted once others have finished.
func Busy(message string) *Failure {
	return &Failure{"Neo.TransientError.Request.NoThreadsAvailable", message, http.StatusServiceUnavailable, gqlConnection}
}

// Unavailable is a request that changed nothing and is safe to send again.
func Unavailable(message string) *Failure {
	return &Failure{"Neo.TransientError.General.DatabaseUnavailable", message, http.StatusServiceUnavailable, gqlConnection}
}

// Unreachable is Unavailable for want of a connection. It leaves the cause to
// the log, since that names an address which callers should not learn.
func Unreachable() *Failure {
	return Unavailable("easygraph cannot reach Neo4j. The request changed nothing and can be sent again.")
}

// OutcomeUnknown is a commit that Neo4j may or may not have carried out. It is
// not transient, because a retry could apply a write twice.
func OutcomeUnknown() *Failure {
	return &Failure{
		"Neo.DatabaseError.Transaction.TransactionCommitFailed",
		"easygraph lost its connection to Neo4j before the commit was confirmed. It may or may not have been applied.",
		http.StatusBadGateway, gqlUnknown,
	}
}
