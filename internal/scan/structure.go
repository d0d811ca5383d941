package scan

import (
	"context"
	"fmt"

	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan/tally"
)

// structure counts the classes, keys and links of a selection of about size
// elements, in one pass.
func (r *reader) structure(ctx context.Context, s selection, size int64) (*tally.Structure, error) {
	ragged, err := retrying(func() (bool, error) { return r.ragged(ctx, s, size) })
	if err != nil {
		return nil, err
	}
	if !ragged {
		structure, err := retrying(func() (*tally.Structure, error) { return r.countElements(ctx, s, false) })
		if !failedWith(err, "OutOfMemory") && !failedWith(err, "MemoryLimit") {
			return structure, err
		}
	}
	return retrying(func() (*tally.Structure, error) { return r.countElements(ctx, s, true) })
}

// ragged guesses from the first elements whether a large selection has too many
// combinations of keys to count each. The guess decides the method only: what is
// not counted here is asked later.
func (r *reader) ragged(ctx context.Context, s selection, size int64) (ragged bool, err error) {
	if size <= r.limits.ragged {
		return false, nil
	}
	query := s.match() + " WITH x LIMIT $sample RETURN 2 * count(DISTINCT keys(x)) > count(*)"
	err = r.each(ctx, query, parameters{"sample": 4 * r.limits.sample}, func(row row) { ragged = as[bool](row[0]) })
	return ragged, err
}

// countElements groups the elements by their whole set of keys, or key by key.
func (r *reader) countElements(ctx context.Context, s selection, keyByKey bool) (*tally.Structure, error) {
	unwind, keys, class := "", "keys(x)", "labels(x)"
	if keyByKey {
		unwind, keys = "UNWIND [''] + keys(x) AS key", "key"
	}
	if s.kind == profile.Relationship {
		class = "type(x), labels(a), labels(b)"
	}
	var structure tally.Structure
	query := fmt.Sprintf("%s %s RETURN count(*), %s, %s", s.match(), unwind, keys, class)
	err := r.each(ctx, query, nil, func(row row) {
		count, names := row.number(0), row.names(2)
		if s.kind == profile.Relationship {
			names = []string{row.text(2)}
			if row.text(1) == "" {
				structure.AddLinks(names[0], row.names(3), row.names(4), count)
			}
		}
		if keyByKey {
			structure.AddKey(s.kind, names, row.text(1), count)
		} else {
			structure.AddElements(s.kind, names, row.names(1), count)
		}
	})
	return &structure, err
}

// linksAround counts the relationships that touch a node with one of the labels.
func (r *reader) linksAround(ctx context.Context, labels []string) (*tally.Structure, error) {
	query := fmt.Sprintf(`MATCH (%s)-[x]-() WITH DISTINCT x
		RETURN type(x), labels(startNode(x)), labels(endNode(x)), count(*)`, anyOf(labels))
	return retrying(func() (*tally.Structure, error) {
		var structure tally.Structure
		err := r.each(ctx, query, nil, func(row row) { structure.AddLinks(row.text(0), row.names(1), row.names(2), row.number(3)) })
		return &structure, err
	})
}
