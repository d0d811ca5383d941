// Package generate makes random messy graphs, dictionaries and read queries. For
// each graph it also works out the cleaned graph, straight from the meaning of
// the dictionary's entries and without the rewriter, so that Neo4j's answer on
// the one is the oracle for easygraph's answer on the other.
package generate

import (
	"math/rand/v2"
	"slices"
)

// Choices is the list of decisions behind a query. Zero is always the simplest
// decision, so a shorter list, or one of smaller numbers, gives a simpler query.
type Choices []int

// chooser replays choices and records them. Past their end it draws at random
// or, without a source, chooses zero.
type chooser struct {
	random *rand.Rand
	replay Choices
	made   Choices
}

func seeded(seed, stream uint64) *chooser {
	return &chooser{random: rand.New(rand.NewPCG(seed, stream))}
}

func (c *chooser) below(n int) int {
	choice := 0
	switch {
	case len(c.made) < len(c.replay):
		choice = c.replay[len(c.made)] % n
	case c.random != nil:
		choice = c.random.IntN(n)
	}
	c.made = append(c.made, choice)
	return choice
}

// chance is true so many times in a hundred.
func (c *chooser) chance(percent int) bool { return c.below(100) >= 100-percent }

func oneOf[T any](c *chooser, values ...T) T { return values[c.below(len(values))] }

// option is one way to write something. A weight of zero rules it out.
type option struct {
	weight int
	write  func() string
}

func (c *chooser) weighted(options ...option) string {
	total := 0
	for _, o := range options {
		total += o.weight
	}
	choice := c.below(total)
	i := 0
	for ; choice >= options[i].weight; i++ {
		choice -= options[i].weight
	}
	return options[i].write()
}

// when returns the weight if the condition holds, and else zero.
func when(condition bool, weight int) int {
	if condition {
		return weight
	}
	return 0
}

// Shrink looks for a shorter query that still fails, with at most so many tries.
func (w *World) Shrink(q Query, tries int, fails func(Query) bool) Query {
	seen := map[string]bool{}
	try := func(choices Choices) bool {
		candidate := w.write(&chooser{replay: choices}, q.cypher25)
		if tries <= 0 || len(candidate.Text) >= len(q.Text) || seen[candidate.Text] {
			return false
		}
		seen[candidate.Text] = true
		if tries--; !fails(candidate) {
			return false
		}
		q = candidate
		return true
	}
	for _, span := range []int{32, 8, 3, 1, 2, 1} {
		for start := 0; start < len(q.choices); start += (span + 1) / 2 {
			end := min(start+span, len(q.choices))
			zeroed := slices.Clone(q.choices)
			clear(zeroed[start:end])
			if !try(slices.Concat(q.choices[:start], q.choices[end:])) {
				try(zeroed)
			}
		}
	}
	return q
}
