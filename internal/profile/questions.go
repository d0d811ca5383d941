package profile

// Topic says what a Question is about.
type Topic string

// The topics of questions.
const (
	// KeyPair compares keys A and B on the elements of Owners.
	KeyPair Topic = "keys"
	// TypePair compares where types A and B lead from the nodes that have both.
	TypePair Topic = "types"
	// KeyHop compares Keys on the nodes of Owners with Far one hop away.
	KeyHop Topic = "hop"
)

// Question asks for a measurement that costs too much to take for every
// combination of names, and that a dictionary needs before it trusts an entry.
type Question struct {
	Topic  Topic    `json:"topic"`
	Kind   Kind     `json:"kind"`
	Owners []string `json:"owners,omitempty"`
	A      string   `json:"a,omitempty"`
	B      string   `json:"b,omitempty"`
	Keys   []string `json:"keys,omitempty"`
	Far    *Far     `json:"far,omitempty"`
}

// Far locates keys one hop away from a node.
type Far struct {
	Types    []string `json:"types"`
	Outgoing bool     `json:"outgoing,omitempty"`
	// Labels are the neighbour's; with none, the keys are on the relationship.
	Labels []string `json:"labels,omitempty"`
	Keys   []string `json:"keys"`
}

// Answer is a question with its measurement. Only the field for its topic is set.
type Answer struct {
	Question Question    `json:"question"`
	Keys     KeyOverlap  `json:"keys,omitzero"`
	Types    TypeOverlap `json:"types,omitzero"`
	Hop      HopOverlap  `json:"hop,omitzero"`
}

// KeyOverlap counts, exactly, the elements that have both keys and those on
// which the two values are equal.
type KeyOverlap struct {
	Both  int64 `json:"both"`
	Equal int64 `json:"equal"`
}

// TypeOverlap describes two relationship types, A and B.
type TypeOverlap struct {
	// Along compares A with B; Against compares A with B reversed.
	Along   Reach `json:"along"`
	Against Reach `json:"against"`
	// Parallel counts the relationships examined that repeat the type and both
	// ends of another.
	Parallel int64 `json:"parallel"`
	// FanOut is, for A and for B, the mean number of its relationships that leave
	// a node that has any.
	FanOut [2]float64 `json:"fanOut"`
}

// Reach compares the neighbours that nodes reach by two types.
type Reach struct {
	// Pairs counts the pairs of nodes linked by the rarer type, and Shared
	// those that the other type links too.
	Pairs  int64 `json:"pairs"`
	Shared int64 `json:"shared"`
	// Several counts the start nodes of the rarer type that have two or more
	// relationships of either type, Both those of them that have both types, and
	// Agree those that reach some neighbour by both.
	Several int64 `json:"several"`
	Both    int64 `json:"both"`
	Agree   int64 `json:"agree"`
	// Mixed is the value of Both to expect, had one type been split in two at random.
	Mixed float64 `json:"mixed"`
	// Targets counts the end nodes of the rarer type, and SharedTargets those at
	// which the other type ends too.
	Targets       int64 `json:"targets"`
	SharedTargets int64 `json:"sharedTargets"`
}

// HopOverlap counts, exactly, the nodes that have a value one hop away.
type HopOverlap struct {
	// Filled counts those that lack the key themselves, and Torn those of them
	// whose neighbours disagree.
	Filled int64 `json:"filled"`
	Torn   int64 `json:"torn"`
	// Both counts those that have the key too, and Equal those of them on which
	// all the values are equal.
	Both  int64 `json:"both"`
	Equal int64 `json:"equal"`
}

// ID identifies the question: equal questions have equal IDs.
func (q Question) ID() string {
	id := append([]byte(q.Topic), byte('0'+q.Kind))
	lists := [][]string{q.Owners, {q.A, q.B}, q.Keys}
	if q.Far != nil {
		lists = append(lists, q.Far.Types, q.Far.Labels, q.Far.Keys)
		if q.Far.Outgoing {
			id = append(id, '>')
		}
	}
	for _, list := range lists {
		for _, name := range list {
			id = append(append(id, name...), 0)
		}
		id = append(id, 1)
	}
	return string(id)
}
