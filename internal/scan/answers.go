package scan

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan/tally"
)

// Dictionary builds the dictionary of a profile, and takes the measurements that
// it asks for. They are kept in the snapshot's profile, from which
// dictionary.Build makes the same dictionary again without a server.
func (s *Scanner) Dictionary(ctx context.Context, g *profile.Graph, settings dictionary.Settings) (*dictionary.Snapshot, error) {
	return Settle(g, settings, func(questions []profile.Question) ([]profile.Answer, error) {
		r, err := s.reader(ctx)
		if err != nil {
			return nil, err
		}
		return r.answer(ctx, g, questions)
	})
}

// Settle builds a dictionary again and again until it has no more questions.
// Groups of types raise questions about keys, and those about hops, so it takes
// a few rounds. Answer must answer every question.
func Settle(g *profile.Graph, settings dictionary.Settings, answer func([]profile.Question) ([]profile.Answer, error)) (*dictionary.Snapshot, error) {
	if settings.Held == nil { // or each round would hold on to the guesses of the last
		settings.Held = append([]dictionary.Entry{}, settings.Previous.Held()...)
	}
	for {
		snapshot := dictionary.Build(g, settings)
		questions := snapshot.Questions()
		if len(questions) == 0 {
			return snapshot, nil
		}
		answers, err := answer(questions)
		if err != nil {
			return nil, fmt.Errorf("confirming the evidence: %w", err)
		}
		answers = slices.Concat(g.Answers, answers)
		slices.SortFunc(answers, func(a, b profile.Answer) int { return cmp.Compare(a.Question.ID(), b.Question.ID()) })
		g = &profile.Graph{
			Classes: g.Classes, Links: g.Links, Indexes: g.Indexes,
			Populating: g.Populating, Procedures: g.Procedures, Answers: answers,
		}
		settings.Previous = snapshot
	}
}

func (r *reader) answer(ctx context.Context, g *profile.Graph, questions []profile.Question) ([]profile.Answer, error) {
	// Questions that one query can answer share a batch.
	batches := map[string][]*profile.Answer{}
	answers := make([]profile.Answer, len(questions))
	for i, q := range questions {
		answers[i].Question = q
		if q.Topic != profile.KeyHop {
			q.A, q.B = "", ""
		}
		batches[q.ID()] = append(batches[q.ID()], &answers[i])
	}
	for _, id := range slices.Sorted(maps.Keys(batches)) {
		_, err := retrying(func() (struct{}, error) { return struct{}{}, r.answerBatch(ctx, g, batches[id]) })
		if err != nil {
			return nil, err
		}
	}
	return answers, nil
}

func (r *reader) answerBatch(ctx context.Context, g *profile.Graph, batch []*profile.Answer) error {
	switch batch[0].Question.Topic {
	case profile.KeyPair:
		return r.compareKeys(ctx, batch)
	case profile.TypePair:
		return r.compareTypes(ctx, g, batch)
	default:
		return r.measureHop(ctx, batch[0])
	}
}

// compareKeys answers questions about the same owners in one pass over them.
func (r *reader) compareKeys(ctx context.Context, batch []*profile.Answer) error {
	pairs := make([]any, len(batch))
	for i, answer := range batch {
		pairs[i] = parameters{"i": i, "a": answer.Question.A, "b": answer.Question.B}
	}
	query := selection{batch[0].Question.Kind, batch[0].Question.Owners}.match() + `
		UNWIND $pairs AS pair WITH pair.i AS i, x[pair.a] = x[pair.b] AS equal WHERE equal IS NOT NULL
		RETURN i, count(*), count(CASE WHEN equal THEN 1 END)`
	return r.each(ctx, query, parameters{"pairs": pairs}, func(row row) {
		batch[row.number(0)].Keys = profile.KeyOverlap{Both: row.number(1), Equal: row.number(2)}
	})
}

// compareTypes fetches the relationships of the smaller types once and compares
// them here. Each pair with a larger type takes a query of its own.
func (r *reader) compareTypes(ctx context.Context, g *profile.Graph, batch []*profile.Answer) error {
	fetched := typesToFetch(g, batch, r.limits.edges)
	var edges tally.Edges
	for types := range slices.Chunk(fetched, batchSize) {
		query := selection{profile.Relationship, types}.match() + " RETURN id(a), type(x), id(b)"
		if err := r.each(ctx, query, nil, func(row row) { edges.Add(row.number(0), row.text(1), row.number(2)) }); err != nil {
			return err
		}
	}
	fanOuts := map[string]float64{}
	for _, answer := range batch {
		if q := answer.Question; slices.Contains(fetched, q.A) && slices.Contains(fetched, q.B) {
			answer.Types = edges.Compare(g, q)
			continue
		}
		if err := r.sampleTypes(ctx, g, answer); err != nil {
			return err
		}
		if err := r.sampleFanOut(ctx, g, answer, fanOuts); err != nil {
			return err
		}
	}
	return nil
}

