package web

import (
	"net/http"

	"github.com/gorilla/mux"

	"github.com/easygraph/easygraph/internal/axioms"
	"github.com/easygraph/easygraph/internal/catalog"
)

type ontologySummary struct {
	Name string `json:"name"`
	IRI  string `json:"iri,omitempty"`
	// Source may be a path on the server, and is for administrators.
	Source     string         `json:"source,omitempty"`
	Entries    int            `json:"entries"`
	NotApplied map[string]int `json:"notApplied,omitempty"`
}

func (c *call) summarise(o axioms.Ontology) ontologySummary {
	summary := ontologySummary{Name: o.Name, IRI: o.IRI, Entries: len(o.Axioms), NotApplied: o.NotApplied}
	if c.privilege >= maySeeValues {
		summary.Source = o.Source
	}
	return summary
}

func (s *site) ontologies(c *call) error {
	d, err := s.findDatabase(c)
	if err != nil {
		return err
	}
	stored, err := s.State.Database(d.Name()).Ontologies(nil)
	if err != nil {
		return err
	}
	summaries := []ontologySummary{}
	for _, o := range stored.Ontologies {
		summaries = append(summaries, c.summarise(o))
	}
	return c.reply(map[string]any{"ontologies": summaries})
}

func (s *site) ontology(c *call) error {
	d, snapshot, err := s.dictionary(c)
	if err != nil {
		return err
	}
	stored, err := s.State.Database(d.Name()).Ontologies(nil)
	if err != nil {
		return err
	}
	name := mux.Vars(c.request)["name"]
	terms, found := stored.Hierarchy(name, snapshot.Profile())
	if !found {
		return noOntology(name)
	}
	return c.reply(map[string]any{"terms": terms})
}

func (s *site) removeOntology(c *call) error {
	d, _, err := s.dictionary(c)
	if err != nil {
		return err
	}
	name := mux.Vars(c.request)["name"]
	err = s.changeOntologies(c, d, "remove", name, func(set *axioms.Set) error {
		if !set.Remove(name) {
			return noOntology(name)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return c.reply(map[string]any{"removed": name})
}

// changeOntologies returns once the change is stored and in force.
func (s *site) changeOntologies(c *call, d *catalog.Database, action, name string, change func(*axioms.Set) error) error {
	if err := s.State.Database(d.Name()).ChangeOntologies(c.request.Context(), change); err != nil {
		return stateError(err)
	}
	s.Logger.Info("a person changed the ontologies", "database", d.Name(), "action", action,
		"name", name, "user", c.identity.User, "from", c.request.RemoteAddr)
	return s.refresh(c, d)
}

func noOntology(name string) error {
	return failure(http.StatusNotFound, codeNotFound, "there is no ontology named %q", name)
}
