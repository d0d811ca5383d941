package answer

import "strings"

// Baseline is an answer that another is compared with, as bags of rows.
type Baseline struct {
	rows [][]any
	// unmatched counts, for each row's key, the rows that Match has not yet used.
	unmatched map[string]int
}

// Add adds a row to the baseline.
func (b *Baseline) Add(values []any) {
	if b.unmatched == nil {
		b.unmatched = map[string]int{}
	}
	b.rows = append(b.rows, values)
	b.unmatched[key(values)]++
}

// Len returns the number of rows added.
func (b *Baseline) Len() int { return len(b.rows) }

// Match marks a row of the other answer. Each row of the baseline keeps one.
func (b *Baseline) Match(values []any) Mark {
	k := key(values)
	if b.unmatched[k] == 0 {
		return Added
	}
	b.unmatched[k]--
	return Kept
}

// Rest returns the rows that nothing has matched, and forgets them.
func (b *Baseline) Rest() (rows [][]any) {
	for _, values := range b.rows {
		if b.Match(values) == Kept {
			rows = append(rows, values)
		}
	}
	return rows
}

func key(values []any) string {
	l := literal{Builder: &strings.Builder{}, identities: true}
	l.value(values)
	return l.String()
}
