package bolttest

import (
	"bufio"
	"context"
	"net"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/easygraph/easygraph/proxy/internal/bolt"
)

// Peer is the state of one connection to a scripted server.
type Peer struct {
	// Server is the address that the connection was made to.
	Server string
	// User is who last logged in; Options are those of the last BEGIN or auto-commit RUN.
	User    string
	Options Map
	// Statement is that of the last RUN.
	Statement string
	InTx      bool
}

// Script returns the replies to a request. None means an empty SUCCESS.
type Script func(p *Peer, request Message) []Message

// HangUp closes the connection if it ends a script's replies.
var HangUp = Message{Tag: 0xFF}

// Server is a scripted server. Like Neo4j, it ignores requests from a failure until RESET.
type Server struct {
	Address string
	// Open is the number of connections.
	Open atomic.Int64

	cancel  context.CancelFunc
	running sync.WaitGroup
}

// Serve answers on l until Stop or the end of the test. A nil l is a new loopback listener.
func Serve(tb testing.TB, l net.Listener, script Script) *Server {
	tb.Helper()
	if l == nil {
		var err error
		if l, err = net.Listen("tcp", "127.0.0.1:0"); err != nil {
			tb.Fatal(err)
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	s := &Server{Address: l.Addr().String(), cancel: cancel}
	tb.Cleanup(s.Stop)
	context.AfterFunc(ctx, func() { _ = l.Close() })
	s.running.Go(func() {
		for conn, err := l.Accept(); err == nil; conn, err = l.Accept() {
			s.Open.Add(1)
			s.running.Go(func() {
				defer s.Open.Add(-1)
				defer conn.Close()
				defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
				s.converse(conn, script)
			})
		}
	})
	return s
}

// Stop closes the listener and every connection.
func (s *Server) Stop() {
	s.cancel()
	s.running.Wait()
}

func (s *Server) converse(conn net.Conn, script Script) {
	in := bufio.NewReader(conn)
	offers, err := bolt.ReadOffers(in)
	if err == nil {
		_, err = offers.Alone().Settle(conn, in)
	}
	peer, failed := &Peer{Server: s.Address}, false
	for err == nil {
		var request Message
		if request, err = read(in); err != nil || request.Tag == bolt.Goodbye {
			return
		}
		replies := []Message{New(bolt.Ignored)}
		if !failed || request.Tag == bolt.Reset {
			peer.note(request)
			if replies = script(peer, request); replies == nil {
				replies = []Message{New(bolt.Success, Map{})}
			}
		}
		last := replies[len(replies)-1].Tag
		if last == HangUp.Tag {
			_ = write(conn, replies[:len(replies)-1])
			return
		}
		failed, err = last == bolt.Failure || last == bolt.Ignored, write(conn, replies)
	}
}

func (p *Peer) note(request Message) {
	switch request.Tag {
	case bolt.Hello, bolt.Logon:
		p.User, _ = request.Metadata()["principal"].(string)
	case bolt.Begin:
		p.InTx, p.Options = true, request.Metadata()
	case bolt.Commit, bolt.Rollback, bolt.Reset:
		p.InTx = false
	case bolt.Run:
		if p.Statement, _ = request.Fields[0].(string); !p.InTx {
			p.Options = request.Metadata()
		}
	}
}
