// Package endpoint copies a graph from a SPARQL 1.1 endpoint.
package endpoint

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

const (
	named = `{ ?s ?p ?o FILTER(!isBlank(?s) && !isBlank(?o)) }`
	blank = `{ ?s ?p ?o FILTER(isBlank(?s) || isBlank(?o)) }`
	// order tells apart literals of equal value, which could otherwise change places between pages.
	order = ` ORDER BY ?s ?p (STR(?o)) (IF(isLiteral(?o), CONCAT(LANG(?o), " ", STR(DATATYPE(?o))), ""))`

	// patience bounds one request and its answer.
	patience = 30 * time.Minute
	// attempts and maxPause bound the waiting for an endpoint that says it is busy.
	attempts = 4
	maxPause = time.Minute
)

// Endpoint is one graph of a SPARQL service.
type Endpoint struct {
	// URL may hold a user and a password.
	URL *url.URL
	// Graph names the graph, or is "" for the default one.
	Graph    string
	PageSize int
}

// Copy passes on each statement, with the number of them all. It fails if the
// endpoint gives more or fewer than it counts.
func (e *Endpoint) Copy(ctx context.Context, emit func(q rdf.Quad, total int) error) error {
	paged, err := e.count(ctx, named)
	if err != nil {
		return err
	}
	whole, err := e.count(ctx, blank)
	if err != nil {
		return err
	}
	copied, blanks := 0, blankLabels{}
	take := func(r row) error {
		q, err := r.statement(blanks)
		if err != nil {
			return err
		}
		copied++
		return emit(q, paged+whole)
	}
	// An endpoint may cut a page short, so only an empty one is the last.
	for before := -1; before < copied && copied < paged; {
		before = copied
		if err := e.query(ctx, fmt.Sprintf("SELECT ?s ?p ?o %s%s LIMIT %d OFFSET %d", named, order, e.PageSize, copied), take); err != nil {
			return err
		}
	}
	after, err := e.count(ctx, named)
	if err != nil {
		return err
	}
	if copied != paged || after != paged {
		return fmt.Errorf("it counted %d statements, gave %d and now counts %d; its data changed meanwhile, or it limits results", paged, copied, after)
	}
	if whole == 0 {
		return nil
	}
	// The label of a blank node holds within one answer, so these cannot be paged.
	if err := e.query(ctx, "SELECT ?s ?p ?o "+blank+order, take); err != nil {
		return err
	}
	if copied != paged+whole {
		return fmt.Errorf("its %d statements about blank nodes must come in one answer, and it gave %d; raise its limit on results, or import a dump", whole, copied-paged)
	}
	return nil
}

func (e *Endpoint) count(ctx context.Context, pattern string) (int, error) {
	text := ""
	err := e.query(ctx, "SELECT (COUNT(*) AS ?n) "+pattern, func(r row) error {
		text = r["n"].Value
		return nil
	})
	if err != nil {
		return 0, err
	}
	n, err := strconv.Atoi(text)
	if err != nil {
		return 0, fmt.Errorf("it gave %s for a count", rdf.Quote(text))
	}
	return n, nil
}

func (e *Endpoint) query(ctx context.Context, query string, take func(row) error) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	response, err := e.get(ctx, query)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		said, _ := io.ReadAll(io.LimitReader(response.Body, 1<<10)) // The status is the fault, whatever follows it.
		return fmt.Errorf("it answered %d %s: %s", response.StatusCode, http.StatusText(response.StatusCode), rdf.Quote(strings.TrimSpace(string(said))))
	}
	if kind := response.Header.Get("Content-Type"); !strings.Contains(kind, "json") {
		return fmt.Errorf("it answered with %s and not with SPARQL results in JSON; give the address of the query service, which often ends in /sparql", rdf.Quote(kind))
	}
	return readRows(response.Body, take)
}

func (e *Endpoint) get(ctx context.Context, query string) (*http.Response, error) {
	address, values := *e.URL, e.URL.Query()
	values.Set("query", query)
	if e.Graph != "" {
		values.Set("default-graph-uri", e.Graph)
	}
	address.RawQuery = values.Encode()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return nil, withoutAddress(err)
	}
	request.Header.Set("Accept", "application/sparql-results+json")
	request.Header.Set("User-Agent", "easygraph")
	for attempt := 1; ; attempt++ {
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			return nil, withoutAddress(err)
		}
		if busy := response.StatusCode == http.StatusTooManyRequests || response.StatusCode == http.StatusServiceUnavailable; !busy || attempt == attempts {
			return response, nil
		}
		response.Body.Close()
		seconds, err := strconv.Atoi(response.Header.Get("Retry-After"))
		if err != nil {
			seconds = 1 << attempt
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(min(time.Duration(seconds)*time.Second, maxPause)):
		}
	}
}

// withoutAddress drops the URL, which holds the whole query and may hold a key.
func withoutAddress(err error) error {
	if fault, ok := errors.AsType[*url.Error](err); ok {
		return fault.Err
	}
	return err
}
