package boltrelay

import (
	"bytes"
	"strings"
	"sync/atomic"
	"time"

	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/packstream"
	"github.com/easygraph/easygraph/proxy/internal/report"
)

const (
	homeLife = 30 * time.Second
	maxHomes = 64 // impersonated users remembered by one session
)

// home is a user's home database. Neo4j names it in its replies, but too late
// for the statement at hand, so the session asks beforehand.
type home struct {
	name    string
	expires time.Time
	// failure says why the name is unknown.
	failure *report.Failure

	// ranOn is the database that the first summary named. A later one that
	// differs shows that an administrator has moved the home.
	ranOn atomic.Pointer[packstream.Value]
	stale atomic.Bool
}

func (c *session) homeOf(t target) (*home, error) {
	if h := c.homes[t.user]; h != nil && !h.stale.Load() && time.Now().Before(h.expires) {
		return h, nil
	}
	summary, err := c.askRoutes(t)
	if err != nil {
		return nil, err
	}
	table := summary.Body().Get("rt")
	name := strings.ToLower(table.Get("db").Text())
	if summary.Tag() != bolt.Success || name == "" {
		reason := "easygraph cannot tell the home database; name a database. " + summary.Body().Get("message").Text()
		return &home{failure: report.Unavailable(strings.TrimSpace(reason))}, nil
	}
	c.tables.learn(name, c.login.context, table)
	if c.homes == nil || len(c.homes) == maxHomes {
		c.homes = map[string]*home{}
	}
	c.homes[t.user] = &home{name: name, expires: time.Now().Add(homeLife)}
	return c.homes[t.user], nil
}

// moved takes the database that a summary names, and reports whether the home,
// which may be nil, is no longer what it was.
func (h *home) moved(database packstream.Value) bool {
	if h == nil || database == nil {
		return false
	}
	first := h.ranOn.Load()
	if first == nil {
		kept := packstream.Value(bytes.Clone(database))
		h.ranOn.Store(&kept)
		return false
	}
	if bytes.Equal(*first, database) {
		return false
	}
	h.stale.Store(true)
	return true
}
