package ontologybridge

import (
	"fmt"
	"slices"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/axioms"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/scan"
	"github.com/easygraph/easygraph/rewrite"
)

// tripleStore answers SPARQL as the service does.
type tripleStore struct {
	server  *neo4jtest.Neo4j
	session neo4j.SessionWithContext
	layout  *Layout
	// ontologies apply without being imported, and settings holds what is declared beside them.
	ontologies []*Document
	settings   dictionary.Settings
	dict       *dictionary.Snapshot
}

func newTripleStore(t *testing.T) *tripleStore {
	server := neo4jtest.Server(t)
	return &tripleStore{server: server, session: newSession(t, server)}
}

// replace imports documents into the emptied database.
func (db *tripleStore) replace(t *testing.T, documents []*Document, widen bool) {
	t.Helper()
	db.server.Run(t, "MATCH (n) DETACH DELETE n")
	result := must(Import(t.Context(), db.session, documents, ImportOptions{}))(t)
	db.refresh(t)
	if db.dict = nil; !widen {
		return
	}
	set := &axioms.Set{}
	if result.Names != nil {
		set.Names = *result.Names
	}
	for _, d := range slices.Concat(documents, db.ontologies) {
		if d.Ontology != nil {
			set.Add(*d.Ontology)
		}
	}
	scanner := scan.New(db.server.Driver, "")
	g := must(scanner.Full(t.Context(), nil))(t)
	db.dict = must(scanner.Dictionary(t.Context(), g, set.Apply(db.settings, g)))(t)
}

// refresh reads the layout, and leaves the dictionary as it is.
func (db *tripleStore) refresh(t *testing.T) {
	db.layout = must(ReadLayout(t.Context(), db.session))(t)
}

// ask also returns the statement that Neo4j got.
func (db *tripleStore) ask(t *testing.T, text, base string) (a answer, statement string, err error) {
	q, err := ParseQuery(text, QueryOptions{Base: base})
	if err != nil {
		return a, "", err
	}
	translation, err := q.Translate(db.layout, db.dict)
	if err != nil {
		return a, "", err
	}
	if _, err := cypher.Parse(translation.Statement, cypher.Limits{}); err != nil {
		return a, translation.Statement, err
	}
	r := rewrite.Rewrite(translation.Statement, db.dict, rewrite.Options{})
	if r.Status == rewrite.Unsupported || r.Write {
		return a, r.Statement, fmt.Errorf("the rewriter says %v", r.Notices)
	}
	result, err := db.session.Run(t.Context(), r.Statement, translation.Parameters)
	records, err := neo4j.CollectWithContext(t.Context(), result, err)
	if err == nil {
		a, err = decodeAll(q.Form(), translation, records)
	}
	return a, r.Statement, translation.Refusal(err)
}

func decodeAll(form QueryForm, translation *Translation, records []*neo4j.Record) (answer, error) {
	a, triples := answer{variables: translation.Variables}, translation.Triples()
	for _, record := range records {
		if form == Construct || form == Describe {
			quads, err := triples(record.Values)
			if err != nil {
				return a, err
			}
			for _, q := range quads {
				a.rows = append(a.rows, solution{"s": q.Subject, "p": q.Predicate, "o": q.Object})
			}
			continue
		}
		terms, err := translation.Solution(record.Values)
		if err != nil {
			return a, err
		}
		row := solution{}
		for i, term := range terms {
			if term.Kind != 0 {
				row[a.variables[i]] = term
			}
		}
		a.rows = append(a.rows, row)
	}
	return a, nil
}
