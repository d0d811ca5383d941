package localneo4j

import (
	"context"
	"crypto/sha256"
	_ "embed" // for pom
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"

	"github.com/gofrs/flock"
)

//go:embed pom.xml
var pom []byte

var versionSyntax = regexp.MustCompile(`^\d+\.\d+\.\d+$`)

// installation is what the servers of one version share, in the user's cache.
type installation struct {
	java string
	jars string
	// template holds an empty store and an archive of parsed classes, which
	// together spare each start most of its work.
	template string
}

func (i *installation) store() string        { return filepath.Join(i.template, "data") }
func (i *installation) classArchive() string { return filepath.Join(i.template, "classes.jsa") }

func install(ctx context.Context, o *Options) (*installation, error) {
	if !versionSyntax.MatchString(o.Version) {
		return nil, fmt.Errorf("%q is not a Neo4j version such as %s or %s", o.Version, LTS, Latest)
	}
	java, build, err := findJava(ctx, o.Version)
	if err != nil {
		return nil, err
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return nil, err
	}
	jars := filepath.Join(cache, "neo4j-jars", o.Version)
	// A class archive is valid for one build of Java only.
	digest := sha256.Sum256([]byte(build))
	inst := &installation{java: java, jars: jars, template: fmt.Sprintf("%s-template-%x", jars, digest[:4])}

	err = createOnce(ctx, inst.jars, func(dir string) error {
		o.progress("Fetching Neo4j %s through Maven into %s (first run only)", o.Version, inst.jars)
		return fetchJars(ctx, o.Version, dir)
	})
	if err != nil {
		return nil, err
	}
	return inst, createOnce(ctx, inst.template, func(dir string) error {
		o.progress("Preparing Neo4j %s for quick starts (first run only)", o.Version)
		return makeTemplate(ctx, inst, o.Version, dir)
	})
}

// createOnce has fill make the directory unless it exists. Other processes wait
// their turn, and none ever sees the directory half made.
func createOnce(ctx context.Context, dir string, fill func(dir string) error) (err error) {
	if _, err := os.Stat(dir); err == nil {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(dir), 0o750); err != nil {
		return err
	}
	lock := flock.New(dir + ".lock")
	if _, err := lock.TryLockContext(ctx, 100*time.Millisecond); err != nil {
		return fmt.Errorf("waiting for another process to make %s: %w", dir, err)
	}
	defer func() { err = errors.Join(err, lock.Unlock()) }()
	if _, err := os.Stat(dir); err == nil {
		return nil
	}

	partial := dir + ".part"
	if err := errors.Join(os.RemoveAll(partial), os.Mkdir(partial, 0o750)); err != nil {
		return err
	}
	if err := fill(partial); err != nil {
		return errors.Join(err, os.RemoveAll(partial))
	}
	return os.Rename(partial, dir)
}

func fetchJars(ctx context.Context, version, dir string) error {
	mvn, err := exec.LookPath("mvn")
	if err != nil {
		return fmt.Errorf("%w: fetching Neo4j needs Maven; install the package maven, so that mvn is on the PATH", ErrMissingTool)
	}
	file := filepath.Join(dir, "pom.xml")
	if err := os.WriteFile(file, pom, 0o600); err != nil {
		return err
	}
	out, err := exec.CommandContext(ctx, mvn, "-q", "-B", "-f", file, "-Dneo4j.version="+version,
		"dependency:copy-dependencies", "-DincludeScope=runtime",
		"-DoutputDirectory="+dir, "-DmarkersDirectory="+dir).CombinedOutput()
	if err != nil {
		return fmt.Errorf("fetching Neo4j %s; check the version and that Maven reaches its repository: %w\n%s", version, err, tail(string(out)))
	}
	return nil
}

// makeTemplate runs a server once, and keeps its store and the classes that it
// loaded.
func makeTemplate(ctx context.Context, inst *installation, version, dir string) (err error) {
	s, err := newServer(inst, Options{Version: version})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, s.Close()) }()
	made := installation{template: dir}
	if err := s.launch(ctx, "-XX:ArchiveClassesAtExit="+made.classArchive()); err != nil {
		return err
	}
	if err := s.exercise(ctx); err != nil {
		return err
	}
	if err := s.process.shutDown(ctx); err != nil {
		return err
	}
	return os.CopyFS(made.store(), os.DirFS(filepath.Join(s.home, "data")))
}
