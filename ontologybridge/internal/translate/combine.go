package translate

import (
	"maps"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// The functions of this file add the rows of subqueries to those of a frame.

// gains lists, sorted, the variables that a subquery may have bound.
func (f *frame) gains(subs ...*frame) []string {
	gained := sparql.Set{}
	for _, sub := range subs {
		for v, o := range sub.scope {
			if old := f.scope[v]; o.form != asNothing && !old.certain && (o.text != old.text || o.certain) {
				gained[v] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(gained))
}

// branch starts a subquery, and lets write fill it.
func (f *frame) branch(write func(*frame)) *frame {
	sub := f.sub()
	write(sub)
	return sub
}

// union continues each row with those of all branches. If distinct is set, it does so once
// for each way of binding the variables.
func (f *frame) union(branches []*frame, distinct bool) {
	if branches = slices.DeleteFunc(branches, func(b *frame) bool { return b.empty }); len(branches) == 0 {
		f.where(never)
		return
	}
	items := make([][]string, len(branches))
	for _, v := range f.gains(branches...) {
		operands := make([]operand, len(branches))
		for i, b := range branches {
			operands[i] = b.scope[v]
		}
		merged, texts := f.merge(operands, distinct)
		merged.text = f.declare(v)
		for i, text := range texts {
			items[i] = append(items[i], text+" AS "+merged.text)
		}
		f.scope[v] = merged
	}
	none, keyword, separator := f.items(nil), "RETURN", "\nUNION ALL\n"
	if distinct {
		keyword, separator = "RETURN DISTINCT", "\nUNION\n"
	}
	bodies := make([]string, len(branches))
	for i, b := range branches {
		if items[i] == nil {
			items[i] = []string{none}
		}
		b.add("%s %s", keyword, f.items(items[i]))
		bodies[i] = b.text()
	}
	f.call("CALL", branches[0].start, strings.Join(bodies, separator))
}

// either is union for branches that are still to be written. One alone needs no subquery.
func (f *frame) either(writers []func(*frame), distinct bool) {
	if len(writers) == 1 && !distinct {
		writers[0](f)
		return
	}
	branches := make([]*frame, len(writers))
	for i, write := range writers {
		branches[i] = f.branch(write)
	}
	f.union(branches, distinct)
}

// optional continues each row with those of a subquery, or keeps it if there are none.
func (f *frame) optional(sub *frame) {
	if sub.empty {
		return
	}
	gained := f.gains(sub)
	isOwnNode := func(v string) bool {
		return sub.scope[v].form == asNode && slices.Contains(sub.live, sub.scope[v].text)
	}
	gains := map[string]operand{}
	if len(sub.clauses) == 1 && sub.last(matchHead) != nil && !slices.ContainsFunc(gained, func(v string) bool { return !isOwnNode(v) }) {
		f.add("OPTIONAL %s", sub.text())
		f.live, gains = append(f.live, sub.live...), sub.scope
	} else {
		f.call("OPTIONAL CALL", sub.start, f.export(sub, gained, gains))
	}
	for _, v := range gained {
		o := gains[v]
		if o.certain = false; f.scope[v].form != asNothing {
			o = f.hold(v, f.first([]operand{o, f.scope[v]}))
		}
		f.scope[v] = o
	}
}

// export ends a subquery with some of its variables, and returns its text. It puts in
// columns what those variables are after the call.
func (f *frame) export(sub *frame, variables []string, columns map[string]operand) string {
	var items []string
	for _, v := range variables {
		o := f.written(sub.scope[v])
		name := f.declare(v)
		items = append(items, o.text+" AS "+name)
		o.text = name
		columns[v] = o
	}
	sub.add("RETURN %s", f.items(items))
	return sub.text()
}

// boundIn lists, sorted, the variables that a frame may have bound.
func boundIn(f *frame) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(f.scope)), func(v string) bool { return f.scope[v].form == asNothing })
}

// existence tests that a subquery has a row.
func (f *frame) existence(sub *frame) string {
	switch {
	case sub.empty:
		return never
	case len(sub.clauses) == 0:
		return always
	case len(sub.clauses) == 1 && sub.last(matchHead) != nil:
		return f.format("EXISTS { %s }", sub.text())
	}
	sub.add("RETURN %s", f.items(nil))
	return "EXISTS " + f.braces(sub.text())
}
