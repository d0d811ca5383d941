//go:build !unix

package httppool

import (
	"errors"
	"net"
	"os"
	"time"
)

// alive reports whether an idle connection is still open and silent. With no
// way to peek at the socket, it waits briefly for a read.
func alive(c net.Conn) bool {
	if c.SetReadDeadline(time.Now().Add(200*time.Microsecond)) != nil {
		return false
	}
	_, err := c.Read(make([]byte, 1))
	return errors.Is(err, os.ErrDeadlineExceeded) && c.SetReadDeadline(time.Time{}) == nil
}
