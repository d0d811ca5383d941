package e2e

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"math"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	eg "github.com/easygraph/easygraph/client"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/neo4jtest"
)

func (s *service) goClient() *eg.Client {
	c, err := eg.New(eg.Config{URL: s.httpURL, Username: s.user, Password: s.password})
	must(s, err)
	s.Cleanup(c.Close)
	return c
}

func ask[T any](t *testing.T, c *eg.Client, statement string, params eg.Params, options ...eg.Option) []T {
	t.Helper()
	rows, err := eg.Collect[T](c.Query(t.Context(), statement, params, options...))
	must(t, err)
	return rows
}

func codeOf(err error) string {
	if failure, ok := errors.AsType[*eg.Error](err); ok {
		return failure.Code
	}
	return fmt.Sprint("no code: ", err)
}

func TestGoClient(t *testing.T) {
	site, db := loaded(t, corpora.Example)
	s := site.serve()
	c := s.goClient()
	t.Run("examples in another module", func(t *testing.T) { runClientExamples(t, s.httpURL) })
	t.Run("values", func(t *testing.T) { checkClientValues(t, c) })
	t.Run("Go values", func(t *testing.T) { checkClientGoValues(t, c) })
	t.Run("graph values", func(t *testing.T) { checkClientGraphValues(t, c) })
	t.Run("streaming", func(t *testing.T) { checkClientStreams(t, c) })
	t.Run("dictionary", func(t *testing.T) { checkClientDictionary(t, c) })
	t.Run("transactions", func(t *testing.T) { checkClientTransactions(t, c, db) })
	t.Run("builder", func(t *testing.T) { checkClientBuilder(t, c, db) })
}

func runClientExamples(t *testing.T, url string) {
	root, err := filepath.Abs("../..")
	must(t, err)
	examples, err := os.ReadFile(filepath.Join(root, "client", "example_test.go"))
	must(t, err)
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "example_test.go"), examples, 0o600))
	module := fmt.Sprintf("module example.org/user\ngo 1.26.0\nrequire %[1]s v0.0.0\nreplace %[1]s => %q\n", "github.com/easygraph/easygraph", root)
	must(t, os.WriteFile(filepath.Join(dir, "go.mod"), []byte(module), 0o600))
	command := exec.CommandContext(t.Context(), "go", "test", "-v", "-vet=off", "-count=1")
	command.Dir, command.Env = dir, append(os.Environ(), "EASYGRAPH_URL="+url, "GOFLAGS=", "GOWORK=off", "GOPROXY=off")
	output, err := command.CombinedOutput()
	if contains(t, string(output), "--- PASS: Example ", "--- PASS: ExampleClient_Begin"); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}

