package evidence

import (
	"math"
	"strings"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/similarity"
)

// Types judges the relationship types of a graph.
type Types struct {
	*Context
	// leader returns the leader of a label's group.
	leader  func(label string) string
	inquiry *Inquiry
	// crowds counts the types between each two classes.
	crowds map[string]int
}

// Types returns a judge for the types, once the labels are grouped.
func (c *Context) Types(leader func(label string) string, inquiry *Inquiry) *Types {
	return &Types{Context: c, leader: leader, inquiry: inquiry}
}

// Candidates returns the types whose names are related.
func (t *Types) Candidates() []Pair { return t.types.Related(t.graph.Names(profile.Relationship)) }

// Judge weighs two types.
func (t *Types) Judge(p Pair) Verdict {
	v := newVerdict(p)
	switch p.Grade {
	case Opposed:
		return t.types.object(p.A, p.B)
	case Converse:
		return t.judgeConverse(&v)
	}
	along, against := t.ends(p)
	v.Fit = along.least()
	if along.most() == 0 {
		return t.judgeOtherEnds(&v, against)
	}
	along.describe(&v, "end points")
	if p.Grade == Unrelated {
		return v
	}
	if p.Grade >= Spelling {
		return t.judgeTypeSpelling(&v, along)
	}
	return t.judgeTypeMeaning(&v, along)
}

// Object looks for a contrast, or for nodes that use the two types differently.
func (t *Types) Object(a, b string) Verdict {
	v := t.types.object(a, b)
	if v.Against {
		return v
	}
	if overlap := t.overlap(v.A, v.B); overlap != nil {
		t.weighReach(&v, overlap)
	}
	return v
}

func (t *Types) overlap(a, b string) *profile.TypeOverlap {
	answer := t.inquiry.ask(t.graph, profile.Question{Topic: profile.TypePair, Kind: profile.Relationship, A: min(a, b), B: max(a, b)})
	if answer == nil {
		return nil
	}
	return &answer.Types
}

func (t *Types) fewest(p Pair) int64 {
	return min(t.graph.Count(profile.Relationship, p.A), t.graph.Count(profile.Relationship, p.B))
}

func (t *Types) links(relationshipType string) []weighted[*profile.Link] {
	links := t.graph.LinksOf(relationshipType)
	all := make([]weighted[*profile.Link], len(links))
	for i := range links {
		all[i] = weighted[*profile.Link]{&links[i], links[i].Count}
	}
	return all
}

// ends compares the end points of two types, as stored and with one reversed.
// Spellings of one type may run between labels that were only suggested.
func (t *Types) ends(p Pair) (along, against resemblance) {
	same := func(x, y string) bool {
		return t.leader(x) == t.leader(y) || p.Grade >= Spelling && t.labels.alike(x, y)
	}
	a, b := t.links(p.A), t.links(p.B)
	along = resemble(a, b, func(x, y *profile.Link) bool { return meet(x.From, y.From, same) && meet(x.To, y.To, same) })
	against = resemble(a, b, func(x, y *profile.Link) bool { return meet(x.From, y.To, same) && meet(x.To, y.From, same) })
	return along, against
}

// crowded reports whether so many types have the end points of this one, as in
// a graph with a single label, that sharing them says nothing.
func (t *Types) crowded(relationshipType string) bool {
	const crowd = 30
	id := func(link *profile.Link) string {
		return strings.Join(link.From, "\x00") + "\x00\x00" + strings.Join(link.To, "\x00")
	}
	if t.crowds == nil {
		t.crowds = map[string]int{}
		for i := range t.graph.Links {
			t.crowds[id(&t.graph.Links[i])]++
		}
	}
	var among, total int64
	for _, link := range t.links(relationshipType) {
		if total += link.weight; t.crowds[id(link.item)] >= crowd {
			among += link.weight
		}
	}
	return 2*among > total
}

func (t *Types) judgeOtherEnds(v *Verdict, against resemblance) Verdict {
	switch {
	case against.least() >= 0.5 && v.Grade >= Tense:
		v.Claim, v.Against = Inverse, true
		return v.suggest("the end points are swapped")
	case v.Grade == Form && (t.fewest(v.Pair) < 3 || t.shareAnEnd(v.Pair)):
		return v.join()
	case v.Grade >= Spelling && t.shareAnEnd(v.Pair):
		return v.doubt("only one of their end points is the same")
	case v.Grade >= Wording:
		v.Against = t.fewest(v.Pair) >= 3
		return v.suggest("different end points")
	}
	return v.leave("different end points")
}

func (t *Types) shareAnEnd(p Pair) bool {
	same := func(x, y string) bool { return t.leader(x) == t.leader(y) }
	return resemble(t.links(p.A), t.links(p.B), func(x, y *profile.Link) bool {
		return meet(x.From, y.From, same) || meet(x.To, y.To, same)
	}).most() > 0
}

func (t *Types) judgeTypeSpelling(v *Verdict, along resemblance) Verdict {
	overlap, crowded := t.overlap(v.A, v.B), t.crowded(v.A)
	switch {
	case overlap == nil && crowded:
		return v.doubt("their neighbours are not yet compared")
	case overlap == nil:
	case t.weighReach(v, overlap):
		v.Outcome = Suggested
		return *v
	case crowded && t.rarePlural(v.Pair):
	case crowded && v.Grade < Form && !borneOut(v.Grade, overlap.Along):
		return v.doubt("very many types have these end points, and nothing else shows that they are the same")
	}
	if v.Grade == Spelling && along.most() < 0.5 {
		return v.doubt("most of their end points differ")
	}
	return v.join()
}

