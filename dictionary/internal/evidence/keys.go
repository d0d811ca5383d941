package evidence

import (
	"slices"
	"strings"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/similarity"
)

// Owner is a group of labels or of types, with the classes that have one of them.
type Owner struct {
	Kind    profile.Kind
	Names   []string
	Classes []*profile.Class
}

// NewOwner gathers the classes of the names that the graph has.
func NewOwner(g *profile.Graph, kind profile.Kind, names []string) Owner {
	o := Owner{Kind: kind}
	for _, name := range names {
		for _, class := range g.ClassesOf(kind, name) {
			if !slices.ContainsFunc(class.Names, func(n string) bool { return slices.Contains(o.Names, n) }) {
				o.Classes = append(o.Classes, class)
			}
		}
		if g.Has(kind, name) {
			o.Names = append(o.Names, name)
		}
	}
	return o
}

// Keys returns the keys that the owner has, sorted.
func (o Owner) Keys() []string {
	var keys []string
	for _, class := range o.Classes {
		for key := range class.Keys {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return slices.Clip(slices.Compact(keys))
}

func (o Owner) hasKeys() bool {
	return slices.ContainsFunc(o.Classes, func(class *profile.Class) bool { return len(class.Keys) > 0 })
}

// Count returns the number of its elements.
func (o Owner) Count() (count int64) {
	for _, class := range o.Classes {
		count += class.Count
	}
	return count
}

// KeyCount returns the number of its elements that have the key.
func (o Owner) KeyCount(key string) (count int64) {
	for _, class := range o.Classes {
		if k := class.Keys[key]; k != nil {
			count += k.Count
		}
	}
	return count
}

// ValueType returns the commonest type of the key's values, or "" if unknown.
func (o Owner) ValueType(key string) string {
	return string(newColumn(o.Classes, key).valueType)
}

func (o Owner) element() string {
	if o.Kind == profile.Node {
		return "node"
	}
	return "relationship"
}

// Keys judges the keys of one owner.
type Keys struct {
	graph   *profile.Graph
	owner   Owner
	keys    []string
	names   *Names
	inquiry *Inquiry
	columns map[string]*column
	sets    *keySets
}

// NewKeys returns a judge for the keys of an owner, which are sorted.
func NewKeys(g *profile.Graph, owner Owner, keys []string, names *Names, inquiry *Inquiry) *Keys {
	return &Keys{
		graph: g, owner: owner, keys: keys, names: names, inquiry: inquiry,
		columns: map[string]*column{}, sets: newKeySets(owner.Classes),
	}
}

func (k *Keys) column(key string) *column {
	if k.columns[key] == nil {
		k.columns[key] = newColumn(k.owner.Classes, key)
	}
	return k.columns[key]
}

// Candidates returns the keys whose names are related or whose values are alike.
func (k *Keys) Candidates() []Pair {
	return MergePairs(MergePairs(k.names.Related(k.keys), k.overlapping()), k.completing())
}

// completing finds the keys of a distinctive shape that share out the owner.
func (k *Keys) completing() (pairs []Pair) {
	const crowd = 12
	all := k.owner.Count()
	bySort := map[string][]string{}
	for _, key := range k.keys {
		if count := k.owner.KeyCount(key); count < all && 10*count >= all && k.column(key).distinctive() {
			sort := k.column(key).sort()
			bySort[sort] = append(bySort[sort], key)
		}
	}
	for _, keys := range bySort {
		for i := 0; i < len(keys) && len(keys) <= crowd; i++ {
			for _, other := range keys[i+1:] {
				if both, _ := k.sets.both(keys[i], other); both == 0 && k.fill(k.column(keys[i]), k.column(other)) {
					pairs = append(pairs, k.names.Compare(keys[i], other))
				}
			}
		}
	}
	return pairs
}

// fill reports whether nearly every element has one of two keys that never meet.
func (k *Keys) fill(a, b *column) bool { return 10*(a.count+b.count) >= 9*k.owner.Count() }

// overlapping finds the keys that share values and never an element, through
// the hashes in their sketches. A value that very many keys have says nothing.
func (k *Keys) overlapping() []Pair {
	const crowd, fewestShared = 12, 3
	holders := map[uint32][]int{}
	shared := map[[2]int]int{}
	everywhere := k.owner.Count()
	for j, key := range k.keys {
		if k.owner.KeyCount(key) == everywhere {
			continue
		}
		for _, hash := range k.column(key).sketch {
			holders[hash] = append(holders[hash], j)
		}
	}
	for _, keys := range holders {
		for n := 0; n < len(keys) && len(keys) <= crowd; n++ {
			for _, j := range keys[n+1:] {
				shared[[2]int{keys[n], j}]++
			}
		}
	}
	var pairs []Pair
	for at, count := range shared {
		a, b := k.keys[at[0]], k.keys[at[1]]
		if count < fewestShared {
			continue
		}
		if both, _ := k.sets.both(a, b); both == 0 && compareColumns(k.column(a), k.column(b)).overlapping() {
			pairs = append(pairs, k.names.Compare(a, b))
		}
	}
	return pairs
}

// Judge weighs two keys.
func (k *Keys) Judge(p Pair) Verdict {
	v := newVerdict(p)
	if p.Grade == Converse || p.Grade == Opposed && p.Firm {
		return k.names.object(p.A, p.B)
	}
	values := compareColumns(k.column(p.A), k.column(p.B))
	v.Fit = values.fit()
	equal, settled := k.weighTogether(&v, values, p.Grade >= Broader)
	if settled {
		return v
	}
	values.describe(&v)
	switch {
	case !values.sameType && p.Grade >= Meaning:
		v.Against = true
		return v.suggest("the values are of different types")
	case !values.sameType:
		return v
	case p.Grade >= Spelling:
		return judgeKeySpelling(&v, values)
	case p.Grade >= Broader && equal >= enough && values.a.distinct > 2 && p.Grade != Broader:
		return v.join()
	case p.Grade >= Broader:
		return k.judgeKeyMeaning(&v, values)
	}
	return k.judgeKeyData(&v, values)
}

// Object looks for a contrast, differing values on one element, or differing types.
func (k *Keys) Object(a, b string) Verdict {
	v := k.names.object(a, b)
	if v.Against {
		return v
	}
	values := compareColumns(k.column(v.A), k.column(v.B))
	if _, settled := k.weighTogether(&v, values, true); settled {
		v.Against = true
	} else if !values.sameType {
		return v.refuse("%s against %s", values.a.sort(), values.b.sort())
	}
	return v
}

// weighTogether settles the verdict if the keys hold different values on one
// element. Otherwise it returns the number of elements on which they are equal.
func (k *Keys) weighTogether(v *Verdict, values likeness, worthAsking bool) (equal int64, settled bool) {
	element := k.owner.element()
	both, known := k.sets.both(v.A, v.B)
	overlap := profile.KeyOverlap{Both: both}
	if (both > 0 || !known) && worthAsking && (!known || mayBeEqual(values, both)) {
		answer := k.inquiry.ask(k.graph, profile.Question{Topic: profile.KeyPair, Kind: k.owner.Kind, Owners: k.owner.Names, A: v.A, B: v.B})
		if answer == nil {
			v.doubt("not yet known to agree where they are on the same %s", element)
			return 0, true
		}
		overlap, known = answer.Keys, true
	}
	v.Together = overlap.Both
	switch differing := overlap.Both - overlap.Equal; {
	case !known:
		v.Note("may be on the same %s", element)
	case overlap.Both == 0:
		v.Note("never on the same %s", element)
		return 0, false
	case differing == 0:
		v.Note("equal wherever they are on the same %s (%d)", element, overlap.Both)
		return overlap.Equal, false
	case !worthAsking:
		v.refuse("on the same %s (%d)", element, overlap.Both)
	default:
		v.refuse("on the same %s with different values (%d)", element, differing)
		// A stray element is reported, but does not break up a group that is in use.
		if rarer := min(values.a.count, values.b.count); 20*differing <= rarer || differing == 1 && rarer > 2 {
			v.Outcome, v.Holds = Suggested, values.sameType
		}
	}
	return 0, true
}

// mayBeEqual is false if keys that are nearly always together plainly differ,
// which spares a pass over the graph.
func mayBeEqual(values likeness, both int64) bool {
	usually := 10*both >= 9*max(values.a.count, values.b.count)
	return !usually || !values.known || values.compatible() && values.sameRange && values.sharedValues > 0
}

func judgeKeySpelling(v *Verdict, values likeness) Verdict {
	fewest := min(values.a.read, values.b.read)
	switch {
	case v.Grade == Form:
	case !values.sameShape && (fewest >= enough || v.Grade == Spelling && fewest >= 3):
		return v.doubt("the values differ in shape")
	case v.Grade == Spelling && fewest >= enough && !values.sameRange && !bothUnique(values):
		return v.doubt("the values differ in range")
	case v.Grade == Spelling && values.disjoint():
		return v.doubt("each has its own set of values")
	}
	return v.join()
}

// bothUnique recognises identifiers, which each source may number in its own range.
func bothUnique(values likeness) bool {
	unique := func(c *column) bool { return 10*c.distinct >= 9*c.count && c.types[profile.Float] == 0 }
	return unique(values.a) && unique(values.b)
}

func (k *Keys) judgeKeyMeaning(v *Verdict, values likeness) Verdict {
	switch {
	case !values.sameShape && v.Grade == Broader:
		return *v
	case !values.sameShape:
		return v.suggest("the values differ in shape")
	case values.disjoint():
		return v.suggest("each has its own set of values")
	case values.unequallyVaried():
		return v.suggest("one has a few values, and the other a different one each time")
	case values.a.numeric() && counts(v.A) != counts(v.B):
		return v.doubt("only one of the names says that it is a count")
	case !values.sameRange:
		return v.doubt("the values differ in range")
	case v.Grade == Tense:
		return v.doubt("a difference of tense may mean current and former")
	case v.Grade == Broader:
		return v.suggest("one name is broader than the other")
	case !k.complementary(v, values):
		return v.doubt("too rare for that to mean that one stands in for the other")
	case !values.known || !v.close() && !values.telling():
		return v.doubt("the values do not show that they are the same")
	}
	return v.join()
}

// complementary reports whether two keys avoid each other by more than chance:
// they would often meet if they were independent, or they share out the owner.
func (k *Keys) complementary(v *Verdict, values likeness) bool {
	expected := k.expectedTogether(values)
	return expected >= 3 && float64(v.Together) <= expected/2 || 2*(values.a.count+values.b.count) >= k.owner.Count()
}

func (k *Keys) expectedTogether(values likeness) float64 {
	return float64(values.a.count) * share(values.b.count, k.owner.Count())
}

// judgeKeyData suggests keys whose names say little.
func (k *Keys) judgeKeyData(v *Verdict, values likeness) Verdict {
	if !k.complementary(v, values) {
		return *v
	}
	fills := k.fill(values.a, values.b)
	// Numbers from one range overlap by chance, so they must avoid each other plainly.
	plain := !values.a.numeric() || values.a.distinctive() || fills || k.expectedTogether(values) >= enough
	switch {
	case v.Grade == Opposed && (values.a.categorical() || values.a.numeric()):
	case values.overlapping() && values.sameRange && (plain || v.Grade == Vague):
		return v.suggest("the data agree, but the names do not say so")
	case v.Grade == Unrelated && fills && values.a.distinctive() && values.sameShape && values.sameRange:
		return v.suggest("one seems to stand in for the other, but the names do not say so")
	case v.Grade == Vague && (fills || values.sameShape && values.sameRange && !values.disjoint()):
		return v.suggest("one seems to stand in for the other, but the names are only near")
	}
	return *v
}

// counts reports whether a name says that it holds a count.
func counts(name string) bool {
	words := similarity.Words(name)
	return slices.Contains(words, "count") || slices.Contains(words, "cnt") ||
		len(words) > 0 && strings.HasSuffix(words[len(words)-1], "s") ||
		len(words) > 1 && slices.Contains([]string{"n", "nb", "num", "number"}, words[0])
}
