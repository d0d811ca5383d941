package main

import (
	"encoding/json"
	"fmt"
	"strings"
)

// parseParameters reads NAME=VALUE pairs. A value is JSON, or else a string.
func parseParameters(pairs []string) (map[string]any, error) {
	parameters := make(map[string]any, len(pairs))
	for _, pair := range pairs {
		name, text, ok := strings.Cut(pair, "=")
		if _, twice := parameters[name]; twice {
			return nil, usageError{fmt.Errorf("--param %s is given twice", name)}
		} else if !ok || name == "" {
			return nil, usageError{fmt.Errorf("--param takes NAME=VALUE, not %q", pair)}
		}
		var err error
		if parameters[name], err = parseValue(text); err != nil {
			return nil, usageError{fmt.Errorf("--param %s: %w", name, err)}
		}
	}
	return parameters, nil
}

func parseValue(text string) (value any, err error) {
	if !json.Valid([]byte(text)) {
		// A list with a slip in it would match nothing as a string, in silence.
		if strings.IndexAny(text, `[{"`) == 0 {
			return nil, fmt.Errorf("%s is not valid JSON; for a string that starts so, put it in double quotes", text)
		}
		return text, nil
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&value); err != nil {
		return nil, err
	}
	return withNumbers(value)
}

// withNumbers replaces each json.Number by an integer or a float, as written.
func withNumbers(value any) (_ any, err error) {
	switch v := value.(type) {
	case json.Number:
		if value, err = v.Int64(); strings.ContainsAny(v.String(), ".eE") {
			value, err = v.Float64()
		}
		if err != nil {
			return nil, fmt.Errorf("%s is too large a number for Cypher", v)
		}
	case []any:
		for i := 0; i < len(v) && err == nil; i++ {
			v[i], err = withNumbers(v[i])
		}
	case map[string]any:
		for key := range v {
			if v[key], err = withNumbers(v[key]); err != nil {
				break
			}
		}
	}
	return value, err
}
