package quicktcp_test

import (
	"bytes"
	"crypto/rand"
	"errors"
	"io"
	"net"
	"os"
	"testing"
	"time"

	"github.com/easygraph/easygraph/internal/quicktcp"
)

func pair(t *testing.T) (near, far net.Conn) {
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	if near, err = net.Dial("tcp", l.Addr().String()); err == nil {
		far, err = quicktcp.Listener(l).Accept()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = near.Close(), far.Close() })
	return quicktcp.Conn(near), far
}

func TestMoreThanTheSocketHoldsArrivesWhole(t *testing.T) {
	near, far := pair(t)
	sent := make([]byte, 20<<20)
	_, _ = rand.Read(sent)
	go func() {
		_, _ = near.Write(sent)
		_ = near.Close()
	}()
	if got, err := io.ReadAll(far); err != nil || !bytes.Equal(got, sent) {
		t.Errorf("got %d bytes of %d, %v", len(got), len(sent), err)
	}
}

func TestErrorsAreThoseOfPackageNet(t *testing.T) {
	near, far := pair(t)
	_ = near.SetDeadline(time.Now().Add(50 * time.Millisecond))
	_, err := near.Read(make([]byte, 1))
	if failure, ok := errors.AsType[*net.OpError](err); !ok || failure.Op != "read" || !failure.Timeout() {
		t.Errorf("a read past its deadline: %v", err)
	}
	_ = near.SetDeadline(time.Now().Add(500 * time.Millisecond))
	if n, err := near.Write(make([]byte, 100<<20)); n == 0 || !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Errorf("a write that nobody reads: %d bytes, %v", n, err)
	}
	_ = near.SetDeadline(time.Time{})
	_ = far.Close() // with bytes unread, which resets the connection
	if _, err := near.Read(make([]byte, 1)); err == nil || errors.Is(err, io.EOF) {
		t.Errorf("a read after a reset: %v", err)
	}

	near, _ = pair(t)
	time.AfterFunc(10*time.Millisecond, func() { _ = near.Close() })
	if _, err := near.Read(make([]byte, 1)); !errors.Is(err, net.ErrClosed) {
		t.Errorf("a read that Close interrupts: %v", err)
	}
}
