package algebra

import (
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// Read returns the spellings of a key, in order, on the elements that a branch finds.
// It returns false if the key may also sit one hop away.
func (p *planner) Read(q *term.Query, u *term.Union, b *term.Branch, key string) ([]term.Spelling, bool) {
	if seek := b.Sought(key); seek != nil {
		return []term.Spelling{{Key: seek.Key}}, true
	}
	owner := q.Pattern[u.Element].Owner
	return p.spellingsOn(owner.Kind, u.Asked, b.Names, key, p.Key(owner, key))
}

// spellingsOn prunes a key and its fallbacks to what elements with one of the stored
// names may have. The key as asked always stays on the names as asked.
func (p *planner) spellingsOn(kind profile.Kind, asked, stored []string, key string, fallbacks []term.Fallback) (found []term.Spelling, ok bool) {
	occurs := func(key string) bool {
		return slices.ContainsFunc(stored, func(name string) bool { return p.mayHave(kind, name, key) })
	}
	if intersect(asked, stored) || occurs(key) {
		found = append(found, term.Spelling{Key: key})
	}
	for _, f := range fallbacks {
		guard := f.Guard
		if subset(stored, guard) {
			guard = nil
		} else if guard != nil && !p.mayBeAmong(kind, [][]string{stored}, guard) {
			continue
		}
		if f.Hops != nil {
			return nil, false
		}
		for _, other := range f.Keys {
			if occurs(other) && !slices.ContainsFunc(found, func(s term.Spelling) bool { return s.Key == other && s.Guard == nil }) {
				found = append(found, term.Spelling{Key: other, Guard: guard})
			}
		}
	}
	return found, true
}

// seeksOf splits the elements that have a key by the spelling that gives its value.
func (p *planner) seeksOf(kind profile.Kind, name, key string, spellings []term.Spelling) []term.Seek {
	seeks := make([]term.Seek, len(spellings))
	for i, s := range spellings {
		seeks[i] = term.Seek{Asked: key, Spelling: s}
		for _, earlier := range spellings[:i] {
			// An earlier spelling that the scan did not find is the caller's own, and
			// its branch must stay apart from this one whatever is written meanwhile.
			if earlier.Key == s.Key || !p.mayHave(kind, name, earlier.Key) || p.mayHaveBoth(kind, name, earlier.Key, s.Key) {
				seeks[i].Absent = append(seeks[i].Absent, earlier)
			}
		}
	}
	return seeks
}

// spellingsIn returns the stored names for one list of an element's names, less those
// that its place in the pattern rules out.
func (p *planning) spellingsIn(e int, asked []string) []string {
	kind := p.Pattern[e].Kind
	spellings := p.Cover(kind, asked...)
	if kind != profile.Node || len(asked) > 1 || len(spellings) <= 1 {
		return spellings
	}
	for _, r := range p.Pattern {
		if r.Kind == profile.Relationship && !r.Repeats && len(r.Names) > 0 && (r.From == e || r.To == e) {
			spellings = p.Reached(spellings, r.Names[0], r.Directed, r.From == e)
		}
	}
	return spellings
}
