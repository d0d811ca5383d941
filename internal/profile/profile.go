// Package profile describes what a scan learnt about one database: its names,
// their counts, how they combine, and its indexes. It holds data only; the
// dictionary draws conclusions from it and the algebra plans with it.
package profile

import "sync"

// Kind tells nodes, named by labels, from relationships, named by types.
type Kind uint8

// The two kinds of graph element.
const (
	Node Kind = iota
	Relationship
)

// Graph is the profile of one database. It is not modified once built, and is
// handled by pointer. A nil Graph is an empty one.
type Graph struct {
	// Classes holds one entry for each exact set of labels and each type.
	Classes []Class `json:"classes"`
	Links   []Link  `json:"links"`
	Indexes []Index `json:"indexes"`
	// Populating is set if an index was still being built. It will come online
	// without any commit.
	Populating bool `json:"populating,omitempty"`
	// Procedures maps each procedure of the server to its mode, such as READ.
	Procedures map[string]string `json:"procedures"`
	// Answers holds what was measured because a dictionary asked.
	Answers []Answer `json:"answers,omitempty"`

	once    sync.Once
	lookups *lookups
}

// Class is all the nodes with one exact set of labels, or all the
// relationships of one type.
type Class struct {
	Kind Kind `json:"kind"`
	// Names holds the labels, sorted, or the one type.
	Names []string `json:"names"`
	Count int64    `json:"count"`
	// Keys is complete: a key that is not listed is on no element of the class.
	Keys map[string]*Key `json:"keys,omitempty"`
	// KeySets lists every combination of keys that an element of the class
	// has. It is empty when they are unknown or too many to keep.
	KeySets []KeySet `json:"keySets,omitempty"`
}

// Key describes one property key within a class.
type Key struct {
	Count int64 `json:"count"`
	// Values is nil when no value was read.
	Values *Values `json:"values,omitempty"`
}

// KeySet counts the elements that have exactly these keys.
type KeySet struct {
	// Keys is sorted.
	Keys  []string `json:"keys"`
	Count int64    `json:"count"`
}

// Link counts the relationships of one type between two classes of node.
type Link struct {
	Type  string   `json:"type"`
	From  []string `json:"from"`
	To    []string `json:"to"`
	Count int64    `json:"count"`
}

// Index is an online index of the database, other than a token lookup index.
type Index struct {
	Name string `json:"name"`
	Kind Kind   `json:"kind"`
	// Type is RANGE, TEXT, POINT, FULLTEXT or VECTOR.
	Type string `json:"type"`
	// Owners holds the labels or types that the index covers.
	Owners []string `json:"owners"`
	Keys   []string `json:"keys"`
	Unique bool     `json:"unique,omitempty"`
	// Distinct estimates the number of different entries; 0 when unknown.
	Distinct int64 `json:"distinct,omitempty"`
}
