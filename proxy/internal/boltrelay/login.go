package boltrelay

import (
	"bytes"
	"net"
	"strings"

	"github.com/easygraph/easygraph/internal/report"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/packstream"
)

// login is what a client has said about itself.
type login struct {
	accepted bool
	filter   report.Filter
	// routed tells whether transactions are sent to the right member, and
	// context is the client's routing context without its address.
	routed  bool
	context packstream.Value
	// address is the one under which the client knows easygraph.
	address string
	// hello and logon are kept, for a routed session only, to log in to other
	// members, and only once Neo4j has accepted them.
	hello, logon packstream.Value
}

// forwardLogin sends HELLO, LOGON or LOGOFF. It waits for the verdict on any
// change of user, so that nothing is done for a client whom Neo4j rejects.
func (c *session) forwardLogin(message packstream.Value) error {
	tag := message.Tag()
	if tag == bolt.Hello && c.login.context == nil {
		c.greet(message)
	}
	if err := c.link.send(request{tag: tag, address: c.login.address}, message); err != nil {
		return err
	}
	if tag == bolt.Hello && c.version >= bolt.LogonMessage {
		return nil
	}
	if err := c.link.awaitIdle(); err != nil || c.link.failed.Load() {
		return err
	}
	c.login.accepted, c.login.logon, c.homes = tag != bolt.Logoff, nil, nil
	if tag == bolt.Logon && c.login.routed {
		c.login.logon = bytes.Clone(message)
	}
	c.dropLinks(func(l *link) bool { return l != c.link }) // they have the old user
	return nil
}

func (c *session) greet(hello packstream.Value) {
	routing := hello.Body().Get("routing")
	c.login = login{
		filter:  withFilter(report.Filter{}, hello.Body()),
		routed:  c.Routed || routing.IsMap(),
		context: routing.With("address", nil),
		address: c.ownAddress(routing),
	}
	if c.login.routed {
		c.login.hello = bytes.Clone(hello)
	}
}

// ownAddress returns the address to give to a client with this routing context.
// The one that the client says it dialled is right behind any port mapping.
func (c *session) ownAddress(routing packstream.Value) string {
	dialled := routing.Get("address").Text()
	switch _, _, err := net.SplitHostPort(dialled); {
	case c.Advertised != "":
		return c.Advertised
	case dialled == "" && c.login.address != "":
		return c.login.address
	case dialled == "":
		return c.socket.LocalAddr().String()
	case err != nil:
		return net.JoinHostPort(strings.Trim(dialled, "[]"), "7687")
	}
	return dialled
}
