package algebra

import (
	"math"
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
)

const (
	// fewBranches is the most branches that may each repeat a pattern or stand for one
	// label. It keeps the text within a constant factor of the plain form.
	fewBranches = 9
	// mostBranches is the most labels, or spellings on one label, that a union has.
	mostBranches = 64
	// mostMentions bounds the labels and absent keys in all the branches of a union, which
	// could otherwise grow with the product of the spellings.
	mostMentions = 256
)

// Selectivities where statistics are silent. They are close to Neo4j's own, so that
// a widened query starts where it would on the cleaned graph.
const (
	unknownShare = 0.5
	equalShare   = 0.1
	rangeShare   = 0.03
	textShare    = 0.01
)

// access is the cheapest way to find one element by its own names and conditions.
type access struct {
	// conditions holds the positions of those that can be applied.
	conditions []int
	// all is how many elements have the names, rows how many pass the conditions, and
	// cost the database hits for finding those. plainCost is that of the plain form.
	all, rows, cost, plainCost float64

	asked    []string
	branches []Branch
	// pruned holds the names that have no branch.
	pruned []string
	// indexed counts the branches that an index serves.
	indexed int
	// native is set if Neo4j does as well with the plain form.
	native bool
	// ordered is set if indexes give the rows of each branch in the order asked for.
	ordered bool
}

func (a *access) overlaps() bool {
	return slices.ContainsFunc(a.branches, func(b Branch) bool { return b.Part != nil })
}

func (a *access) names() (names []string) {
	for _, b := range a.branches {
		names = union(names, b.Names)
	}
	return names
}

// accessTo plans an element, given the others that each row holds by then. With an
// order, it only uses the indexes that give rows sorted by that key.
func (p *planning) accessTo(e int, available Elements, order string) access {
	element := &p.Pattern[e]
	best := access{all: float64(p.graph.Total(element.Kind)), native: true}
	best.rows = best.all
	ids := 0
	for i := range p.Selection {
		if c := &p.Selection[i]; c.Element == e && c.Needs&^available == 0 {
			best.conditions = append(best.conditions, i)
			if len(c.Tests) == 1 && c.Tests[0].Key == "" {
				ids = c.Tests[0].Values
			}
			best.rows *= guess(c)
		}
	}
	best.cost = scanCost(best.all, len(best.conditions))
	best.plainCost = best.cost
	for i, asked := range element.Names {
		if a := p.accessBy(e, asked, best.conditions, order); i == 0 || a.cost < best.cost {
			best = a
		}
	}
	if ids > 0 {
		n := float64(ids)
		return access{all: best.all, rows: n, cost: n, plainCost: n, native: true}
	}
	return best
}

func scanCost(elements float64, conditions int) float64 {
	return 1 + elements*float64(1+min(1, conditions))
}

func guess(c *Condition) float64 {
	switch {
	case c.Implied:
		return 1
	case len(c.Tests) > 0 && c.Tests[0].Operator != Present:
		return equalShare
	}
	return unknownShare
}

