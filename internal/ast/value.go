package ast

// Sorts is a set of the sorts of value that matter to widening.
type Sorts uint8

// The sorts. The empty set is null.
const (
	IsNode Sorts = 1 << iota
	IsRelationship
	IsPath
	IsList
	IsMap
	// IsPlain is any value with no graph element inside, such as a number, a
	// date or a parameter. It may be a list or a map of such values.
	IsPlain

	IsElement  = IsNode | IsRelationship
	IsAnything = IsElement | IsPath | IsList | IsMap | IsPlain
)

// Names is what is certain about the labels or the type of an element: from
// each inner list it has at least one name, as the query spells them.
type Names [][]string

// Value over-approximates what an expression can hold. Values are shared and
// never modified.
type Value struct {
	May Sorts
	// Labels applies if the value is a node. Types applies if it is a
	// relationship, or to the relationships of a path.
	Labels, Types Names
	// Elem is what a list holds, and what a map holds under keys not in Fields.
	Elem *Value
	// Fields is what a map holds under each key known from the text.
	Fields map[string]*Value
	// Stored is set when the value shows names as they are stored.
	Stored *Stored
	// Inside is the stored names held anywhere within a list or a map.
	Inside *Stored
	// Size counts the values nested in this one.
	Size int
}

// Shows says in what way a value exposes stored names.
type Shows uint8

// The ways in which stored names reach a query.
const (
	ShowsLabel      Shows = 1 << iota // one of labels(n)
	ShowsType                         // type(r)
	ShowsKey                          // one of keys(n)
	ShowsProperties                   // properties(n) or n {.*}
)

// Stored traces a value back to the element whose names it shows.
type Stored struct {
	Shows Shows
	// Of is the element.
	Of *Value
	// Subject is the variable that holds the element, if one does.
	Subject *Symbol
	// Derived marks a value computed from stored names, or mixed with other
	// values, as opposed to being such a name.
	Derived bool
	// Whole marks, on the elements of a list, that the list is all that
	// labels or keys returned.
	Whole bool
}

// Exposed returns the stored names that the value is or holds, or nil.
func (v *Value) Exposed() *Stored {
	if v.Stored != nil {
		return v.Stored
	}
	return v.Inside
}
