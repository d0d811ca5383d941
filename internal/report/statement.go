package report

import (
	"strings"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/rewrite"
)

// Statement is a caller's statement and what became of it.
type Statement struct {
	// Source is the caller's text.
	Source string
	// Result, which is never nil, holds the text that Neo4j is sent.
	Result *rewrite.Result
	// Refusal, if not nil, is the error that the caller gets.
	Refusal *Failure
}

// standIn is sent in place of a refused statement. It cannot parse, so Neo4j
// does all that goes with a failure itself: it checks the login and the
// database first, rolls the transaction back, skips what follows and answers in
// the format asked for. Only the words of its error are then replaced.
var standIn = &rewrite.Result{Statement: "easygraph refused a statement", Status: rewrite.Unsupported}

// Refused returns a statement that fails with f.
func Refused(f *Failure) Statement { return Statement{Result: standIn, Refusal: f} }

// Strict returns a statement that fails because it cannot be widened.
func Strict(source, message string, notice rewrite.Notice) Statement {
	message = strings.TrimSuffix(message, ".") + " " + pointAt(source, cypher.Locate(source, notice.Offset), true)
	return Refused(&Failure{Code: "Neo.ClientError.Easygraph." + string(notice.Code), Message: message, GQL: gqlAccessRule})
}

// Rewritten reports whether Neo4j is sent a widened text.
func (s *Statement) Rewritten() bool { return s.Result.Status == rewrite.Rewritten }

// Replaced reports whether Neo4j is sent anything but the caller's text.
func (s *Statement) Replaced() bool { return s.Rewritten() || s.Refusal != nil }

// MayWrite reports whether running the statement twice could do harm.
func (s *Statement) MayWrite() bool {
	for _, n := range s.Result.Notices {
		if n.Code == rewrite.NotParsed || n.Code == rewrite.LimitExceeded {
			return true
		}
	}
	return s.Result.Write
}

// AsksForRoutes reports whether the rows may hold a routing table.
func (s *Statement) AsksForRoutes() bool {
	return strings.Contains(s.Source, "getRoutingTable")
}

// EndsTransaction reports whether an error with this code surely means that
// Neo4j has rolled the caller's transaction back.
func EndsTransaction(code string) bool {
	return strings.HasPrefix(code, "Neo.ClientError.Statement.") || strings.HasPrefix(code, "Neo.ClientError.Schema.")
}