// accessBy plans an element from one list of its names.
func (p *planning) accessBy(e int, asked []string, conditions []int, order string) access {
	kind := p.Pattern[e].Kind
	names := p.spellingsIn(e, asked)
	a := access{conditions: conditions, asked: asked, ordered: order != ""}
	if len(conditions) == 0 && len(p.Pattern) > 1 {
		// No rule has a use for its branches.
		a.all, a.native, a.ordered = p.count(kind, names), true, false
		a.rows, a.cost, a.plainCost = a.all, scanCost(a.all, 0), scanCost(a.all, 0)
		return a
	}
	a.branches = make([]Branch, 0, min(len(names), fewBranches))
	s := source{planning: p, kind: kind, conditions: conditions}
	widened := s.findKeys(p.Pattern[e].Owner)
	simple, mentions := true, 0
	for i := range names {
		s.moveTo(names[i:i+1], asked)
		a.all += s.count
		if s.lacksNeededKey() {
			a.pruned = append(a.pruned, names[i])
			continue
		}
		if mentions > mostMentions {
			a.rows, simple = a.rows+s.rows(), false
			continue
		}
		branches, cost := s.cheapest(order)
		for _, b := range branches {
			mentions++
			for _, seek := range b.Seeks {
				mentions += len(seek.Absent)
			}
		}
		a.rows, a.cost, a.branches = a.rows+s.rows(), a.cost+cost, append(a.branches, branches...)
		if branches[0].Index != "" {
			a.indexed += len(branches)
		}
		a.ordered = a.ordered && branches[0].Index != ""
		simple = simple && s.isLookup(&branches[0], &a.branches[0])
	}
	a.native = !widened && (len(names) == 1 && len(asked) == 1 || len(names) == len(asked) && order == "" || simple && a.pruned == nil && order == "")
	a.plainCost = a.cost
	if !a.native {
		a.plainCost = max(a.cost, scanCost(a.all, len(conditions)))
	}
	if mentions > mostMentions || len(a.branches) > mostBranches && len(merged(a.branches)) > mostBranches {
		a.cost, a.branches, a.indexed, a.ordered = a.plainCost, nil, 0, false
	}
	return a
}

// source is the elements with one stored name, under some conditions.
type source struct {
	*planning
	kind       profile.Kind
	conditions []int
	keys       []testedKey

	name    []string
	count   float64
	indexes []*profile.Index
}

// testedKey is a key that some condition tests.
type testedKey struct {
	key       string
	fallbacks []Fallback
	// spellings holds those on the source, unless the key may sit one hop away.
	spellings []Spelling
	hops      bool
}

// findKeys reports whether any tested key has other spellings.
func (s *source) findKeys(owner Owner) (widened bool) {
	for _, c := range s.conditions {
		for _, test := range s.Selection[c].Tests {
			if test.Key != "" && s.tested(test.Key) == nil {
				fallbacks := s.Key(owner, test.Key)
				s.keys, widened = append(s.keys, testedKey{key: test.Key, fallbacks: fallbacks}), widened || fallbacks != nil
			}
		}
	}
	return widened
}

func (s *source) tested(key string) *testedKey {
	for i := range s.keys {
		if s.keys[i].key == key {
			return &s.keys[i]
		}
	}
	return nil
}

func (s *source) moveTo(name, asked []string) {
	s.name, s.count = name, float64(s.graph.Count(s.kind, name[0]))
	s.indexes = s.indexes[:0]
	for i := 0; i < len(s.graph.Indexes) && len(s.keys) > 0; i++ {
		if index := &s.graph.Indexes[i]; index.Kind == s.kind && len(index.Owners) == 1 && index.Owners[0] == name[0] {
			s.indexes = append(s.indexes, index)
		}
	}
	for i := range s.keys {
		k, ok := &s.keys[i], false
		k.spellings, ok = s.spellingsOn(s.kind, asked, name, k.key, k.fallbacks)
		k.hops = !ok
	}
}

func (s *source) lacksNeededKey() bool {
	return slices.ContainsFunc(s.conditions, func(c int) bool {
		tests := s.Selection[c].Tests
		return len(tests) > 0 && !slices.ContainsFunc(tests, func(t Test) bool {
			k := s.tested(t.Key)
			return k == nil || k.hops || len(k.spellings) > 0
		})
	})
}

// rows estimates how many elements pass all the conditions.
func (s *source) rows() float64 {
	rows := s.count
	for _, c := range s.conditions {
		condition := &s.Selection[c]
		share := 0.0
		for _, test := range condition.Tests {
			k := s.tested(test.Key)
			if k == nil || k.hops {
				share += guess(condition)
				continue
			}
			for _, spelling := range k.spellings {
				share += s.holders(spelling.Key) * s.share(test, spelling.Key) / max(1, s.count)
			}
		}
		if len(condition.Tests) == 0 {
			share = unknownShare
		}
		rows *= min(1, share)
	}
	return rows
}

