// Package guard holds the limits that the HTTP and Bolt relays share, and
// counts what they admit and refuse.
package guard

import (
	"fmt"
	"sync/atomic"
	"time"

	"github.com/easygraph/easygraph/internal/report"
)

// Limits mirrors proxy.Limits, which documents the fields. None is zero.
type Limits struct {
	MaxRequestBytes  int64
	MaxBufferedBytes int64
	MaxDepth         int
	MaxConnections   int
	ReadTimeout      time.Duration
	WriteTimeout     time.Duration
}

// Guard applies one set of limits to a whole process.
type Guard struct {
	Limits
	BoltConnections, HTTPRequests atomic.Int64
	Neo4jFailures, Refusals       atomic.Int64

	buffered atomic.Int64
}

// Admit counts one more connection or request in gauge, from which the caller
// subtracts it later whether or not it was admitted.
func (g *Guard) Admit(gauge *atomic.Int64) *report.Failure {
	if gauge.Add(1) <= int64(g.MaxConnections) {
		return nil
	}
	return g.refuse(report.Busy(fmt.Sprintf("easygraph is at its limit of %d connections.", g.MaxConnections)))
}

// TooLarge is the refusal of a request of more than limit bytes.
func (g *Guard) TooLarge(limit int64) *report.Failure {
	return g.refuse(report.TooLarge(fmt.Sprintf("The request is larger than easygraph's limit of %d bytes.", limit)))
}

// TooDeep is the refusal of a request that nests more than MaxDepth levels.
func (g *Guard) TooDeep() *report.Failure {
	return g.refuse(report.Invalid(fmt.Sprintf("The request nests deeper than easygraph's limit of %d levels.", g.MaxDepth)))
}

// TooSlow is the refusal of a request that stopped arriving.
func (g *Guard) TooSlow() *report.Failure {
	return g.refuse(report.TooSlow(fmt.Sprintf("easygraph waited %v for the rest of the request.", g.ReadTimeout)))
}

func (g *Guard) refuse(f *report.Failure) *report.Failure {
	g.Refusals.Add(1)
	return f
}
