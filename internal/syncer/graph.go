package syncer

import (
	"context"
	"time"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/scan"
)

// moment is a point in a database's history, read before any scan that relies
// on it.
type moment struct {
	time     time.Time
	mark     catalog.Mark
	bookmark string
}

// fullScan is the outcome of a full scan.
type fullScan struct {
	began    moment
	snapshot *dictionary.Snapshot
	// revision is the worker's when the scan began.
	revision int
	err      error
}

// followGraph probes the database and starts whatever work is due.
func (w *worker) followGraph(ctx context.Context) (err error) {
	now := moment{time: time.Now(), mark: w.target.Mark()}
	if now.bookmark, err = within(ctx, w.source.scanner.Bookmark); err != nil {
		return err
	}
	if w.snapshot == nil && !w.scanning && w.nextFull.IsZero() {
		if err := w.restore(ctx, now); err != nil {
			return err
		}
	}
	if w.snapshot != nil && now.bookmark == w.exactAt {
		w.target.Publish(w.snapshot, now.mark)
		w.report.update(func(s *Status) { s.Exact = now.time })
	} else if !w.scanning && now.time.After(w.nextFull) {
		w.startFull(ctx, now)
	}
	return w.updateIfDue(ctx, now)
}

// restore serves the stored scan, if there is one. When the graph has changed
// since, nothing is pruned until the next full scan; and a small graph is
// scanned first, which takes no longer than callers wait.
func (w *worker) restore(ctx context.Context, now moment) error {
	stored := w.source.storedScan()
	if stored == nil || stored.Bookmark != now.bookmark && isSmall(stored.Profile) {
		return nil
	}
	snapshot, err := w.source.build(ctx, stored.Profile, w.nextSettings())
	if err != nil {
		w.nextFull = now.time.Add(-1) // the stored scan may be the cause, so do without it
		return err
	}
	w.exactAt, w.updatedAt = stored.Bookmark, stored.Bookmark
	if stored.Bookmark != now.bookmark {
		w.target.Distrust()
	}
	w.source.logger.Info("serving the stored scan", "current", stored.Bookmark == now.bookmark)
	w.publish(ctx, snapshot, catalog.Mark(0))
	return nil
}

func (w *worker) startFull(ctx context.Context, now moment) {
	w.scanning = true
	result := fullScan{began: now, revision: w.revision}
	settings := w.nextSettings()
	w.scans.Go(func() {
		result.snapshot, result.err = w.source.scanAndBuild(ctx, settings, w.showProgress)
		w.scanned <- result
	})
}

func (w *worker) showProgress(p scan.Progress) {
	w.report.update(func(s *Status) { s.Scanning = &Progress{p.Step, p.Done, p.Total} })
}

// finishFull publishes a full scan, and with it clears the suspensions of the
// writes that had ended when it began.
func (w *worker) finishFull(ctx context.Context, result fullScan) error {
	snapshot, err := result.snapshot, result.err
	if err == nil && w.revision != result.revision {
		snapshot, err = w.catchUp(ctx, snapshot)
	}
	took := time.Since(result.began.time)
	w.scanning = false
	w.report.update(func(s *Status) { s.Scanning, s.ScanTime = nil, s.ScanTime+took })
	if err != nil {
		w.fullFailures++
		w.nextFull = time.Now().Add(restAfterFailure(w.fullFailures, took))
		return err
	}
	w.fullFailures, w.nextFull = 0, time.Now().Add(restAfterFull(snapshot.Profile(), took))
	w.exactAt, w.updatedAt, w.unsaved = result.began.bookmark, result.began.bookmark, true
	w.report.update(func(s *Status) { s.Exact, s.FullScans, s.LastFullScan = result.began.time, s.FullScans+1, took })
	w.publish(ctx, snapshot, result.began.mark)
	if w.savedAt.IsZero() {
		w.saveProfile(ctx)
	}
	return nil
}

// catchUp adds to a full scan the names and settings that came into force while
// it ran, so that publishing it takes nothing back.
func (w *worker) catchUp(ctx context.Context, scanned *dictionary.Snapshot) (*dictionary.Snapshot, error) {
	g, _, err := w.source.scanner.Update(ctx, scanned.Profile())
	if err != nil {
		return nil, err
	}
	return w.source.build(ctx, g, w.nextSettings())
}

// updateIfDue runs a quick update if the graph has a new label or type, or has
// changed otherwise and the schedule allows.
func (w *worker) updateIfDue(ctx context.Context, now moment) error {
	if w.snapshot == nil {
		return nil
	}
	g := w.snapshot.Profile()
	// An index comes online without a commit.
	if now.bookmark == w.updatedAt && !g.Populating {
		return nil
	}
	// A full scan that is under way will bring everything but the latest names.
	if w.scanning || now.time.Before(w.nextQuick) {
		isNew, err := within(ctx, func(ctx context.Context) (bool, error) { return w.source.scanner.HasNewNames(ctx, g) })
		if !isNew {
			return err
		}
	}

	began := time.Now()
	defer func() {
		took := time.Since(began)
		w.nextQuick = time.Now().Add(quickRestFactor * took)
		w.report.update(func(s *Status) { s.QuickUpdates, s.ScanTime = s.QuickUpdates+1, s.ScanTime+took })
	}()
	g, changed, err := w.source.scanner.Update(ctx, g)
	if err != nil {
		return err
	}
	if changed {
		snapshot, err := w.source.build(ctx, g, w.nextSettings())
		if err != nil {
			return err
		}
		w.publish(ctx, snapshot, catalog.Mark(0))
	}
	w.updatedAt = now.bookmark
	return nil
}
