package e2e

import (
	"testing"

	"github.com/easygraph/easygraph/internal/corpora"
)

func TestExplainGivesStatusAndReasons(t *testing.T) {
	s := newSite(t, shops(t).HTTPURL()).serve()
	for statement, want := range map[string]struct{ status, reason string }{
		"MATCH (n:Outlet) RETURN n":     {"unchanged", ""},
		"MERGE (:Shop {name: 'East'})":  {"unchanged", "WriteNotWidened"},
		"MATCH (n:Shop RETURN n":        {"unsupported", "NotParsed"},
		"USE system SHOW DATABASES":     {"unchanged", ""},
		"USE NEO4J MATCH (n) RETURN 1 ": {"unchanged", ""},
	} {
		e := s.explain(statement)
		equal(t, statement, e.Status, want.status)
		equal(t, statement, e.Statement, statement)
		reasons := ""
		for _, reason := range e.Reasons {
			reasons += reason.Code
		}
		equal(t, statement, reasons, want.reason)
	}
}

func TestExplainShowsTheAlgebraAndThePapersUnion(t *testing.T) {
	site, db := loaded(t, corpora.Example)
	db.Run(t, "CREATE INDEX FOR (n:Author) ON (n.birth_date)", "CALL db.awaitIndexes()")
	s := site.serve()
	const statement = "MATCH (n:Author) WHERE n.birth_date = 1844 RETURN n.lastname"
	e := s.explain(statement)
	equal(t, "status", e.Status, "rewritten")
	contains(t, encode(e.Names), `"Added":"Writer"`, `"Added":"birth"`)
	contains(t, encode(e.Advice), "FOR (n:Writer) ON (n.birth)")
	for _, runnable := range []string{e.Statement, e.Paper} {
		equal(t, runnable, encode(db.Rows(t, runnable, nil)), `[["Verlaine"]]`)
	}
	contains(t, e.Paper, "UNION")

	plans := s.explain("MATCH (n:Author) RETURN count(n)").Plans
	if len(plans) != 1 || len(plans[0].Rules) == 0 {
		t.Fatalf("no rule fired: %+v", plans)
	}
	contains(t, plans[0].Before, "Author")
	contains(t, plans[0].After, "Writer")
	equal(t, "the rule says why", plans[0].Rules[0].Reason != "", true)
}
