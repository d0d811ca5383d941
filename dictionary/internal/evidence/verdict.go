// Package evidence judges pairs of names: the names propose, and the data decide.
//
// The less two names resemble each other, the more the data must show. Forms of
// one name are joined unless the data contradict them; synonyms only if the data
// bear them out; and data alone never do more than suggest.
package evidence

import (
	"fmt"
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
)

// Outcome is what becomes of a pair.
type Outcome uint8

// The outcomes.
const (
	Apart Outcome = iota
	Suggested
	Joined
)

// Claim is what a verdict says of two names.
type Claim uint8

// The claims.
const (
	Same Claim = iota
	// Narrower claims that A is narrower than B.
	Narrower
	Inverse
	Repeated
)

// Verdict is the judgement of a pair.
type Verdict struct {
	Pair
	Claim   Claim
	Outcome Outcome
	// Fit says how well the data agree, from 0 to 1.
	Fit float64
	// Against is set if the names must not be joined, through a chain either.
	Against bool
	// Holds is set if what falls short of a join would not undo an earlier one.
	Holds bool
	// Implied is set if the stored data already satisfy the claim.
	Implied bool
	// Ruled is set if a rule, and not the evidence, gave the outcome.
	Ruled bool
	// Together counts the elements that have both names.
	Together int64
	// Evidence never quotes stored values; Values does.
	Evidence, Values []string
}

// Judge weighs the pairs among one set of names.
type Judge interface {
	// Candidates returns the pairs that are worth judging, in a fixed order.
	Candidates() []Pair
	Judge(Pair) Verdict
	// Object looks only for what speaks against two names being in one group.
	// It is for names that a chain of joins would bring together.
	Object(a, b string) Verdict
}

// Strength ranks verdicts: mostly by the names, and then by the data.
func (v *Verdict) Strength() float64 {
	if v.Grade <= Vague {
		return 0.1*v.Score + 0.6*v.Fit
	}
	return v.Score + 0.1*v.Fit
}

func newVerdict(p Pair) Verdict {
	return Verdict{Pair: p, Evidence: slices.Clip(p.Evidence)}
}

// Demote turns a join into a suggestion, for the reason given.
func (v *Verdict) Demote(format string, args ...any) { v.suggest(format, args...) }

// Note adds a line of evidence.
func (v *Verdict) Note(format string, args ...any) {
	v.Evidence = append(slices.Clip(v.Evidence), fmt.Sprintf(format, args...))
}

func (v *Verdict) join() Verdict {
	v.Outcome, v.Holds = Joined, true
	return *v
}

// doubt suggests a pair for want of evidence, which does not undo an earlier join.
func (v *Verdict) doubt(format string, args ...any) Verdict {
	v.Holds = v.Grade >= Broader
	return v.suggest(format, args...)
}

func (v *Verdict) suggest(format string, args ...any) Verdict {
	v.Note(format, args...)
	v.Outcome = Suggested
	return *v
}

func (v *Verdict) leave(format string, args ...any) Verdict {
	v.Note(format, args...)
	return *v
}

func (v *Verdict) refuse(format string, args ...any) Verdict {
	v.Against = true
	return v.leave(format, args...)
}

// Inquiry reads the answers in a profile, and notes what was asked of it.
type Inquiry struct {
	// Open holds the questions that the profile does not answer.
	Open []profile.Question
	used []profile.Answer
}

func (i *Inquiry) ask(g *profile.Graph, q profile.Question) *profile.Answer {
	answer := g.Answer(q)
	if answer == nil {
		i.Open = append(i.Open, q)
	} else {
		i.used = append(i.used, *answer)
	}
	return answer
}

// Fork returns an inquiry that goes on from this one and leaves it unchanged.
func (i *Inquiry) Fork() Inquiry { return Inquiry{slices.Clip(i.Open), slices.Clip(i.used)} }

// StandsIn reports whether another profile answers all that was asked, and alike.
func (i *Inquiry) StandsIn(g *profile.Graph) bool {
	for _, old := range i.used {
		if now := g.Answer(old.Question); now == nil || now.Keys != old.Keys || now.Types != old.Types || now.Hop != old.Hop {
			return false
		}
	}
	return len(i.Open) == 0
}

// share returns part/whole, or 0 if the whole is nothing.
func share[N int64 | int | float64](part, whole N) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

// percent says 0% and 100% only of none and all.
func percent(x float64) string {
	if x > 0 && x < 1 {
		x = min(max(x, 0.01), 0.99)
	}
	return fmt.Sprintf("%.0f%%", 100*x)
}
