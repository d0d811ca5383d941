package evidence

import (
	"math"

	"github.com/easygraph/easygraph/internal/profile"
)

// Hop is a place next to the nodes of an owner that has one of its keys.
type Hop struct {
	// Keys holds the spellings of the key on the owner.
	Keys []string
	Far  profile.Far
	// Holder is the types or the neighbours that have Far.Keys.
	Holder Owner
	// Links counts the relationships that lead there.
	Links int64
}

// Gaps returns about how many nodes of the owner lack a key, given its
// spellings, or 0 unless the key normally sits on them.
func (o Owner) Gaps(keys []string) int64 {
	var with int64
	for _, key := range keys {
		with += o.KeyCount(key)
	}
	if all := o.Count(); 2*with >= all {
		return max(all-with, 0)
	}
	return 0
}

// JudgeHop weighs whether the nodes that lack a key keep it one hop away.
func (c *Context) JudgeHop(owner Owner, hop Hop, inquiry *Inquiry) Verdict {
	var v Verdict
	gaps := owner.Gaps(hop.Keys)
	values := compareColumns(newColumn(owner.Classes, hop.Keys...), newColumn(hop.Holder.Classes, hop.Far.Keys...))
	holders := min(float64(hop.Links), float64(hop.Links)*share(values.b.count, hop.Holder.Count()))
	// A key that is everywhere out there belongs there, which needs no query to tell.
	if !values.known || !values.compatible() || holders > 20*float64(gaps) {
		return v
	}
	answer := inquiry.ask(c.graph, profile.Question{Topic: profile.KeyHop, Owners: owner.Names, Keys: hop.Keys, Far: &hop.Far})
	if answer == nil {
		v.Holds = true
		return v
	}
	found := answer.Hop
	differing := found.Both - found.Equal
	v.Holds = 5*differing <= found.Filled
	if found.Filled == 0 || !v.Holds {
		return v
	}
	v.Note("%s of the nodes have the key, and some that lack it (%d) have it there", percent(1-share(gaps, owner.Count())), found.Filled)
	values.describe(&v)
	if doubt := c.hopDoubt(found, values, share(gaps, owner.Count()), len(hop.Far.Labels) > 0); doubt != "" {
		return v.suggest("%s", doubt)
	}
	v.Note("no node has one value of its own and another there")
	return v.join()
}

// hopDoubt says what falls short, if anything. A neighbour has keys of its own,
// so more is asked of it than of a relationship.
func (c *Context) hopDoubt(found profile.HopOverlap, values likeness, lacking float64, onNeighbour bool) string {
	chance, bound := math.Pow(lacking, float64(found.Filled)), 0.35
	switch {
	case onNeighbour && !c.untidy():
		bound = 0.01
	case onNeighbour || !c.untidy():
		bound = 0.1
	}
	switch {
	case found.Both > found.Equal:
		return "some nodes have one value of their own and another there"
	case found.Both > found.Filled:
		return "most nodes that have it there have it themselves too"
	case 2*found.Torn > found.Filled:
		return "most have several different values there"
	case !values.sameRange || values.disjoint() || onNeighbour && !values.telling():
		return "the values do not show that it is the same key"
	case onNeighbour && values.a.unique() && found.Filled > 2*values.b.distinct:
		return "each node has its own value, but many would share one from there"
	case chance > bound:
		return "too few nodes to rule out chance"
	}
	return ""
}
