package answer

import (
	"bufio"
	"strings"

	"github.com/rivo/uniseg"
)

const (
	// measuredRows is how many rows are held back to choose the columns' widths.
	measuredRows = 1000
	// maxWidth bounds a column. A longer cell is not cut, but pushes the next along.
	maxWidth = 60
)

var markStyles = map[Mark]struct{ sign, colour string }{Kept: {"  ", ""}, Added: {"+ ", "32"}, Removed: {"- ", "31"}}

type tableRow struct {
	mark  Mark
	cells []string
}

type table struct {
	Layout
	out    *bufio.Writer
	held   []tableRow
	widths []int
}

func newTable(out *bufio.Writer, l Layout) *table { return &table{Layout: l, out: out} }

func (t *table) Row(mark Mark, values []any) error {
	row := tableRow{mark, make([]string, len(values))}
	for i, value := range values {
		row.cells[i] = t.Printable(text(value))
	}
	if t.widths != nil {
		return t.line(row, markStyles[mark].colour)
	}
	if t.held = append(t.held, row); len(t.held) == measuredRows {
		t.release()
	}
	return nil
}

// release chooses the widths, and writes the heading and the rows held back.
func (t *table) release() {
	heading, rule := tableRow{cells: make([]string, len(t.Columns))}, tableRow{cells: make([]string, len(t.Columns))}
	t.widths = make([]int, len(t.Columns))
	for i, column := range t.Columns {
		heading.cells[i] = t.Printable(column)
		t.widths[i] = uniseg.StringWidth(heading.cells[i])
		for _, row := range t.held {
			t.widths[i] = max(t.widths[i], min(uniseg.StringWidth(row.cells[i]), maxWidth))
		}
		rule.cells[i] = strings.Repeat("-", t.widths[i])
	}
	// A failure to write stays with the buffer.
	_, _ = t.line(heading, "1"), t.line(rule, "2")
	for _, row := range t.held {
		_ = t.line(row, markStyles[row.mark].colour)
	}
	t.held = nil
}

func (t *table) line(row tableRow, colour string) error {
	var b strings.Builder
	if t.Marked {
		b.WriteString(markStyles[row.mark].sign)
	}
	for i, cell := range row.cells {
		if b.WriteString(cell); i < len(row.cells)-1 {
			b.WriteString(strings.Repeat(" ", 2+max(0, t.widths[i]-uniseg.StringWidth(cell))))
		}
	}
	line := b.String()
	if t.Colour && colour != "" {
		line = "\x1b[" + colour + "m" + line + "\x1b[0m"
	}
	_, err := t.out.WriteString(line + "\n")
	return err
}

func (t *table) Close(whole bool) error {
	if t.widths == nil && len(t.Columns) > 0 && (whole || len(t.held) > 0) {
		t.release()
	}
	return t.out.Flush()
}
