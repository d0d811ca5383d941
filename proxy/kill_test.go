package proxy_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/proxy"
)

const (
	// Both statements return the ticket of their caller, and a count that tells
	// which dictionary was used.
	storeTicket = "CREATE (n:Ticket {ticket: $ticket}) RETURN n.ticket, 0"
	echoTicket  = "MATCH (n:Author) WITH count(n) AS authors RETURN $ticket, authors"
)

// errMixedUp marks what no fault of Neo4j's could explain.
var errMixedUp = errors.New("mixed up")

// A courier has one connection, on which it runs the statements with a ticket in
// one transaction, and returns a row for each.
type courier func(ctx context.Context, ticket string, statements ...string) ([][]any, error)

// ledger is what the callers know about their writes.
type ledger struct {
	mu           sync.Mutex
	acknowledged []string
	unsure       int
	lastFailure  error
	counts       map[string]int // of authors, as text
}

// TestKill has 200 callers write and read while dictionaries are swapped and
// Neo4j is killed and restarted. TestMain then looks for leaked goroutines.
func TestKill(t *testing.T) {
	const callers = 200
	server := neo4jtest.Server(t, neo4jtest.Private(), neo4jtest.Auth())
	server.Run(t, writers)
	p := inFrontOf(t, server, proxy.Options{})

	ctx, stop := context.WithCancel(t.Context())
	var running sync.WaitGroup
	defer running.Wait()
	defer stop()
	running.Go(func() {
		dictionaries := []*dictionary.Snapshot{joining("Author", "author"), spellings()}
		for i := 0; ctx.Err() == nil; i++ {
			publish(p.catalog, "", dictionaries[i%2])
			time.Sleep(20 * time.Millisecond)
		}
	})
	book := &ledger{counts: map[string]int{}}
	t.Cleanup(func() {
		if t.Failed() {
			t.Log("the last failure of a caller:", book.lastFailure)
		}
	})
	rounds := make([]atomic.Int64, callers)
	for i := range callers {
		var carry courier
		switch i % 4 {
		case 0, 1:
			carry = boltCourier(t, []string{"bolt://", "neo4j://"}[i%2]+p.bolt)
		default:
			carry = httpCourier(t, p.url, i%2 == 0)
		}
		running.Go(func() {
			for n := 0; ctx.Err() == nil; n++ {
				switch err := book.round(t.Context(), carry, fmt.Sprint(i, "-", n), n); {
				case err == nil:
					rounds[i].Add(1)
				case errors.Is(err, errMixedUp):
					t.Error(err)
					return
				default:
					time.Sleep(time.Second)
				}
			}
		})
	}
	everyCallerGoesOn := func() {
		t.Helper()
		for i := range rounds {
			rounds[i].Store(0)
		}
		for i := range rounds {
			eventually(t, fmt.Sprint("caller ", i, " is served"), func() bool { return rounds[i].Load() >= 6 || t.Failed() })
		}
	}

	everyCallerGoesOn()
	same(t, "Bolt connections", p.Stats().BoltConnections >= callers/2, true)
	server.Restart(t)
	everyCallerGoesOn()
	stop()
	running.Wait()

	stored := map[any]any{}
	for _, row := range server.Rows(t, "MATCH (n:Ticket) RETURN n.ticket, count(n)", nil) {
		if stored[row[0]] = row[1]; row[1] != int64(1) {
			t.Errorf("ticket %v is stored %v times", row...)
		}
	}
	same(t, "acknowledged writes that are lost", slices.DeleteFunc(slices.Clone(book.acknowledged), func(ticket string) bool { return stored[ticket] != nil }), []string{})
	if len(book.counts) != 2 || book.counts["3"] == 0 || book.counts["4"] == 0 || book.unsure == 0 {
		t.Errorf("counts of authors %v, and %d failed writes; want 3 and 4, and some", book.counts, book.unsure)
	}
	t.Logf("%d writes acknowledged, %d failed, %d stored", len(book.acknowledged), book.unsure, len(stored))
}

