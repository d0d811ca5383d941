package term

import "slices"

// Union finds one element ahead of the rest of the pattern.
type Union struct {
	Element int
	// Clause is the position of the clause that it runs before.
	Clause int
	// Asked is the list of the element's names that the branches spell out.
	Asked    []string
	Branches []Branch
	// Disjoint is set if no element is found twice.
	Disjoint bool
	// Decided holds the positions of the conditions that every branch applies.
	Decided []int
	// Carried holds the keys that the branches return.
	Carried []string
	// Top makes each branch match the whole pattern and keep its first rows.
	Top bool
	// Counts makes each branch match the whole pattern and count its rows.
	Counts bool
}

// Branch finds the elements that have one of some stored names.
type Branch struct {
	Names []string
	// Without holds the labels of earlier branches that an element must lack.
	Without []string
	// Seeks fixes the spelling of some keys, so that an index can serve them.
	Seeks []Seek
	// Part, if not nil, is a disjunction of which the branch applies only the tests
	// of its one sought key.
	Part *Condition
	// Index names the index that the branch is expected to use, if any.
	Index string
}

// Seek narrows a branch to the elements on which a key has one spelling.
type Seek struct {
	Asked string
	Spelling
	// Absent holds the spellings that would take precedence.
	Absent []Spelling
}

// Spelling is a stored key.
type Spelling struct {
	Key string
	// Guard, if not nil, holds the labels or types on which alone it counts.
	Guard []string
}

// Sought returns the seek that fixes the spelling of a key, if any.
func (b *Branch) Sought(key string) *Seek {
	for i := range b.Seeks {
		if b.Seeks[i].Asked == key {
			return &b.Seeks[i]
		}
	}
	return nil
}

// Equal reports whether two spellings read the same values.
func (s Spelling) Equal(other Spelling) bool {
	return s.Key == other.Key && slices.Equal(s.Guard, other.Guard)
}
