package scan

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan/tally"
)

// Update brings a profile up to date at a cost that follows what is new. It
// reads the indexes, every new label and type, and the smaller ones whose counts
// moved. It misses what moves no count, such as a key set on an existing node,
// so it is no substitute for Full. If nothing changed it returns previous.
func (s *Scanner) Update(ctx context.Context, previous *profile.Graph) (g *profile.Graph, changed bool, err error) {
	if previous == nil {
		g, err = s.Full(ctx, nil)
		return g, err == nil, err
	}
	r, err := s.reader(ctx)
	if err != nil {
		return nil, false, err
	}
	c, err := r.counts(ctx)
	if err != nil {
		return nil, false, err
	}
	u := &update{previous: previous, counts: c}
	if err := r.reread(ctx, u); err != nil {
		return nil, false, fmt.Errorf("reading what changed: %w", err)
	}
	g = &profile.Graph{Classes: u.mergedClasses(), Links: u.mergedLinks(), Procedures: previous.Procedures}
	if err := r.indexes(ctx, g, c); err != nil {
		return nil, false, err
	}
	if g.Populating == previous.Populating &&
		reflect.DeepEqual([]any{g.Classes, g.Links, g.Indexes}, []any{previous.Classes, previous.Links, previous.Indexes}) {
		return previous, false, nil
	}
	g.Answers = slices.DeleteFunc(slices.Clone(previous.Answers), u.outdates)
	return g, true, nil
}

// HasNewNames reports whether a label or type that the profile lacks is in use.
// It reads the count store only.
func (s *Scanner) HasNewNames(ctx context.Context, g *profile.Graph) (bool, error) {
	r, err := s.reader(ctx)
	if err != nil {
		return false, err
	}
	c, err := r.counts(ctx)
	if err != nil {
		return false, err
	}
	return len(c.newNames(profile.Node, g))+len(c.newNames(profile.Relationship, g)) > 0, nil
}

func (c *counts) newNames(kind profile.Kind, g *profile.Graph) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(c.of[kind])), func(name string) bool { return g.Has(kind, name) })
}

// update is a previous profile and the parts of it that were read again.
type update struct {
	previous *profile.Graph
	counts   *counts
	// reread holds the labels and types whose elements were all read, sorted.
	reread  [2][]string
	classes map[string]profile.Class
	links   map[string]profile.Link
}

// moved returns as many of the known names whose counts moved as fit the
// budget, the smallest first.
func (u *update) moved(kind profile.Kind, budget int64) (known []string) {
	now := u.counts.of[kind]
	names := slices.Clone(u.previous.Names(kind))
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(now[a], now[b]) })
	for _, name := range names {
		if now[name] != u.previous.Count(kind, name) && now[name] <= budget {
			budget -= now[name]
			known = append(known, name)
		}
	}
	return known
}

func (r *reader) reread(ctx context.Context, u *update) error {
	u.classes, u.links = map[string]profile.Class{}, map[string]profile.Link{}
	for _, kind := range []profile.Kind{profile.Node, profile.Relationship} {
		fresh, known := u.counts.newNames(kind, u.previous), u.moved(kind, r.limits.quick)
		u.reread[kind] = slices.Sorted(slices.Values(slices.Concat(fresh, known)))
		for batch := range slices.Chunk(u.reread[kind], batchSize) {
			var size int64
			for _, name := range batch {
				size += u.counts.of[kind][name]
			}
			structure, err := r.structure(ctx, selection{kind, batch}, size)
			if err != nil {
				return err
			}
			u.add(structure)
		}
		if kind == profile.Node {
			if err := r.rereadLinks(ctx, u, fresh); err != nil {
				return err
			}
		}
	}
	// Copies of a class share its keys, so the values reach u.classes.
	return r.values(ctx, slices.Collect(maps.Values(u.classes)), u.counts)
}

func (r *reader) rereadLinks(ctx context.Context, u *update, labels []string) error {
	for batch := range slices.Chunk(labels, batchSize) {
		structure, err := r.linksAround(ctx, batch)
		if err != nil {
			return err
		}
		u.add(structure)
	}
	return nil
}

// add takes in what one query counted. Each query sees the whole of a class or
// link, so one that two queries see is not added up.
func (u *update) add(structure *tally.Structure) {
	for _, class := range structure.Classes() {
		u.classes[tally.ClassID(class.Kind, class.Names)] = class
	}
	for _, link := range structure.Links() {
		u.links[tally.LinkID(link)] = link
	}
}

func (u *update) wasReread(kind profile.Kind, name string) bool {
	_, found := slices.BinarySearch(u.reread[kind], name)
	return found
}

// mergedClasses forgets an old class only if all its labels were read again. A
// node that lost one label keeps the others, and what was known of it must stay
// for them, or a query would be pruned wrongly.
func (u *update) mergedClasses() []profile.Class {
	classes := maps.Clone(u.classes)
	for _, old := range u.previous.Classes {
		unread := slices.ContainsFunc(old.Names, func(name string) bool { return !u.wasReread(old.Kind, name) })
		if !unread && len(old.Names) > 0 {
			continue
		}
		id := tally.ClassID(old.Kind, old.Names)
		if fresh, found := classes[id]; !found {
			classes[id] = old
		} else {
			classes[id] = keeping(fresh, old)
		}
	}
	merged := slices.Collect(maps.Values(classes))
	tally.SortClasses(merged)
	return merged
}

// keeping adds to a class the keys, and combinations of them, that it has lost.
func keeping(fresh, old profile.Class) profile.Class {
	if len(old.Keys) == 0 {
		return fresh
	}
	keys := maps.Clone(old.Keys)
	maps.Copy(keys, fresh.Keys)
	fresh.Keys = keys
	if len(old.KeySets) == 0 || len(fresh.KeySets) == 0 {
		fresh.KeySets = nil
		return fresh
	}
	byKeys := func(a, b profile.KeySet) int { return slices.Compare(a.Keys, b.Keys) }
	sets := slices.Concat(fresh.KeySets, old.KeySets)
	slices.SortStableFunc(sets, byKeys)
	fresh.KeySets = slices.CompactFunc(sets, func(a, b profile.KeySet) bool { return byKeys(a, b) == 0 })
	return fresh
}

func (u *update) mergedLinks() []profile.Link {
	merged := slices.Collect(maps.Values(u.links))
	for _, old := range u.previous.Links {
		if _, found := u.links[tally.LinkID(old)]; !found && !u.wasReread(profile.Relationship, old.Type) {
			merged = append(merged, old)
		}
	}
	tally.SortLinks(merged)
	return merged
}

// outdates reports whether an answer is about something that was read again.
func (u *update) outdates(answer profile.Answer) bool {
	touches := func(kind profile.Kind, names ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return u.wasReread(kind, name) })
	}
	switch q := answer.Question; {
	case q.Topic == profile.TypePair:
		return touches(profile.Relationship, q.A, q.B)
	case q.Far != nil && (touches(profile.Relationship, q.Far.Types...) || touches(profile.Node, q.Far.Labels...)):
		return true
	default:
		return touches(q.Kind, q.Owners...)
	}
}
