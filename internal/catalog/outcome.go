package catalog

import "github.com/easygraph/easygraph/rewrite"

// Outcome is what the catalog did with a statement.
type Outcome int

// The outcomes. The first three are the rewriter's statuses.
const (
	Rewritten Outcome = iota
	Unchanged
	Unsupported
	// Refused is an unsupported read under a strict policy.
	Refused
	// NotReady is a read that came before the first dictionary.
	NotReady
	// Off is a statement that the caller asked not to widen, or one for the
	// system database.
	Off
	// WouldRewrite and WouldBeUnsupported replace Rewritten and Unsupported
	// under a policy that only observes.
	WouldRewrite
	WouldBeUnsupported
	outcomeCount
)

var outcomeNames = [outcomeCount]string{
	"rewritten", "unchanged", "unsupported", "refused", "not_ready", "off", "would_rewrite", "would_be_unsupported",
}

func (o Outcome) String() string { return outcomeNames[o] }

func outcomeOf(s rewrite.Status) Outcome {
	switch s {
	case rewrite.Rewritten:
		return Rewritten
	case rewrite.Unsupported:
		return Unsupported
	default:
		return Unchanged
	}
}

func (d *Database) count(o Outcome) { d.outcomes[o].Add(1) }

// Outcomes returns how many statements have had each outcome, over all
// databases.
func (c *Catalog) Outcomes() map[Outcome]uint64 {
	counts := make(map[Outcome]uint64, outcomeCount)
	for _, d := range append(c.Databases(), c.unlisted) {
		for o := range outcomeCount {
			counts[o] += d.outcomes[o].Load()
		}
	}
	return counts
}
