package state

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/easygraph/easygraph/dictionary"
)

func open(t *testing.T, path string) *Database {
	t.Helper()
	dir, err := Open(path, false)
	must(t, err)
	return dir.Database("neo4j")
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func join(a, b string) dictionary.Decision {
	return dictionary.Decision{Entry: dictionary.Entry{Relation: dictionary.Same, Kind: dictionary.Label, Names: []string{a, b}}}
}

func stored(t *testing.T, d *Database) []dictionary.Decision {
	t.Helper()
	decisions, err := d.Decisions()
	must(t, err)
	return decisions
}

func TestUndoRestoresTheEarlierDecision(t *testing.T) {
	d := open(t, t.TempDir())
	accepted, rejected := join("A", "B"), join("B", "A")
	rejected.Reject = true
	must(t, d.Decide(t.Context(), accepted, accepted, rejected, join("C", "D")))
	undone, err := d.Undo(t.Context(), accepted.Entry.ID())
	must(t, err)
	if left := stored(t, d); !undone.Reject || len(left) != 2 || left[0].Reject {
		t.Errorf("undid %v and left %v", undone, left)
	}
	if _, err := d.Undo(t.Context(), "absent"); !errors.Is(err, ErrNoDecision) {
		t.Errorf("undoing what was not decided: %v", err)
	}
}

func TestConcurrentWritersLoseNothing(t *testing.T) {
	path := t.TempDir()
	var writers sync.WaitGroup
	for i := range 20 {
		d := open(t, path)
		writers.Go(func() {
			if err := d.Decide(t.Context(), join("A", fmt.Sprint("B", i))); err != nil {
				t.Error(err)
			}
		})
	}
	writers.Wait()
	if got := len(stored(t, open(t, path))); got != 20 {
		t.Errorf("%d of 20 decisions are stored", got)
	}
}

// The test runs itself as a process that decides without end, and kills it.
func TestFilesSurviveAKill(t *testing.T) {
	const variable = "EASYGRAPH_TEST_WRITER"
	if path := os.Getenv(variable); path != "" {
		d := open(t, path)
		for n := len(stored(t, d)); ; n++ {
			must(t, d.Decide(t.Context(), join(fmt.Sprint("A", n), strings.Repeat("B", 10_000))))
			fmt.Println(n + 1)
		}
	}
	path := t.TempDir()
	for round := range 15 {
		writer := exec.Command(os.Args[0], "-test.run", "^TestFilesSurviveAKill$")
		writer.Env = append(os.Environ(), variable+"="+path)
		pipe, err := writer.StdoutPipe()
		must(t, err)
		must(t, writer.Start())
		acknowledged, output := 0, bufio.NewReader(pipe)
		_, err = fmt.Fscanln(output, &acknowledged)
		must(t, err)
		time.Sleep(time.Duration(round) * 700 * time.Microsecond)
		must(t, writer.Process.Kill())
		for err == nil {
			_, err = fmt.Fscanln(output, &acknowledged)
		}
		_ = writer.Wait() // which reports the kill
		if got := len(stored(t, open(t, path))); got != acknowledged && got != acknowledged+1 {
			t.Fatalf("%d decisions were acknowledged and %d are stored", acknowledged, got)
		}
	}
}

func TestUnreadableDecisionsAreNamedAndKept(t *testing.T) {
	for content, want := range map[string]string{
		"":                                    "decisions.json:1 is damaged",
		"{\n\"format\": 1,\n\"decisions\": [": "decisions.json:3 is damaged",
		`{"decisions": []}`:                   `no "format"`,
		`{"format": 2, "verdicts": []}`:       "newer easygraph",
		`{"format": 1, "verdicts": []}`:       "verdicts",
		`{"format": 1, "decisions": [{"entry": {"relation": "same", "kind": "label", "names": ["A"]}}]}`: "decision 1",
	} {
		d := open(t, t.TempDir())
		must(t, os.MkdirAll(d.path, 0o700))
		must(t, os.WriteFile(d.decisionsPath(), []byte(content), 0o600))
		if err := d.Decide(t.Context(), join("A", "B")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got the error %v, want %q in it", content, err, want)
		}
		if after, _ := os.ReadFile(d.decisionsPath()); string(after) != content {
			t.Errorf("%q was replaced by %q", content, after)
		}
	}
}

func TestDecisionsSavedByAnEditorAreRead(t *testing.T) {
	d := open(t, t.TempDir())
	must(t, d.Decide(t.Context(), join("Café", "Bistro")))
	content, err := os.ReadFile(d.decisionsPath())
	must(t, err)
	must(t, os.WriteFile(d.decisionsPath(), []byte("\ufeff"+strings.ReplaceAll(string(content), "\n", "\r\n")), 0o600))
	if got := stored(t, d); len(got) != 1 || got[0].Entry.Names[0] != "Café" {
		t.Errorf("got %v", got)
	}
}

func TestNewerReplicasFileIsNotReplaced(t *testing.T) {
	d := open(t, t.TempDir())
	must(t, os.MkdirAll(d.path, 0o700))
	must(t, os.WriteFile(d.inferredPath(), []byte(`{"format": 2}`), 0o600))
	if err := d.SaveInferred(t.Context(), Basis{}, nil, true); !errors.Is(err, errNewerFormat) {
		t.Errorf("got %v", err)
	}
}

func TestOnlyAProxyReplacesWhatAProxyInferred(t *testing.T) {
	d := open(t, t.TempDir())
	for _, step := range []struct {
		name, want string
		served     bool
	}{{"B", "B", false}, {"C", "C", false}, {"D", "D", true}, {"E", "D", false}, {"F", "F", true}} {
		must(t, d.SaveInferred(t.Context(), Basis{}, []dictionary.Entry{join("A", step.name).Entry}, step.served))
		if got, err := d.Inferred(Basis{}); err != nil || got[0].Names[1] != step.want {
			t.Errorf("after %+v: got %v, %v", step, got, err)
		}
	}
}

func TestReadOnlyDirectoryIsNotWritten(t *testing.T) {
	path := t.TempDir()
	dir, err := Open(path, true)
	must(t, err)
	if err := dir.Database("neo4j").Decide(t.Context(), join("A", "B")); !errors.Is(err, ErrReadOnly) {
		t.Errorf("got %v", err)
	}
	if files, _ := os.ReadDir(path); len(files) > 0 {
		t.Errorf("it holds %v", files)
	}
}

func TestEachDatabaseGetsOneFolderInsideTheDirectory(t *testing.T) {
	dir := &Dir{path: "state"}
	for name, want := range map[string]string{"Sales": "sales", "eu.sales-2": "eu.sales-2", "..": "%2E%2E", "a/b": "a%2Fb"} {
		if got := dir.Database(name).path; got != filepath.Join("state", "databases", want) {
			t.Errorf("%q is kept in %s", name, got)
		}
	}
}
