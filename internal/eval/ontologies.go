package eval

import (
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge"
)

// aligners holds the ways of matching that are compared on ontologies.
var aligners = []struct {
	matching string
	options  ontologybridge.AlignOptions
}{{"evidence", ontologybridge.AlignOptions{}}, {"paper", ontologybridge.AlignOptions{Paper: true}}}

// Ontologies measures ontology alignment on the OAEI Conference pairs and the
// camera offers in the corpora directory.
func Ontologies(corpora string) ([]Row, error) {
	conference, err := conferenceRows(filepath.Join(corpora, "oaei-conference"))
	if err != nil {
		return nil, err
	}
	cameras, err := cameraRows(filepath.Join(corpora, "cameras"))
	return append(conference, cameras...), err
}

func readOntology(path string) (*ontologybridge.Ontology, error) {
	return ontologybridge.NewOntology(ontologybridge.ReadFile(path, ontologybridge.ReadOptions{}))
}

func filesIn(dir, pattern string) ([]string, error) {
	files, err := filepath.Glob(filepath.Join(dir, pattern))
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("%s has no file %s", dir, pattern)
	}
	return files, err
}

// conferenceRows sums the counts over all pairs, as the track's organisers do.
func conferenceRows(dir string) ([]Row, error) {
	references, err := filesIn(filepath.Join(dir, "ra1"), "*-*.rdf")
	if err != nil {
		return nil, err
	}
	rows := make([]Row, len(aligners))
	for _, reference := range references {
		expected, err := readReference(reference)
		if err != nil {
			return nil, err
		}
		var sides [2]*ontologybridge.Ontology
		for i, name := range strings.SplitN(strings.TrimSuffix(filepath.Base(reference), ".rdf"), "-", 2) {
			if sides[i], err = readOntology(filepath.Join(dir, "ontologies", name+".owl")); err != nil {
				return nil, err
			}
		}
		for i, aligner := range aligners {
			row := &rows[i]
			row.Set, row.Matching, row.Note = "OAEI Conference", aligner.matching, fmt.Sprintf("%d pairs of ra1", len(references))
			row.Expected += len(expected)
			for _, c := range ontologybridge.Align(sides[0], sides[1], aligner.options).Correspondences {
				row.Found++
				if expected[[2]string{c.Left, c.Right}] {
					row.Correct++
				}
			}
		}
	}
	return rows, nil
}

// readReference reads an alignment as plain XML, since some of the published
// ones are not valid RDF.
func readReference(path string) (map[[2]string]bool, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	type entity struct {
		IRI string `xml:"resource,attr"`
	}
	var document struct {
		Cells []struct {
			Left  entity `xml:"entity1"`
			Right entity `xml:"entity2"`
		} `xml:"Alignment>map>Cell"`
	}
	if err := xml.Unmarshal(text, &document); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	pairs := map[[2]string]bool{}
	for _, cell := range document.Cells {
		pairs[[2]string{cell.Left.IRI, cell.Right.IRI}] = true
	}
	return pairs, nil
}
