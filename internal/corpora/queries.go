package corpora

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// Query is a statement of a public data set.
type Query struct {
	// Name is unique within its set.
	Name       string
	Text       string
	Parameters map[string]any
}

// ReadText2Cypher returns, by database, the queries that are not flagged as
// syntax errors. Each is named by its row.
func ReadText2Cypher(dir string) (map[string][]Query, error) {
	rows, err := readRows(filepath.Join(dir, "queries.csv"))
	if err != nil {
		return nil, err
	}
	queries := map[string][]Query{}
	for i, row := range rows {
		database, _ := row["database"].(string)
		if text, ok := row["cypher"].(string); ok && row["syntax_error"] == "False" {
			queries[database] = append(queries[database], Query{Name: fmt.Sprintf("%s-%d", database, i+1), Text: text})
		}
	}
	return queries, nil
}

// ReadLDBCQueries returns the queries of one kind: "complex" and "short" are
// the reads, "update" the writes. Each has the parameters that its opening
// comment suggests. If substituted is set it also comes once for each row of its
// substitution parameters.
func ReadLDBCQueries(dir, kind string, substituted bool) ([]Query, error) {
	var queries []Query
	for number := 1; ; number++ {
		name := fmt.Sprintf("%s-%d", kind, number)
		text, err := os.ReadFile(filepath.Join(dir, "queries", "interactive-"+name+".cypher"))
		if errors.Is(err, fs.ErrNotExist) && number > 1 {
			return queries, nil
		}
		if err != nil {
			return nil, err
		}
		queries = append(queries, Query{Name: name, Text: string(text), Parameters: suggestedParameters(string(text))})
		if !substituted || kind != "complex" {
			continue
		}
		sets, err := readSubstitutions(filepath.Join(dir, "substitution_parameters", fmt.Sprintf("interactive_%d_param.txt", number)))
		if err != nil {
			return nil, err
		}
		for i, parameters := range sets {
			queries = append(queries, Query{Name: fmt.Sprintf("%s.%d", name, i+1), Text: string(text), Parameters: parameters})
		}
	}
}

// A comment suggests a parameter as `:param id: 42` or as `42 AS id`.
var suggestion = regexp.MustCompile(`:param (\w+): (\d+)|(?m:^\s*("[^"]*"|\d+) AS (\w+))`)

func suggestedParameters(text string) map[string]any {
	comment, _, _ := strings.Cut(text, "*/")
	parameters := map[string]any{}
	for _, match := range suggestion.FindAllStringSubmatch(comment, -1) {
		parameters[match[1]+match[4]] = numberOrText(strings.Trim(match[2]+match[3], `"`))
	}
	return parameters
}

func readSubstitutions(file string) ([]map[string]any, error) {
	const millisecondsPerDay = 86_400_000
	text, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	header, _, _ := strings.Cut(string(text), "\n")
	records, err := readFields(file, "|", strings.Count(header, "|")+1)
	if err != nil {
		return nil, err
	}
	var sets []map[string]any
	for _, record := range records[1:] {
		parameters := map[string]any{}
		for i, field := range record {
			parameters[records[0][i]] = numberOrText(field)
		}
		if days, ok := parameters["durationDays"].(int64); ok {
			start, _ := parameters["startDate"].(int64)
			parameters["endDate"] = start + days*millisecondsPerDay
		}
		sets = append(sets, parameters)
	}
	return sets, nil
}

func numberOrText(field string) any {
	if number, err := strconv.ParseInt(field, 10, 64); err == nil {
		return number
	}
	return field
}
