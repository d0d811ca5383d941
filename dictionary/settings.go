package dictionary

import (
	"cmp"
	"slices"
	"time"

	"github.com/easygraph/easygraph/similarity"
)

// Matching chooses how names are matched beyond what is declared.
type Matching string

// The ways to match names.
const (
	// MatchEvidence lets names propose and data decide. It is the default.
	MatchEvidence Matching = "evidence"
	// MatchPaper joins names whose Levenshtein or Lin score reaches the threshold.
	MatchPaper Matching = "paper"
	// MatchNone keeps to what is declared, decided or imported.
	MatchNone Matching = "none"
)

// DefaultThreshold is the score from which two names count as similar.
const DefaultThreshold = 0.8

// Settings is everything but the graph that a dictionary depends on. The zero
// value matches by evidence and declares nothing.
type Settings struct {
	Matching Matching
	// Threshold is DefaultThreshold when 0.
	Threshold float64
	// Entries holds what the configuration and the imported ontologies declare.
	Entries []Entry
	// Definers maps a name to the ontology that defines it. Two names of one
	// ontology are not related by their likeness.
	Definers map[Kind]map[string]string
	// IRIs maps the IRIs of the ontologies' classes, under Label, and of their
	// properties, under Type, to the names that Entries has for them.
	IRIs map[Kind]map[string]string
	// Rules override what an ontology and the evidence say of a pair.
	Rules []*Rule
	// Lexicon is the embedded WordNet when nil.
	Lexicon *similarity.Lexicon
	// Decisions is in the order made. A later one overrides an earlier one.
	Decisions []Decision
	// Held is the result of Snapshot.Held for the last dictionary, as stored. It
	// keeps groups steady across a restart, and defaults to that of Previous.
	Held []Entry
	// Previous is the dictionary that this one replaces. Its inferred entries
	// stay until the data contradict them, and work done for it is reused. The
	// new snapshot does not keep it alive.
	Previous *Snapshot
}

// Decision is a person's word on an entry. Accepting a suggestion and adding an
// entry are the same decision; to undo one, leave it out of the settings.
type Decision struct {
	Entry Entry `json:"entry"`
	// Reject holds the names of a Same entry apart, and cancels any other entry.
	Reject bool      `json:"reject,omitempty"`
	By     string    `json:"by,omitempty"`
	At     time.Time `json:"at,omitzero"`
}

// statement is a declared entry, or with denied set the refusal of one.
type statement struct {
	Entry
	denied bool
}

func (d Decision) statement() statement {
	s := statement{Entry: d.Entry, denied: d.Reject}
	verb := "accepted"
	if d.Reject {
		verb = "rejected"
	}
	s.Source, s.Evidence = FromPerson, []string{verb + " by " + cmp.Or(d.By, "a person")}
	if d.Reject && s.Relation == Same {
		s.Relation, s.denied = Different, false
	}
	return s
}

// statements returns the valid decisions and entries, the prevailing ones
// first, and a conflict for each invalid one.
func (s Settings) statements() (valid []statement, invalid []Conflict) {
	var all []statement
	for _, d := range slices.Backward(s.Decisions) {
		all = append(all, d.statement())
	}
	for _, e := range s.Entries {
		e.Source = cmp.Or(e.Source, FromConfiguration)
		if len(e.Evidence) == 0 {
			e.Evidence = []string{"declared in the " + string(e.Source)}
		}
		all = append(all, statement{Entry: e})
	}
	slices.SortStableFunc(all, byPrecedence)
	for _, st := range all {
		if err := st.Validate(); err != nil {
			invalid = append(invalid, Conflict{Entry: st.Entry, Cause: err.Error()})
		} else {
			valid = append(valid, st)
		}
	}
	return valid, invalid
}

// byPrecedence leaves decisions in their order. Within any other source, what
// forbids comes before what joins.
func byPrecedence(a, b statement) int {
	if a.Source == FromPerson && b.Source == FromPerson {
		return 0
	}
	return cmp.Or(cmp.Compare(a.Source.rank(), b.Source.rank()), cmp.Compare(a.permits(), b.permits()))
}

func (s statement) permits() int {
	if s.Relation == Different || s.Relation == Never {
		return 0
	}
	return 1
}

// Conflict is a declared entry that is not, or not wholly, in force.
type Conflict struct {
	Entry Entry  `json:"entry"`
	Cause string `json:"cause"`
}
