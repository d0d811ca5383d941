package conformance

import (
	"context"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/graphdata"
)

// twinSuffix ends the labels and types of a tidy graph that shares a database with
// its messy twin.
const twinSuffix = "_cleaned"

// LoadTogether is Load for a pair whose sides are one database, as timing needs: two
// servers are never equally warm. Queries for the tidy side must go through [ForTwin].
func (p *Pair) LoadTogether(ctx context.Context, tidy, messy *graphdata.Graph, entries []dictionary.Entry) error {
	if err := p.Messy.load(ctx, messy); err != nil {
		return err
	}
	twin := &graphdata.Graph{Indexes: slices.Clone(tidy.Indexes)}
	for i := range twin.Indexes {
		twin.Indexes[i].Owner += twinSuffix
	}
	for _, n := range tidy.Nodes {
		labels := slices.Clone(n.Labels)
		for i := range labels {
			labels[i] += twinSuffix
		}
		twin.AddNode(n.Properties, labels...)
	}
	for _, r := range tidy.Relationships {
		twin.Link(r.From, r.Type+twinSuffix, r.To, r.Properties)
	}
	if err := p.Tidy.store(ctx, twin); err != nil {
		return err
	}
	return p.Declare(ctx, entries)
}

// ForTwin words a query for the tidy side of [Pair.LoadTogether].
func ForTwin(query string) (string, error) {
	o, err := outlineOf(query)
	if err != nil {
		return "", err
	}
	var edits []edit
	o.root.Walk(func(n *ast.Node) bool {
		if n.Kind == ast.LabelName {
			edits = append(edits, edit{n.Start, n.End, graphdata.Quote(n.Name + twinSuffix)})
		}
		return true
	})
	return o.apply(edits), nil
}
