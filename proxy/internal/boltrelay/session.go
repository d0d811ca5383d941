package boltrelay

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net"
	"os"
	"runtime/debug"
	"sync"
	"time"

	"github.com/easygraph/easygraph/internal/report"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/guard"
)

const (
	requestBuffer = 8 << 10
	replyBuffer   = 32 << 10
	// maxLoginBytes limits the messages of a client that has not logged in.
	maxLoginBytes = 64 << 10
)

// session is one client's connection. Its goroutine reads the requests and owns
// every field that is not marked otherwise.
type session struct {
	*Server
	ctx    context.Context // ends when the session is closed
	cancel context.CancelFunc
	socket net.Conn // takes the deadlines
	stream net.Conn // carries Bolt, over socket

	in         *bufio.Reader
	message    *guard.Buffer
	text       []byte // room to encode a widened statement
	reading    guard.Deadline
	midMessage bool
	version    bolt.Version

	// mu is held while a request is handled, so that Shutdown can tell an idle session.
	mu    sync.Mutex
	link  *link   // where requests go
	links []*link // all that are open
	tx    *transaction
	login login
	homes map[string]*home // by impersonated user
}

func newSession(s *Server, socket net.Conn) *session {
	ctx, cancel := context.WithCancel(context.Background())
	return &session{
		Server: s, ctx: ctx, cancel: cancel, socket: socket, message: s.Guard.NewBuffer(),
		reading: guard.Deadline{Timeout: s.Guard.ReadTimeout, Set: socket.SetReadDeadline},
	}
}

// close ends the session from any goroutine. Neo4j rolls back what is open.
func (c *session) close() {
	c.cancel()
	_ = c.socket.Close()
}

func (c *session) closeIfIdle() {
	if c.mu.TryLock() {
		defer c.mu.Unlock()
		if c.tx == nil && (c.link == nil || c.link.idle() && !c.link.streaming.Load()) {
			c.close()
		}
	}
}

// survive keeps a bug met on one connection from ending all the others.
func (c *session) survive() {
	if cause := recover(); cause != nil {
		c.Log.Error("Bolt connection closed by an internal error", "error", cause, "stack", string(debug.Stack()))
		c.close()
	}
}

// run serves the client, or turns it away if refusal is not nil.
func (c *session) run(refusal *report.Failure) {
	defer c.release()
	defer c.survive()
	err := c.open(refusal)
	for err == nil {
		err = c.next()
	}
	switch {
	case errors.Is(err, os.ErrDeadlineExceeded) && c.version != 0:
		_ = c.farewell(c.Guard.TooSlow())
	case c.version == 0 && c.ctx.Err() == nil && !errors.Is(err, io.EOF):
		c.Log.Info("Bolt handshake failed", "client", c.socket.RemoteAddr().String(), "error", err)
	}
}

func (c *session) release() {
	c.close()
	if c.stream != nil {
		_ = c.stream.Close()
	}
	for _, l := range c.links {
		l.release()
	}
	c.tx.end()
	c.message.Reset()
}

// open carries the handshake between the client and Neo4j.
func (c *session) open(refusal *report.Failure) (err error) {
	_ = c.socket.SetDeadline(time.Now().Add(c.Guard.ReadTimeout))
	if c.stream, err = c.openTransport(c.ctx, c.socket); err != nil {
		return err
	}
	c.in = bufio.NewReaderSize(c.stream, requestBuffer)
	offers, err := bolt.ReadOffers(c.in)
	if err != nil {
		return err
	}
	var l *link
	answer := offers.Alone()
	if refusal == nil && len(offers) > 0 {
		if l, err = c.dialFirst(offers); err != nil {
			refusal = report.Unreachable()
		} else {
			answer = l.answer
		}
	}
	_ = c.socket.SetDeadline(time.Now().Add(c.Guard.ReadTimeout))
	version, err := answer.Settle(c.stream, c.in)
	if err != nil {
		return err
	}
	c.version = version
	if refusal != nil {
		return c.turnAway(refusal)
	}
	_ = c.socket.SetDeadline(time.Time{})
	early, _ := c.in.Peek(c.in.Buffered())
	c.in = bufio.NewReaderSize(requestReader{c, &sniffed{c.stream, early}}, requestBuffer)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.link = l
	return l.start()
}

// requestReader sends the requests read so far before it waits for more, so
// that those which came in one packet leave in one.
type requestReader struct {
	*session
	from io.Reader
}

func (r requestReader) Read(p []byte) (int, error) {
	if err := r.link.requests.Flush(); err != nil {
		return 0, err
	}
	// A client that has logged in may rest between messages for as long as it likes.
	if r.midMessage || !r.login.accepted {
		r.reading.Extend()
	} else {
		r.reading.Clear()
	}
	return r.from.Read(p)
}

// next reads and forwards one request.
func (c *session) next() error {
	defer c.message.Reset()
	c.midMessage = false
	if _, err := c.in.Peek(1); err != nil {
		return err
	}
	c.midMessage = true
	limit := c.Guard.MaxRequestBytes
	if !c.login.accepted {
		limit = maxLoginBytes
	}
	for {
		size, err := bolt.ReadChunkSize(c.in)
		if err != nil {
			return err
		}
		if size == 0 {
			return c.locked(func() error { return c.forward(c.message.Bytes) })
		}
		if failure := c.message.Grow(size, limit); failure != nil {
			return c.discard(size, failure)
		}
		if c.message.Bytes, err = bolt.AppendChunk(c.message.Bytes, c.in, size); err != nil {
			return err
		}
	}
}

func (c *session) locked(handle func() error) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if err := c.ctx.Err(); err != nil {
		return err
	}
	return handle()
}
