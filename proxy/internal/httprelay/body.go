package httprelay

import (
	"bytes"
	"errors"
	"io"
	"os"

	"github.com/easygraph/easygraph/internal/report"
	"github.com/easygraph/easygraph/proxy/internal/guard"
	"github.com/easygraph/easygraph/proxy/internal/jsonscan"
)

// readBody reads a whole request body, whose length is -1 if unknown.
func readBody(into *guard.Buffer, from io.Reader, length int64, g *guard.Guard) *report.Failure {
	if length > g.MaxRequestBytes {
		return g.TooLarge(g.MaxRequestBytes)
	}
	limit := g.MaxRequestBytes
	if length >= 0 {
		limit = length
	}
	for {
		room := into.Bytes[len(into.Bytes):cap(into.Bytes)]
		if len(room) == 0 || int64(len(into.Bytes)) == limit {
			// Only a byte more tells a full buffer from a complete body.
			var next [1]byte
			if _, err := io.ReadFull(from, next[:]); err != nil {
				return readFailure(err, g)
			}
			if failure := into.Grow(1, limit); failure != nil {
				return failure
			}
			into.Bytes = append(into.Bytes, next[0])
			continue
		}
		n, err := from.Read(room[:min(int64(len(room)), limit-int64(len(into.Bytes)))])
		if into.Bytes = into.Bytes[:len(into.Bytes)+n]; err != nil {
			return readFailure(err, g)
		}
	}
}

func readFailure(err error, g *guard.Guard) *report.Failure {
	switch {
	case errors.Is(err, io.EOF):
		return nil
	case errors.Is(err, os.ErrDeadlineExceeded):
		return g.TooSlow()
	}
	return report.Invalid("The request body ended early or is badly framed.")
}

// slot is a statement in a request body.
type slot struct {
	start, end int // of the JSON string
	parameters jsonscan.Value
}

// document is a request body in UTF-8, with the places of its statements.
type document struct {
	text   []byte
	slots  []slot
	filter report.Filter
}

// parseDocument finds the statements that Neo4j will run, by Neo4j's rules:
// keys are case-sensitive, the last "statement" and the first "statements"
// count, and text after the object is ignored.
//
// A malformed body is still sent, for Neo4j to give its own error, but cut off
// where it stopped making sense. Whatever Neo4j's parser makes of it, no
// statement can then run that was not seen here.
func parseDocument(body []byte, queryAPI bool, maxDepth int) (*document, error) {
	d := &document{text: jsonscan.ToUTF8(body)}
	s := &jsonscan.Scanner{Text: d.text, MaxDepth: maxDepth}
	var err error
	if queryAPI {
		err = d.parseStatement(s)
	} else {
		err = d.parseStatements(s)
	}
	if errors.Is(err, jsonscan.ErrMalformed) {
		d.cutAfter(s.Pos)
		return d, nil
	}
	return d, err
}

func (d *document) parseStatements(s *jsonscan.Scanner) error {
	seen := false
	return s.Object(func(key []byte) error {
		if seen || string(key) != "statements" {
			_, err := s.Skip()
			return err
		}
		seen = true
		return s.Array(func() error { return d.parseStatement(s) })
	})
}

func (d *document) parseStatement(s *jsonscan.Scanner) error {
	var found slot
	err := s.Object(func(key []byte) error {
		value, err := s.Skip()
		switch string(key) {
		case "statement":
			if value.WellFormed() {
				found.start, found.end = s.Pos-len(value), s.Pos
			}
		case "parameters":
			found.parameters = value
		case "notificationsFilter":
			d.filter = parseFilter(value.Members())
		}
		return err
	})
	if found.end > 0 {
		d.slots = append(d.slots, found)
	}
	return err
}

func parseFilter(m jsonscan.Members) report.Filter {
	f := report.Filter{MinimumSeverity: m.Get("minimumSeverityLevel").Text()}
	for _, category := range m.Get("disabledCategories").Items() {
		f.Disabled = append(f.Disabled, category.Text())
	}
	return f
}

// cutAfter keeps the offending byte and what follows it, up to the next string.
func (d *document) cutAfter(fault int) {
	if fault >= len(d.text) {
		return
	}
	if n := bytes.IndexAny(d.text[fault+1:], `"'`); n >= 0 {
		d.text = d.text[:fault+1+n]
	}
}

func (d *document) source(s slot) string { return jsonscan.Value(d.text[s.start:s.end]).Text() }

// splice returns the pieces of the body with each statement's text in its slot.
func (d *document) splice(statements []report.Statement) [][]byte {
	pieces, done := make([][]byte, 0, 3), 0
	for i, s := range d.slots {
		if sent := statements[i].Result.Statement; statements[i].Replaced() {
			pieces = append(pieces, d.text[done:s.start], jsonscan.AppendText(make([]byte, 0, len(sent)+16), sent))
			done = s.end
		}
	}
	return append(pieces, d.text[done:])
}
