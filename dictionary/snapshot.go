// Package dictionary decides which labels, relationship types and property keys
// of a graph mean the same, and how others relate.
//
// Build turns the profile of a graph, declared entries and people's decisions
// into an immutable Snapshot, which the rewriter reads. It does no I/O. What it
// cannot tell from the profile it asks for through Snapshot.Questions, and until
// it is answered it suggests instead of joining.
package dictionary

import (
	"maps"
	"slices"

	"github.com/easygraph/easygraph/dictionary/internal/evidence"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/similarity"
)

// Snapshot is a dictionary. It is immutable and safe for concurrent use, and
// what its methods return is shared and must not be modified. Wherever names
// are in "the fixed order", they are sorted by their bytes, so that the order
// does not drift with the data.
type Snapshot struct {
	version uint64
	graph   *profile.Graph
	method
	sides       [2]side
	invalid     []Conflict
	multivalued bool
	shapes      *evidence.Shapes
	iris        map[Kind]map[string]string
}

// method is the part of the settings that says how names are matched.
type method struct {
	matching  Matching
	threshold float64
	lexicon   *similarity.Lexicon
	rules     []*Rule
	definers  map[Kind]map[string]string
}

func (m *method) sameMethod(other *method) bool {
	return m.matching == other.matching && m.threshold == other.threshold && m.lexicon == other.lexicon && slices.Equal(m.rules, other.rules) &&
		maps.Equal(m.definers[Key], other.definers[Key])
}

// side is the half of a dictionary about nodes, or about relationships.
type side struct {
	scope   *scope
	closure *closure
	// keyScopes is indexed by the owners' keyLeader.
	keyScopes map[string]*scope

	names map[string]*Name
	keys  map[string][]KeyGroup
	// The rest is made on first use.
	sortedNames, sortedKeys, storedKeys func() []string
	nameForms                           func() map[string][]string
	keyForms                            func() map[string][]keyForm
}

// Name is all that a query for one label or type matches.
type Name struct {
	// Same holds the name asked for, then the rest of its group in the fixed order.
	Same []string
	// Narrower holds the names that it includes, directly or not, with their spellings.
	Narrower []string
	// Inverse holds the types that match the other way round, with their
	// spellings and narrower types. A symmetric type is its own inverse.
	Inverse []string
	// Repeated holds sets, among the lists above, that store one fact several
	// times. A set of one is a symmetric type that is stored in both directions.
	Repeated [][]string
	// Classes describes further nodes that count as having the label, and Paths
	// further pairs of nodes that the type links.
	Classes []*Class
	Paths   []Path
}

// KeyGroup is where a key is looked for on the elements of some labels or types.
type KeyGroup struct {
	// Owners holds the labels or types, narrower and inverse ones included.
	Owners []string
	// Others holds the key's other spellings in the fixed order, then any
	// narrower keys.
	Others []string
	// Narrower holds those narrower keys, whose values are values of the key too.
	Narrower []string
	Hops     []Hop
	// Multivalued is set if the key, or one of the others, may hold a list of its values.
	Multivalued bool
}

// Hop is a place next to a node where a key that the node lacks may be. It
// gives the one value on which all who hold the key there agree, or else null.
type Hop struct {
	Types    []string
	Outgoing bool
	// Labels holds the neighbour's; when nil, the key is on the relationship.
	Labels []string
	Keys   []string
}

// Version identifies the snapshot among all that this process has built.
func (s *Snapshot) Version() uint64 { return s.version }

// Profile returns the profile that the snapshot was built from, which may be nil.
func (s *Snapshot) Profile() *profile.Graph { return s.graph }

// IRIs returns Settings.IRIs for Label or Type. The snapshot may be nil.
func (s *Snapshot) IRIs(kind Kind) map[string]string {
	if s == nil {
		return nil
	}
	return s.iris[kind]
}

// Empty reports whether nothing can ever be widened: there is no entry, and no
// name to which another form could be matched.
func (s *Snapshot) Empty() bool {
	for i := range s.sides {
		side := &s.sides[i]
		if len(side.names)+len(side.keys) > 0 || s.matching != MatchNone && len(side.scope.stored) > 0 {
			return false
		}
	}
	return true
}

// Name returns what a label or type matches, or nil if that is only itself. A
// name that the graph lacks matches the one group, if there is exactly one, that
// has it in another case or with other separators.
func (s *Snapshot) Name(kind profile.Kind, name string) *Name {
	side := &s.sides[kind]
	if n := side.names[name]; n != nil {
		return n
	}
	stored, ok := s.otherForm(kind, name)
	if !ok {
		return nil
	}
	n := side.closure.name(stored)
	n.Same = append([]string{name}, side.scope.groups.Group(stored)...)
	return n
}

// Key returns, for each group of labels or types in which the key has other
// spellings or a hop, where else to look. A key that the whole graph lacks is
// matched to its other forms as in Name.
func (s *Snapshot) Key(kind profile.Kind, key string) []KeyGroup {
	declared := s.sides[kind].keys[key]
	if s.matching == MatchNone || s.graph.HasKey(key) {
		return declared
	}
	return s.withOtherKeyForms(kind, key, declared)
}

// Names returns, sorted, the labels or types for which Name answers from an entry.
func (s *Snapshot) Names(kind profile.Kind) []string { return s.sides[kind].sortedNames() }

// Keys returns, sorted, the keys for which Key answers from an entry.
func (s *Snapshot) Keys(kind profile.Kind) []string { return s.sides[kind].sortedKeys() }
