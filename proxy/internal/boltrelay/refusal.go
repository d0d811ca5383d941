package boltrelay

import (
	"bufio"
	"io"
	"time"

	"github.com/easygraph/easygraph/internal/report"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/packstream"
)

// discard refuses the message being read, at once, and then passes over the
// rest of it, starting with the body of a chunk of the given size.
func (c *session) discard(size int, failure *report.Failure) error {
	c.message.Reset()
	if err := c.locked(func() error { return c.refuse(failure) }); err != nil {
		return err
	}
	return c.skipMessage(size)
}

// skipMessage passes over a chunk's body of the given size, and the chunks that follow.
func (c *session) skipMessage(size int) (err error) {
	for more := true; more && err == nil; more = size > 0 {
		if _, err = c.in.Discard(size); err == nil {
			size, err = bolt.ReadChunkSize(c.in)
		}
	}
	return err
}

// turnAway fails the login of a client that has no link. The failure must answer
// the message with the credentials: if HELLO fails while LOGON is on its way, the
// JavaScript driver reports a protocol error and does not retry.
func (c *session) turnAway(refusal *report.Failure) error {
	if c.version >= bolt.LogonMessage {
		if err := c.skipMessage(0); err != nil {
			return err
		}
		out := bufio.NewWriter(c.stream)
		// Drivers insist on the product's name and on a version.
		bolt.WriteMessage(out, packstream.Struct(bolt.Success, packstream.Map(text("server", "Neo4j/0.0.0"), text("connection_id", "none"))))
		if err := out.Flush(); err != nil {
			return err
		}
	}
	_, _ = c.in.Peek(1) // a driver listens only once it has spoken
	return c.farewell(refusal)
}

// refuse makes the current request fail, with the connection left as after any
// failure: it ignores requests until RESET.
func (c *session) refuse(failure *report.Failure) error {
	if !c.login.accepted {
		return c.farewell(failure)
	}
	q := &query{Statement: report.Refused(failure)}
	none := packstream.Map()
	return c.link.send(request{tag: bolt.Run, query: q}, packstream.Struct(bolt.Run, packstream.Text(q.Result.Statement), none, none))
}

// farewell sends a last failure after the replies still due, and returns io.EOF.
func (c *session) farewell(failure *report.Failure) error {
	return c.lastWord(encodeFailure(failure, c.version))
}

func (c *session) lastWord(summary packstream.Value) error {
	const patience = time.Second
	defer time.AfterFunc(patience, c.close).Stop()
	if c.link != nil && c.link.awaitIdle() != nil {
		return io.EOF
	}
	_ = c.socket.SetDeadline(time.Time{})
	out := bufio.NewWriter(c.stream)
	bolt.WriteMessage(out, summary)
	if out.Flush() == nil {
		// Closing with input unread would reset the connection, and lose the failure.
		_, _ = io.Copy(io.Discard, c.stream)
	}
	return io.EOF
}
