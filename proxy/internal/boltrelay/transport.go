package boltrelay

import (
	"bufio"
	"bytes"
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"strings"

	"github.com/coder/websocket"

	"github.com/easygraph/easygraph/proxy/internal/bolt"
)

const (
	tlsHandshakeRecord = 0x16
	maxUpgradeRequest  = 64 << 10
)

// openTransport tells raw Bolt, TLS and WebSocket apart by the first byte, as
// Neo4j does, and returns the stream that carries Bolt.
func (s *Server) openTransport(ctx context.Context, conn net.Conn) (net.Conn, error) {
	conn, first, err := sniff(conn)
	if err != nil {
		return nil, err
	}
	switch secure := first == tlsHandshakeRecord; {
	case secure && s.TLS == nil:
		return nil, errors.New("the client uses TLS, and the Bolt listener has no certificate")
	case secure:
		if conn, first, err = sniff(tls.Server(conn, s.TLS)); err != nil {
			return nil, err
		}
	case s.TLS != nil && !s.TLSOptional:
		return nil, errors.New("the client does not use TLS, which the Bolt listener demands")
	}
	if first == bolt.Magic[0] {
		return conn, nil
	}
	return upgrade(ctx, conn)
}

// sniffed is a connection whose first bytes have been read and put back.
type sniffed struct {
	net.Conn
	start []byte
}

func sniff(conn net.Conn) (_ net.Conn, first byte, _ error) {
	start := make([]byte, 32)
	n, err := io.ReadAtLeast(conn, start, 1)
	return &sniffed{conn, start[:n]}, start[0], err
}

func (c *sniffed) Read(p []byte) (int, error) {
	if len(c.start) == 0 {
		return c.Conn.Read(p)
	}
	n := copy(p, c.start)
	c.start = c.start[n:]
	return n, nil
}

// upgrade answers the one HTTP request that a Bolt port serves.
func upgrade(ctx context.Context, conn net.Conn) (net.Conn, error) {
	in := bufio.NewReader(io.LimitReader(conn, maxUpgradeRequest))
	req, err := http.ReadRequest(in)
	if err != nil {
		return nil, errors.New("the client speaks neither Bolt nor HTTP")
	}
	early, _ := in.Peek(in.Buffered())
	w := &upgradeWriter{conn: &sniffed{conn, early}, header: http.Header{}, status: http.StatusOK}
	if !strings.EqualFold(req.Header.Get("Upgrade"), "websocket") {
		// Browser's test of whether the port can be reached.
		w.header.Set("Content-Type", "application/json")
		w.header.Set("Access-Control-Allow-Origin", "*")
		return nil, errors.Join(io.EOF, w.send())
	}
	// Like Neo4j, accept pages of any origin: Bolt has no ambient credentials.
	socket, err := websocket.Accept(w, req, &websocket.AcceptOptions{InsecureSkipVerify: true})
	if err != nil {
		return nil, errors.Join(err, w.send())
	}
	return &webSocket{websocket.NetConn(ctx, socket, websocket.MessageBinary), socket}, nil
}

// webSocket closes at once, without waiting for the peer to agree.
type webSocket struct {
	net.Conn
	socket *websocket.Conn
}

func (w *webSocket) Close() error { return w.socket.CloseNow() }

// upgradeWriter is the least http.ResponseWriter that the WebSocket library needs.
type upgradeWriter struct {
	bytes.Buffer
	conn   net.Conn
	header http.Header
	status int
}

func (w *upgradeWriter) Header() http.Header    { return w.header }
func (w *upgradeWriter) WriteHeader(status int) { w.status = status }

func (w *upgradeWriter) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	return w.conn, bufio.NewReadWriter(bufio.NewReader(w.conn), bufio.NewWriter(w.conn)), w.send()
}

func (w *upgradeWriter) send() error {
	reply := http.Response{
		StatusCode: w.status, ProtoMajor: 1, ProtoMinor: 1, Header: w.header,
		Body: io.NopCloser(&w.Buffer), ContentLength: int64(w.Len()), Close: w.status != http.StatusSwitchingProtocols,
	}
	out := bufio.NewWriter(w.conn)
	return errors.Join(reply.Write(out), out.Flush())
}
