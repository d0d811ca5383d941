package answer

import (
	"bufio"
	"bytes"
	"encoding/json"
	"math"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// jsonWriter writes {"columns": […], "rows": [[…], …]}, a row a line. Marks add
// "added", the positions of those rows, and "removed", a list of rows.
type jsonWriter struct {
	out     *bufio.Writer
	marked  bool
	count   int
	added   []int
	removed []any
}

func newJSON(out *bufio.Writer, l Layout) *jsonWriter {
	j := &jsonWriter{out: out, marked: l.Marked, added: []int{}, removed: []any{}}
	_ = j.write(`{"columns": `, append([]string{}, l.Columns...), `, "rows": [`) // a failure stays with the buffer
	return j
}

func (j *jsonWriter) write(before string, value any, after string) error {
	text := bytes.NewBufferString(before)
	encoder := json.NewEncoder(text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	text.Truncate(text.Len() - len("\n"))
	text.WriteString(after)
	_, err := text.WriteTo(j.out)
	return err
}

func (j *jsonWriter) Row(mark Mark, values []any) error {
	switch mark {
	case Removed:
		j.removed = append(j.removed, plain(values))
		return nil
	case Added:
		j.added = append(j.added, j.count)
	}
	if j.count++; j.count == 1 {
		return j.write("\n", plain(values), "")
	}
	return j.write(",\n", plain(values), "")
}

func (j *jsonWriter) Close(whole bool) (err error) {
	switch {
	case whole && j.marked:
		if err = j.write("\n], \"added\": ", j.added, ""); err == nil {
			err = j.write(`, "removed": `, j.removed, "}\n")
		}
	case whole:
		_, err = j.out.WriteString("\n]}\n")
	}
	if err != nil {
		return err
	}
	return j.out.Flush()
}

// plain returns what package json can write for a value. Nodes, relationships
// and paths have the shapes of Neo4j's Query API.
func plain(value any) any {
	switch v := value.(type) {
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return formatFloat(v)
		}
		return json.Number(formatFloat(v))
	case []any:
		list := make([]any, len(v))
		for i, item := range v {
			list[i] = plain(item)
		}
		return list
	case map[string]any:
		entries := make(map[string]any, len(v))
		for key, item := range v {
			entries[key] = plain(item)
		}
		return entries
	case neo4j.Node:
		return map[string]any{"elementId": v.ElementId, "labels": append([]string{}, v.Labels...), "properties": plain(v.Props)}
	case neo4j.Relationship:
		return map[string]any{
			"elementId": v.ElementId, "type": v.Type, "properties": plain(v.Props),
			"startNodeElementId": v.StartElementId, "endNodeElementId": v.EndElementId,
		}
	case neo4j.Path:
		steps := []any{v.Nodes[0]}
		for i, r := range v.Relationships {
			steps = append(steps, r, v.Nodes[i+1])
		}
		return plain(steps)
	case neo4j.Point2D, neo4j.Point3D:
		return plain(coordinates(v))
	}
	if s, ok := temporal(value); ok {
		return s
	}
	return value
}
