package state

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/easygraph/easygraph/internal/axioms"
)

const format1 = "../../testdata/format1/state"

func content(t *testing.T, path string) (value map[string]any) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, &value)
	}
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// What is read from each file is stored again, and must be all that the file held.
func TestFormat1OpensWhole(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	dir, err := Open(format1, true)
	check(err)
	old, fresh := dir.Database("neo4j"), open(t, t.TempDir())

	decisions, err := old.Decisions()
	check(err)
	check(fresh.Decide(t.Context(), decisions...))

	ontologies, err := old.Ontologies(nil)
	check(err)
	check(fresh.ChangeOntologies(t.Context(), func(set *axioms.Set) error { *set = ontologies.Set; return nil }))

	basis := Basis{DatabaseID: content(t, old.scanPath())["databaseId"].(string), Matching: "evidence"}
	scan, err := old.Scan(basis.DatabaseID)
	check(err)
	check(fresh.SaveScan(t.Context(), *scan))

	inferred, err := old.Inferred(basis)
	check(err)
	check(fresh.SaveInferred(t.Context(), basis, inferred, false))

	for _, name := range []string{"decisions.json", "ontologies.json", "scan.json", "inferred.json"} {
		if lost := cmp.Diff(content(t, filepath.Join(old.path, name)), content(t, filepath.Join(fresh.path, name))); lost != "" {
			t.Errorf("%s (-stored +read):\n%s", name, lost)
		}
	}
}
