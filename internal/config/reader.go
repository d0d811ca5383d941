package config

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
	"go.yaml.in/yaml/v3"
)

// maxFaults is how many faults of one file are reported together.
const maxFaults = 10

// reader walks a YAML tree and gathers its faults. It reads every scalar from
// its text, so a name such as No, null or 007 needs no quotes.
type reader struct {
	file string
	// text is what the YAML library was given, by line.
	text     []string
	faults   []error
	failures int // counts the faults, reported or not
}

// fields maps each field of a mapping to the function that reads its value.
type fields map[string]func(*yaml.Node)

func (r *reader) fail(at *yaml.Node, format string, arguments ...any) {
	r.failLine(at.Line, format, arguments...)
}

func (r *reader) failLine(line int, format string, arguments ...any) {
	fault := fmt.Errorf("%s:%d: %s", r.file, line, fmt.Sprintf(format, arguments...))
	repeated := slices.ContainsFunc(r.faults, func(e error) bool { return e.Error() == fault.Error() })
	r.failures++
	if len(r.faults) < maxFaults && !repeated {
		r.faults = append(r.faults, fault)
	}
}

func (r *reader) err() error { return errors.Join(r.faults...) }

// expect resolves an alias and reports whether the node is of the given kind.
func (r *reader) expect(n *yaml.Node, kind yaml.Kind, what string) (*yaml.Node, bool) {
	at := n
	if n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	if n.Kind == kind && !isEmpty(n) {
		return n, true
	}
	found := map[yaml.Kind]string{yaml.MappingNode: "fields", yaml.SequenceNode: "a list", yaml.ScalarNode: strconv.Quote(n.Value)}[n.Kind]
	if isEmpty(n) {
		found = "nothing"
	}
	r.fail(at, "expected %s, found %s", what, found)
	return n, false
}

// entries visits a mapping's keys and values. Those that it merges with "<<"
// come only where it has none of its own.
func (r *reader) entries(n *yaml.Node, what string, visit func(key, value *yaml.Node)) {
	if isEmpty(n) {
		return
	}
	n, ok := r.expect(n, yaml.MappingNode, what)
	if !ok {
		return
	}
	seen := map[string]int{}
	var merged []*yaml.Node
	for pair := range slices.Chunk(n.Content, 2) {
		key, value := pair[0], pair[1]
		if line, twice := seen[key.Value]; twice {
			r.fail(key, "%q is already set on line %d", key.Value, line)
			continue
		}
		seen[key.Value] = key.Line
		if key.Tag == "!!merge" {
			merged = append(merged, value)
		} else {
			visit(key, value)
		}
	}
	for _, source := range merged {
		if source.Alias != nil && holds(source.Alias, source) {
			r.fail(source, "*%s is merged into itself", source.Value)
			continue
		}
		r.entries(source, what, func(key, value *yaml.Node) {
			if _, own := seen[key.Value]; !own {
				visit(key, value)
			}
		})
	}
}

// holds reports whether inner is written inside outer.
func holds(outer, inner *yaml.Node) bool {
	return outer == inner || slices.ContainsFunc(outer.Content, func(n *yaml.Node) bool { return holds(n, inner) })
}

// mapping reads a mapping that has only known fields and all the required ones,
// and reports whether it was free of faults.
func (r *reader) mapping(n *yaml.Node, known fields, required ...string) bool {
	names := slices.Sorted(maps.Keys(known))
	before := r.failures
	r.entries(n, "fields ("+strings.Join(names, ", ")+")", func(key, value *yaml.Node) {
		read := known[key.Value]
		if read == nil {
			r.fail(key, "unknown field %q; %s", key.Value, suggest(key.Value, names))
			return
		}
		required = slices.DeleteFunc(slices.Clone(required), func(name string) bool { return name == key.Value })
		read(value)
	})
	if len(required) > 0 && r.failures == before {
		r.fail(n, "the field %q is missing", required[0])
	}
	return r.failures == before
}

func (r *reader) nested(known fields) func(*yaml.Node) {
	return func(n *yaml.Node) { r.mapping(n, known) }
}

// isTagged reports whether a value starts with "!". The library keeps no trace
// of a lone one, so this looks at the text.
func (r *reader) isTagged(n *yaml.Node) bool {
	if n.Style&yaml.TaggedStyle != 0 {
		return true
	}
	if n.Line > len(r.text) {
		return false
	}
	line := []rune(r.text[n.Line-1])
	return n.Column <= len(line) && line[n.Column-1] == '!'
}

// suggest names the one choice that was probably meant, or else all of them.
func suggest(given string, choices []string) string {
	distance := func(choice string) int { return levenshtein.ComputeDistance(strings.ToLower(given), choice) }
	nearest := slices.MinFunc(choices, func(a, b string) int { return distance(a) - distance(b) })
	if distance(nearest) <= min(2, len(nearest)/2) {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return "expected one of " + strings.Join(choices, ", ")
}

func (r *reader) list(n *yaml.Node, what string, read func(*yaml.Node)) {
	if isEmpty(n) {
		return
	}
	if n, ok := r.expect(n, yaml.SequenceNode, what); ok {
		for _, item := range n.Content {
			read(item)
		}
	}
}
