package catalog

import "github.com/easygraph/easygraph/rewrite"

// Placeholders for the rewriter and the dictionary, until they exist.
type (
	xSnapshot    struct{ _ int }
	xChanges     struct{ _ int }
	xOptions     struct{ Pending *xChanges }
	xCache       struct{}
	xExplanation struct{}
)

func xAllChanges() *xChanges { return &xChanges{} }
func xNewCache(int) *xCache  { return &xCache{} }

func (c *xChanges) Union(d *xChanges) *xChanges {
	if c == nil {
		return d
	}
	return c
}

func (*xCache) Rewrite(s string, d *xSnapshot, o xOptions) *rewrite.Result { return xRewrite(s, d, o) }

func xRewrite(s string, _ *xSnapshot, _ xOptions) *rewrite.Result {
	return &rewrite.Result{Statement: s, Status: rewrite.Unchanged}
}

func xExplain(string, *xSnapshot, xOptions, bool) *xExplanation     { return nil }
func xChangesOf(*rewrite.Result, func() ([]string, bool)) *xChanges { return nil }
