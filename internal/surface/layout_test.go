package surface

import (
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// noteSources makes the test cache depend on files that only the go command reads.
func noteSources(loaded []*packages.Package) {
	for _, p := range loaded {
		_, _ = os.ReadDir(p.Dir)
	}
}

// reach lists the top folders that each may import, directly or through internal/.
var reach = map[string]string{
	"client":         "",
	"cypher":         "",
	"similarity":     "",
	"dictionary":     "cypher similarity",
	"algebra":        "cypher similarity dictionary",
	"ontologybridge": "cypher similarity dictionary",
	"rewrite":        "cypher similarity dictionary algebra",
	"proxy":          "cypher similarity dictionary algebra rewrite",
	"web":            "cypher similarity dictionary algebra rewrite ontologybridge",
	"cmd":            "cypher similarity dictionary algebra rewrite ontologybridge proxy web",
}

var (
	// pure packages touch neither Neo4j nor the network.
	pure     = []string{"cypher", "similarity", "dictionary", "algebra", "rewrite"}
	forTests = []string{"testing", module + "internal/localneo4j", module + "internal/corpora"}
)

func top(path string) string {
	folder, _, _ := strings.Cut(strings.TrimPrefix(path, module), "/")
	return folder
}

func TestImportsRunOneWay(t *testing.T) {
	for _, p := range load(t, packages.NeedImports|packages.NeedDeps, "./...") {
		from := top(p.PkgPath)
		allowed, known := reach[from]
		if from == "internal" || strings.HasSuffix(p.Name, "test") {
			continue
		} else if !known {
			t.Errorf("%s has no place in the order of imports", p.PkgPath)
		}
		for imported := range packages.Postorder([]*packages.Package{p}) {
			path, to := imported.PkgPath, top(imported.PkgPath)
			_, isLayer := reach[to]
			switch {
			case from == to:
			case isLayer && !slices.Contains(strings.Fields(allowed), to),
				slices.Contains(forTests, path),
				from == "client" && strings.Contains(strings.Split(path, "/")[0], "."),
				slices.Contains(pure, from) && (path == "net/http" || strings.HasPrefix(path, "github.com/neo4j/")):
				t.Errorf("%s must not import %s", p.PkgPath, path)
			}
		}
	}
}

func TestEachPublicPackageHasACommentAndAnExample(t *testing.T) {
	found := map[string]bool{}
	for _, p := range load(t, 0, "./...") {
		if p.Name == "main" || strings.Contains(p.PkgPath, "/internal/") {
			continue
		}
		found[strings.TrimPrefix(p.PkgPath, module)] = true
		paths, _ := filepath.Glob(filepath.Join(p.Dir, "*.go"))
		var files []*ast.File
		for _, path := range paths {
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments)
			if err != nil {
				t.Fatal(err)
			}
			files = append(files, file)
		}
		if !slices.ContainsFunc(files, func(f *ast.File) bool { return strings.HasPrefix(f.Doc.Text(), "Package "+p.Name) }) {
			t.Errorf("%s has no package comment", p.Name)
		}
		if !slices.ContainsFunc(doc.Examples(files...), func(e *doc.Example) bool { return e.Output != "" }) {
			t.Errorf("%s has no example that runs", p.Name)
		}
	}
	if names := slices.Sorted(maps.Keys(found)); !slices.Equal(names, public) {
		t.Errorf("the public packages are %v; want %v", names, public)
	}
}
