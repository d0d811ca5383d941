package algebra

import (
	"fmt"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// Advice is an index that one spelling lacks though another has it. easygraph
// never creates it.
type Advice struct {
	// Statement is the CREATE INDEX command.
	Statement string `json:"statement"`
	Reason    string `json:"reason"`
	// Saves is the number of nodes or relationships that each lookup reads for
	// want of the index.
	Saves int64 `json:"saves"`
}

// Advise lists the indexes that would let every spelling be sought like the ones
// that have an index, the greatest saving first. The list is never nil.
func Advise(dict *dictionary.Snapshot) []Advice {
	advice := []Advice{}
	if dict == nil || dict.Profile() == nil {
		return advice
	}
	p := NewPlanner(dict, nil)
	for i := range p.graph.Indexes {
		advice = addAdvice(advice, p.mirror(&p.graph.Indexes[i])...)
	}
	slices.SortStableFunc(advice, func(a, b Advice) int { return int(min(1, max(-1, b.Saves-a.Saves))) })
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

// mirror returns the counterparts of an index that the other spellings lack.
func (p *Planner) mirror(index *profile.Index) (advice []Advice) {
	if index.Type != "RANGE" && index.Type != "TEXT" && index.Type != "POINT" || len(index.Owners) != 1 {
		return nil
	}
	owners := index.Owners
	if entry := p.dict.Name(index.Kind, owners[0]); entry != nil {
		owners = union(union(entry.Same, entry.Narrower), entry.Inverse)
	}
	for _, owner := range owners {
		for _, keys := range p.storedKeys(index.Kind, owner, index.Keys) {
			wanted := profile.Index{Kind: index.Kind, Type: index.Type, Owners: []string{owner}, Keys: keys}
			if p.hasIndex(&wanted) {
				continue
			}
			count := p.graph.Count(index.Kind, owner)
			advice = append(advice, Advice{Statement: createIndex(&wanted), Saves: count, Reason: fmt.Sprintf(
				"%s has an index and %s has none, so a lookup reads all %d of the latter", describeIndex(index), describeIndex(&wanted), count)})
		}
	}
	return advice
}

// storedKeys lists the spellings of a list of keys that an owner's elements have.
func (p *Planner) storedKeys(kind profile.Kind, owner string, keys []string) [][]string {
	const most = 16
	combinations := [][]string{nil}
	for _, key := range keys {
		spellings := []string{key}
		if fallbacks := p.Key(Owner{Kind: kind, Names: [][]string{{owner}}}, key); len(fallbacks) > 0 && fallbacks[0].Guard == nil {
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

func (p *Planner) mayHaveAll(kind profile.Kind, owner, key string, others []string) bool {
	return !slices.ContainsFunc(others, func(other string) bool { return other != key && !p.mayHaveBoth(kind, owner, key, other) })
}

func (p *Planner) hasIndex(wanted *profile.Index) bool {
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
