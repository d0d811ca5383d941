package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
)

const rdfSamples = "../../ontologybridge/testdata/"

func saved(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestImportAndExport(t *testing.T) {
	db := neo4jtest.Server(t)
	s := newSite(t, db.HTTPURL())
	faulty := saved(t, "faulty.ttl", "<urn:a> <urn:b> 1 .\n<urn:a> <urn:b> .")
	fails(t, s.exactly(s.flags("import", rdfSamples+"cafe.ttl", faulty)...), 1, "faulty.ttl:2:17: ", "Nothing was written")
	contains(t, s.run("import", "--dry-run", rdfSamples+"cafe.ttl"), "Checked 6 statements from 1 document. Nothing was written.")
	equal(t, "nodes", db.Value(t, "MATCH (n) RETURN count(n)", nil), any(int64(0)))
	fails(t, s.exactly(s.flags("export")...), 1, "no RDF has been imported")

	contains(t, s.run("import", rdfSamples+"cafe.ttl"), "6 new, 0 already there")
	s.stdin = `<urn:g> { <urn:a> a <urn:b:Shop> ; <http://www.w3.org/2002/07/owl#imports> <urn:c> }`
	e := s.exactly(s.flags("import", rdfSamples+"cafe.ttl", "-")...)
	contains(t, e.stdout, "2 new, 6 already there", "ns0__Shop for urn:b:Shop")
	contains(t, e.stderr, "standard input: skipped owl:imports: urn:c", "named graphs, with 2 statements, are merged")
	report := decode[struct{ Written, Added int }](s, s.run("import", "--format", "json", "-"))
	equal(t, "written again", report, struct{ Written, Added int }{2, 0})

	export := s.run("export")
	equal(t, "statements", strings.Count(export, "\n"), 8)
	contains(t, export, `<http://example.org/café> <http://example.org/name> "Café Größe"@fr .`)
}

func TestImportSaysHowFarItGot(t *testing.T) {
	db := neo4jtest.Server(t)
	s := newSite(t, db.BoltURL())
	file := saved(t, "ids.ttl", "<urn:a> <urn:id> 1 . <urn:b> <urn:id> 2 . <urn:c> <urn:id> 2 .")
	db.Run(t, "CREATE CONSTRAINT one_id FOR (n:Resource) REQUIRE n.id IS UNIQUE")
	fails(t, s.exactly(s.flags("import", "--batch-size", "2", file)...), 1, "after writing 2 statements, up to statement 2 of "+file, "already exists")
	db.Run(t, "DROP CONSTRAINT one_id")
	contains(t, s.run("import", file), "1 new, 2 already there")
}

func TestImportChecksItsArguments(t *testing.T) {
	s := newSite(t, "")
	dry := func(arguments ...string) exit {
		return s.exactly(append([]string{"import", "--dry-run"}, arguments...)...)
	}
	fails(t, dry(), 2, "name the files")
	fails(t, dry("-", "-"), 2, "only once")
	fails(t, dry("http://127.0.0.1:1/a.ttl"), 2, "files are not fetched")
	fails(t, dry("--base", "relative", "-"), 2, "absolute IRI")
	fails(t, dry("--batch-size", "0", "-"), 2, "1 or more")
	fails(t, dry("absent.ttl"), 1, "absent.ttl: no such file")
	fails(t, dry(rdfSamples), 1, "is a directory")
	fails(t, s.exactly("import", "-"), 2, "say where Neo4j is")

	s.stdin = `{"@context": "urn:context", "p": 1}`
	fails(t, dry("-"), 1, "--context URL=FILE")
	contains(t, dry("--context", "urn:context="+saved(t, "c.json", `{"@context": {"p": "urn:p"}}`), "-").stdout, "Checked 1 statement")
}

func TestAlign(t *testing.T) {
	s := newSite(t, "")
	align := func(arguments ...string) exit {
		return s.exactly(append([]string{"align", rdfSamples + "fleet.ttl"}, arguments...)...)
	}
	garage := rdfSamples + "garage.ttl"
	pairs := decode[[]map[string]any](s, align(garage, "--format", "json").stdout)
	equal(t, "pairs", len(pairs), 9)
	equal(t, "first", [3]any{pairs[1]["left"], pairs[1]["right"], pairs[1]["score"]},
		[3]any{"http://example.org/fleet#Depot", "http://example.org/garage?v=1&x/Depot", 1.0})
	contains(t, align(garage).stdout, "Equivalent (9)", `both lie under "Vehicle"`)
	contains(t, align(garage, "--format", "oaei").stdout, `<entity1 rdf:resource="http://example.org/fleet#Depot"/>`)
	contains(t, align(garage, "--format", "turtle").stdout, "<http://example.org/fleet#Depot> owl:equivalentClass")
	contains(t, align(garage, "--config", s.configure("matching: paper").config).stdout, "Employer", "Levenshtein")
	fails(t, align(garage, "--wordnet", t.TempDir()), 1, "not a complete WordNet dump")

	s.stdin = "<urn:a> a <urn:Xqzt> ."
	equal(t, "no pairs", strings.TrimSpace(align("-", "--format", "json").stdout), "[]")
	s.stdin = "# nothing\n"
	fails(t, align("-"), 1, "standard input: the document has no class and no property")
	contains(t, s.exactly("help", "wordnet").stdout, "Princeton University")
}
