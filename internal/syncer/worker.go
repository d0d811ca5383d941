package syncer

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/config"
	"github.com/easygraph/easygraph/internal/state"
	"github.com/easygraph/easygraph/internal/upstream"
)

// worker follows one database. One goroutine runs its loop and owns its
// fields. Full scans run beside the loop, so that a long one holds up neither
// new labels nor decisions.
type worker struct {
	engine *Engine
	source *source
	target *catalog.Database

	reconfigured chan struct{}
	refreshes    chan chan error
	scanned      chan fullScan
	scans        sync.WaitGroup
	stop         context.CancelFunc
	stopped      chan struct{}

	// What the dictionary in force was made from.
	snapshot   *dictionary.Snapshot
	config     *config.Config
	settings   dictionary.Settings
	ontologies *state.Ontologies
	// inferred is the stored file as last read or written.
	inferred []dictionary.Entry
	warnings []string
	// revision counts the changes to all of these.
	revision int

	// exactAt is the bookmark read before the last full scan, and updatedAt
	// that read before the last scan of either sort.
	exactAt, updatedAt string
	scanning           bool
	// fullFailures counts the full scans that failed in a row.
	fullFailures        int
	nextFull, nextQuick time.Time
	savedAt             time.Time
	unsaved             bool
	failingSince        time.Time
	stateFault          string

	report report
}

func (e *Engine) startWorker(ctx context.Context, d upstream.Database, isDefault bool) *worker {
	w := &worker{
		engine:       e,
		source:       newSource(e.options, d, true),
		target:       e.catalog.Database(d.Name),
		reconfigured: make(chan struct{}, 1),
		refreshes:    make(chan chan error),
		scanned:      make(chan fullScan, 1),
		stopped:      make(chan struct{}),
	}
	configured := slices.Contains(e.config.Load().Databases(), d.Name)
	eager := isDefault || configured || w.source.store.Exists() || w.target.Snapshot() != nil
	ctx, w.stop = context.WithCancel(ctx)
	e.running.Go(func() {
		defer close(w.stopped)
		if eager || w.waitUntilWanted(ctx) {
			w.run(ctx)
		}
	})
	return w
}

func (w *worker) waitUntilWanted(ctx context.Context) bool {
	select {
	case <-w.target.Wanted():
		return true
	case <-ctx.Done():
		return false
	}
}

func (w *worker) run(ctx context.Context) {
	defer func() {
		w.scans.Wait()
		w.saveProfile(ctx)
	}()
	timer := time.NewTimer(0)
	defer timer.Stop()
	written := w.target.Written()
	var checked time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case <-written:
			written = nil // until the check, so that a stream of writes cannot put it off
			timer.Reset(checkGap - time.Since(checked))
		case <-timer.C:
			w.check(ctx)
			checked, written = time.Now(), w.target.Written()
			timer.Reset(pollInterval)
		case result := <-w.scanned:
			w.settle(ctx, w.finishFull(ctx, result))
		case <-w.reconfigured:
			w.check(ctx)
		case done := <-w.refreshes:
			done <- w.followSettings(ctx)
		}
	}
}

// check brings the dictionary up to date as far as the schedule allows.
func (w *worker) check(ctx context.Context) {
	if w.engine.lockedOut() {
		w.settle(ctx, errLockedOut)
		return
	}
	err := w.followSettings(ctx)
	if w.config != nil {
		// Faulty settings must not stop the graph from being followed.
		err = cmp.Or(w.followGraph(ctx), err)
	}
	w.settle(ctx, err)
	if time.Since(w.savedAt) >= saveGap {
		w.saveProfile(ctx)
	}
}

var errLockedOut = errors.New("the server refused the scan account's login; easygraph tries it once a minute")

// publish puts a dictionary in force, logs how it differs from the last, and
// shares what it inferred.
func (w *worker) publish(ctx context.Context, snapshot *dictionary.Snapshot, checked catalog.Mark) {
	first := w.snapshot == nil
	w.adopt(snapshot, checked)
	if (first || !sameEntries(snapshot.Held(), w.inferred)) && !w.source.readOnly {
		w.source.save(ctx, snapshot, w.source.basis(w.settings), "")
		w.readInferred()
	}
}

// adopt is publish for a dictionary that follows another process's lead.
func (w *worker) adopt(snapshot *dictionary.Snapshot, checked catalog.Mark) {
	previous := w.snapshot
	w.snapshot = snapshot
	w.revision++
	w.target.Publish(snapshot, checked)
	changes := w.source.logChanges(previous, snapshot)
	w.warnings = w.source.warn(w.warnings, snapshot, w.settings)
	listing := snapshot.Listing(false)
	w.report.update(func(s *Status) {
		s.Groups, s.Suggestions, s.Relations = len(listing.Groups), len(listing.Suggestions), len(listing.Relations)
		s.Changes += changes
	})
}

func (w *worker) saveProfile(ctx context.Context) {
	if w.unsaved {
		w.source.save(ctx, w.snapshot, w.source.basis(w.settings), w.exactAt)
		w.savedAt, w.unsaved = time.Now(), false
	}
}

// settle records the outcome of a step. Failures are logged when they start
// and end, and suspend pruning if the profile stays unchecked.
func (w *worker) settle(ctx context.Context, err error) {
	if ctx.Err() != nil {
		return
	}
	switch err = w.engine.noteRefusal(err); {
	case err == nil && (w.scanning || w.failingSince.IsZero() || w.fullFailures > 0):
	case err == nil:
		w.source.logger.Info("following the graph again")
		w.failingSince = time.Time{}
		w.report.update(func(s *Status) { s.Error = "" })
	default:
		if w.failingSince.IsZero() {
			w.source.logger.Error("cannot keep the dictionary up to date; still trying", "error", err)
			w.failingSince = time.Now()
		}
		w.report.update(func(s *Status) { s.Error, s.Failures = err.Error(), s.Failures+1 })
	}
	if !w.failingSince.IsZero() && time.Since(w.failingSince) > failureGrace && err != nil {
		w.target.Distrust()
	}
}
