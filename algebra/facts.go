package algebra

import (
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
)

// facts says which combinations of names may exist. Every answer that a result
// depends on comes from here, and errs towards "may": only what the scan found
// absent, and no pending write can have made, is ruled out. Statistics, which
// only steer costs, are read from the profile directly.
type facts struct {
	// scanned is nil when nothing may be ruled out.
	scanned *profile.Graph
	pending []profile.Change
}

func names(pattern, name string) bool { return pattern == "" || pattern == name }

func (f *facts) anyPending(effect profile.Effect) bool {
	return slices.ContainsFunc(f.pending, func(c profile.Change) bool { return c.Effect == effect })
}

// mayBeStored reports whether some relationship may have the type.
func (f *facts) mayBeStored(relType string) bool {
	return f.scanned == nil || f.scanned.Has(profile.Relationship, relType) || f.linked(relType)
}

func (f *facts) linked(relType string) bool {
	return slices.ContainsFunc(f.pending, func(c profile.Change) bool { return c.Effect == profile.Links && names(c.Name, relType) })
}

// relabelled reports whether a pending write may put the label on a node.
func (f *facts) relabelled(label string) bool {
	return slices.ContainsFunc(f.pending, func(c profile.Change) bool {
		return c.Effect == profile.AddsLabel && names(c.Name, label)
	})
}

// mayOverlap reports whether one element may have both names.
func (f *facts) mayOverlap(kind profile.Kind, a, b string) bool {
	if a == b || kind == profile.Relationship {
		return a == b
	}
	if f.scanned == nil || f.createdTogether(a, b) {
		return true
	}
	for _, c := range f.pending {
		if c.Effect == profile.AddsLabel && (names(c.Name, a) && f.mayBeOn(c, b) || names(c.Name, b) && f.mayBeOn(c, a)) {
			return true
		}
	}
	return false
}

// createdTogether leaves out the labels that pending writes add to nodes.
func (f *facts) createdTogether(a, b string) bool {
	if _, found := slices.BinarySearch(f.scanned.Companions(a), b); found {
		return true
	}
	return slices.ContainsFunc(f.pending, func(c profile.Change) bool {
		return c.Effect == profile.PairsLabels && (names(c.Name, a) && names(c.On, b) || names(c.Name, b) && names(c.On, a))
	})
}

// mayBeOn reports whether the node that a change labels may have another label.
func (f *facts) mayBeOn(c profile.Change, label string) bool {
	return names(c.On, label) || f.createdTogether(c.On, label) || f.relabelled(c.On) || f.relabelled(label)
}

// mayHave reports whether an element with the label or type may have the key.
func (f *facts) mayHave(kind profile.Kind, owner, key string) bool {
	if f.scanned == nil || f.scanned.KeyCount(kind, owner, key) > 0 || f.written(kind, owner, key) {
		return true
	}
	// A node brings its keys along to a new label.
	return kind == profile.Node && slices.ContainsFunc(f.pending, func(c profile.Change) bool {
		return c.Effect == profile.AddsLabel && names(c.Name, owner) &&
			(c.On == "" || f.relabelled(c.On) || f.scanned.KeyCount(kind, c.On, key) > 0 || f.written(kind, c.On, key))
	})
}

// written reports whether a pending write may put the key on such an element.
func (f *facts) written(kind profile.Kind, owner, key string) bool {
	return slices.ContainsFunc(f.pending, func(c profile.Change) bool {
		return c.Effect == profile.SetsKey && c.Kind == kind && names(c.Name, key) &&
			(c.On == "" || f.mayOverlap(kind, c.On, owner))
	})
}

