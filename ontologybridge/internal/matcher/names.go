package matcher

import (
	"slices"
	"strings"
	"unicode"

	"github.com/easygraph/easygraph/ontologybridge/internal/ontology"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/similarity"
)

// maxNames bounds the labels of one entity that are compared.
const maxNames = 12

// entry is an entity with its names made ready for comparison.
type entry struct {
	*ontology.Entity
	// names holds the local name and the labels.
	names []*similarity.Name
	// short holds the names without the words that the entity's place in its
	// ontology already implies.
	short []*similarity.Name
}

// texts returns the local name, unless it is a serial number beside real
// labels, and then the labels.
func texts(e *ontology.Entity) []string {
	local := rdf.LocalName(e.IRI)
	digits := 0
	for _, r := range local {
		if unicode.IsDigit(r) {
			digits++
		}
	}
	var all, forms []string
	if len(e.Labels) == 0 || 3*digits < len(local) {
		all, forms = append(all, local), append(forms, similarity.Form(local))
	}
	for _, label := range e.Labels {
		if form := similarity.Form(label); len(all) < maxNames && !slices.Contains(forms, form) {
			all, forms = append(all, label), append(forms, form)
		}
	}
	return all
}

func title(e *ontology.Entity) string { return texts(e)[0] }

func prepare(lexicon *similarity.Lexicon, entities []*ontology.Entity) []*entry {
	entries := make([]*entry, len(entities))
	for i, e := range entities {
		var owners []string
		for _, class := range e.Domain {
			owners = append(owners, title(class))
		}
		entries[i] = &entry{Entity: e}
		for _, text := range texts(e) {
			entries[i].names = append(entries[i].names, lexicon.Parse(text, owners...))
			for _, short := range shorten(e, similarity.Words(text)) {
				entries[i].short = append(entries[i].short, lexicon.Parse(short))
			}
		}
	}
	return entries
}

// shorten drops the head that a class shares with an ancestor, so that RaceEvent
// under Event is Race. From a property it drops the words of its range, so that
// drivesCar to Car is drives, or of its domain.
func shorten(e *ontology.Entity, words []string) []string {
	if len(words) < 2 {
		return nil
	}
	if e.Kind == ontology.Class {
		last := len(words) - 1
		if slices.ContainsFunc(e.Ancestors, func(above *ontology.Entity) bool { return head(above) == words[last] }) {
			return []string{strings.Join(words[:last], " ")}
		}
		return nil
	}
	var shorter []string
	for _, ends := range [][]*ontology.Entity{e.Range, e.Domain} {
		var implied []string
		for _, class := range ends {
			implied = append(implied, similarity.Words(title(class))...)
		}
		kept := slices.DeleteFunc(slices.Clone(words), func(w string) bool {
			return slices.Contains(implied, w) || slices.Contains(implied, strings.TrimSuffix(w, "s"))
		})
		// Short words alone, such as "has a", name nothing.
		if len(kept) < len(words) && slices.ContainsFunc(kept, func(w string) bool { return len(w) > 3 }) {
			shorter = append(shorter, strings.Join(kept, " "))
		}
	}
	return shorter
}

// head returns the last word of an entity's name, which says what sort of thing it is.
func head(e *ontology.Entity) string {
	words := similarity.Words(title(e))
	if len(words) == 0 {
		return ""
	}
	return words[len(words)-1]
}

// bestComparison prefers any likeness to none, and an objection to silence.
func bestComparison(left, right []*similarity.Name) similarity.Comparison {
	rank := func(c similarity.Comparison) float64 {
		if c.Relation <= similarity.Inverse {
			return float64(c.Relation) / 100
		}
		return c.Score
	}
	var best similarity.Comparison
	for _, a := range left {
		for _, b := range right {
			if c := similarity.Compare(a, b); rank(c) > rank(best) {
				best = c
			}
		}
	}
	return best
}

// alike reports whether names may well mean the same.
func alike(c similarity.Comparison) bool { return c.Relation >= similarity.Partial && c.Score >= 0.8 }

// candidate is a pair that is worth judging, with how its names compare.
type candidate struct {
	left, right *entry
	// whole compares the names as written, and short lets either be shortened.
	whole, short similarity.Comparison
}

func newCandidate(left, right *entry) candidate {
	c := candidate{left: left, right: right, whole: bestComparison(left.names, right.names)}
	if !alike(c.whole) && len(left.short)+len(right.short) > 0 {
		c.short = bestComparison(slices.Concat(left.short, left.names), slices.Concat(right.short, right.names))
	}
	return c
}

// candidates finds the pairs with related names, without comparing all pairs.
func candidates(left, right []*entry) []candidate {
	var index similarity.Index
	var holders []int
	for j, e := range right {
		for _, n := range slices.Concat(e.names, e.short) {
			index.Add(n)
			holders = append(holders, j)
		}
	}
	var found []candidate
	for _, e := range left {
		var partners []int
		for _, n := range slices.Concat(e.names, e.short) {
			for _, at := range index.Candidates(n) {
				partners = append(partners, holders[at])
			}
		}
		slices.Sort(partners)
		for _, j := range slices.Compact(partners) {
			if !comparableKinds(e.Kind, right[j].Kind) {
				continue
			}
			if c := newCandidate(e, right[j]); c.whole.Relation >= similarity.Related || alike(c.short) {
				found = append(found, c)
			}
		}
	}
	return found
}

func comparableKinds(a, b ontology.Kind) bool {
	return a == b || a == ontology.Property || b == ontology.Property
}
