package web

import (
	"cmp"
	"net/http"
	"strings"
	"time"

	"github.com/easygraph/easygraph/internal/sparqlresults"
	"github.com/easygraph/easygraph/internal/sparqlrun"
	"github.com/easygraph/easygraph/ontologybridge"
)

// sparqlDatabase returns the database of a path /db/{db}/sparql.
func sparqlDatabase(path string) (database string, ok bool) {
	if path, ok = strings.CutPrefix(path, "/db/"); !ok {
		return "", false
	}
	database, rest, _ := strings.Cut(path, "/")
	return database, database != "" && (rest == "sparql" || rest == "sparql/")
}

// serveSPARQL serves the query operation of the SPARQL 1.1 protocol.
func (s *site) serveSPARQL(w http.ResponseWriter, r *http.Request, database string) {
	header := w.Header()
	header.Set("Cache-Control", "no-store")
	header.Set("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Vary", "Accept")

	limits := s.Config().Limits
	inFlight, end := s.SPARQL.Meter.Begin()
	outcome := sparqlrun.Failed // which a panic leaves
	defer func() { end(outcome) }()
	reply := newSPARQLReply(w, r, cmp.Or(limits.WriteTimeout, 10*time.Minute))
	defer reply.release()

	var err error
	if inFlight > s.SPARQL.Callers.Size() {
		err = failure(http.StatusServiceUnavailable, codeBusy, "easygraph is answering as many SPARQL queries as limits.connections allows")
	} else {
		err = s.answerSPARQL(&call{writer: w, request: r, database: database}, reply)
	}
	if err == nil {
		outcome = sparqlrun.Answered
		return
	}
	fault := sparqlFault(err)
	switch {
	case r.Context().Err() != nil || reply.callerLeft:
		outcome = sparqlrun.Abandoned
	case fault.status < http.StatusInternalServerError && !reply.begun:
		outcome = sparqlrun.Refused
	default:
		s.Logger.Warn("a SPARQL query failed", "database", database, "code", fault.Code)
	}
	if reply.begun {
		// The status has gone. A broken connection is what every client takes for a failure.
		_ = reply.flush()
		panic(http.ErrAbortHandler)
	}
	writeSPARQLFault(w, r, fault)
}

func (s *site) answerSPARQL(c *call, reply *sparqlReply) error {
	if c.request.Method != http.MethodGet && c.request.Method != http.MethodPost {
		c.writer.Header().Set("Allow", "GET, POST")
		return failure(http.StatusMethodNotAllowed, codeInvalid, "send a SPARQL query with GET or POST")
	}
	if err := s.admit(c, mayRead); err != nil {
		return err
	}
	text, off, err := readSPARQLRequest(c, s.Config().Limits)
	if err != nil {
		return err
	}
	request, err := s.sparqlRequest(c, text)
	if err != nil {
		return err
	}
	format, err := negotiate(c.request, request.Query.Form())
	if err != nil {
		return err
	}
	request.Off, request.Open = off, s.SPARQL.Callers.As(c.credentials)
	answer, err := s.SPARQL.Run(c.request.Context(), request)
	if err != nil {
		return err
	}
	defer answer.Close()

	reply.header.Set("Content-Type", format.MediaType()+"; charset=utf-8")
	if !answer.Imported {
		reply.header.Set("Easygraph-Notice", "the database holds no imported RDF, so its graph is empty")
	}
	if err := format.Write(reply, answer.Form, answer.Variables, answer.Rows()); err != nil {
		return err
	}
	return reply.finish()
}

// sparqlRequest parses a query for the call's database.
func (s *site) sparqlRequest(c *call, text string) (request sparqlrun.Request, err error) {
	d, err := s.findDatabase(c)
	if err != nil {
		return request, err
	}
	config := s.Config()
	// The protocol leaves the base to the service, and suggests its own address.
	origin := "http://" + cmp.Or(c.request.Host, "localhost")
	if c.request.TLS != nil {
		origin = "https" + strings.TrimPrefix(origin, "http")
	}
	request.Database = d.Name()
	request.Query, err = ontologybridge.ParseQuery(text, ontologybridge.QueryOptions{
		Base: cmp.Or(config.Advertise.HTTP, origin) + "/db/" + d.Name() + "/sparql", Limits: config.Limits.Statement,
	})
	return request, err
}

func accepted(r *http.Request) string { return strings.Join(r.Header.Values("Accept"), ",") }

func negotiate(r *http.Request, form ontologybridge.QueryForm) (*sparqlresults.Format, error) {
	if format := sparqlresults.Negotiate(accepted(r), form); format != nil {
		return format, nil
	}
	var offered []string
	for _, format := range sparqlresults.For(form) {
		offered = append(offered, format.MediaType())
	}
	return nil, failure(http.StatusNotAcceptable, codeInvalid, "the Accept header has none of the formats for %s: %s", form, strings.Join(offered, ", "))
}
