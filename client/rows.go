package client

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"net/http"
	"reflect"
	"slices"
)

// rowSource reads one format of reply.
type rowSource interface {
	start() (columns []string, err error)
	// next returns io.EOF, unwrapped, after the last row of a whole answer.
	next() ([]any, error)
}

// Rows is an answer that arrives while it is read, one row in memory at a time.
// Read it to its end or close it, and check the error: a statement can fail after
// its first rows. It is not safe for concurrent use.
type Rows struct {
	response *http.Response
	source   rowSource
	columns  []string
	row      []any
	done     bool
	err      error
	// layouts holds, for each struct scanned into, where the columns go.
	layouts map[reflect.Type][]field
}

func openRows(response *http.Response, source rowSource) (*Rows, error) {
	columns, err := source.start()
	if err != nil {
		response.Body.Close()
		return nil, causeOf(response, err)
	}
	return &Rows{response: response, source: source, columns: columns}, nil
}

// Columns returns the names of the columns.
func (r *Rows) Columns() []string { return slices.Clone(r.columns) }

// Next moves to the next row. It returns false at the end, or after a failure.
func (r *Rows) Next() bool {
	if r.done {
		return false
	}
	var err error
	if r.row, err = r.source.next(); err == io.EOF { //nolint:errorlint // a wrapped one is no clean end
		_, _ = io.CopyN(io.Discard, r.response.Body, 512) // so that the connection is used again
		r.end(nil)
	} else if err != nil {
		r.end(causeOf(r.response, err))
	}
	return !r.done
}

// causeOf prefers the end of the caller's context to the closed connection that
// follows from it.
func causeOf(response *http.Response, err error) error {
	if _, reported := errors.AsType[*Error](err); !reported && response.Request != nil && response.Request.Context().Err() != nil {
		return unreadable(response.Request.Context().Err())
	}
	return err
}

func (r *Rows) end(err error) {
	if !r.done {
		r.done, r.err, r.row = true, err, nil
		r.response.Body.Close()
	}
}

// Values returns the current row. The caller may keep it.
func (r *Rows) Values() []any { return r.row }

// Err returns the failure that ended the rows, if any.
func (r *Rows) Err() error { return r.err }

// Close reads and drops the remaining rows, so that a write is never left half
// known, and returns what Err then does. To abandon a long answer instead, cancel
// the context first.
func (r *Rows) Close() error {
	for r.Next() {
	}
	return r.err
}

// Summary is complete once Next has returned false, or after Close. That of a
// SPARQL query is empty.
func (r *Rows) Summary() Summary {
	if reply, ok := r.source.(*queryReply); ok {
		return reply.summary
	}
	return Summary{}
}

var errNoRow = errors.New("easygraph: there is no current row; call Next first")

// Scan copies the current row into pointers, one for each column. A nil
// destination skips its column.
//
// Nothing is lost on the way. A number must fit exactly, and null needs a
// pointer, slice, map or interface, or a database/sql Scanner such as
// sql.NullString. A list goes into a slice. A map, or the properties of a node or
// relationship, go into a map or a struct; there, keys without a field are skipped
// and fields without a key become zero. A [Date] or [LocalDateTime] also goes into
// a [time.Time], in UTC, and a [Duration] without months or days into a
// [time.Duration].
func (r *Rows) Scan(destinations ...any) error {
	if r.row == nil {
		return errNoRow
	}
	if len(destinations) != len(r.columns) {
		return fmt.Errorf("easygraph: got %d destinations for the columns %q", len(destinations), r.columns)
	}
	for i, destination := range destinations {
		if destination == nil {
			continue
		}
		pointer := reflect.ValueOf(destination)
		if pointer.Kind() != reflect.Pointer || pointer.IsNil() {
			return fmt.Errorf("easygraph: column %q needs a pointer to scan into, not %T", r.columns[i], destination)
		}
		if err := r.scanColumn(i, pointer.Elem()); err != nil {
			return err
		}
	}
	return nil
}

func (r *Rows) scanColumn(i int, into reflect.Value) error {
	if err := assign(into, r.row[i]); err != nil {
		return fmt.Errorf("easygraph: column %q: %w", r.columns[i], err)
	}
	return nil
}

// ScanStruct copies the current row into the struct that destination points to,
// by the rules of [Rows.Scan]. Every column needs a field: the one with its name
// as a tag, or else the one of that name apart from case, underscores and a leading
// variable, so that n.birth_date goes into BirthDate.
func (r *Rows) ScanStruct(destination any) error {
	if r.row == nil {
		return errNoRow
	}
	pointer := reflect.ValueOf(destination)
	if pointer.Kind() != reflect.Pointer || pointer.Elem().Kind() != reflect.Struct {
		return fmt.Errorf("easygraph: ScanStruct needs a pointer to a struct, not %T", destination)
	}
	layout, err := r.layout(pointer.Elem().Type())
	if err != nil {
		return err
	}
	for i, f := range layout {
		if err := r.scanColumn(i, f.of(pointer.Elem())); err != nil {
			return err
		}
	}
	return nil
}

func (r *Rows) layout(t reflect.Type) ([]field, error) {
	if layout, ok := r.layouts[t]; ok {
		return layout, nil
	}
	layout, err := fieldsOf(t).forColumns(r.columns)
	if err != nil {
		return nil, fmt.Errorf("easygraph: cannot scan into %v: %w", t, err)
	}
	if r.layouts == nil {
		r.layouts = map[reflect.Type][]field{}
	}
	r.layouts[t] = layout
	return layout, nil
}

// All ranges over the rows as values of T, and closes them. A failure is the last
// pair. A struct is filled as by [Rows.ScanStruct]; a single column that is not one
// of its fields, such as a node, or that goes into any other T, as by [Rows.Scan].
//
// After a break the remaining rows are dropped, and [Rows.Err] has the outcome.
func All[T any](rows *Rows) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		defer rows.Close()
		scan := rows.ScanStruct
		if t := reflect.TypeFor[T](); !isRecord(t) || len(rows.columns) == 1 && !rows.fits(t) {
			scan = func(destination any) error { return rows.Scan(destination) }
		}
		for rows.Next() {
			var value T
			if err := scan(&value); !yield(value, err) || err != nil {
				return
			}
		}
		if err := rows.Err(); err != nil {
			yield(*new(T), err)
		}
	}
}

func (r *Rows) fits(t reflect.Type) bool {
	_, err := r.layout(t)
	return err == nil
}

// Collect reads a whole answer as [All] does. It takes the results of a query
// as they come:
//
//	titles, err := client.Collect[string](c.Query(ctx, "MATCH (b:Book) RETURN b.title", nil))
func Collect[T any](rows *Rows, err error) ([]T, error) {
	if err != nil {
		return nil, err
	}
	var values []T
	for value, err := range All[T](rows) {
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}
