package web

import (
	"errors"
	"net/http"

	"github.com/gorilla/mux"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/review"
	"github.com/easygraph/easygraph/internal/state"
)

func (s *site) decisions(c *call) error {
	d, err := s.findDatabase(c)
	if err != nil {
		return err
	}
	made, err := s.State.Database(d.Name()).Decisions()
	if err != nil {
		return err
	}
	return c.reply(map[string]any{"decisions": review.Identify(made...)})
}

func (s *site) decide(c *call) error {
	var request review.Request
	if err := c.readJSON(&request); err != nil {
		return err
	}
	d, snapshot, err := s.dictionary(c)
	if err != nil {
		return err
	}
	store := s.State.Database(d.Name())
	made, err := store.Decisions()
	if err != nil {
		return err
	}
	decision, err := request.Decision(snapshot, made, c.identity.User)
	if errors.Is(err, review.ErrUnknownID) {
		return failure(http.StatusNotFound, codeNotFound, "%v", err)
	} else if err != nil {
		return invalid("%v", err)
	}
	if err := store.Decide(c.request.Context(), decision); err != nil {
		return stateError(err)
	}
	return s.applied(c, d, string(request.Action), decision)
}

func (s *site) undo(c *call) error {
	d, _, err := s.dictionary(c)
	if err != nil {
		return err
	}
	decision, err := s.State.Database(d.Name()).Undo(c.request.Context(), mux.Vars(c.request)["id"])
	if err != nil {
		return stateError(err)
	}
	return s.applied(c, d, "undo", decision)
}

// applied answers once a stored change is in force, so that the caller's next
// statement sees it.
func (s *site) applied(c *call, d *catalog.Database, action string, decision dictionary.Decision) error {
	s.Logger.Info("a person changed the decisions", "database", d.Name(), "action", action,
		"entry", decision.Entry.String(), "user", c.identity.User, "from", c.request.RemoteAddr)
	if err := s.refresh(c, d); err != nil {
		return err
	}
	conflicts := append([]dictionary.Conflict{}, d.Snapshot().Conflicts()...)
	return c.reply(map[string]any{"decision": review.Identify(decision)[0], "conflicts": conflicts})
}

// refresh puts a change to the state directory in force.
func (s *site) refresh(c *call, d *catalog.Database) error {
	if err := s.Engine.Refresh(c.request.Context(), d.Name()); err != nil {
		return failure(http.StatusServiceUnavailable, codeNotReady, "the change is stored, but not in force yet: %v", err)
	}
	return nil
}

func stateError(err error) error {
	switch {
	case errors.Is(err, state.ErrReadOnly):
		return failure(http.StatusConflict, codeReadOnly, "this easygraph runs with --read-only; make the change on one that does not")
	case errors.Is(err, state.ErrNoDecision):
		return failure(http.StatusNotFound, codeNotFound, "%v", err)
	}
	return err
}
