package client

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"unicode/utf8"
)

// Params holds the values of a statement's parameters, by name without the $.
type Params = map[string]any

// Option adjusts one statement, or a whole transaction.
type Option func(*options)

type options struct {
	readOnly, asStored bool
	bookmarks          []string
}

// ReadOnly makes Neo4j refuse any write, and lets a cluster use a reader. In a
// transaction, give it to [Client.Begin].
func ReadOnly() Option { return func(o *options) { o.readOnly = true } }

// WithoutWidening asks for the answer that Neo4j alone would give.
func WithoutWidening() Option { return func(o *options) { o.asStored = true } }

// After makes a cluster wait until it has the transactions that returned these
// bookmarks. In a transaction, give it to [Client.Begin].
func After(bookmarks ...string) Option {
	return func(o *options) { o.bookmarks = append(o.bookmarks, bookmarks...) }
}

func (o options) with(more []Option) options {
	for _, apply := range more {
		apply(&o)
	}
	return o
}

func (o options) header(contentType, accept string) http.Header {
	header := http.Header{"Content-Type": {contentType}, "Accept": {accept}}
	if o.asStored {
		header.Set("Easygraph-Widen", "off")
	}
	return header
}

// Query runs a statement in a transaction of its own. The rows stream under ctx.
// The statement has succeeded, and a write is committed, only once they have
// been read or closed without an error.
func (c *Client) Query(ctx context.Context, statement string, params Params, more ...Option) (*Rows, error) {
	o := options{}.with(more)
	request, err := newStatement(statement, params)
	if err != nil {
		return nil, err
	}
	return c.query(ctx, "", o.header(typedJSON, typedReplies), request.opening(o))
}

// Exec runs a statement in a transaction of its own, and drops its rows.
func (c *Client) Exec(ctx context.Context, statement string, params Params, more ...Option) (Summary, error) {
	return summarise(c.Query(ctx, statement, params, more...))
}

func summarise(rows *Rows, err error) (Summary, error) {
	if err != nil {
		return Summary{}, err
	}
	err = rows.Close()
	return rows.Summary(), err
}

// The media types of the Query API's typed JSON. Each later version adds types
// of values, and Neo4j 5.26 has only the first.
const (
	typedJSON    = "application/vnd.neo4j.query"
	typedJSONNew = typedJSON + ".v1.1"
	typedJSONTop = typedJSON + ".v1.2"
	typedReplies = typedJSONTop + ", " + typedJSONNew + ";q=0.9, " + typedJSON + ";q=0.8"
)

// queryRequest is a body for the Query API.
type queryRequest struct {
	Statement       string           `json:"statement,omitempty"`
	Parameters      map[string]typed `json:"parameters,omitempty"`
	IncludeCounters bool             `json:"includeCounters,omitempty"`
	AccessMode      string           `json:"accessMode,omitempty"`
	Bookmarks       []string         `json:"bookmarks,omitempty"`

	// mediaType is set if a parameter needs a later one than typedJSON.
	mediaType string
}

func checkText(statement string) error {
	switch {
	case strings.TrimSpace(statement) == "":
		return errors.New("easygraph: the statement is empty")
	case !utf8.ValidString(statement):
		return errors.New("easygraph: the statement is not valid UTF-8")
	}
	return nil
}

func newStatement(statement string, params Params) (queryRequest, error) {
	request := queryRequest{Statement: statement, Parameters: make(map[string]typed, len(params)), IncludeCounters: true}
	if err := checkText(statement); err != nil {
		return request, err
	}
	var e encoder
	for name, value := range params {
		var err error
		if request.Parameters[name], err = e.encode(value, 0); err != nil {
			return request, fmt.Errorf("easygraph: parameter %q: %w", name, err)
		}
	}
	request.mediaType = e.mediaType
	return request, nil
}

// opening adds what only the first request of a transaction may have.
func (q queryRequest) opening(o options) queryRequest {
	if q.Bookmarks = o.bookmarks; o.readOnly {
		q.AccessMode = "READ"
	}
	return q
}

// query posts to a route of the Query API, and reads up to the first row.
func (c *Client) query(ctx context.Context, route string, header http.Header, request queryRequest) (*Rows, error) {
	body, err := json.Marshal(request)
	if err != nil {
		return nil, fmt.Errorf("easygraph: %w", err)
	}
	if request.mediaType != "" {
		header.Set("Content-Type", request.mediaType)
	}
	response, err := c.send(ctx, http.MethodPost, c.databasePath("/query/v2"+route), header, body)
	if err != nil {
		return nil, err
	}
	return openRows(response, newQueryReply(response))
}
