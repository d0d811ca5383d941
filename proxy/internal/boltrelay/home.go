package boltrelay

import (
	"strings"
	"sync/atomic"
	"time"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/report"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/packstream"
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
	// stale is set once a summary has shown that an administrator moved the home.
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
func (h *home) moved(ranOn packstream.Value, c *catalog.Catalog) bool {
	if h == nil || h.failure != nil || ranOn == nil {
		return false
	}
	// Either name may be an alias.
	if name := ranOn.Text(); name == h.name || c.Database(name) == c.Database(h.name) {
		return false
	}
	h.stale.Store(true)
	return true
}
