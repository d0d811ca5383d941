package main

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/easygraph/easygraph/internal/review"
	"github.com/easygraph/easygraph/internal/sheet"
	"github.com/easygraph/easygraph/internal/sparqlrun"
	"github.com/easygraph/easygraph/rewrite"
)

// sparqlTiming is what running one query took.
type sparqlTiming struct {
	ran  bool
	rows int
	// total includes preparation, and writing the answer.
	preparation, total time.Duration
}

func (s *sparqlCommand) writeTimings(w io.Writer) error {
	milliseconds := func(d time.Duration) string { return strconv.FormatFloat(d.Seconds()*1000, 'f', 3, 64) }
	lines := [][]string{{"query", "line", "rows", "translate_ms", "total_ms", "error"}}
	var sum sparqlTiming
	answered := 0
	for _, q := range s.queries {
		line := []string{strconv.Itoa(q.number), strconv.Itoa(q.Line), "", "", "", "not run"}
		if q.err != nil {
			line[5] = sheet.Text(s.describe(q).Error())
		} else if q.ran {
			copy(line[2:], []string{strconv.Itoa(q.rows), milliseconds(q.preparation), milliseconds(q.total), ""})
			answered, sum.rows, sum.total = answered+1, sum.rows+q.rows, sum.total+q.total
		}
		lines = append(lines, line)
	}
	if s.many {
		s.logger.Info(numbers.Sprintf("answered %d of %d queries, with %s, in %v", answered, len(s.queries), plural(sum.rows, "row"), sum.total.Round(time.Millisecond)))
	}
	return csv.NewWriter(w).WriteAll(lines)
}

// explainAll prints each query's Cypher. A set in JSON is a list, with null for a faulty query.
func (s *sparqlCommand) explainAll() error {
	explanations := make([]*sparqlrun.Explanation, len(s.queries))
	for i, q := range s.queries {
		if q.err == nil {
			explanations[i], q.err = s.runner.Explain(s.command.Context(), q.Request, false)
		}
		if err := s.command.Context().Err(); err != nil {
			return err
		}
	}
	out := bufio.NewWriter(s.command.OutOrStdout())
	var err error
	switch {
	case s.format.value != "json":
		s.printExplanations(out, explanations)
	case s.many:
		err = review.WriteJSON(out, explanations)
	case explanations[0] != nil:
		err = review.WriteJSON(out, explanations[0])
	}
	return errors.Join(err, out.Flush(), s.verdict())
}

func (s *sparqlCommand) printExplanations(out io.Writer, explanations []*sparqlrun.Explanation) {
	section := func(heading, text string) {
		fmt.Fprintf(out, "// %s\n%s\n\n", heading, printableLines(text))
	}
	for i, e := range explanations {
		if e == nil {
			continue
		}
		if s.many {
			fmt.Fprintf(out, "// Query %d, at line %d\n\n", i+1, s.queries[i].Line)
		}
		section("Translated", e.Cypher)
		switch e.Status {
		case rewrite.Rewritten:
			section("Widened", e.Statement)
		case rewrite.Unsupported:
			for _, reason := range e.Reasons {
				section("Would be refused", reason.Message)
			}
		}
		var parameters strings.Builder
		for _, name := range slices.Sorted(maps.Keys(e.Parameters)) {
			encoder := json.NewEncoder(&parameters)
			encoder.SetEscapeHTML(false)
			parameters.WriteString("$" + name + " = ")
			_ = encoder.Encode(e.Parameters[name]) // which holds only JSON's types
		}
		if parameters.Len() > 0 {
			section("Parameters", parameters.String())
		}
	}
}
