package client

import (
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"time"
)

// Dictionary is what easygraph holds about a database's names. Each list has the
// entries that affect the most data first.
type Dictionary struct {
	// Groups holds the names that are joined as the same.
	Groups []Item `json:"groups"`
	// Suggestions wait for a decision, and change no answer.
	Suggestions []Item `json:"suggestions"`
	// Relations holds the other entries in force.
	Relations []Item `json:"relations"`
}

// Entry is one statement about names.
type Entry struct {
	// Relation is same, narrower (the narrower name first), inverse, repeated, hop,
	// different or never; from an ontology also defined, transitive, chain or
	// multivalued.
	Relation string `json:"relation"`
	// Kind is label, type or key.
	Kind  string   `json:"kind"`
	Names []string `json:"names"`
	// Of is a label or type of the group that owns the keys. OfKind says which, and
	// may be left out unless the graph has both.
	Of     string `json:"of,omitempty"`
	OfKind string `json:"ofKind,omitempty"`
	// Via is set for a hop.
	Via *Via `json:"via,omitempty"`
	// Class and Path hold a definition and a chain, as the HTTP API gives them.
	Class json.RawMessage `json:"class,omitempty"`
	Path  json.RawMessage `json:"path,omitempty"`
	// Source is person, configuration, rule, ontology, name form, WordNet or data.
	Source string `json:"source,omitempty"`
	// Evidence gives the reasons in words.
	Evidence []string `json:"evidence,omitempty"`
}

// Via locates a key one hop away from a node.
type Via struct {
	Type     string `json:"type"`
	Outgoing bool   `json:"outgoing"`
	// Label is the neighbour's; without it the key is on the relationship.
	Label string `json:"label,omitempty"`
	// Key is the key's name there, if that differs.
	Key string `json:"key,omitempty"`
}

// Item is an entry as the dictionary lists it.
type Item struct {
	// ID comes from what the entry states, so it is the same on every replica.
	ID string `json:"id"`
	Entry
	// Counts holds, for each of Names, the nodes or relationships stored under it.
	Counts []int64 `json:"counts"`
	// Values is the evidence that quotes stored values. Only administrators get it.
	Values []string `json:"values,omitempty"`
}

// Decision is a person's word on an entry. It overrides all else.
type Decision struct {
	// ID is the entry's, and undoes the decision.
	ID     string    `json:"id"`
	Entry  Entry     `json:"entry"`
	Reject bool      `json:"reject"`
	By     string    `json:"by"`
	At     time.Time `json:"at"`
}

// Change is a decision that was made or undone, and is in force.
type Change struct {
	Decision Decision `json:"decision"`
	// Conflicts lists the declared entries that are now not wholly in force.
	Conflicts []Conflict `json:"conflicts"`
}

// Conflict is a declared entry that another contradicts.
type Conflict struct {
	Entry Entry  `json:"entry"`
	Cause string `json:"cause"`
}

// Dictionary returns the dictionary in force.
func (c *Client) Dictionary(ctx context.Context) (*Dictionary, error) {
	return callAPI[Dictionary](ctx, c, http.MethodGet, "/dictionary", nil)
}

// Decisions returns the decisions, the oldest first.
func (c *Client) Decisions(ctx context.Context) ([]Decision, error) {
	reply, err := callAPI[struct{ Decisions []Decision }](ctx, c, http.MethodGet, "/decisions", nil)
	if err != nil {
		return nil, err
	}
	return reply.Decisions, nil
}

// Accept puts a suggestion in force, or keeps an entry in force whatever becomes
// of the data. Like every change, it needs an administrator.
func (c *Client) Accept(ctx context.Context, id string) (*Change, error) {
	return callAPI[Change](ctx, c, http.MethodPost, "/decisions", map[string]any{"action": "accept", "id": id})
}

// Reject dismisses a suggestion, or takes a group apart.
func (c *Client) Reject(ctx context.Context, id string) (*Change, error) {
	return callAPI[Change](ctx, c, http.MethodPost, "/decisions", map[string]any{"action": "reject", "id": id})
}

// Add declares an entry.
func (c *Client) Add(ctx context.Context, entry Entry) (*Change, error) {
	return callAPI[Change](ctx, c, http.MethodPost, "/decisions", map[string]any{"action": "add", "entry": entry})
}

// Undo takes back the latest decision on an entry.
func (c *Client) Undo(ctx context.Context, id string) (*Change, error) {
	return callAPI[Change](ctx, c, http.MethodDelete, "/decisions/"+url.PathEscape(id), nil)
}
