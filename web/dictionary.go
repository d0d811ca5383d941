package web

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"

	"github.com/easygraph/easygraph/algebra"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/review"
	"github.com/easygraph/easygraph/internal/syncer"
)

func (s *site) findDatabase(c *call) (*catalog.Database, error) {
	if d := s.Catalog.Find(c.request.Context(), c.database); d != nil {
		return d, nil
	}
	return nil, noDatabase(c.database)
}

// dictionary returns the call's database and its dictionary, for which it
// waits as long as a statement would.
func (s *site) dictionary(c *call) (*catalog.Database, *dictionary.Snapshot, error) {
	d, err := s.findDatabase(c)
	if err != nil {
		return nil, nil, err
	}
	snapshot := d.Await(c.request.Context())
	if snapshot == nil {
		return nil, nil, failure(http.StatusServiceUnavailable, codeNotReady, "%v", &catalog.NotReadyError{Database: d.Name()})
	}
	return d, snapshot, nil
}

func (s *site) session(c *call) error {
	type database struct {
		Name    string `json:"name"`
		Default bool   `json:"default"`
		Ready   bool   `json:"ready"`
	}
	databases := []database{}
	for _, d := range s.Catalog.Databases() {
		if slices.Contains(c.identity.Databases, d.Name()) {
			databases = append(databases, database{d.Name(), d == s.Catalog.Database(""), d.Snapshot() != nil})
		}
	}
	return c.reply(map[string]any{
		"authentication": c.identity.User != "",
		"user":           c.identity.User,
		"administrator":  c.privilege == mayChange,
		"readOnly":       s.State.ReadOnly(),
		"databases":      databases,
		"version":        s.Version,
		"neo4jVersion":   s.Neo4j.Version,
	})
}

func (s *site) status(c *call) error {
	d, err := s.findDatabase(c)
	if err != nil {
		return err
	}
	reply := struct {
		syncer.Status
		Conflicts []dictionary.Conflict `json:"conflicts"`
		// Revision changes with the dictionary and with its counts.
		Revision uint64 `json:"revision"`
	}{Status: s.Engine.Status(d.Name()), Conflicts: []dictionary.Conflict{}}
	if snapshot := d.Snapshot(); snapshot != nil {
		reply.Revision = snapshot.Version()
		reply.Conflicts = append(reply.Conflicts, snapshot.Conflicts()...)
	}
	if reply.Error != "" && c.privilege < maySeeValues {
		reply.Error = "the dictionary cannot be kept up to date; an administrator can see why"
	}
	return c.reply(reply)
}

var mediaTypes = map[string]string{
	"json": "application/json",
	"csv":  "text/csv; charset=utf-8",
	"yaml": "application/yaml",
}

func (s *site) export(subject string) endpoint {
	return func(c *call) error {
		export, err := review.FindExport(subject, cmp.Or(c.request.URL.Query().Get("format"), "json"))
		if err != nil {
			return invalid("%v", err)
		}
		_, snapshot, err := s.dictionary(c)
		if err != nil {
			return err
		}
		header := c.writer.Header()
		header.Set("Content-Type", mediaTypes[export.Format])
		if export.Format != "json" {
			header.Set("Content-Disposition", fmt.Sprintf(`attachment; filename="%s.%s"`, subject, export.Format))
		}
		if err := export.Write(c.writer, snapshot, c.privilege >= maySeeValues); err != nil {
			panic(http.ErrAbortHandler) // so that a part is not taken for the whole
		}
		return nil
	}
}

func (s *site) advice(c *call) error {
	_, snapshot, err := s.dictionary(c)
	if err != nil {
		return err
	}
	return c.reply(map[string]any{"advice": algebra.Advise(snapshot)})
}

func (s *site) observations(c *call) error {
	d, err := s.findDatabase(c)
	if err != nil {
		return err
	}
	return c.reply(map[string]any{"observations": d.Observations()})
}
