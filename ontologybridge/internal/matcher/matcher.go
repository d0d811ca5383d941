// Package matcher finds the equivalent classes and properties of two
// ontologies. Names propose, as they do for a graph's dictionary, and the
// hierarchy, domains and ranges take the place of the data that decide.
package matcher

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/easygraph/easygraph/ontologybridge/internal/ontology"
	"github.com/easygraph/easygraph/similarity"
)

// Match is a pair of equivalent entities.
type Match struct {
	Left, Right *ontology.Entity
	Score       float64
	Evidence    []string
}

// add moves the score for a reason.
func (m *Match) add(points float64, format string, args ...any) {
	m.Score += points
	m.Evidence = append(m.Evidence, fmt.Sprintf(format, args...))
}

func (c *candidate) start(score float64, names similarity.Comparison) Match {
	return Match{c.left.Entity, c.right.Entity, score, slices.Clone(names.Evidence)}
}

// mapping leads from each matched entity, on either side, to its partner.
type mapping map[*ontology.Entity]*ontology.Entity

func mappingOf(matches []Match) mapping {
	m := mapping{}
	for _, match := range matches {
		m[match.Left], m[match.Right] = match.Right, match.Left
	}
	return m
}

// rounds is how often the classes are judged: first by their names alone, and
// then in the light of the round before.
const rounds = 3

// ByEvidence matches each entity to at most one other.
func ByEvidence(left, right *ontology.Ontology, lexicon *similarity.Lexicon, threshold float64) []Match {
	classPairs := candidates(prepare(lexicon, left.Classes), prepare(lexicon, right.Classes))
	leftProperties, rightProperties := prepare(lexicon, left.Properties), prepare(lexicon, right.Properties)
	propertyPairs := candidates(leftProperties, rightProperties)

	judge := newClassJudge(classPairs, propertyPairs)
	var classes []Match
	for range rounds {
		classes = choose(classPairs, threshold, judge.judge)
		judge.learn(classes)
	}
	properties := choose(propertyPairs, threshold, judge.mapping.judgeProperties)
	return finish(slices.Concat(classes, properties, inverses(properties, threshold)))
}

// choose takes the best pairs first, and no entity twice.
func choose(pairs []candidate, threshold float64, judge func(*candidate) Match) []Match {
	var proposed []Match
	for i := range pairs {
		m := judge(&pairs[i])
		if m.Left.IRI == m.Right.IRI {
			m.Score, m.Evidence = math.Inf(1), []string{"both ontologies use this IRI"}
		}
		if m.Score = round(m.Score); m.Score >= threshold {
			proposed = append(proposed, m)
		}
	}
	slices.SortStableFunc(proposed, func(a, b Match) int { return cmp.Compare(b.Score, a.Score) })
	taken := map[*ontology.Entity]bool{}
	var chosen []Match
	for _, m := range proposed {
		if !taken[m.Left] && !taken[m.Right] {
			taken[m.Left], taken[m.Right] = true, true
			chosen = append(chosen, m)
		}
	}
	return chosen
}

func round(score float64) float64 { return math.Round(score*1000) / 1000 }

func finish(matches []Match) []Match {
	for i := range matches {
		matches[i].Score = min(round(matches[i].Score), 1)
	}
	slices.SortFunc(matches, func(a, b Match) int {
		return cmp.Or(cmp.Compare(a.Left.IRI, b.Left.IRI), cmp.Compare(a.Right.IRI, b.Right.IRI))
	})
	return matches
}

// ByScores is the paper's rule: every pair of one kind whose Levenshtein or Lin
// score reaches the threshold.
func ByScores(left, right *ontology.Ontology, lexicon *similarity.Lexicon, threshold float64) []Match {
	parse := func(entities []*ontology.Entity) []*similarity.Name {
		names := make([]*similarity.Name, len(entities))
		for i, e := range entities {
			names[i] = lexicon.Parse(title(e))
		}
		return names
	}
	var matches []Match
	for _, sides := range [][2][]*ontology.Entity{{left.Classes, right.Classes}, {left.Properties, right.Properties}} {
		rightNames := parse(sides[1])
		for i, a := range parse(sides[0]) {
			for j, b := range rightNames {
				if !comparableKinds(sides[0][i].Kind, sides[1][j].Kind) {
					continue
				}
				spelling, meaning := similarity.Levenshtein(a.Text, b.Text), similarity.Lin(a, b)
				if score := max(spelling, meaning); score >= threshold {
					evidence := fmt.Sprintf("Levenshtein %.2f, Lin %.2f", spelling, meaning)
					matches = append(matches, Match{sides[0][i], sides[1][j], score, []string{evidence}})
				}
			}
		}
	}
	return finish(matches)
}
