package algebra

import (
	"fmt"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// Advice is an index that one spelling lacks though another has it. It has the CREATE
// INDEX Statement, the Reason, and what it Saves: the number of nodes or relationships
// that each lookup reads for want of it. easygraph never creates it.
type Advice = term.Advice

// Advise lists the indexes that would let every spelling be sought like the ones
// that have an index, the greatest saving first. The list is never nil.
func Advise(dict *dictionary.Snapshot) []Advice {
	advice := []Advice{}
	if dict == nil || dict.Profile() == nil {
		return advice
	}
	p := newPlanner(dict, nil, nil)
	for i := range p.graph.Indexes {
		advice = addAdvice(advice, p.mirror(&p.graph.Indexes[i], nil)...)
	}
	slices.SortStableFunc(advice, func(a, b Advice) int { return sign(b.Saves - a.Saves) })
	return advice
}

func addAdvice(list []Advice, more ...Advice) []Advice {
	for _, advice := range more {
		if !slices.ContainsFunc(list, func(a Advice) bool { return a.Statement == advice.Statement }) {
			list = append(list, advice)
		}
	}
	return list
}

// advise lists the missing counterparts of the indexes that could serve the query.
func (p *planning) advise() {
	for e, element := range p.Pattern {
		for _, asked := range element.Names {
			if !element.Bound {
				p.adviseOn(e, asked)
			}
		}
	}
}

func (p *planning) adviseOn(e int, asked []string) {
	s := source{planning: p, kind: p.Pattern[e].Kind}
	for i, c := range p.Selection {
		if c.Element == e {
			s.conditions = append(s.conditions, i)
		}
	}
	s.findKeys(p.Pattern[e].Owner)
	names := p.Spellings(s.kind, asked...)
	for n := range names {
		s.moveTo(names[n:n+1], asked)
		for _, index := range s.indexes {
			if keys := s.askedKeys(index); keys != nil {
				// The caller's own spelling is sought even where no element has it.
				literal := profile.Index{Kind: s.kind, Type: index.Type, Owners: asked[:1]}
				for _, k := range keys {
					literal.Keys = append(literal.Keys, k.key)
				}
				p.Advice = addAdvice(p.Advice, p.mirror(index, &literal)...)
			}
		}
	}
}

// mirror returns the counterparts of an index that the other spellings lack. It checks
// one more index if given.
func (p *planner) mirror(index, also *profile.Index) (advice []Advice) {
	if index.Type != "RANGE" && index.Type != "TEXT" && index.Type != "POINT" || len(index.Owners) != 1 {
		return nil
	}
	check := func(wanted *profile.Index) {
		if count := p.graph.Count(wanted.Kind, wanted.Owners[0]); count > 0 && !p.hasIndex(wanted) {
			advice = append(advice, Advice{Statement: createIndex(wanted), Saves: count, Reason: fmt.Sprintf(
				"%s has an index and %s has none, so a lookup reads all %d of %s",
				describeIndex(index), describeIndex(wanted), count, cypher.QuoteName(wanted.Owners[0]))})
		}
	}
	for _, owner := range p.Spellings(index.Kind, index.Owners...) {
		for _, keys := range p.storedKeys(index.Kind, owner, index.Keys) {
			check(&profile.Index{Kind: index.Kind, Type: index.Type, Owners: []string{owner}, Keys: keys})
		}
	}
	if also != nil {
		check(also)
	}
	return advice
}

// storedKeys lists the spellings of a list of keys that an owner's elements have.
func (p *planner) storedKeys(kind profile.Kind, owner string, keys []string) [][]string {
	const most = 16
	combinations := [][]string{nil}
	for _, key := range keys {
		spellings := []string{key}
		if fallbacks := p.Key(term.Owner{Kind: kind, Names: [][]string{{owner}}}, key); len(fallbacks) > 0 && fallbacks[0].Guard == nil {
			spellings = union(spellings, fallbacks[0].Keys)
		}
		var longer [][]string
		for _, start := range combinations {
			for _, spelling := range spellings {
				if len(longer) < most && p.mayHave(kind, owner, spelling) && p.mayHaveAll(kind, owner, spelling, start) {
					longer = append(longer, append(slices.Clip(start), spelling))
				}
			}
		}
		combinations = longer
	}
	return combinations
}

func (p *planner) mayHaveAll(kind profile.Kind, owner, key string, others []string) bool {
	return !slices.ContainsFunc(others, func(other string) bool { return other != key && !p.mayHaveBoth(kind, owner, key, other) })
}

func (p *planner) hasIndex(wanted *profile.Index) bool {
	return slices.ContainsFunc(p.graph.Indexes, func(index profile.Index) bool {
		return index.Kind == wanted.Kind && index.Type == wanted.Type &&
			slices.Equal(index.Owners, wanted.Owners) && slices.Equal(index.Keys, wanted.Keys)
	})
}

func describeIndex(index *profile.Index) string {
	return fmt.Sprintf("%s(%s)", cypher.QuoteName(index.Owners[0]), quoteAll("", index.Keys))
}

func quoteAll(prefix string, names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = prefix + cypher.QuoteName(name)
	}
	return strings.Join(quoted, ", ")
}

func createIndex(index *profile.Index) string {
	kind, element := "", "(n:%s)"
	if index.Type != "RANGE" {
		kind = index.Type + " "
	}
	variable := "n."
	if index.Kind == profile.Relationship {
		element, variable = "()-[r:%s]-()", "r."
	}
	element = fmt.Sprintf(element, cypher.QuoteName(index.Owners[0]))
	return fmt.Sprintf("CREATE %sINDEX IF NOT EXISTS FOR %s ON (%s)", kind, element, quoteAll(variable, index.Keys))
}
