package bench

import (
	"encoding/xml"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/ontologybridge"
)

const (
	rdf  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	rdfs = "http://www.w3.org/2000/01/rdf-schema#"
	owl  = "http://www.w3.org/2002/07/owl#"
)

// ontology holds the objects of each subject and predicate.
type ontology map[ontologybridge.Term]map[string][]ontologybridge.Term

func readOntology(b *testing.B, file string) ontology {
	o := ontology{}
	for quad, err := range ontologybridge.ReadFile(file, ontologybridge.ReadOptions{}) {
		must(b, err)
		if o[quad.Subject] == nil {
			o[quad.Subject] = map[string][]ontologybridge.Term{}
		}
		o[quad.Subject][quad.Predicate.Value] = append(o[quad.Subject][quad.Predicate.Value], quad.Object)
	}
	return o
}

func localName(iri string) string { return iri[strings.LastIndexAny(iri, "#/")+1:] }

// declared returns the named terms of an OWL type, sorted.
func (o ontology) declared(owlType string) []ontologybridge.Term {
	terms := slices.DeleteFunc(slices.Collect(maps.Keys(o)), func(t ontologybridge.Term) bool {
		return t.Kind != ontologybridge.IRI ||
			!slices.ContainsFunc(o[t][rdf+"type"], func(kind ontologybridge.Term) bool { return kind.Value == owl+owlType })
	})
	slices.SortFunc(terms, func(a, b ontologybridge.Term) int { return strings.Compare(a.Value, b.Value) })
	return terms
}

// classes returns the named classes that a predicate leads to, through unions too.
func (o ontology) classes(subject ontologybridge.Term, predicate string) []ontologybridge.Term {
	var classes []ontologybridge.Term
	for _, object := range o[subject][predicate] {
		if object.Kind == ontologybridge.IRI && object.Value != rdf+"nil" {
			classes = append(classes, object)
			continue
		}
		for _, step := range []string{owl + "unionOf", rdf + "first", rdf + "rest"} {
			classes = append(classes, o.classes(object, step)...)
		}
	}
	return classes
}

// lineage returns a class and its ancestors.
func (o ontology) lineage(class ontologybridge.Term) []ontologybridge.Term {
	lineage := []ontologybridge.Term{class}
	for i := 0; i < len(lineage); i++ {
		for _, parent := range o[lineage[i]][rdfs+"subClassOf"] {
			if !slices.Contains(lineage, parent) {
				lineage = append(lineage, parent)
			}
		}
	}
	return lineage
}

// synonyms maps each name to all that a chain of correspondences joins it to.
type synonyms map[string][]string

func readAlignments(b *testing.B, dir string) synonyms {
	files, err := filepath.Glob(filepath.Join(dir, "*.rdf"))
	must(b, err)
	type entity struct {
		IRI string `xml:"resource,attr"`
	}
	groups := synonyms{}
	for _, file := range files {
		text, err := os.ReadFile(file)
		must(b, err)
		var alignment struct {
			Cells []struct {
				Left  entity `xml:"entity1"`
				Right entity `xml:"entity2"`
			} `xml:"Alignment>map>Cell"`
		}
		must(b, xml.Unmarshal(text, &alignment))
		for _, cell := range alignment.Cells {
			group := slices.Concat(groups.of(localName(cell.Left.IRI)), groups.of(localName(cell.Right.IRI)))
			slices.Sort(group)
			group = slices.Compact(group)
			for _, name := range group {
				groups[name] = group
			}
		}
	}
	return groups
}

func (s synonyms) of(name string) []string {
	if group := s[name]; group != nil {
		return group
	}
	return []string{name}
}
