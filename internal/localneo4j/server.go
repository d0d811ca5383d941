// Package localneo4j runs a real Neo4j Community server on loopback, for the
// demo, the tests and the benchmarks. It fetches the server's jars through
// Maven once, finds a suitable JDK, and ties the server's life to that of the
// calling process.
package localneo4j

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// The server versions that easygraph is tested against.
const (
	// LTS speaks Cypher 5 only.
	LTS = "5.26.30"
	// Latest speaks Cypher 25 by default, and Cypher 5 on request.
	Latest = "2026.08.1"
)

// User is the account that Options.Password belongs to.
const User = "neo4j"

// Options describes a server. The zero value is an LTS server on free ports,
// without authentication.
type Options struct {
	Version string
	// BoltPort and HTTPPort are chosen among the free ports when zero.
	BoltPort, HTTPPort int
	// Password, of eight characters or more, turns authentication on.
	Password string
	// Optimize gives up a quick start for the speed of a production server.
	Optimize bool
	// Progress, if set, is told about the steps that take long.
	Progress func(message string)
}

func (o *Options) progress(format string, args ...any) {
	if o.Progress != nil {
		o.Progress(fmt.Sprintf(format, args...))
	}
}

// Server is a Neo4j server with a temporary store. Its methods must not be
// called concurrently.
type Server struct {
	options      Options
	installation *installation
	home         string
	process      *process
}

// Start runs a server with an empty database and returns once it answers
// queries. The context bounds the start only. The server and its store go away
// at Close, or when the calling process ends, however it ends.
func Start(ctx context.Context, o Options) (*Server, error) {
	o.Version = cmp.Or(o.Version, LTS)
	if err := checkPorts(o.BoltPort, o.HTTPPort); err != nil {
		return nil, err
	}
	inst, err := install(ctx, &o)
	if err != nil {
		return nil, err
	}
	// Another process may take a free port before the server binds it.
	for attempt := 1; ; attempt++ {
		s, err := startFromTemplate(ctx, inst, o)
		if !errors.Is(err, ErrPortTaken) || attempt == 3 {
			return s, err
		}
	}
}

func startFromTemplate(ctx context.Context, inst *installation, o Options) (*Server, error) {
	s, err := newServer(inst, o)
	if err != nil {
		return nil, err
	}
	if err = os.CopyFS(filepath.Join(s.home, "data"), os.DirFS(inst.store())); err == nil {
		o.progress("Starting Neo4j %s", o.Version)
		err = s.Restart(ctx)
	}
	if err == nil && o.Password != "" {
		err = s.setPassword(ctx)
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// newServer lays out the home directory of a server that is not yet running.
func newServer(inst *installation, o Options) (*Server, error) {
	if err := fillPorts(&o.BoltPort, &o.HTTPPort); err != nil {
		return nil, err
	}
	home, err := os.MkdirTemp("", "easygraph-neo4j-")
	if err != nil {
		return nil, err
	}
	s := &Server{options: o, installation: inst, home: home}
	if err := s.writeConfiguration(); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// Version returns the version of the server.
func (s *Server) Version() string { return s.options.Version }

// BoltAddress returns the host and port of the Bolt listener.
func (s *Server) BoltAddress() string { return loopback(s.options.BoltPort) }

// HTTPAddress returns the host and port of the HTTP listener.
func (s *Server) HTTPAddress() string { return loopback(s.options.HTTPPort) }

// Dir returns the server's temporary directory, which is deleted with it.
func (s *Server) Dir() string { return s.home }

// ImportDir returns the directory that LOAD CSV reads file:/// URLs from.
func (s *Server) ImportDir() string { return filepath.Join(s.home, "import") }

// Exited is closed when the running server process has ended.
func (s *Server) Exited() <-chan struct{} { return s.process.exited }

// Kill ends the server as a crash would, and keeps its store for Restart.
func (s *Server) Kill() {
	if s.process != nil {
		s.process.kill()
	}
}

// Restart kills the server if it is running, and starts it again on the same
// store and ports.
func (s *Server) Restart(ctx context.Context) error {
	return s.launch(ctx, "-XX:SharedArchiveFile="+s.installation.classArchive())
}

// Close ends the server and deletes its store.
func (s *Server) Close() error {
	s.release()
	return os.RemoveAll(s.home)
}

func (s *Server) release() {
	if s.process != nil {
		s.process.release()
	}
}

func (s *Server) launch(ctx context.Context, flags ...string) error {
	s.release()
	p, err := startProcess(s.installation.java, slices.Concat(flags, s.javaArguments()), s.home)
	if err != nil {
		return fmt.Errorf("starting Neo4j: %w", err)
	}
	s.process = p
	if err := s.awaitStart(ctx); err != nil {
		s.Kill()
		return err
	}
	return nil
}

func isCalendarVersion(version string) bool { return !strings.HasPrefix(version, "5.") }
