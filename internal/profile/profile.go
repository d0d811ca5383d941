// Package profile describes what a scan learnt about one database: its names,
// their counts, how they combine, and its indexes. It holds data only; the
// dictionary draws conclusions from it and the algebra plans with it.
package profile

// Kind tells nodes, named by labels, from relationships, named by types.
type Kind uint8

// The two kinds of graph element.
const (
	Node Kind = iota
	Relationship
)

// Graph is the profile of one database. It is not modified once built.
type Graph struct {
	// Classes holds one entry for each exact set of labels and each type.
	Classes []Class
	Links   []Link
	Indexes []Index
	// Procedures maps each procedure of the server to its mode, such as READ.
	Procedures map[string]string
}

// Class is all the nodes with one exact set of labels, or all the
// relationships of one type.
type Class struct {
	Kind Kind
	// Names holds the labels, sorted, or the one type.
	Names []string
	Count int64
	// Keys is complete: a key that is not listed is on no element of the class.
	Keys map[string]*Key
}

// Key describes one property key within a class.
type Key struct {
	Count int64
}

// Link counts the relationships of one type between two classes of node.
type Link struct {
	Type     string
	From, To []string
	Count    int64
}

// Index is an online index of the database, other than a token lookup index.
type Index struct {
	Name string
	Kind Kind
	// Type is RANGE, TEXT, POINT, FULLTEXT or VECTOR.
	Type string
	// Owners holds the labels or types that the index covers.
	Owners []string
	Keys   []string
	Unique bool
	// Distinct estimates the number of different entries; 0 when unknown.
	Distinct int64
}
