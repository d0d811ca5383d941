// Package syncer is the synchronisation engine. It keeps the dictionary of each
// database in step with the graph, the configuration and the state directory,
// and publishes it in the catalog. schedule.go states the bounds that it keeps.
package syncer

import (
	"context"
	"errors"
	"log/slog"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/config"
	"github.com/easygraph/easygraph/internal/state"
	"github.com/easygraph/easygraph/internal/upstream"
	"github.com/easygraph/easygraph/similarity"
)

// Options holds what dictionaries are made from.
type Options struct {
	Server *upstream.Server
	// Database is the default database; "" is the scan account's home.
	Database string
	State    *state.Dir
	Config   *config.Config
	// Lexicon is nil for the built-in WordNet.
	Lexicon *similarity.Lexicon
	Logger  *slog.Logger
}

// Engine follows every database of one server. It starts on the default
// database, and on those that have configuration or state, at once; on any
// other when a caller first needs it.
type Engine struct {
	options Options
	catalog *catalog.Catalog
	config  atomic.Pointer[config.Config]
	// refusedAt is when Neo4j last refused the scan account's login.
	refusedAt atomic.Pointer[time.Time]

	stop    context.CancelFunc
	running sync.WaitGroup

	mu      sync.Mutex
	workers map[string]*worker
}

// Start lists the databases in the catalog and follows them until Stop. It
// fails if the default database is missing or stored decisions cannot be read.
// ctx bounds only the start.
func Start(ctx context.Context, o Options, c *catalog.Catalog) (*Engine, error) {
	databases, err := o.Server.Databases(ctx)
	if err != nil {
		return nil, err
	}
	if _, err := upstream.Choose(databases, o.Database); err != nil {
		return nil, err
	}
	for _, d := range databases {
		if _, err := newSource(o, d, true).readState(); err != nil {
			return nil, err
		}
	}
	e := &Engine{options: o, catalog: c, workers: map[string]*worker{}}
	ctx, e.stop = context.WithCancel(context.WithoutCancel(ctx))
	e.Reconfigure(o.Config)
	e.follow(ctx, databases)
	e.warnOfUnknownDatabases(o.Config)
	e.running.Go(func() { e.keepListing(ctx) })
	return e, nil
}

// Stop ends all work, after storing what a restart can use.
func (e *Engine) Stop() {
	e.stop()
	e.running.Wait()
}

// Reconfigure puts a configuration in force: its policies at once, and its
// dictionaries as soon as they are built.
func (e *Engine) Reconfigure(c *config.Config) {
	reloaded := e.config.Swap(c) != nil
	e.catalog.SetLogStatements(c.Log.Statements)
	e.catalog.SetPolicies(func(database string) catalog.Policy { return policy(c, database) })
	if reloaded {
		e.warnOfUnknownDatabases(c)
	}
	for _, w := range e.allWorkers() {
		select {
		case w.reconfigured <- struct{}{}:
		default:
		}
	}
}

func policy(c *config.Config, database string) catalog.Policy {
	d := c.Database(database)
	p := catalog.Policy{Strict: d.Strict, Observe: d.Observe, Wait: d.Wait}
	p.Rewrite.Limits = c.Limits.Statement
	p.Rewrite.MaxGrowth = c.Limits.Growth
	p.Rewrite.NoPruning = !d.Pruning
	return p
}

func (e *Engine) warnOfUnknownDatabases(c *config.Config) {
	for _, name := range c.Databases() {
		if d := e.catalog.Database(name); d == nil || d.Name() != name {
			e.options.Logger.Warn("the configuration has a section for a name that no database has; aliases do not count", "database", name)
		}
	}
}

// Refresh returns once the database's dictionary reflects the decisions now in
// the state directory.
func (e *Engine) Refresh(ctx context.Context, database string) error {
	w := e.worker(database)
	if w == nil {
		return errNotFollowed
	}
	done := make(chan error, 1)
	select {
	case w.refreshes <- done:
	case <-w.stopped:
		return errNotFollowed
	case <-ctx.Done():
		return ctx.Err()
	}
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

var errNotFollowed = errors.New("the database is no longer followed")

// Status describes one database.
func (e *Engine) Status(database string) Status {
	if w := e.worker(database); w != nil {
		return w.status()
	}
	return Status{Name: database}
}

// Statuses describes every database, in order of name.
func (e *Engine) Statuses() []Status {
	var all []Status
	for _, w := range e.allWorkers() {
		all = append(all, w.status())
	}
	slices.SortFunc(all, func(a, b Status) int { return strings.Compare(a.Name, b.Name) })
	return all
}

func (e *Engine) worker(database string) *worker {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.workers[database]
}

func (e *Engine) allWorkers() []*worker {
	e.mu.Lock()
	defer e.mu.Unlock()
	return slices.Collect(maps.Values(e.workers))
}

// keepListing notices databases and aliases that come and go.
func (e *Engine) keepListing(ctx context.Context) {
	ticker := time.NewTicker(listingInterval)
	defer ticker.Stop()
	for sleep(ctx, listingGap) {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		case <-e.catalog.Missed():
		}
		if e.lockedOut() {
			continue
		}
		// The workers report an outage, so a failure here adds nothing.
		if databases, err := within(ctx, e.options.Server.Databases); e.noteRefusal(err) == nil {
			e.follow(ctx, databases)
		}
	}
}

// follow makes the catalog and the workers match a listing.
func (e *Engine) follow(ctx context.Context, databases []upstream.Database) {
	names, ids := map[string]string{}, map[string]string{}
	for _, d := range databases {
		names[d.Name], ids[d.Name] = d.Name, d.ID
		for _, alias := range d.Aliases {
			names[alias] = d.Name
		}
	}
	if d, err := upstream.Choose(databases, e.options.Database); err == nil {
		names[""] = d.Name
	}
	e.catalog.List(names)

	e.mu.Lock()
	defer e.mu.Unlock()
	for name, w := range e.workers {
		// A stopped database is listed without an ID.
		if id, listed := ids[name]; !listed || id != "" && id != w.source.database.ID {
			w.stop()
			<-w.stopped
			w.target.Distrust()
			delete(e.workers, name)
		}
	}
	for _, d := range databases {
		if e.workers[d.Name] == nil {
			e.workers[d.Name] = e.startWorker(ctx, d, d.Name == names[""])
		}
	}
}

// noteRefusal passes an error through, and remembers it if Neo4j refused the
// scan account's login.
func (e *Engine) noteRefusal(err error) error {
	if upstream.IsRefusedLogin(err) {
		e.refusedAt.Store(new(time.Now()))
	}
	return err
}

// lockedOut reports whether the engine must leave Neo4j alone. Repeated wrong
// passwords would lock the account for everyone who uses it.
func (e *Engine) lockedOut() bool {
	at := e.refusedAt.Load()
	return at != nil && time.Since(*at) < refusedPause
}
