package dictionary

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/dictionary/internal/evidence"
	"github.com/easygraph/easygraph/dictionary/internal/partition"
	"github.com/easygraph/easygraph/similarity"
)

// matcher turns the verdicts on the pairs of one scope into its entries.
type matcher struct {
	*scope
	b     *builder
	judge evidence.Judge
	// wasJoined and wasRelated are what an earlier dictionary inferred.
	wasJoined  partition.Partition[struct{}]
	wasRelated []Entry
	objections map[[2]string]*evidence.Verdict
	// faults holds the first failure of each rule.
	faults map[*Rule]Conflict
}

func (b *builder) newMatcher(sc *scope, judge evidence.Judge) *matcher {
	m := &matcher{scope: sc, b: b, judge: judge}
	for _, e := range b.heldIn(sc) {
		if e.Relation == Same {
			m.wasJoined.Join(e.Names[0], e.Names[len(e.Names)-1], struct{}{})
		} else {
			m.wasRelated = append(m.wasRelated, e)
		}
	}
	return m
}

// match completes a scope whose declared groups are made.
func (b *builder) match(sc *scope, statements []statement, judge evidence.Judge) *matcher {
	m := b.newMatcher(sc, judge)
	if ruled := m.weigh(); len(ruled) > 0 {
		// Rules rank between other statements, so all are applied again.
		statements = slices.Concat(statements, ruled)
		slices.SortStableFunc(statements, byPrecedence)
		sc.declarations = declarations{}
		sc.declareGroups(statements)
	}
	ranked := m.ranked()
	m.joinAll(ranked)
	sc.declareRelations(statements)
	m.relateAll(ranked)
	m.suggestAll(ranked)
	for _, rule := range b.rules {
		if fault, failed := m.faults[rule]; failed {
			sc.conflicts = append(sc.conflicts, fault)
		}
	}
	return m
}

// weigh judges the pairs, and returns what the rules state about them.
func (m *matcher) weigh() (ruled []statement) {
	var proposed []evidence.Pair
	switch m.b.matching {
	case MatchEvidence:
		proposed = m.judge.Candidates()
	case MatchPaper:
		proposed = m.names.PaperPairs(m.stored)
	}
	pairs := proposed
	if len(m.b.rules) > 0 {
		pairs = evidence.MergePairs(proposed, m.pairsForRules())
	}
	for _, p := range pairs {
		isProposed := len(proposed) > 0 && proposed[0].A == p.A && proposed[0].B == p.B
		if isProposed {
			proposed = proposed[1:]
		}
		if reserved(p.A) || reserved(p.B) {
			continue
		}
		v := m.verdictOn(p, isProposed)
		rule := m.ruleFor(&v)
		if definer := m.b.definers[m.kind][p.A]; rule == nil && definer != "" && definer == m.b.definers[m.kind][p.B] {
			if isProposed && !m.groups.Same(p.A, p.B) {
				apart := m.entry(Different, p.A, p.B)
				apart.Source, apart.Evidence = FromNameForm, []string{"the ontology " + definer + " defines them separately"}
				ruled = append(ruled, statement{Entry: apart})
			}
			continue
		}
		if rule != nil {
			ruled = append(ruled, m.obey(rule, &v)...)
		}
		if isProposed || rule != nil {
			m.verdicts = append(m.verdicts, &v)
		}
	}
	return ruled
}

// reserved recognises the names under which an import keeps its own records.
func reserved(name string) bool {
	const prefix = "_rdf"
	return len(name) >= len(prefix) && strings.EqualFold(name[:len(prefix)], prefix)
}

func (m *matcher) verdictOn(p evidence.Pair, proposed bool) evidence.Verdict {
	if m.b.matching == MatchEvidence && proposed {
		return m.judge.Judge(p)
	}
	v := evidence.Verdict{Pair: p}
	if len(m.b.rules) > 0 { // They may ask about the data, which decide nothing here.
		judged := m.judge.Judge(p)
		v.Fit, v.Together, v.Evidence = judged.Fit, judged.Together, judged.Evidence
	}
	if proposed {
		v.Outcome = evidence.Joined
		v.Evidence = []string{fmt.Sprintf("Levenshtein %.2f and Lin %.2f, against a threshold of %v", p.Levenshtein, p.Lin, m.b.threshold)}
	}
	return v
}

// ranked returns the verdicts for a join or a suggestion: first those that keep
// an earlier entry, and then the strongest.
func (m *matcher) ranked() []*evidence.Verdict {
	var kept, fresh []*evidence.Verdict
	for _, v := range m.verdicts {
		switch {
		case m.never[v.A] || m.never[v.B]:
		case m.keep(v, m.entryOf(v)):
			kept = append(kept, v)
		case v.Outcome != evidence.Apart:
			fresh = append(fresh, v)
		}
	}
	stronger := func(x, y *evidence.Verdict) int { return cmp.Compare(y.Strength(), x.Strength()) }
	slices.SortStableFunc(kept, stronger)
	slices.SortStableFunc(fresh, stronger)
	return append(kept, fresh...)
}

