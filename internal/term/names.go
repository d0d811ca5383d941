package term

import (
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// Owner is what is known of the node or relationship whose key is read.
type Owner struct {
	Kind profile.Kind
	// Names holds lists of labels or types, as the query spells them. The element
	// has at least one name from each list.
	Names [][]string
}

// Fallback is where to look for a key that an element lacks.
type Fallback struct {
	// Guard holds the labels or types to which this applies. It is nil if the
	// element is known to have one of them.
	Guard []string
	// Confined is set if no other element has one of the keys, so that reading them
	// needs no test.
	Confined bool
	Keys     []string
	Hops     []dictionary.Hop
}

// Variant is one way for a stored relationship to match a pattern.
type Variant struct {
	Type string
	// Flipped is set if the relationship matches against its stored direction.
	Flipped bool
	// Along and Against hold the types that store the same fact and take
	// precedence: this variant does not match where one of them links the same
	// two nodes, in the same or the opposite stored direction.
	Along, Against []string
	// Mirrored is set if, of two relationships of the type that link two nodes in
	// opposite directions, only one matches.
	Mirrored bool
}

// Ends is what a pattern says about the nodes of one relationship.
type Ends struct {
	// From and To hold labels as the query spells them, of which each node has at
	// least one; nil for any node.
	From, To []string
	Directed bool
}
