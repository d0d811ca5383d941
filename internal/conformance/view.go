package conformance

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// view prints values so that two are equal exactly when their texts are. Its
// zero value overlooks only the ids of elements, what they store, and the last
// digits of floats, which depend on the order of a sum.
type view struct {
	// bags overlooks the order within lists.
	bags bool
	// tidy maps stored names back.
	tidy map[string]string
	// nameSets overlooks repeats within a list of strings, which labels() and
	// keys() give for an element that has two spellings of a name.
	nameSets bool
}

func (v view) rows(a *Answer) []string {
	rows := make([]string, len(a.Rows))
	for i, row := range a.Rows {
		rows[i] = strings.Join(v.each(a, row), " | ")
	}
	return rows
}

func (v view) each(a *Answer, values []any) []string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = v.text(a, value)
	}
	return texts
}

func (v view) text(a *Answer, value any) string {
	switch value := value.(type) {
	case nil:
		return "null"
	case string:
		return cmp.Or(a.positions[value], strconv.Quote(cmp.Or(v.tidy[value], value)))
	case float64:
		return strconv.FormatFloat(value, 'g', 10, 64) + "f"
	case neo4j.Entity:
		return cmp.Or(a.positions[value.GetElementId()], value.GetElementId())
	case neo4j.Path:
		return v.path(a, value)
	case []any:
		return v.list(a, value)
	case map[string]any:
		return v.entries(a, value)
	}
	return fmt.Sprint(value)
}

func (v view) path(a *Answer, p neo4j.Path) string {
	var text strings.Builder
	for _, n := range p.Nodes {
		text.WriteString(v.text(a, n))
	}
	for _, r := range p.Relationships {
		text.WriteString(v.text(a, r))
	}
	return "path" + text.String()
}

func (v view) list(a *Answer, values []any) string {
	texts := v.each(a, values)
	if v.bags {
		slices.Sort(texts)
	}
	if v.nameSets && !slices.ContainsFunc(values, func(value any) bool { _, ok := value.(string); return !ok }) {
		texts = slices.Compact(texts)
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func (v view) entries(a *Answer, m map[string]any) string {
	texts := map[string]string{}
	for key, value := range m {
		name := cmp.Or(v.tidy[key], key)
		if shadowing, ok := m[name]; ok {
			value = shadowing
		}
		texts[name] = strconv.Quote(name) + ": " + v.text(a, value)
	}
	return "{" + strings.Join(slices.Sorted(maps.Values(texts)), ", ") + "}"
}

// surplus returns the rows of a that b does not match one for one.
func surplus(a, b []string) []string {
	counts := map[string]int{}
	for _, row := range b {
		counts[row]++
	}
	var rows []string
	for _, row := range a {
		if counts[row]--; counts[row] < 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

func sameBag(a, b []string) bool { return len(a) == len(b) && len(surplus(a, b)) == 0 }

// difference describes briefly how two lists of rows differ.
func difference(want, got []string) string {
	sample := func(rows []string) string { return fmt.Sprintf("%.300s", strings.Join(rows[:min(len(rows), 5)], "; ")) }
	if !sameBag(want, got) {
		return fmt.Sprintf("want %d rows, got %d\nmissing: %s\nsurplus: %s", len(want), len(got), sample(surplus(want, got)), sample(surplus(got, want)))
	}
	i := 0
	for i < len(want) && want[i] == got[i] {
		i++
	}
	return fmt.Sprintf("the order differs from row %d\nwant: %s\ngot:  %s", i+1, sample(want[i:]), sample(got[i:]))
}