// keep reports whether an entry was in force and stays so, which it does until
// the data contradict it.
func (m *matcher) keep(v *evidence.Verdict, e Entry) bool {
	if !v.Holds || !m.wasInForce(e) {
		return false
	}
	if v.Outcome != evidence.Joined {
		v.Outcome, v.Against = evidence.Joined, e.Relation != Same
		v.Note("kept from an earlier scan, since the data do not contradict it")
	}
	return true
}

func (m *matcher) wasInForce(e Entry) bool {
	if e.Relation == Same {
		return m.wasJoined.Same(e.Names[0], e.Names[1])
	}
	return slices.ContainsFunc(m.wasRelated, func(old Entry) bool { return m.covers(old, e) })
}

var claims = [...]Relation{evidence.Same: Same, evidence.Narrower: Narrower, evidence.Inverse: Inverse, evidence.Repeated: Repeated}

func (sc *scope) entryOf(v *evidence.Verdict) Entry {
	e := sc.entry(claims[v.Claim], v.A, v.B)
	e.Evidence = v.Evidence
	switch {
	case v.Ruled:
		e.Source = FromRule
	case v.Claim == evidence.Same && v.Grade >= evidence.Tense && v.Relation != similarity.Synonym, v.Claim == evidence.Inverse:
		e.Source = FromNameForm
	case v.Claim == evidence.Same && v.Grade >= evidence.Broader, v.Claim == evidence.Same && v.Outcome == evidence.Joined:
		e.Source = FromWordNet
	default:
		e.Source = FromData
	}
	return e
}

func (sc *scope) itemOf(v *evidence.Verdict) *Item {
	item := &Item{Entry: sc.entryOf(v), Values: v.Values, implied: v.Implied}
	if v.Claim != evidence.Repeated {
		item.Scores = &Scores{Levenshtein: v.Levenshtein, Lin: v.Lin}
	}
	return item
}

// verdict returns the verdict on two names, or nil if they were not compared.
func (sc *scope) verdict(a, b string) *evidence.Verdict {
	at, found := slices.BinarySearchFunc(sc.verdicts, ordered(a, b), func(v *evidence.Verdict, names [2]string) int {
		return cmp.Or(cmp.Compare(min(v.A, v.B), names[0]), cmp.Compare(max(v.A, v.B), names[1]))
	})
	if !found {
		return nil
	}
	return sc.verdicts[at]
}

func ordered(a, b string) [2]string { return [2]string{min(a, b), max(a, b)} }

// relateAll puts the narrower and inverse entries in force, once for two groups.
func (m *matcher) relateAll(ranked []*evidence.Verdict) {
	inverted := map[string]bool{}
	for _, v := range ranked {
		a, b := m.groups.Leader(v.A), m.groups.Leader(v.B)
		if v.Claim == evidence.Same || v.Outcome != evidence.Joined || a == b || m.settled(m.entryOf(v)) {
			continue
		}
		if v.Claim == evidence.Inverse {
			// Two inverses of one type would match each other, with nothing to show for it.
			if inverted[a] || inverted[b] {
				v.Demote("one of them already has an inverse")
				continue
			}
			inverted[a], inverted[b] = true, true
		}
		m.relate(m.itemOf(v))
	}
}

// settled reports whether an entry is already in force, or was refused.
func (sc *scope) settled(e Entry) bool {
	covered := func(item *Item) bool { return sc.covers(item.Entry, e) }
	return sc.denied(e) || slices.ContainsFunc(sc.relations, covered) ||
		slices.ContainsFunc(e.Names, func(name string) bool { return sc.never[name] }) ||
		len(sc.groups.Obstacles(e.Names[0], e.Names[len(e.Names)-1])) > 0
}

// findRepeats looks for one fact stored twice wherever a query now matches two types.
func (m *matcher) findRepeats(judge *evidence.Types) {
	if m.b.matching != MatchEvidence {
		return
	}
	weigh := func(a, b string, inverse bool) {
		if !m.has(a) || !m.has(b) {
			return
		}
		v := judge.Repeats(a, b, inverse)
		m.keep(&v, m.entryOf(&v))
		m.adopt(m.itemOf(&v), v.Outcome)
	}
	for _, group := range m.groups.Groups() {
		for i, a := range group {
			for _, b := range group[i+1:] {
				weigh(a, b, false)
			}
		}
	}
	for _, item := range slices.Clone(m.relations) {
		if item.Relation != Inverse || m.groups.Same(item.Names[0], item.Names[1]) {
			continue
		}
		for _, a := range m.groups.Group(item.Names[0]) {
			for _, b := range m.groups.Group(item.Names[1]) {
				weigh(a, b, true)
			}
		}
	}
}

// adopt puts an inferred relation in force or suggests it, unless it is settled.
func (sc *scope) adopt(item *Item, outcome evidence.Outcome) {
	switch {
	case outcome == evidence.Apart || sc.settled(item.Entry):
	case outcome == evidence.Joined:
		sc.relations = append(sc.relations, item)
	default:
		sc.suggestions = append(sc.suggestions, item)
	}
}
