package dictionary

import (
	"fmt"
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
)

// Threshold returns the score from which two names count as similar.
func (s *Snapshot) Threshold() float64 { return s.threshold }

// Compare computes the part of a matrix that holds the entry's names, each against
// every other. They must be stored in the graph; the entry's relation is not read.
func (s *Snapshot) Compare(e Entry) (Matrix, error) {
	side := &s.sides[profile.Node]
	if e.Kind == Type || e.OfKind == Type {
		side = &s.sides[profile.Relationship]
	}
	sc := side.scope
	switch e.Kind {
	case Label, Type:
	case Key:
		if sc = side.keysOf(e.Of); sc == nil {
			return Matrix{}, fmt.Errorf("the graph has no keys on %q", e.Of)
		}
	default:
		return Matrix{}, fmt.Errorf("kind %q is not label, type or key", e.Kind)
	}
	for _, name := range e.Names {
		if _, stored := slices.BinarySearch(sc.stored, name); !stored {
			return Matrix{}, fmt.Errorf("the graph has no such %s: %q", e.Kind, name)
		}
	}
	names := mapped(e.Names, sc.names.Parse)
	m := sc.matrix(names, names)
	m.Columns = m.Rows
	return m, nil
}
