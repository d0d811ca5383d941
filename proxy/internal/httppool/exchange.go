package httppool

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"strconv"
	"time"
)

// ErrNotSent wraps the error of a request of which no byte left.
var ErrNotSent = errors.New("not sent")

const (
	// inlineBody is the largest body that is written before the reply is read.
	// Neo4j may answer, or refuse, while a larger one is still on its way.
	inlineBody = 16 << 10
	// stall is how long a reply may pause before Request.Stalled is called.
	stall = 10 * time.Millisecond
)

// Request is a request whose body is in memory.
type Request struct {
	Method, Target, Host string
	// Header holds values that net/http has already found valid.
	Header http.Header
	// Body is sent piece after piece, and must stay as it is until the reply's
	// body is closed.
	Body [][]byte
	// Stalled is called, from within a read of the reply's body, when the server pauses.
	Stalled func()
}

type conn struct {
	net.Conn
	in        *bufio.Reader
	out       *bufio.Writer
	stalled   func()
	idleSince time.Time
	close     func()
}

func newConn(socket net.Conn) *conn {
	c := &conn{Conn: socket, out: bufio.NewWriterSize(socket, 8<<10), close: func() { _ = socket.Close() }}
	c.in = bufio.NewReaderSize(c, 32<<10)
	return c
}

func (c *conn) Read(p []byte) (int, error) {
	if c.stalled != nil {
		_ = c.SetReadDeadline(time.Now().Add(stall))
		n, err := c.Conn.Read(p)
		_ = c.SetReadDeadline(time.Time{})
		if !errors.Is(err, os.ErrDeadlineExceeded) {
			return n, err
		}
		c.stalled()
	}
	return c.Conn.Read(p)
}

// Do sends the request once. The caller must close the reply's body. When ctx
// ends first, the connection is closed.
func (p *Pool) Do(ctx context.Context, r *Request) (*http.Response, error) {
	c, err := p.get(ctx)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNotSent, err)
	}
	b := &body{pool: p, conn: c, detach: context.AfterFunc(ctx, c.close)}
	if size := r.size(); size <= inlineBody {
		b.writeErr = c.write(r, size)
	} else {
		b.written = make(chan struct{})
		go func() {
			defer close(b.written)
			b.writeErr = c.write(r, size)
		}()
	}
	reply, err := http.ReadResponse(c.in, nil)
	for err == nil && reply.StatusCode < http.StatusOK {
		reply, err = http.ReadResponse(c.in, nil)
	}
	if err != nil {
		_ = b.Close()
		return nil, err
	}
	c.stalled = r.Stalled
	b.Reader, b.keepAlive, reply.Body = reply.Body, !reply.Close, b
	return reply, nil
}

func (r *Request) size() (n int) {
	for _, piece := range r.Body {
		n += len(piece)
	}
	return n
}

func (c *conn) write(r *Request, size int) error {
	put := func(parts ...string) {
		for _, part := range parts {
			_, _ = c.out.WriteString(part) // Flush reports the error
		}
	}
	put(r.Method, " ", r.Target, " HTTP/1.1\r\nHost: ", r.Host, "\r\nContent-Length: ", strconv.Itoa(size), "\r\n")
	for name, values := range r.Header {
		for _, value := range values {
			put(name, ": ", value, "\r\n")
		}
	}
	put("\r\n")
	for _, piece := range r.Body {
		_, _ = c.out.Write(piece)
	}
	return c.out.Flush()
}

// body gives its connection back once the whole exchange is known to be over.
type body struct {
	io.Reader
	pool   *Pool
	conn   *conn
	detach func() bool

	written          chan struct{} // nil if the request was written inline
	writeErr         error
	keepAlive, ended bool
}

func (b *body) Read(p []byte) (int, error) {
	n, err := b.Reader.Read(p)
	b.ended = errors.Is(err, io.EOF)
	return n, err
}

func (b *body) Close() error {
	c := b.conn
	c.stalled = nil
	reusable := b.detach() && b.keepAlive && b.ended && c.in.Buffered() == 0
	if b.written != nil {
		select {
		case <-b.written:
		default:
			reusable = false
			c.close()
			<-b.written
		}
	}
	if reusable && b.writeErr == nil {
		b.pool.put(c)
	} else {
		c.close()
	}
	return nil
}
