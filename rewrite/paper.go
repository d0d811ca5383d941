package rewrite

import (
	"errors"
	"slices"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/term"
)

var errNotCovered = errors.New("the paper covers one MATCH and a RETURN without aggregation, ordering or paging")

// paperUnion writes the rewriting of El Malki et al.: the whole query once for each
// combination of spellings that the graph has. It returns the same rows as Rewrite's.
func paperUnion(statement string, dict *dictionary.Snapshot, o Options) (union string, err error) {
	o.Plain = true
	switch r := Rewrite(statement, dict, o); {
	case r.Status == Unsupported:
		return "", errors.New("the statement cannot be widened")
	case r.Write:
		return "", errNotCovered
	case r.Status == Unchanged:
		return statement, nil
	}
	parsed, err := cypher.Parse(statement, o.Limits)
	if err != nil {
		return "", err
	}
	defer func() {
		if fault := recover(); fault == (overflow{}) {
			err = errors.New("the paper's union would pass the expansion limit")
		} else if fault != nil {
			panic(fault)
		}
	}()
	w := newWidener(parsed, parsed.Analyze(), dict, o, false)
	w.visit(w.root)
	w.finishStored()
	b := w.paperBlock()
	if b == nil {
		return "", errNotCovered
	}
	if err := b.writeProduct(); err != nil {
		return "", err
	}
	union, _ = w.finish()
	return union, nil
}

func (w *widener) paperBlock() *block {
	query := w.root.Kids[0]
	if query.Kind != ast.Query || len(query.Kids) != 2 || w.dict.Profile() == nil {
		return nil
	}
	match, projection := query.Kids[0], query.Kids[1]
	if match.Kind != ast.Match || match.Has(ast.Optional) || w.implied != nil || projection.Kind != ast.Return || w.Of(projection).Aggregates ||
		slices.ContainsFunc(projection.Kids, func(n *ast.Node) bool { return n.Kind != ast.Item && n.Kind != ast.Star }) {
		return nil
	}
	return w.newBlock(query.Kids[:1], projection)
}

func (b *block) writeProduct() error {
	var spelt term.Elements
	for e, element := range b.Pattern {
		if places := b.elements[e].places; !element.Bound && len(element.Names) == 1 && len(places) > 0 &&
			slices.Equal(alternatives(places[0].Child(ast.Labels)), element.Names[0]) {
			spelt = spelt.With(e)
		}
	}
	unions, combinations, err := b.planner.Product(&b.Query, spelt)
	if err != nil {
		return err
	}
	writers, anyTested := make([]*unionWriter, len(unions)), false
	for i, u := range unions {
		writers[i] = &unionWriter{block: b, Union: u}
		tested := len(u.Decided) > 0 || slices.ContainsFunc(u.Branches, func(b term.Branch) bool { return b.Without != nil })
		if tested || b.elements[u.Element].symbol != nil {
			writers[i] = b.newUnionWriter(u)
		}
		writers[i].absorbConditions()
		anyTested = anyTested || tested
	}
	// Each branch puts its own tests in this place.
	placeholder := &ast.Node{}
	if anyTested {
		h := b.holderEdit(b.clauses[0])
		h.tests = append(h.tests, ref(placeholder))
	}
	query := b.root.Kids[0]
	branches := make([]text, len(combinations))
	for i, combination := range combinations {
		swaps := map[*ast.Node]text{}
		var tests []text
		for j, x := range writers {
			swaps[x.elements[x.Element].places[0].Child(ast.Labels)] = format(":%s", anyOf(combination[j].Names))
			tests = append(tests, x.tests(combination[j], swaps)...)
			for _, read := range b.reads {
				x.respell(combination[j], read, swaps)
			}
		}
		if swaps[placeholder] = join(" AND ", tests); tests == nil {
			swaps[placeholder] = words("true")
		}
		branches[i] = swapped(inside(query), swaps)
	}
	separator := "\nUNION ALL\n"
	if b.next.Has(ast.Distinct) {
		separator = "\nUNION\n"
	}
	b.replace(query, join(separator, branches))
	return nil
}
