package state

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/easygraph/easygraph/internal/axioms"
)

// Ontologies is the content of ontologies.json as it was at one moment.
type Ontologies struct {
	axioms.Set
	// file is nil if there was none.
	file fs.FileInfo
}

type ontologiesFile struct {
	header
	axioms.Set
}

func (d *Database) ontologiesPath() string { return filepath.Join(d.path, "ontologies.json") }

// Ontologies returns the stored ontologies. It returns last, which may be nil, if
// the file is still the one that last was read from.
func (d *Database) Ontologies(last *Ontologies) (*Ontologies, error) {
	info, err := os.Stat(d.ontologiesPath())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if last != nil && unchanged(last.file, info) {
		return last, nil
	}
	var file ontologiesFile
	if _, err := read(d.ontologiesPath(), &file); err != nil {
		return nil, err
	}
	return &Ontologies{file.Set, info}, nil
}

func unchanged(a, b fs.FileInfo) bool {
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	return os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}

// ChangeOntologies applies a change under the lock, so that none of another process is lost.
func (d *Database) ChangeOntologies(ctx context.Context, change func(*axioms.Set) error) error {
	return d.dir.locked(ctx, func() error {
		stored, err := d.Ontologies(nil)
		if err != nil {
			return err
		}
		if err := change(&stored.Set); err != nil {
			return err
		}
		return replace(d.ontologiesPath(), ontologiesFile{header{format}, stored.Set})
	})
}
