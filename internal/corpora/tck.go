package corpora

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	gherkin "github.com/cucumber/gherkin/go/v42"
	messages "github.com/cucumber/messages/go/v34"
)

// Scenario is one scenario of the openCypher TCK, or one example of an outline.
type Scenario struct {
	// Name is the feature and the scenario's position in it, as in "Match1-3".
	Name string
	// Setup holds the statements that build the graph.
	Setup []string
	// Query is the statement under test, and Controls those that check its effects.
	Query    string
	Controls []string
	// Parameters maps each parameter to a Cypher literal.
	Parameters map[string]string
	// Read is set if the query is expected to succeed without side effects.
	Read bool
}

// ReadTCK returns every scenario.
func ReadTCK(dir string) ([]Scenario, error) {
	var scenarios []Scenario
	err := filepath.WalkDir(filepath.Join(dir, "features"), func(file string, _ fs.DirEntry, err error) error {
		feature, ok := strings.CutSuffix(filepath.Base(file), ".feature")
		if err != nil || !ok {
			return err
		}
		pickles, err := readFeature(file)
		if err != nil {
			return err
		}
		for i, pickle := range pickles {
			s := Scenario{Name: fmt.Sprintf("%s-%d", feature, i+1), Parameters: map[string]string{}}
			for _, step := range pickle.Steps {
				if err := s.take(step, dir); err != nil {
					return err
				}
			}
			scenarios = append(scenarios, s)
		}
		return nil
	})
	return scenarios, err
}

func readFeature(file string) ([]*messages.Pickle, error) {
	text, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	newID := (&messages.Incrementing{}).NewId
	document, err := gherkin.ParseGherkinDocument(bytes.NewReader(text), newID)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return gherkin.Pickles(*document, file, newID), nil
}

func (s *Scenario) take(step *messages.PickleStep, dir string) error {
	switch text := step.Text; {
	case text == "having executed:":
		s.Setup = append(s.Setup, step.Argument.DocString.Content)
	case text == "executing query:":
		s.Query = step.Argument.DocString.Content
	case text == "executing control query:":
		s.Controls = append(s.Controls, step.Argument.DocString.Content)
	case text == "no side effects":
		s.Read = len(s.Controls) == 0
	case text == "parameters are:":
		for _, row := range step.Argument.DataTable.Rows {
			s.Parameters[row.Cells[0].Value] = row.Cells[1].Value
		}
	case strings.HasPrefix(text, "the ") && strings.HasSuffix(text, " graph"):
		name := strings.Fields(text)[1]
		script, err := os.ReadFile(filepath.Join(dir, "graphs", name, name+".cypher"))
		s.Setup = append(s.Setup, string(script))
		return err
	}
	return nil
}