// checkClientValues reads each value, and has Neo4j compare what is sent back.
func checkClientValues(t *testing.T, c *eg.Client) {
	paris, err := time.LoadLocation("Europe/Paris")
	must(t, err)
	noon := eg.LocalTime{Hour: 12, Nanosecond: 1}
	for expression, want := range map[string]any{
		"9223372036854775807":                  int64(math.MaxInt64),
		"-9223372036854775808":                 int64(math.MinInt64),
		"1.0":                                  1.0,
		"4.9e-324":                             math.SmallestNonzeroFloat64,
		"1.0 / 0":                              math.Inf(1),
		"-1.0 / 0":                             math.Inf(-1),
		`'<é\u0000"😀'`:                         "<é\x00\"😀",
		"[true, [], {`$type`: 'x'}]":           []any{true, []any{}, map[string]any{"$type": "x"}},
		"date('-0044-03-15')":                  eg.Date{Year: -44, Month: 3, Day: 15},
		"date('+999999999-12-31')":             eg.Date{Year: 999999999, Month: 12, Day: 31},
		"localtime('12:00:00.000000001')":      noon,
		"time('12:00:00.000000001-00:30')":     eg.OffsetTime{Time: noon, Offset: -1800},
		"localdatetime('2020-03-29T02:30')":    eg.LocalDateTime{Date: eg.Date{Year: 2020, Month: 3, Day: 29}, Time: eg.LocalTime{Hour: 2, Minute: 30}},
		"datetime('2020-01-01T00:00Z')":        time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC),
		"datetime('+12345-01-01T00:00+05:00')": time.Date(12345, 1, 1, 0, 0, 0, 0, time.FixedZone("", 5*3600)),
		"datetime('2020-10-25T02:30+01:00[Europe/Paris]')": time.Date(2020, 10, 25, 1, 30, 0, 0, time.UTC).In(paris),
		"datetime('2020-10-25T02:30+02:00[Europe/Paris]')": time.Date(2020, 10, 25, 0, 30, 0, 0, time.UTC).In(paris),
		"datetime('1800-01-01T00:00[Europe/Paris]')":       time.Date(1800, 1, 1, 0, 0, 0, 0, paris),
		"datetime('2020-07-01T00:00[CET]')":                time.Date(2020, 7, 1, 0, 0, 0, 0, time.FixedZone("CET", 2*3600)),
		"duration('P-1Y-2M40DT100H')":                      eg.Duration{Months: -14, Days: 40, Seconds: 360000},
		"duration('PT-0.5S')":                              eg.Duration{Seconds: -1, Nanoseconds: 500000000},
		"duration({seconds: -3661, nanoseconds: -5})":      eg.Duration{Seconds: -3662, Nanoseconds: 999999995},
		"duration({seconds: -60, nanoseconds: 5})":         eg.Duration{Seconds: -60, Nanoseconds: 5},
		"duration({seconds: 9223372036854775807})":         eg.Duration{Seconds: math.MaxInt64},
		"point({x: 1e300, y: 1e-7})":                       eg.Point{SRID: 7203, X: 1e300, Y: 1e-7},
		"point({longitude: 1, latitude: 2, height: 0})":    eg.Point{SRID: 4979, X: 1, Y: 2},
	} {
		got := ask[any](t, c, "RETURN "+expression, nil)[0]
		same := reflect.DeepEqual(got, want)
		if moment, ok := got.(time.Time); ok {
			other := want.(time.Time)
			same = moment.Format(time.RFC3339Nano)+moment.Location().String() == other.Format(time.RFC3339Nano)+other.Location().String()
		}
		if !same {
			t.Errorf("%s: got %#v, want %#v", expression, got, want)
		}
		equal(t, expression+" sent back", ask[bool](t, c, "RETURN $v = "+expression, eg.Params{"v": got})[0], true)
	}
	equal(t, "NaN", math.IsNaN(ask[float64](t, c, "RETURN $v", eg.Params{"v": math.NaN()})[0]), true)
	equal(t, "bytes", string(ask[[]byte](t, c, "RETURN $v", eg.Params{"v": []byte{0, 255}})[0]), "\x00\xff")

	if vectors, err := eg.Collect[eg.Other](c.Query(t.Context(), "CYPHER 25 RETURN vector([1, 2], 2, INT8)", nil)); err == nil {
		equal(t, "a vector", ask[bool](t, c, "CYPHER 25 RETURN $v = vector([1, 2], 2, INT8)", eg.Params{"v": vectors[0]})[0], true)
	} else {
		equal(t, "a server that has no vectors", os.Getenv("EASYGRAPH_TEST_VERSION") != neo4jtest.Latest, true)
	}
}

func checkClientGoValues(t *testing.T, c *eg.Client) {
	type record struct {
		Name string `cypher:"name"`
		Tags []string
		Skip int `cypher:"-"`
	}
	for want, value := range map[string]any{
		"[{name: 'a', Tags: ['x']}]":    []record{{"a", []string{"x"}, 1}},
		"duration('PT-1.5S')":           -1500 * time.Millisecond,
		"'127.0.0.1'":                   netip.MustParseAddr("127.0.0.1"),
		"[7, 8]":                        [2]uint16{7, 8},
		"5":                             &sql.NullInt64{Int64: 5, Valid: true},
		"date('2020-01-02')":            &eg.Date{Year: 2020, Month: 1, Day: 2},
		"datetime('2020-01-02T00:00Z')": new(time.Date(2020, 1, 2, 0, 0, 0, 0, time.UTC)),
	} {
		equal(t, want, ask[bool](t, c, "RETURN $v = "+want, eg.Params{"v": value})[0], true)
	}
	equal(t, "null", ask[bool](t, c, "RETURN $a IS NULL AND $b IS NULL", eg.Params{"a": (*int)(nil), "b": sql.NullString{}})[0], true)
}

func checkClientGraphValues(t *testing.T, c *eg.Client) {
	const match = "MATCH p = (b:Book {title: 'Alcools'})<-[r]-(a:Author) RETURN "
	row := ask[struct {
		P eg.Path
		R eg.Relationship
		A *eg.Node
	}](t, c, match+"p, r, a", nil)[0]
	equal(t, "the path's end", reflect.DeepEqual(row.P.Nodes[1], *row.A), true)
	equal(t, "the path's step", reflect.DeepEqual(row.P.Relationships, []eg.Relationship{row.R}), true)
	equal(t, "the direction", row.R.StartElementID+row.R.EndElementID, row.A.ElementID+row.P.Nodes[0].ElementID)
	equal(t, "the relationship", fmt.Sprint(row.R.Type, " ", row.R.Properties["year"]), "To_Write 1913")
	equal(t, "the labels", slices.Contains(row.A.Labels, "Author"), true)

	type author struct{ LastName string }
	equal(t, "a node as a struct", ask[author](t, c, match+"a", nil)[0].LastName, "Apollinaire")
	_, err := eg.Collect[author](c.Query(t.Context(), match+"a.lastname, b.title", nil))
	contains(t, fmt.Sprint(err), `no field for the column "b.title"`)
	_, err = eg.Collect[author](c.Query(t.Context(), match+"a.lastname, b.lastname", nil))
	contains(t, fmt.Sprint(err), "both go into LastName")
}

