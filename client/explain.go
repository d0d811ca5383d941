package client

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
)

// Explanation says what easygraph would do with a statement, and why.
type Explanation struct {
	// Statement is the Cypher that Neo4j would get.
	Statement string `json:"statement"`
	// Status is rewritten; unchanged, for a write or a read with nothing to widen;
	// or unsupported, for a read that cannot be parsed or widened.
	Status string `json:"status"`
	// Reasons holds what the caller would be told.
	Reasons []Reason `json:"reasons"`
	// Names holds the spellings added, or for a write those that it misses.
	Names []AddedName `json:"names"`
	// Plans holds the algebra of each run of MATCH clauses.
	Plans []Plan `json:"plans"`
	// Advice holds the indexes that the widened statement lacks.
	Advice []Advice `json:"advice"`
	// Strict and Observe report that the proxy would refuse an unsupported
	// statement, or would send any as it came.
	Strict  bool `json:"strict"`
	Observe bool `json:"observe"`

	// Cypher is a SPARQL query's translation before widening, and Parameters holds
	// the constants taken out of it, for display.
	Cypher     string                     `json:"cypher"`
	Parameters map[string]json.RawMessage `json:"parameters"`
}

// Reason is a notice on a statement, such as NotWidened or DidYouMean.
type Reason struct {
	Code     string   `json:"code"`
	Message  string   `json:"message"`
	Position Position `json:"position"`
}

// AddedName is one more spelling that a name in a statement matches.
type AddedName struct {
	// Kind is label, type or key. Of is the label or type that owns a key.
	Kind  string `json:"kind"`
	Of    string `json:"of"`
	Name  string `json:"name"`
	Added string `json:"added"`
	// Source and Evidence are as in an [Entry].
	Source   string   `json:"source"`
	Evidence []string `json:"evidence"`
}

// Plan shows a part of a statement before and after the rules that fired.
type Plan struct {
	Before string `json:"before"`
	After  string `json:"after"`
	Rules  []Rule `json:"rules"`
}

// Rule is a rule of the algebra that fired, and why.
type Rule struct {
	Rule   string `json:"rule"`
	Reason string `json:"reason"`
}

// Advice is an index that one spelling lacks though another has it.
type Advice struct {
	// Statement creates the index.
	Statement string `json:"statement"`
	Reason    string `json:"reason"`
	// Saves counts the nodes or relationships that each lookup reads without it.
	Saves int64 `json:"saves"`
}

// Explain tells what would become of a Cypher statement. Nothing is run.
func (c *Client) Explain(ctx context.Context, statement string) (*Explanation, error) {
	return callAPI[Explanation](ctx, c, http.MethodPost, "/explain", map[string]string{"statement": statement})
}

// ExplainSPARQL tells what would become of a SPARQL query. Nothing is run.
func (c *Client) ExplainSPARQL(ctx context.Context, query string) (*Explanation, error) {
	return callAPI[Explanation](ctx, c, http.MethodPost, "/explain", map[string]string{"statement": query, "language": "sparql"})
}

// callAPI calls one of the database's routes in easygraph's own API.
func callAPI[Reply any](ctx context.Context, c *Client, method, route string, request any) (_ *Reply, err error) {
	var body []byte
	if request != nil {
		if body, err = json.Marshal(request); err != nil {
			return nil, fmt.Errorf("easygraph: %w", err)
		}
	}
	header := options{}.header("application/json", "application/json")
	response, err := c.send(ctx, method, "/easygraph/api/v1"+c.databasePath(route), header, body)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	reply := new(Reply)
	if err := json.NewDecoder(response.Body).Decode(reply); err != nil {
		return nil, unreadable(err)
	}
	return reply, nil
}
