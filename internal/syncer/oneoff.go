package syncer

import (
	"context"
	"fmt"
	"strings"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/config"
	"github.com/easygraph/easygraph/internal/scan"
	"github.com/easygraph/easygraph/internal/state"
	"github.com/easygraph/easygraph/internal/upstream"
)

// OneOff makes dictionaries for a command that runs without a proxy.
type OneOff struct {
	source      *source
	server      *upstream.Server
	config      *config.Config
	otherGraphs bool
	last        *dictionary.Snapshot
	warnings    []string

	// Progress follows each full scan, and Scanned is called at its end.
	Progress func(scan.Progress)
	Scanned  func()
}

// NewOneOff finds the default database of the options.
func NewOneOff(ctx context.Context, o Options) (*OneOff, error) {
	databases, err := o.Server.Databases(ctx)
	if err != nil {
		return nil, err
	}
	d, err := upstream.Choose(databases, o.Database)
	if err != nil {
		return nil, err
	}
	return &OneOff{source: newSource(o, d, false), server: o.Server, config: o.Config, otherGraphs: len(databases) > 1, Scanned: func() {}}, nil
}

// Database returns the database's own name.
func (o *OneOff) Database() string { return o.source.database.Name }

// IsNamed reports whether the database has that name or alias.
func (o *OneOff) IsNamed(name string) bool {
	_, err := upstream.Choose([]upstream.Database{o.source.database}, name)
	return err == nil
}

// Server returns the connection that scans the graph.
func (o *OneOff) Server() *upstream.Server { return o.server }

// Policy returns the policy that a proxy would apply to the database.
func (o *OneOff) Policy() catalog.Policy {
	p := policy(o.config, strings.ToLower(o.Database()))
	p.Rewrite.OtherGraphs = o.otherGraphs
	return p
}

// Store returns the database's state.
func (o *OneOff) Store() *state.Database { return o.source.store }

// Dictionary returns the dictionary that a proxy would have, with the decisions
// now stored, and logs the warnings about it that are new. The first call scans
// the graph, unless reuse is set and nothing was committed since the stored scan.
// Later calls keep to that scan.
func (o *OneOff) Dictionary(ctx context.Context, reuse bool) (*dictionary.Snapshot, error) {
	return o.dictionary(ctx, reuse, false)
}

// Baseline is Dictionary for a command that is about to make a change. It logs
// no warning, so that those of the next call are the change's own.
func (o *OneOff) Baseline(ctx context.Context) (*dictionary.Snapshot, error) {
	return o.dictionary(ctx, true, true)
}

func (o *OneOff) dictionary(ctx context.Context, reuse, quiet bool) (*dictionary.Snapshot, error) {
	s := o.source
	decisions, err := s.readState()
	if err != nil {
		return nil, err
	}
	settings := s.settings(o.config, decisions)
	var snapshot *dictionary.Snapshot
	if settings.Previous = o.last; o.last != nil {
		snapshot, err = s.build(ctx, o.last.Profile(), settings)
	} else {
		snapshot, err = o.first(ctx, settings, reuse)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot scan database %q: %w", s.database.Name, err)
	}
	if quiet {
		o.warnings = warnings(snapshot, settings)
	}
	o.last, o.warnings = snapshot, s.warn(o.warnings, snapshot, settings)
	return snapshot, nil
}

func (o *OneOff) first(ctx context.Context, settings dictionary.Settings, reuse bool) (snapshot *dictionary.Snapshot, err error) {
	s := o.source
	if settings.Held, err = s.store.Inferred(s.basis(settings)); err != nil {
		s.logger.Warn("ignored the stored dictionary", "error", err)
	}
	bookmark, err := within(ctx, s.scanner.Bookmark)
	if err != nil {
		return nil, err
	}
	if reuse {
		if stored := s.storedScan(); stored != nil && stored.Bookmark == bookmark {
			return s.build(ctx, stored.Profile, settings)
		}
	}
	defer o.Scanned()
	if snapshot, err = s.scanAndBuild(ctx, settings, o.Progress); err == nil {
		s.save(ctx, snapshot, s.basis(settings), bookmark)
	}
	return snapshot, err
}
