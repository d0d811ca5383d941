package sparqlrun

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"strings"
	"sync/atomic"
)

// The driver starts three goroutines for each record that it reads, which takes several times
// as long as Neo4j needs to find a simple row. Cypher cannot stream rows in batches. So a
// statement whose last answer was long, yet fitted in memory, next returns its rows as one list.

const (
	leastPackedRows = 200
	mostPackedBytes = 8 << 20
)

// packing is the way to get a statement's rows in one record.
type packing struct {
	of      digest
	columns []string
	// most is how many rows are expected to fit.
	most int
}

type digest [sha256.Size]byte

// wrap returns a statement whose list has more than the most rows only if it is incomplete.
// The columns are the translator's, and need no quotes.
func (p *packing) wrap(statement string) string {
	return fmt.Sprintf("CALL () {\n%s\n}\nWITH * LIMIT $%s\nRETURN collect([%s])", statement, limitParameter, strings.Join(p.columns, ", "))
}

const limitParameter = "packed"

// packings remembers a packing for some statements. One may displace another.
type packings [1024]atomic.Pointer[packing]

func (all *packings) slot(of digest) *atomic.Pointer[packing] {
	return &all[int(binary.BigEndian.Uint16(of[:]))%len(all)]
}

// find returns nil for a statement that is to be streamed.
func (all *packings) find(of digest) *packing {
	if p := all.slot(of).Load(); p != nil && p.of == of {
		return p
	}
	return nil
}

func (all *packings) forget(of digest) {
	if p := all.find(of); p != nil {
		all.slot(of).CompareAndSwap(p, nil)
	}
}

// note takes the size of a whole answer.
func (all *packings) note(of digest, columns []string, size extent) {
	if size.rows < leastPackedRows || size.bytes > mostPackedBytes {
		all.forget(of)
		return
	}
	all.slot(of).Store(&packing{of, columns, mostPackedBytes / (size.bytes / size.rows)})
}

// extent is the size of some rows.
type extent struct{ rows, bytes int }

func (e *extent) add(row []any) { e.rows, e.bytes = e.rows+1, e.bytes+sizeOf(row) }

// sizeOf estimates the memory that a value takes.
func sizeOf(value any) int {
	size := 32
	switch v := value.(type) {
	case string:
		size += len(v)
	case []any:
		for _, item := range v {
			size += sizeOf(item)
		}
	case map[string]any:
		const table = 300
		size += table
		for _, item := range v {
			size += sizeOf(item)
		}
	}
	return size
}
