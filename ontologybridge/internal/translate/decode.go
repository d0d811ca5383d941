package translate

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// decoder turns what the driver returns for a column into a term.
type decoder func(value any) (rdf.Term, error)

func decoderOf(o operand) decoder {
	return func(value any) (rdf.Term, error) {
		switch {
		case value == nil && (!o.certain || o.form != asAddress):
			return rdf.Term{}, nil
		case o.form == asAddress:
			return decode(value, resourceTag)
		case o.form == asDeferred:
			return o.deferred.apply(value)
		}
		switch v := value.(type) {
		case map[string]any:
			return decode(v["value"], v["note"])
		case []any:
			if o.form == asTerm && len(v) == 2 && v[1] != nil {
				return decode(v[0], v[1])
			}
			return rdf.Term{}, errNoLiteral(v)
		}
		return decode(value, "")
	}
}

func errNoLiteral(value any) error {
	return fmt.Errorf("a key holds %s, which is no RDF literal", rdf.Quote(fmt.Sprint(value)))
}

func decode(value, note any) (rdf.Term, error) {
	text, isText := value.(string)
	if note == "" && isText {
		return rdf.Text(text, ""), nil
	}
	if note != resourceTag {
		if literals, _ := shape.Decode(value, []any{note}); len(literals) == 1 {
			return literals[0], nil
		}
		return rdf.Term{}, errNoLiteral(value)
	}
	if term, ok := shape.Resource(value); ok {
		return term, nil
	}
	if strings.HasPrefix(text, "_:") {
		// BNODE takes any string, and a label cannot hold every character.
		digest := sha256.Sum256([]byte(text))
		return rdf.Term{Kind: rdf.Blank, Value: hex.EncodeToString(digest[:16])}, nil
	}
	return rdf.Term{}, fmt.Errorf("the uri of a %s node is %s, which is no IRI", shape.ResourceLabel, rdf.Quote(fmt.Sprint(value)))
}

// Solution returns a term for each variable, which is the zero Term if it is unbound.
func (t *Translation) Solution(row []any) (terms []rdf.Term, err error) {
	if len(row) < len(t.columns) {
		return nil, fmt.Errorf("the row has %d columns, and the statement returns %d", len(row), len(t.columns))
	}
	terms = make([]rdf.Term, len(t.columns))
	for i, decode := range t.columns {
		if terms[i], err = decode(row[i]); err != nil {
			return nil, err
		}
	}
	return terms, nil
}

// Triples returns a function that fills in the template for each row. It leaves out the
// triples that RDF does not allow, and those that it has given before.
func (t *Translation) Triples() func(row []any) ([]rdf.Quad, error) {
	columns := map[string]int{}
	for i, v := range t.Variables {
		columns[v] = i
	}
	type digest [16]byte
	seen, blanks := map[digest]struct{}{}, 0
	return func(row []any) (triples []rdf.Quad, err error) {
		terms, err := t.Solution(row)
		if err != nil {
			return nil, err
		}
		fresh := map[string]rdf.Term{}
		fill := func(term sparql.Term) rdf.Term {
			switch {
			case term.Var == "":
				return term.Constant
			case !sparql.IsHidden(term.Var):
				return terms[columns[term.Var]]
			case fresh[term.Var].Kind == 0:
				// No stored label has an "n".
				blanks++
				fresh[term.Var] = rdf.Term{Kind: rdf.Blank, Value: "n" + strconv.Itoa(blanks)}
			}
			return fresh[term.Var]
		}
		for _, pattern := range t.template {
			q := rdf.Quad{Subject: fill(pattern.Subject), Predicate: fill(pattern.Predicate), Object: fill(pattern.Object)}
			if q.Subject.Kind != rdf.IRI && q.Subject.Kind != rdf.Blank || q.Predicate.Kind != rdf.IRI || q.Object.Kind == 0 {
				continue
			}
			sum := sha256.Sum256([]byte(q.String()))
			if _, repeated := seen[digest(sum[:])]; !repeated {
				seen[digest(sum[:])], triples = struct{}{}, append(triples, q)
			}
		}
		return triples, nil
	}
}
