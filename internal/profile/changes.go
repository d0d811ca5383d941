package profile

import "slices"

// Effect is a way in which a write can outdate a profile.
type Effect uint8

// The effects that can make a pruned combination exist.
const (
	// SetsKey puts the key Name on an element that has the label or type On.
	SetsKey Effect = iota
	// AddsLabel puts the label Name on an existing node that has the label On.
	AddsLabel
	// PairsLabels creates a node with both the labels Name and On.
	PairsLabels
	// Links creates a relationship of type Name.
	Links
	// RemovesLabel takes a label off a node, which an ontology may still imply it for.
	RemovesLabel
)

// Change is one effect of a write. An empty Name or On stands for any.
type Change struct {
	Effect   Effect
	Kind     Kind
	Name, On string
}

// Changes is an immutable set of effects that no scan has seen yet. It describes
// the writes alone, so it holds against any profile. A nil *Changes is empty.
type Changes struct {
	list []Change
	all  bool
}

// mostChanges bounds a set, so that consulting it stays cheap. A larger one
// becomes AllChanges.
const mostChanges = 512

var allChanges = &Changes{all: true}

// AllChanges returns the set that suspends all pruning.
func AllChanges() *Changes { return allChanges }

// NewChanges returns the set of the given effects, or nil if there are none.
func NewChanges(list ...Change) *Changes { return (*Changes)(nil).with(list) }

// Union returns the effects of both sets. It is c itself if d adds nothing.
func (c *Changes) Union(d *Changes) *Changes {
	switch {
	case d == nil || c.All():
		return c
	case c == nil || d.all:
		return d
	}
	return c.with(d.list)
}

func (c *Changes) with(added []Change) *Changes {
	list := slices.Clip(c.List())
	for _, change := range added {
		if slices.Contains(list, change) {
			continue
		}
		if list = append(list, change); len(list) > mostChanges {
			return allChanges
		}
	}
	if len(list) == len(c.List()) {
		return c
	}
	return &Changes{list: list}
}

// All reports whether anything may have changed.
func (c *Changes) All() bool { return c != nil && c.all }

// List returns the effects, unless All holds. It must not be modified.
func (c *Changes) List() []Change {
	if c == nil {
		return nil
	}
	return c.list
}
