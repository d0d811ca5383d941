package state

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/gofrs/flock"

	"github.com/easygraph/easygraph/internal/textenc"
)

// format is the version of the files that this program writes, and the latest
// that it reads.
const format = 1

// lockWait bounds the wait for another writer.
const lockWait = 10 * time.Second

// errNewerFormat marks a file that must be neither read nor replaced.
var errNewerFormat = errors.New("written by a newer easygraph")

// header starts every file.
type header struct {
	Format int `json:"format"`
}

// read fills into from a file, and reports false if there is none.
func read(path string, into any) (found bool, err error) {
	data, err := readChecked(path)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields() // or the next write would drop them
	if err := decoder.Decode(into); err != nil {
		return false, damaged(path, data, err)
	}
	return true, nil
}

// readChecked returns the JSON in a file whose format this program knows.
func readChecked(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	// The files are meant for version control, so editors get to save them.
	if data, err = textenc.Decode(data); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var h header
	switch err := json.Unmarshal(data, &h); {
	case err != nil:
		return nil, damaged(path, data, err)
	case h.Format > format:
		return nil, fmt.Errorf("%s has format %d and was %w; this one reads format %d", path, h.Format, errNewerFormat, format)
	case h.Format < 1:
		return nil, fmt.Errorf(`%s is damaged: it has no "format" number`, path)
	}
	return data, nil
}

// damaged adds the file, and the line if known, to an error from decoding.
func damaged(path string, data []byte, err error) error {
	var offset int64
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = mismatch.Offset
	} else {
		return fmt.Errorf("%s is damaged: %w", path, err)
	}
	line := 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n"))
	return fmt.Errorf("%s:%d is damaged: %w", path, line, err)
}

// locked runs change while no other process, or goroutine, changes the
// directory. The system releases the lock of a process that dies.
func (d *Dir) locked(ctx context.Context, change func() error) error {
	if d.readOnly {
		return ErrReadOnly
	}
	if err := d.touch(); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, lockWait)
	defer cancel()
	lock := flock.New(d.lockPath())
	if _, err := lock.TryLockContext(ctx, 5*time.Millisecond); err != nil {
		return fmt.Errorf("cannot lock %s, which another easygraph may hold: %w", d.lockPath(), err)
	}
	return errors.Join(change(), lock.Unlock())
}

// replace makes a file hold value, durably and in one step. The caller holds
// the lock, so one temporary name serves and a crash leaves at most one.
func replace(path string, value any) error {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	temporary := path + ".tmp"
	if err := writeSynced(temporary, data.Bytes()); err != nil {
		_ = os.Remove(temporary) // frees a full disk; the next write overwrites it anyway
		return err
	}
	if err := os.Rename(temporary, path); err != nil {
		return err
	}
	return syncDir(filepath.Dir(path))
}

func writeSynced(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_TRUNC|os.O_WRONLY, 0o600)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Sync(), file.Close())
}

// syncDir makes a rename durable. Windows has no such call.
func syncDir(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	dir, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(dir.Sync(), dir.Close())
}
