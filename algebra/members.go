package algebra

import (
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// Members returns nil if a label matches no more than the nodes with its spellings.
func (p *planner) Members(label string) *term.Members {
	entry := p.dict.Name(profile.Node, label)
	if entry == nil || len(entry.Classes) == 0 {
		return nil
	}
	if known, ok := p.members[label]; ok {
		return known
	}
	if p.members == nil {
		p.members = map[string]*term.Members{}
	}
	p.members[label] = p.findMembers(label)
	return p.members[label]
}

// Cover returns labels of which every node that the names match has one, or nil if
// such a node may have any label.
func (p *planner) Cover(kind profile.Kind, asked ...string) []string {
	cover := p.Spellings(kind, asked...)
	if kind != profile.Node {
		return cover
	}
	for _, label := range asked {
		if m := p.Members(label); m != nil {
			if m.Cover == nil {
				return nil
			}
			cover = union(cover, m.Cover)
		}
	}
	return cover
}

func (p *planner) findMembers(label string) *term.Members {
	u := unfolding{planner: p, exact: p.scanned != nil && !p.outdates(label)}
	m, holds := u.label(label, u.allClasses(), nil)
	switch {
	case u.err != nil:
		return &term.Members{Err: u.err}
	case len(m.Rules) == 0 && len(m.Labels) == len(p.Spellings(profile.Node, label)):
		return nil
	}
	members := &term.Members{Membership: *m}
	if u.exact {
		members.Cover = p.coverOf(m.Labels, holds.classes)
	}
	return members
}

// coverOf adds to some labels the rarest label of each class that lacks them.
func (p *planner) coverOf(labels []string, classes []*profile.Class) []string {
	for _, class := range classes {
		if len(class.Names) == 0 {
			return nil
		}
		if !intersect(class.Names, labels) {
			labels = append(slices.Clip(labels), slices.MinFunc(class.Names, func(a, b string) int {
				return sign(p.graph.Count(profile.Node, a) - p.graph.Count(profile.Node, b))
			}))
		}
	}
	return labels
}

// outdates reports whether a pending write may change which classes of node meet a
// label's definitions.
func (p *planner) outdates(label string) bool {
	if len(p.pending) == 0 {
		return false
	}
	seen := map[string]bool{}
	var byLabel func(label string) bool
	var byClass func(c *dictionary.Class) bool
	byLabel = func(label string) bool {
		entry := p.dict.Name(profile.Node, label)
		if entry == nil || seen[label] {
			return false
		}
		seen[label] = true
		return slices.ContainsFunc(entry.Classes, byClass)
	}
	byClass = func(c *dictionary.Class) bool {
		return c != nil && (slices.ContainsFunc(c.Labels, byLabel) ||
			slices.ContainsFunc(c.Values, func(dictionary.Value) bool { return p.anyPending(profile.SetsKey) }) ||
			slices.ContainsFunc(c.Links, func(l dictionary.Link) bool { return p.anyPending(profile.Links) || byClass(l.To) }))
	}
	return p.anyPending(profile.AddsLabel) || p.anyPending(profile.PairsLabels) || p.anyPending(profile.RemovesLabel) || byLabel(label)
}
