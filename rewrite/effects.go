package rewrite

import (
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
)

// effects is what a write may do to the combinations of names in a graph, judged
// from its text. Removing a key or an element only leaves a profile too generous, so
// it is no effect.
type effects struct {
	fixed *profile.Changes
	// fromParameters holds the changes whose Name is any map key of the parameters.
	fromParameters []profile.Change
}

func (e *effects) changes(parameterKeys func() ([]string, bool)) *profile.Changes {
	switch {
	case e == nil:
		return nil
	case len(e.fromParameters) == 0:
		return e.fixed
	}
	keys, ok := []string(nil), false
	if parameterKeys != nil {
		keys, ok = parameterKeys()
	}
	const mostKeys = 64
	if !ok || len(keys) > mostKeys {
		keys = []string{""}
	}
	var list []profile.Change
	for _, change := range e.fromParameters {
		for _, change.Name = range keys {
			list = append(list, change)
		}
	}
	return e.fixed.Union(profile.NewChanges(list...))
}

type effectFinder struct {
	*ast.Scopes
	fixed, fromParameters []profile.Change
}

func effectsOf(root *ast.Node, scopes *ast.Scopes, o outline) *effects {
	if o.callsWriter {
		return &effects{fixed: profile.AllChanges()}
	}
	f := effectFinder{Scopes: scopes}
	root.Walk(func(n *ast.Node) bool {
		switch n.Kind {
		case ast.NodePattern, ast.RelPattern:
			if isCreated(n) {
				f.create(n)
			}
		case ast.Remove:
			if n.Child(ast.HasLabels) != nil {
				f.fixed = append(f.fixed, profile.Change{Effect: profile.RemovesLabel})
			}
		case ast.Set:
			for _, item := range n.Kids {
				f.set(item)
			}
		}
		return true
	})
	fromParameters := profile.NewChanges(f.fromParameters...)
	if fromParameters.All() {
		return &effects{fixed: fromParameters}
	}
	return &effects{fixed: profile.NewChanges(f.fixed...), fromParameters: fromParameters.List()}
}

func isCreated(element *ast.Node) bool {
	clause := element.Parent.Parent
	return clause.Kind == ast.Create || clause.Kind == ast.Merge
}

func (f *effectFinder) create(element *ast.Node) {
	labels := writtenNames(element.Child(ast.Labels))
	const mostPaired = 32
	if len(labels) > mostPaired {
		labels = []string{""}
	}
	for i, label := range labels {
		switch {
		case element.Kind == ast.RelPattern:
			f.fixed = append(f.fixed, profile.Change{Effect: profile.Links, Name: label})
		case label == "": // a dynamic label may be a list of them
			f.fixed = append(f.fixed, profile.Change{Effect: profile.PairsLabels})
		default:
			for _, other := range labels[:i] {
				f.fixed = append(f.fixed, profile.Change{Effect: profile.PairsLabels, Name: label, On: other})
			}
		}
	}
	for _, kid := range element.Kids {
		if kid.Kind == ast.Map || kid.Kind == ast.Parameter {
			f.setAll(f.Of(element).Value, kid)
		}
	}
}

// writtenNames lists the names of a label expression, with "" for a dynamic one.
func writtenNames(labels *ast.Node) (names []string) {
	if labels != nil {
		labels.Walk(func(n *ast.Node) bool {
			if n.Kind == ast.LabelName || n.Kind == ast.LabelDynamic {
				names = append(names, n.Name)
			}
			return n.Kind != ast.LabelDynamic
		})
	}
	return names
}

func (f *effectFinder) set(item *ast.Node) {
	target := item.Kids[0].Unparen()
	switch {
	case item.Kind == ast.HasLabels:
		for _, label := range writtenNames(item.Last()) {
			f.fixed = onEach(f.fixed, profile.AddsLabel, label, f.Of(target).Value)
		}
	case target.Kind == ast.Property:
		f.fixed = onEach(f.fixed, profile.SetsKey, target.Name, f.Of(target.Kids[0]).Value)
	case target.Kind == ast.Index:
		key := ""
		if index := target.Kids[1].Unparen(); index.Kind == ast.String {
			key = index.Name
		}
		f.fixed = onEach(f.fixed, profile.SetsKey, key, f.Of(target.Kids[0]).Value)
	default:
		f.setAll(f.Of(target).Value, item.Last().Unparen())
	}
}

// setAll records that an element takes all the keys of a map.
func (f *effectFinder) setAll(element *ast.Value, source *ast.Node) {
	switch {
	case source.Kind == ast.Map:
		for _, entry := range source.Kids {
			f.fixed = onEach(f.fixed, profile.SetsKey, entry.Name, element)
		}
	case f.isFromParameters(source, 0):
		f.fromParameters = onEach(f.fromParameters, profile.SetsKey, "", element)
	default:
		f.fixed = onEach(f.fixed, profile.SetsKey, "", element)
	}
}

// isFromParameters recognises $map, and the row.props of UNWIND $rows AS row.
func (f *effectFinder) isFromParameters(n *ast.Node, steps int) bool {
	const mostSteps = 16
	switch n = n.Unparen(); {
	case steps > mostSteps:
		return false
	case n.Kind == ast.Property || n.Kind == ast.Index || n.Kind == ast.Slice:
		return f.isFromParameters(n.Kids[0], steps+1)
	case n.Kind == ast.Variable && f.Of(n).Symbol != nil:
		item := f.Of(n).Symbol.Decl.Parent
		if item.Kind != ast.Item || item.Parent.Kind == ast.LoadCSV || item.Parent.Kind == ast.Reduce {
			return false
		}
		return f.isFromParameters(item.Expr(), steps+1)
	}
	return n.Kind == ast.Parameter
}

// onEach adds an effect for each label or type by which the element is known.
func onEach(list []profile.Change, effect profile.Effect, name string, element *ast.Value) []profile.Change {
	for _, owner := range ownersOf(element) {
		if effect == profile.AddsLabel && owner.Kind != profile.Node {
			continue
		}
		on := []string{""}
		if len(owner.Names) > 0 {
			on = owner.Names[0]
		}
		for _, label := range on {
			list = append(list, profile.Change{Effect: effect, Kind: owner.Kind, Name: name, On: label})
		}
	}
	return list
}
