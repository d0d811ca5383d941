package scan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/notifications"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/internal/profile"
)

const fetchSize = 5000

// reader runs the queries of one scan.
type reader struct {
	*Scanner
	// bookmarks make a cluster member catch up before it answers.
	bookmarks neo4j.Bookmarks
	progress  func(Progress)
}

func (s *Scanner) reader(ctx context.Context) (*reader, error) {
	bookmarks, err := s.bookmarks(ctx)
	return &reader{Scanner: s, bookmarks: bookmarks, progress: func(Progress) {}}, err
}

// Bookmark returns a text that stays the same for as long as nothing is
// committed to the database. It costs one trivial query.
func (s *Scanner) Bookmark(ctx context.Context) (string, error) {
	bookmarks, err := s.bookmarks(ctx)
	return strings.Join(slices.Sorted(slices.Values(bookmarks)), " "), err
}

// bookmarks asks the writer, which alone is sure to know the last commit. A
// read-only database has none, and then any member will do.
func (s *Scanner) bookmarks(ctx context.Context) (bookmarks neo4j.Bookmarks, err error) {
	for _, mode := range []neo4j.AccessMode{neo4j.AccessModeWrite, neo4j.AccessModeRead} {
		bookmarks, err = s.run(ctx, neo4j.SessionConfig{AccessMode: mode}, "RETURN 1", nil, func(row) {})
		if !neo4j.IsConnectivityError(err) {
			break
		}
	}
	return bookmarks, err
}

type parameters = map[string]any

// each runs a read query and passes on its rows as they arrive.
func (r *reader) each(ctx context.Context, query string, p parameters, visit func(row)) error {
	_, err := r.run(ctx, neo4j.SessionConfig{AccessMode: neo4j.AccessModeRead, Bookmarks: r.bookmarks}, query, p, visit)
	return err
}

func (s *Scanner) run(ctx context.Context, config neo4j.SessionConfig, query string, p parameters, visit func(row)) (neo4j.Bookmarks, error) {
	config.DatabaseName, config.FetchSize = s.database, fetchSize
	config.NotificationsMinSeverity = notifications.DisabledLevel
	session := s.driver.NewSession(ctx, config)
	defer func() { _ = session.Close(ctx) }() // by then the result is complete, or its error known
	result, err := session.Run(ctx, query, p, neo4j.WithTxMetadata(map[string]any{"app": "easygraph", "type": "system"}))
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err) // the driver does not wrap a cancellation
	}
	for result.Next(ctx) {
		visit(result.Record().Values)
	}
	if _, err := result.Consume(ctx); err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	return session.LastBookmarks(), nil
}

// retrying calls read again if it met an element that was deleted under it.
// Each call must start from nothing.
func retrying[T any](read func() (T, error)) (result T, err error) {
	const attempts = 5
	for range attempts {
		if result, err = read(); !failedWith(err, "EntityNotFound") {
			break
		}
	}
	return result, err
}

// failedWith reports whether Neo4j returned a status code that contains text.
func failedWith(err error, text string) bool {
	var failure *neo4j.Neo4jError
	return errors.As(err, &failure) && strings.Contains(failure.Code, text)
}

// row is one row of a result. A column of another type, such as null, reads as zero.
type row []any

func as[T any](value any) T {
	result, _ := value.(T)
	return result
}

func listOf[T any](value any) []T {
	var list []T
	for _, item := range as[[]any](value) {
		list = append(list, as[T](item))
	}
	return list
}

func (r row) text(i int) string    { return as[string](r[i]) }
func (r row) number(i int) int64   { return as[int64](r[i]) }
func (r row) names(i int) []string { return listOf[string](r[i]) }

// selection is the nodes or relationships that have one of some names, or with
// no names all of them.
type selection struct {
	kind  profile.Kind
	names []string
}

// match binds the elements to x, and the ends of relationships to a and b.
func (s selection) match() string {
	if s.kind == profile.Node {
		return fmt.Sprintf("MATCH (x%s)", anyOf(s.names))
	}
	return fmt.Sprintf("MATCH (a)-[x%s]->(b)", anyOf(s.names))
}

// class is the expression for the names of x.
func (s selection) class() string {
	if s.kind == profile.Node {
		return "labels(x)"
	}
	return "[type(x)]"
}

func anyOf(names []string) string {
	if len(names) == 0 {
		return ""
	}
	return ":" + strings.Join(quoted("", names), "|")
}

func quoted(prefix string, names []string) []string {
	result := make([]string, len(names))
	for i, name := range names {
		result[i] = prefix + cypher.QuoteName(name)
	}
	return result
}

// lot is an expression that gives the element x a number below lots. Multiplying
// by the golden ratio spreads the low numbers evenly over the store, whatever
// the rhythm in which elements were created.
const (
	lots = 1_000_003
	lot  = "(id(x) % 1000003 * 618034 % 1000003)"
)

// lotsFor returns the bound on lot that draws about sample of count elements.
func lotsFor(sample, count int64) int64 {
	return min(lots, lots*sample/max(count, 1)+1)
}
