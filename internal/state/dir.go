// Package state keeps what easygraph must remember between runs: for each
// database, the decisions that people made, the ontologies, and the last scan.
//
// Each file is indented JSON with a format number. It is replaced atomically,
// under a lock that all processes sharing the directory honour, so a reader
// needs no lock and a crash leaves either the old file or the new one.
package state

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// ErrReadOnly is the error for a change to a directory opened read-only.
var ErrReadOnly = errors.New("the state directory is read-only")

// Dir is a state directory.
type Dir struct {
	path     string
	readOnly bool
}

// Open opens a state directory. Unless readOnly, it creates the directory and
// checks that it can be written.
func Open(path string, readOnly bool) (*Dir, error) {
	d := &Dir{path: path, readOnly: readOnly}
	info, err := os.Stat(path)
	switch {
	case err == nil && !info.IsDir():
		return nil, fmt.Errorf("the state directory %s is a file", path)
	case readOnly && err != nil:
		return nil, fmt.Errorf("cannot read the state directory: %w", err)
	case readOnly:
		return d, nil
	}
	if err := d.touch(); err != nil {
		return nil, fmt.Errorf("cannot write to the state directory (choose another with --state, or give --read-only): %w", err)
	}
	return d, nil
}

func (d *Dir) touch() error {
	if err := os.MkdirAll(d.path, 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(d.lockPath(), os.O_CREATE|os.O_WRONLY, 0o600)
	if err != nil {
		return err
	}
	return file.Close()
}

// Path returns the directory's path.
func (d *Dir) Path() string { return d.path }

// ReadOnly reports whether changes are refused.
func (d *Dir) ReadOnly() bool { return d.readOnly }

func (d *Dir) lockPath() string { return filepath.Join(d.path, "lock") }

// Database is the part of a state directory that belongs to one database.
type Database struct {
	dir  *Dir
	path string
}

// Database returns the state of the database with that name, which need not
// have any yet.
func (d *Dir) Database(name string) *Database {
	return &Database{dir: d, path: filepath.Join(d.path, "databases", fileName(name))}
}

// Exists reports whether anything is stored for the database.
func (d *Database) Exists() bool {
	_, err := os.Stat(d.path)
	return !errors.Is(err, fs.ErrNotExist)
}

// OpenDefault opens the folder for a server under the user's state directory.
// The names of the local machine all give one folder. Nobody has vouched that
// it exists, so when read-only it may be missing.
func OpenDefault(bolt *url.URL, readOnly bool) (*Dir, error) {
	base, err := userStateDir()
	if err != nil {
		return nil, fmt.Errorf("cannot find a place for the state directory, so give one with --state: %w", err)
	}
	host := bolt.Hostname()
	if ip := net.ParseIP(host); ip.Equal(net.IPv4(127, 0, 0, 1)) || ip.Equal(net.IPv6loopback) {
		host = "localhost"
	}
	path := filepath.Join(base, "easygraph", fileName(host)+"_"+bolt.Port())
	if readOnly {
		return &Dir{path: path, readOnly: true}, nil
	}
	return Open(path, false)
}

func userStateDir() (string, error) {
	if dir := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(dir) {
		return dir, nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return os.UserConfigDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state"), err
}

// fileName makes one path element of a name whose case does not matter.
func fileName(name string) string {
	var b strings.Builder
	for i, c := range []byte(strings.ToLower(name)) {
		inside := i > 0 && i < len(name)-1
		if 'a' <= c && c <= 'z' || '0' <= c && c <= '9' || c == '-' || c == '.' && inside {
			b.WriteByte(c)
		} else {
			fmt.Fprintf(&b, "%%%02X", c)
		}
	}
	return b.String()
}
