package client

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
)

var errForm = errors.New("it has an unknown form")

// textForms reads the types that typed JSON writes as a string.
var textForms = map[string]func(string) (any, error){
	"String":         func(text string) (any, error) { return text, nil },
	"Integer":        func(text string) (any, error) { return strconv.ParseInt(text, 10, 64) },
	"Float":          func(text string) (any, error) { return strconv.ParseFloat(text, 64) },
	"Base64":         anyOf(base64.StdEncoding.DecodeString),
	"Date":           anyOf(parseDate),
	"LocalTime":      anyOf(parseLocalTime),
	"Time":           anyOf(parseOffsetTime),
	"LocalDateTime":  anyOf(parseLocalDateTime),
	"OffsetDateTime": anyOf(parseDateTime),
	"ZonedDateTime":  anyOf(parseDateTime),
	"Duration":       anyOf(parseDuration),
	"Point":          anyOf(parsePoint),
}

func anyOf[T any](parse func(string) (T, error)) func(string) (any, error) {
	return func(text string) (any, error) { return parse(text) }
}

// decodeValue turns {"$type": …, "_value": …}, as package json has read it, into
// its Go value. It reuses the lists and maps.
func decodeValue(cell any) (any, error) {
	wrapper, _ := cell.(map[string]any)
	kind, _ := wrapper["$type"].(string)
	content := wrapper["_value"]
	if parse := textForms[kind]; parse != nil {
		if text, ok := content.(string); ok {
			if value, err := parse(text); err == nil {
				return value, nil
			}
		}
		return nil, fmt.Errorf("the %s %v: %w", kind, content, errForm)
	}
	switch kind {
	case "":
		return nil, errors.New("a value has no type")
	case "Null", "Boolean":
		return content, nil
	case "List":
		return decodeList(content)
	case "Map":
		return decodeMap(content)
	case "Node":
		return decodeNode(content)
	case "Relationship":
		return decodeRelationship(content)
	case "Path":
		return decodePath(content)
	}
	raw, err := json.Marshal(content)
	return Other{kind, raw}, err
}

func decodeList(content any) (list []any, err error) {
	list, ok := content.([]any)
	if !ok {
		return nil, fmt.Errorf("a list: %w", errForm)
	}
	for i, cell := range list {
		if list[i], err = decodeValue(cell); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func decodeMap(content any) (entries map[string]any, err error) {
	entries, ok := content.(map[string]any)
	if !ok {
		return nil, fmt.Errorf("a map: %w", errForm)
	}
	for key, cell := range entries {
		if entries[key], err = decodeValue(cell); err != nil {
			return nil, err
		}
	}
	return entries, nil
}

func decodeNode(content any) (n Node, err error) {
	members, _ := content.(map[string]any)
	n.ElementID, _ = members["_element_id"].(string)
	labels, _ := members["_labels"].([]any)
	n.Labels = make([]string, len(labels))
	for i, label := range labels {
		n.Labels[i], _ = label.(string)
	}
	n.Properties, err = decodeMap(members["_properties"])
	return n, err
}

func decodeRelationship(content any) (r Relationship, err error) {
	members, _ := content.(map[string]any)
	r.ElementID, _ = members["_element_id"].(string)
	r.Type, _ = members["_type"].(string)
	r.StartElementID, _ = members["_start_node_element_id"].(string)
	r.EndElementID, _ = members["_end_node_element_id"].(string)
	r.Properties, err = decodeMap(members["_properties"])
	return r, err
}

func decodePath(content any) (Path, error) {
	steps, err := decodeList(content)
	p := Path{Relationships: []Relationship{}}
	for _, step := range steps {
		switch step := step.(type) {
		case Node:
			p.Nodes = append(p.Nodes, step)
		case Relationship:
			p.Relationships = append(p.Relationships, step)
		}
	}
	if err == nil && len(p.Nodes) != len(p.Relationships)+1 {
		err = fmt.Errorf("a path: %w", errForm)
	}
	return p, err
}
