package dictionary

import (
	"fmt"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/internal/profile"
)

// Questions returns the measurements that the profile lacks and that could turn
// a suggestion into an entry.
func (s *Snapshot) Questions() []profile.Question {
	byID := map[string]profile.Question{}
	for _, sc := range s.scopes() {
		for _, q := range sc.inquiry.Open {
			byID[q.ID()] = q
		}
	}
	return mapped(sortedKeys(byID), func(id string) profile.Question { return byID[id] })
}

// Held returns the inferred entries in force, for Settings.Held. The snapshot may be nil.
func (s *Snapshot) Held() []Entry {
	if s == nil || s.matching != MatchEvidence {
		return nil
	}
	var held []Entry
	for _, sc := range s.scopes() {
		if sc.keys == nil {
			held = appendInferred(held, sc.inForce())
		} else {
			held = appendInferred(append(held, sc.keys.joins...), sc.relations)
		}
	}
	return held
}

func appendInferred(held []Entry, items []*Item) []Entry {
	for _, item := range items {
		if item.Source.rank() == rankEvidence && !item.implied {
			e := item.Entry
			e.Evidence = nil
			held = append(held, e)
		}
	}
	return held
}

// inForce returns the joins, pair by pair, and the relations.
func (sc *scope) inForce() []*Item {
	var items []*Item
	for _, group := range sc.groups.Groups() {
		items = append(items, sc.groups.Causes(group[0])...)
	}
	return append(items, sc.relations...)
}

// Change is a difference between two dictionaries that can change an answer.
type Change struct {
	// Action is "added" or "removed".
	Action string `json:"action"`
	Entry  Entry  `json:"entry"`
	// Cause never quotes stored values.
	Cause string `json:"cause"`
}

// Changes returns the entries that came into force since an earlier dictionary,
// and those that went out of it. Joins are given pair by pair.
func (s *Snapshot) Changes(previous *Snapshot) []Change {
	var changes []Change
	previous.eachMissingFrom(s, func(item *Item, now *scope) {
		changes = append(changes, Change{"removed", item.Entry, now.whyNot(item.Entry)})
	})
	s.eachMissingFrom(previous, func(item *Item, _ *scope) {
		changes = append(changes, Change{"added", item.Entry, string(item.Source) + ": " + strings.Join(item.Evidence, "; ")})
	})
	return changes
}

// eachMissingFrom visits the entries in force that the other snapshot lacks,
// with the scope that would hold them there. Either snapshot may be nil.
func (s *Snapshot) eachMissingFrom(other *Snapshot, visit func(*Item, *scope)) {
	if s == nil {
		return
	}
	for _, sc := range s.scopes() {
		there := other.counterpart(sc)
		if there == sc {
			continue
		}
		for _, item := range sc.inForce() {
			if !item.implied && !there.states(item.Entry) {
				visit(item, there)
			}
		}
	}
}

// counterpart returns the scope for the same names as one of another snapshot.
func (s *Snapshot) counterpart(sc *scope) *scope {
	if s == nil {
		return &scope{}
	}
	side := &s.sides[sc.element]
	if sc.kind != Key {
		return side.scope
	}
	for _, owner := range slices.Concat([]string{sc.of}, sc.owners) {
		if found := side.keysOf(owner); found != nil {
			return found
		}
	}
	return &scope{}
}

// states reports whether the entry is in force.
func (sc *scope) states(e Entry) bool {
	if e.Relation == Same {
		return len(sc.leaders(e.Names)) == 1
	}
	return slices.ContainsFunc(sc.relations, func(item *Item) bool { return !item.implied && sc.covers(item.Entry, e) })
}

// whyNot says why an entry that was in force no longer is.
func (sc *scope) whyNot(e Entry) string {
	a, b := e.Names[0], e.Names[len(e.Names)-1]
	if obstacles := sc.groups.Obstacles(a, b); len(obstacles) > 0 {
		return fmt.Sprintf("%s (%s)", obstacles[0].Entry, strings.Join(obstacles[0].Evidence, "; "))
	}
	for _, name := range e.Names {
		switch {
		case sc.never[name]:
			return name + " is never widened"
		case e.Source.rank() >= rankRule && e.Source != FromOntology && !sc.has(name):
			return "the graph no longer has " + name
		}
	}
	switch v := sc.verdict(a, b); {
	case sc.denied(e):
		return refused
	case e.Source == FromPerson:
		return "the decision was undone"
	case e.Source.rank() < rankEvidence:
		return "the " + string(e.Source) + " no longer declares it"
	case v != nil && e.Relation != Repeated:
		return strings.Join(v.Evidence, "; ")
	}
	return "the data or the way of matching no longer support it"
}
