package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// storedName is an expression that holds exactly a stored label, type or key, or a
// list of them.
type storedName struct {
	*ast.Stored
	e *ast.Node
}

func exactly(v *ast.Value) *ast.Stored {
	if v == nil || v.May != ast.IsPlain || v.Stored == nil || v.Stored.Derived {
		return nil
	}
	return v.Stored
}

func (w *widener) asName(e *ast.Node) storedName { return storedName{exactly(w.value(e)), e} }

func (w *widener) asNames(e *ast.Node) storedName {
	if v := w.value(e); v.May == ast.IsList {
		return storedName{exactly(v.Elem), e}
	}
	return storedName{}
}

func (s storedName) kind() profile.Kind {
	if s.Shows == ast.ShowsType {
		return profile.Relationship
	}
	return profile.Node
}

// endsBehind returns what the pattern of a relationship whose type is shown says of its nodes.
func endsBehind(s storedName) term.Ends {
	if rel := declaringRelationship(s.Subject); rel != nil {
		return endsOf(rel)
	}
	return term.Ends{}
}

// matching writes the list of stored names that some names in the text match. It
// returns nil if they only match themselves.
func (w *widener) matching(s storedName, asked []string, at *ast.Node) text {
	var all []string
	var guarded []text
	seen := map[string]bool{}
	for _, literal := range asked {
		seen[literal] = true
	}
	for _, literal := range asked {
		spellings, more := w.spellingsOf(s, literal, at)
		guarded = append(guarded, more...)
		for _, spelling := range spellings {
			if !seen[spelling] || spelling == literal {
				all, seen[spelling] = append(all, spelling), true
			}
		}
	}
	if len(all) == len(asked) && guarded == nil {
		return nil
	}
	w.tested |= s.Shows
	return join(" + ", append([]text{stringList(all)}, guarded...))
}

// spellingsOf returns what one name matches in every row, and lists that depend on
// the row.
func (w *widener) spellingsOf(s storedName, asked string, at *ast.Node) (spellings []string, guarded []text) {
	switch s.Shows {
	case ast.ShowsLabel:
		w.refuseImplied(profile.Node, asked, at)
		spellings = w.planner.Spellings(profile.Node, asked)
	case ast.ShowsType:
		spellings = w.testedTypes(s.Of, s.Subject, asked, at)
	default:
		k := w.useKey(s.Of, asked, at)
		return w.keySpellings(s, &k, at)
	}
	w.useName(s.kind(), spellings, at)
	return spellings, nil
}

func (w *widener) keySpellings(s storedName, k *keyRead, at *ast.Node) (spellings []string, guarded []text) {
	spellings = []string{k.key}
	element := w.elementBehind(s.e)
	for _, f := range slices.Concat(k.fallbacks[0], k.fallbacks[1]) {
		switch {
		case f.Hops != nil:
			w.refuseHop(k, at)
		case f.Guard == nil && !k.mixed:
			spellings = append(spellings, f.Keys...)
		case element == nil:
			w.unsupported(at, "a name from keys() is tested away from the element that tells the spellings of %s", listNames([]string{k.key}))
		default:
			w.mention(f.Guard)
			guarded = append(guarded, format("CASE WHEN %s THEN %s ELSE [] END", hasAny(element, f.Guard), stringList(f.Keys)))
		}
	}
	return spellings, guarded
}

func (w *widener) refuseHop(k *keyRead, at *ast.Node) {
	w.unsupported(at, "the key %s may sit one hop away, where keys() does not look", listNames([]string{k.key}))
}

// tableFor builds the table for comparing stored names with names known only at
// run time.
func (w *widener) tableFor(s storedName, sameOnly bool, at *ast.Node) (table nameTable) {
	switch s.Shows {
	case ast.ShowsLabel:
		table = w.tableOf(profile.Node, w.varyingNames(narrowed(s.Of, ast.IsNode)), sameOnly, term.Ends{}, at)
	case ast.ShowsType:
		w.refuseImpliedType(s.Of, at)
		table = w.tableOf(profile.Relationship, w.varyingNames(narrowed(s.Of, ast.IsRelationship)), sameOnly, endsBehind(s), at)
	default:
		for _, key := range w.varyingKeys(s.Of) {
			k := w.keyOf(s.Of, key)
			spellings, guarded := w.keySpellings(s, &k, at)
			slices.Sort(spellings)
			table = append(table, nameCase{[]string{key}, join(" + ", append([]text{stringList(spellings)}, guarded...))})
		}
	}
	if len(table) > 0 {
		w.tested |= s.Shows
	}
	return table
}

