// Package tally adds up what a scan reads. Its results do not depend on the
// order in which things are added.
package tally

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/internal/profile"
)

// maxKeySets bounds the combinations of keys kept for one class.
const maxKeySets = 5000

// Structure counts classes, keys and links. The zero value is empty.
type Structure struct {
	classes map[string]*class
	links   map[string]*profile.Link
}

type class struct {
	profile.Class
	sets map[string]*profile.KeySet
	// ragged is set once the combinations of keys are no longer tracked.
	ragged bool
}

// ClassID identifies a class by its kind and its sorted names.
func ClassID(kind profile.Kind, names []string) string {
	return string(rune('0'+kind)) + joined(names)
}

// LinkID identifies a link by its type and the classes at its ends.
func LinkID(link profile.Link) string {
	return link.Type + "\x00\x00" + joined(link.From) + "\x00\x00" + joined(link.To)
}

// joined relies on Neo4j refusing empty names and the null character in names.
func joined(names []string) string { return strings.Join(names, "\x00") }

func sorted(names []string) []string { return slices.Sorted(slices.Values(names)) }

func (s *Structure) class(kind profile.Kind, names []string) *class {
	names = sorted(names)
	id := ClassID(kind, names)
	c := s.classes[id]
	if c == nil {
		c = &class{Class: profile.Class{Kind: kind, Names: names}, sets: map[string]*profile.KeySet{}}
		if s.classes == nil {
			s.classes = map[string]*class{}
		}
		s.classes[id] = c
	}
	return c
}

func (c *class) addKey(key string, count int64) {
	if c.Keys == nil {
		c.Keys = map[string]*profile.Key{}
	}
	if c.Keys[key] == nil {
		c.Keys[key] = &profile.Key{}
	}
	c.Keys[key].Count += count
}

// AddElements counts elements that have exactly these names and keys.
func (s *Structure) AddElements(kind profile.Kind, names, keys []string, count int64) {
	if deleted(names...) {
		return
	}
	c := s.class(kind, names)
	c.Count += count
	for _, key := range keys {
		c.addKey(key, count)
	}
	if c.ragged {
		return
	}
	keys = sorted(keys)
	id := joined(keys)
	if c.sets[id] == nil {
		c.sets[id] = &profile.KeySet{Keys: keys}
	}
	c.sets[id].Count += count
	if len(c.sets) > maxKeySets {
		c.ragged, c.sets = true, nil
	}
}

// AddKey counts elements that have a key, without saying which other keys they
// have. The empty key counts the elements themselves.
func (s *Structure) AddKey(kind profile.Kind, names []string, key string, count int64) {
	if deleted(names...) {
		return
	}
	c := s.class(kind, names)
	c.ragged, c.sets = true, nil
	if key == "" {
		c.Count += count
	} else {
		c.addKey(key, count)
	}
}

// AddLinks counts relationships between nodes with exactly these labels.
func (s *Structure) AddLinks(relationshipType string, from, to []string, count int64) {
	if deleted(relationshipType) {
		return
	}
	link := profile.Link{Type: relationshipType, From: sorted(from), To: sorted(to)}
	id := LinkID(link)
	if s.links == nil {
		s.links = map[string]*profile.Link{}
	}
	if s.links[id] == nil {
		s.links[id] = &link
	}
	s.links[id].Count += count
}

// deleted recognises the empty type that Neo4j gives a relationship which
// another transaction deleted while it was being read.
func deleted(names ...string) bool { return slices.Contains(names, "") }

// Classes returns the classes counted, sorted.
func (s *Structure) Classes() []profile.Class {
	var classes []profile.Class
	for _, c := range s.classes {
		result := c.Class
		for _, id := range slices.Sorted(maps.Keys(c.sets)) {
			result.KeySets = append(result.KeySets, *c.sets[id])
		}
		classes = append(classes, result)
	}
	SortClasses(classes)
	return classes
}

// Links returns the links counted, sorted.
func (s *Structure) Links() []profile.Link {
	var links []profile.Link
	for _, link := range s.links {
		links = append(links, *link)
	}
	SortLinks(links)
	return links
}

// SortClasses puts classes in the order that a profile keeps them in.
func SortClasses(classes []profile.Class) {
	slices.SortFunc(classes, func(a, b profile.Class) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), slices.Compare(a.Names, b.Names))
	})
}

// SortLinks puts links in the order that a profile keeps them in.
func SortLinks(links []profile.Link) {
	slices.SortFunc(links, func(a, b profile.Link) int {
		return cmp.Or(cmp.Compare(a.Type, b.Type), slices.Compare(a.From, b.From), slices.Compare(a.To, b.To))
	})
}
