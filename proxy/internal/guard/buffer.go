package guard

import (
	"fmt"

	"github.com/easygraph/easygraph/internal/report"
)

// small is the size up to which a buffer is kept for reuse and is not charged
// to the shared budget, so that large requests cannot lock small ones out.
const small = 64 << 10

// Buffer holds one request while it is read. It grows only as bytes arrive,
// within the limit on one request and the budget for all of them.
type Buffer struct {
	Bytes []byte

	guard   *Guard
	charged int64
}

// NewBuffer returns an empty buffer.
func (g *Guard) NewBuffer() *Buffer { return &Buffer{guard: g} }

// Grow makes room for n more bytes in a request of at most limit bytes.
func (b *Buffer) Grow(n int, limit int64) *report.Failure {
	need := int64(len(b.Bytes)) + int64(n)
	if need > limit {
		return b.guard.TooLarge(limit)
	}
	if need <= int64(cap(b.Bytes)) {
		return nil
	}
	size := min(max(need, 2*int64(cap(b.Bytes)), 1<<10), limit)
	if size > small {
		g, more := b.guard, size-b.charged
		if b.charged = size; g.buffered.Add(more) > g.MaxBufferedBytes {
			return g.refuse(report.Busy(fmt.Sprintf("easygraph is at its limit of %d bytes of requests in progress.", g.MaxBufferedBytes)))
		}
	}
	b.Bytes = append(make([]byte, 0, size), b.Bytes...)
	return nil
}

// Reset empties the buffer and gives back what it took from the budget.
func (b *Buffer) Reset() {
	b.Bytes = b.Bytes[:0]
	if b.charged > 0 {
		b.guard.buffered.Add(-b.charged)
		b.Bytes, b.charged = nil, 0
	}
}
