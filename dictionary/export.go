package dictionary

import (
	"encoding/csv"
	"io"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/dictionary/internal/evidence"
	"github.com/easygraph/easygraph/internal/sheet"
	"github.com/easygraph/easygraph/similarity"
)

// Outcome is what became of a pair of names.
type Outcome string

// The outcomes.
const (
	Joined    Outcome = "joined"
	Suggested Outcome = "suggested"
	Apart     Outcome = "apart"
)

var outcomes = [...]Outcome{evidence.Apart: Apart, evidence.Suggested: Suggested, evidence.Joined: Joined}

// Pair is two names that were compared, and the entry that was weighed for them.
type Pair struct {
	Item
	Outcome Outcome `json:"outcome"`
}

// Pairs returns every pair that was compared, those left apart included. Stored
// values are quoted only if withValues is set.
func (s *Snapshot) Pairs(withValues bool) []Pair {
	var pairs []Pair
	for _, sc := range s.scopes() {
		suggested := map[[2]string]bool{}
		for _, item := range sc.suggestions {
			suggested[ordered(sc.groups.Leader(item.Names[0]), sc.groups.Leader(item.Names[len(item.Names)-1]))] = true
		}
		for _, v := range sc.verdicts {
			p := Pair{Item: listed([]*Item{sc.itemOf(v)}, withValues)[0], Outcome: Apart}
			switch obstacles := sc.groups.Obstacles(v.A, v.B); {
			case sc.groups.Same(v.A, v.B):
				p.Relation, p.Outcome = Same, Joined
				p.ID = p.Entry.ID()
			case slices.ContainsFunc(sc.relations, func(item *Item) bool { return sc.covers(item.Entry, p.Entry) }):
				p.Outcome = Joined
			case len(obstacles) > 0 && !v.Ruled, sc.never[v.A], sc.never[v.B]:
				p.Evidence = append(slices.Clip(p.Evidence), sc.whyNot(p.Entry))
			case v.Outcome == evidence.Suggested && suggested[ordered(sc.groups.Leader(v.A), sc.groups.Leader(v.B))]:
				p.Outcome = Suggested
			}
			pairs = append(pairs, p)
		}
	}
	return pairs
}

// Pinned returns entries that, declared under MatchNone, give this dictionary's
// groups and relations whatever becomes of the data.
func (s *Snapshot) Pinned() []Entry {
	listing := s.Listing(false)
	var entries []Entry
	for _, item := range slices.Concat(listing.Groups, listing.Relations) {
		if !item.implied {
			item.Source, item.Evidence = "", nil
			entries = append(entries, item.Entry)
		}
	}
	return entries
}

// Matrix holds the two scores, to three decimals, of some names against all the
// labels, all the types, or all the keys of one label or type.
type Matrix struct {
	Kind   Kind   `json:"kind"`
	Of     string `json:"of,omitempty"`
	OfKind Kind   `json:"ofKind,omitempty"`
	// Rows is all of Columns, unless there are so many that they come in parts.
	Rows        []string    `json:"rows"`
	Columns     []string    `json:"columns"`
	Levenshtein [][]float64 `json:"levenshtein"`
	Lin         [][]float64 `json:"lin"`
}

// Matrices computes the paper's matrices, at most about a million cells at a time.
func (s *Snapshot) Matrices() iter.Seq[Matrix] {
	const mostCells = 1 << 20
	return func(yield func(Matrix) bool) {
		for _, sc := range s.scopes() {
			names := mapped(sc.stored, sc.names.Parse)
			for rows := range slices.Chunk(names, max(mostCells/max(len(names), 1), 1)) {
				if !yield(sc.matrix(rows, names)) {
					return
				}
			}
		}
	}
}

func (sc *scope) matrix(rows, columns []*similarity.Name) Matrix {
	e := sc.entry(Same)
	m := Matrix{Kind: e.Kind, Of: e.Of, OfKind: e.OfKind, Columns: sc.stored}
	round := func(score float64) float64 { return math.Round(1000*score) / 1000 }
	for _, a := range rows {
		m.Rows = append(m.Rows, a.Text)
		m.Levenshtein = append(m.Levenshtein, mapped(columns, func(b *similarity.Name) float64 { return round(similarity.Levenshtein(a.Text, b.Text)) }))
		m.Lin = append(m.Lin, mapped(columns, func(b *similarity.Name) float64 { return round(similarity.Lin(a, b)) }))
	}
	return m
}

// WriteMatricesCSV writes the matrices with one line for each pair of names.
func (s *Snapshot) WriteMatricesCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	if err := writeLine(out, "kind", "of_kind", "of", "a", "b", "levenshtein", "lin"); err != nil {
		return err
	}
	for m := range s.Matrices() {
		for i, a := range m.Rows {
			for j, b := range m.Columns {
				if a >= b {
					continue
				}
				if err := writeLine(out, string(m.Kind), string(m.OfKind), m.Of, a, b, decimal(m.Levenshtein[i][j]), decimal(m.Lin[i][j])); err != nil {
					return err
				}
			}
		}
	}
	out.Flush()
	return out.Error()
}

// WriteCSV writes the listing with one line for each name of each item, so that
// no name needs a separator. Stored values are quoted only if withValues is set.
func (s *Snapshot) WriteCSV(w io.Writer, withValues bool) error {
	out, listing := csv.NewWriter(w), s.Listing(withValues)
	if err := writeLine(out, "id", "outcome", "relation", "kind", "of_kind", "of", "name", "via", "source", "evidence"); err != nil {
		return err
	}
	inForce := slices.Concat(listing.Groups, listing.Relations)
	for i, item := range slices.Concat(inForce, listing.Suggestions) {
		outcome, via := Joined, ""
		if i >= len(inForce) {
			outcome = Suggested
		}
		if item.Via != nil {
			via = item.Via.pattern(item.Names[0])
		}
		for _, name := range item.Names {
			err := writeLine(out, item.ID, string(outcome), string(item.Relation), string(item.Kind), string(item.OfKind), item.Of,
				name, via, string(item.Source), strings.Join(slices.Concat(item.Evidence, item.Values), "; "))
			if err != nil {
				return err
			}
		}
	}
	out.Flush()
	return out.Error()
}

func writeLine(out *csv.Writer, cells ...string) error {
	for i, cell := range cells {
		cells[i] = sheet.Text(cell)
	}
	return out.Write(cells)
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
