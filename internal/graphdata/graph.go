// Package graphdata holds a whole property graph in memory, and moves it to and
// from a Neo4j database. Tests and benchmarks build and transform graphs here.
package graphdata

import (
	"fmt"
	"strings"
)

// Graph is the content of one database.
type Graph struct {
	Nodes         []Node
	Relationships []Relationship
	Indexes       []Index
}

// Node is a node, identified by its position in Graph.Nodes.
type Node struct {
	Labels     []string
	Properties map[string]any
}

// Relationship joins the nodes at two positions of Graph.Nodes.
type Relationship struct {
	Type       string
	From, To   int
	Properties map[string]any
}

// Index is an index on the keys of one label or type.
type Index struct {
	// Owner is a label, or a type if Relationship is set.
	Owner        string
	Relationship bool
	Keys         []string
	// Text asks for a text index in place of a range index.
	Text bool
	// Unique makes it the index of a uniqueness constraint.
	Unique bool
}

// AddNode appends a node and returns its position.
func (g *Graph) AddNode(properties map[string]any, labels ...string) int {
	g.Nodes = append(g.Nodes, Node{Labels: labels, Properties: properties})
	return len(g.Nodes) - 1
}

// Link appends a relationship.
func (g *Graph) Link(from int, relationshipType string, to int, properties map[string]any) {
	g.Relationships = append(g.Relationships, Relationship{Type: relationshipType, From: from, To: to, Properties: properties})
}

// Statement returns the Cypher that creates the index.
func (i Index) Statement() string {
	pattern := "(e:" + Quote(i.Owner) + ")"
	if i.Relationship {
		pattern = "()-[e:" + Quote(i.Owner) + "]-()"
	}
	keys := make([]string, len(i.Keys))
	for n, key := range i.Keys {
		keys[n] = "e." + Quote(key)
	}
	format := "CREATE INDEX IF NOT EXISTS FOR %s ON (%s)"
	switch {
	case i.Unique:
		format = "CREATE CONSTRAINT IF NOT EXISTS FOR %s REQUIRE (%s) IS UNIQUE"
	case i.Text:
		format = "CREATE TEXT INDEX IF NOT EXISTS FOR %s ON (%s)"
	}
	return fmt.Sprintf(format, pattern, strings.Join(keys, ", "))
}

var nameEscapes = strings.NewReplacer("`", "``", `\`, `\u005C`)

// Quote puts a name in backticks. It does not rely on package cypher, which
// the graphs made here serve to test.
func Quote(name string) string { return "`" + nameEscapes.Replace(name) + "`" }
