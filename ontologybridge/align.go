package ontologybridge

import (
	"cmp"
	"errors"
	"iter"

	"github.com/easygraph/easygraph/ontologybridge/internal/matcher"
	"github.com/easygraph/easygraph/ontologybridge/internal/ontology"
	"github.com/easygraph/easygraph/similarity"
)

// Ontology is the named classes and properties of a document. It is safe for
// concurrent use.
type Ontology struct{ model *ontology.Ontology }

// ErrNoTerms is the fault of a document that names no class and no property.
var ErrNoTerms = errors.New("the document has no class and no property")

// NewOntology gathers an ontology from the statements that [Read] or [ReadFile]
// yields, and returns their error if they end in one. It does not follow owl:imports.
func NewOntology(statements iter.Seq2[Quad, error]) (*Ontology, error) {
	builder := ontology.NewBuilder()
	for q, err := range statements {
		if err != nil {
			return nil, err
		}
		builder.Add(q)
	}
	model := builder.Build()
	if len(model.Classes)+len(model.Properties) == 0 {
		return nil, ErrNoTerms
	}
	return &Ontology{model}, nil
}

// Imports lists the ontologies that the document imports, which were not read.
func (o *Ontology) Imports() []string { return o.model.Imports }

// AlignOptions adjusts [Align]. The zero value gives the defaults.
type AlignOptions struct {
	// Paper replaces the evidence with the paper's rule, which takes every pair
	// whose Levenshtein or Lin score reaches the threshold.
	Paper bool
	// Threshold is the least score of a correspondence. 0 means 0.8.
	Threshold float64
	// Lexicon is the WordNet to use. Nil means the embedded one.
	Lexicon *similarity.Lexicon
}

// Alignment is the correspondences between two ontologies.
type Alignment struct {
	// Left and Right are the IRIs that the ontologies declare, or "".
	Left, Right string
	// Correspondences is sorted by Left and then Right, and is never nil.
	Correspondences []Correspondence
}

// Correspondence says that two classes, or two properties, are equivalent.
type Correspondence struct {
	// Left and Right are IRIs.
	Left  string `json:"left"`
	Right string `json:"right"`
	// Score runs from the threshold to 1.
	Score float64 `json:"score"`
	// Kind is "class" or "property".
	Kind string `json:"kind"`
	// Evidence gives the reasons in words that a person can check.
	Evidence []string `json:"evidence"`
}

// Align finds the equivalent classes and properties of two ontologies, from
// their names and labels, hierarchies, domains and ranges. Each has at most one
// partner, except under the paper's rule.
func Align(left, right *Ontology, o AlignOptions) *Alignment {
	if o.Lexicon == nil {
		o.Lexicon = similarity.Embedded()
	}
	match := matcher.ByEvidence
	if o.Paper {
		match = matcher.ByScores
	}
	a := &Alignment{Left: left.model.IRI, Right: right.model.IRI, Correspondences: []Correspondence{}}
	for _, m := range match(left.model, right.model, o.Lexicon, cmp.Or(o.Threshold, 0.8)) {
		kind := "property"
		if m.Left.Kind == ontology.Class {
			kind = "class"
		}
		a.Correspondences = append(a.Correspondences, Correspondence{m.Left.IRI, m.Right.IRI, m.Score, kind, m.Evidence})
	}
	return a
}
