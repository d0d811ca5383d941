package eval

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/easygraph/easygraph/ontologybridge"
)

// shop is one source of camera offers.
type shop struct {
	ontology *ontologybridge.Ontology
	// groups maps each key that the answers list to the groups that list it.
	groups map[string][]string
}

// cameraRows aligns each pair of shops. The answers list only some keys, by
// label, so a pair counts for or against only if both of its keys are listed.
func cameraRows(dir string) ([]Row, error) {
	shops, err := readShops(dir)
	if err != nil {
		return nil, err
	}
	var rows []Row
	for _, aligner := range aligners {
		row := Row{Set: "Cameras", Matching: aligner.matching, Note: fmt.Sprintf("listed keys, between %d shops", len(shops))}
		for i, left := range shops {
			for _, right := range shops[i+1:] {
				left.score(&row, right, aligner.options)
			}
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func (s shop) score(row *Row, other shop, options ontologybridge.AlignOptions) {
	same := func(a, b []string) bool {
		return slices.ContainsFunc(a, func(group string) bool { return slices.Contains(b, group) })
	}
	for _, a := range s.groups {
		for _, b := range other.groups {
			if same(a, b) {
				row.Expected++
			}
		}
	}
	for _, c := range ontologybridge.Align(s.ontology, other.ontology, options).Correspondences {
		if a, b := s.groups[c.Left], other.groups[c.Right]; a != nil && b != nil {
			row.Found++
			if same(a, b) {
				row.Correct++
			}
		}
	}
}

func readShops(dir string) ([]shop, error) {
	groups, err := readLabelGroups(filepath.Join(dir, "mappings-cameras.json"))
	if err != nil {
		return nil, err
	}
	files, err := filesIn(filepath.Join(dir, "sources"), "*.owl")
	if err != nil {
		return nil, err
	}
	shops := make([]shop, len(files))
	for i, file := range files {
		s := shop{groups: map[string][]string{}}
		s.ontology, err = ontologybridge.NewOntology(func(yield func(ontologybridge.Quad, error) bool) {
			for q, err := range ontologybridge.ReadFile(file, ontologybridge.ReadOptions{}) {
				if listed := groups[q.Object.Value]; listed != nil && q.Predicate.Value == "http://www.w3.org/2000/01/rdf-schema#label" {
					s.groups[q.Subject.Value] = listed
				}
				if !yield(q, err) {
					return
				}
			}
		})
		if err != nil {
			return nil, err
		}
		shops[i] = s
	}
	return shops, nil
}

// readLabelGroups maps each label of the answers to its groups.
func readLabelGroups(path string) (map[string][]string, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var labels map[string][]string
	if err := json.Unmarshal(text, &labels); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	groups := map[string][]string{}
	for group, members := range labels {
		for _, label := range members {
			groups[label] = append(groups[label], group)
		}
	}
	return groups, nil
}
