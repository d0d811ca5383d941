// Package httppool is the HTTP/1.1 client that carries statements to Neo4j.
// Unlike net/http's, it never sends a request twice, says whether a failed
// request left at all, and works on its caller's goroutine, which saves two
// hand-overs on every round trip.
package httppool

import (
	"context"
	"net"
	"sync"
	"time"
)

const (
	maxIdle = 256
	// idleLife is shorter than the 30 s after which Neo4j closes an idle
	// connection, so that no request crosses that close on the wire.
	idleLife = 20 * time.Second
)

// Pool keeps connections to one server.
type Pool struct {
	dial func(context.Context) (net.Conn, error)

	mu     sync.Mutex
	idle   []*conn // oldest first
	sweep  *time.Timer
	closed bool
}

// New returns a pool that connects with dial.
func New(dial func(context.Context) (net.Conn, error)) *Pool { return &Pool{dial: dial} }

func (p *Pool) get(ctx context.Context) (*conn, error) {
	for c := p.takeIdle(); c != nil; c = p.takeIdle() {
		if alive(c.Conn) {
			return c, nil
		}
		c.close()
	}
	fresh, err := p.dial(ctx)
	if err != nil {
		return nil, err
	}
	return newConn(fresh), nil
}

func (p *Pool) takeIdle() *conn {
	p.mu.Lock()
	defer p.mu.Unlock()
	last := len(p.idle) - 1
	if last < 0 {
		return nil
	}
	c := p.idle[last]
	p.idle[last], p.idle = nil, p.idle[:last]
	return c
}

func (p *Pool) put(c *conn) {
	c.idleSince = time.Now()
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed || len(p.idle) == maxIdle {
		c.close()
		return
	}
	p.idle = append(p.idle, c)
	if p.sweep == nil {
		p.sweep = time.AfterFunc(idleLife, p.closeExpired)
	}
}

func (p *Pool) closeExpired() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.idle) > 0 {
		if left := idleLife - time.Since(p.idle[0].idleSince); left > 0 {
			p.sweep.Reset(left)
			return
		}
		p.idle[0].close()
		p.idle[0], p.idle = nil, p.idle[1:]
	}
	p.sweep = nil
}

// Close closes the idle connections, and the others as they come back.
func (p *Pool) Close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, c := range p.idle {
		c.close()
	}
	p.idle, p.closed = nil, true
	if p.sweep != nil {
		p.sweep.Stop()
	}
}
