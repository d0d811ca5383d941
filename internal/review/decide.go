package review

import (
	"errors"
	"fmt"
	"time"

	"github.com/easygraph/easygraph/dictionary"
)

// Action is what a person does with an entry.
type Action string

// The actions. Accept and Add differ only in that the dictionary proposed the
// entry to be accepted.
const (
	Accept Action = "accept"
	Reject Action = "reject"
	Add    Action = "add"
)

// ErrUnknownID is the error for an ID that the dictionary does not list.
var ErrUnknownID = errors.New("the dictionary lists nothing with the id")

// Request is a person's wish, about a listed entry or one spelt out.
type Request struct {
	Action Action            `json:"action"`
	ID     string            `json:"id,omitempty"`
	Entry  *dictionary.Entry `json:"entry,omitempty"`
}

// Decision turns the request into a decision made now by the named person. An
// ID is looked up in the dictionary, and then among the decisions already made,
// so that a person can change their mind.
func (r Request) Decision(s *dictionary.Snapshot, made []dictionary.Decision, by string) (dictionary.Decision, error) {
	d := dictionary.Decision{Reject: r.Action == Reject, By: by, At: time.Now().UTC().Truncate(time.Second)}
	switch {
	case r.Action != Accept && r.Action != Reject && r.Action != Add:
		return d, fmt.Errorf("the action must be accept, reject or add, not %q", r.Action)
	case (r.ID == "") == (r.Entry == nil):
		return d, errors.New("give either the id of a listed entry or an entry")
	case r.Entry != nil:
		d.Entry = *r.Entry
	default:
		var found bool
		if d.Entry, found = find(s, made, r.ID); !found {
			return d, fmt.Errorf("%w %q; it may have changed since it was listed", ErrUnknownID, r.ID)
		}
	}
	d.Entry.Source, d.Entry.Evidence = "", nil
	return d, d.Entry.Validate()
}

func find(s *dictionary.Snapshot, made []dictionary.Decision, id string) (dictionary.Entry, bool) {
	if item, ok := s.Listing(false).Find(id); ok {
		return item.Entry, true
	}
	for _, d := range made {
		if d.Entry.ID() == id {
			return d.Entry, true
		}
	}
	for _, pair := range s.Pairs(false) {
		if pair.ID == id {
			return pair.Entry, true
		}
	}
	return dictionary.Entry{}, false
}

// Decision is a stored decision with the ID by which it is undone.
type Decision struct {
	ID string `json:"id"`
	dictionary.Decision
}

// Identify gives decisions their IDs. The result is never nil.
func Identify(decisions ...dictionary.Decision) []Decision {
	all := make([]Decision, len(decisions))
	for i, d := range decisions {
		all[i] = Decision{d.Entry.ID(), d}
	}
	return all
}
