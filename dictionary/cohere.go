package dictionary

import (
	"slices"
	"strings"

	"github.com/easygraph/easygraph/dictionary/internal/evidence"
	"github.com/easygraph/easygraph/dictionary/internal/partition"
)

// joinAll joins pairs in the order given, as long as the groups stay coherent.
// A pair that cannot be joined becomes a suggestion.
func (m *matcher) joinAll(ranked []*evidence.Verdict) {
	joins := slices.DeleteFunc(slices.Clone(ranked), func(v *evidence.Verdict) bool {
		return v.Claim != evidence.Same || v.Outcome != evidence.Joined
	})
	byName := map[string][]*evidence.Verdict{}
	for _, v := range joins {
		byName[v.A], byName[v.B] = append(byName[v.A], v), append(byName[v.B], v)
	}
	var inferred partition.Partition[struct{}] // the groups as the evidence alone makes them
	for _, v := range joins {
		if inferred.Same(v.A, v.B) || len(m.groups.Obstacles(v.A, v.B)) > 0 {
			continue
		}
		left, right := inferred.Group(v.A), inferred.Group(v.B)
		against := m.objectionAmong(left, right)
		if m.groups.Same(v.A, v.B) {
			if against == nil {
				inferred.Join(v.A, v.B, struct{}{})
			}
			continue
		}
		if hasDeclared := len(m.groups.Group(v.A))+len(m.groups.Group(v.B)) > len(left)+len(right); hasDeclared && against == nil {
			against = m.objectionToCarrying(v)
		}
		if against != nil {
			v.Demote("it would join %s with %s: %s", against.A, against.B, strings.Join(against.Evidence, ", "))
		} else if x, y, found := m.bridged(v); found {
			v.Demote("it would join %s with %s, which are different words", x, y)
		} else if name, rival := m.rival(v, byName); rival != "" {
			v.Demote("%s may as well be %s", name, rival)
		} else {
			m.groups.Join(v.A, v.B, m.itemOf(v))
			inferred.Join(v.A, v.B, struct{}{})
		}
	}
}

// objectionToCarrying weighs a join against the names that were declared the same as
// one of its pair. Whoever declared that overruled their likeness, for all spellings.
// What still counts is a rule, and for more than a change of wording, a contrast or keys
// that one element holds together.
func (m *matcher) objectionToCarrying(v *evidence.Verdict) *evidence.Verdict {
	return m.firstObjection(m.groups.Group(v.A), m.groups.Group(v.B), func(against *evidence.Verdict) bool {
		contradicts := against.Grade == evidence.Opposed || m.kind == Key && against.Together > 0
		return against.Ruled || contradicts && v.Grade < evidence.Wording
	})
}

// bridged finds two names that a slip or an abbreviation would bring into one
// group, though nothing joins them.
func (m *matcher) bridged(v *evidence.Verdict) (a, b string, found bool) {
	if m.b.matching != MatchEvidence || v.Grade != evidence.Spelling || m.wasJoined.Same(v.A, v.B) {
		return "", "", false
	}
	spelt := func(name string) []string {
		return slices.DeleteFunc(slices.Clone(m.groups.Group(name)), func(other string) bool {
			return m.names.Compare(name, other).Grade < evidence.Spelling
		})
	}
	for _, a := range spelt(v.A) {
		for _, b := range spelt(v.B) {
			if m.distinct(a, b) {
				return a, b, true
			}
		}
	}
	return "", "", false
}

// distinct reports whether two names are different words that the data do not join.
func (m *matcher) distinct(a, b string) bool {
	v := m.verdict(a, b)
	return (v == nil || v.Outcome != evidence.Joined) && m.names.Distinct(a, b)
}

