package catalog

import (
	"maps"
	"slices"

	"github.com/easygraph/easygraph/rewrite"
)

// Bounds on what the journal remembers. Writes past them share one entry,
// which suspends all pruning if the dictionary changes before they are checked.
const (
	maxJournalEntries = 256
	maxJournalBytes   = 1 << 20
	maxJournalKeys    = 1024
)

// journal remembers the writes that no scan is known to have seen.
//
// It keeps their text, and not only their changes, because changes are judged
// against one dictionary. A write that is harmless under today's may create
// exactly what the next one, scanned before the write commits, would prune.
type journal struct {
	clock   Mark
	bytes   int
	entries map[string]*write // by statement; "" is the shared entry
}

// write is every unchecked run of one statement.
type write struct {
	open    int  // transactions that ran it and have not ended
	ended   Mark // when the latest of the others ended
	changes *xChanges
	// keys holds the map keys in the parameters of every run, unless
	// keysUnknown.
	keys        map[string]struct{}
	keysUnknown bool
}

func (j *journal) tick() Mark {
	j.clock++
	return j.clock
}

// entry returns the entry that records statement.
func (j *journal) entry(statement string) *write {
	if w := j.entries[statement]; w != nil {
		return w
	}
	if len(j.entries) >= maxJournalEntries || j.bytes+len(statement) > maxJournalBytes {
		statement = ""
		if w := j.entries[statement]; w != nil {
			return w
		}
	}
	if j.entries == nil {
		j.entries = map[string]*write{}
	}
	w := &write{}
	j.entries[statement] = w
	j.bytes += len(statement)
	return w
}

// forget drops the writes that had all ended before checked.
func (j *journal) forget(checked Mark) {
	for statement, w := range j.entries {
		if w.open == 0 && w.ended < checked {
			delete(j.entries, statement)
			j.bytes -= len(statement)
		}
	}
}

// reassess judges every write again, against a new dictionary.
func (j *journal) reassess(snapshot *xSnapshot, o xOptions) {
	for statement, w := range j.entries {
		if statement == "" {
			w.changes = allChanges
			continue
		}
		w.changes = xChangesOf(xRewrite(statement, snapshot, o), w.parameterKeys)
	}
}

// changes returns all that the remembered writes may have changed.
func (j *journal) changes() *xChanges {
	var all *xChanges
	for _, w := range j.entries {
		all = all.Union(w.changes)
	}
	return all
}

func (w *write) addKeys(keys []string, known bool) {
	if !known || w.keysUnknown || len(keys) > maxJournalKeys || len(w.keys) > maxJournalKeys {
		w.keys, w.keysUnknown = nil, true
		return
	}
	if w.keys == nil {
		w.keys = make(map[string]struct{}, len(keys))
	}
	for _, key := range keys {
		w.keys[key] = struct{}{}
	}
}

func (w *write) parameterKeys() ([]string, bool) {
	return slices.Collect(maps.Keys(w.keys)), !w.keysUnknown
}

// beginWrite suspends the pruning that a write may invalidate. r is the
// statement as rewritten against snapshot. A transaction passes the entries
// that it holds open, and gets them back with this statement's among them.
func (d *Database) beginWrite(held []*write, r *rewrite.Result, snapshot *xSnapshot, parameterKeys func() ([]string, bool)) []*write {
	// Parameters may be large, so they are read outside the lock, and only if
	// the statement takes keys from them.
	var keys []string
	var known, read bool
	changes := xChangesOf(r, func() ([]string, bool) {
		if !read && parameterKeys != nil {
			keys, known = parameterKeys()
		}
		read = true
		return keys, known
	})

	d.mu.Lock()
	defer d.mu.Unlock()
	w := d.journal.entry(r.Statement)
	w.addKeys(keys, known)
	if v := d.view.Load(); v.snapshot != snapshot {
		current := xRewrite(r.Statement, v.snapshot, v.policy.Rewrite)
		changes = xChangesOf(current, w.parameterKeys)
	}
	w.changes = w.changes.Union(changes)
	d.suspend(changes)
	if slices.Contains(held, w) {
		return held
	}
	w.open++
	return append(held, w)
}

// endWrites records that the transaction that held these entries is over.
func (d *Database) endWrites(held []*write) {
	d.mu.Lock()
	now := d.journal.tick()
	for _, w := range held {
		w.open--
		w.ended = now
	}
	d.mu.Unlock()
	signal(d.written)
}
