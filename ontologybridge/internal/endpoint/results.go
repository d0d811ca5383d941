package endpoint

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// row is one solution, in the SPARQL results format for JSON.
type row map[string]binding

type binding struct {
	Type     string `json:"type"`
	Value    string `json:"value"`
	Language string `json:"xml:lang"`
	Datatype string `json:"datatype"`
}

// readRows streams the solutions of an answer.
func readRows(r io.Reader, take func(row) error) error {
	malformed := func(err error) error { return fmt.Errorf("its answer is cut short, or is not SPARQL results: %w", err) }
	decoder := json.NewDecoder(r)
	if err := errors.Join(enter(decoder, "results"), enter(decoder, "bindings"), expect(decoder, '[')); err != nil {
		return malformed(errors.New("it has no list of bindings"))
	}
	for decoder.More() {
		var solution row
		if err := decoder.Decode(&solution); err != nil {
			return malformed(err)
		}
		if err := take(solution); err != nil {
			return err
		}
	}
	if err := expect(decoder, ']'); err != nil {
		return malformed(err)
	}
	return nil
}

// enter moves into an object, up to the value of a key.
func enter(decoder *json.Decoder, key string) error {
	if err := expect(decoder, '{'); err != nil {
		return err
	}
	for {
		if token, err := decoder.Token(); err != nil || token == key {
			return err
		}
		if err := decoder.Decode(new(json.RawMessage)); err != nil {
			return err
		}
	}
}

func expect(decoder *json.Decoder, delimiter json.Delim) error {
	token, err := decoder.Token()
	if err == nil && token != delimiter {
		err = fmt.Errorf("expected %v", delimiter)
	}
	return err
}

// blankLabels numbers blank nodes as they come, since an endpoint may make up
// new labels for each answer.
type blankLabels map[string]int

func (r row) statement(blanks blankLabels) (q rdf.Quad, err error) {
	if q.Subject, err = r["s"].term(blanks); err != nil {
		return q, err
	}
	if q.Predicate, err = r["p"].term(blanks); err != nil {
		return q, err
	}
	if q.Subject.Kind == rdf.Literal || q.Predicate.Kind != rdf.IRI {
		return q, fmt.Errorf("it gave a statement about %s that RDF does not allow", rdf.Quote(q.Subject.Value))
	}
	q.Object, err = r["o"].term(blanks)
	return q, err
}

func (b binding) term(blanks blankLabels) (rdf.Term, error) {
	literal := b.Type == "literal" || b.Type == "typed-literal"
	switch {
	case b.Type == "uri" && rdf.IsAbsolute(b.Value):
		return rdf.NewIRI(b.Value), nil
	case b.Type == "bnode":
		if blanks[b.Value] == 0 {
			blanks[b.Value] = len(blanks) + 1
		}
		return rdf.Labelled(strconv.Itoa(blanks[b.Value])), nil
	case literal && rdf.IsLanguageTag(b.Language), literal && b.Language == "" && b.Datatype == "":
		return rdf.Text(b.Value, b.Language), nil
	case literal && b.Language == "" && rdf.IsAbsolute(b.Datatype):
		return rdf.Typed(b.Value, b.Datatype), nil
	}
	return rdf.Term{}, fmt.Errorf("it gave the term %s of type %s, which is not valid RDF 1.1", rdf.Quote(b.Value), rdf.Quote(b.Type))
}
