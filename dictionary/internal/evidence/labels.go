package evidence

import (
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
)

// Labels judges the labels of a graph.
type Labels struct {
	*Context
	// declared reports whether two labels, or two types, are declared the same.
	declared func(kind profile.Kind, a, b string) bool
	pairs    []Pair
}

// Labels returns a judge for the labels.
func (c *Context) Labels(declared func(kind profile.Kind, a, b string) bool) *Labels {
	return &Labels{Context: c, declared: declared}
}

// Candidates returns the labels whose names are related, or whose nodes are alike.
func (l *Labels) Candidates() []Pair {
	l.pairs = l.labels.Related(l.graph.Names(profile.Node))
	return MergePairs(l.pairs, l.lookalikes())
}

// lookalikes finds the labels that stand at the same end of a type and have much
// the same keys. An end that many labels share says nothing.
func (l *Labels) lookalikes() (pairs []Pair) {
	const crowd = 6
	seen := map[[2]string]bool{}
	for _, relationshipType := range l.graph.Names(profile.Relationship) {
		var ends [2][]string
		for _, link := range l.graph.LinksOf(relationshipType) {
			ends[0], ends[1] = append(ends[0], link.From...), append(ends[1], link.To...)
		}
		for _, labels := range ends {
			slices.Sort(labels)
			labels = slices.Compact(labels)
			for i := 0; i < len(labels) && len(labels) <= crowd; i++ {
				for _, other := range labels[i+1:] {
					pair := [2]string{labels[i], other}
					if !seen[pair] && l.together(labels[i], other) == 0 && l.shapes.compare(l.graph, profile.Node, labels[i], other).twins() {
						pairs = append(pairs, l.labels.Compare(labels[i], other))
					}
					seen[pair] = true
				}
			}
		}
	}
	return pairs
}

// kinship is how the nodes of two labels compare.
type kinship struct {
	fewest     int64
	keys       resemblance
	neighbours resemblance
	// across counts the relationships between the two labels, and within those
	// inside either.
	across, within int64
}

// linked reports whether the labels link to each other, at least so often, and
// hardly to themselves. One label split at random would link within as much.
func (k kinship) linked(times int64) bool { return k.across >= times && k.across >= 9*k.within }

// Judge weighs two labels.
func (l *Labels) Judge(p Pair) Verdict {
	v := newVerdict(p)
	if p.Grade == Opposed || p.Grade == Converse {
		return l.labels.object(p.A, p.B)
	}
	if v.Together = l.together(p.A, p.B); p.Grade == Unrelated && v.Together > 0 {
		return v
	}
	if p.Grade < Spelling && l.weighSubset(&v) {
		return v
	}
	k := l.compare(p.A, p.B)
	v.Fit = (k.keys.least() + k.neighbours.least()) / 2
	k.keys.describe(&v, "keys")
	k.neighbours.describe(&v, "neighbours")
	if p.Grade >= Spelling {
		return judgeLabelSpelling(&v, k)
	}
	return l.judgeLabelMeaning(&v, k)
}

// Object looks for a contrast, or for labels that play different parts.
func (l *Labels) Object(a, b string) Verdict {
	v := l.labels.object(a, b)
	if v.Against {
		return v
	}
	if v.Grade > Unrelated {
		return l.Judge(v.Pair)
	}
	if k := l.compare(v.A, v.B); k.linked(enough) || k.foreign() && k.fewest >= enough {
		return v.refuse("their nodes play different parts")
	}
	return v
}

func (l *Labels) together(a, b string) (count int64) {
	for _, class := range l.graph.ClassesOf(profile.Node, a) {
		if slices.Contains(class.Names, b) {
			count += class.Count
		}
	}
	return count
}

