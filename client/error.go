package client

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"
)

// Error is a failure that Neo4j or easygraph reported. Any other error, such as
// a lost connection, leaves it open whether a write that was committing took
// effect.
type Error struct {
	// Code is Neo4j's, such as Neo.ClientError.Statement.SyntaxError, or one of
	// easygraph's. It is empty if something between them and the caller answered.
	Code    string `json:"code"`
	Message string `json:"message"`
	// Status is the HTTP status. It is a success if rows came before the failure.
	Status int `json:"-"`
}

func (e *Error) Error() string {
	if e.Code == "" {
		return fmt.Sprintf("easygraph: HTTP status %d: %s", e.Status, e.Message)
	}
	return e.Code + ": " + e.Message
}

// Transient reports whether the same transaction may succeed if it is run again
// from its start, as after a deadlock or while Neo4j restarts.
func (e *Error) Transient() bool {
	switch e.Code {
	case "Neo.ClientError.Cluster.NotALeader", "Neo.ClientError.General.ForbiddenOnReadOnlyDatabase":
		return true
	case "Neo.TransientError.Transaction.Terminated", "Neo.TransientError.Transaction.LockClientStopped":
		return false // somebody ended it on purpose
	}
	return strings.Contains(e.Code, ".TransientError.")
}

// Bounds on the body of a failure, which quotes the statement, and on the part
// of a foreign one that is shown.
const (
	maxErrorBytes = 64 << 20
	maxErrorText  = 500
)

func readError(response *http.Response) *Error {
	body, _ := io.ReadAll(io.LimitReader(response.Body, maxErrorBytes)) // the status says enough
	var reply struct{ Errors []Error }
	if json.Unmarshal(body, &reply) == nil && len(reply.Errors) > 0 {
		reply.Errors[0].Status = response.StatusCode
		return &reply.Errors[0]
	}
	text := strings.ToValidUTF8(strings.TrimSpace(string(body[:min(len(body), maxErrorText)])), "")
	if target := response.Header.Get("Location"); target != "" {
		text = "redirected to " + target
	}
	return &Error{Status: response.StatusCode, Message: cmp.Or(text, http.StatusText(response.StatusCode))}
}

// unreadable is the error for a reply that broke off or has the wrong form.
func unreadable(cause error) error {
	if cause == io.EOF { //nolint:errorlint // a wrapped one is no clean end
		cause = io.ErrUnexpectedEOF
	}
	return fmt.Errorf("easygraph: cannot read the reply: %w", cause)
}
