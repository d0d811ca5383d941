// Package answer writes the rows of a Cypher statement for the command line: as a
// table, CSV or JSON, and marked with what widening changed.
package answer

import (
	"bufio"
	"io"
)

// Mark says how a row differs from the answer that Neo4j alone gives.
type Mark string

// The marks. A removed row is one that only Neo4j alone gives.
const (
	Kept    Mark = ""
	Added   Mark = "added"
	Removed Mark = "removed"
)

// Writer streams rows. Removed ones must come last.
type Writer interface {
	Row(mark Mark, values []any) error
	// Close writes what is held back. If the rows are not the whole answer, JSON is
	// left unfinished so that no program takes it for one.
	Close(whole bool) error
}

// Layout says how an answer is written.
type Layout struct {
	// Format is one of Formats.
	Format  string
	Columns []string
	// Marked shows the rows' marks, and Colour lets a table colour them.
	Marked, Colour bool
	// Printable escapes what a terminal would obey, in a table.
	Printable func(string) string
}

// Formats lists the formats, the default first.
var Formats = []string{"table", "csv", "json"}

// NewWriter returns a writer of rows whose values came from Neo4j's driver.
func NewWriter(w io.Writer, l Layout) Writer {
	out := bufio.NewWriter(w)
	switch l.Format {
	case "csv":
		return newCSV(out, l)
	case "json":
		return newJSON(out, l)
	}
	return newTable(out, l)
}
