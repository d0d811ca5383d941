package state

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
)

// ErrNoDecision is the error for undoing a decision that was not made.
var ErrNoDecision = errors.New("there is no such decision")

// decisionsFile is the content of decisions.json.
type decisionsFile struct {
	header
	// Decisions is in the order made.
	Decisions []dictionary.Decision `json:"decisions"`
}

func (d *Database) decisionsPath() string { return filepath.Join(d.path, "decisions.json") }

// Decisions returns the decisions in the order made.
func (d *Database) Decisions() ([]dictionary.Decision, error) {
	var file decisionsFile
	if _, err := read(d.decisionsPath(), &file); err != nil {
		return nil, err
	}
	for i, decision := range file.Decisions {
		if err := decision.Entry.Validate(); err != nil {
			return nil, fmt.Errorf("%s is damaged: decision %d: %w", d.decisionsPath(), i+1, err)
		}
	}
	return file.Decisions, nil
}

// Decide records decisions, all or none. One that only repeats the latest
// changes nothing, so a request may be sent twice.
func (d *Database) Decide(ctx context.Context, decisions ...dictionary.Decision) error {
	for _, decision := range decisions {
		if err := decision.Entry.Validate(); err != nil {
			return err
		}
	}
	return d.changeDecisions(ctx, func(all []dictionary.Decision) ([]dictionary.Decision, error) {
		for _, decision := range decisions {
			decision.Entry.Source, decision.Entry.Evidence = "", nil
			if last := len(all) - 1; last < 0 || all[last].Entry.ID() != decision.Entry.ID() || all[last].Reject != decision.Reject {
				all = append(all, decision)
			}
		}
		return all, nil
	})
}

// Undo removes and returns the latest decision on the entry with that ID, or
// the latest of all for "". An earlier decision on the entry then holds again.
func (d *Database) Undo(ctx context.Context, id string) (undone dictionary.Decision, err error) {
	err = d.changeDecisions(ctx, func(all []dictionary.Decision) ([]dictionary.Decision, error) {
		for i, decision := range slices.Backward(all) {
			if id == "" || decision.Entry.ID() == id {
				undone = decision
				return slices.Delete(all, i, i+1), nil
			}
		}
		return nil, ErrNoDecision
	})
	return undone, err
}

// changeDecisions reads the file again under the lock, so that no decision of
// another process is lost.
func (d *Database) changeDecisions(ctx context.Context, change func([]dictionary.Decision) ([]dictionary.Decision, error)) error {
	return d.dir.locked(ctx, func() error {
		decisions, err := d.Decisions()
		if err != nil {
			return err
		}
		if decisions, err = change(decisions); err != nil {
			return err
		}
		return replace(d.decisionsPath(), decisionsFile{header{format}, decisions})
	})
}
