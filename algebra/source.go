package algebra

import (
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// Selectivities where statistics are silent. They are close to Neo4j's own, so that
// a widened query starts where it would on the cleaned graph.
const (
	unknownShare = 0.5
	equalShare   = 0.1
	rangeShare   = 0.03
	textShare    = 0.01
)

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
	fallbacks []term.Fallback
	// spellings holds those on the source, unless the key may sit one hop away.
	spellings []term.Spelling
	hops      bool
}

// findKeys reports whether any tested key has other spellings.
func (s *source) findKeys(owner term.Owner) (widened bool) {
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
	if len(s.keys) > 0 {
		s.indexes = s.graph.IndexesOf(s.kind, name[0])
	}
	for i := range s.keys {
		k := &s.keys[i]
		spellings, ok := s.spellingsOn(s.kind, asked, name, k.key, k.fallbacks)
		k.spellings, k.hops = spellings, !ok
	}
}

func (s *source) lacksNeededKey() bool {
	return slices.ContainsFunc(s.conditions, func(c int) bool {
		tests := s.Selection[c].Tests
		return len(tests) > 0 && !slices.ContainsFunc(tests, func(t term.Test) bool {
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
func (s *source) share(t term.Test, key string) float64 {
	switch t.Operator {
	case term.Present:
		return 1
	case term.Range, term.Within:
		return rangeShare
	case term.Prefix, term.Substring:
		return textShare
	}
	if distinct := s.graph.Distinct(s.kind, s.name[0], key); distinct > 0 {
		return min(1, float64(t.Values)/float64(distinct))
	}
	return min(1, float64(t.Values)*equalShare)
}
