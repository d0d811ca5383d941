package boltrelay

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/easygraph/easygraph/proxy/internal/packstream"
)

const (
	maxTables    = 1024
	maxTableLife = 5 * time.Minute
	// electionWait is the life of a table without a leader.
	electionWait = time.Second
)

// table is the routing table of one database.
type table struct {
	routers, readers, writers []string
	expires                   time.Time
	outdated                  atomic.Bool
}

// tableKey includes the routing context, whose policy selects the members.
type tableKey struct{ database, context string }

// tables holds the routing tables that sessions have seen. Reading takes no lock.
type tables struct {
	mu  sync.Mutex // orders writers
	all atomic.Pointer[map[tableKey]*table]
}

func (ts *tables) current() map[tableKey]*table {
	if all := ts.all.Load(); all != nil {
		return *all
	}
	return nil
}

// get returns a table that is still good, or nil.
func (ts *tables) get(database string, context packstream.Value) *table {
	t := ts.current()[tableKey{database, string(context)}]
	if t == nil || t.outdated.Load() || time.Now().After(t.expires) {
		return nil
	}
	return t
}

// learn records the "rt" of a reply to ROUTE.
func (ts *tables) learn(database string, context, rt packstream.Value) *table {
	t := &table{}
	for _, server := range rt.Get("servers").Items() {
		addresses := texts(server.Get("addresses"))
		switch server.Get("role").Text() {
		case "ROUTE":
			t.routers = addresses
		case "READ":
			t.readers = addresses
		case "WRITE":
			t.writers = addresses
		}
	}
	seconds, _ := rt.Get("ttl").Int()
	life := time.Duration(min(seconds, int64(maxTableLife/time.Second))) * time.Second
	if len(t.writers) == 0 {
		life = min(life, electionWait)
	}
	t.expires = time.Now().Add(life)

	ts.mu.Lock()
	defer ts.mu.Unlock()
	all := map[tableKey]*table{}
	if old := ts.current(); len(old) < maxTables {
		maps.Copy(all, old)
	}
	all[tableKey{strings.ToLower(database), string(context)}] = t
	ts.all.Store(&all)
	return t
}

// forget has the tables that send work to a member fetched again.
func (ts *tables) forget(address string) {
	for _, t := range ts.current() {
		if slices.Contains(t.writers, address) || slices.Contains(t.readers, address) {
			t.outdated.Store(true)
		}
	}
}

// routers lists the members known to serve routing tables.
func (ts *tables) routers() []string {
	var all []string
	for _, t := range ts.current() {
		all = append(all, t.routers...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}
