package syncer

import (
	"context"
	"reflect"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/catalog"
)

// followSettings rebuilds the dictionary if the configuration or the state
// directory has changed. Reading the files each time, instead of waiting for
// events, also works on a network file system.
func (w *worker) followSettings(ctx context.Context) error {
	decisions, err := w.source.readState()
	if err != nil && w.config == nil {
		return err
	}
	decisions = standing(decisions)
	if w.noteStateFault(err); err != nil {
		decisions = w.settings.Decisions
	}
	config, ontologies := w.engine.config.Load(), w.source.ontologies.Load()
	if config == w.config && ontologies == w.ontologies && reflect.DeepEqual(decisions, w.settings.Decisions) {
		return w.followReplicas(ctx)
	}

	settings := w.source.settings(config, decisions)
	if w.snapshot == nil {
		w.config, w.settings, w.ontologies = config, settings, ontologies
		w.inferred = nil
		w.readInferred()
		w.revision++
		return nil
	}
	next := settings
	sameBasis := w.source.basis(settings) == w.source.basis(w.settings)
	if sameBasis {
		next.Previous = w.snapshot
	}
	snapshot, err := w.source.build(ctx, w.snapshot.Profile(), next)
	if err != nil {
		return err
	}
	w.config, w.settings, w.ontologies = config, settings, ontologies
	if !sameBasis {
		w.inferred = nil
	}
	w.publish(ctx, snapshot, catalog.Mark(0))
	return nil
}

// followReplicas takes up the entries that another process inferred and stored.
// Without this, two replicas that saw the graph at different moments could keep
// different groups for good.
func (w *worker) followReplicas(ctx context.Context) error {
	before := w.inferred
	w.readInferred()
	if w.snapshot == nil || sameEntries(before, w.inferred) || sameEntries(w.snapshot.Held(), w.inferred) {
		return nil
	}
	settings := w.settings
	settings.Held = w.inferred
	snapshot, err := w.source.build(ctx, w.snapshot.Profile(), settings)
	if err != nil {
		w.inferred = before
		return err
	}
	w.adopt(snapshot, catalog.Mark(0))
	return nil
}

// readInferred keeps what it last read if the file is missing, damaged or made
// on another basis.
func (w *worker) readInferred() {
	if entries, _ := w.source.store.Inferred(w.source.basis(w.settings)); entries != nil {
		w.inferred = entries
	}
}

// nextSettings returns the settings for the dictionary that follows the one in
// force.
func (w *worker) nextSettings() dictionary.Settings {
	settings := w.settings
	settings.Previous, settings.Held = w.snapshot, w.inferred
	return settings
}

// noteStateFault reports, once, that the decisions have become unreadable.
func (w *worker) noteStateFault(err error) {
	fault := ""
	if err != nil {
		fault = err.Error()
	}
	if fault != w.stateFault && err != nil {
		w.source.logger.Error("kept the last decisions that could be read", "error", err)
		w.report.update(func(s *Status) { s.Failures++ })
	}
	w.stateFault = fault
}

func sameEntries(a, b []dictionary.Entry) bool {
	return slices.EqualFunc(a, b, func(a, b dictionary.Entry) bool { return a.ID() == b.ID() })
}