// weighSubset settles the verdict if one label marks part of the other.
func (l *Labels) weighSubset(v *Verdict) (settled bool) {
	a, b := l.graph.Count(profile.Node, v.A), l.graph.Count(profile.Node, v.B)
	if 10*v.Together < 9*min(a, b) {
		return false
	}
	if 10*v.Together >= 9*max(a, b) {
		v.Holds = v.Grade >= Broader
		v.Note("they are on the same nodes (%d)", v.Together)
		if v.Grade >= Tense {
			v.Outcome = Suggested
		}
		return true
	}
	if b < a {
		v.A, v.B, a = v.B, v.A, b
	}
	v.Claim, v.Against, v.Implied = Narrower, true, v.Together == a
	v.suggest("%s of the nodes of %s (%d) are also %s, which has more", percent(share(v.Together, a)), v.A, a, v.B)
	if v.Implied {
		v.Outcome = Joined
	}
	return true
}

// foreign reports whether the labels have keys and share neither those nor neighbours.
func (k kinship) foreign() bool {
	return k.keys.comparable && k.keys.loose == 0 && k.neighbours.most() == 0
}

func judgeLabelSpelling(v *Verdict, k kinship) Verdict {
	const several = 5
	unlike := k.keys.comparable && k.keys.most() < 0.5
	switch {
	case k.linked(several) && unlike:
		return v.refuse("they link to each other (%d) and not to themselves", k.across)
	case k.foreign() && k.fewest >= 3:
		v.Against = true
		return v.suggest("their nodes have nothing in common")
	case v.Grade == Form:
	case k.linked(several):
		return v.suggest("they link to each other (%d) and not to themselves", k.across)
	case k.keys.comparable && k.keys.loose < 0.25 && k.neighbours.most() < 0.5:
		return v.doubt("their nodes have little in common")
	case v.Grade == Spelling && k.fewest >= 3 && (k.keys.comparable && k.keys.least() < 0.5 || k.neighbours.comparable && k.neighbours.most() == 0):
		return v.doubt("their nodes differ too much for a slip or an abbreviation to explain")
	}
	return v.join()
}

func (l *Labels) judgeLabelMeaning(v *Verdict, k kinship) Verdict {
	const alike = 0.7
	keysAlike := k.keys.least() >= alike
	placedAlike := k.neighbours.comparable && k.neighbours.least() >= alike
	switch {
	case k.linked(1):
		// A stray relationship is reported, but does not break up a group that is in use.
		if !k.linked(3) && keysAlike && v.Grade >= Broader {
			v.Outcome, v.Holds = Suggested, true
		}
		return v.refuse("they link to each other (%d) and not to themselves", k.across)
	case k.keys.comparable && k.keys.most() < 0.5, !k.keys.comparable && !placedAlike:
		return *v
	case k.neighbours.comparable && k.neighbours.most() < 0.25:
		v.Against = k.fewest >= 3
		return v.leave("they play different parts")
	case v.Grade == Unrelated && k.keys.twins() && placedAlike:
		return v.suggest("their nodes are alike, but the names do not say so")
	case v.Grade == Vague && keysAlike && (placedAlike || k.keys.shared >= 3):
		return l.suggestVague(v)
	case v.Grade <= Vague:
		return *v
	case v.Grade == Tense:
		return v.doubt("a difference of tense may mean current and former")
	case v.Together > 0:
		return v.doubt("some nodes (%d) have both labels, as if they meant different things", v.Together)
	case v.Grade == Broader:
		return l.judgeHypernym(v, keysAlike && placedAlike && k.keys.shared >= 2 && k.keys.particular >= 1)
	case !keysAlike || k.neighbours.comparable && !placedAlike || !l.showSame(v.Pair, k):
		return v.doubt("their nodes do not show that they are the same")
	}
	return v.join()
}

// showSame reports whether synonyms whose nodes are alike have enough in common.
// Keys that almost any label has count only for words that are usually synonyms.
func (l *Labels) showSame(p Pair, k kinship) bool {
	if p.close() {
		return k.neighbours.comparable || k.keys.shared >= 2
	}
	signs := k.keys.particular
	for _, sign := range []bool{k.neighbours.comparable, l.untidy()} {
		if sign {
			signs++
		}
	}
	return k.keys.particular >= 1 && signs >= 3
}

