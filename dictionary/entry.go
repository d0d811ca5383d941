package dictionary

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/internal/profile"
)

// Kind says what the names of an entry are.
type Kind string

// The kinds of name.
const (
	Label Kind = "label"
	Type  Kind = "type"
	Key   Kind = "key"
)

// Relation says what an entry states about its names.
type Relation string

// The relations between names.
const (
	// Same joins two or more names.
	Same Relation = "same"
	// Different holds two or more names apart, each from every other.
	Different Relation = "different"
	// Narrower makes a query for Names[1] include Names[0].
	Narrower Relation = "narrower"
	// Inverse makes each of two types match the other reversed. The same type
	// twice is symmetric.
	Inverse Relation = "inverse"
	// Repeated says that joined or inverse types store one fact several times.
	Repeated Relation = "repeated"
	// OneHop makes the key Names[0] fall back to the place that Via describes.
	OneHop Relation = "hop"
	// Never keeps names out of every other entry.
	Never Relation = "never"
	// Defined makes a query for the label Names[0] include the nodes of Class.
	Defined Relation = "defined"
	// Transitive makes a type match any chain of its relationships.
	Transitive Relation = "transitive"
	// Chain makes the type Names[0] match the ends of Path. A path that starts with
	// the type itself propagates it along the rest.
	Chain Relation = "chain"
	// Multivalued makes a test of a key hold if it holds for any value in its list.
	Multivalued Relation = "multivalued"
)

// Source says where an entry comes from.
type Source string

// The sources of entries. A person overrides the configuration and its rules,
// which override an ontology, which overrides the rest.
const (
	FromPerson        Source = "person"
	FromConfiguration Source = "configuration"
	FromRule          Source = "rule"
	FromOntology      Source = "ontology"
	FromNameForm      Source = "name form"
	FromWordNet       Source = "WordNet"
	FromData          Source = "data"
)

// The ranks of sources; the lowest prevails.
const (
	rankPerson = iota
	rankConfiguration
	rankRule
	rankOntology
	rankEvidence
)

func (s Source) rank() int {
	switch s {
	case FromPerson:
		return rankPerson
	case FromConfiguration:
		return rankConfiguration
	case FromRule:
		return rankRule
	case FromOntology:
		return rankOntology
	default:
		return rankEvidence
	}
}

