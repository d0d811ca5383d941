package answer

import (
	"bufio"
	"encoding/csv"

	"github.com/easygraph/easygraph/internal/sheet"
)

type csvWriter struct {
	out    *bufio.Writer
	lines  *csv.Writer
	marked bool
}

func newCSV(out *bufio.Writer, l Layout) *csvWriter {
	c := &csvWriter{out, csv.NewWriter(out), l.Marked}
	if len(l.Columns) > 0 {
		heading := make([]any, len(l.Columns))
		for i, column := range l.Columns {
			heading[i] = column
		}
		_ = c.Row("widening", heading) // a failure stays with the buffer
	}
	return c
}

func (c *csvWriter) Row(mark Mark, values []any) error {
	var cells []string
	if c.marked {
		cells = append(cells, string(mark))
	}
	for _, value := range values {
		switch value.(type) {
		case nil:
			cells = append(cells, "")
		case int64, float64:
			cells = append(cells, text(value))
		default:
			cells = append(cells, sheet.Text(text(value)))
		}
	}
	// Readers skip an empty line, and the row would be lost.
	if len(cells) == 1 && cells[0] == "" {
		c.lines.Flush()
		_, err := c.out.WriteString("\"\"\n")
		return err
	}
	return c.lines.Write(cells)
}

func (c *csvWriter) Close(bool) error {
	c.lines.Flush()
	return c.out.Flush()
}
