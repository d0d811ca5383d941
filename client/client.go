// Package client talks to an easygraph proxy over HTTP. It runs Cypher and
// SPARQL, explains statements, and reads and reviews the dictionary. It imports
// the standard library only.
//
// An application that already uses a Neo4j driver needs none of this for its
// queries: it points the driver at easygraph's Bolt address.
//
// # Values
//
// Parameters and results keep their Cypher types.
//
//	Cypher                      Go
//	null                        nil
//	BOOLEAN, STRING             bool, string
//	INTEGER, FLOAT              int64, float64
//	byte array                  []byte
//	LIST, MAP                   []any, map[string]any
//	ZONED DATETIME              time.Time
//	LOCAL DATETIME, DATE        LocalDateTime, Date
//	ZONED TIME, LOCAL TIME      OffsetTime, LocalTime
//	DURATION, POINT             Duration, Point
//	NODE, RELATIONSHIP, PATH    Node, Relationship, Path (in results only)
//	any other, such as VECTOR   Other
//
// A parameter may also be any number that fits, a [time.Duration], a pointer, a
// slice, a map with string keys, a struct, or a value with a MarshalText or a
// database/sql Value method. A nil pointer, slice or map is null. See [Rows.Scan]
// for the way back.
//
// The tag `cypher:"name"` gives a struct's field its key or column, and
// `cypher:"-"` leaves it out.
package client

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
)

// Config says where easygraph is and who is calling.
type Config struct {
	// URL is easygraph's HTTP address. The default is http://127.0.0.1:7475.
	URL string
	// Database defaults to neo4j.
	Database string
	// Username and Password, or a bearer Token, are the caller's at Neo4j. Leave
	// them empty if its authentication is off.
	Username, Password, Token string
	// HTTPClient sends the requests, for instance with your TLS settings. Its
	// Timeout would also cut long results short, so prefer a context.
	HTTPClient *http.Client
}

// Client is a connection to one database behind easygraph. It is safe for
// concurrent use. It sends each statement once and never retries.
type Client struct {
	config Config
	base   string
	http   http.Client
}

// idleConnections replaces net/http's two for each host, with which concurrent
// callers would open a connection for most requests.
const idleConnections = 100

// New checks the configuration and returns a client. It makes no request.
func New(config Config) (*Client, error) {
	address, err := url.Parse(cmp.Or(config.URL, "http://127.0.0.1:7475"))
	if err != nil || address.Host == "" || address.Scheme != "http" && address.Scheme != "https" {
		// The text is not quoted, as it may hold a password.
		return nil, errors.New("easygraph: the URL must be easygraph's HTTP address, such as http://127.0.0.1:7475")
	}
	if address.User != nil && config.Username == "" {
		config.Username = address.User.Username()
		config.Password, _ = address.User.Password()
	}
	if config.Token != "" && config.Username+config.Password != "" {
		return nil, errors.New("easygraph: give either a user name and password or a token")
	}
	config.Database = cmp.Or(config.Database, "neo4j")

	c := &Client{config: config, base: address.Scheme + "://" + address.Host + strings.TrimRight(address.EscapedPath(), "/")}
	if config.HTTPClient != nil {
		c.http = *config.HTTPClient
	} else if usual, ok := http.DefaultTransport.(*http.Transport); ok {
		transport := usual.Clone()
		transport.MaxIdleConnsPerHost = idleConnections
		c.http.Transport = transport
	}
	// Most redirects would turn a POST into a GET, and drop the statement.
	c.http.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return c, nil
}

// Close closes the idle connections, unless they are those of Config.HTTPClient.
func (c *Client) Close() {
	if c.config.HTTPClient == nil {
		c.http.CloseIdleConnections()
	}
}

// databasePath returns the path of one of the database's routes.
func (c *Client) databasePath(route string) string {
	return "/db/" + url.PathEscape(c.config.Database) + route
}

// send returns a successful response, whose body the caller closes, or an error.
func (c *Client) send(ctx context.Context, method, path string, header http.Header, body []byte) (*http.Response, error) {
	var content io.Reader
	if body != nil {
		content = bytes.NewReader(body)
	}
	request, err := http.NewRequestWithContext(ctx, method, c.base+path, content)
	if err != nil {
		return nil, fmt.Errorf("easygraph: %w", err)
	}
	request.Header = header
	header.Set("User-Agent", "easygraph-go")
	switch {
	case c.config.Token != "":
		header.Set("Authorization", "Bearer "+c.config.Token)
	case c.config.Username+c.config.Password != "":
		request.SetBasicAuth(cmp.Or(c.config.Username, "neo4j"), c.config.Password)
	}
	response, err := c.http.Do(request)
	if err != nil {
		return nil, fmt.Errorf("easygraph: %w", err)
	}
	if response.StatusCode >= http.StatusMultipleChoices {
		defer response.Body.Close()
		return nil, readError(response)
	}
	return response, nil
}
