// Package quicktcp makes small reads and writes on TCP connections cheaper.
//
// Go's sockets never block, yet the runtime treats each call on one as if it
// might: it wakes its monitor thread, which then hands the processor to another
// thread if the call lasts 20 µs, as a write to a local peer often does. For a
// relay those hand-overs cost more than the calls. On Linux this package makes
// the calls directly, and leaves waiting, deadlines and closing to the runtime.
package quicktcp

import "net"

// Listener returns a listener whose connections have been through Conn.
func Listener(l net.Listener) net.Listener { return listener{l} }

type listener struct{ net.Listener }

func (l listener) Accept() (net.Conn, error) {
	c, err := l.Listener.Accept()
	return Conn(c), err
}