// refuseUnlisted refuses to compare stored labels where a node may have one that
// labels() does not list: a broader or a defined one. If about is set, only a label
// that is or includes that one counts.
func (w *widener) refuseUnlisted(s storedName, about string, at *ast.Node) {
	if s.Shows != ast.ShowsLabel {
		return
	}
	for _, label := range w.varyingNames(narrowed(s.Of, ast.IsNode)) {
		entry := w.dict.Name(profile.Node, label)
		if len(entry.Narrower)+len(entry.Classes) > 0 &&
			(about == "" || slices.Contains(entry.Same, about) || slices.Contains(entry.Narrower, about)) {
			w.unsupported(at, "stored labels are compared or counted, and labels() leaves out %s where another label or a definition implies it", listNames([]string{label}))
			return
		}
	}
}

// storedTest widens a test with stored names in it, or refuses it.
func (w *widener) storedTest(n *ast.Node) {
	if !slices.ContainsFunc(n.Kids, func(kid *ast.Node) bool { return w.value(kid).Exposed() != nil }) {
		return
	}
	handled := false
	switch {
	case n.Kids[0].Kind == ast.Subject:
	case n.Kind == ast.In:
		handled = w.storedIn(n)
	case n.Kind == ast.Compare && (n.Name == "=" || n.Name == "<>"):
		handled = w.storedEquals(n, n.Kids[0], n.Kids[1]) || w.storedEquals(n, n.Kids[1], n.Kids[0])
	}
	for _, kid := range n.Kids {
		if !handled {
			w.refuseStored(kid, "is tested other than by comparing one name with =, <> or IN")
		}
	}
}

// canCompare reports whether other can be compared with stored names, and whether
// it is itself such a name.
func canCompare(s storedName, other *ast.Value, exact *ast.Stored) (ok, bothStored bool) {
	if s.Stored == nil || other.Exposed() == nil {
		return s.Stored != nil, false
	}
	return exact != nil && exact.Shows == s.Shows, true
}

// amongMatches writes test(list), where list holds the stored names that another
// expression matches. It returns nil if there is nothing to widen.
func (w *widener) amongMatches(s storedName, other *ast.Node, sameOnly bool, test func(list text) text) text {
	if literal := other.Unparen(); literal.Kind == ast.String {
		w.skipCopies(s, []string{literal.Name})
		if list := w.matching(s, []string{literal.Name}, literal); list != nil {
			return test(list)
		}
		return nil
	}
	if sameOnly {
		w.refuseUnlisted(s, "", other)
	} else {
		w.skipCopiesAtRunTime(s, other.Unparen())
	}
	table := w.tableFor(s, sameOnly, other)
	if len(table) == 0 {
		return nil
	}
	return test(w.once(other, "Name", table.lookup))
}

// type(r) = x, labels(n) = ['A'], labels(a) = labels(b)
func (w *widener) storedEquals(n, stored, other *ast.Node) bool {
	var test text
	if s := w.asName(stored); s.Stored != nil {
		ok, both := canCompare(s, w.value(other), w.asName(other).Stored)
		if !ok {
			return false
		}
		test = w.amongMatches(s, other, both, func(list text) text { return format("%s IN %s", operand(stored), list) })
	} else {
		var ok bool
		if test, ok = w.sameLabels(w.asNames(stored), other); !ok {
			return false
		}
	}
	switch {
	case test == nil:
	case n.Name == "=":
		w.replace(n, test)
	default:
		w.replace(n, format("NOT %s", test))
	}
	return true
}

// sameLabels compares all of a node's labels with one label or with another node's.
// Neo4j lists labels in one order for all nodes, so equal lists are equal sets.
func (w *widener) sameLabels(s storedName, other *ast.Node) (test text, ok bool) {
	if s.Stored == nil || !s.Whole || s.Shows != ast.ShowsLabel {
		return nil, false
	}
	each := w.local("Each")
	if asked := stringsOf(other.Unparen()); len(asked) == 1 {
		w.refuseUnlisted(s, asked[0], other)
		list := w.matching(s, asked, other)
		if list == nil {
			return nil, true
		}
		return w.once(s.e, "Of", func(labels text) text {
			return format("(size(%s) > 0 AND all(%s IN %s WHERE %s IN %s))", labels, each, labels, each, list)
		}), true
	}
	theirs := w.asNames(other)
	if theirs.Stored == nil || !theirs.Whole || theirs.Shows != ast.ShowsLabel {
		return nil, false
	}
	w.refuseUnlisted(s, "", other)
	w.refuseUnlisted(theirs, "", other)
	table := w.tableFor(s, true, other)
	if len(table) == 0 {
		return nil, true
	}
	within := func(a, b text) text {
		return format("all(%s IN %s WHERE %s IN %s)", each, a, each, w.flatten(table, b))
	}
	return w.pair(s.e, other, func(a, b text) text {
		return format("CASE WHEN %s IS NOT NULL AND %s IS NOT NULL THEN %s AND %s END", a, b, within(a, b), within(b, a))
	}), true
}

