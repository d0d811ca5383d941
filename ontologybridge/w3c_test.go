package ontologybridge

import (
	"errors"
	"iter"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

func collect(quads iter.Seq2[Quad, error]) ([]Quad, error) {
	var all []Quad
	for q, err := range quads {
		if err != nil {
			return all, err
		}
		all = append(all, q)
	}
	return all, nil
}

func mustCollect(t testing.TB, quads iter.Seq2[Quad, error]) []Quad {
	t.Helper()
	all, err := collect(quads)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// TestW3C runs every entry of the RDF 1.1 manifests through detection and the
// readers, as a user's file would go.
func TestW3C(t *testing.T) {
	root := filepath.Join(corpora.Dir(t, "w3c"), "rdf", "rdf11")
	for suite, size := range map[string]int{"rdf-n-triples": 70, "rdf-n-quads": 87, "rdf-turtle": 313, "rdf-trig": 356, "rdf-xml": 166} {
		t.Run(suite, func(t *testing.T) {
			base := "https://w3c.github.io/rdf-tests/rdf/rdf11/" + suite + "/"
			read := func(iri string) iter.Seq2[Quad, error] {
				return ReadFile(filepath.Join(root, suite, strings.TrimPrefix(iri, base)), ReadOptions{Base: iri})
			}
			entries := manifestEntries(mustCollect(t, read(base+"manifest.ttl")))
			if len(entries) != size {
				t.Errorf("the manifest has %d entries, want %d", len(entries), size)
			}
			for _, e := range entries {
				got, err := collect(read(e.action))
				var fault *Error
				switch name := path.Base(e.action); {
				case strings.Contains(e.kind, "Negative"):
					if !errors.As(err, &fault) || fault.Line == 0 {
						t.Errorf("%s: got %v, want an error with a position", name, err)
					}
				case err != nil:
					t.Error(err)
				case strings.HasSuffix(e.kind, "Eval"):
					if want := mustCollect(t, read(e.result)); !isomorphic(got, want) {
						t.Errorf("%s:\n got %v\nwant %v", name, got, want)
					}
				}
			}
		})
	}
}

type manifestEntry struct{ kind, action, result string }

func manifestEntries(quads []Quad) []manifestEntry {
	const mf = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"
	values := map[[2]Term]Term{}
	var cell Term
	for _, q := range quads {
		values[[2]Term{q.Subject, q.Predicate}] = q.Object
		if q.Predicate.Value == mf+"entries" {
			cell = q.Object
		}
	}
	var entries []manifestEntry
	for ; cell.Kind == Blank; cell = values[[2]Term{cell, rdf.Rest}] {
		entry := values[[2]Term{cell, rdf.First}]
		value := func(predicate string) string { return values[[2]Term{entry, rdf.NewIRI(predicate)}].Value }
		entries = append(entries, manifestEntry{value(rdf.Type.Value), value(mf + "action"), value(mf + "result")})
	}
	return entries
}

// isomorphic reports whether two datasets are equal once the blank nodes of one
// are renamed. It backtracks, so it suits only small ones.
func isomorphic(a, b []Quad) bool {
	asSet := func(quads []Quad) (map[Quad]bool, []Term) {
		set := map[Quad]bool{}
		var blanks []Term
		for _, q := range quads {
			set[q] = true
			for _, t := range []Term{q.Subject, q.Object, q.Graph} {
				if t.Kind == Blank && !slices.Contains(blanks, t) {
					blanks = append(blanks, t)
				}
			}
		}
		return set, blanks
	}
	from, fromBlanks := asSet(a)
	to, toBlanks := asSet(b)
	renamed := map[Term]Term{}
	var extend func(next int) bool
	extend = func(next int) bool {
		if !consistent(from, to, renamed) {
			return false
		}
		if next == len(fromBlanks) {
			return true
		}
		taken := slices.Collect(maps.Values(renamed))
		for _, candidate := range toBlanks {
			if renamed[fromBlanks[next]] = candidate; !slices.Contains(taken, candidate) && extend(next+1) {
				return true
			}
		}
		delete(renamed, fromBlanks[next])
		return false
	}
	return len(from) == len(to) && len(fromBlanks) == len(toBlanks) && extend(0)
}

// consistent checks the statements whose blank nodes all have their new names.
func consistent(from, to map[Quad]bool, renamed map[Term]Term) bool {
	for q := range from {
		complete := true
		for _, t := range []*Term{&q.Subject, &q.Object, &q.Graph} {
			if t.Kind == Blank {
				*t = renamed[*t]
				complete = complete && t.Kind == Blank
			}
		}
		if complete && !to[q] {
			return false
		}
	}
	return true
}

// The counts are those of rdflib, an independent parser.
func TestPublicOntologiesAreRead(t *testing.T) {
	for folder, want := range map[string]struct{ files, statements int }{
		"oaei-conference/ontologies": {16, 10431}, "cameras/sources": {24, 74520}, "lubm/data": {15, 102737},
	} {
		corpus, rest, _ := strings.Cut(folder, "/")
		files, _ := filepath.Glob(filepath.Join(corpora.Dir(t, corpus), rest, "*"))
		statements := 0
		for _, file := range files {
			distinct := map[Quad]bool{}
			for _, q := range mustCollect(t, ReadFile(file, ReadOptions{})) {
				distinct[q] = true
			}
			statements += len(distinct)
		}
		if len(files) != want.files || statements != want.statements {
			t.Errorf("%s: %d statements in %d files, want %d in %d", folder, statements, len(files), want.statements, want.files)
		}
	}
}
