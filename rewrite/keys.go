package rewrite

import (
	"slices"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// keyRead is how to read one key of a value.
type keyRead struct {
	key string
	// fallbacks is indexed by profile.Kind.
	fallbacks [2][]term.Fallback
	// mixed is set if only the row can tell whether the value is a node, a
	// relationship or something else.
	mixed bool
}

func (k *keyRead) widened() bool { return len(k.fallbacks[0])+len(k.fallbacks[1]) > 0 }

// unconditional returns the spellings of the key if they are the same in every
// row and all on the element itself.
func (k *keyRead) unconditional() ([]string, bool) {
	all := k.fallbacks[profile.Node]
	if all == nil {
		all = k.fallbacks[profile.Relationship]
	}
	if k.mixed || len(all) != 1 || all[0].Guard != nil || all[0].Hops != nil {
		return nil, false
	}
	return append([]string{k.key}, all[0].Keys...), true
}

func isMixed(v *ast.Value) bool { return v.May != ast.IsNode && v.May != ast.IsRelationship }

// keyOf expands a key without recording that the statement uses it.
func (w *widener) keyOf(v *ast.Value, key string) keyRead {
	k := keyRead{key: key, mixed: isMixed(v)}
	for _, owner := range ownersOf(v) {
		k.fallbacks[owner.Kind] = w.planner.Key(owner, key)
	}
	return k
}

// useKey expands a key that the statement reads at a node.
func (w *widener) useKey(v *ast.Value, key string, at *ast.Node) keyRead {
	k := w.keyOf(v, key)
	for _, owner := range ownersOf(v) {
		for _, f := range k.fallbacks[owner.Kind] {
			u := useKey{kind: owner.Kind, isKey: true, name: key}
			if f.Guard != nil {
				u.owner = f.Guard[0]
			} else {
				u.owner = w.certainOwner(owner, key)
			}
			w.used(u, f.Keys, at)
			for _, hop := range f.Hops {
				w.used(u, hop.Keys, at)
			}
		}
		if !k.mixed && !k.widened() {
			w.suggest(useKey{kind: owner.Kind, isKey: true, name: key}, at)
		}
	}
	return k
}

// certainOwner returns the name by which the element is known to have fallbacks.
func (w *widener) certainOwner(owner term.Owner, key string) string {
	for _, names := range owner.Names[:len(owner.Names)-1] {
		fallbacks := w.planner.Key(term.Owner{Kind: owner.Kind, Names: [][]string{names}}, key)
		if len(fallbacks) > 0 && fallbacks[0].Guard == nil {
			return names[0]
		}
	}
	return owner.Names[len(owner.Names)-1][0]
}

// read writes the first non-null of a key's spellings on an element.
func (w *widener) read(k *keyRead, element text) text {
	if keys, ok := k.unconditional(); ok {
		t := make(text, 0, len(keys)*(len(element)+3)+1).add("coalesce(")
		for _, key := range keys {
			t = append(append(t, element...), piece{words: "."}, piece{words: cypher.QuoteName(key)}, piece{words: ", "})
		}
		t[len(t)-1].words = ")"
		return t
	}
	values := append(make([]text, 0, 4), property(element, k.key))
	for kind, fallbacks := range k.fallbacks {
		var own []text
		for _, f := range fallbacks {
			own = append(own, w.fallback(f, element, k.mixed)...)
		}
		if k.mixed && own != nil {
			own = []text{format("CASE WHEN %s THEN %s END", isKind(element, profile.Kind(kind)), firstOf(own))}
		}
		values = append(values, own...)
	}
	return firstOf(values)
}

func property(element text, key string) text {
	return append(append(make(text, 0, len(element)+2), element...), piece{words: "."}, piece{words: cypher.QuoteName(key)})
}

func isKind(value text, kind profile.Kind) text {
	if kind == profile.Node {
		return format("%s IS :: NODE", value)
	}
	return format("%s IS :: RELATIONSHIP", value)
}

// fallback keeps the guard on a value of unknown type, which may be an element that a
// procedure made up and no scan has seen.
func (w *widener) fallback(f term.Fallback, element text, mixed bool) []text {
	values := make([]text, 0, len(f.Keys))
	for _, key := range f.Keys {
		values = append(values, property(element, key))
	}
	for _, hop := range f.Hops {
		values = append(values, w.hop(hop, element))
	}
	if f.Guard == nil || f.Confined && !mixed {
		return values
	}
	w.mention(f.Guard)
	return []text{format("CASE WHEN %s THEN %s END", hasAny(element, f.Guard), firstOf(values))}
}

// hop writes the value on which all the neighbours that hold a key agree, or null.
// It is an expression, so it never multiplies rows.
func (w *widener) hop(h dictionary.Hop, node text) text {
	w.addsPatterns = true
	w.mention(h.Types)
	w.mention(h.Labels)
	holder, found, each := w.local("Hop"), w.local("Found"), w.local("Each")
	relationship, neighbour := format("%s:%s", holder, anyOf(h.Types)), text(nil)
	if h.Labels != nil {
		relationship, neighbour = format(":%s", anyOf(h.Types)), format("%s:%s", holder, anyOf(h.Labels))
	}
	template := "(%s)<-[%s]-(%s)"
	if h.Outgoing {
		template = "(%s)-[%s]->(%s)"
	}
	values := make([]text, len(h.Keys))
	for i, key := range h.Keys {
		values[i] = property(holder, key)
	}
	all := format("[%s WHERE %s IS NOT NULL | %s]", format(template, node, relationship, neighbour), firstOf(values), firstOf(values))
	return format("[%s IN [%s] WHERE all(%s IN %s WHERE %s = %s[0]) | %s[0]][0]", found, all, each, found, each, found, found)
}

// withElement lets body use an expression as a node or a relationship.
func (w *widener) withElement(e *ast.Node, needsVariable bool, body func(element text) text) text {
	v := w.local("Of")
	switch may := w.value(e).May; {
	case may&^ast.IsElement != 0:
		// Beside a value of unknown type, Neo4j's type checker forgets what it may
		// know of this one, and accepts label tests that no row will reach.
		return format("[%s IN [%s, {}.any][..1] | %s][0]", v, ref(e), body(v))
	case e.Unparen().Kind == ast.Variable:
		return body(operand(e.Unparen()))
	case needsVariable:
		return format("[%s IN [%s] | %s][0]", v, ref(e), body(v))
	}
	return w.once(e, "Of", body)
}

func (k *keyRead) hops() bool {
	return slices.ContainsFunc(k.fallbacks[profile.Node], func(f term.Fallback) bool { return f.Hops != nil })
}

// readOf widens subject.key, or returns nil if there is nothing to widen.
func (w *widener) readOf(at, subject *ast.Node, key string) text {
	v := w.value(subject)
	if t := w.storedLookup(at, subject, key); t != nil || v.May&ast.IsElement == 0 {
		return t
	}
	k := w.useKey(v, key, at)
	if !k.widened() {
		return nil
	}
	return w.withElement(subject, k.hops(), func(element text) text { return w.read(&k, element) })
}

// n.key and n['key']
func (w *widener) lookup(n, subject *ast.Node, key string) {
	if t := w.readOf(n, subject, key); t != nil {
		w.replace(n, t)
	}
}

// n {.key}
func (w *widener) selector(n *ast.Node) {
	if t := w.readOf(n, n.Parent.Kids[0], n.Name); t != nil {
		w.replace(n, format("%s: %s", name(n.Name), t))
	}
}

// PROPERTY_EXISTS(n, key)
func (w *widener) propertyExists(n *ast.Node) {
	if t := w.readOf(n, n.Kids[0], n.Name); t != nil {
		w.replace(n, isPresent(ref(n.Kids[0]), t))
	}
}

// isPresent tests for a key, and is null for a null element.
func isPresent(element, value text) text {
	return format("CASE WHEN %s IS NOT NULL THEN %s IS NOT NULL END", element, value)
}

// index widens n[key], for a key in the text or one known only at run time.
func (w *widener) index(n *ast.Node) {
	subject, index := n.Kids[0], n.Kids[1].Unparen()
	v := w.value(subject)
	switch {
	case index.Kind == ast.String:
		w.lookup(n, subject, index.Name)
	case index.Kind == ast.Number || index.Kind == ast.Arithmetic && index.Name == "-_":
	case v.May&ast.IsElement == 0:
		w.storedIndex(n)
	case !w.isOwnKey(index, w.Of(subject.Unparen()).Symbol):
		if keys := w.varyingKeys(v); len(keys) > 0 {
			w.replace(n, w.withElement(subject, true, func(element text) text { return w.readAny(v, keys, element, index) }))
		}
	}
}

// isOwnKey recognises the k of [k IN keys(n) | n[k]], which is there as stored.
func (w *widener) isOwnKey(key *ast.Node, element *ast.Symbol) bool {
	stored := w.value(key).Stored
	return stored != nil && stored.Shows == ast.ShowsKey && !stored.Derived && element != nil && stored.Subject == element
}

// readAny writes element[key] with a case for each key that has fallbacks.
func (w *widener) readAny(v *ast.Value, keys []string, element text, key *ast.Node) text {
	return w.once(key, "Key", func(key text) text {
		cases := make([]text, len(keys))
		for i, candidate := range keys {
			k := w.keyOf(v, candidate)
			cases[i] = format("WHEN %s THEN %s", stringLiteral(candidate), w.read(&k, element))
		}
		w.mention(keys)
		return format("CASE %s %s ELSE %s[%s] END", key, join(" ", cases), element, key)
	})
}

// varyingKeys lists the keys that have fallbacks on a value.
func (w *widener) varyingKeys(v *ast.Value) []string {
	return w.remembered(v, true, func() (keys []string) {
		for _, owner := range ownersOf(v) {
			keys = append(keys, w.planner.Keys(owner)...)
		}
		slices.Sort(keys)
		return slices.Compact(keys)
	})
}

// keyIn recognises x.key and x['key'].
func keyIn(n *ast.Node) (key string, ok bool) {
	if n.Kind == ast.Index && n.Kids[1].Unparen().Kind == ast.String {
		return n.Kids[1].Unparen().Name, true
	}
	if n.Kind == ast.Property {
		return n.Name, true
	}
	return "", false
}