// pair is once for two expressions, either of which may aggregate.
func (w *widener) pair(a, b *ast.Node, body func(a, b text) text) text {
	if w.isTrivial(a, 0) && w.isTrivial(b, 0) {
		return body(operand(a), operand(b))
	}
	both := w.local("Pair")
	return format("[%s IN [[%s, %s]] | %s][0]", both, ref(a), ref(b), body(format("%s[0]", both), format("%s[1]", both)))
}

// type(r) IN list, x IN labels(n), 'k' IN keys(n)
func (w *widener) storedIn(n *ast.Node) bool {
	item, list := n.Kids[0], n.Kids[1]
	if s := w.asName(item); s.Stored != nil {
		ok, both := canCompare(s, w.value(list), w.asNames(list).Stored)
		if ok {
			w.nameInList(n, s, both)
		}
		return ok
	}
	s := w.asNames(list)
	if s.Stored == nil || w.value(item).Exposed() != nil {
		return false
	}
	literal := item.Unparen()
	if element := w.elementBehind(list); element != nil && s.Whole && s.Shows == ast.ShowsKey && literal.Kind == ast.String {
		if k := w.useKey(s.Of, literal.Name, literal); k.widened() {
			w.replace(n, isPresent(element, w.read(&k, element)))
		}
		return true
	}
	each, matches := w.local("Each"), w.local("All")
	test := w.amongMatches(s, item, false, func(spellings text) text {
		if !w.Of(item).Aggregates && !w.Of(item).Volatile {
			return format("any(%s IN %s WHERE %s IN %s)", each, operand(list), each, spellings)
		}
		return format("[%s IN [[%s, %s]] | any(%s IN %s[0] WHERE %s IN %s[1])][0]", matches, ref(list), spellings, each, matches, each, matches)
	})
	if test != nil {
		w.replace(n, test)
	}
	return true
}

func (w *widener) nameInList(n *ast.Node, s storedName, sameOnly bool) {
	list := n.Kids[1]
	if sameOnly {
		w.refuseUnlisted(s, "", list)
	}
	var widened text
	if asked := stringsOf(list.Unparen()); asked != nil {
		widened = w.matching(s, asked, list)
		w.skipCopies(s, asked)
	} else {
		if table := w.tableFor(s, sameOnly, list); len(table) > 0 {
			widened = w.flatten(table, operand(list))
		}
		if !sameOnly {
			w.skipCopiesAtRunTime(s, list)
		}
	}
	if widened != nil {
		w.replace(n, format("%s IN %s", operand(s.e), widened))
	}
}

// CASE type(r) WHEN 'T' THEN …
func (w *widener) storedCase(n *ast.Node) {
	branches, subject := n.Kids, storedName{}
	if n.Has(ast.Simple) {
		branches, subject = n.Kids[1:], w.asName(n.Kids[0])
	}
	var asked []string
	for _, branch := range branches {
		for _, condition := range branch.Kids[:len(branch.Kids)-1] {
			literal := condition.Unparen()
			switch {
			case subject.Stored != nil && literal.Kind == ast.String:
				asked = append(asked, literal.Name)
				spellings, guarded := w.spellingsOf(subject, literal.Name, literal)
				if guarded != nil {
					w.refuseStored(subject.e, "is the subject of CASE")
				} else if len(spellings) > 1 {
					w.tested |= subject.Shows
					w.replace(condition, joinQuoted(", ", spellings, cypher.QuoteString))
				}
			case n.Has(ast.Simple) && (len(condition.Kids) == 0 || condition.Kids[0].Kind != ast.Subject):
				w.refuseStored(n.Kids[0], "is compared by CASE with a computed value")
				fallthrough
			default:
				w.refuseStored(condition, "decides a branch of CASE")
			}
		}
	}
	if asked != nil {
		w.skipCopies(subject, asked)
	}
}
