package syncer

import (
	"context"
	"fmt"
	"log/slog"
	"runtime/debug"
	"slices"
	"sync/atomic"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/config"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan"
	"github.com/easygraph/easygraph/internal/state"
	"github.com/easygraph/easygraph/internal/upstream"
	"github.com/easygraph/easygraph/similarity"
)

// source is where one database's dictionary comes from: its graph and its
// state. It is safe for concurrent use.
type source struct {
	database upstream.Database
	scanner  *scan.Scanner
	store    *state.Database
	readOnly bool
	// serving is set in a proxy, and not in a command that only looks.
	serving bool
	lexicon *similarity.Lexicon
	logger  *slog.Logger
	// ontologies is the stored file as last read.
	ontologies atomic.Pointer[state.Ontologies]
}

func newSource(o Options, d upstream.Database, serving bool) *source {
	return &source{
		database: d,
		scanner:  scan.New(o.Server.Driver, d.Name),
		store:    o.State.Database(d.Name),
		readOnly: o.State.ReadOnly(),
		serving:  serving,
		lexicon:  o.Lexicon,
		logger:   o.Logger.With("database", d.Name),
	}
}

// readState returns the decisions, and takes up the ontologies for the next build.
func (s *source) readState() ([]dictionary.Decision, error) {
	ontologies, err := s.store.Ontologies(s.ontologies.Load())
	if err != nil {
		return nil, err
	}
	s.ontologies.Store(ontologies)
	return s.store.Decisions()
}

func (s *source) settings(c *config.Config, decisions []dictionary.Decision) dictionary.Settings {
	settings := c.Database(s.database.Name).Settings()
	settings.Decisions, settings.Lexicon = standing(decisions), s.lexicon
	return settings
}

// standing keeps the latest decision on each entry, so that a change of mind is
// not reported as a conflict.
func standing(decisions []dictionary.Decision) (latest []dictionary.Decision) {
	seen := map[string]bool{}
	for _, d := range slices.Backward(decisions) {
		if id := d.Entry.ID(); !seen[id] {
			latest, seen[id] = append(latest, d), true
		}
	}
	slices.Reverse(latest)
	return latest
}

// basis names what inferred entries depend on. Those inferred on another basis
// are not carried over.
func (s *source) basis(settings dictionary.Settings) state.Basis {
	return state.Basis{DatabaseID: s.database.ID, Matching: settings.Matching, Threshold: settings.Threshold}
}

// build makes a dictionary. A fault in the matcher becomes an error, so that
// the proxy goes on with the dictionary that it has.
func (s *source) build(ctx context.Context, g *profile.Graph, settings dictionary.Settings) (snapshot *dictionary.Snapshot, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			s.logger.Debug("building the dictionary panicked", "stack", string(debug.Stack()))
			err = fmt.Errorf("a bug in easygraph stopped the dictionary from being built: %v", fault)
		}
	}()
	if stored := s.ontologies.Load(); stored != nil {
		settings = stored.Apply(settings, g)
	}
	return s.scanner.Dictionary(ctx, g, settings)
}

// storedScan returns the stored scan, or nil. A damaged one only costs a scan.
func (s *source) storedScan() *state.Scan {
	stored, err := s.store.Scan(s.database.ID)
	if err != nil {
		s.logger.Warn("ignored the stored scan", "error", err)
	}
	return stored
}

// save stores what a dictionary inferred and, given the bookmark of its last
// full scan, its profile. A failure loses nothing that cannot be made again.
func (s *source) save(ctx context.Context, snapshot *dictionary.Snapshot, basis state.Basis, bookmark string) {
	if s.readOnly {
		return
	}
	ctx = context.WithoutCancel(ctx) // a process that is stopping needs this most
	err := s.store.SaveInferred(ctx, basis, snapshot.Held(), s.serving)
	if err == nil && bookmark != "" {
		err = s.store.SaveScan(ctx, state.Scan{DatabaseID: s.database.ID, Bookmark: bookmark, Profile: snapshot.Profile()})
	}
	if err != nil {
		s.logger.Warn("could not store the dictionary for the next start", "error", err)
	}
}

// scanAndBuild scans the whole graph and makes its dictionary.
func (s *source) scanAndBuild(ctx context.Context, settings dictionary.Settings, progress func(scan.Progress)) (*dictionary.Snapshot, error) {
	g, err := s.scanner.Full(ctx, progress)
	if err != nil {
		return nil, err
	}
	return s.build(ctx, g, settings)
}
