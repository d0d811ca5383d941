package catalog

import (
	"context"
	"fmt"
	"strings"
	"sync"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/rewrite"
)

// PrepareOptions carries what a relay knows about one statement.
type PrepareOptions struct {
	// Off is the caller's request that the statement not be widened.
	Off bool
	// ParameterKeys lists every map key at any depth of the parameters, or
	// reports that it cannot. It may be nil, and is not kept past Prepare.
	ParameterKeys func() (keys []string, ok bool)
}

// RefusalError is the error for a read that cannot be widened under a strict
// policy. Sending the statement again will not help. Every other error from
// Prepare is transient.
type RefusalError struct {
	// Notice gives the reason and its place in the caller's text.
	Notice rewrite.Notice
}

func (r *RefusalError) Error() string {
	return "easygraph is strict and refused the statement: " + r.Notice.Message
}

// NotReadyError reports that a database has no dictionary yet.
type NotReadyError struct {
	Database string
}

func (e *NotReadyError) Error() string {
	if e.Database == "" {
		return "easygraph has no dictionary for the default database yet"
	}
	return fmt.Sprintf("easygraph has no dictionary for database %q yet", e.Database)
}

// Tx is one transaction's hold on the catalog. It keeps the dictionary that it
// first used for each database. Its methods may be called from any goroutine.
type Tx struct {
	catalog *Catalog

	mu    sync.Mutex // private to the transaction
	home  pin
	used  []*pin // databases that USE clauses named
	ended bool
}

// pin is a transaction's hold on one database.
type pin struct {
	name     string
	database *Database // nil while the name is not listed
	snapshot *dictionary.Snapshot
	write    *write // nil until the transaction writes there
}

// Begin opens a transaction, explicit or not, on the named database, or on the
// default one for "". The caller must End it.
func (c *Catalog) Begin(database string) *Tx {
	t := &Tx{catalog: c, home: pin{name: database}}
	c.refresh(&t.home)
	return t
}

// Snapshot returns the dictionary that the transaction keeps for its own database,
// or nil if it has none yet.
func (t *Tx) Snapshot() *dictionary.Snapshot {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.home.snapshot
}

// Prepare decides what to send to Neo4j for a statement. For a write it first
// suspends the pruning that the write may invalidate.
func (t *Tx) Prepare(ctx context.Context, statement string, o PrepareOptions) (*rewrite.Result, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	c, p := t.catalog, &t.home
	r := c.rewrite(p, statement)
	if r.Database != "" {
		if p = t.use(r.Database); p != &t.home {
			r = c.rewrite(p, statement)
		}
	}
	// A statement that could not be parsed may write though Write is false.
	changes := r.Changes(o.ParameterKeys)
	writes := r.Write || changes != nil
	anyDatabase := writes && r.AnyDatabase
	// Only the dictionary knows whether a plugin's procedure, which may change
	// anything until then, is in fact a read.
	widens := r.ReadsNames && !o.Off && (!r.Write || changes.All())
	if p.snapshot == nil && (widens || writes) && !isSystem(p.name) {
		if err := c.await(ctx, p, widens); err != nil {
			return nil, err
		}
		r = c.rewrite(p, statement)
	}
	r, err := c.decide(p, statement, r, o.Off, widens)
	if err == nil && writes {
		t.announce(p, changes)
	}
	if err == nil && anyDatabase {
		for _, d := range c.Databases() {
			t.announce(t.use(d.name), changes)
		}
	}
	return r, err
}

// announce suspends the pruning that a write may invalidate in one database.
func (t *Tx) announce(p *pin, changes *profile.Changes) {
	if p.database == nil {
		return
	}
	if p.write = p.database.beginWrite(p.write, changes); t.ended {
		p.release()
	}
}

// End closes the transaction, however it ended. Calling it again does nothing.
func (t *Tx) End() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.ended = true
	t.home.release()
	for _, p := range t.used {
		p.release()
	}
}

// use returns the pin for the database that a USE clause names.
func (t *Tx) use(name string) *pin {
	p := &pin{name: name}
	t.catalog.refresh(p)
	if p.database == nil {
		// Neo4j ends a transaction that names a missing database, so few of
		// these gather.
		t.used = append(t.used, p)
		return p
	}
	if p.database == t.home.database {
		return &t.home
	}
	for _, used := range t.used {
		if used.database == p.database {
			return used
		}
	}
	t.used = append(t.used, p)
	return p
}