func typesToFetch(g *profile.Graph, batch []*profile.Answer, budget int64) []string {
	var types []string
	for _, answer := range batch {
		types = append(types, answer.Question.A, answer.Question.B)
	}
	count := func(name string) int64 { return g.Count(profile.Relationship, name) }
	slices.SortFunc(types, func(a, b string) int { return cmp.Or(cmp.Compare(count(a), count(b)), cmp.Compare(a, b)) })
	types = slices.Compact(types)
	for i, name := range types {
		if budget -= count(name); budget < 0 {
			return types[:i]
		}
	}
	return types
}

const neighbourhoodQuery = `MATCH (x)-[%[1]s]-() WHERE %[3]s < $bound WITH DISTINCT x
	RETURN COLLECT { MATCH (x)-[%[1]s]->(y) RETURN id(y) LIMIT $most },
		COLLECT { MATCH (x)-[%[2]s]->(y) RETURN id(y) LIMIT $most },
		COLLECT { MATCH (x)<-[%[2]s]-(y) RETURN id(y) LIMIT $most },
		EXISTS { (x)<-[%[1]s]-() }`

// sampleTypes compares two types around a sample of the nodes that the rarer
// touches, and widens the sample if few nodes hold all its relationships.
func (r *reader) sampleTypes(ctx context.Context, g *profile.Graph, answer *profile.Answer) error {
	const mostNeighbours = 1000
	rare, other, share := tally.Rarer(g, answer.Question)
	query := fmt.Sprintf(neighbourhoodQuery, anyOf([]string{rare}), anyOf([]string{other}), lot)
	for bound := lotsFor(2*r.limits.sample, g.Count(profile.Relationship, rare)); ; bound *= 16 {
		var overlap tally.Overlap
		err := r.each(ctx, query, parameters{"bound": bound, "most": mostNeighbours}, func(row row) {
			overlap.Add(tally.Neighbourhood{
				RareOut: listOf[int64](row[0]), OtherOut: listOf[int64](row[1]), OtherIn: listOf[int64](row[2]), RareIn: as[bool](row[3]),
			})
		})
		answer.Types = overlap.Result(share)
		if err != nil || bound >= lots || answer.Types.Along.Pairs >= r.limits.sample/10 {
			return err
		}
	}
}

// sampleFanOut measures each type once, however many pairs it is in.
func (r *reader) sampleFanOut(ctx context.Context, g *profile.Graph, answer *profile.Answer, known map[string]float64) error {
	for i, name := range []string{answer.Question.A, answer.Question.B} {
		query := fmt.Sprintf("MATCH (x)-[%s]->() WHERE %s < $bound RETURN count(*), count(DISTINCT x)", anyOf([]string{name}), lot)
		for bound := lotsFor(2*r.limits.sample, g.Count(profile.Relationship, name)); known[name] == 0 && bound < 16*lots; bound *= 16 {
			err := r.each(ctx, query, parameters{"bound": bound}, func(row row) {
				known[name] = float64(row.number(0)) / float64(max(row.number(1), 1))
			})
			if err != nil {
				return err
			}
		}
		answer.Types.FanOut[i] = known[name]
	}
	return nil
}

const hopQuery = `MATCH (x%s)%s[r%s]%s(y%s)
	WITH x, %s AS far WHERE far IS NOT NULL
	WITH x, collect(DISTINCT far) AS values
	WITH %s AS own, values
	RETURN count(CASE WHEN own IS NULL THEN 1 END), count(CASE WHEN own IS NULL AND size(values) > 1 THEN 1 END),
		count(own), count(CASE WHEN values = [own] THEN 1 END)`

func (r *reader) measureHop(ctx context.Context, answer *profile.Answer) error {
	q := answer.Question
	left, right, holder := "<-", "-", "r"
	if q.Far.Outgoing {
		left, right = "-", "->"
	}
	if len(q.Far.Labels) > 0 {
		holder = "y"
	}
	query := fmt.Sprintf(hopQuery, anyOf(q.Owners), left, anyOf(q.Far.Types), right, anyOf(q.Far.Labels),
		firstKey(holder, q.Far.Keys), firstKey("x", q.Keys))
	return r.each(ctx, query, nil, func(row row) {
		answer.Hop = profile.HopOverlap{Filled: row.number(0), Torn: row.number(1), Both: row.number(2), Equal: row.number(3)}
	})
}

func firstKey(variable string, keys []string) string {
	return "coalesce(" + strings.Join(quoted(variable+".", keys), ", ") + ")"
}
