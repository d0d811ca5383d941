package web

import (
	"encoding/json"
	"strings"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/rewrite"
)

func (s *site) explain(c *call) error {
	var request struct {
		Statement *string `json:"statement"`
		// Paper asks also for the form that the paper's method gives.
		Paper bool `json:"paper"`
		// Parameters never change a rewrite. They are allowed so that the body of
		// a query can be sent as it is.
		Parameters json.RawMessage `json:"parameters"`
	}
	if err := c.readJSON(&request); err != nil {
		return err
	}
	if request.Statement == nil {
		return invalid(`the body needs a "statement"`)
	}
	statement := *request.Statement

	options := rewrite.Options{Limits: s.Config().Limits.Statement}
	if used := rewrite.Rewrite(statement, nil, options).Database; used != "" {
		if _, err := s.login(c, used); err != nil {
			return err
		}
		c.database = used
	}
	if strings.EqualFold(c.database, catalog.System) {
		e := rewrite.Explain(statement, nil, options, false)
		e.Status, e.Reasons = rewrite.Unchanged, e.Reasons[:0] // as the relays treat it
		return c.reply(e)
	}
	d, _, err := s.dictionary(c)
	if err != nil {
		return err
	}
	policy := d.Policy()
	return c.reply(struct {
		*rewrite.Explanation
		// Strict and Observe tell the caller that the proxy would refuse an
		// unsupported read, or would send any statement as it came.
		Strict  bool `json:"strict,omitempty"`
		Observe bool `json:"observe,omitempty"`
	}{d.Explain(statement, request.Paper), policy.Strict && !policy.Observe, policy.Observe})
}
