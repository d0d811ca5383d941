package catalog

import (
	"maps"
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
)

// maxEnded bounds the changes that the journal tells apart. Past it, anything
// may have changed.
const maxEnded = 1024

// journal remembers the changes that no scan is known to have seen.
type journal struct {
	clock Mark
	open  map[*write]struct{}
	// ended holds, for each change, when the last transaction that made it ended.
	ended map[profile.Change]Mark
	// unknown is the last moment at which anything may have changed, or 0.
	unknown Mark
}

// write is what one open transaction may have changed.
type write struct{ changes *profile.Changes }

func (j *journal) tick() Mark {
	j.clock++
	return j.clock
}

// end records that a transaction is over, committed or not.
func (j *journal) end(w *write) {
	now := j.tick()
	delete(j.open, w)
	for _, change := range w.changes.List() {
		j.ended[change] = now
	}
	if w.changes.All() || len(j.ended) > maxEnded {
		j.unknown = now
		clear(j.ended)
	}
}

// forget drops the changes whose transactions had all ended before checked.
func (j *journal) forget(checked Mark) {
	maps.DeleteFunc(j.ended, func(_ profile.Change, ended Mark) bool { return ended < checked })
	if j.unknown < checked {
		j.unknown = 0
	}
}

// changes returns all that is remembered.
func (j *journal) changes() *profile.Changes {
	if j.unknown != 0 {
		return profile.AllChanges()
	}
	all := profile.NewChanges(slices.Collect(maps.Keys(j.ended))...)
	for w := range j.open {
		all = all.Union(w.changes)
	}
	return all
}

// beginWrite suspends the pruning that the changes may invalidate, and adds
// them to a transaction's entry, which is nil at its first write.
func (d *Database) beginWrite(w *write, changes *profile.Changes) *write {
	if w == nil {
		w = &write{}
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	d.journal.open[w] = struct{}{}
	w.changes = w.changes.Union(changes)
	d.suspend(changes)
	return w
}

func (d *Database) endWrite(w *write) {
	d.mu.Lock()
	d.journal.end(w)
	d.mu.Unlock()
	signal(d.written)
}
