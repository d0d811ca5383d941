package syncer

import (
	"sync"
	"time"
)

// Status describes the engine's work on one database. It holds no name from
// the graph.
type Status struct {
	Name string `json:"name"`
	// Ready reports that the database has a dictionary.
	Ready bool `json:"ready"`
	// Exact is the latest time as of which the profile is known to be exact. A
	// later write that bypassed the proxy may not be reflected in answers.
	Exact time.Time `json:"exactAt,omitzero"`
	// Suspended reports that some pruning is suspended until the next scan.
	Suspended bool `json:"pruningSuspended"`
	// Scanning is set while a full scan runs.
	Scanning *Progress `json:"scanning,omitempty"`
	// Error is the failure that keeps the dictionary from being up to date.
	Error string `json:"error,omitempty"`

	Groups      int `json:"groups"`
	Suggestions int `json:"suggestions"`
	Relations   int `json:"relations"`

	// The rest count from the start of the process, for the metrics.
	FullScans    int           `json:"-"`
	QuickUpdates int           `json:"-"`
	Failures     int           `json:"-"`
	Changes      int           `json:"-"`
	ScanTime     time.Duration `json:"-"`
	LastFullScan time.Duration `json:"-"`
}

// Progress tells how far a full scan has come.
type Progress struct {
	Step  string `json:"step"`
	Done  int64  `json:"done"`
	Total int64  `json:"total"`
}

// report is the part of a worker that other goroutines read.
type report struct {
	mu     sync.Mutex
	status Status
}

func (r *report) update(change func(*Status)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change(&r.status)
}

func (w *worker) status() (s Status) {
	w.report.update(func(current *Status) { s = *current })
	s.Name, s.Ready, s.Suspended = w.target.Name(), w.target.Snapshot() != nil, w.target.Suspended()
	return s
}