func (l *Labels) suggestVague(v *Verdict) Verdict {
	if v.Narrower != nil {
		return suggestNarrower(v, "their nodes are alike, and one name is the more specific")
	}
	return v.suggest("their nodes are alike, but the names are only near")
}

func suggestNarrower(v *Verdict, reason string) Verdict {
	if v.Narrower != nil {
		v.Claim = Narrower
		if v.Narrower.Text == v.B {
			v.A, v.B = v.B, v.A
		}
	}
	return v.suggest("%s", reason)
}

// judgeHypernym joins a label and its hypernym only if the hypernym is hardly
// more general, the data cannot tell them apart, and the graph does not use it
// for a real hierarchy.
func (l *Labels) judgeHypernym(v *Verdict, indistinguishable bool) Verdict {
	if other := l.sibling(v.Pair); other != "" {
		return suggestNarrower(v, "the broader name covers "+other+" too")
	}
	if v.Lin < (1+l.labels.threshold)/2 {
		return suggestNarrower(v, "one name is much broader than the other")
	}
	if !l.untidy() {
		v.Holds = true
		return v.suggest(otherwiseTidy)
	}
	if !indistinguishable {
		return v.doubt("their nodes do not show that they are the same")
	}
	return v.join()
}

// sibling returns another kind of the pair's broader label, unlike its narrower one.
func (l *Labels) sibling(p Pair) string {
	if p.Narrower == nil {
		return ""
	}
	narrow, broad := p.A, p.B
	if p.Narrower.Text == p.B {
		narrow, broad = broad, narrow
	}
	for _, q := range l.pairs {
		if q.Grade != Broader || q.Narrower == nil || q.A != broad && q.B != broad {
			continue
		}
		if other := q.Narrower.Text; other != broad && !l.labels.alike(other, narrow) {
			return other
		}
	}
	return ""
}

func (l *Labels) compare(a, b string) kinship {
	k := kinship{
		fewest: min(l.graph.Count(profile.Node, a), l.graph.Count(profile.Node, b)),
		keys:   l.shapes.compare(l.graph, profile.Node, a, b),
	}
	x, y := l.graph.LinksAt(a), l.graph.LinksAt(b)
	k.neighbours = resemble(roles(x, a), roles(y, b), l.sameRole)
	for _, link := range x {
		switch fromA, toA := slices.Contains(link.From, a), slices.Contains(link.To, a); {
		case fromA && toA:
			k.within += link.Count
		case fromA && slices.Contains(link.To, b), toA && slices.Contains(link.From, b):
			k.across += link.Count
		}
	}
	for _, link := range y {
		if slices.Contains(link.From, b) && slices.Contains(link.To, b) {
			k.within += link.Count
		}
	}
	return k
}

// role is one way in which the nodes of a label take part in relationships.
type role struct {
	relationshipType string
	outgoing         bool
	neighbour        []string
}

func roles(links []*profile.Link, label string) []weighted[role] {
	var all []weighted[role]
	for _, link := range links {
		if slices.Contains(link.From, label) {
			all = append(all, weighted[role]{role{link.Type, true, link.To}, link.Count})
		}
		if slices.Contains(link.To, label) {
			all = append(all, weighted[role]{role{link.Type, false, link.From}, link.Count})
		}
	}
	return all
}

// sameRole gives names the benefit of the doubt, since no group is final yet.
func (l *Labels) sameRole(a, b role) bool {
	sameLabel := func(x, y string) bool { return l.declared(profile.Node, x, y) || l.labels.alike(x, y) }
	return a.outgoing == b.outgoing &&
		(l.declared(profile.Relationship, a.relationshipType, b.relationshipType) || l.types.alike(a.relationshipType, b.relationshipType)) &&
		meet(a.neighbour, b.neighbour, sameLabel)
}

// meet reports whether two sets of labels share one, or are both empty.
func meet(a, b []string, same func(x, y string) bool) bool {
	for _, x := range a {
		for _, y := range b {
			if same(x, y) {
				return true
			}
		}
	}
	return len(a)+len(b) == 0
}
