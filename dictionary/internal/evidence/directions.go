package evidence

import "github.com/easygraph/easygraph/internal/profile"

// judgeConverse weighs two types whose names read in opposite directions. They
// are inverses if their end points are swapped. Where both ends have the same
// label that cannot be seen, and the relationships must mirror each other.
func (t *Types) judgeConverse(v *Verdict) Verdict {
	const plain = 0.86 // a score that leaves no room for a synonym
	along, against := t.ends(v.Pair)
	v.Against, v.Fit = true, against.least()
	switch {
	case against.most() == 0 && along.least() >= 0.8:
		return v.suggest("the end points are the same, though the names are not in the same direction")
	case against.most() < 0.8:
		return v.leave("the end points are not swapped")
	}
	v.Claim = Inverse
	overlap := t.overlap(v.A, v.B)
	if overlap == nil {
		return v.doubt("their neighbours are not yet compared")
	}
	reach := overlap.Against
	v.Together = reach.Both
	describeReach(v, reach)
	mirrored := agreeing(reach) || reach.Shared >= 2 && 2*reach.Shared >= reach.Pairs
	switch {
	case mirrored && (v.Score >= plain || !t.crowded(v.A)):
		return v.join()
	case overMixed(reach) && reach.Agree == 0 && 10*reach.Both >= 9*reach.Pairs:
		return v.leave("nodes have one of each, to different neighbours")
	case along.most() > 0 && v.Score < plain && reach.Agree == 0:
		return v.leave("the end points do not show the direction, and the words differ")
	case along.most() > 0:
		v.suggest("the end points do not show the direction")
	case v.Score < plain:
		v.suggest("the end points are swapped, but the words differ")
	default:
		v.Note("the end points are swapped")
		return v.join()
	}
	v.Holds = true
	return *v
}

// Repeats judges whether two joined types, or two inverse ones, store one fact
// twice. If pairs of nodes are often linked twice by one spelling too, then
// parallel relationships are facts of their own, and all count.
func (t *Types) Repeats(a, b string, inverse bool) Verdict {
	v := Verdict{Pair: Pair{A: min(a, b), B: max(a, b)}, Claim: Repeated}
	overlap := t.overlap(a, b)
	if overlap == nil {
		return v
	}
	reach := overlap.Along
	if inverse {
		reach = overlap.Against
	}
	if reach.Shared <= 4*overlap.Parallel {
		return v
	}
	v.Holds = true
	v.Note("%d of %d pairs of nodes linked by the rarer are linked by the other too", reach.Shared, reach.Pairs)
	usual := 2*reach.Agree >= reach.Both
	if reach.Shared >= 10 || usual && (reach.Shared >= 3 || 2*reach.Shared >= reach.Pairs && !t.haveKeys(a, b)) {
		return v.join()
	}
	return v.suggest("too few to tell a repetition from two facts")
}

func (t *Types) haveKeys(types ...string) bool {
	return NewOwner(t.graph, profile.Relationship, types).hasKeys()
}