// rival finds a third name that one of a pair resembles as much, and that the
// other cannot be joined with: "temp" beside "temperature" and "template".
func (m *matcher) rival(v *evidence.Verdict, byName map[string][]*evidence.Verdict) (name, rival string) {
	const margin = 0.02
	if m.b.matching != MatchEvidence || v.Grade == evidence.Form || m.wasJoined.Same(v.A, v.B) {
		return "", ""
	}
	for _, name := range []string{v.A, v.B} {
		for _, w := range byName[name] {
			third := w.Other(name)
			weaker := w.Strength() < v.Strength()-margin && (v.Grade != evidence.Spelling || w.Grade != evidence.Spelling)
			if w == v || weaker || m.groups.Same(name, third) || m.groups.Same(v.Other(name), third) {
				continue
			}
			parted := m.objection(v.Other(name), third) != nil || v.Grade == evidence.Spelling && w.Grade == evidence.Spelling && m.distinct(v.Other(name), third)
			if parted && m.objectionAmong(m.groups.Group(name), m.groups.Group(third)) == nil {
				return name, third
			}
		}
	}
	return "", ""
}

func (m *matcher) objectionAmong(left, right []string) *evidence.Verdict {
	return m.firstObjection(left, right, func(*evidence.Verdict) bool { return true })
}

func (m *matcher) firstObjection(left, right []string, counts func(*evidence.Verdict) bool) *evidence.Verdict {
	if m.b.matching != MatchEvidence && len(m.b.rules) == 0 {
		return nil
	}
	for _, a := range left {
		for _, b := range right {
			if against := m.objection(a, b); against != nil && counts(against) {
				return against
			}
		}
	}
	return nil
}

// objection returns what speaks against two names being in one group, or nil.
func (m *matcher) objection(a, b string) *evidence.Verdict {
	if !m.has(a) || !m.has(b) {
		return nil
	}
	v := m.verdict(a, b)
	if v == nil {
		v = m.objections[ordered(a, b)]
	}
	if v == nil {
		v = &evidence.Verdict{Pair: m.names.Compare(a, b)}
		if m.b.matching == MatchEvidence {
			*v = m.judge.Object(a, b)
		}
		if rule := m.ruleFor(v); rule != nil && rule.action != RuleJoin {
			m.obey(rule, v)
		}
		if m.objections == nil {
			m.objections = map[[2]string]*evidence.Verdict{}
		}
		m.objections[ordered(a, b)] = v
	}
	if !v.Against {
		return nil
	}
	return v
}

// suggestAll suggests the strongest pair between each two groups. A pair whose
// names say little is left out if it clashes with a join or a better suggestion.
func (m *matcher) suggestAll(ranked []*evidence.Verdict) {
	var supposed partition.Partition[struct{}] // of leaders
	members := func(leader string) (names []string) {
		for _, other := range supposed.Group(leader) {
			names = append(names, m.groups.Group(other)...)
		}
		return names
	}
	seen := map[[2]string]bool{}
	for _, item := range m.relations {
		if !item.implied && (item.Relation == Narrower || item.Relation == Inverse) {
			seen[ordered(m.groups.Leader(item.Names[0]), m.groups.Leader(item.Names[1]))] = true
		}
	}
	for _, v := range ranked {
		a, b := m.groups.Leader(v.A), m.groups.Leader(v.B)
		if v.Outcome != evidence.Suggested || a == b || seen[ordered(a, b)] || m.settled(m.entryOf(v)) {
			continue
		}
		seen[ordered(a, b)] = true
		if v.Claim == evidence.Same && !v.Ruled && !supposed.Same(a, b) {
			const mostSupposed = 12
			left, right := members(a), members(b)
			clashes := len(left)+len(right) > mostSupposed || m.clash(left, right)
			if clashes && v.Grade < evidence.Spelling && !v.Holds && !v.Against {
				v.Note("one of them has a better match")
				continue
			}
			if !clashes {
				supposed.Join(a, b, struct{}{})
			}
		}
		m.suggestions = append(m.suggestions, m.itemOf(v))
	}
}

// clash is objectionAmong for names that are only suggested. It spares the
// server: types that were not compared are not measured for a suggestion's sake.
func (m *matcher) clash(left, right []string) bool {
	if m.kind == Key {
		return m.objectionAmong(left, right) != nil
	}
	return slices.ContainsFunc(left, func(a string) bool {
		return slices.ContainsFunc(right, func(b string) bool { v := m.verdict(a, b); return v != nil && v.Against })
	})
}
