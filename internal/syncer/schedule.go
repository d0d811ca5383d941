package syncer

import (
	"context"
	"time"

	"github.com/easygraph/easygraph/internal/profile"
)

// The engine asks Neo4j for a database's bookmark every pollInterval, and as
// soon as a write through the proxy ends. While the bookmark stays the same it
// does nothing more. When it moves:
//
//   - A quick update reads new labels and types at once, and small classes
//     whose counts moved when its share of the time allows.
//   - A full scan, which alone sees every new key and so alone clears suspended
//     pruning, follows when its own share allows.
//
// A write just after a full scan of length d began is therefore seen within
// 34d + pollInterval, and on a small graph within 2d + smallGraphRest +
// pollInterval.
const (
	pollInterval = time.Second
	// checkGap is the least time between two checks, however many writes end.
	checkGap = 250 * time.Millisecond

	// After work of length d the next of its sort waits this many times d, so
	// full scans take 3% of the time and quick updates 1%.
	fullRestFactor  = 32
	quickRestFactor = 99

	// smallGraph is the most nodes and relationships for which freshness comes
	// before the share of time, so that the rest is at most smallGraphRest.
	smallGraph     = 100_000
	smallGraphRest = 3 * time.Second

	// failureGrace is how long checks may fail before all pruning is suspended.
	failureGrace = 10 * time.Second
	// refusedPause follows a refused login.
	refusedPause = time.Minute
	// probeTimeout bounds a query that should take milliseconds.
	probeTimeout = 10 * time.Second

	// The databases are listed every listingInterval, and when a caller names
	// an unknown one, but at most every listingGap.
	listingInterval = 30 * time.Second
	listingGap      = 100 * time.Millisecond

	// saveGap is the least time between two stores of a profile.
	saveGap = 30 * time.Second
)

func isSmall(g *profile.Graph) bool {
	return g.Total(profile.Node)+g.Total(profile.Relationship) <= smallGraph
}

// restAfterFull returns the pause that follows a full scan of g.
func restAfterFull(g *profile.Graph, took time.Duration) time.Duration {
	if isSmall(g) {
		return min(fullRestFactor*took, smallGraphRest)
	}
	return fullRestFactor * took
}

// restAfterFailure returns the pause that follows the nth failed scan in a row.
// It doubles until the failures take no more of the time than scans would.
func restAfterFailure(n int, took time.Duration) time.Duration {
	return max(pollInterval, min(took<<min(n-1, 8), fullRestFactor*took))
}

// sleep reports whether the time passed before ctx ended.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-ctx.Done():
		return false
	}
}

// within runs a probe under probeTimeout.
func within[T any](ctx context.Context, probe func(context.Context) (T, error)) (T, error) {
	ctx, cancel := context.WithTimeout(ctx, probeTimeout)
	defer cancel()
	return probe(ctx)
}
