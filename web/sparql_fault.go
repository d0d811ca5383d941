package web

import (
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/sparqlresults"
	"github.com/easygraph/easygraph/internal/sparqlrun"
	"github.com/easygraph/easygraph/internal/upstream"
	"github.com/easygraph/easygraph/ontologybridge"
)

// The codes of the errors that only SPARQL has.
const (
	codeSyntax      = "Easygraph.ClientError.Sparql.SyntaxError"
	codeUnsupported = "Easygraph.ClientError.Sparql.Unsupported"
	codeNotWidened  = "Easygraph.ClientError.Sparql.NotWidened"
	codeBusy        = "Easygraph.TransientError.Request.TooMany"
)

// sparqlFault gives an error of a SPARQL query its status and its code.
func sparqlFault(err error) *apiError {
	if e, ok := errors.AsType[*apiError](err); ok {
		return e
	}
	fault := &apiError{status: http.StatusInternalServerError, Code: codeInternal, Message: err.Error()}
	if e, ok := errors.AsType[*ontologybridge.QueryError](err); ok {
		fault.status, fault.Code, fault.Line, fault.Column = http.StatusBadRequest, codeSyntax, e.Line, e.Column
		if e.Refused {
			fault.Code = codeUnsupported
		}
	}
	if sent, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		fault.status, fault.Code, fault.Message = neo4jStatus(sent), sent.Code, "Neo4j could not answer the query: "+sent.Msg
	}
	switch {
	case is[*sparqlrun.NotWidenedError](err):
		fault.status, fault.Code = http.StatusBadRequest, codeNotWidened
		fault.Message += "; widen=off asks for the stored triples alone"
	case is[*sparqlresults.UnwritableError](err):
		fault.status, fault.Code = http.StatusNotAcceptable, codeInvalid
	case is[*catalog.NotReadyError](err):
		fault.status, fault.Code = http.StatusServiceUnavailable, codeNotReady
	case is[*neo4j.ConnectivityError](err):
		fault.status, fault.Code, fault.Message = http.StatusServiceUnavailable, codeUnavailable, "cannot reach Neo4j, or lost it during the query"
	}
	return fault
}

func is[E error](err error) bool {
	_, found := errors.AsType[E](err)
	return found
}

// neo4jStatus blames the caller only for their login, since easygraph wrote the statement.
func neo4jStatus(sent *neo4j.Neo4jError) int {
	switch {
	case sent.Code == upstream.CodeForbidden:
		return http.StatusForbidden
	case upstream.IsRefusedLogin(sent):
		return http.StatusUnauthorized
	case sent.Code == upstream.CodeDatabaseNotFound:
		return http.StatusNotFound
	case strings.HasPrefix(sent.Code, "Neo.TransientError."):
		return http.StatusServiceUnavailable
	}
	return http.StatusInternalServerError
}

func writeSPARQLFault(w http.ResponseWriter, r *http.Request, fault *apiError) {
	if sparqlresults.AcceptsJSON(accepted(r)) {
		writeError(w, r, fault)
		return
	}
	setErrorHeaders(w, r, fault.status)
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	w.WriteHeader(fault.status)
	fmt.Fprintln(w, fault.Message)
}
