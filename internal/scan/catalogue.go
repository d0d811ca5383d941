package scan

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/internal/profile"
)

// counts is what Neo4j knows without reading the graph.
type counts struct {
	total [2]int64
	// of holds the labels and types that are in use.
	of [2]map[string]int64
	// distinct estimates the different entries of each index, by indexID.
	distinct map[string]int64
}

func newCounts() *counts {
	return &counts{of: [2]map[string]int64{{}, {}}, distinct: map[string]int64{}}
}

func (c *counts) set(kind profile.Kind, name string, count int64) {
	if name == "" {
		c.total[kind] = count
	} else if count > 0 {
		c.of[kind][name] = count
	}
}

func indexID(kind profile.Kind, indexType string, owners, keys []string) string {
	return fmt.Sprintf("%d %s %q %q", kind, indexType, owners, keys)
}

// counts reads the count store: in one call if the account may, or name by name.
func (r *reader) counts(ctx context.Context) (*counts, error) {
	c := newCounts()
	err := r.each(ctx, "CALL db.stats.retrieve('GRAPH COUNTS') YIELD data RETURN data", nil, func(row row) {
		c.addStatistics(as[map[string]any](row[0]))
	})
	if failedWith(err, "Forbidden") || failedWith(err, "Procedure") {
		c, err = r.countsByName(ctx)
	}
	if err != nil {
		return nil, fmt.Errorf("counting labels and types: %w", err)
	}
	return c, nil
}

func (c *counts) addStatistics(data map[string]any) {
	for _, item := range listOf[map[string]any](data["nodes"]) {
		c.set(profile.Node, as[string](item["label"]), as[int64](item["count"]))
	}
	for _, item := range listOf[map[string]any](data["relationships"]) {
		if item["startLabel"] == nil && item["endLabel"] == nil {
			c.set(profile.Relationship, as[string](item["relationshipType"]), as[int64](item["count"]))
		}
	}
	for _, item := range listOf[map[string]any](data["indexes"]) {
		kind, owners := profile.Node, item["labels"]
		if owners == nil {
			kind, owners = profile.Relationship, item["relationshipTypes"]
		}
		id := indexID(kind, as[string](item["indexType"]), listOf[string](owners), listOf[string](item["properties"]))
		c.distinct[id] = as[int64](item["estimatedUniqueSize"])
	}
}

func (r *reader) countsByName(ctx context.Context) (*counts, error) {
	c := newCounts()
	for k, call := range [...]string{profile.Node: "CALL db.labels()", profile.Relationship: "CALL db.relationshipTypes()"} {
		kind, names := profile.Kind(k), []string{""}
		if err := r.each(ctx, call, nil, func(row row) { names = append(names, row.text(0)) }); err != nil {
			return nil, err
		}
		for batch := range slices.Chunk(names, batchSize) {
			err := r.each(ctx, countQuery(kind, batch), nil, func(row row) { c.set(kind, batch[row.number(0)], row.number(1)) })
			if err != nil {
				return nil, err
			}
		}
	}
	return c, nil
}

// countQuery counts the elements of each name, and all of them for the empty name.
func countQuery(kind profile.Kind, names []string) string {
	branches := make([]string, len(names))
	for i, name := range names {
		s := selection{kind: kind}
		if name != "" {
			s.names = []string{name}
		}
		branches[i] = fmt.Sprintf("%s WITH count(x) AS n RETURN %d AS i, n", s.match(), i)
	}
	return strings.Join(branches, " UNION ALL ")
}

// indexes adds the online indexes to g. An account that may not see them gets none,
// which costs speed and no correctness.
func (r *reader) indexes(ctx context.Context, g *profile.Graph, c *counts) error {
	const query = `SHOW INDEXES YIELD name, state, type, entityType, labelsOrTypes, properties, owningConstraint
		WHERE state <> 'FAILED' AND type <> 'LOOKUP'
		RETURN name, type, entityType, labelsOrTypes, properties, owningConstraint, state ORDER BY name`
	err := r.each(ctx, query, nil, func(row row) {
		if row.text(6) != "ONLINE" {
			g.Populating = true
			return
		}
		index := profile.Index{Name: row.text(0), Type: row.text(1), Owners: row.names(3), Keys: row.names(4), Unique: row[5] != nil}
		if row.text(2) == "RELATIONSHIP" {
			index.Kind = profile.Relationship
		}
		index.Distinct = c.distinct[indexID(index.Kind, index.Type, index.Owners, index.Keys)]
		g.Indexes = append(g.Indexes, index)
	})
	if err != nil && !failedWith(err, "Forbidden") {
		return fmt.Errorf("listing the indexes: %w", err)
	}
	return nil
}

func (r *reader) procedures(ctx context.Context) (map[string]string, error) {
	modes := map[string]string{}
	err := r.each(ctx, "SHOW PROCEDURES YIELD name, mode", nil, func(row row) { modes[row.text(0)] = row.text(1) })
	if err != nil {
		return nil, fmt.Errorf("listing the procedures: %w", err)
	}
	return modes, nil
}
