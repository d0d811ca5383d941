package catalog

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/rewrite"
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

	mu      sync.Mutex // guards what follows and orders the writers of view
	journal journal
}

// view is all that the request path reads. It is replaced whole.
type view struct {
	snapshot *dictionary.Snapshot
	pending  *profile.Changes
	policy   Policy
}

// options returns the rewriter's options for a statement that uses snapshot.
// Only the current scan has seen the writes that are no longer pending, so an
// older dictionary gives the names and the current one the facts.
func (v *view) options(snapshot *dictionary.Snapshot) rewrite.Options {
	o := v.policy.Rewrite
	o.Pending = v.pending
	if snapshot != nil && snapshot != v.snapshot {
		if o.Graph = v.snapshot.Profile(); o.Graph == nil {
			o.Pending = profile.AllChanges()
		}
	}
	return o
}

func newDatabase(name string, p Policy) *Database {
	d := &Database{
		name:    name,
		ready:   make(chan struct{}),
		wanted:  make(chan struct{}, 1),
		written: make(chan struct{}, 1),
		journal: journal{open: map[*write]struct{}{}, ended: map[profile.Change]Mark{}},
	}
	d.view.Store(&view{policy: p})
	return d
}

// Name returns the database's own name, in lower case.
func (d *Database) Name() string { return d.name }

// Snapshot returns the dictionary in force, or nil before the first.
func (d *Database) Snapshot() *dictionary.Snapshot { return d.view.Load().snapshot }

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
func (d *Database) Await(ctx context.Context) *dictionary.Snapshot {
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
func (d *Database) Explain(statement string, paper bool) *rewrite.Explanation {
	v := d.view.Load()
	if v.snapshot == nil {
		return nil
	}
	return rewrite.Explain(statement, v.snapshot, v.options(v.snapshot), paper)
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
func (d *Database) Publish(snapshot *dictionary.Snapshot, checked Mark) {
	d.mu.Lock()
	defer d.mu.Unlock()
	old := d.view.Load()
	d.journal.forget(checked)
	pending := d.journal.changes()
	if pending.Union(old.pending) == pending && old.pending.Union(pending) == old.pending {
		pending = old.pending // the same set, and the cache knows it by its address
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
	d.journal.unknown = d.journal.tick()
	d.suspend(profile.AllChanges())
}

// suspend adds to the pending changes. The caller holds d.mu.
func (d *Database) suspend(changes *profile.Changes) {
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
