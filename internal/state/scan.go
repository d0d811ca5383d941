package state

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// Scan is the last full scan of a database. Losing it costs only another scan.
type Scan struct {
	// DatabaseID tells the database from an earlier one of the same name.
	DatabaseID string `json:"databaseId"`
	// Bookmark was read before the scan began. While the database still gives
	// it, the profile is exact.
	Bookmark string         `json:"bookmark"`
	Profile  *profile.Graph `json:"profile"`
}

type scanFile struct {
	header
	Scan
}

// Basis is what inferred entries depend on, beside the graph.
type Basis struct {
	DatabaseID string              `json:"databaseId"`
	Matching   dictionary.Matching `json:"matching"`
	Threshold  float64             `json:"threshold,omitempty"`
}

// inferredFile is what the last dictionary inferred from the data. Processes that
// share it keep the same groups where the evidence has since grown weak.
type inferredFile struct {
	header
	Basis
	// Served is set if a proxy wrote the file.
	Served  bool               `json:"served,omitempty"`
	Entries []dictionary.Entry `json:"entries"`
}

func (d *Database) scanPath() string     { return filepath.Join(d.path, "scan.json") }
func (d *Database) inferredPath() string { return filepath.Join(d.path, "inferred.json") }

// Scan returns the stored scan of the database with that ID, or nil.
func (d *Database) Scan(databaseID string) (*Scan, error) {
	var file scanFile
	if found, err := read(d.scanPath(), &file); !found || file.DatabaseID != databaseID {
		return nil, err
	}
	if file.Profile == nil {
		return nil, fmt.Errorf("%s is damaged: it has no profile", d.scanPath())
	}
	return &file.Scan, nil
}

// SaveScan stores a scan.
func (d *Database) SaveScan(ctx context.Context, scan Scan) error {
	return d.dir.locked(ctx, func() error { return save(d.scanPath(), scanFile{header{format}, scan}) })
}

// Inferred returns the entries last inferred on that basis.
func (d *Database) Inferred(basis Basis) ([]dictionary.Entry, error) {
	var file inferredFile
	if found, err := read(d.inferredPath(), &file); !found || file.Basis != basis {
		return nil, err
	}
	return file.Entries, nil
}

// SaveInferred stores the entries that a dictionary inferred. What a proxy
// stored only a proxy replaces, so that trying out a configuration with another
// command changes nobody's answers.
func (d *Database) SaveInferred(ctx context.Context, basis Basis, entries []dictionary.Entry, served bool) error {
	return d.dir.locked(ctx, func() error {
		var old inferredFile
		if found, _ := read(d.inferredPath(), &old); found && old.Served && !served {
			return nil
		}
		return save(d.inferredPath(), inferredFile{header{format}, basis, served, append([]dictionary.Entry{}, entries...)})
	})
}

// save replaces a file that can be made again. It replaces a damaged one too,
// but not that of a newer replica.
func save(path string, value any) error {
	if _, err := readChecked(path); errors.Is(err, errNewerFormat) {
		return err
	}
	return replace(path, value)
}