func checkClientStreams(t *testing.T, c *eg.Client) {
	// No machine could hold this answer.
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	rows, err := c.Query(ctx, "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN b", nil)
	must(t, err)
	for n, err := range eg.All[int](rows) {
		if must(t, err); n == 1000 {
			cancel()
			break
		}
	}
	equal(t, fmt.Sprint("cancelled: ", rows.Err()), errors.Is(rows.Err(), context.Canceled), true)

	_, err = eg.Collect[int](c.Query(t.Context(), "UNWIND [1, 0] AS n RETURN 1 / n", nil))
	equal(t, "a failure after the first row", codeOf(err), "Neo.ClientError.Statement.ArithmeticError")
	_, err = c.Exec(t.Context(), "MATCH (n:Author) RETURN nope(n)", nil)
	equal(t, "a failure before it", codeOf(err), "Neo.ClientError.Statement.SyntaxError")

	summary, err := c.Exec(t.Context(), "MATCH (n:Autor) RETURN n", nil)
	must(t, err)
	contains(t, fmt.Sprint(summary.Notifications), "Easygraph.DidYouMean", "{9 1 10}")
	equal(t, "without widening", ask[int](t, c, "MATCH (n:Author) RETURN count(n)", nil, eg.WithoutWidening(), eg.After(summary.Bookmarks...))[0], 2)
}

func checkClientDictionary(t *testing.T, c *eg.Client) {
	ctx := t.Context()
	d, err := c.Dictionary(ctx)
	must(t, err)
	authors := d.Groups[slices.IndexFunc(d.Groups, func(item eg.Item) bool { return slices.Contains(item.Names, "Writer") })]
	equal(t, "counts", authors.Counts[slices.Index(authors.Names, "Author")], 2)
	equal(t, "a hop", slices.ContainsFunc(d.Relations, func(item eg.Item) bool { return item.Via != nil && item.Via.Type != "" }), true)

	count := func() int { return ask[int](t, c, "MATCH (n:Author) RETURN count(n)", nil)[0] }
	change, err := c.Reject(ctx, authors.ID)
	must(t, err)
	equal(t, "rejected", fmt.Sprint(change.Decision.Reject, count()), "true 2")
	_, err = c.Accept(ctx, authors.ID)
	must(t, err)
	equal(t, "accepted", count(), 4)
	for range 2 {
		_, err = c.Undo(ctx, authors.ID)
		must(t, err)
	}
	made, err := c.Decisions(ctx)
	must(t, err)
	equal(t, "decisions left", len(made), 0)
	_, err = c.Accept(ctx, "absent")
	equal(t, "an unknown id", codeOf(err), "Easygraph.ClientError.Request.NotFound")
}

