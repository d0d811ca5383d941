// Package catalog holds the dictionary in force for each database and prepares
// statements against it. The relays call Begin, Prepare and End; the
// synchronisation engine publishes new dictionaries. Preparing a read takes no
// lock.
package catalog

import (
	"log/slog"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/rewrite"
)

// System is Neo4j's administration database. It holds no graph to widen.
const System = "system"

// listingWait bounds the wait for news of a database that is not listed. It is
// short because a caller reaches it before Neo4j has checked any login.
const listingWait = time.Second

// Policy says how the statements of one database are treated.
type Policy struct {
	// Strict refuses a read that cannot be widened instead of relaying it.
	Strict bool
	// Observe relays every statement as it came and records what would have
	// been done to it. It overrides Strict.
	Observe bool
	// Wait is how long a statement waits for the first dictionary.
	Wait time.Duration
	// Rewrite holds the rewriter's options. The catalog sets Graph, Pending and
	// OtherGraphs.
	Rewrite rewrite.Options
}

// Options configures a Catalog. The zero value is usable.
type Options struct {
	// CacheBytes bounds the cache of rewritten statements.
	CacheBytes int
	// LogStatements allows statement text in the log.
	LogStatements bool
	Logger        *slog.Logger
}

// Catalog is the set of databases that one Neo4j server offers.
type Catalog struct {
	cache         *rewrite.Cache
	logger        *slog.Logger
	logStatements atomic.Bool

	// fixed, if set, stands for every database that is not listed.
	fixed   *Database
	listing atomic.Pointer[listing]
	// unlisted stands for the system database and for names that Neo4j has
	// not listed, so that such names add no state.
	unlisted *Database
	missed   chan struct{}

	mu       sync.Mutex // orders the writers of listing and policies
	policies func(database string) Policy
}

// listing maps names, aliases and "" to databases. It is replaced whole.
type listing struct {
	byName   map[string]*Database
	replaced chan struct{}
}

// New returns a catalog with no database. The engine fills it through List.
func New(o Options) *Catalog {
	if o.CacheBytes == 0 {
		o.CacheBytes = 32 << 20
	}
	if o.Logger == nil {
		o.Logger = slog.New(slog.DiscardHandler)
	}
	c := &Catalog{
		cache:    rewrite.NewCache(o.CacheBytes),
		logger:   o.Logger,
		unlisted: newDatabase("", Policy{}),
		missed:   make(chan struct{}, 1),
		policies: func(string) Policy { return Policy{} },
	}
	c.logStatements.Store(o.LogStatements)
	c.listing.Store(&listing{replaced: make(chan struct{})})
	return c
}

// Fixed returns a catalog that needs no engine: every database but the system
// one has the given dictionary, or is waiting for its first if that is nil.
// Database("").Publish swaps the dictionary, and List adds databases with
// dictionaries of their own.
func Fixed(snapshot *dictionary.Snapshot, p Policy) *Catalog {
	c := New(Options{})
	c.fixed = newDatabase("neo4j", p)
	c.SetPolicies(func(string) Policy { return p })
	if snapshot != nil {
		c.fixed.Publish(snapshot, c.fixed.Mark())
	}
	return c
}

// SetPolicies gives every database, present and future, its policy.
func (c *Catalog) SetPolicies(policies func(database string) Policy) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.policies = policies
	c.applyPolicies(c.Databases())
}

// applyPolicies needs c.mu to be held.
func (c *Catalog) applyPolicies(databases []*Database) {
	for _, d := range append(databases, c.unlisted) {
		p := c.policies(d.name)
		p.Rewrite.OtherGraphs = len(databases) > 1
		d.setPolicy(p)
	}
}

// SetLogStatements allows or forbids statement text in the log.
func (c *Catalog) SetLogStatements(allowed bool) { c.logStatements.Store(allowed) }

// List replaces the set of databases. names maps each name by which a database
// is reached (its own, an alias, or "" for the default) to its own name.
// Databases that were listed before keep their dictionaries.
func (c *Catalog) List(names map[string]string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	old := c.listing.Load()
	byName := make(map[string]*Database, len(names))
	for alias, name := range names {
		name = strings.ToLower(name)
		d := byName[name]
		if d == nil {
			d = old.byName[name]
		}
		if d == nil || d.name != name {
			d = newDatabase(name, Policy{})
		}
		byName[name], byName[strings.ToLower(alias)] = d, d
	}
	next := &listing{byName: byName, replaced: make(chan struct{})}
	c.applyPolicies(c.databasesIn(next))
	c.listing.Store(next)
	close(old.replaced)
}

// Missed signals that a caller named a database that is not listed. The engine
// answers by calling List.
func (c *Catalog) Missed() <-chan struct{} { return c.missed }

// Database returns the database with that name or alias, the default one for
// "", or nil.
func (c *Catalog) Database(name string) *Database {
	name = strings.ToLower(name)
	if d := c.listing.Load().byName[name]; d != nil || name == System {
		return d
	}
	return c.fixed
}

// Databases returns the databases in order of name.
func (c *Catalog) Databases() []*Database { return c.databasesIn(c.listing.Load()) }

func (c *Catalog) databasesIn(l *listing) []*Database {
	all := slices.Collect(maps.Values(l.byName))
	if c.fixed != nil {
		all = append(all, c.fixed)
	}
	slices.SortFunc(all, func(a, b *Database) int { return strings.Compare(a.name, b.name) })
	return slices.Compact(all)
}

// Ready reports whether the default database has a dictionary.
func (c *Catalog) Ready() bool {
	d := c.Database("")
	return d != nil && d.Snapshot() != nil
}

// signal wakes the reader of a channel that has room for one value.
func signal(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}