// mayStray reports whether an element with none of the labels or types may have one
// of the keys.
func (f *facts) mayStray(kind profile.Kind, owners, keys []string) bool {
	if f.scanned == nil || kind == profile.Node && f.anyPending(profile.RemovesLabel) {
		return true
	}
	owning := make(map[string]bool, len(owners))
	for _, name := range owners {
		owning[name] = true
	}
	isOwner := func(name string) bool { return owning[name] }
	return slices.ContainsFunc(keys, func(key string) bool {
		return slices.ContainsFunc(f.scanned.ClassesWith(key), func(c *profile.Class) bool {
			return c.Kind == kind && !slices.ContainsFunc(c.Names, isOwner)
		}) || slices.ContainsFunc(f.pending, func(c profile.Change) bool {
			return c.Effect == profile.SetsKey && c.Kind == kind && names(c.Name, key) && !isOwner(c.On)
		})
	})
}

// mayHaveBoth reports whether such an element may have two keys at once, given
// that it may have each.
func (f *facts) mayHaveBoth(kind profile.Kind, owner, a, b string) bool {
	return f.scanned == nil || f.scanned.Together(kind, owner, a, b) ||
		f.written(kind, owner, a) || f.written(kind, owner, b) || kind == profile.Node && f.relabelled(owner)
}

// mayLink reports whether a relationship of the type may go from a node with one
// of some labels to a node with one of others. No labels means any node. A name
// that the scan has not met is never ruled out, so that its first use shows at once.
func (f *facts) mayLink(relType string, from, to []string) bool {
	if f.scanned == nil {
		return true
	}
	links := f.scanned.LinksOf(relType)
	for i := range links {
		if (from == nil || intersect(links[i].From, from)) && (to == nil || intersect(links[i].To, to)) {
			return true
		}
	}
	return len(links) == 0 || f.unsettled(from) || f.unsettled(to) || f.linked(relType)
}

// mayParallel reports whether relationships of two types may link the same two nodes, in
// the same direction or in opposite ones.
func (f *facts) mayParallel(a, b string, opposite bool) bool {
	if f.scanned == nil || f.linked(a) || f.linked(b) {
		return true
	}
	ours, theirs := f.scanned.LinksOf(a), f.scanned.LinksOf(b)
	const mostCompared = 256
	return len(ours)*len(theirs) > mostCompared || slices.ContainsFunc(ours, func(x profile.Link) bool {
		if opposite {
			x.From, x.To = x.To, x.From
		}
		return slices.ContainsFunc(theirs, func(y profile.Link) bool { return slices.Equal(x.From, y.From) && slices.Equal(x.To, y.To) })
	})
}

func (f *facts) unsettled(labels []string) bool {
	return slices.ContainsFunc(labels, func(label string) bool {
		return !f.scanned.Has(profile.Node, label) || f.relabelled(label)
	})
}

// disjoint reports whether no element has two of the names.
func (f *facts) disjoint(kind profile.Kind, spellings []string) bool {
	for i := range spellings {
		if f.mayOverlapAny(kind, spellings[i], spellings[:i]) {
			return false
		}
	}
	return true
}

func (f *facts) mayOverlapAny(kind profile.Kind, name string, others []string) bool {
	if kind == profile.Node && f.scanned != nil && len(f.pending) == 0 {
		return slices.Contains(others, name) || intersect(f.scanned.Companions(name), others)
	}
	return slices.ContainsFunc(others, func(other string) bool { return f.mayOverlap(kind, name, other) })
}

// overlapping returns those of others that an element with the name may have.
func (f *facts) overlapping(kind profile.Kind, name string, others []string) (found []string) {
	for _, other := range others {
		if f.mayOverlap(kind, name, other) {
			found = append(found, other)
		}
	}
	return found
}

func intersect(a, b []string) bool {
	return slices.ContainsFunc(a, func(name string) bool { return slices.Contains(b, name) })
}

func subset(a, b []string) bool {
	return !slices.ContainsFunc(a, func(name string) bool { return !slices.Contains(b, name) })
}

// union returns a with what it lacks of b. It never writes into a.
func union(a, b []string) []string {
	if len(a) == 0 {
		return b
	}
	a = slices.Clip(a)
	for _, name := range b {
		if !slices.Contains(a, name) {
			a = append(a, name)
		}
	}
	return a
}