// round is in turn a write, a read, and a write between two reads. No ticket is sent twice.
func (l *ledger) round(ctx context.Context, carry courier, ticket string, n int) error {
	statements := [][]string{{storeTicket}, {echoTicket}, {echoTicket, storeTicket, echoTicket}}[n%3]
	rows, err := carry(ctx, ticket, statements...)
	l.mu.Lock()
	defer l.mu.Unlock()
	writes := slices.Contains(statements, storeTicket)
	if err != nil {
		if writes {
			l.unsure++
		}
		l.lastFailure = err
		return err
	}
	if len(rows) != len(statements) || slices.ContainsFunc(rows, func(row []any) bool { return row[0] != ticket }) || rows[0][1] != rows[len(rows)-1][1] {
		return fmt.Errorf("%w: %s got %v", errMixedUp, ticket, rows)
	}
	if writes {
		l.acknowledged = append(l.acknowledged, ticket)
	}
	if statements[0] == echoTicket {
		l.counts[fmt.Sprint(rows[0][1])]++
	}
	return nil
}

func boltCourier(t *testing.T, url string) courier {
	driver, err := neo4j.NewDriverWithContext(url, neo4j.BasicAuth(neo4jtest.User, neo4jtest.Password, ""))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = driver.Close(context.Background()) })
	return func(ctx context.Context, ticket string, statements ...string) (rows [][]any, err error) {
		session := driver.NewSession(ctx, neo4j.SessionConfig{})
		defer session.Close(ctx)
		parameters := map[string]any{"ticket": ticket}
		keep := func(result neo4j.ResultWithContext, err error) error {
			records, err := neo4j.CollectWithContext(ctx, result, err)
			for _, record := range records {
				rows = append(rows, record.Values)
			}
			return err
		}
		if len(statements) == 1 {
			err := keep(session.Run(ctx, statements[0], parameters))
			return rows, err
		}
		tx, err := session.BeginTransaction(ctx)
		if err != nil {
			return nil, err
		}
		for _, statement := range statements {
			if err := keep(tx.Run(ctx, statement, parameters)); err != nil {
				return nil, err
			}
		}
		return rows, tx.Commit(ctx)
	}
}

// httpReply is a reply of either API.
type httpReply struct {
	Data        struct{ Values [][]any }
	Results     []struct{ Data []struct{ Row []any } }
	Errors      []any
	Transaction struct{ ID string }
}

// httpCourier gives the transactional API a whole transaction at once, since it
// numbers transactions from 1 again after a restart, and one caller's next
// request could then land in another's.
func httpCourier(t *testing.T, base string, queryAPI bool) courier {
	own := &http.Client{Transport: &http.Transport{}, Timeout: client.Timeout}
	t.Cleanup(own.CloseIdleConnections)
	ask := func(path string, request any) (r httpReply, err error) {
		body, _ := json.Marshal(request)
		a, err := fetch(own, newRequest(http.MethodPost, base+path, string(body)))
		if err == nil && (json.Unmarshal([]byte(a.Body), &r) != nil || a.Status >= http.StatusMultipleChoices || len(r.Errors) > 0) {
			err = errors.New(a.Body)
		}
		return r, err
	}
	return func(_ context.Context, ticket string, statements ...string) (rows [][]any, _ error) {
		var requests []options
		for _, statement := range statements {
			requests = append(requests, options{"statement": statement, "parameters": options{"ticket": ticket}})
		}
		if !queryAPI {
			r, err := ask(commitPath, options{"statements": requests})
			for _, result := range r.Results {
				rows = append(rows, result.Data[0].Row)
			}
			return rows, err
		}
		path := queryPath
		for i, request := range requests {
			switch {
			case len(requests) == 1:
			case i == 0:
				path += "/tx"
			case i == len(requests)-1:
				path += "/commit"
			}
			r, err := ask(path, request)
			if err != nil {
				return nil, err
			}
			if rows = append(rows, r.Data.Values...); i == 0 {
				path += "/" + r.Transaction.ID
			}
		}
		return rows, nil
	}
}
