package algebra

import (
	"math"
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// cheapest returns the branches that find the source's elements, and their cost.
func (s *source) cheapest(order string) (best []term.Branch, least float64) {
	least = scanCost(s.count, len(s.conditions))
	if order != "" {
		least = math.Inf(1)
	}
	consider := func(branches []term.Branch, cost float64) {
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
		return []term.Branch{{Names: s.name}}, scanCost(s.count, len(s.conditions))
	}
	return best, least
}

// soleKey returns the key that all of a condition's tests are on, if there is one.
func soleKey(c *term.Condition) string {
	if len(c.Tests) == 0 || slices.ContainsFunc(c.Tests, func(t term.Test) bool { return t.Key != c.Tests[0].Key }) {
		return ""
	}
	return c.Tests[0].Key
}

// askedKeys returns the tested keys that an index's keys spell, or nil.
func (s *source) askedKeys(index *profile.Index) (keys []*testedKey) {
	for _, stored := range index.Keys {
		at := slices.IndexFunc(s.keys, func(k testedKey) bool {
			return slices.ContainsFunc(k.spellings, func(spelling term.Spelling) bool { return spelling.Key == stored })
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
func (s *source) byKeys(keys []*testedKey, indexType string) (branches []term.Branch, cost float64) {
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
func (s *source) split(keys []*testedKey) []term.Branch {
	branches := []term.Branch{{Names: s.name}}
	for _, k := range keys {
		var longer []term.Branch
		for _, seek := range s.seeksOf(s.kind, s.name[0], k.key, k.spellings) {
			for _, b := range branches {
				if !slices.ContainsFunc(b.Seeks, func(other term.Seek) bool { return !s.mayCombine(seek, other) }) {
					longer = append(longer, term.Branch{Names: s.name, Seeks: append(slices.Clip(b.Seeks), seek)})
				}
			}
		}
		if branches = longer; len(branches) > mostBranches {
			return nil
		}
	}
	return branches
}

func (s *source) mayCombine(a, b term.Seek) bool {
	return a.Key == b.Key || a.Key == a.Asked && b.Key == b.Asked || s.mayHaveBoth(s.kind, s.name[0], a.Key, b.Key)
}

func (s *source) indexFor(b *term.Branch, indexType string) string {
	for _, index := range s.indexes {
		if index.Type == indexType &&
			slices.EqualFunc(index.Keys, b.Seeks, func(key string, seek term.Seek) bool { return key == seek.Key }) {
			return index.Name
		}
	}
	return ""
}

// seekRows estimates the index entries that a branch reads. It returns false if some
// key has no condition that the index can serve.
func (s *source) seekRows(b *term.Branch, indexType string) (rows float64, ok bool) {
	rows, narrowing := s.holders(b.Seeks[0].Key), true
	for _, seek := range b.Seeks {
		share, equal, served := 1.0, false, false
		for _, c := range s.conditions {
			if condition := &s.Selection[c]; soleKey(condition) == seek.Asked {
				if part, ok := s.servedShare(condition, seek, indexType); ok {
					share, served, equal = min(share, part), true, equal || condition.Tests[0].Operator == term.Equal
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
func (s *source) servedShare(c *term.Condition, seek term.Seek, indexType string) (share float64, ok bool) {
	for _, test := range c.Tests {
		switch op := test.Operator; {
		case test.Key != seek.Asked:
		case indexType == "RANGE" && (op == term.Substring || op == term.Within):
			share++
		case indexType == "RANGE", indexType == "POINT" && op == term.Within,
			indexType == "TEXT" && (op == term.Equal || op == term.Prefix || op == term.Substring):
			share += s.share(test, seek.Key)
		default:
			return 0, false
		}
	}
	return min(1, share), true
}

// byDisjunction makes a branch for each spelling of each key of an OR.
func (s *source) byDisjunction(c *term.Condition) (branches []term.Branch, cost float64) {
	for i := range s.keys {
		k := &s.keys[i]
		if !slices.ContainsFunc(c.Tests, func(t term.Test) bool { return t.Key == k.key }) {
			continue
		}
		if k.hops {
			return nil, 0
		}
		for _, seek := range s.seeksOf(s.kind, s.name[0], k.key, k.spellings) {
			b, least := term.Branch{Names: s.name, Seeks: []term.Seek{seek}, Part: c}, math.Inf(1)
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
func (s *source) isLookup(b, first *term.Branch) bool {
	if b.Part != nil || len(b.Seeks) != 1 || len(first.Seeks) != 1 || b.Seeks[0].Asked != first.Seeks[0].Asked {
		return false
	}
	return slices.ContainsFunc(s.conditions, func(c int) bool {
		tests := s.Selection[c].Tests
		return len(tests) == 1 && tests[0].Key == b.Seeks[0].Asked && tests[0].Operator == term.Equal
	})
}