func (s *source) holders(key string) float64 {
	return float64(s.graph.KeyCount(s.kind, s.name[0], key))
}

// share estimates the fraction of a stored key's values that pass a test.
func (s *source) share(t Test, key string) float64 {
	switch t.Operator {
	case Present:
		return 1
	case Range, Within:
		return rangeShare
	case Prefix, Substring:
		return textShare
	}
	if distinct := s.graph.Distinct(s.kind, s.name[0], key); distinct > 0 {
		return min(1, float64(t.Values)/float64(distinct))
	}
	return min(1, float64(t.Values)*equalShare)
}

// cheapest returns the branches that find the source's elements, and their cost.
func (s *source) cheapest(order string) (best []Branch, least float64) {
	least = scanCost(s.count, len(s.conditions))
	if order != "" {
		least = math.Inf(1)
	}
	consider := func(branches []Branch, cost float64) {
		// On a tie the index wins: the label may have grown since the scan.
		if branches != nil && (cost < least || best == nil && cost <= least+float64(len(branches))) {
			best, least = branches, cost
		}
	}
	for _, index := range s.indexes {
		keys := s.askedKeys(index)
		// A key that is split needs the index of its first spelling too, so that one stands for all.
		if keys != nil && keys[0].spellings[0].Key == index.Keys[0] && (order == "" || keys[len(keys)-1].key == order && index.Type == "RANGE") {
			consider(s.byKeys(keys, index.Type))
		}
	}
	for _, c := range s.conditions {
		if condition := &s.Selection[c]; order == "" && len(condition.Tests) > 1 && soleKey(condition) == "" {
			consider(s.byDisjunction(condition))
		}
	}
	if best == nil {
		return []Branch{{Names: s.name}}, scanCost(s.count, len(s.conditions))
	}
	return best, least
}

// soleKey returns the key that all of a condition's tests are on, if there is one.
func soleKey(c *Condition) string {
	if len(c.Tests) == 0 || slices.ContainsFunc(c.Tests, func(t Test) bool { return t.Key != c.Tests[0].Key }) {
		return ""
	}
	return c.Tests[0].Key
}

// askedKeys returns the tested keys that an index's keys spell, or nil.
func (s *source) askedKeys(index *profile.Index) (keys []*testedKey) {
	for _, stored := range index.Keys {
		at := slices.IndexFunc(s.keys, func(k testedKey) bool {
			return slices.ContainsFunc(k.spellings, func(spelling Spelling) bool { return spelling.Key == stored })
		})
		if at < 0 || slices.Contains(keys, &s.keys[at]) {
			return nil
		}
		keys = append(keys, &s.keys[at])
	}
	return keys
}

// byKeys makes a branch for each way to spell some keys. It returns nil unless each
// has an index of the type that serves the conditions.
func (s *source) byKeys(keys []*testedKey, indexType string) (branches []Branch, cost float64) {
	branches = s.split(keys)
	for i := range branches {
		b := &branches[i]
		rows, ok := s.seekRows(b, indexType)
		if b.Index = s.indexFor(b, indexType); !ok || b.Index == "" {
			return nil, 0
		}
		cost += 1 + rows
	}
	return branches, cost
}

// split returns the combinations of spellings that occur, or nil if they are too many.
func (s *source) split(keys []*testedKey) []Branch {
	branches := []Branch{{Names: s.name}}
	for _, k := range keys {
		var longer []Branch
		for _, seek := range s.seeksOf(s.kind, s.name[0], k.key, k.spellings) {
			for _, b := range branches {
				if !slices.ContainsFunc(b.Seeks, func(other Seek) bool { return !s.mayCombine(seek, other) }) {
					longer = append(longer, Branch{Names: s.name, Seeks: append(slices.Clip(b.Seeks), seek)})
				}
			}
		}
		if branches = longer; len(branches) > mostBranches {
			return nil
		}
	}
	return branches
}

