package server

import (
	"context"
	"crypto/sha256"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/internal/config"
)

// watchInterval is how often the configuration and the certificate are read.
const watchInterval = 500 * time.Millisecond

// settings holds what a reload replaces.
type settings struct {
	file     string
	fromPipe bool
	// started is the configuration with which the listeners were made.
	started     *config.Config
	current     atomic.Pointer[config.Config]
	certificate atomic.Pointer[tls.Certificate]
	level       slog.LevelVar
	stale       atomic.Bool // the file is faulty, and an older one is in force

	reloading sync.Mutex
	read      atomic.Pointer[digest] // of the files when a load was last tried
}

type digest [sha256.Size]byte

func loadSettings(file string) (*settings, error) {
	info, err := os.Stat(file)
	s := &settings{file: file, fromPipe: err == nil && !info.Mode().IsRegular()}
	return s, s.load()
}

// load puts the files in force, both or neither.
func (s *settings) load() error {
	if s.started != nil && s.fromPipe {
		return errors.New("the configuration came from a pipe, which cannot be read again")
	}
	content, err := config.Read(s.file)
	defer func() { s.read.Store(new(s.digest(content))) }()
	if err != nil {
		return err
	}
	c, err := config.Parse(s.file, content)
	if err != nil {
		return err
	}
	if s.started != nil && (s.started.TLS.Certificate == "") != (c.TLS.Certificate == "") {
		return errors.New("turning TLS on or off needs a restart")
	}
	if c.TLS.Certificate != "" {
		certificate, err := tls.LoadX509KeyPair(c.TLS.Certificate, c.TLS.Key)
		if err != nil {
			return fmt.Errorf("cannot use the certificate %s with the key %s: %w", c.TLS.Certificate, c.TLS.Key, err)
		}
		s.certificate.Store(&certificate)
	}
	if s.started == nil {
		s.started = c
	}
	s.level.Set(c.Log.Level)
	s.current.Store(c)
	return nil
}

func (s *settings) config() *config.Config { return s.current.Load() }

func (s *settings) isCurrent() bool { return !s.stale.Load() }

// listenerTLS returns the listeners' TLS configuration, or nil if they have none.
func (s *settings) listenerTLS() *tls.Config {
	if s.started.TLS.Certificate == "" {
		return nil
	}
	return &tls.Config{
		MinVersion:     tls.VersionTLS12,
		GetCertificate: func(*tls.ClientHelloInfo) (*tls.Certificate, error) { return s.certificate.Load(), nil },
	}
}

// digest sums the content of the configuration file, and the files of the
// certificate in force.
func (s *settings) digest(content []byte) digest {
	if c := s.config(); c != nil && c.TLS.Certificate != "" {
		certificate, _ := os.ReadFile(c.TLS.Certificate)
		key, _ := os.ReadFile(c.TLS.Key)
		content = slices.Concat(content, certificate, key)
	}
	return sha256.Sum256(content)
}

// needRestart lists the fields that differ from those at the start and that a
// running process cannot change.
func (s *settings) needRestart() []string {
	before, after := s.started, s.config()
	relayLimits := func(l config.Limits) config.Limits {
		l.Statement, l.Growth, l.Shutdown = cypher.Limits{}, 0, 0
		return l
	}
	var fields []string
	for field, differs := range map[string]bool{
		"advertise":         before.Advertise != after.Advertise,
		"limits":            relayLimits(before.Limits) != relayLimits(after.Limits),
		"log.format":        before.Log.Format != after.Log.Format,
		"tls.bolt_optional": before.TLS.BoltOptional != after.TLS.BoltOptional,
		"tls.neo4j_ca":      before.TLS.Neo4jCA != after.TLS.Neo4jCA,
	} {
		if differs {
			fields = append(fields, field)
		}
	}
	slices.Sort(fields)
	return fields
}

// Reload reads the configuration and the certificate again. If either is
// faulty, it logs and returns the fault, and the old ones stay in force.
func (s *Server) Reload() error {
	s.settings.reloading.Lock()
	defer s.settings.reloading.Unlock()
	err := s.settings.load()
	s.settings.stale.Store(err != nil)
	if err != nil {
		s.logger.Error("kept the old configuration", "error", err)
		return err
	}
	s.engine.Reconfigure(s.settings.config())
	s.logger.Info("reloaded the configuration")
	if fields := s.settings.needRestart(); len(fields) > 0 {
		s.logger.Warn("some changes take effect only after a restart", "fields", fields)
	}
	return nil
}

// watchSettings reloads files that have changed and then stayed the same for
// one interval, so that one caught while being saved is not taken for the whole.
// For the same reason an empty file is loaded only on request.
func (s *Server) watchSettings(ctx context.Context) {
	if s.settings.file == "" || s.settings.fromPipe {
		return
	}
	ticker := time.NewTicker(watchInterval)
	defer ticker.Stop()
	var last digest
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		content, _ := os.ReadFile(s.settings.file) // a missing file counts as empty
		sum := s.settings.digest(content)
		if len(content) > 0 && sum == last && sum != *s.settings.read.Load() {
			_ = s.Reload() // which logs its fault
		}
		last = sum
	}
}

func newLogger(w io.Writer, format string, level slog.Leveler) *slog.Logger {
	options := &slog.HandlerOptions{Level: level}
	if format == "json" {
		return slog.New(slog.NewJSONHandler(w, options))
	}
	return slog.New(slog.NewTextHandler(w, options))
}