func (p *pin) release() {
	if p.write != nil {
		p.database.endWrite(p.write)
		p.write = nil
	}
}

func isSystem(name string) bool { return strings.EqualFold(name, System) }

// refresh fills in whatever the pin still lacks and the catalog now has.
func (c *Catalog) refresh(p *pin) {
	if p.database == nil {
		p.database = c.Database(p.name)
	}
	if p.database != nil && p.snapshot == nil {
		p.snapshot = p.database.Snapshot()
	}
}

// await waits briefly for the pin's database to be listed and, if the
// statement needs one, for its first dictionary.
func (c *Catalog) await(ctx context.Context, p *pin, needsDictionary bool) error {
	if p.database == nil {
		p.database = c.Find(ctx, p.name)
	}
	if p.database != nil && needsDictionary && !p.database.Policy().Observe {
		p.database.Await(ctx)
	}
	c.refresh(p)
	return ctx.Err()
}

// Find is like Database, but gives the engine a moment to list a database that
// has only just been created.
func (c *Catalog) Find(ctx context.Context, name string) *Database {
	ctx, cancel := context.WithTimeout(ctx, listingWait)
	defer cancel()
	// The first listing to arrive may have been read before this call.
	for range 2 {
		current := c.listing.Load()
		if d := c.Database(name); d != nil || isSystem(name) {
			return d
		}
		signal(c.missed)
		select {
		case <-current.replaced:
		case <-ctx.Done():
		}
	}
	return c.Database(name)
}

// databaseOf returns the database whose policy and counters apply to a pin.
func (c *Catalog) databaseOf(p *pin) *Database {
	if p.database == nil {
		return c.unlisted
	}
	return p.database
}

func (c *Catalog) rewrite(p *pin, statement string) *rewrite.Result {
	return c.cache.Rewrite(statement, p.snapshot, c.databaseOf(p).view.Load().options(p.snapshot))
}

// decide applies the caller's wish and the database's policy to a result.
func (c *Catalog) decide(p *pin, statement string, r *rewrite.Result, off, widens bool) (*rewrite.Result, error) {
	d := c.databaseOf(p)
	policy := &d.view.Load().policy
	switch {
	case off || isSystem(p.name):
		d.count(Off)
		return untouched(statement, r), nil
	case policy.Observe:
		c.observe(d, statement, r)
		return untouched(statement, r), nil
	case p.snapshot == nil && widens:
		d.count(NotReady)
		return notReady(p.name, statement, r, policy.Strict && !r.Write)
	case r.Status == rewrite.Unsupported && policy.Strict:
		d.count(Refused)
		return nil, &RefusalError{Notice: Reason(r)}
	}
	d.count(outcomeOf(r.Status))
	return r, nil
}

// untouched returns a result that sends the caller's own text and says nothing.
func untouched(statement string, r *rewrite.Result) *rewrite.Result {
	if r.Status == rewrite.Unchanged && len(r.Notices) == 0 {
		return r
	}
	return &rewrite.Result{
		Statement:  statement,
		Status:     rewrite.Unchanged,
		Database:   r.Database,
		Write:      r.Write,
		ReadsNames: r.ReadsNames,
	}
}

func notReady(database, statement string, r *rewrite.Result, strict bool) (*rewrite.Result, error) {
	err := &NotReadyError{Database: database}
	if strict {
		return nil, err
	}
	told := *untouched(statement, r)
	told.Status = rewrite.Unsupported
	told.Notices = []rewrite.Notice{{
		Code:    rewrite.NotWidened,
		Message: err.Error() + ", so the statement was not widened and may miss rows",
	}}
	return &told, nil
}

// Reason returns the notice that says why a result is unsupported.
func Reason(r *rewrite.Result) rewrite.Notice {
	for _, n := range r.Notices {
		if n.Code == rewrite.NotParsed || n.Code == rewrite.LimitExceeded || n.Code == rewrite.NotWidened {
			return n
		}
	}
	return rewrite.Notice{Code: rewrite.NotWidened, Message: "it cannot be widened"}
}
