package rewrite

import (
	"errors"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/ast"
)

func (w *widener) plan(*ast.Node)              {}
func (w *widener) planComprehension(*ast.Node) {}

func paperUnion(string, *dictionary.Snapshot, Options) (string, error) {
	return "", errors.New("the paper's union is not available")
}
