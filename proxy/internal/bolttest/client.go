package bolttest

import (
	"bufio"
	"encoding/binary"
	"errors"
	"net"
	"os"
	"testing"
	"time"

	"github.com/easygraph/easygraph/proxy/internal/bolt"
)

// Client is a connection whose methods fail the test on an error.
type Client struct {
	net.Conn
	Version bolt.Version

	tb testing.TB
	in *bufio.Reader
}

// Dial connects and agrees on exactly one version.
func Dial(tb testing.TB, address string, v bolt.Version) *Client {
	tb.Helper()
	conn, err := net.Dial("tcp", address)
	if err != nil {
		tb.Fatal(err)
	}
	return Over(tb, conn, v)
}

// Over is Dial on a connection that is already open.
func Over(tb testing.TB, conn net.Conn, v bolt.Version) *Client {
	tb.Helper()
	tb.Cleanup(func() { _ = conn.Close() })
	_ = conn.SetDeadline(time.Now().Add(2 * time.Minute))
	c := &Client{Conn: conn, Version: v, tb: tb, in: bufio.NewReader(conn)}
	if answer, err := bolt.Only(v).Propose(conn, c.in); err != nil || answer.Version != v {
		tb.Fatalf("asked for Bolt %v and got %v, %v", v, answer.Version, err)
	}
	return c
}

// Greeting returns the messages that log in, with extra added to HELLO.
func (c *Client) Greeting(user, password string, extra Map) []Message {
	hello, logon := Map{"user_agent": "test/1", "bolt_agent": Map{"product": "test/1"}}, Map{}
	for key, value := range extra {
		hello[key] = value
	}
	messages := []Message{New(bolt.Hello, hello), New(bolt.Logon, logon)}
	if c.Version < bolt.LogonMessage {
		messages, logon = messages[:1], hello
	}
	logon["scheme"], logon["principal"], logon["credentials"] = "basic", user, password
	return messages
}

// Login logs in and returns c.
func (c *Client) Login(user, password string, extra Map) *Client {
	c.tb.Helper()
	c.Succeed(c.Greeting(user, password, extra)...)
	return c
}

// Send writes the messages at once.
func (c *Client) Send(messages ...Message) {
	c.tb.Helper()
	if err := write(c.Conn, messages); err != nil {
		c.tb.Fatal(err)
	}
}

// Receive reads one message.
func (c *Client) Receive() Message {
	c.tb.Helper()
	m, err := read(c.in)
	if err != nil {
		c.tb.Fatal(err)
	}
	return m
}

// Drain reads all that is left, and fails unless the peer then closes.
func (c *Client) Drain() (rest []Message) {
	c.tb.Helper()
	for {
		m, err := read(c.in)
		if errors.Is(err, os.ErrDeadlineExceeded) {
			c.tb.Fatalf("the connection stayed open after %v", rest)
		} else if err != nil {
			return rest
		}
		rest = append(rest, m)
	}
}

// Exchange pipelines the requests and returns the records and summaries.
func (c *Client) Exchange(requests ...Message) (replies []Message) {
	c.tb.Helper()
	c.Send(requests...)
	for due := len(requests); due > 0; {
		if m := c.Receive(); m.Tag != 0 {
			if replies = append(replies, m); m.Tag != bolt.Record {
				due--
			}
		}
	}
	return replies
}

// Succeed is Exchange for requests that must succeed. It returns the rows and
// the last summary.
func (c *Client) Succeed(requests ...Message) (rows []any, summary Map) {
	c.tb.Helper()
	for _, m := range c.Exchange(requests...) {
		switch m.Tag {
		case bolt.Record:
			rows = append(rows, m.Fields[0])
		case bolt.Success:
			summary = m.Metadata()
		default:
			c.tb.Fatalf("%v got %v", requests, m)
		}
	}
	return rows, summary
}

// SendChunk writes part of a message.
func (c *Client) SendChunk(body []byte) {
	c.tb.Helper()
	if _, err := c.Write(append(binary.BigEndian.AppendUint16(nil, uint16(len(body))), body...)); err != nil {
		c.tb.Fatal(err)
	}
}
