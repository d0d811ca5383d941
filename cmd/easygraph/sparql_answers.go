package main

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/internal/sheet"
	"github.com/easygraph/easygraph/internal/sparqlresults"
	"github.com/easygraph/easygraph/internal/sparqlrun"
	"github.com/easygraph/easygraph/ontologybridge"
)

type sparqlRows = iter.Seq2[[]ontologybridge.Term, error]

// answerAll writes the answers, and the timings of as many queries as ran.
func (s *sparqlCommand) answerAll() (err error) {
	format := sparqlresults.Named(s.format.value)
	if form := s.form(); !slices.Contains(sparqlresults.For(form), format) && !slices.Contains(sparqlresults.For(ontologybridge.Select), format) {
		return usageError{fmt.Errorf("--format %s is for one CONSTRUCT or DESCRIBE query", format.Name)}
	}
	answers, timings := s.command.OutOrStdout(), io.Discard
	if s.timingsFile == "-" {
		answers, timings = timings, answers
	} else if s.timingsFile != "" {
		file, errCreate := os.Create(s.timingsFile)
		if errCreate != nil {
			return errCreate
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		timings = file
	}
	if s.many {
		err = s.answerSet(answers, format)
	} else {
		s.answerOne(answers, format)
	}
	return errors.Join(s.writeTimings(timings), s.verdict(), err)
}

// form is that of the whole output.
func (s *sparqlCommand) form() ontologybridge.QueryForm {
	if s.many {
		return ontologybridge.Select
	}
	return s.queries[0].Request.Query.Form()
}

func (s *sparqlCommand) answerOne(w io.Writer, format *sparqlresults.Format) {
	s.ask(s.queries[0], func(answer *sparqlrun.Answer, rows sparqlRows) error {
		return format.Write(w, answer.Form, answer.Variables, s.guarded(rows))
	})
}

// ask runs a query, hands its rows to use, and notes its time and its error.
func (s *sparqlCommand) ask(q *sparqlQuery, use func(*sparqlrun.Answer, sparqlRows) error) {
	began := time.Now()
	defer func() { q.ran, q.total = true, time.Since(began) }()
	answer, err := s.runner.Run(s.command.Context(), q.Request)
	if q.err = err; err != nil {
		return
	}
	defer answer.Close()
	if !answer.Imported && !s.warnedOfNoImport {
		s.logger.Warn("the database holds no imported RDF, so its graph is empty")
		s.warnedOfNoImport = true
	}
	q.preparation = answer.Preparation
	q.err = use(answer, func(yield func([]ontologybridge.Term, error) bool) {
		for row, err := range answer.Rows() {
			if err == nil {
				q.rows++
			}
			if !yield(row, err) {
				return
			}
		}
	})
}

// answerSet writes one table, with a column for the query's number and one for
// each name that any query selects.
func (s *sparqlCommand) answerSet(w io.Writer, format *sparqlresults.Format) error {
	columns, err := s.columns()
	if err != nil {
		return err
	}
	return format.Write(w, ontologybridge.Select, columns, s.guarded(func(yield func([]ontologybridge.Term, error) bool) {
		for _, q := range s.queries {
			if q.err != nil {
				continue
			}
			s.ask(q, func(answer *sparqlrun.Answer, rows sparqlRows) error { return q.spread(answer, rows, columns, yield) })
			switch {
			case errors.Is(q.err, errSPARQLOutput):
				q.err = nil
				return
			// Past these, the table would hold part of an answer, or every query would fail.
			case q.err != nil && (q.rows > 0 || neo4j.IsConnectivityError(q.err) || s.command.Context().Err() != nil):
				yield(nil, fmt.Errorf("stopped at query %d", q.number))
				return
			}
		}
	}))
}

// errSPARQLOutput ends a query whose rows the output takes no more of.
var errSPARQLOutput = errors.New("the output has failed")

func (s *sparqlCommand) columns() ([]string, error) {
	var columns []string
	for _, q := range s.queries {
		if q.err != nil {
			continue
		}
		names, err := s.runner.Variables(s.command.Context(), q.Request)
		if _, own := errors.AsType[*ontologybridge.QueryError](err); err != nil && !own {
			return nil, err
		}
		if q.err = err; q.Request.Query.Form() == ontologybridge.Ask {
			names = []string{sparqlresults.AskColumn}
		}
		for _, name := range names {
			if !slices.Contains(columns, name) {
				columns = append(columns, name)
			}
		}
	}
	first := "query"
	for slices.Contains(columns, first) {
		first = "_" + first
	}
	return append([]string{first}, columns...), nil
}

// spread passes on a query's rows with each term in its column of the set's table.
func (q *sparqlQuery) spread(answer *sparqlrun.Answer, rows sparqlRows, columns []string, yield func([]ontologybridge.Term, error) bool) error {
	wide := make([]ontologybridge.Term, len(columns))
	wide[0] = sparqlLiteral(strconv.Itoa(q.number), "integer")
	for row, err := range rows {
		if err != nil {
			return err
		}
		for i, term := range row {
			wide[slices.Index(columns, answer.Variables[i])] = term
		}
		if answer.Form != ontologybridge.Ask && !yield(wide, nil) {
			return errSPARQLOutput
		}
	}
	if answer.Form == ontologybridge.Ask {
		if wide[slices.Index(columns, sparqlresults.AskColumn)] = sparqlLiteral(strconv.FormatBool(q.rows > 0), "boolean"); !yield(wide, nil) {
			return errSPARQLOutput
		}
	}
	return nil
}

func sparqlLiteral(text, datatype string) ontologybridge.Term {
	return ontologybridge.Term{Kind: ontologybridge.Literal, Value: text, Datatype: "http://www.w3.org/2001/XMLSchema#" + datatype}
}

// guarded keeps text in CSV from becoming a formula, and says so, since that changes a value.
func (s *sparqlCommand) guarded(rows sparqlRows) sparqlRows {
	if s.format.value != "csv" || s.raw {
		return rows
	}
	return func(yield func([]ontologybridge.Term, error) bool) {
		changed := 0
		var safe []ontologybridge.Term
		for row, err := range rows {
			safe = append(safe[:0], row...)
			for i, term := range row {
				if text := sheet.Text(term.Value); text != term.Value && !sparqlIsNumber(term.Value) {
					safe[i].Value = text
					changed++
				}
			}
			if !yield(safe, err) {
				return
			}
		}
		if changed > 0 {
			s.logger.Warn("put an apostrophe before " + plural(changed, "value") + " that a spreadsheet would run; --raw leaves them as they are")
		}
	}
}

func sparqlIsNumber(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil && !strings.ContainsAny(text, "xX_")
}
