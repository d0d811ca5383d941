package config

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"
)

// scalar reads one value through parse, which reports whether it understood.
func scalar[T any](r *reader, into *T, what string, parse func(string) (T, bool)) func(*yaml.Node) {
	return func(n *yaml.Node) {
		n, ok := r.expect(n, yaml.ScalarNode, what)
		if !ok {
			return
		}
		if value, ok := parse(strings.TrimSpace(n.Value)); ok {
			*into = value
		} else {
			r.fail(n, "expected %s, found %q", what, n.Value)
		}
	}
}

// path reads a file's name, which is relative to the configuration file.
func (r *reader) path(into *string) func(*yaml.Node) {
	return scalar(r, into, "the name of a file", func(s string) (string, bool) {
		if filepath.IsAbs(s) {
			return s, true
		}
		return filepath.Join(filepath.Dir(r.file), s), s != ""
	})
}

func (r *reader) choice(into *string, choices ...string) func(*yaml.Node) {
	return scalar(r, into, "one of "+strings.Join(choices, ", "), func(s string) (string, bool) {
		s = strings.ToLower(s)
		return s, slices.Contains(choices, s)
	})
}

func (r *reader) boolean(into *bool) func(*yaml.Node) {
	return scalar(r, into, "true or false", func(s string) (bool, bool) {
		value, ok := map[string]bool{"true": true, "yes": true, "on": true, "false": false, "no": false, "off": false}[strings.ToLower(s)]
		return value, ok
	})
}

func (r *reader) fraction(into *float64) func(*yaml.Node) {
	return scalar(r, into, "a number above 0 and at most 1, such as 0.8", func(s string) (float64, bool) {
		value, err := strconv.ParseFloat(s, 64)
		return value, err == nil && value > 0 && value <= 1
	})
}

func (r *reader) count(into *int) func(*yaml.Node) {
	return scalar(r, into, "a whole number above 0", func(s string) (int, bool) {
		value, err := strconv.ParseInt(s, 10, 32)
		return int(value), err == nil && value > 0
	})
}

func (r *reader) duration(into *time.Duration) func(*yaml.Node) {
	return scalar(r, into, "a time with its unit, such as 500ms, 30s or 10m", func(s string) (time.Duration, bool) {
		value, err := time.ParseDuration(strings.ReplaceAll(s, " ", ""))
		return value, err == nil && value >= 0
	})
}

// timeout reads a duration that cannot be 0, which might be taken for "none".
func (r *reader) timeout(into *time.Duration) func(*yaml.Node) {
	return func(n *yaml.Node) {
		before := r.failures
		r.duration(into)(n)
		if *into == 0 && r.failures == before {
			r.fail(n, "a timeout must be above 0")
		}
	}
}

var sizeUnits = map[string]int64{
	"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30,
}

func size[T int | int64](r *reader, into *T) func(*yaml.Node) {
	return scalar(r, into, "a size such as 65536, 500KB or 16MiB", func(s string) (T, bool) {
		unit := strings.TrimLeft(s, "0123456789")
		number, err := strconv.ParseInt(strings.TrimSuffix(s, unit), 10, 64)
		scale := sizeUnits[strings.ToLower(strings.TrimSpace(unit))]
		value := T(number * scale)
		return value, err == nil && value > 0 && int64(value)/scale == number
	})
}

// name reads a label, a type, a key or a user's name. Unquoted text that is
// more likely a slip than a name is refused, since it would match nothing.
func (r *reader) name(n *yaml.Node) string {
	n, ok := r.expect(n, yaml.ScalarNode, "a name")
	switch {
	case !ok:
	case n.Value == "":
		r.fail(n, "a name cannot be empty")
	case n.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0:
		return n.Value
	case n.Tag != "!!str" && r.isTagged(n):
		r.fail(n, "YAML reads %s as a tag; put the name in quotes", n.Tag)
	case strings.ContainsRune("“”‘’„«", []rune(n.Value)[0]):
		r.fail(n, `%s has typographic quotes; use " or none`, n.Value)
	case strings.HasPrefix(n.Value, ":"):
		r.fail(n, "write %s without its colon, or in quotes if the colon is part of the name", n.Value)
	}
	return strings.Trim(n.Value, "\u00a0")
}

func (r *reader) oneName(into *string) func(*yaml.Node) {
	return func(n *yaml.Node) { *into = r.name(n) }
}

// names reads a list of names and adds them to into.
func (r *reader) names(into *[]string) func(*yaml.Node) {
	return func(n *yaml.Node) {
		r.list(n, "a list of names, such as [a, b]", func(item *yaml.Node) { *into = append(*into, r.name(item)) })
	}
}
