package boltrelay

import (
	"errors"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/easygraph/easygraph/internal/report"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/packstream"
)

// Clients are told that easygraph is the whole cluster, so it does the routing
// that their drivers would have done.

// wrongMemberCodes are the failures that show a routing table to be out of date.
var wrongMemberCodes = []string{
	"Neo.ClientError.Cluster.NotALeader",
	"Neo.ClientError.General.ForbiddenOnReadOnlyDatabase",
	"Neo.TransientError.General.DatabaseUnavailable",
}

// target is whose transaction is to run where.
type target struct {
	database, user string
	bookmarks      packstream.Value
}

// dialFirst connects to the configured address or, failing that, to any member
// that a routing table has named.
func (c *session) dialFirst(offers bolt.Offers) (*link, error) {
	l, err := c.dial(c.Neo4j, offers)
	if err == nil {
		return l, nil
	}
	for _, address := range c.tables.routers() {
		if address == c.Neo4j {
			continue
		}
		if l, err := c.dial(address, offers); err == nil {
			return l, nil
		}
	}
	return nil, err
}

// upstreamContext returns a routing context under which Neo4j names itself,
// not easygraph: a server that is alone echoes the address that it is given.
func (c *session) upstreamContext(context packstream.Value) packstream.Value {
	return context.With("address", packstream.Text(c.Neo4j))
}

func (c *session) forwardRoute(message packstream.Value, fields []packstream.Value) error {
	if len(fields) != 3 || !fields[0].IsMap() {
		return c.refuse(report.Invalid("ROUTE takes a routing context, bookmarks and a map of options."))
	}
	context := fields[0]
	r := request{tag: bolt.Route, address: c.ownAddress(context), context: context.With("address", nil)}
	return c.link.send(r, message[:2], c.upstreamContext(context), message[2+len(context):])
}

// askRoutes sends a ROUTE of easygraph's own, under the client's login, and
// returns its summary. That is nil if Neo4j is in no state to be asked, in
// which case it will not run the client's request either.
func (c *session) askRoutes(t target) (packstream.Value, error) {
	if ready, err := c.link.awaitReady(); !ready {
		return nil, err
	}
	options := packstream.Map()
	for _, e := range []packstream.Entry{text("db", t.database), text("imp_user", t.user)} {
		if e.Value.Text() != "" {
			options = options.With(e.Key, e.Value)
		}
	}
	bookmarks := packstream.List(t.bookmarks.Items()...)
	summary, err := c.link.call(packstream.Struct(bolt.Route, c.upstreamContext(c.login.context), bookmarks, options))
	if err == nil && summary.Tag() != bolt.Success {
		_, err = c.link.call(packstream.Struct(bolt.Reset))
	}
	return summary, err
}

// route moves the session to a member that may run the transaction. If none
// can be reached it stays, and Neo4j forwards the transaction or answers with
// an error that drivers retry.
func (c *session) route(t target, readOnly bool) error {
	table := c.tables.get(t.database, c.login.context)
	if table == nil {
		summary, err := c.askRoutes(t)
		if err != nil || summary.Tag() != bolt.Success {
			return err
		}
		table = c.tables.learn(t.database, c.login.context, summary.Body().Get("rt"))
	}
	members := table.writers
	if readOnly && len(table.readers) > 0 {
		members = table.readers
	}
	if slices.Contains(members, c.link.address) {
		return nil
	}
	if ready, err := c.link.awaitReady(); !ready {
		return err
	}
	l, err := c.linkToAny(members)
	if l == nil {
		return err
	}
	c.link.parked.Store(true)
	c.link = l
	if l.parked.Store(false); l.lost.Load() {
		return errLinkLost
	}
	return nil
}

// linkToAny returns a link to one of the members, an open one if there is, or nil.
func (c *session) linkToAny(members []string) (*link, error) {
	c.dropLinks(func(l *link) bool { return l != c.link && l.lost.Load() })
	for _, l := range c.links {
		if slices.Contains(members, l.address) {
			return l, nil
		}
	}
	for _, i := range rand.Perm(len(members)) {
		l, err := c.join(members[i])
		if err == nil {
			return l, nil
		}
		c.dropLinks(func(other *link) bool { return other == l })
		// Credentials that one member rejects, such as a token that has since
		// expired, are tried on no other: each try counts towards a lockout.
		if rejection, ok := errors.AsType[*rejectedLoginError](err); ok {
			return nil, c.lastWord(rejection.summary)
		}
		c.tables.forget(members[i])
	}
	return nil, nil
}

type rejectedLoginError struct{ summary packstream.Value }

func (*rejectedLoginError) Error() string { return "a member rejected the login" }

// join connects to another member and repeats the client's login there. It may
// return a link along with an error, to be dropped.
func (c *session) join(address string) (*link, error) {
	l, err := c.dial(address, bolt.Only(c.version))
	if err != nil {
		return nil, err
	}
	if l.answer.Version != c.version {
		c.noteLost(address, bolt.ErrNoVersion)
		return l, bolt.ErrNoVersion
	}
	l.parked.Store(true)
	defer time.AfterFunc(handshakeTimeout, func() { _ = l.conn.Close() }).Stop()
	if err := l.start(); err != nil {
		return l, err
	}
	for _, message := range []packstream.Value{c.login.hello, c.login.logon} {
		if message == nil {
			continue
		}
		summary, err := l.call(message)
		if err != nil {
			return l, err
		}
		if summary.Tag() != bolt.Success {
			return l, &rejectedLoginError{summary}
		}
	}
	return l, nil
}

func (c *session) dropLinks(unwanted func(*link) bool) {
	c.links = slices.DeleteFunc(c.links, func(l *link) bool {
		if !unwanted(l) {
			return false
		}
		l.release()
		return true
	})
}

// ownServers returns v with the addresses of every server entry in it replaced.
func ownServers(v packstream.Value, address string) packstream.Value {
	if items := v.Items(); items != nil {
		for i, item := range items {
			items[i] = ownServers(item, address)
		}
		return packstream.List(items...)
	}
	if v.Get("role").IsText() && v.Get("addresses").Items() != nil {
		return v.With("addresses", packstream.List(packstream.Text(address)))
	}
	for key, value := range v.Entries {
		v = v.With(string(key), ownServers(value, address))
	}
	return v
}
