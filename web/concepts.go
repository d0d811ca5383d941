package web

import (
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/web/internal/concepts"
)

// mostScored bounds the names of one request for scores, whose cost is their square.
const mostScored = 200

func (s *site) concepts(c *call) error {
	_, snapshot, err := s.dictionary(c)
	if err != nil {
		return err
	}
	return c.reply(concepts.List(snapshot))
}

// concept takes the name in the query, since it may hold any character.
func (s *site) concept(c *call) error {
	query := c.request.URL.Query()
	kind, name := profile.Node, query.Get("label")
	if query.Has("type") {
		kind, name = profile.Relationship, query.Get("type")
	}
	if query.Has("label") == query.Has("type") || kind == profile.Relationship && name == "" {
		return invalid("give either ?label=NAME, with an empty name for all nodes, or ?type=NAME")
	}
	_, snapshot, err := s.dictionary(c)
	if err != nil {
		return err
	}
	return c.reply(concepts.Describe(snapshot, kind, name))
}

func (s *site) scores(c *call) error {
	var request struct {
		Kind   dictionary.Kind `json:"kind"`
		Of     string          `json:"of"`
		OfKind dictionary.Kind `json:"ofKind"`
		Names  []string        `json:"names"`
	}
	if err := c.readJSON(&request); err != nil {
		return err
	}
	if len(request.Names) == 0 || len(request.Names) > mostScored {
		return invalid(`give from 1 to %d "names"; the matrices route has them all`, mostScored)
	}
	_, snapshot, err := s.dictionary(c)
	if err != nil {
		return err
	}
	matrix, err := snapshot.Compare(dictionary.Entry{Kind: request.Kind, Of: request.Of, OfKind: request.OfKind, Names: request.Names})
	if err != nil {
		return invalid("%v", err)
	}
	return c.reply(struct {
		dictionary.Matrix
		Threshold float64           `json:"threshold"`
		Pairs     []dictionary.Pair `json:"pairs"`
	}{matrix, snapshot.Threshold(), pairsWithin(matrix, snapshot.Pairs(c.privilege >= maySeeValues))})
}

func pairsWithin(m dictionary.Matrix, all []dictionary.Pair) []dictionary.Pair {
	outside := func(name string) bool { return !slices.Contains(m.Rows, name) }
	pairs := []dictionary.Pair{}
	for _, pair := range all {
		if pair.Kind == m.Kind && pair.Of == m.Of && pair.OfKind == m.OfKind && !slices.ContainsFunc(pair.Names, outside) {
			pairs = append(pairs, pair)
		}
	}
	return pairs
}
