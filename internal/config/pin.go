package config

import (
	"io"
	"slices"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/easygraph/easygraph/dictionary"
)

// pinned is a configuration that declares entries and infers nothing.
type pinned struct {
	Matching   dictionary.Matching `yaml:"matching"`
	Same       pinnedLists         `yaml:"same,omitempty"`
	Different  pinnedLists         `yaml:"different,omitempty"`
	Narrower   pinnedLists         `yaml:"narrower,omitempty"`
	Inverse    pinnedLists         `yaml:"inverse,omitempty"`
	Repeated   pinnedLists         `yaml:"repeated,omitempty"`
	Hops       []pinnedHop         `yaml:"hops,omitempty"`
	Transitive struct {
		Types nameList `yaml:"types,omitempty"`
	} `yaml:"transitive,omitempty"`
	Propagated []pinnedPropagation `yaml:"propagated,omitempty"`
	Never      struct {
		Labels nameList     `yaml:"labels,omitempty"`
		Types  nameList     `yaml:"types,omitempty"`
		Keys   []pinnedKeys `yaml:"keys,omitempty"`
	} `yaml:"never,omitempty"`
}

type pinnedLists struct {
	Labels []nameList   `yaml:"labels,omitempty"`
	Types  []nameList   `yaml:"types,omitempty"`
	Keys   []pinnedKeys `yaml:"keys,omitempty"`
}

type pinnedKeys struct {
	Of     pinnedName      `yaml:"of,omitempty"`
	OfKind dictionary.Kind `yaml:"of_kind,omitempty"`
	Names  nameList        `yaml:"names"`
}

type pinnedPropagation struct {
	Type    pinnedName `yaml:"type"`
	Along   pinnedName `yaml:"along"`
	Reverse bool       `yaml:"reverse,omitempty"`
}

type pinnedHop struct {
	Of        pinnedName `yaml:"of"`
	Key       pinnedName `yaml:"key"`
	Type      pinnedName `yaml:"type"`
	Direction string     `yaml:"direction"`
	Label     pinnedName `yaml:"label,omitempty"`
	StoredAs  pinnedName `yaml:"stored_as,omitempty"`
}

// pinnedName is written in quotes unless it is a plain word.
type pinnedName string

func (name pinnedName) node() *yaml.Node {
	n := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: string(name)}
	unusual := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	if slices.ContainsFunc([]rune(name), unusual) {
		n.Style = yaml.DoubleQuotedStyle
	}
	return n
}

func (name pinnedName) MarshalYAML() (any, error) { return name.node(), nil }

// nameList is written on one line.
type nameList []string

func (names nameList) MarshalYAML() (any, error) {
	list := &yaml.Node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle}
	for _, name := range names {
		list.Content = append(list.Content, pinnedName(name).node())
	}
	return list, nil
}

// WritePinned writes a configuration that declares exactly the given entries
// and matches nothing else.
func WritePinned(w io.Writer, entries []dictionary.Entry) error {
	p := pinned{Matching: dictionary.MatchNone}
	for _, e := range entries {
		p.add(e)
	}
	encoder := yaml.NewEncoder(w)
	encoder.SetIndent(2)
	if err := encoder.Encode(p); err != nil {
		return err
	}
	return encoder.Close()
}

func (p *pinned) add(e dictionary.Entry) {
	keys := pinnedKeys{pinnedName(e.Of), e.OfKind, e.Names}
	lists := map[dictionary.Relation]*pinnedLists{
		dictionary.Same: &p.Same, dictionary.Different: &p.Different, dictionary.Narrower: &p.Narrower,
		dictionary.Inverse: &p.Inverse, dictionary.Repeated: &p.Repeated,
	}[e.Relation]
	switch never := e.Relation == dictionary.Never; {
	case e.Relation == dictionary.OneHop:
		p.Hops = append(p.Hops, hopOf(e))
	case e.Relation == dictionary.Transitive:
		p.Transitive.Types = append(p.Transitive.Types, e.Names...)
	case len(e.Path) == 2 && e.Path[0] == dictionary.Step{Type: e.Names[0]}:
		p.Propagated = append(p.Propagated, pinnedPropagation{pinnedName(e.Names[0]), pinnedName(e.Path[1].Type), e.Path[1].Reversed})
	case lists == nil && !never: // what an ontology implies stays with the ontology
	case never && e.Kind == dictionary.Label:
		p.Never.Labels = append(p.Never.Labels, e.Names...)
	case never && e.Kind == dictionary.Type:
		p.Never.Types = append(p.Never.Types, e.Names...)
	case never:
		p.Never.Keys = append(p.Never.Keys, keys)
	case e.Kind == dictionary.Label:
		lists.Labels = append(lists.Labels, e.Names)
	case e.Kind == dictionary.Type:
		lists.Types = append(lists.Types, e.Names)
	default:
		lists.Keys = append(lists.Keys, keys)
	}
}

func hopOf(e dictionary.Entry) pinnedHop {
	direction := "in"
	if e.Via.Outgoing {
		direction = "out"
	}
	return pinnedHop{
		pinnedName(e.Of), pinnedName(e.Names[0]), pinnedName(e.Via.Type), direction, pinnedName(e.Via.Label), pinnedName(e.Via.Key),
	}
}
