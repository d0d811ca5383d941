package catalog

import (
	"context"
	"sync"
	"sync/atomic"
)

// Database is one database's dictionary, with the writes that its profile may
// not have seen yet.
type Database struct {
	name     string
	view     atomic.Pointer[view]
	ready    chan struct{} // closed by the first Publish
	wanted   chan struct{}
	written  chan struct{}
	outcomes [outcomeCount]atomic.Uint64
	observed observations

	mu         sync.Mutex // guards what follows and orders the writers of view
	journal    journal
	distrusted Mark // the profile is stale until a scan marked later; 0 if not
}

// view is all that the request path reads. It is replaced whole.
type view struct {
	snapshot *xSnapshot
	pending  *xChanges
	policy   Policy
}

// options returns the rewriter's options for a statement that uses snapshot.
// Pending changes are relative to the current dictionary, so nothing is pruned
// by an older one.
func (v *view) options(snapshot *xSnapshot) xOptions {
	o := v.policy.Rewrite
	o.Pending = v.pending
	if snapshot != v.snapshot {
		o.Pending = allChanges
	}
	return o
}

// allChanges is one value because the cache compares changes by pointer.
var allChanges = xAllChanges()

func newDatabase(name string, p Policy) *Database {
	d := &Database{
		name:    name,
		ready:   make(chan struct{}),
		wanted:  make(chan struct{}, 1),
		written: make(chan struct{}, 1),
	}
	d.view.Store(&view{policy: p})
	return d
}

// Name returns the database's own name, in lower case.
func (d *Database) Name() string { return d.name }

// Snapshot returns the dictionary in force, or nil before the first.
func (d *Database) Snapshot() *xSnapshot { return d.view.Load().snapshot }

// Policy returns the policy in force.
func (d *Database) Policy() Policy { return d.view.Load().policy }

// Suspended reports whether some pruning is suspended until the next scan.
func (d *Database) Suspended() bool { return d.view.Load().pending != nil }

// Wanted signals that somebody is waiting for the first dictionary.
func (d *Database) Wanted() <-chan struct{} { return d.wanted }

// Written signals that a transaction that may have written has ended.
func (d *Database) Written() <-chan struct{} { return d.written }

// Await returns the dictionary in force, waiting for the first one as long as
// the policy and ctx allow. It returns nil if none came.
func (d *Database) Await(ctx context.Context) *xSnapshot {
	if s := d.Snapshot(); s != nil {
		return s
	}
	signal(d.wanted)
	ctx, cancel := context.WithTimeout(ctx, d.Policy().Wait)
	defer cancel()
	select {
	case <-d.ready:
	case <-ctx.Done():
	}
	return d.Snapshot()
}

// Explain tells what would become of a statement now. It returns nil before
// the first dictionary.
func (d *Database) Explain(statement string, paper bool) *xExplanation {
	v := d.view.Load()
	if v.snapshot == nil {
		return nil
	}
	return xExplain(statement, v.snapshot, v.options(v.snapshot), paper)
}

// Mark is a moment in a database's sequence of writes. The zero Mark precedes
// every write.
type Mark uint64

// Mark returns the present moment. Take it before a scan begins.
func (d *Database) Mark() Mark {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.journal.tick()
}

// Publish puts a dictionary in force. Its profile must be exact as of some
// moment after checked: the writes that had ended by then stop suspending
// pruning. With the zero Mark every suspension stays.
func (d *Database) Publish(snapshot *xSnapshot, checked Mark) {
	d.mu.Lock()
	defer d.mu.Unlock()
	old := d.view.Load()
	d.journal.forget(checked)
	if snapshot != old.snapshot {
		d.journal.reassess(snapshot, old.policy.Rewrite)
	}
	if checked > d.distrusted {
		d.distrusted = 0
	}
	pending := allChanges
	if d.distrusted == 0 {
		pending = d.journal.changes()
	}
	d.view.Store(&view{snapshot: snapshot, pending: pending, policy: old.policy})
	if old.snapshot == nil {
		close(d.ready)
	}
}

// Distrust suspends all pruning until a scan that begins later is published.
// It is for a profile of unknown age: one read from disk, or one that the
// engine has failed to check.
func (d *Database) Distrust() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.distrusted = d.journal.tick()
	d.suspend(allChanges)
}

// suspend adds to the pending changes. The caller holds d.mu.
func (d *Database) suspend(changes *xChanges) {
	v := *d.view.Load()
	if pending := v.pending.Union(changes); pending != v.pending {
		v.pending = pending
		d.view.Store(&v)
	}
}

func (d *Database) setPolicy(p Policy) {
	d.mu.Lock()
	defer d.mu.Unlock()
	v := *d.view.Load()
	v.policy = p
	d.view.Store(&v)
}