func (s *source) mayCombine(a, b Seek) bool {
	return a.Key == b.Key || a.Key == a.Asked && b.Key == b.Asked || s.mayHaveBoth(s.kind, s.name[0], a.Key, b.Key)
}

func (s *source) indexFor(b *Branch, indexType string) string {
	for _, index := range s.indexes {
		if index.Type == indexType &&
			slices.EqualFunc(index.Keys, b.Seeks, func(key string, seek Seek) bool { return key == seek.Key }) {
			return index.Name
		}
	}
	return ""
}

// seekRows estimates the index entries that a branch reads. It returns false if some
// key has no condition that the index can serve.
func (s *source) seekRows(b *Branch, indexType string) (rows float64, ok bool) {
	rows, narrowing := s.holders(b.Seeks[0].Key), true
	for _, seek := range b.Seeks {
		share, equal, served := 1.0, false, false
		for _, c := range s.conditions {
			if condition := &s.Selection[c]; soleKey(condition) == seek.Asked {
				if part, ok := s.servedShare(condition, seek, indexType); ok {
					share, served, equal = min(share, part), true, equal || condition.Tests[0].Operator == Equal
				}
			}
		}
		if !served {
			return 0, false
		}
		// A composite index narrows by its leading equalities and one test more.
		if narrowing {
			rows *= share
		}
		narrowing = narrowing && equal
	}
	return rows, true
}

// servedShare estimates the fraction of an index that a condition's tests of one key read.
func (s *source) servedShare(c *Condition, seek Seek, indexType string) (share float64, ok bool) {
	for _, test := range c.Tests {
		switch op := test.Operator; {
		case test.Key != seek.Asked:
		case indexType == "RANGE" && (op == Substring || op == Within):
			share++
		case indexType == "RANGE", indexType == "POINT" && op == Within,
			indexType == "TEXT" && (op == Equal || op == Prefix || op == Substring):
			share += s.share(test, seek.Key)
		default:
			return 0, false
		}
	}
	return min(1, share), true
}

// byDisjunction makes a branch for each spelling of each key of an OR.
func (s *source) byDisjunction(c *Condition) (branches []Branch, cost float64) {
	for i := range s.keys {
		k := &s.keys[i]
		if !slices.ContainsFunc(c.Tests, func(t Test) bool { return t.Key == k.key }) {
			continue
		}
		if k.hops {
			return nil, 0
		}
		for _, seek := range s.seeksOf(s.kind, s.name[0], k.key, k.spellings) {
			b, least := Branch{Names: s.name, Seeks: []Seek{seek}, Part: c}, math.Inf(1)
			for _, indexType := range [...]string{"RANGE", "TEXT", "POINT"} {
				if share, ok := s.servedShare(c, seek, indexType); ok && share < least {
					if index := s.indexFor(&b, indexType); index != "" {
						b.Index, least = index, share
					}
				}
			}
			if b.Index == "" {
				return nil, 0
			}
			branches, cost = append(branches, b), cost+1+least*s.holders(seek.Key)
		}
	}
	return branches, cost
}

// isLookup reports whether a branch seeks the same one key as the first, by equality.
// Neo4j does that itself for each label of A|B.
func (s *source) isLookup(b, first *Branch) bool {
	if b.Part != nil || len(b.Seeks) != 1 || len(first.Seeks) != 1 || b.Seeks[0].Asked != first.Seeks[0].Asked {
		return false
	}
	return slices.ContainsFunc(s.conditions, func(c int) bool {
		tests := s.Selection[c].Tests
		return len(tests) == 1 && tests[0].Key == b.Seeks[0].Asked && tests[0].Operator == Equal
	})
}
