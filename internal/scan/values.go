package scan

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/bits"
	"slices"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan/tally"
)

// batchSize bounds the names in one query, which bounds its planning time.
const batchSize = 40

// draw says which values of a class to read: those of the elements whose lot is
// below the bound of the key. A rare key has a high bound, so it is never missed.
type draw struct {
	class   *profile.Class
	bounds  map[string]any
	highest int64
}

// values fills in the Values of the keys of classes, which are the caller's own.
func (r *reader) values(ctx context.Context, classes []profile.Class, c *counts) error {
	progress := Progress{Step: "values"}
	batches := r.planDraws(classes, c)
	for _, d := range slices.Concat(batches...) {
		progress.Total += d.class.Count
	}
	for _, batch := range batches {
		r.progress(progress)
		read, err := retrying(func() ([]map[string]*tally.Values, error) { return r.drawValues(ctx, batch, c) })
		if err != nil {
			return fmt.Errorf("reading values: %w", err)
		}
		for i, d := range batch {
			for name, key := range d.class.Keys {
				key.Values = read[i][name].Summary(key.Count)
			}
			progress.Done += d.class.Count
		}
	}
	r.progress(progress)
	return nil
}

// planDraws batches the classes of one kind whose highest bounds are alike.
func (r *reader) planDraws(classes []profile.Class, c *counts) [][]draw {
	tiers := map[int][]draw{}
	for i := range classes {
		class := &classes[i]
		if len(class.Names) == 0 || len(class.Keys) == 0 {
			continue
		}
		d := draw{class: class, bounds: map[string]any{}}
		for name, key := range class.Keys {
			bound := r.bound(class, key, c)
			d.bounds[name], d.highest = bound, max(d.highest, bound)
		}
		tier := 2*(bits.Len64(uint64(d.highest))/2) + int(class.Kind)
		tiers[tier] = append(tiers[tier], d)
	}
	var batches [][]draw
	for _, tier := range slices.Sorted(maps.Keys(tiers)) {
		batches = slices.AppendSeq(batches, slices.Chunk(tiers[tier], batchSize))
	}
	return batches
}

// bound draws the sample from the class as a whole, and more for a key that
// would then be seen too seldom.
func (r *reader) bound(class *profile.Class, key *profile.Key, c *counts) int64 {
	if c.total[class.Kind] <= r.limits.whole {
		return lots
	}
	return max(lotsFor(r.limits.sample, class.Count), lotsFor(r.limits.sample/10, key.Count))
}

const valuesQuery = `%s WITH x, %s AS lot WHERE lot < $highest
	WITH x, lot, %s AS names
	WITH x, lot, [c IN $classes WHERE size(c.names) = size(names) AND all(n IN names WHERE n IN c.names)][0] AS c
	WITH x, c.i AS i, [k IN keys(x) WHERE lot < c.bounds[k]] AS drawn WHERE size(drawn) > 0
	RETURN i, drawn, [v IN [k IN drawn | x[k]] |
		CASE WHEN v IS :: STRING THEN left(v, $characters) WHEN v IS :: LIST<ANY> THEN v[..$items] ELSE v END]`

// drawValues returns, for each class of the batch, the values read for each key.
func (r *reader) drawValues(ctx context.Context, batch []draw, c *counts) ([]map[string]*tally.Values, error) {
	s := selection{kind: batch[0].class.Kind}
	read := make([]map[string]*tally.Values, len(batch))
	classes := make([]any, len(batch))
	var highest int64
	for i, d := range batch {
		rarest := slices.MinFunc(d.class.Names, func(a, b string) int { return cmp.Compare(c.of[s.kind][a], c.of[s.kind][b]) })
		if !slices.Contains(s.names, rarest) {
			s.names = append(s.names, rarest)
		}
		read[i] = map[string]*tally.Values{}
		classes[i] = parameters{"i": i, "names": d.class.Names, "bounds": d.bounds}
		highest = max(highest, d.highest)
	}
	p := parameters{"highest": highest, "classes": classes, "characters": tally.MaxCharacters, "items": tally.MaxItems}
	err := r.each(ctx, fmt.Sprintf(valuesQuery, s.match(), lot, s.class()), p, func(row row) {
		byKey, values := read[row.number(0)], as[[]any](row[2])
		for i, key := range row.names(1) {
			if values[i] == nil { // removed since its key was listed
				continue
			}
			if byKey[key] == nil {
				byKey[key] = &tally.Values{}
			}
			byKey[key].Add(values[i])
		}
	})
	return read, err
}
