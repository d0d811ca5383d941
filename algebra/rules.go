package algebra

import (
	"fmt"
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// rule improves a plan, or leaves it alone if its conditions do not hold.
type rule struct {
	name  string
	apply func(p *planning, fired reporter)
}

// reporter records that a rule fired. The reason is only worded when explaining.
type reporter func(reason func() string)

var rules = []rule{
	{"count-store", (*planning).sumCounts},
	{"seek", (*planning).seek},
	{"scan-per-label", (*planning).scanPerLabel},
	{"keep-hash-join", (*planning).keepHashJoin},
	{"prune", (*planning).reportPruning},
	{"top-k", (*planning).pushTop},
	{"merge-branches", (*planning).mergeBranches},
	{"carry-values", (*planning).carry},
}

// sumCounts adds up one count per label, which Neo4j reads from its count store.
// That holds nodes by one label, and relationships by the label of one end.
func (p *planning) sumCounts(fired reporter) {
	const oneHop = 3
	e := slices.IndexFunc(p.Pattern, func(e term.Element) bool { return e.Kind == profile.Node && len(e.Names) > 0 })
	if !p.Projection.Counts || e < 0 || len(p.Selection) > 0 || len(p.Pattern) != 1 && len(p.Pattern) != oneHop {
		return
	}
	for i, other := range p.Pattern {
		if other.Bound || other.Repeats || other.Kind == profile.Node && i != e && len(other.Names) > 0 ||
			other.Kind == profile.Relationship && !other.Directed {
			return
		}
	}
	asked := p.Pattern[e].Names
	labels := slices.Clone(p.spellingsIn(e, asked[0]))
	if len(asked) > 1 || len(labels) <= 1 || len(labels) > mostBranches || len(p.starts) != 1 {
		return
	}
	// A label that overlaps an earlier one is scanned, so the largest come first.
	slices.SortStableFunc(labels, func(a, b string) int { return sign(p.graph.Count(profile.Node, b) - p.graph.Count(profile.Node, a)) })
	u := &term.Union{Element: e, Asked: asked[0], Counts: true}
	for i := range labels {
		u.Branches = append(u.Branches, term.Branch{Names: labels[i : i+1]})
	}
	p.separate(u)
	scanned := 0.0
	for _, b := range u.Branches {
		if b.Without != nil {
			scanned += p.count(profile.Node, b.Names) * float64(1+len(b.Without))
		}
	}
	if scanned > 0 && (len(p.Pattern) > 1 || scanned >= p.count(profile.Node, labels)) || p.scanned == nil {
		return
	}
	p.Unions, p.starts = []*term.Union{u}, nil
	fired(func() string {
		if scanned > 0 {
			return fmt.Sprintf("some nodes have two of %s, so only the labels that overlap a larger one are scanned", quoteAll("", labels))
		}
		return fmt.Sprintf("no node has two of %s, so their stored counts add up", quoteAll("", labels))
	})
}

// seek opens a part of the pattern with a union of index seeks, where that is its
// cheapest start and Neo4j would not find it in the plain form.
func (p *planning) seek(fired reporter) {
	for i := range p.starts {
		s := &p.starts[i]
		if s.indexed == 0 || s.native && !s.needed {
			continue
		}
		p.adopt(s)
		fired(func() string {
			return fmt.Sprintf("%s is the cheapest start, with an index for %d of its %d branches: about %.0f database hits, against %.0f in the plain form",
				nameOf(p.Query, s.element), s.indexed, len(s.branches), s.total, s.plain)
		})
	}
}

// scanPerLabel scans each label by itself where that spares reading keys that the
// label lacks.
func (p *planning) scanPerLabel(fired reporter) {
	if len(p.starts) != 1 {
		return
	}
	s := &p.starts[0]
	if s.union != nil || s.branches == nil || s.indexed > 0 || len(s.branches) > fewBranches {
		return
	}
	var keys []string
	selective := false
	for _, c := range s.conditions {
		keys = union(keys, p.Selection[c].Keys)
		selective = selective || len(p.Selection[c].Tests) > 0 && p.Selection[c].Tests[0].Operator != term.Present
	}
	if len(p.Pattern) == 1 {
		keys = union(keys, p.projectedKeys(s.element))
	} else if !selective {
		return
	}
	at := slices.IndexFunc(keys, func(key string) bool { return p.narrows(s, key) })
	if at < 0 {
		return
	}
	p.separate(p.adopt(s))
	fired(func() string {
		return fmt.Sprintf("%s is scanned, and each of its spellings has only some spellings of %s", nameOf(p.Query, s.element), quoteAll("", keys[at:at+1]))
	})
}

// narrows reports whether some branch reads fewer spellings of a key than the plain
// form does.
func (p *planning) narrows(s *start, key string) bool {
	owner := p.Pattern[s.element].Owner
	fallbacks := p.Key(owner, key)
	all := 1
	for _, f := range fallbacks {
		all += len(f.Keys)
	}
	return len(fallbacks) > 0 && (s.pruned != nil || slices.ContainsFunc(s.branches, func(b term.Branch) bool {
		spellings, ok := p.spellingsOn(owner.Kind, s.asked, b.Names, key, fallbacks)
		return ok && len(spellings) < all
	}))
}

// keepHashJoin withdraws the unions where they would turn Neo4j's hash join of two
// parts into a scan of one for each row of the other.
func (p *planning) keepHashJoin(fired reporter) {
	if len(p.Unions) == 0 || len(p.starts) < 2 {
		return
	}
	rows, nested, hashed, joined := 1.0, 0.0, 0.0, false
	for _, s := range p.starts {
		nested += rows * s.total
		if p.joins(s.part) {
			hashed, joined = hashed+s.plain, true
		} else {
			hashed += rows * s.plain
		}
		rows *= max(1, s.out)
	}
	if !joined || nested <= hashed {
		return
	}
	p.Unions = nil
	for i := range p.starts {
		p.starts[i].union = nil
	}
	fired(func() string {
		return fmt.Sprintf("the unions are withdrawn: they would cost about %.0f database hits, against %.0f for a hash join", nested, hashed)
	})
}

// joins reports whether an equality ties a part of the pattern to another.
func (p *planning) joins(part term.Elements) bool {
	return slices.ContainsFunc(p.Selection, func(c term.Condition) bool {
		all := c.Needs.With(c.Element)
		return all&part != 0 && all&^part != 0
	})
}

func (p *planning) reportPruning(fired reporter) {
	for i := range p.starts {
		if s := &p.starts[i]; s.union != nil && s.pruned != nil {
			fired(func() string {
				return fmt.Sprintf("%s has no branch for %s, where no spelling of a key that it needs occurs", nameOf(p.Query, s.element), quoteAll("", s.pruned))
			})
		}
	}
}

// pushTop makes each branch keep only its first rows, which an index gives in order.
func (p *planning) pushTop(fired reporter) {
	if p.Projection.Top == nil || len(p.starts) != 1 {
		return
	}
	s := &p.starts[0]
	if s.union == nil || s.overlaps() || len(s.branches) > fewBranches || !s.ordered && (len(p.Pattern) > 1 || s.rows <= p.Projection.Top.Rows) {
		return
	}
	p.separate(s.union)
	s.union.Top = true
	fired(func() string { return "the first rows of a union are among the first rows of its branches" })
}

// mergeBranches keeps the text in proportion to the sum of the spellings: labels
// that seek the same spellings share a branch, which Neo4j still seeks by label.
func (p *planning) mergeBranches(fired reporter) {
	for _, u := range p.Unions {
		before := len(u.Branches)
		if before <= fewBranches || u.Counts {
			continue
		}
		u.Branches, u.Disjoint = merged(u.Branches), false
		if len(u.Branches) < before {
			fired(func() string {
				return fmt.Sprintf("%d branches of %s seek the same keys as others", before-len(u.Branches), nameOf(p.Query, u.Element))
			})
		}
	}
}

func merged(branches []term.Branch) (kept []term.Branch) {
	for _, b := range branches {
		at := slices.IndexFunc(kept, func(other term.Branch) bool {
			return other.Part == b.Part && slices.EqualFunc(other.Seeks, b.Seeks, func(x, y term.Seek) bool {
				return x.Asked == y.Asked && x.Equal(y.Spelling) && slices.EqualFunc(x.Absent, y.Absent, term.Spelling.Equal)
			})
		})
		if at < 0 {
			kept = append(kept, b)
		} else {
			kept[at].Names = union(kept[at].Names, b.Names)
		}
	}
	return kept
}

// carry returns from the branches the values that the projection reads, where the
// branch has them at hand or every row needs them.
func (p *planning) carry(fired reporter) {
	for _, u := range p.Unions {
		var keys []string
		if len(p.Pattern) == 1 && len(u.Decided) == len(p.Selection) {
			keys = p.projectedKeys(u.Element)
		}
		for _, read := range p.Projection.Reads {
			if read.Element == u.Element && !slices.ContainsFunc(u.Branches, func(b term.Branch) bool { return b.Sought(read.Key) == nil }) {
				keys = union(keys, []string{read.Key})
			}
		}
		for _, key := range keys {
			if !slices.ContainsFunc(u.Branches, func(b term.Branch) bool { _, ok := p.Read(p.Query, u, &b, key); return !ok }) {
				u.Carried = append(u.Carried, key)
			}
		}
		if u.Carried != nil {
			fired(func() string {
				return fmt.Sprintf("each branch of %s reads its own spelling of %s", nameOf(p.Query, u.Element), quoteAll("", u.Carried))
			})
		}
	}
}

// projectedKeys lists the keys of an element that the projection reads in every row.
func (p *planning) projectedKeys(e int) (keys []string) {
	for _, read := range p.Projection.Reads {
		top := p.Projection.Top
		if read.Element == e && (!p.Projection.Limited || top != nil && top.First == read) {
			keys = union(keys, []string{read.Key})
		}
	}
	return keys
}

func sign(n int64) int { return int(min(1, max(-1, n))) }
