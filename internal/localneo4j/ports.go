package localneo4j

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net"
	"strconv"
	"syscall"
)

// ErrPortTaken reports that another program listens on a port.
var ErrPortTaken = errors.New("port is taken")

// Free ports are drawn from below the range that the system gives to outgoing
// connections, so that none of those takes a port while its server restarts.
const firstPort, portCount = 26000, 6000

func loopback(port int) string { return net.JoinHostPort("127.0.0.1", strconv.Itoa(port)) }

func checkPorts(ports ...int) error {
	for _, port := range ports {
		if port == 0 {
			continue
		}
		l, err := net.Listen("tcp", loopback(port))
		if errors.Is(err, syscall.EADDRINUSE) {
			return fmt.Errorf("%w: stop the program that listens on %s, or choose another port", ErrPortTaken, loopback(port))
		}
		if err != nil {
			return err
		}
		if err := l.Close(); err != nil {
			return err
		}
	}
	return nil
}

// fillPorts replaces each zero with a different free port.
func fillPorts(bolt, http *int) error {
	for range 100 {
		if *bolt != 0 && *http != 0 {
			return nil
		}
		port := firstPort + rand.IntN(portCount)
		switch {
		case port == *bolt || port == *http || checkPorts(port) != nil:
		case *bolt == 0:
			*bolt = port
		default:
			*http = port
		}
	}
	return fmt.Errorf("found no free port on loopback from %d to %d", firstPort, firstPort+portCount-1)
}
