package scan

import (
	"context"

	"github.com/easygraph/easygraph/internal/profile"
)

// AsIfLarge returns a scanner that treats any graph as it would a very large one.
func (s *Scanner) AsIfLarge(sample int64) *Scanner {
	return &Scanner{driver: s.driver, database: s.database, limits: limits{sample: sample}}
}

func (s *Scanner) Answer(ctx context.Context, g *profile.Graph, questions []profile.Question) ([]profile.Answer, error) {
	return (&reader{Scanner: s}).answer(ctx, g, questions)
}

func (s *Scanner) Counts(ctx context.Context, byName bool) ([]any, error) {
	read := (*reader).counts
	if byName {
		read = (*reader).countsByName
	}
	c, err := read(&reader{Scanner: s}, ctx)
	if err != nil {
		return nil, err
	}
	return []any{c.total, c.of}, nil
}
