package web

import (
	"encoding/json"
	"strings"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/sparqlrun"
	"github.com/easygraph/easygraph/rewrite"
)

func (s *site) explain(c *call) error {
	var request struct {
		Statement *string `json:"statement"`
		// Language is cypher, the default, or sparql.
		Language string `json:"language"`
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
	switch strings.ToLower(request.Language) {
	case "", "cypher":
		return s.explainCypher(c, *request.Statement, request.Paper)
	case "sparql":
		return s.explainSPARQL(c, *request.Statement, request.Paper)
	}
	return invalid(`the "language" must be cypher or sparql`)
}

// policyNote tells the caller that the proxy would refuse an unsupported read, or
// would send any statement as it came.
type policyNote struct {
	Strict  bool `json:"strict,omitempty"`
	Observe bool `json:"observe,omitempty"`
}

func (s *site) explainSPARQL(c *call, query string, paper bool) error {
	request, err := s.sparqlRequest(c, query)
	if err != nil {
		return sparqlFault(err)
	}
	d, _, err := s.dictionary(c)
	if err != nil {
		return err
	}
	e, err := s.SPARQL.Explain(c.request.Context(), request, paper)
	if err != nil {
		return sparqlFault(err)
	}
	// A SPARQL query that cannot be widened is refused under any policy.
	observe := d.Policy().Observe
	return c.reply(struct {
		*sparqlrun.Explanation
		policyNote
	}{e, policyNote{!observe, observe}})
}

func (s *site) explainCypher(c *call, statement string, paper bool) error {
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
		policyNote
	}{d.Explain(statement, paper), policyNote{policy.Strict && !policy.Observe, policy.Observe}})
}
