package client

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"reflect"
	"strconv"
	"strings"
)

// Term is an RDF term in the answer to a SPARQL query. It scans into a string as
// its Value. A literal of a numeric or boolean datatype also scans into a number
// or a bool, and one of xsd:date or xsd:dateTime as the like Cypher value would.
type Term struct {
	// Kind is uri, bnode or literal.
	Kind  string `json:"type"`
	Value string `json:"value"`
	// Datatype is empty for a string, with or without a Language.
	Datatype string `json:"datatype,omitempty"`
	Language string `json:"xml:lang,omitempty"`
}

const (
	xsd           = "http://www.w3.org/2001/XMLSchema#"
	sparqlResults = "application/sparql-results+json"
	nTriples      = "application/n-triples"
)

// plain returns the Go value that a term has for a destination of type t.
func (term Term) plain(t reflect.Type) any {
	name, standard := strings.CutPrefix(term.Datatype, xsd)
	if !standard || t.Kind() == reflect.String {
		return term.Value
	}
	var forms []string
	switch name {
	case "boolean":
		if b, err := strconv.ParseBool(term.Value); err == nil {
			return b
		}
	case "decimal", "double", "float":
		forms = []string{"Float"}
	case "date":
		forms = []string{"Date"}
	case "dateTime", "dateTimeStamp":
		forms = []string{"OffsetDateTime", "LocalDateTime"}
	case "int", "long", "short", "byte":
		forms = []string{"Integer"}
	default:
		if strings.HasSuffix(strings.ToLower(name), "integer") || strings.HasPrefix(name, "unsigned") {
			forms = []string{"Integer"}
		}
	}
	for _, form := range forms {
		if value, err := textForms[form](term.Value); err == nil {
			return value
		}
	}
	return term.Value
}

// SPARQL runs a SPARQL 1.1 query over the RDF that was imported. SELECT gives a
// [Term] or nil for each variable. ASK gives one row with a bool, in the column
// boolean. CONSTRUCT and DESCRIBE give the columns subject, predicate and object.
func (c *Client) SPARQL(ctx context.Context, query string, more ...Option) (*Rows, error) {
	o := options{}.with(more)
	if o.bookmarks != nil {
		return nil, errors.New("easygraph: a SPARQL query takes no bookmarks")
	}
	if err := checkText(query); err != nil {
		return nil, err
	}
	header := o.header("application/sparql-query", sparqlResults+", "+nTriples+", application/json;q=0.1")
	response, err := c.send(ctx, http.MethodPost, c.databasePath("/sparql"), header, []byte(query))
	if err != nil {
		return nil, err
	}
	if mediaType, _, _ := mime.ParseMediaType(response.Header.Get("Content-Type")); mediaType == nTriples {
		return openRows(response, &tripleReply{bufio.NewReader(response.Body)})
	}
	return openRows(response, &solutionReply{json: newJSONStream(response.Body)})
}

// solutionReply streams SPARQL results in JSON.
type solutionReply struct {
	json    jsonStream
	head    struct{ Vars []string }
	boolean *bool
	inRows  bool
}

func (s *solutionReply) start() (columns []string, err error) {
	if err = s.json.expect('{'); err == nil {
		s.inRows, err = s.json.seek("results", map[string]any{"head": &s.head, "boolean": &s.boolean})
	}
	if err == nil && s.inRows {
		s.inRows, err = s.json.enterList("bindings", nil)
	}
	switch {
	case err != nil:
		return nil, unreadable(err)
	case s.boolean != nil:
		return []string{"boolean"}, nil
	case !s.inRows:
		return nil, unreadable(errors.New("it holds no SPARQL results"))
	}
	return s.head.Vars, nil
}

func (s *solutionReply) next() ([]any, error) {
	if answer := s.boolean; answer != nil {
		s.boolean = nil
		return []any{*answer}, nil
	}
	if !s.inRows {
		return nil, io.EOF
	}
	if !s.json.More() {
		if err := s.json.leaveList(nil); err != nil {
			return nil, unreadable(err)
		}
		return nil, io.EOF
	}
	var bindings map[string]Term
	if err := s.json.Decode(&bindings); err != nil {
		return nil, unreadable(err)
	}
	row := make([]any, len(s.head.Vars))
	for i, name := range s.head.Vars {
		if term, bound := bindings[name]; bound {
			row[i] = term
		}
	}
	return row, nil
}

// tripleReply streams N-Triples as easygraph writes them: a statement a line,
// with one space after each term.
type tripleReply struct{ lines *bufio.Reader }

func (*tripleReply) start() ([]string, error) { return []string{"subject", "predicate", "object"}, nil }

func (t *tripleReply) next() ([]any, error) {
	line, err := t.lines.ReadString('\n')
	if err == io.EOF && line == "" {
		return nil, io.EOF
	} else if err != nil {
		return nil, unreadable(err)
	}
	rest, whole := strings.CutSuffix(line, " .\n")
	texts := strings.SplitN(rest, " ", 3)
	row := make([]any, len(texts))
	for i, text := range texts {
		var ok bool
		row[i], ok = parseTerm(text)
		whole = whole && ok
	}
	if !whole || len(row) != 3 {
		return nil, unreadable(fmt.Errorf("%.100q is no statement", line))
	}
	return row, nil
}

func parseTerm(text string) (term Term, ok bool) {
	switch {
	case strings.HasPrefix(text, "_:"):
		return Term{Kind: "bnode", Value: text[2:]}, true
	case strings.HasPrefix(text, "<") && strings.HasSuffix(text, ">"):
		iri, err := strconv.Unquote(`"` + text[1:len(text)-1] + `"`)
		return Term{Kind: "uri", Value: iri}, err == nil
	}
	// Go's escapes include all that easygraph writes.
	quoted, err := strconv.QuotedPrefix(text)
	if err != nil {
		return term, false
	}
	term.Kind = "literal"
	term.Value, _ = strconv.Unquote(quoted) // QuotedPrefix has checked it
	rest := text[len(quoted):]
	if datatype, typed := strings.CutPrefix(rest, "^^<"); typed {
		iri, ok := parseTerm("<" + datatype)
		term.Datatype = iri.Value
		return term, ok
	}
	term.Language, ok = strings.CutPrefix(rest, "@")
	return term, ok || rest == ""
}
