package answer

import (
	"encoding/base64"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/cypher"
)

// text gives a value as a cell: a string or a temporal value bare, and anything
// else much as Cypher writes it.
func text(value any) string {
	if s, ok := value.(string); ok {
		return s
	}
	if s, ok := temporal(value); ok {
		return s
	}
	l := literal{Builder: &strings.Builder{}}
	l.value(value)
	return l.String()
}

// temporal gives a temporal value in ISO 8601.
func temporal(value any) (string, bool) {
	switch v := value.(type) {
	case time.Time:
		s := v.Format(time.RFC3339Nano)
		if _, offset := v.Zone(); offset%60 != 0 {
			s = v.Format("2006-01-02T15:04:05.999999999Z07:00:00")
		}
		// The driver calls every fixed zone Offset.
		if zone := v.Location().String(); zone != "Offset" {
			s += "[" + zone + "]"
		}
		return s, true
	case neo4j.Date, neo4j.Time, neo4j.LocalTime, neo4j.LocalDateTime, neo4j.Duration:
		return fmt.Sprint(v), true
	}
	return "", false
}

func formatFloat(f float64) string {
	size := math.Abs(f)
	switch {
	case math.IsInf(f, 1):
		return "Infinity"
	case math.IsInf(f, -1):
		return "-Infinity"
	case math.IsNaN(f), size >= 1e21, size < 1e-6 && f != 0:
		return strconv.FormatFloat(f, 'g', -1, 64)
	case f == math.Trunc(f):
		return strconv.FormatFloat(f, 'f', 1, 64)
	}
	return strconv.FormatFloat(f, 'f', -1, 64)
}

// literal writes values much as Cypher does.
type literal struct {
	*strings.Builder
	// identities tells apart nodes and relationships that look the same.
	identities bool
}

func (l literal) value(value any) {
	switch v := value.(type) {
	case nil:
		l.WriteString("null")
	case string:
		l.WriteString(strconv.Quote(v))
	case float64:
		l.WriteString(formatFloat(v))
	case []byte:
		l.WriteString("base64(" + base64.StdEncoding.EncodeToString(v) + ")")
	case []any:
		l.WriteString("[")
		for i, item := range v {
			l.separate(i)
			l.value(item)
		}
		l.WriteString("]")
	case map[string]any:
		l.entries(v)
	case neo4j.Node:
		l.element("(", v.ElementId, v.Labels, v.Props, ")")
	case neo4j.Relationship:
		l.element("[", v.ElementId, []string{v.Type}, v.Props, "]")
	case neo4j.Path:
		l.path(v)
	case neo4j.Point2D, neo4j.Point3D:
		l.WriteString("point(")
		l.entries(coordinates(v))
		l.WriteString(")")
	default:
		if s, ok := temporal(v); ok {
			v = s
		}
		fmt.Fprint(l, v)
	}
}

func (l literal) separate(i int) {
	if i > 0 {
		l.WriteString(", ")
	}
}

func (l literal) entries(entries map[string]any) {
	l.WriteString("{")
	for i, key := range slices.Sorted(maps.Keys(entries)) {
		l.separate(i)
		l.WriteString(cypher.QuoteName(key) + ": ")
		l.value(entries[key])
	}
	l.WriteString("}")
}

func (l literal) element(opening, id string, names []string, properties map[string]any, closing string) {
	l.WriteString(opening)
	defer l.WriteString(closing)
	if l.identities {
		l.WriteString(id)
		return
	}
	for _, n := range names {
		l.WriteString(":" + cypher.QuoteName(n))
	}
	if len(properties) > 0 {
		if len(names) > 0 {
			l.WriteString(" ")
		}
		l.entries(properties)
	}
}

func (l literal) path(p neo4j.Path) {
	l.value(p.Nodes[0])
	for i, r := range p.Relationships {
		before, after := "-", "->"
		if r.StartElementId != p.Nodes[i].ElementId {
			before, after = "<-", "-"
		}
		l.WriteString(before)
		l.value(r)
		l.WriteString(after)
		l.value(p.Nodes[i+1])
	}
}

func coordinates(point any) map[string]any {
	if p, flat := point.(neo4j.Point2D); flat {
		return map[string]any{"srid": int64(p.SpatialRefId), "x": p.X, "y": p.Y}
	}
	p, _ := point.(neo4j.Point3D)
	return map[string]any{"srid": int64(p.SpatialRefId), "x": p.X, "y": p.Y, "z": p.Z}
}
