package translate

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"hash"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// deferred is a call that Cypher cannot compute, having no hashes and no codes of
// characters. Neo4j returns the arguments, and the decoder applies the function, so the
// query can do nothing with the result but return it.
type deferred struct {
	// cause is the call that Cypher lacks, which may lie within this one.
	cause *sparql.Expr
	apply decoder
}

func (d *deferred) refuse() {
	sparql.Refuse(d.cause.At, "Neo4j cannot compute %s, so its result can be returned but not filtered, joined, grouped, ordered or made distinct", d.cause.Op)
}

var hashes = map[string]func() hash.Hash{"MD5": md5.New, "SHA1": sha1.New, "SHA256": sha256.New, "SHA384": sha512.New384, "SHA512": sha512.New}

// later handles the calls that Go computes: at once on constants, and else in the decoder.
func (f *frame) later(e *sparql.Expr, args []operand) (result operand, ok bool) {
	lacking := hashes[e.Op] != nil || e.Op == "ENCODE_FOR_URI"
	if !lacking && !slices.Contains([]string{"CONCAT", "STR", "IRI", "URI", "UCASE", "LCASE"}, e.Op) {
		return operand{}, false
	}
	base := f.query.Base
	if !slices.ContainsFunc(args, func(o operand) bool { return o.form != asConstant }) {
		term := compute(e.Op, base, each(args, func(o operand) rdf.Term { return o.constant }))
		f.spend(len(term.Value))
		return constantOf(term), true
	}
	d := &deferred{cause: e}
	if at := slices.IndexFunc(args, func(o operand) bool { return o.form == asDeferred }); at >= 0 {
		d.cause = args[at].deferred.cause
	} else if !lacking {
		return operand{}, false
	}
	args = each(args, func(o operand) operand {
		if o.form == asDeferred {
			return o
		}
		return f.convert(o, asTerm)
	})
	decoders := each(args, decoderOf)
	d.apply = func(value any) (_ rdf.Term, err error) {
		values, _ := value.([]any)
		terms := make([]rdf.Term, len(decoders))
		for i := range min(len(values), len(terms)) {
			if terms[i], err = decoders[i](values[i]); err != nil {
				return rdf.Term{}, err
			}
		}
		return compute(e.Op, base, terms), nil
	}
	text := f.format("[%s]", strings.Join(each(args, func(o operand) string { return o.text }), ", "))
	return operand{form: asDeferred, sorts: isText | isIRI, text: text, deferred: d}, true
}

// compute returns the zero Term for an error.
func compute(function, base string, args []rdf.Term) rdf.Term {
	if function == "CONCAT" {
		return concatenation(args)
	}
	term := args[0]
	switch s := constantOf(term).sorts; {
	case term.Kind == rdf.Blank || s == 0:
	case function == "STR":
		return rdf.Text(term.Value, "")
	case function == "IRI" || function == "URI":
		if iri, err := rdf.Resolve(base, term.Value); err == nil && s.only(isString|isIRI) && iri == rdf.EscapeIRI(iri) {
			return rdf.NewIRI(iri)
		}
	case !s.only(isText):
	case function == "UCASE":
		return rdf.Text(cases.Upper(language.Und).String(term.Value), term.Language)
	case function == "LCASE":
		return rdf.Text(cases.Lower(language.Und).String(term.Value), term.Language)
	case function == "ENCODE_FOR_URI":
		return rdf.Text(strings.ReplaceAll(url.QueryEscape(term.Value), "+", "%20"), "")
	case s == isString:
		h := hashes[function]()
		h.Write([]byte(term.Value))
		return rdf.Text(hex.EncodeToString(h.Sum(nil)), "")
	}
	return rdf.Term{}
}

func concatenation(args []rdf.Term) rdf.Term {
	var text strings.Builder
	shared := ""
	for i, term := range args {
		if !constantOf(term).may(isText) {
			return rdf.Term{}
		}
		if text.WriteString(term.Value); i == 0 {
			shared = term.Language
		} else if !strings.EqualFold(shared, term.Language) {
			shared = ""
		}
	}
	return rdf.Text(text.String(), shared)
}