func checkClientTransactions(t *testing.T, c *eg.Client, db *neo4jtest.Neo4j) {
	ctx := t.Context()
	notes := func() any { return db.Value(t, "MATCH (n:Note) RETURN count(n)", nil) }
	begin := func() *eg.Tx {
		tx, err := c.Begin(ctx)
		must(t, err)
		_, err = tx.Exec(ctx, "CREATE (:Note)", nil)
		must(t, err)
		return tx
	}
	must(t, begin().Rollback(ctx))

	// None of these may commit its first statement alone.
	ended, cancel := context.WithCancel(ctx)
	cancel()
	for want, spoil := range map[string]func(*eg.Tx){
		"/ by zero":   func(tx *eg.Tx) { _, _ = tx.Query(ctx, "UNWIND [1, 0] AS n RETURN 1 / n", nil) },
		"SyntaxError": func(tx *eg.Tx) { _, _ = tx.Exec(ctx, "CREATE", nil) },
		"canceled":    func(tx *eg.Tx) { _, _ = tx.Exec(ended, "CREATE (:Note)", nil) },
		"chan int":    func(tx *eg.Tx) { _, _ = tx.Exec(ctx, "CREATE (:Note)", eg.Params{"v": make(chan int)}) },
		"to Begin":    func(tx *eg.Tx) { _, _ = tx.Exec(ctx, "RETURN 1", nil, eg.ReadOnly()) },
		"still open": func(tx *eg.Tx) {
			_, _ = tx.Query(ctx, "RETURN 1", nil)
			_, _ = tx.Exec(ctx, "CREATE (:Note)", nil)
		},
	} {
		tx := begin()
		spoil(tx)
		_, err := tx.Commit(ctx)
		contains(t, fmt.Sprint(err), "has failed", want)
	}
	_, err := begin().Commit(ended)
	equal(t, "a commit after the context's end", errors.Is(err, context.Canceled), true)
	equal[any](t, "notes after failures", notes(), int64(0))
	equal[any](t, "transactions left open", db.Value(t, "SHOW TRANSACTIONS YIELD currentQuery, activeLockCount WHERE activeLockCount > 0 AND coalesce(currentQuery, '') = '' RETURN count(*)", nil), int64(0))

	tx := begin()
	bookmarks, err := tx.Commit(ctx)
	must(t, errors.Join(err, tx.Rollback(ctx)))
	equal(t, "notes after a commit", fmt.Sprint(notes(), len(bookmarks)), "1 1")
	_, err = tx.Exec(ctx, "RETURN 1", nil)
	equal(t, "after the end", err, eg.ErrTxDone)

	rows, err := c.Query(ctx, "UNWIND range(1, 2000) AS i CREATE (n:Note) RETURN n", nil)
	must(t, err)
	must(t, rows.Close())
	equal[any](t, "notes after a write whose rows were not read", notes(), int64(2001))

	tx, err = c.Begin(ctx, eg.ReadOnly(), eg.WithoutWidening(), eg.After(bookmarks...))
	must(t, err)
	authors, err := eg.Collect[int](tx.Query(ctx, "MATCH (n:Author) RETURN count(n)", nil))
	equal(t, "authors as stored", fmt.Sprint(authors, err), "[2] <nil>")
	_, err = tx.Exec(ctx, "CREATE ()", nil)
	equal(t, "a write in a read", codeOf(err), "Neo.ClientError.Statement.AccessMode")
	must(t, tx.Rollback(ctx))
}

func checkClientBuilder(t *testing.T, c *eg.Client, db *neo4jtest.Neo4j) {
	built := func(b eg.Builder) string {
		statement, params := b.Build()
		return fmt.Sprint(ask[any](t, c, statement, params))
	}
	name, born, title := eg.Key("a", "lastname"), eg.Key("a", "birth_date"), eg.Key("b", "title")
	authors := eg.Match("b", "Book").In("To_Write", "a", "Author").Return(name).Distinct().OrderBy(name)
	equal(t, "all", built(authors), "[Apollinaire Baudelaire Rimbaud Verlaine]")
	equal(t, "a page", built(authors.Skip(1).Limit(2)), "[Baudelaire Rimbaud]")
	equal(t, "precedence", built(authors.Where(born.Le(1821).Or(born.Ge(1880)), name.Contains("p").Not())), "[Baudelaire]")
	equal(t, "in", built(authors.Where(name.In([]string{"Rimbaud", "Verlaine"}).And(title.IsNull().Not()), born.Gt(1850))), "[Rimbaud]")
	equal(t, "two expressions", built(authors.Where(name.Ne(name.Apply("toString")))), "[]")
	equal(t, "count", built(eg.Match("a", "Author").Linked("", "b", "").Return(title.Apply("count"))), "[9]")

	for _, hostile := range []string{"a`) DETACH DELETE a //", `\u0060) RETURN 1 //`, `x\`, "null", "NOT", "where", "distinct", "is", "NaN", "end", "count", "1", "é 😀"} {
		db.Rows(t, "CREATE (n:$($name))-[:$($name)]->() SET n[$name] = $name", map[string]any{"name": hostile})
		key := eg.Key(hostile, hostile)
		query := eg.Match(hostile, hostile).Out(hostile, "", "").Where(key.Eq(hostile)).Return(key.As(hostile)).OrderBy(eg.Var(hostile).Desc())
		statement, params := query.Build()
		equal(t, statement, fmt.Sprint(ask[string](t, c, statement, params, eg.WithoutWidening())), "["+hostile+"]")
	}
}

func TestGoClientLogsIn(t *testing.T) {
	site, _ := guarded(t, "caller")
	s := site.serve()
	equal(t, "the caller", ask[string](t, s.as("caller", theirSecret).goClient(), "SHOW CURRENT USER YIELD user", nil)[0], "caller")
	_, err := s.as("caller", theirSecret).goClient().Undo(t.Context(), "any")
	equal(t, "a change by no administrator", codeOf(err), "Easygraph.ClientError.Security.Forbidden")
	_, err = s.as("caller", "hunter2").goClient().Exec(t.Context(), "RETURN 1", nil)
	equal(t, "a wrong password", codeOf(err), "Neo.ClientError.Security.Unauthorized")
}
