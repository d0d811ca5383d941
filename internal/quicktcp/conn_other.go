//go:build !linux

package quicktcp

import "net"

// Conn returns c.
func Conn(c net.Conn) net.Conn { return c }
