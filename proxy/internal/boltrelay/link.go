package boltrelay

import (
	"bufio"
	"context"
	"errors"
	"net"
	"sync/atomic"
	"time"

	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/guard"
	"github.com/easygraph/easygraph/proxy/internal/packstream"
)

const (
	// pipelineDepth is how many requests may await replies before the next one waits.
	pipelineDepth    = 128
	handshakeTimeout = 10 * time.Second
)

var errLinkLost = errors.New("the connection to Neo4j was lost")

// request is what the reply side must know about a request.
type request struct {
	tag   byte
	qid   int64  // PULL and DISCARD
	query *query // RUN
	// ends is the transaction that is over with this request's summary or, for
	// an auto-commit RUN, with its result.
	ends *transaction
	// address is easygraph's, for replies that would name Neo4j's; context is
	// that of a ROUTE.
	address string
	context packstream.Value
	// own, if not nil, marks a request of easygraph's, and takes its summary.
	own *packstream.Value
}

// link is one connection to Neo4j. The session's goroutine sends, and the
// link's own goroutine relays the replies.
type link struct {
	session *session
	address string
	conn    net.Conn
	detach  func() bool
	answer  bolt.Answer
	started bool

	requests *bufio.Writer
	sent     int64
	queue    chan request
	settled  atomic.Int64  // requests whose replies have left for the client
	progress chan struct{} // signalled when settled has moved
	done     chan struct{}

	// parked is set while the session's requests go elsewhere, when the loss of
	// this link is nothing to the client. Each goroutine sets its own flag and
	// then reads the other's, so one of them always notices a loss.
	parked, lost atomic.Bool
	// failed and streaming give Neo4j's state after the last reply: ignoring
	// requests until RESET, or in an auto-commit transaction.
	failed, streaming atomic.Bool

	replySide
}

// dial connects to a member and proposes versions to it. The link closes with the session.
func (c *session) dial(address string, offers bolt.Offers) (*link, error) {
	ctx, cancel := context.WithTimeout(c.ctx, handshakeTimeout)
	defer cancel()
	conn, err := c.Dial(ctx, address)
	if err != nil {
		c.noteLost(address, err)
		return nil, err
	}
	l := &link{
		session: c, address: address, conn: conn,
		detach:   context.AfterFunc(c.ctx, func() { _ = conn.Close() }),
		requests: bufio.NewWriterSize(conn, requestBuffer),
		queue:    make(chan request, pipelineDepth), progress: make(chan struct{}, 1), done: make(chan struct{}),
	}
	l.in = bufio.NewReaderSize(replyReader{l}, replyBuffer)
	l.out = bufio.NewWriterSize(&replyWriter{c.stream, guard.Deadline{Timeout: c.Guard.WriteTimeout, Set: c.socket.SetWriteDeadline}}, replyBuffer)
	_ = conn.SetDeadline(time.Now().Add(handshakeTimeout))
	if l.answer, err = offers.Propose(conn, l.in); err != nil {
		c.noteLost(address, err)
		l.release()
		return nil, err
	}
	_ = conn.SetDeadline(time.Time{})
	c.links = append(c.links, l)
	return l, nil
}

func (c *session) noteLost(address string, err error) {
	if c.ctx.Err() == nil {
		c.Guard.Neo4jFailures.Add(1)
		c.Log.Warn("Bolt connection to Neo4j failed", "address", address, "error", err)
	}
}

// start ends the handshake and begins to relay replies.
func (l *link) start() error {
	if err := l.answer.Confirm(l.conn, l.session.version); err != nil {
		return err
	}
	l.started = true
	go l.relayReplies()
	return nil
}

// release closes the link and ends the transactions that still waited on it.
func (l *link) release() {
	l.detach()
	_ = l.conn.Close()
	if l.started {
		<-l.done
	}
	l.current.ends.end()
	l.autoCommit.end()
	for len(l.queue) > 0 {
		(<-l.queue).ends.end()
	}
}

// send buffers a request made of parts. It leaves when the session next waits.
func (l *link) send(r request, parts ...[]byte) error {
	select {
	case l.queue <- r:
	default:
		_ = l.requests.Flush() // a failure ends the link
		select {
		case l.queue <- r:
		case <-l.done:
			r.ends.end()
			return errLinkLost
		}
	}
	l.sent++
	bolt.WriteMessage(l.requests, parts...)
	return nil
}

func (l *link) idle() bool { return l.settled.Load() == l.sent }

// awaitIdle waits until the client has been sent the replies to every request.
func (l *link) awaitIdle() error {
	if err := l.requests.Flush(); err != nil {
		return err
	}
	for !l.idle() {
		select {
		case <-l.progress:
		case <-l.done:
			if !l.idle() {
				return errLinkLost
			}
		}
	}
	return nil
}

// awaitReady is awaitIdle, and reports whether Neo4j would then begin a transaction.
func (l *link) awaitReady() (bool, error) {
	err := l.awaitIdle()
	return err == nil && !l.failed.Load() && !l.streaming.Load(), err
}

// call sends a request of easygraph's own and returns its summary, which the
// client does not see.
func (l *link) call(message packstream.Value) (packstream.Value, error) {
	summary := new(packstream.Value)
	if err := l.send(request{tag: message.Tag(), own: summary}, message); err != nil {
		return nil, err
	}
	if err := l.awaitIdle(); err != nil {
		return nil, err
	}
	return *summary, nil
}
