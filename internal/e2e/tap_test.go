package e2e

import (
	"bytes"
	"io"
	"net"
	"strings"
	"sync"
	"testing"
)

// counting is in every scan, quick or full, and in no probe.
const counting = "GRAPH COUNTS"

// tap stands between easygraph and one of Neo4j's ports. It records what Neo4j
// receives, and can cut the line or hold scans back.
type tap struct {
	listener net.Listener
	target   string

	mu          sync.Mutex
	record      bytes.Buffer
	connections []net.Conn
	isCut       bool
	// released is nil unless scans are held.
	released chan struct{}
}

func newTap(tb testing.TB, url string) *tap {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(tb, err)
	_, target, _ := strings.Cut(url, "://")
	t := &tap{listener: listener, target: target}
	go func() {
		for {
			in, err := listener.Accept()
			if err != nil {
				return
			}
			go t.relay(in)
		}
	}()
	tb.Cleanup(func() { listener.Close(); t.cut(true); t.release() })
	return t
}

func (t *tap) address() string { return t.listener.Addr().String() }

func (t *tap) relay(in net.Conn) {
	defer in.Close()
	out, err := net.Dial("tcp", t.target)
	if err != nil {
		return
	}
	defer out.Close()
	t.mu.Lock()
	t.connections = append(t.connections, in, out)
	isCut := t.isCut
	t.mu.Unlock()
	if isCut {
		return
	}
	go func() {
		_, _ = io.Copy(in, out) // ends when either side closes
		in.Close()
	}()
	_, _ = io.Copy(io.MultiWriter(t, out), in)
}

// Write sees each piece on its way to Neo4j.
func (t *tap) Write(p []byte) (int, error) {
	t.mu.Lock()
	t.record.Write(p)
	released := t.released
	t.mu.Unlock()
	if released != nil && bytes.Contains(p, []byte(counting)) {
		<-released
	}
	return len(p), nil
}

func (t *tap) received() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.record.String()
}

func (t *tap) cut(isCut bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.isCut = isCut; isCut {
		for _, c := range t.connections {
			c.Close()
		}
	}
}

// holdScans keeps every scan waiting until release.
func (t *tap) holdScans() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.released = make(chan struct{})
}

func (t *tap) release() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.released != nil {
		close(t.released)
		t.released = nil
	}
}