// rarePlural reports whether the names are one word in two numbers, and too
// rare to be expected to lead to the same nodes.
func (t *Types) rarePlural(p Pair) bool {
	const shortest = 4 // or it may be an abbreviation that happens to end in s
	return p.Relation == similarity.Plural && min(len(p.A), len(p.B)) >= shortest &&
		t.graph.Count(profile.Relationship, p.A)+t.graph.Count(profile.Relationship, p.B) < 8*enough
}

// borneOut reports whether two types lead to the same nodes often enough.
func borneOut(grade Grade, reach profile.Reach) bool {
	if grade == Wording {
		return reach.Agree > 0 || share(reach.SharedTargets, reach.Targets) >= 0.2
	}
	return agreeing(reach) || reach.SharedTargets >= 2 && share(reach.SharedTargets, reach.Targets) >= 0.5
}

// agreeing reports whether nodes that have both types reach the same neighbours by each.
func agreeing(reach profile.Reach) bool {
	return reach.Agree >= 3 && share(reach.Agree, reach.Both) >= 0.8
}

// overMixed reports whether more nodes have both types than if one type had
// been split at random, by three standard deviations.
func overMixed(reach profile.Reach) bool {
	deviation := math.Sqrt(reach.Mixed * (1 - reach.Mixed/float64(max(reach.Several, 1))))
	return float64(reach.Both) > reach.Mixed+3*deviation && reach.Both > 0
}

// weighReach notes how nodes use the two types, and reports whether that speaks
// against them. Where the end points already say much, only the plainest case
// does: every node has one relationship of each type, to different neighbours.
func (t *Types) weighReach(v *Verdict, overlap *profile.TypeOverlap) (against bool) {
	reach, crowded := overlap.Along, t.crowded(v.A)
	v.Together = reach.Both
	v.Fit = (v.Fit + share(reach.SharedTargets, reach.Targets)) / 2
	describeReach(v, reach)
	low, high := min(overlap.FanOut[0], overlap.FanOut[1]), max(overlap.FanOut[0], overlap.FanOut[1])
	oneOfEach := high <= 1.02 && 10*reach.Both >= 9*reach.Pairs
	switch {
	case 2*reach.Agree >= reach.Both && reach.Both > 0:
	case overMixed(reach) && (crowded || oneOfEach):
		v.refuse("more nodes have both than one type split at random would give")
	case crowded && high >= 3*low && t.fewest(v.Pair) >= 2*enough:
		v.refuse("a node has %.1f of one and %.1f of the other, on average", overlap.FanOut[0], overlap.FanOut[1])
	}
	return v.Against
}

func describeReach(v *Verdict, reach profile.Reach) {
	if reach.Both == 0 {
		v.Note("no node has both")
	} else {
		v.Note("%s of the nodes that have both (%d) reach a neighbour by each", percent(share(reach.Agree, reach.Both)), reach.Both)
	}
	if reach.SharedTargets > 0 {
		v.Note("%s of the nodes that the rarer leads to are reached by the other too", percent(share(reach.SharedTargets, reach.Targets)))
	}
}

func (t *Types) judgeTypeMeaning(v *Verdict, along resemblance) Verdict {
	const costly = 20_000
	keys := t.shapes.compare(t.graph, profile.Relationship, v.A, v.B)
	keys.describe(v, "keys")
	if along.most() < 0.8 || keys.comparable && keys.most() == 0 && v.Grade != Tense || v.Grade == Vague && t.fewest(v.Pair) > costly {
		return *v
	}
	overlap := t.overlap(v.A, v.B)
	if overlap == nil {
		return v.doubt("their neighbours are not yet compared")
	}
	reach := overlap.Along
	switch {
	case t.weighReach(v, overlap):
		return *v
	case v.Grade >= Tense && agreeing(reach) && share(reach.Shared, reach.Pairs) >= 0.8 && v.close():
		return v.join()
	case t.crowded(v.A) && v.Grade != Tense && !agreeing(reach) && (v.Grade < Meaning || !borneOut(v.Grade, reach)):
		return *v
	case v.Grade == Tense:
		return v.doubt("a difference of tense may mean current and former")
	case v.Grade < Meaning:
		return v.suggest("the data fit, but the names are only near")
	case t.crowded(v.A):
		return v.doubt("very many types have these end points")
	}
	return t.judgeSynonyms(v, overlap, along, keys)
}

// judgeSynonyms joins types that no node mixes, as when two sources each
// have their word. Two different relations would be mixed much as one that was
// split at random, so then the names or the keys must say more.
func (t *Types) judgeSynonyms(v *Verdict, overlap *profile.TypeOverlap, along, keys resemblance) Verdict {
	reach := overlap.Along
	switch {
	case along.least() < 0.5:
		return v.doubt("one has end points that the other lacks")
	case !t.untidy() && (!v.close() || v.Relation != similarity.Synonym) && keys.particular == 0:
		return v.doubt(otherwiseTidy)
	case reach.Both == 0:
	case overMixed(reach):
		return v.suggest("more nodes have both than one type split at random would give")
	case reach.Shared > overlap.Parallel && !agreeing(reach):
		return v.doubt("some pairs of nodes are linked by both, as if they meant different things")
	case !v.close() && (keys.least() < 0.8 || v.Relation != similarity.Synonym):
		return v.doubt("the nodes that have both do not show that they are the same")
	}
	return v.join()
}