// Entry is one statement about names: declared, decided, inferred or suggested.
type Entry struct {
	Relation Relation `json:"relation"`
	Kind     Kind     `json:"kind"`
	// Of is a label or type that owns the keys; it covers its whole group. An
	// entry without it covers every label and type that has one of the keys.
	Of string `json:"of,omitempty"`
	// OfKind is Label or Type. When empty, Of is whichever of them exists.
	OfKind Kind     `json:"ofKind,omitempty"`
	Names  []string `json:"names"`
	// Via is set for OneHop only.
	Via *Via `json:"via,omitempty"`
	// Class is set for Defined only, and Path for Chain only.
	Class *Class `json:"class,omitempty"`
	Path  []Step `json:"path,omitempty"`
	// Source defaults to FromConfiguration.
	Source Source `json:"source,omitempty"`
	// Evidence gives the reasons in words. It never quotes stored values.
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

// Validate reports what is wrong with an entry. Build ignores an invalid entry
// and lists it among the snapshot's conflicts.
func (e Entry) Validate() error {
	switch {
	case e.Kind != Label && e.Kind != Type && e.Kind != Key:
		return fmt.Errorf("kind %q is not label, type or key", e.Kind)
	case e.Kind != Key && (e.Of != "" || e.OfKind != ""):
		return fmt.Errorf("only keys have an owner, but this %s entry has one", e.Kind)
	case e.OfKind != "" && e.OfKind != Label && e.OfKind != Type:
		return fmt.Errorf("the owner's kind %q is not label or type", e.OfKind)
	case slices.Contains(e.Names, ""):
		return errors.New("a name is empty")
	case e.Via != nil && e.Relation != OneHop:
		return fmt.Errorf("only a hop has a via, but this %s entry has one", e.Relation)
	case e.Class != nil && e.Relation != Defined || len(e.Path) > 0 && e.Relation != Chain:
		return fmt.Errorf("a %s entry has no class or path", e.Relation)
	case e.Class != nil:
		if err := e.Class.validate(0); err != nil {
			return err
		}
	}
	return e.validateRelation()
}

func (e Entry) validateRelation() error {
	distinct := len(sortedSet(e.Names))
	require := func(ok bool, need string) error {
		if ok {
			return nil
		}
		return fmt.Errorf("%s needs %s", e.Relation, need)
	}
	switch e.Relation {
	case Same, Different:
		return require(distinct >= 2, "two or more different names")
	case Narrower:
		return require(len(e.Names) == 2 && distinct == 2, "two different names, the narrower first")
	case Inverse:
		return require(e.Kind == Type && len(e.Names) == 2, "two relationship types")
	case Repeated:
		return require(e.Kind == Type && len(e.Names) >= 2, "two or more relationship types")
	case OneHop:
		located := e.Of != "" && e.OfKind != Type && e.Via != nil && e.Via.Type != ""
		return require(e.Kind == Key && len(e.Names) == 1 && located, "one key, the label that owns it and a relationship type")
	case Never:
		return require(distinct >= 1, "a name")
	case Defined:
		return require(e.Kind == Label && len(e.Names) == 1 && e.Class != nil, "one label and a class")
	case Transitive:
		return require(e.Kind == Type && len(e.Names) == 1, "one relationship type")
	case Chain:
		typed := len(e.Path) >= 2 && !slices.ContainsFunc(e.Path, func(s Step) bool { return s.Type == "" })
		return require(e.Kind == Type && len(e.Names) == 1 && typed, "one relationship type and a path of two or more")
	case Multivalued:
		return require(e.Kind == Key && len(e.Names) == 1, "one key")
	}
	return fmt.Errorf("relation %q is not same, different, narrower, inverse, repeated, hop, never, defined, transitive, chain or multivalued", e.Relation)
}

// ID returns a short identifier of what the entry states, whatever its source
// and evidence. It is the same in every process.
func (e Entry) ID() string {
	names := e.Names
	if e.Relation != Narrower {
		names = sortedSet(names)
	}
	text := fmt.Sprintf("%s %s %q %q", e.Relation, e.Kind, e.Of, names)
	if e.OfKind == Type {
		text += " of a type"
	}
	if e.Via != nil {
		text += fmt.Sprintf(" %q %t %q %q", e.Via.Type, e.Via.Outgoing, e.Via.Label, e.Via.Key)
	}
	sum := sha256.Sum256([]byte(text + e.condition()))
	return hex.EncodeToString(sum[:5])
}

// String describes the entry on one line, such as "same keys of Shop: tel, phone".
func (e Entry) String() string {
	text := fmt.Sprintf("%s %ss", e.Relation, e.Kind)
	if e.Of != "" {
		text += " of " + e.Of
	}
	text += ": " + strings.Join(e.Names, ", ")
	if e.Via != nil && len(e.Names) > 0 {
		text += " from " + e.Via.pattern(e.Names[0])
	}
	if condition := e.condition(); condition != "" {
		text += " from " + condition
	}
	return text
}

func (v Via) pattern(key string) string {
	left, right := "<-", "-"
	if v.Outgoing {
		left, right = "-", "->"
	}
	key = cmp.Or(v.Key, key)
	if v.Label == "" {
		return fmt.Sprintf("%s[:%s {%s}]%s()", left, v.Type, key, right)
	}
	return fmt.Sprintf("%s[:%s]%s(:%s {%s})", left, v.Type, right, v.Label, key)
}

func compareEntries(a, b Entry) int {
	return cmp.Or(
		cmp.Compare(kindOrder[a.Kind], kindOrder[b.Kind]),
		cmp.Compare(a.OfKind, b.OfKind),
		cmp.Compare(a.Of, b.Of),
		slices.Compare(a.Names, b.Names),
		cmp.Compare(a.Relation, b.Relation),
		cmp.Compare(a.condition(), b.condition()),
	)
}

var kindOrder = map[Kind]int{Label: 0, Type: 1, Key: 2}

// elementKinds lists the kinds of element, and ownerKinds what names each.
var (
	elementKinds = [2]profile.Kind{profile.Node, profile.Relationship}
	ownerKinds   = [2]Kind{profile.Node: Label, profile.Relationship: Type}
)

func sortedSet(names []string) []string {
	names = slices.Clone(names)
	slices.Sort(names)
	return slices.Clip(slices.Compact(names))
}

func without(names []string, name string) []string {
	return slices.Clip(slices.DeleteFunc(slices.Clone(names), func(n string) bool { return n == name }))
}
