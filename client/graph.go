package client

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
)

// Node is a node, with its labels and keys as stored.
type Node struct {
	ElementID  string         `json:"elementId"`
	Labels     []string       `json:"labels"`
	Properties map[string]any `json:"properties"`
}

// Relationship is a relationship, with its type and keys as stored.
type Relationship struct {
	ElementID      string         `json:"elementId"`
	Type           string         `json:"type"`
	StartElementID string         `json:"startNodeElementId"`
	EndElementID   string         `json:"endNodeElementId"`
	Properties     map[string]any `json:"properties"`
}

// Path is a walk through the graph. Relationships[i] links Nodes[i] and
// Nodes[i+1], in either direction.
type Path struct {
	Nodes         []Node         `json:"nodes"`
	Relationships []Relationship `json:"relationships"`
}

// Point is a place. Z counts only in the three-dimensional systems, 4979
// (WGS 84) and 9157 (Cartesian); the flat ones are 4326 and 7203.
type Point struct {
	SRID    int
	X, Y, Z float64
}

// String gives the point as extended well-known text.
func (p Point) String() string {
	if p.SRID == 4979 || p.SRID == 9157 || p.Z != 0 {
		return fmt.Sprintf("SRID=%d;POINT Z (%s %s %s)", p.SRID, formatFloat(p.X), formatFloat(p.Y), formatFloat(p.Z))
	}
	return fmt.Sprintf("SRID=%d;POINT (%s %s)", p.SRID, formatFloat(p.X), formatFloat(p.Y))
}

func parsePoint(text string) (p Point, err error) {
	system, shape, _ := strings.Cut(strings.TrimPrefix(text, "SRID="), ";")
	_, inside, _ := strings.Cut(strings.TrimSuffix(shape, ")"), "(")
	coordinates := strings.Fields(inside)
	if p.SRID, err = strconv.Atoi(system); err != nil || len(coordinates) < 2 || len(coordinates) > 3 {
		return p, errForm
	}
	for i, into := range []*float64{&p.X, &p.Y, &p.Z}[:len(coordinates)] {
		if *into, err = strconv.ParseFloat(coordinates[i], 64); err != nil {
			return p, errForm
		}
	}
	return p, nil
}

// Other is a value of a type that later servers have added, such as Vector or
// UUID, as the Query API's typed JSON gives it. It can be sent back as a parameter.
type Other struct {
	Type  string          `json:"type"`
	Value json.RawMessage `json:"value"`
}
