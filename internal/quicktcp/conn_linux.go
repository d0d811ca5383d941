package quicktcp

import (
	"io"
	"net"
	"os"
	"sync"
	"syscall"
	"unsafe"
)

// largest bounds one call, during which the runtime cannot stop the goroutine.
const largest = 256 << 10

// Conn returns a connection that behaves as c does. One that is not TCP is returned as it is.
func Conn(c net.Conn) net.Conn {
	tcp, ok := c.(*net.TCPConn)
	if !ok {
		return c
	}
	raw, err := tcp.SyscallConn()
	if err != nil {
		return c
	}
	q := &conn{TCPConn: tcp}
	q.in = direction{name: "read", trap: syscall.SYS_READ, await: raw.Read}
	q.out = direction{name: "write", trap: syscall.SYS_WRITE, await: raw.Write}
	q.in.attempt, q.out.attempt = q.in.try, q.out.try
	return q
}

type conn struct {
	*net.TCPConn
	in, out direction
}

// direction holds the call in progress, so that making one allocates nothing.
type direction struct {
	name    string
	trap    uintptr
	await   func(attempt func(fd uintptr) bool) error
	attempt func(fd uintptr) bool

	sync.Mutex
	bytes []byte
	moved uintptr
	errno syscall.Errno
}

func (d *direction) try(fd uintptr) (done bool) {
	for {
		d.moved, _, d.errno = syscall.RawSyscall(d.trap, fd, uintptr(unsafe.Pointer(&d.bytes[0])), uintptr(len(d.bytes)))
		if d.errno != syscall.EINTR {
			return d.errno != syscall.EAGAIN
		}
	}
}

// move transfers some of p, which is not empty, once the socket is ready.
func (c *conn) move(d *direction, p []byte) (int, error) {
	d.bytes = p[:min(len(p), largest)]
	err := d.await(d.attempt)
	d.bytes = nil
	if failure, ok := err.(*net.OpError); ok { //nolint:errorlint // the outermost error is the one to rename
		failure.Op = d.name // net/http tells a caller who left by this
	} else if err == nil && d.errno != 0 {
		err = &net.OpError{Op: d.name, Net: "tcp", Source: c.LocalAddr(), Addr: c.RemoteAddr(), Err: os.NewSyscallError(d.name, d.errno)}
	}
	if err != nil {
		return 0, err
	}
	return int(d.moved), nil
}

func (c *conn) Read(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	c.in.Lock()
	defer c.in.Unlock()
	n, err := c.move(&c.in, p)
	if n == 0 && err == nil {
		return 0, io.EOF
	}
	return n, err
}

func (c *conn) Write(p []byte) (written int, err error) {
	c.out.Lock()
	defer c.out.Unlock()
	for written < len(p) && err == nil {
		var n int
		n, err = c.move(&c.out, p[written:])
		written += n
	}
	return written, err
}
