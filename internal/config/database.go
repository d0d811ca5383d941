package config

import (
	"errors"
	"fmt"
	"path/filepath"

	"go.yaml.in/yaml/v3"

	"github.com/easygraph/easygraph/dictionary"
)

// section reads the fields that may differ between databases.
type section struct {
	*reader
	*Database
	// lines holds the line of each of the section's own entries, by ID.
	lines map[string]int
}

func (s *section) fields() fields {
	return fields{
		"matching":  s.choice((*string)(&s.Matching), "evidence", "paper", "none"),
		"threshold": s.fraction(&s.Threshold),
		"strict":    s.boolean(&s.Strict),
		"observe":   s.boolean(&s.Observe),
		"pruning":   s.boolean(&s.Pruning),
		"wait":      s.duration(&s.Wait),
		"same":      s.nested(s.threeLists(dictionary.Same)),
		"different": s.nested(s.threeLists(dictionary.Different)),
		"narrower":  s.nested(s.threeLists(dictionary.Narrower)),
		"inverse":   s.nested(fields{"types": s.groups(dictionary.Inverse, dictionary.Type)}),
		"repeated":  s.nested(fields{"types": s.groups(dictionary.Repeated, dictionary.Type)}),
		"never": s.nested(fields{
			"labels": s.group(dictionary.Never, dictionary.Label),
			"types":  s.group(dictionary.Never, dictionary.Type),
			"keys":   s.keyGroups(dictionary.Never),
		}),
		"transitive": s.nested(fields{"types": s.transitive}),
		"propagated": func(n *yaml.Node) { s.list(n, "a list of propagations, each with type and along", s.propagation) },
		"hops":       func(n *yaml.Node) { s.list(n, "a list of hops, each with of, key, type and direction", s.hop) },
		"rules":      func(n *yaml.Node) { s.list(n, "a list of rules, each with when and then", s.rule) },
	}
}

func (s *section) threeLists(relation dictionary.Relation) fields {
	return fields{
		"labels": s.groups(relation, dictionary.Label),
		"types":  s.groups(relation, dictionary.Type),
		"keys":   s.keyGroups(relation),
	}
}

// groups reads a list of lists of names, each of them one entry.
func (s *section) groups(relation dictionary.Relation, kind dictionary.Kind) func(*yaml.Node) {
	const what = "a list of lists of names, such as [[a, b], [c, d]]"
	return func(n *yaml.Node) {
		s.list(n, what, func(item *yaml.Node) {
			if _, ok := s.expect(item, yaml.SequenceNode, what); ok {
				s.group(relation, kind)(item)
			}
		})
	}
}

// group reads one list of names as one entry.
func (s *section) group(relation dictionary.Relation, kind dictionary.Kind) func(*yaml.Node) {
	return func(n *yaml.Node) {
		e, before := dictionary.Entry{Relation: relation, Kind: kind}, s.failures
		s.names(&e.Names)(n)
		if s.failures == before && (len(e.Names) > 0 || relation != dictionary.Never) {
			s.add(n, e)
		}
	}
}

func (s *section) keyGroups(relation dictionary.Relation) func(*yaml.Node) {
	const what = "a list of groups of keys, such as [{of: Label, names: [a, b]}]"
	return func(n *yaml.Node) {
		s.list(n, what, func(item *yaml.Node) {
			if _, ok := s.expect(item, yaml.MappingNode, what); !ok {
				return
			}
			e := dictionary.Entry{Relation: relation, Kind: dictionary.Key}
			if s.mapping(item, fields{
				"of":      s.oneName(&e.Of),
				"of_kind": s.choice((*string)(&e.OfKind), "label", "type"),
				"names":   s.names(&e.Names),
			}, "names") {
				s.add(item, e)
			}
		})
	}
}

func (s *section) hop(n *yaml.Node) {
	var direction string
	e := dictionary.Entry{Relation: dictionary.OneHop, Kind: dictionary.Key, Names: make([]string, 1), Via: &dictionary.Via{}}
	if s.mapping(n, fields{
		"of":        s.oneName(&e.Of),
		"key":       s.oneName(&e.Names[0]),
		"type":      s.oneName(&e.Via.Type),
		"direction": s.choice(&direction, "in", "out"),
		"label":     s.oneName(&e.Via.Label),
		"stored_as": s.oneName(&e.Via.Key),
	}, "of", "key", "type", "direction") {
		e.Via.Outgoing = direction == "out"
		s.add(n, e)
	}
}

func (s *section) transitive(n *yaml.Node) {
	var types []string
	s.names(&types)(n)
	for _, name := range types {
		s.add(n, dictionary.Entry{Relation: dictionary.Transitive, Kind: dictionary.Type, Names: []string{name}})
	}
}

func (s *section) propagation(n *yaml.Node) {
	path := make([]dictionary.Step, 2)
	if s.mapping(n, fields{
		"type":    s.oneName(&path[0].Type),
		"along":   s.oneName(&path[1].Type),
		"reverse": s.boolean(&path[1].Reversed),
	}, "type", "along") {
		s.add(n, dictionary.Entry{Relation: dictionary.Chain, Kind: dictionary.Type, Names: []string{path[0].Type}, Path: path})
	}
}

func (s *section) add(at *yaml.Node, e dictionary.Entry) {
	if err := e.Validate(); err != nil {
		s.fail(at, "%v", err)
		return
	}
	if s.lines == nil {
		s.lines = map[string]int{}
	}
	s.lines[e.ID()] = at.Line
	s.Entries = append(s.Entries, e)
}

func (s *section) rule(n *yaml.Node) {
	var action, expression string
	var when *yaml.Node
	if !s.mapping(n, fields{
		"when": func(n *yaml.Node) { when = n; s.expression(n, &expression) },
		"then": s.choice(&action, "join", "suggest", "forbid"),
	}, "when", "then") {
		return
	}
	rule, err := dictionary.CompileRule(dictionary.RuleAction(action), expression, fmt.Sprintf("%s:%d", filepath.Base(s.file), when.Line))
	if err == nil {
		s.Rules = append(s.Rules, rule)
		return
	}
	line, message := when.Line, err.Error()
	if inside, ok := errors.AsType[*dictionary.RuleError](err); ok {
		message = inside.Message
		if when.Style&yaml.LiteralStyle != 0 { // the only style that keeps its lines
			line += max(inside.Line, 1)
		}
	}
	s.failLine(line, "faulty rule: %s", message)
}

// expression reads a rule's condition. YAML would drop a leading negation, which
// it takes for a tag, and so turn the rule into its opposite.
func (s *section) expression(n *yaml.Node, into *string) {
	if s.isTagged(n) {
		s.fail(n, "YAML reads a leading ! as a tag; put the condition in quotes")
	} else if n, ok := s.expect(n, yaml.ScalarNode, "a condition in CEL"); ok {
		*into = n.Value
	}
}

// checkConflicts reports the section's entries that other entries keep from
// taking effect. A database may still hold apart what the top level joins.
func (s *section) checkConflicts() {
	if len(s.lines) == 0 || s.failures > 0 {
		return
	}
	declared := dictionary.Build(nil, dictionary.Settings{Matching: dictionary.MatchNone, Entries: s.Entries})
	for _, conflict := range declared.Conflicts() {
		if line, own := s.lines[conflict.Entry.ID()]; own {
			s.failLine(line, "%s contradicts another entry: %s", conflict.Entry, conflict.Cause)
		}
	}
}
