package surface

import (
	"fmt"
	"go/types"
	"path"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

const module = "github.com/easygraph/easygraph/"

// public is the packages that other programs can import.
var public = []string{"algebra", "client", "cypher", "dictionary", "ontologybridge", "proxy", "rewrite", "similarity", "web"}

func load(t *testing.T, mode packages.LoadMode, patterns ...string) []*packages.Package {
	t.Helper()
	loaded, err := packages.Load(&packages.Config{Mode: mode | packages.NeedName | packages.NeedFiles, Dir: "../.."}, patterns...)
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("cannot load the packages: ", err)
	}
	noteSources(loaded)
	return loaded
}

func TestGoAPIIsAsPromised(t *testing.T) {
	var patterns, lines []string
	for _, name := range public {
		patterns = append(patterns, module+name)
	}
	for _, p := range load(t, packages.NeedTypes, patterns...) {
		for _, name := range p.Types.Scope().Names() {
			if object := p.Types.Scope().Lookup(name); object.Exported() {
				for _, line := range declare(object) {
					lines = append(lines, p.Name+"."+name+line)
				}
			}
		}
	}
	Hold(t, "go.txt", lines)
}

// declare gives a line for an object, and one for each of its fields and methods.
func declare(object types.Object) (lines []string) {
	write := func(t types.Type) string {
		return types.TypeString(unnamed(t), func(p *types.Package) string {
			switch {
			case p == object.Pkg():
				return ""
			case strings.Contains(p.Path(), "/internal/"):
				return "internal/" + p.Name()
			}
			return path.Base(p.Path())
		})
	}
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf(" const %s = %s", write(object.Type()), object.Val().ExactString())}
	case *types.Func:
		return []string{" " + write(object.Type())}
	case *types.Var:
		return []string{" var " + write(object.Type())}
	}

	if structure, ok := object.Type().Underlying().(*types.Struct); ok {
		lines = append(lines, " struct")
		for field := range structure.Fields() {
			if field.Exported() {
				lines = append(lines, "."+field.Name()+" "+write(field.Type()))
			}
		}
	} else {
		lines = append(lines, " type "+write(object.Type().Underlying()))
	}
	for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, "."+method.Obj().Name()+" "+write(method.Obj().Type()))
		}
	}
	return lines
}

// unnamed drops the names of a function's parameters and results, which no caller sees.
func unnamed(t types.Type) types.Type {
	signature, ok := t.(*types.Signature)
	if !ok || signature.TypeParams() != nil {
		return t
	}
	strip := func(tuple *types.Tuple) *types.Tuple {
		variables := slices.Collect(tuple.Variables())
		for i, v := range variables {
			variables[i] = types.NewParam(0, nil, "", unnamed(v.Type()))
		}
		return types.NewTuple(variables...)
	}
	return types.NewSignatureType(nil, nil, nil, strip(signature.Params()), strip(signature.Results()), signature.Variadic())
}
