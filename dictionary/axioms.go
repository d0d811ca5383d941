package dictionary

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// Class describes the nodes that meet all of some conditions.
type Class struct {
	Labels []string `json:"labels,omitempty"`
	Links  []Link   `json:"links,omitempty"`
	Values []Value  `json:"values,omitempty"`
}

// Link is the condition that a node has a relationship.
type Link struct {
	Step
	// To describes the node at the other end. It is nil for any node.
	To *Class `json:"to,omitempty"`
}

// Step follows a relationship type, or with Reversed goes against it.
type Step struct {
	Type     string `json:"type"`
	Reversed bool   `json:"reversed,omitempty"`
}

// Value is the condition that a node has a key.
type Value struct {
	Key string `json:"key"`
	// Equals is a string, a bool, an int64 or a float64. It is nil for any value.
	Equals any `json:"equals,omitempty"`
}

// Path is a chain of relationships that implies one of a type.
type Path struct {
	// Implies is reversed if that type is an inverse of the one asked for.
	Implies Step
	Steps   []Step
}

// deepestClass bounds the nesting of a class.
const deepestClass = 32

func (c *Class) validate(depth int) error {
	switch {
	case depth > deepestClass:
		return fmt.Errorf("a class nests deeper than %d levels", deepestClass)
	case len(c.Labels)+len(c.Links)+len(c.Values) == 0:
		return errors.New("a class has no condition")
	case slices.Contains(c.Labels, ""):
		return errors.New("a label of a class is empty")
	}
	for _, link := range c.Links {
		if link.Type == "" {
			return errors.New("a link of a class has no type")
		}
		if link.To != nil {
			if err := link.To.validate(depth + 1); err != nil {
				return err
			}
		}
	}
	for _, v := range c.Values {
		if !v.isValid() {
			return fmt.Errorf("the condition on the key %q needs a key, and no value or a string, a boolean or a finite number", v.Key)
		}
	}
	return nil
}

func (v Value) isValid() bool {
	switch equals := v.Equals.(type) {
	case nil, string, bool, int64:
		return v.Key != ""
	case float64:
		return v.Key != "" && !math.IsNaN(equals) && !math.IsInf(equals, 0)
	}
	return false
}

// String writes the class as a pattern, such as (:Person -[:heads]->(:Department)).
func (c *Class) String() string {
	if c == nil {
		return "()"
	}
	var parts []string
	for _, label := range c.Labels {
		parts = append(parts, ":"+label)
	}
	for _, v := range c.Values {
		if v.Equals == nil {
			parts = append(parts, fmt.Sprintf("{%s}", v.Key))
		} else {
			parts = append(parts, fmt.Sprintf("{%s: %#v}", v.Key, v.Equals))
		}
	}
	for _, link := range c.Links {
		parts = append(parts, link.String()+link.To.String())
	}
	return "(" + strings.Join(parts, " ") + ")"
}

// String writes the step as a pattern.
func (s Step) String() string {
	if s.Reversed {
		return "<-[:" + s.Type + "]-"
	}
	return "-[:" + s.Type + "]->"
}

// condition writes what implies the name of a Defined or Chain entry, or "".
func (e Entry) condition() string {
	if e.Class != nil {
		return e.Class.String()
	}
	if len(e.Path) > 0 {
		return "()" + strings.Join(mapped(e.Path, Step.String), "()") + "()"
	}
	return ""
}

// Multivalued reports whether any key may have several values: in a list, or under
// narrower keys.
func (s *Snapshot) Multivalued() bool { return s.multivalued }

// addAxioms gives a name the definitions and chains of a group that it takes in.
func (c *closure) addAxioms(n *Name, at place) {
	for _, item := range c.axioms[at.leader] {
		implied := Step{item.Names[0], at.reversed}
		switch item.Relation {
		case Defined:
			n.Classes = append(n.Classes, item.Class)
		case Transitive:
			n.Paths = append(n.Paths, Path{implied, []Step{{Type: implied.Type}, {Type: implied.Type}}})
		case Chain:
			n.Paths = append(n.Paths, Path{implied, item.Path})
		}
	}
}
